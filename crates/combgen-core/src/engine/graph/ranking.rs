//! Counts and ranks from a graph.

use alloc::collections::BTreeMap;
use alloc::sync::Arc;
use alloc::vec::Vec;

use num_bigint::BigUint;

use super::{Graph, Link};
use crate::budget::{Budget, Exceeded};
use crate::engine::ranking::Numbered;
use crate::engine::{Natural, Numbering, Scratch, SharedRanking, Table};
use crate::{Error, limits};

impl Graph {
    /// By link, the number of objects of its list; `None` if one does not fit in `N`.
    fn sizes<N: Natural>(&self, budget: Budget) -> Option<Result<Vec<N>, Exceeded>> {
        let (one, mut bytes) = (N::from(1), 0);
        let sizes = self.try_fold_from_ends(N::ZERO, |_, child, later| {
            let size = child.unwrap_or(&one).checked_sum(later).ok_or(None)?;
            bytes += size.bytes();
            budget
                .check(self.len(), bytes, 0)
                .map(|()| size)
                .map_err(Some)
        });
        match sizes {
            Ok(sizes) => Some(Ok(sizes)),
            Err(exceeded) => exceeded.map(Err),
        }
    }

    fn ranking_in<N: Natural>(
        self: &Arc<Self>,
        budget: Budget,
    ) -> Option<Result<SharedRanking, Exceeded>> {
        Some(self.sizes::<N>(budget)?.map(|sizes| {
            let count = sizes[self.root as usize].clone().into();
            Numbered::shared(self.clone(), count, core::iter::once(sizes).collect())
        }))
    }

    /// The ranking of the objects, in the narrowest type that holds their number.
    pub(crate) fn ranking_within(
        self: &Arc<Self>,
        budget: Budget,
    ) -> Result<SharedRanking, Exceeded> {
        let in_big_integers = |graph: &Arc<Self>| {
            graph
                .ranking_in::<BigUint>(budget)
                .unwrap_or_else(|| Err(Exceeded::default()))
        };
        (self.ranking_in::<u64>(budget))
            .or_else(|| self.ranking_in::<u128>(budget))
            .unwrap_or_else(|| {
                in_big_integers(self).or_else(|_| in_big_integers(&Arc::new(self.reduced())))
            })
    }

    /// The same, within the default budget.
    pub fn ranking(self: Arc<Self>) -> Result<SharedRanking, Error> {
        self.ranking_within(Budget::default())
            .map_err(|_| Error::OverBudget {
                what: COUNTS,
                needed: (limits::MAX_TABLE_BYTES >> 20) + 1,
                limit: limits::MAX_TABLE_BYTES >> 20,
                unit: "MiB or more",
            })
    }

    /// The number of objects. Unlike a ranking, it holds few big integers at a time.
    pub(crate) fn count(&self, budget: Budget) -> Result<BigUint, Exceeded> {
        match self.sizes::<u128>(budget) {
            Some(Ok(sizes)) => Ok(sizes[self.root as usize].into()),
            _ => Ok(self.class_sizes(budget)?.into_values().sum()),
        }
    }

    /// The number of objects in each class that has any.
    pub(crate) fn class_sizes(&self, budget: Budget) -> Result<BTreeMap<u32, BigUint>, Exceeded> {
        /// The bytes of big integers that are added in a step of the budget.
        const BYTES_A_STEP: u64 = 20;
        let (mut classes, mut bytes) = (BTreeMap::<u32, BigUint>::new(), 0);
        self.fold_from_root(BigUint::from(1u8), |_, link, ways, lists| {
            bytes += ways.bytes();
            match link.is_end() {
                true => *classes.entry(link.child).or_default() += &ways,
                false => lists[link.child as usize] += &ways,
            }
            lists[link.next as usize] += ways;
            budget.check(self.len(), 0, bytes / BYTES_A_STEP)
        })?;
        classes.retain(|_, objects| *objects != BigUint::ZERO);
        Ok(classes)
    }
}

const COUNTS: &str = "the counts of these states";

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

    fn unrank<N: Natural>(&self, table: &Table<N>, mut rank: N, object: &mut Scratch) {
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
