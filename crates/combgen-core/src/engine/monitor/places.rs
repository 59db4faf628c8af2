//! Conditions on where symbols stand: at given positions, or before each other.
//!
//! Problems state hundreds of these, so all that read symbols in the same way become one watch,
//! whose step costs no more for their number.

use alloc::collections::BTreeMap;
use alloc::{vec, vec::Vec};

use super::symbols::{Reading, Symbols};
use super::watch::{Parts, Record, Setting, States, Step, Verdict, Watch};
use crate::engine::packed::{Field, retain};

/// What may stand at one position: one of `symbols` if they are wanted, and else none of them.
#[derive(Clone)]
pub(super) struct Placement {
    pub(super) position: usize,
    pub(super) symbols: Symbols,
    pub(super) is_wanted: bool,
}

pub(super) struct Places {
    reading: Reading,
    /// Sorted by position, and not empty.
    placements: Vec<Placement>,
    /// The last position at which a symbol is wanted, and whether the prefix has passed it.
    last_wanted: Option<(usize, Field)>,
    /// By symbol, the positions that it is reserved for, as an index into `reservations`. If as many
    /// positions want a set of symbols as it has copies, then those can stand nowhere else. Without
    /// this, a search would use them early and learn of its mistake only when it got there.
    reserved: Vec<Option<u32>>,
    reservations: Vec<Symbols>,
}

impl Places {
    pub(super) fn new(
        mut placements: Vec<Placement>,
        reading: &Reading,
        setting: &mut Setting<'_>,
    ) -> Self {
        placements.sort_by_key(|placement| placement.position);
        setting.reads_positions_to(placements.last().map_or(0, |last| last.position));
        let mut wanting: BTreeMap<&Symbols, Vec<usize>> = BTreeMap::new();
        for placement in placements.iter().filter(|placement| placement.is_wanted) {
            wanting
                .entry(&placement.symbols)
                .or_default()
                .push(placement.position);
        }
        let last_wanted = wanting
            .values()
            .flatten()
            .max()
            .map(|&last| (last, setting.fields.up_to(1)));
        let (mut reserved, mut reservations) = (Vec::new(), Vec::new());
        if !wanting.is_empty()
            && !reading.reads_position()
            && let Some(pool) = setting.structure.pool(setting.shape)
        {
            let mut by_value: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
            (0..pool.len()).for_each(|symbol| {
                by_value
                    .entry(reading.value(0, symbol))
                    .or_default()
                    .push(symbol)
            });
            reserved = vec![None; pool.len()];
            for (values, positions) in wanting {
                let symbols = values
                    .as_slice()
                    .iter()
                    .filter_map(|value| by_value.get(value))
                    .flatten();
                let positions = Symbols::new(positions);
                if symbols.clone().map(|&symbol| pool[symbol]).sum::<usize>()
                    <= positions.as_slice().len()
                {
                    symbols.for_each(|&symbol| reserved[symbol] = Some(reservations.len() as u32));
                    reservations.push(positions);
                }
            }
        }
        Self {
            reading: reading.clone(),
            placements,
            last_wanted,
            reserved,
            reservations,
        }
    }

    #[inline]
    fn allows(&self, placement: &Placement, symbol: usize) -> bool {
        placement
            .symbols
            .contains(self.reading.value(placement.position, symbol))
            == placement.is_wanted
    }
}

impl Watch for Places {
    fn step(&self, state: &mut [u64], step: &Step<'_>, _: &mut dyn Parts) -> Verdict {
        if let Some(&Some(reservation)) = self.reserved.get(step.symbol)
            && !self.reservations[reservation as usize].contains(step.position)
        {
            return Verdict::Fails;
        }
        let first = self
            .placements
            .partition_point(|placement| placement.position < step.position);
        if let Some((last, is_passed)) = self.last_wanted {
            if last > step.position.saturating_add(step.left.max) {
                return Verdict::Fails;
            }
            is_passed.set(state, (step.position >= last).into());
        }
        for placement in &self.placements[first..] {
            if placement.position > step.position {
                return Verdict::Open;
            }
            if !self.allows(placement, step.symbol) {
                return Verdict::Fails;
            }
        }
        if first < self.placements.len() {
            Verdict::Holds
        } else {
            Verdict::Open
        }
    }

    fn accepts(&self, state: &[u64], _: &[usize], _: &mut dyn Parts) -> bool {
        self.last_wanted
            .is_none_or(|(_, is_passed)| is_passed.get(state) == 1)
    }

    fn distance(&self, object: &[usize]) -> Option<f64> {
        let is_broken = |placement: &&Placement| match object.get(placement.position) {
            Some(&symbol) => !self.allows(placement, symbol),
            None => placement.is_wanted,
        };
        Some(self.placements.iter().filter(is_broken).count() as f64)
    }
}

/// Pairs of symbols, the second of which does not come before the first has.
pub(super) struct Precedence {
    reading: Reading,
    /// The values that any pair names.
    named: Symbols,
    /// By slot: whether the value has come, if it is the first of any pair.
    has_come: Vec<Field>,
    /// By slot, the bits of the values that must have come before it, a word at a time.
    needs: Vec<Vec<(usize, u64)>>,
    /// The bits of all first values.
    everything: Vec<(usize, u64)>,
    /// The pairs, as slots.
    pairs: Vec<(usize, usize)>,
    /// Whether the pairs form a circle through symbols that every object has.
    is_hopeless: bool,
}

