//! Counts and ranks from a graph.

use alloc::collections::BTreeMap;
use alloc::sync::Arc;
use alloc::vec::Vec;

use num_bigint::BigUint;

use super::{Graph, Link};
use crate::engine::ranking::Numbered;
use crate::engine::{Natural, Numbering, SharedRanking, Table};
use crate::{Error, Object, limits};

const COUNTS: &str = "the counts of these states";

impl Graph {
    /// The ranking in the type `N`, or `None` if the number of objects does not fit in it.
    fn ranking_in<N: Natural>(self: &Arc<Self>) -> Option<Result<SharedRanking, Error>> {
        let (one, mut bytes) = (N::from(1), 0);
        let sizes = self.fold_from_ends(N::ZERO, |child, later| {
            let size = child.unwrap_or(&one).checked_sum(later).ok_or(None)?;
            bytes += size.bytes();
            limits::check_memory(COUNTS, bytes)
                .map(|()| size)
                .map_err(Some)
        });
        let shared = |sizes: Vec<N>| {
            let count = sizes[self.root as usize].clone().into();
            Numbered::shared(self.clone(), count, core::iter::once(sizes).collect())
        };
        match sizes {
            Ok(sizes) => Some(Ok(shared(sizes))),
            Err(refusal) => refusal.map(Err),
        }
    }

    /// The ranking of the objects, in the narrowest type that holds their number.
    pub fn ranking(self: Arc<Self>) -> Result<SharedRanking, Error> {
        (self.ranking_in::<u64>())
            .or_else(|| self.ranking_in::<u128>())
            .or_else(|| self.ranking_in::<BigUint>())
            .unwrap_or(Err(Error::Unsupported { what: "ranks" }))
    }

    /// The number of objects in each class that has any.
    pub(crate) fn class_sizes(&self) -> Result<BTreeMap<u32, BigUint>, Error> {
        let (mut classes, mut work) = (BTreeMap::<u32, BigUint>::new(), 0);
        let add = |sum: &mut BigUint, ways: &BigUint| {
            *sum += ways;
            // Each link is added twice.
            work += ways.bytes() / 2;
            limits::check_work(COUNTS, work)
        };
        self.fold_from_root(1u8.into(), add, |class, ways| {
            *classes.entry(class).or_default() += ways
        })?;
        Ok(classes)
    }
}

/// The objects before a link are those of its node, less those from the link on.
impl Numbering for Arc<Graph> {
    fn rank<N: Natural>(&self, table: &Table<N>, object: &[usize]) -> Option<N> {
        let (sizes, mut node, mut rank) = (table.row(0), self.root, N::ZERO);
        let mut first = self.first_link(object);
        for &symbol in object {
            let taken = first.take().or_else(|| self.find(node, symbol))?;
            let mut before = sizes[node as usize].clone();
            before -= &sizes[taken as usize];
            rank += &before;
            node = self.link(taken).child;
        }
        self.link(node).is_end().then_some(rank)
    }

    fn unrank<N: Natural>(&self, table: &Table<N>, mut rank: N, object: &mut Object) {
        let (sizes, one, mut link) = (table.row(0), N::from(1), self.link(self.root));
        loop {
            let own = match link.is_end() {
                true => &one,
                false => &sizes[link.child as usize],
            };
            if !rank.falls_within(own) {
                debug_assert_ne!(link.next, Link::NONE, "the rank is below the node's size");
                link = self.link(link.next);
            } else if link.is_end() {
                return;
            } else {
                object.push(link.symbol as usize);
                link = self.link(link.child);
            }
        }
    }
}
