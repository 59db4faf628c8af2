//! The states of permutations and their kin, one length at a time.
//!
//! Their states are sets of symbols, and there are millions. A depth-first builder looks each up in
//! one table of them all, and waits for memory every time. But a set of `k + 1` symbols only follows
//! one of `k`, and its key tells all there is to know of it. So it is enough to hold two layers. They
//! are small enough for the processor's cache, and their look-ups do not depend on each other, so
//! many can be under way at once. Each symbol is tried in a few hundred states together.

use alloc::{vec, vec::Vec};

use num_bigint::BigUint;

use super::AT_ONCE;
use super::links::Links;
use super::totals::{add_count, from_digits};
use super::{Graph, Link};
use crate::budget::{Budget, Exceeded};
use crate::engine::monitor::{Monitor, Parts, States};
use crate::engine::packed::{Field, StateMap, retain, set_tag, tag};
use crate::engine::{Arrangements, Bounds, Magnitude, checkpoint};

/// The steps of a budget that a move takes beyond the monitor's.
const MOVE_COST: u64 = 2;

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

    /// Appends to `moved` the keys that follow those of a batch by `symbol`, each with its origin's tag.
    /// Returns how many keys the monitor was asked about.
    fn follow(&mut self, batch: &[u64], symbol: usize, left: usize, moved: &mut Vec<u64>) -> usize {
        let (field, copies, words, start) = (
            self.used[symbol],
            self.pool.copies[symbol],
            self.numbers.words(),
            moved.len(),
        );
        moved.extend_from_slice(batch);
        let offered = retain(&mut moved[start..], words, |key| field.get(key) < copies);
        let states = States {
            all: &mut moved[start..][..offered],
            words,
        };
        let kept = self
            .monitor
            .sift(states, symbol, Bounds::new(left, left), self.parts);
        moved.truncate(start + kept);
        moved[start..]
            .chunks_exact_mut(words)
            .for_each(|key| field.set(key, field.get(key) + 1));
        offered / words
    }

    /// Replaces the layer of this length by the next. `record` gets the moves of a few hundred states at
    /// a time, by rising symbol, and returns the memory that it holds.
    fn advance(
        &mut self,
        position: usize,
        mut record: impl FnMut(&[Move]) -> u64,
    ) -> Result<(), Exceeded> {
        let (pool, words) = (self.pool, self.numbers.words());
        let (mut layer, mut moved, mut moves) = (
            core::mem::take(&mut self.keys),
            Vec::<u64>::new(),
            Vec::<Move>::new(),
        );
        (0..)
            .zip(layer.chunks_exact_mut(words))
            .for_each(|(number, key)| set_tag(key, number));
        // With many symbols, fewer states at a time keep the looks at the budget frequent.
        let at_once = AT_ONCE.min(1 + (1 << 20) / (1 + words * self.used.len()));
        self.numbers.reset(layer.len() / words);
        for batch in layer.chunks(words * at_once) {
            // The bits that all keys have show which symbols they have all used up.
            let shared: Vec<u64> = (0..words)
                .map(|word| {
                    batch[word..]
                        .iter()
                        .step_by(words)
                        .fold(u64::MAX, |all, bits| all & bits)
                })
                .collect();
            let mut offers: usize = 0;
            for symbol in (0..self.used.len()).filter(|&symbol| pool.allows(position, symbol)) {
                if self.used[symbol].get(&shared) < pool.copies[symbol] {
                    offers += self.follow(batch, symbol, pool.len - position - 1, &mut moved);
                    let new = moved[moves.len() * words..].chunks_exact(words);
                    moves.extend(new.map(|key| Move {
                        from: tag(key),
                        symbol: symbol as u32,
                        to: 0,
                    }));
                }
            }
            let mut targets = moves.iter_mut();
            self.numbers.number_each(&moved, &mut self.keys, |_, to| {
                targets.next().into_iter().for_each(|one| one.to = to)
            });
            checkpoint();
            let each_move = MOVE_COST + self.monitor.cost() + self.numbers.miss_cost() / 4;
            self.steps += moves.len() as u64 * each_move
                + (offers / 4 + self.used.len() * (2 + batch.len() / 32)) as u64;
            let (held, steps) = self.parts.load();
            let bytes = record(&moves)
                + held
                + self.numbers.bytes()
                + 8 * (layer.len() + self.keys.capacity()) as u64;
            self.budget
                .check(self.states + self.numbers.len(), bytes, self.steps + steps)?;
            moves.clear();
            moved.clear();
        }
        self.states += self.numbers.len();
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
                append_by_state(&mut all, moves);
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
            self.steps + self.parts.load().1,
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

/// Appends moves, which come from at most [`AT_ONCE`] states in a row, so that those of one state stand
/// together in their order. The links of a list then lie side by side in memory.
fn append_by_state(all: &mut Vec<Move>, moves: &[Move]) {
    let first = moves.iter().map(|one| one.from).min().unwrap_or(0);
    let (mut places, mut end) = ([0; AT_ONCE], all.len());
    moves
        .iter()
        .for_each(|one| places[(one.from - first) as usize] += 1);
    for place in &mut places {
        (*place, end) = (end, end + *place);
    }
    all.extend_from_slice(moves);
    for &one in moves {
        let place = &mut places[(one.from - first) as usize];
        all[*place] = one;
        *place += 1;
    }
}
