//! The links of a graph while it is built.

use alloc::{vec, vec::Vec};
use core::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

use super::{Graph, Link};

/// The first and the greatest size of the cache of recent links.
const FEWEST_RECENT: usize = 1 << 8;
const MOST_RECENT: usize = 1 << 15;

/// A growing graph in which a list that was made not long ago is not made again.
///
/// To find every equal list would cost a miss of the processor's cache for each link. A small cache
/// of recent links costs next to nothing, and finds the short lists that most prefixes end in.
pub(super) struct Links {
    links: Vec<Link>,
    recent: Vec<(Link, u32)>,
}

impl Links {
    pub(super) fn new() -> Self {
        Self {
            links: vec![Link::PLACEHOLDER],
            recent: vec![(Link::PLACEHOLDER, Link::NONE); FEWEST_RECENT],
        }
    }

    /// Its memory, if its vector had just doubled.
    pub(super) fn bytes(&self) -> u64 {
        size_of_val(&self.links[..]) as u64 * 4 / 3
    }

    /// The number of the list that has `symbol`, followed by `child`, before the list `next`. A
    /// symbol that nothing follows is left out.
    #[inline]
    pub(super) fn prepend(&mut self, symbol: u32, child: u32, next: u32) -> u32 {
        if child == Link::NONE && symbol != Link::END {
            return next;
        }
        let link = Link {
            symbol,
            child,
            next,
        };
        let mixed = (u64::from(child) << 32 | u64::from(next))
            ^ u64::from(symbol).wrapping_mul(0x2545_f491_4f6c_dd1d);
        let slot =
            (mixed.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40) as usize & (self.recent.len() - 1);
        if self.recent[slot].0 != link {
            self.recent[slot] = (link, self.links.len() as u32);
            self.links.push(link);
        }
        let number = self.recent[slot].1;
        if 4 * self.links.len() > self.recent.len() && self.recent.len() < MOST_RECENT {
            // Each entry is then found at whichever of its two places the longer mask gives.
            self.recent.extend_from_within(..);
        }
        number
    }

    /// The number of the list that has the links of `first`, and then those of `second`.
    pub(super) fn join(&mut self, first: u32, second: u32) -> u32 {
        if second == Link::NONE {
            return first;
        }
        let numbers = core::iter::successors(Some(first), |&number| {
            Some(self.links[number as usize].next)
        });
        let copied: Vec<Link> = numbers
            .take_while(|&number| number != Link::NONE)
            .map(|number| self.links[number as usize])
            .collect();
        copied.iter().rev().fold(second, |next, link| {
            self.prepend(link.symbol, link.child, next)
        })
    }

    pub(super) fn finish(self, root: u32) -> Graph {
        Graph::new(self.links, root)
    }
}

impl Graph {
    /// The same graph with no two equal lists.
    pub(crate) fn reduced(&self) -> Self {
        let (mut links, mut numbers) = (vec![Link::PLACEHOLDER], HashTable::<u32>::new());
        let hasher = DefaultHashBuilder::default();
        let renumbered = self.fold_from_ends(Link::NONE, |link, child, &next| {
            let link = Link {
                child: child.copied().unwrap_or(link.child),
                next,
                ..link
            };
            let stored = |&number: &u32| links[number as usize];
            let entry = numbers.entry(
                hasher.hash_one(link),
                |number| stored(number) == link,
                |number| hasher.hash_one(stored(number)),
            );
            let new = || {
                links.push(link);
                links.len() as u32 - 1
            };
            *entry.or_insert_with(new).get()
        });
        Self::new(links, renumbered[self.root as usize])
    }
}
