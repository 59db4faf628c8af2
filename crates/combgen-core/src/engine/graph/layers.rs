//! The states of permutations and their kin, one length at a time.
//!
//! Their states are sets of symbols, and there are millions. A depth-first builder looks each up in
//! one table of them all, and waits for memory every time. But a set of `k + 1` symbols only follows
//! one of `k`, and its key tells all there is to know of it. So it is enough to hold two layers. They
//! are small enough for the processor's cache, and their look-ups do not depend on each other, so
//! many can be under way at once.

use alloc::{vec, vec::Vec};

use num_bigint::BigUint;

use super::links::Links;
use super::totals::{add_count, from_digits};
use super::{Graph, Link};
use crate::budget::{Budget, Exceeded};
use crate::engine::monitor::{Monitor, Parts, Step};
use crate::engine::packed::{Field, StateMap, copy_words};
use crate::engine::{Arrangements, Bounds, Magnitude, checkpoint};

/// The moves that wait for their look-ups together.
const BATCH: usize = 24;

/// The steps of a budget that a move takes beyond the monitor's.
const MOVE_COST: u64 = 3;

/// From a state of one layer, by a symbol, to a state of the next. States are numbered within
/// their layer.
#[derive(Clone, Copy)]
struct Move {
    from: u32,
    symbol: u32,
    to: u32,
}

pub(crate) struct Layers<'a> {
    pool: &'a Arrangements,
    monitor: &'a Monitor,
    parts: &'a mut dyn Parts,
    budget: Budget,
    /// By symbol, the copies that have been used. These fields follow the monitor's in a key.
    used: Vec<Field>,
    /// The keys of the current layer, one after another, and the table that numbers the next.
    keys: Vec<u64>,
    numbers: StateMap,
    states: usize,
    steps: u64,
}

impl<'a> Layers<'a> {
    /// The monitor must not read prefixes.
    pub(crate) fn new(
        pool: &'a Arrangements,
        monitor: &'a Monitor,
        parts: &'a mut dyn Parts,
        budget: Budget,
    ) -> Self {
        let mut fields = monitor.fields();
        let used = pool
            .copies
            .iter()
            .map(|&copies| fields.up_to(copies.min(pool.len)))
            .collect();
        let numbers = StateMap::new(fields);
        Self {
            pool,
            monitor,
            parts,
            budget,
            used,
            keys: vec![0; numbers.words()],
            numbers,
            states: 1,
            steps: 0,
        }
    }

    /// Replaces the layer of this length by the next. `record` gets the moves, by rising `from` and
    /// then by rising symbol, and returns the memory that it holds.
    fn advance(
        &mut self,
        position: usize,
        mut record: impl FnMut(&[Move]) -> u64,
    ) -> Result<(), Exceeded> {
        let (words, left) = (self.numbers.words(), self.pool.len - position - 1);
        let (mut next_keys, mut moves): (Vec<u64>, Vec<Move>) = (Vec::new(), Vec::new());
        let mut waiting: Vec<u64> = vec![0; words * (BATCH + self.used.len())];
        let (mut unused, mut offered) = (self.pool.copies.clone(), vec![0; self.used.len() + 1]);
        let layer_len = self.keys.len() / words;
        self.numbers.reset(layer_len);
        for (from, key) in self.keys.chunks_exact(words).enumerate() {
            // Which symbols are left is a matter of chance, so they are gathered with no branch.
            let mut offers: usize = 0;
            for (symbol, field) in self.used.iter().enumerate() {
                unused[symbol] = self.pool.copies[symbol] - field.get(key);
                offered[offers] = symbol;
                offers += usize::from((unused[symbol] > 0) & self.pool.allows(position, symbol));
            }
            for &symbol in &offered[..offers] {
                let next = &mut waiting[moves.len() * words..][..words];
                copy_words(next, key);
                let step = Step {
                    prefix: &[],
                    position,
                    symbol,
                    left: Bounds::new(left, left),
                    unused: &unused,
                };
                if self.monitor.step(next, &step, self.parts) {
                    self.used[symbol].set(next, self.pool.copies[symbol] - unused[symbol] + 1);
                    self.numbers.prefetch(next);
                    moves.push(Move {
                        from: from as u32,
                        symbol: symbol as u32,
                        to: 0,
                    });
                }
            }
            self.steps += (offers + self.used.len() / 8) as u64;
            if moves.len() < BATCH && from + 1 < layer_len {
                continue;
            }
            for (one, next) in moves.iter_mut().zip(waiting.chunks_exact(words)) {
                let known = self.numbers.len();
                one.to = self.numbers.number(next);
                if self.numbers.len() > known {
                    next.iter().for_each(|&word| next_keys.push(word));
                }
            }
            checkpoint();
            self.steps += moves.len() as u64
                * (MOVE_COST + self.monitor.cost() + self.numbers.miss_cost() / 2);
            let (held, made) = self.parts.load();
            let bytes = record(&moves)
                + held
                + self.numbers.bytes()
                + 8 * (self.keys.len() + next_keys.capacity()) as u64;
            self.budget.check(
                self.states + self.numbers.len(),
                bytes,
                self.steps + made / 16,
            )?;
            moves.clear();
        }
        self.states += self.numbers.len();
        self.keys = next_keys;
        Ok(())
    }