fn add_bit(bits: &mut Vec<(usize, u64)>, field: Field) {
    let (word, bit) = field.place();
    match bits.last_mut() {
        Some(last) if last.0 == word => last.1 |= bit,
        _ => bits.push((word, bit)),
    }
}

#[inline]
fn has_all(state: &[u64], bits: &[(usize, u64)]) -> bool {
    bits.iter().all(|&(word, bits)| state[word] & bits == bits)
}

impl Precedence {
    pub(super) fn new(
        pairs: &[(usize, usize)],
        reading: &Reading,
        setting: &mut Setting<'_>,
    ) -> Self {
        let named = Symbols::new(pairs.iter().flat_map(|&(first, second)| [first, second]));
        let slots = named.as_slice().len();
        // A symbol never comes before its own first occurrence.
        let pairs = pairs.iter().filter(|(first, second)| first != second);
        let mut pairs: Vec<(usize, usize)> = pairs
            .filter_map(|&(first, second)| named.slot(first).zip(named.slot(second)))
            .collect();
        pairs.sort_unstable();
        pairs.dedup();
        let mut has_come = vec![setting.fields.of_width(0); slots];
        let (mut needs, mut everything) = (vec![Vec::new(); slots], Vec::new());
        for same_first in pairs.chunk_by(|a, b| a.0 == b.0) {
            let field = setting.fields.up_to(1);
            has_come[same_first[0].0] = field;
            add_bit(&mut everything, field);
            same_first
                .iter()
                .for_each(|&(_, second)| add_bit(&mut needs[second], field));
        }
        let is_hopeless = setting.whole_pool.as_ref().is_some_and(|pool| {
            let can_come = can_come(&pairs, slots);
            let is_stuck = |symbol: usize| {
                named
                    .slot(reading.value(0, symbol))
                    .is_some_and(|slot| !can_come[slot])
            };
            !reading.reads_position()
                && (0..pool.len()).any(|symbol| pool[symbol] > 0 && is_stuck(symbol))
        });
        Self {
            reading: reading.clone(),
            named,
            has_come,
            needs,
            everything,
            pairs,
            is_hopeless,
        }
    }
}

/// By slot, whether a topological sort of the sorted `pairs` ever reaches it.
fn can_come(pairs: &[(usize, usize)], slots: usize) -> Vec<bool> {
    let mut waiting: Vec<usize> = vec![0; slots];
    pairs.iter().for_each(|&(_, second)| waiting[second] += 1);
    let mut ready: Vec<usize> = (0..slots).filter(|&slot| waiting[slot] == 0).collect();
    while let Some(slot) = ready.pop() {
        let own = &pairs[pairs.partition_point(|pair| pair.0 < slot)..];
        for &(_, second) in own.iter().take_while(|pair| pair.0 == slot) {
            waiting[second] -= 1;
            ready.extend((waiting[second] == 0).then_some(second));
        }
    }
    waiting.into_iter().map(|firsts| firsts == 0).collect()
}

impl Watch for Precedence {
    #[inline(always)]
    fn step(&self, state: &mut [u64], step: &Step<'_>, _: &mut dyn Parts) -> Verdict {
        let Some(slot) = self
            .named
            .slot(self.reading.value(step.position, step.symbol))
        else {
            return Verdict::open_if(!self.is_hopeless);
        };
        if self.is_hopeless || !has_all(state, &self.needs[slot]) {
            return Verdict::Fails;
        }
        self.has_come[slot].set(state, 1);
        if has_all(state, &self.everything) {
            Verdict::Holds
        } else {
            Verdict::Open
        }
    }

    fn sift(
        &self,
        record: &Record,
        States { mut all, words }: States<'_>,
        step: &Step<'_>,
        parts: &mut dyn Parts,
    ) -> usize {
        // Most states are not ready for the symbol, and this drops them with no branch.
        let slot = self
            .named
            .slot(self.reading.value(step.position, step.symbol));
        for &(word, bits) in slot.map_or(&[][..], |slot| &self.needs[slot]) {
            let kept = retain(all, words, |state| {
                (state[word] & bits == bits) | (record.verdict.get(state) != 0)
            });
            all = &mut all[..kept];
        }
        record.sift(
            States { all, words },
            #[inline(always)]
            |state| self.step(state, step, parts),
        )
    }

    fn distance(&self, object: &[usize]) -> Option<f64> {
        let mut first_seen: Vec<usize> = vec![object.len(); self.has_come.len()];
        for (position, &symbol) in object.iter().enumerate().rev() {
            if let Some(slot) = self.named.slot(self.reading.value(position, symbol)) {
                first_seen[slot] = position;
            }
        }
        // A pair that is far out of order counts more, so that moving it closer is progress.
        let lead = |&(first, second): &(usize, usize)| {
            first_seen[first]
                .checked_sub(first_seen[second])
                .filter(|&lead| lead > 0)
        };
        Some(
            self.pairs
                .iter()
                .filter_map(lead)
                .map(|lead| 0.5 + 4.0 * lead as f64 / object.len() as f64)
                .sum(),
        )
    }
}
