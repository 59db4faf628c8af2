//! The best paths of a graph whose links have scores.
//!
//! A fold from the ends gives the best score of each list's endings. With that, the best object
//! below any prefix is found by going straight down. Every turn that was not taken on the way is a
//! prefix whose best object is known too, and waits in a heap until it is the best one left.

use alloc::collections::BinaryHeap;
use alloc::{vec, vec::Vec};
use core::cmp::Reverse;

use super::totals::{BestRows, Weighted};
use super::{Graph, Link};
use crate::budget::{Budget, Exceeded};
use crate::engine::{Amount, checkpoint};

/// The best score among the endings of each list.
pub(crate) enum BestEndings<'a, N> {
    Plain(Vec<N>),
    /// It depends on the total of a sum that is kept out of the states.
    ByTotal(&'a Weighted, BestRows<'a, N>),
    /// It depends on the symbol before, since neighbours add to the score.
    ByNeighbour(Neighbours<N>),
}

/// For permutations, this is the table of Held and Karp, *A dynamic programming approach to sequencing
/// problems* (1962).
pub(crate) struct Neighbours<N> {
    symbols: usize,
    /// By a symbol and the next, what the two add.
    adjacent: Vec<N>,
    /// By link, its own score plus the best that can follow it. Where the last symbol neighbours the
    /// first, there is one such table for each first symbol. Otherwise there is just one.
    through: Vec<Vec<N>>,
    is_cyclic: bool,
}

impl<N: Amount> Neighbours<N> {
    /// What `link` adds by standing after `last`, in an object that starts with `first`.
    #[inline]
    fn gain(&self, first: u32, last: u32, link: Link) -> N {
        match link.is_end() {
            true if !self.is_cyclic => N::ZERO,
            is_end => {
                self.adjacent[last as usize * self.symbols
                    + if is_end { first } else { link.symbol } as usize]
            }
        }
    }
}

/// A prefix, with its score, the total of its sum, and its first and last symbol.
#[derive(Clone, Copy)]
struct Reached<N> {
    score: N,
    total: i64,
    ends: Option<(u32, u32)>,
}

/// The best score of some objects, and the index of each of their first links within its list. If the
/// flag is set, the last index may also be any later one. Of two equal scores, the turn that comes
/// first in the order is the greater.
type Turn<N> = (N, Reverse<Vec<u32>>, bool);

/// The turns that have not been taken yet. Each leads to an object with exactly its score. So if `k` more
/// objects are wanted, only the best `k` turns need to be kept.
struct Turns<N> {
    heap: BinaryHeap<Turn<N>>,
    /// No turn with a lower score can matter.
    floor: N,
}

impl<N: Amount> Turns<N> {
    fn push(&mut self, turn: Turn<N>, wanted: usize) {
        self.heap.push(turn);
        if self.heap.len() / 2 > wanted.saturating_add(64) {
            let mut best = core::mem::take(&mut self.heap).into_vec();
            self.floor = best.select_nth_unstable_by(wanted, |a, b| b.cmp(a)).1.0;
            best.truncate(wanted);
            self.heap = best.into();
        }
    }
}

/// A graph with its scores and its best endings.
struct Outlook<'a, N> {
    graph: &'a Graph,
    scores: &'a [N],
    endings: &'a BestEndings<'a, N>,
}

impl<N: Amount> Outlook<'_, N> {
    /// The prefix that is longer by the link of this number.
    fn take(&self, before: Reached<N>, number: u32) -> Reached<N> {
        let link = self.graph.link(number);
        let mut reached = Reached {
            score: before.score + self.scores[number as usize],
            total: before.total,
            ends: Some((before.ends.map_or(link.symbol, |ends| ends.0), link.symbol)),
        };
        match (self.endings, before.ends) {
            (BestEndings::ByTotal(sum, _), _) => reached.total += sum.weight(number),
            (BestEndings::ByNeighbour(neighbours), Some((first, last))) => {
                reached.score = reached.score + neighbours.gain(first, last, link)
            }
            _ => {}
        }
        reached
    }

    /// The best score of an object that goes on by the link of this number.
    fn best_through(&self, before: Reached<N>, number: u32) -> N {
        let (link, reached) = (self.graph.link(number), self.take(before, number));
        reached.score
            + match self.endings {
                BestEndings::ByTotal(_, rows) if link.is_end() && !rows.accepts(reached.total) => {
                    N::NONE
                }
                _ if link.is_end() => N::ZERO,
                BestEndings::Plain(best) => best[link.child as usize],
                BestEndings::ByTotal(_, rows) => rows.best(link.child, reached.total),
                BestEndings::ByNeighbour(neighbours) => {
                    let first = reached
                        .ends
                        .filter(|_| neighbours.is_cyclic)
                        .map_or(0, |ends| ends.0);
                    neighbours.through[first as usize][number as usize]
                        - self.scores[number as usize]
                }
            }
    }

    /// The best score of an object that goes on by any link of `list`.
    fn best_from(&self, reached: Reached<N>, list: u32) -> N {
        match self.endings {
            BestEndings::Plain(best) => reached.score + best[list as usize],
            BestEndings::ByTotal(_, rows) => reached.score + rows.best(list, reached.total),
            BestEndings::ByNeighbour(_) => self
                .graph
                .list(list)
                .map(|number| self.best_through(reached, number))
                .fold(N::NONE, N::max),
        }
    }
}

