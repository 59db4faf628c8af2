//! Puts scores on the links of a graph, and counts the objects by their totals.

use alloc::{vec, vec::Vec};

use num_bigint::BigUint;

use super::{Graph, Link};
use crate::budget::{Budget, Exceeded};
use crate::engine::{Amount, checkpoint};

impl Graph {
    /// By link, `of_symbol` applied to its symbol and to the first ending that follows it.
    pub(crate) fn by_link<T: Default>(
        &self,
        of_symbol: impl Fn(usize, usize, &mut dyn Iterator<Item = usize>) -> T,
    ) -> Vec<T> {
        let mut values: Vec<T> = vec![T::default()];
        self.fold_from_ends(0, |link, child: Option<&usize>, &later| {
            let links =
                core::iter::successors(Some(link), |link| Some(self.link(link.child))).skip(1);
            let mut ending = links
                .take_while(|link| !link.is_end())
                .map(|link| link.symbol as usize);
            values.push(child.map_or_else(T::default, |&after| {
                of_symbol(link.symbol as usize, after, &mut ending)
            }));
            later.max(child.map_or(0, |after| after + 1))
        });
        values
    }

    /// The same objects, in a graph whose nodes know the last symbol too, with scores that also
    /// count what `adjacent` gives for each symbol and the next. If the objects `are_cyclic`, they
    /// must have one length; the nodes then know the first symbol as well.
    ///
    /// Each link gets a copy of its child's list.
    pub(crate) fn with_neighbours<N: Amount>(
        &self,
        scores: &[N],
        adjacent: impl Fn(usize, usize) -> N,
        are_cyclic: bool,
        budget: Budget,
    ) -> Result<(Self, Vec<N>), Exceeded> {
        let lens = self.fold_from_ends(0, |_, _, later: &u64| later + 1);
        let copied: u64 = self.links[1..]
            .iter()
            .filter(|link| !link.is_end())
            .map(|link| lens[link.child as usize])
            .sum();
        let firsts: Vec<u32> = self.list(self.root).collect();
        let all = copied.saturating_mul(if are_cyclic { firsts.len() as u64 } else { 1 });
        budget.check(
            self.len(),
            all.saturating_mul((size_of::<Link>() + 2 * size_of::<N>()) as u64),
            all,
        )?;

        let mut links: Vec<Link> = Vec::with_capacity(all as usize + firsts.len() + 1);
        let mut new_scores: Vec<N> = Vec::with_capacity(links.capacity());
        let mut push = |link: Link, score: N| {
            links.push(link);
            new_scores.push(score);
            links.len() as u32 - 1
        };
        push(Link::PLACEHOLDER, N::ZERO);
        // By link: itself, but with its child in the new graph; its score; and whether it is an
        // object's last. They lie side by side, since each list is fetched from far away in memory.
        let is_last: Vec<bool> = self.by_link(|_, after, _| after == 0);
        let mut entries: Vec<(Link, N, bool)> = (0..self.links.len())
            .map(|number| (self.links[number], scores[number], is_last[number]))
            .collect();
        let mut list: Vec<(Link, N, bool)> = Vec::new();
        let mut root = Link::NONE;
        for (index, &first) in firsts.iter().enumerate().rev() {
            let first_symbol = self.link(first).symbol as usize;
            let numbers = if are_cyclic || index + 1 == firsts.len() {
                1..self.links.len()
            } else {
                0..0
            };
            for (number, link) in numbers
                .map(|number| (number, self.links[number]))
                .filter(|(_, link)| !link.is_end())
            {
                checkpoint();
                list.clear();
                let mut following = link.child;
                while following != Link::NONE {
                    list.push(entries[following as usize]);
                    following = entries[following as usize].0.next;
                }
                entries[number].0.child =
                    list.iter()
                        .rev()
                        .fold(Link::NONE, |next, &(own, mut score, is_last)| {
                            if !own.is_end() {
                                score = score + adjacent(link.symbol as usize, own.symbol as usize);
                                if are_cyclic && is_last {
                                    score = score + adjacent(own.symbol as usize, first_symbol);
                                }
                            }
                            push(Link { next, ..own }, score)
                        });
            }
            root = push(
                Link {
                    child: entries[first as usize].0.child,
                    next: root,
                    ..self.link(first)
                },
                scores[first as usize],
            );
        }
        Ok((Self::new(links, root), new_scores))
    }

    /// Each total of the scores, rising, with its number of objects. The lists of totals are sparse,
    /// which suits scores that are too far apart for a row.
    pub(crate) fn sparse_totals(
        &self,
        scores: &[i128],
        budget: Budget,
    ) -> Result<Vec<(i128, BigUint)>, Exceeded> {
        let (mut own, mut entries, end) = (scores[1..].iter(), 0, [(0, 1u8.into())]);
        let mut lists = self.try_fold_from_ends(
            Vec::new(),
            |_, child: Option<&Vec<(i128, BigUint)>>, later| {
                checkpoint();
                let (shift, child) = (
                    own.next().copied().unwrap_or(0),
                    child.map_or(&end[..], Vec::as_slice),
                );
                entries += child.len() + later.len();
                budget.check(entries, 56 * entries as u64, 4 * entries as u64)?;
                let mut all: Vec<(i128, BigUint)> = later
                    .iter()
                    .cloned()
                    .chain(
                        child
                            .iter()
                            .map(|(total, ways)| (total + shift, ways.clone())),
                    )
                    .collect();
                all.sort_by_key(|entry| entry.0);
                all.dedup_by(|second, first| {
                    (second.0 == first.0)
                        .then(|| first.1 += &second.1)
                        .is_some()
                });
                Ok(all)
            },
        )?;
        Ok(lists.swap_remove(self.root as usize))
    }
}