    /// For each state of the last layer, the class of its objects if they meet the conditions.
    fn classes(&mut self) -> Vec<Option<u32>> {
        let class = |key: &[u64]| {
            self.monitor
                .accepts(key, &[], self.parts)
                .then(|| self.parts.class())
        };
        self.keys
            .chunks_exact(self.numbers.words())
            .map(class)
            .collect()
    }

    /// The number of objects, the states that it took, and the most memory that it held.
    pub(crate) fn count(mut self) -> Result<(BigUint, usize, u64), Exceeded> {
        // By state, the prefixes that lead to it, with so many 64-bit digits each.
        let (mut counts, mut width, mut bound, mut peak): (Vec<u64>, usize, Magnitude, u64) =
            (vec![1], 1, Magnitude::ONE, 0);
        let copies: usize = self.pool.copies.iter().sum();
        for position in 0..self.pool.len {
            bound = bound * self.used.len().min(copies.saturating_sub(position)) as f64;
            let (mut next, next_width) =
                (Vec::<u64>::new(), bound.bits().div_ceil(64).max(1) as usize);
            self.steps += (counts.len() / 4) as u64;
            self.advance(position, |moves| {
                let end = moves
                    .iter()
                    .map(|one| (one.to as usize + 1) * next_width)
                    .max();
                next.resize(next.len().max(end.unwrap_or(0)), 0);
                for one in moves {
                    add_count(
                        &mut next[one.to as usize * next_width..][..next_width],
                        &counts[one.from as usize * width..][..width],
                    );
                }
                8 * (counts.len() + next.capacity()) as u64
            })?;
            peak = peak.max(
                8 * (counts.len() + next.len() + self.keys.len()) as u64 + self.numbers.bytes(),
            );
            (counts, width) = (next, next_width);
        }
        let accepted = counts
            .chunks_exact(width)
            .zip(self.classes())
            .filter(|(_, class)| class.is_some());
        Ok((
            accepted.map(|(count, _)| from_digits(count)).sum(),
            self.states,
            peak,
        ))
    }

    /// The graph of the objects, and the states that it took.
    pub(crate) fn graph(mut self) -> Result<(Graph, usize), Exceeded> {
        // By length, the number of states and their moves.
        let (mut layers, mut held): (Vec<(usize, Vec<Move>)>, usize) = (Vec::new(), 0);
        for position in 0..self.pool.len {
            let (states, mut all) = (self.keys.len() / self.numbers.words(), Vec::<Move>::new());
            self.advance(position, |moves| {
                all.extend_from_slice(moves);
                // The links take the place of the moves, a layer at a time.
                (size_of::<Move>() * (held + all.capacity()) * 5 / 4) as u64
            })?;
            all.shrink_to_fit();
            (held, self.steps) = (held + all.len(), self.steps + 2 * all.len() as u64);
            layers.push((states, all));
        }
        let mut links = Links::new();
        let end = |class: Option<u32>| {
            class.map_or(Link::NONE, |class| {
                links.prepend(Link::END, class, Link::NONE)
            })
        };
        let mut lists: Vec<u32> = self.classes().into_iter().map(end).collect();
        while let Some((states, moves)) = layers.pop() {
            checkpoint();
            let mut earlier: Vec<u32> = vec![Link::NONE; states];
            for one in moves.iter().rev() {
                let list = &mut earlier[one.from as usize];
                *list = links.prepend(one.symbol, lists[one.to as usize], *list);
            }
            lists = earlier;
        }
        let (root, steps) = (
            lists.first().copied().unwrap_or(Link::NONE),
            self.steps + self.parts.load().1 / 16,
        );
        Ok((
            Graph {
                steps,
                ..links.finish(root)
            },
            self.states,
        ))
    }
}