impl Graph {
    pub(crate) fn best_endings<N: Amount>(&self, scores: &[N]) -> BestEndings<'static, N> {
        let mut own = scores[1..].iter();
        BestEndings::Plain(self.fold_from_ends(N::NONE, |_, child, &later| {
            later.max(*child.unwrap_or(&N::ZERO) + *own.next().unwrap_or(&N::ZERO))
        }))
    }

    /// The best endings, where `adjacent` adds to the score for each of so many `symbols` and the next. If
    /// the objects `are_cyclic`, they must have at least two symbols.
    pub(crate) fn best_endings_with_neighbours<N: Amount>(
        &self,
        scores: &[N],
        (symbols, adjacent): (usize, impl Fn(usize, usize) -> N),
        are_cyclic: bool,
        budget: Budget,
    ) -> Result<BestEndings<'static, N>, Exceeded> {
        let lens = self.fold_from_ends(0, |_, _, later: &u32| later + 1);
        let pairs: u64 = self.links[1..]
            .iter()
            .filter(|link| !link.is_end())
            .map(|link| u64::from(lens[link.child as usize]))
            .sum();
        drop(lens);
        let firsts: Vec<u32> = match are_cyclic {
            true => self
                .list(self.root)
                .map(|number| self.link(number).symbol)
                .collect(),
            false => vec![0],
        };
        let (tables, cells) = (
            firsts.len() as u64,
            (symbols as u64).saturating_mul(symbols as u64),
        );
        let bytes = (tables * self.len() as u64)
            .saturating_add(cells)
            .saturating_mul(size_of::<N>() as u64);
        let steps = tables
            .saturating_mul(pairs / 4 + self.len() as u64)
            .saturating_add(cells);
        budget.check(
            self.len(),
            bytes.saturating_add(size_of_val(&self.links[..]) as u64),
            steps,
        )?;

        let adjacent: Vec<N> = (0..symbols * symbols)
            .map(|cell| adjacent(cell / symbols, cell % symbols))
            .collect();
        let mut neighbours = Neighbours {
            symbols,
            adjacent,
            through: vec![Vec::new(); symbols],
            is_cyclic: are_cyclic,
        };
        for first in firsts {
            let mut through: Vec<N> = scores.to_vec();
            for (number, link) in self
                .links
                .iter()
                .enumerate()
                .skip(1)
                .filter(|(_, link)| !link.is_end())
            {
                checkpoint();
                if let Some(ahead) = self.links.get(number + 8).filter(|ahead| !ahead.is_end()) {
                    crate::engine::prefetch(&self.links, ahead.child as usize);
                    crate::engine::prefetch(&through, ahead.child as usize);
                }
                let following = |next: u32| {
                    neighbours.gain(first, link.symbol, self.link(next)) + through[next as usize]
                };
                through[number] =
                    through[number] + self.list(link.child).map(following).fold(N::NONE, N::max);
            }
            neighbours.through[first as usize] = through;
        }
        Ok(BestEndings::ByNeighbour(neighbours))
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
        let (outlook, start) = (
            Outlook {
                graph: self,
                scores,
                endings,
            },
            Reached {
                score: N::ZERO,
                total: 0,
                ends: None,
            },
        );
        let (mut found, mut symbols) = (Vec::<(Vec<usize>, N)>::new(), 0);
        let whole: Turn<N> = (outlook.best_from(start, self.root), Reverse(vec![0]), true);
        let mut turns = Turns {
            heap: [whole]
                .into_iter()
                .filter(|turn| turn.0.is_some())
                .collect(),
            floor: N::NONE,
        };
        while let Some((best, Reverse(mut path), is_open)) =
            turns.heap.pop().filter(|_| found.len() < count)
        {
            checkpoint();
            let (mut object, mut node, mut reached) = (Vec::<usize>::new(), self.root, start);
            let (settled, wanted) = (path.len() - usize::from(is_open), count - found.len() - 1);
            for depth in 0.. {
                if depth == path.len() {
                    path.push(0);
                }
                let mut number = self
                    .list(node)
                    .nth(path[depth] as usize)
                    .unwrap_or(Link::NONE);
                // The choice is between this link and the rest of its list, until the link has the best score.
                let mut is_open = depth >= settled;
                while is_open {
                    let (next, through) = (
                        self.link(number).next,
                        outlook.best_through(reached, number),
                    );
                    is_open = through < best;
                    let lesser = if is_open {
                        through
                    } else {
                        outlook.best_from(reached, next)
                    };
                    if lesser.is_some() && lesser >= turns.floor && wanted > 0 {
                        let mut other = path.clone();
                        other[depth] += u32::from(!is_open);
                        turns.push((lesser, Reverse(other), !is_open), wanted);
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
                (node, reached) = (link.child, outlook.take(reached, number));
            }
            symbols += object.len() + 8;
            found.push((object, best));
            budget.check(
                found.len(),
                (8 * symbols + turns.heap.len() * (64 + 4 * path.len())) as u64,
                0,
            )?;
        }
        Ok(found)
    }
}
