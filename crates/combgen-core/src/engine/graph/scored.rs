//! The best paths of a graph whose links have scores.
//!
//! A fold from the ends gives the best score of each list's endings. With that, the best object
//! below any prefix is found by going straight down. Every turn that was not taken on the way is a
//! prefix whose best object is known too, and waits in a heap until it is the best one left.

use alloc::collections::BinaryHeap;
use alloc::{vec, vec::Vec};
use core::cmp::Reverse;

use num_bigint::BigUint;

use super::totals::{BestRows, Weighted};
use super::{Graph, Link};
use crate::budget::{Budget, Exceeded};
use crate::engine::{Amount, checkpoint};

/// The best score among the endings of each list.
pub(crate) enum BestEndings<'a, N> {
    Plain(Vec<N>),
    /// It depends on the total of a sum that is kept out of the states.
    ByTotal(&'a Weighted, BestRows<'a, N>),
}

/// A prefix, with its score and the total of its sum.
#[derive(Clone, Copy)]
struct Reached<N> {
    score: N,
    total: i64,
}

/// The best score of some objects, and the index of each of their first links within its list. If the
/// flag is set, the last index may also be any later one. Of two equal scores, the turn that comes
/// first in the order is the greater.
type Turn<N> = (N, Reverse<Vec<u32>>, bool);

impl Graph {
    pub(crate) fn best_endings<N: Amount>(&self, scores: &[N]) -> BestEndings<'static, N> {
        let mut own = scores[1..].iter();
        BestEndings::Plain(self.fold_from_ends(N::NONE, |_, child, &later| {
            later.max(*child.unwrap_or(&N::ZERO) + *own.next().unwrap_or(&N::ZERO))
        }))
    }

    /// The `count` objects with the highest scores, or all if there are fewer. Ties go in the
    /// graph's order.
    pub(crate) fn best_paths<N: Amount>(
        &self,
        scores: &[N],
        endings: &BestEndings<'_, N>,
        count: usize,
        budget: Budget,
    ) -> Result<Vec<(Vec<usize>, N)>, Exceeded> {
        let take = |reached: Reached<N>, number: u32| Reached {
            score: reached.score + scores[number as usize],
            total: reached.total
                + if let BestEndings::ByTotal(sum, _) = endings {
                    sum.weight(number)
                } else {
                    0
                },
        };
        let best_through = |before: Reached<N>, number: u32| {
            let (link, reached) = (self.link(number), take(before, number));
            reached.score
                + match endings {
                    BestEndings::ByTotal(_, rows)
                        if link.is_end() && !rows.accepts(reached.total) =>
                    {
                        N::NONE
                    }
                    _ if link.is_end() => N::ZERO,
                    BestEndings::Plain(best) => best[link.child as usize],
                    BestEndings::ByTotal(_, rows) => rows.best(link.child, reached.total),
                }
        };
        let best_from = |reached: Reached<N>, list: u32| {
            reached.score
                + match endings {
                    BestEndings::Plain(best) => best[list as usize],
                    BestEndings::ByTotal(_, rows) => rows.best(list, reached.total),
                }
        };
        let start = Reached {
            score: N::ZERO,
            total: 0,
        };
        let (mut found, mut floor, mut symbols) = (Vec::<(Vec<usize>, N)>::new(), N::NONE, 0);
        let whole: Turn<N> = (best_from(start, self.root), Reverse(vec![0]), true);
        let mut turns: BinaryHeap<Turn<N>> = [whole]
            .into_iter()
            .filter(|turn| turn.0.is_some())
            .collect();
        while let Some((_, Reverse(mut path), is_open)) =
            turns.pop().filter(|_| found.len() < count)
        {
            checkpoint();
            let (mut object, mut node, mut reached) = (Vec::<usize>::new(), self.root, start);
            let settled = path.len() - usize::from(is_open);
            for depth in 0.. {
                if depth == path.len() {
                    path.push(0);
                }
                let mut number = self
                    .list(node)
                    .nth(path[depth] as usize)
                    .unwrap_or(Link::NONE);
                // The choice is between this link and the rest of its list, until the link wins.
                let mut is_open = depth >= settled;
                while is_open {
                    let next = self.link(number).next;
                    let (through, past) = (best_through(reached, number), best_from(reached, next));
                    is_open = past > through;
                    let lesser = through.min(past);
                    if lesser.is_some() && lesser >= floor && found.len() + 1 < count {
                        let mut other = path.clone();
                        other[depth] += u32::from(!is_open);
                        turns.push((lesser, Reverse(other), !is_open));
                    }
                    if is_open {
                        (number, path[depth]) = (next, path[depth] + 1);
                    }
                }
                let link = self.link(number);
                if link.is_end() {
                    break;
                }
                object.push(link.symbol as usize);
                (node, reached) = (link.child, take(reached, number));
            }
            symbols += object.len() + 8;
            found.push((object, reached.score));
            // Each turn has an object at its score, so only as many as are still wanted can matter.
            let wanted = count - found.len();
            if turns.len() / 2 > wanted.saturating_add(64) {
                let mut best = core::mem::take(&mut turns).into_vec();
                floor = best.select_nth_unstable_by(wanted, |a, b| b.cmp(a)).1.0;
                best.truncate(wanted);
                turns = best.into();
            }
            budget.check(
                found.len(),
                (8 * symbols + turns.len() * (64 + 4 * path.len())) as u64,
                0,
            )?;
        }
        Ok(found)
    }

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
    /// Each link gets a copy of its child's list. For permutations that is the table of Held and
    /// Karp, *A dynamic programming approach to sequencing problems* (1962).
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
