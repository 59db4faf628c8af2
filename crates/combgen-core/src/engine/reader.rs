//! A family's prefixes under a monitor: the one depth-first walk that graphs, searches and
//! estimates share.

use alloc::{vec, vec::Vec};

use super::Explorer;
use super::monitor::{Monitor, Parts, Step};
use super::packed::{Field, StateMap, copy_words};

/// The steps of a budget that a look-up in a large hash table takes, as it misses the cache.
pub(crate) const LOOK_UP_COST: u64 = 5;

/// The steps that it takes to make a key and look it up, in a table that is in the cache.
const KEY_COST: u64 = 4;

/// What a [`Reader`] reads. They are lent to it for each call, so that it can outlive a loan.
pub(crate) struct Sources<'a> {
    pub(crate) explorer: &'a mut dyn Explorer,
    pub(crate) monitor: &'a Monitor,
    pub(crate) parts: &'a mut dyn Parts,
}

/// What came of the next symbol that the family offered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tried {
    /// The monitor allowed it, and the reader has appended it to the prefix.
    Taken,
    /// The monitor refused it.
    Refused,
    /// The family has no more symbols here.
    Exhausted,
}

/// A prefix, with the monitor's state after it and after each of its own prefixes.
#[derive(Clone, Debug)]
pub(crate) struct Reader {
    prefix: Vec<usize>,
    /// The states, one after another, and room for one more.
    states: Vec<u64>,
    words: usize,
    /// Where the explorer's key goes, after the monitor's state. `None` if there are no keys.
    key_fields: Option<Vec<Field>>,
    key: Vec<u64>,
    /// The work so far, in steps of a budget.
    pub(crate) steps: u64,
}

impl Reader {
    /// A reader that has yet to be started, and an empty table for its keys.
    pub(crate) fn new(sources: &Sources<'_>) -> (Self, StateMap) {
        let mut fields = sources.monitor.fields();
        let width = sources
            .explorer
            .key_width()
            .filter(|_| !sources.monitor.reads_prefixes());
        let key_fields = width.map(|width| {
            let widths = (0..width).step_by(64).map(|start| (width - start).min(64));
            widths.map(|width| fields.of_width(width as u32)).collect()
        });
        let (words, table) = (sources.monitor.words(), StateMap::new(fields));
        let reader = Self {
            prefix: Vec::new(),
            states: Vec::new(),
            words,
            key_fields,
            key: vec![0; table.words()],
            steps: 0,
        };
        (reader, table)
    }

    /// Goes to the empty prefix. Returns false if the family is empty.
    pub(crate) fn restart(&mut self, sources: &mut Sources<'_>) -> bool {
        self.prefix.clear();
        self.states.clear();
        self.states.resize(2 * self.words, 0);
        sources.explorer.restart()
    }

    #[inline]
    pub(crate) fn prefix(&self) -> &[usize] {
        &self.prefix
    }

    #[inline]
    fn state(&self) -> &[u64] {
        &self.states[self.prefix.len() * self.words..][..self.words]
    }

    /// Whether the prefix, at which no symbol has been tried, is an object that meets the formula.
    #[inline]
    pub(crate) fn is_object(&self, sources: &mut Sources<'_>) -> bool {
        sources.explorer.is_object()
            && sources
                .monitor
                .accepts(self.state(), &self.prefix, sources.parts)
    }

    /// Tries the next symbol after the prefix.
    #[inline]
    pub(crate) fn try_next(&mut self, sources: &mut Sources<'_>) -> Tried {
        let Some(offer) = sources.explorer.offer() else {
            return Tried::Exhausted;
        };
        let (position, words) = (self.prefix.len(), self.words);
        let (state, next) = self.states[position * words..][..2 * words].split_at_mut(words);
        copy_words(next, state);
        let step = Step {
            prefix: &self.prefix,
            position,
            symbol: offer.symbol,
            left: offer.left,
            unused: sources.explorer.unused(),
        };
        let is_allowed = sources.monitor.step(next, &step, sources.parts);
        // A refusal often comes from the first watch, but one by a user's test is never cheap.
        let is_costly = is_allowed || sources.monitor.reads_prefixes();
        self.steps += 1 + if is_costly { sources.monitor.cost() } else { 0 };
        if !is_allowed {
            return Tried::Refused;
        }
        sources.explorer.descend();
        self.prefix.push(offer.symbol);
        if self.states.len() < (position + 3) * words {
            self.states.resize((position + 3) * words, 0);
        }
        Tried::Taken
    }

    /// Goes back to the first symbol after the prefix, and takes the one at `index` among those that
    /// the family offers there.
    pub(crate) fn take(&mut self, index: usize, sources: &mut Sources<'_>) -> Tried {
        sources.explorer.rewind();
        (0..index).for_each(|_| _ = sources.explorer.offer());
        self.try_next(sources)
    }

    /// Removes the last symbol of the prefix, and returns it.
    #[inline]
    pub(crate) fn ascend(&mut self, sources: &mut Sources<'_>) -> Option<usize> {
        let symbol = self.prefix.pop()?;
        sources.explorer.ascend();
        Some(symbol)
    }

    /// A key for a cache, which stands for all the endings that are still to be tried after this prefix.
    /// Equal keys mean equal endings.
    #[inline]
    pub(crate) fn key(&mut self, sources: &mut Sources<'_>) -> Option<&[u64]> {
        let (fields, own) = (self.key_fields.as_ref()?, sources.explorer.key()?);
        copy_words(
            &mut self.key[..self.words],
            &self.states[self.prefix.len() * self.words..],
        );
        fields
            .iter()
            .zip(own)
            .for_each(|(field, &bits)| field.set_bits(&mut self.key, bits));
        self.steps += KEY_COST + self.key.len() as u64 / 4;
        Some(&self.key)
    }

    /// The memory of the reader and its sources, and all the work that they have done.
    pub(crate) fn load(&self, sources: &Sources<'_>) -> (u64, u64) {
        let (parts, explorer) = (sources.parts.load(), sources.explorer.load());
        (
            8 * self.states.capacity() as u64 + explorer.0 + parts.0,
            self.steps + explorer.1 + parts.1,
        )
    }
}
