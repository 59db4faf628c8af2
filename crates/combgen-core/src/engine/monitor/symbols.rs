//! Sets of symbols, and the keys by which a condition reads them.

use alloc::sync::Arc;
use alloc::{vec, vec::Vec};

/// A set of symbols. Each has a *slot*: its index among them, in rising order.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Symbols {
    sorted: Arc<[usize]>,
    /// If the symbols are small or dense: by symbol, its slot plus 1, or 0 if it is not in the set.
    slots: Option<Arc<[u32]>>,
}

impl Symbols {
    pub(crate) fn new(symbols: impl IntoIterator<Item = usize>) -> Self {
        let mut sorted: Vec<usize> = symbols.into_iter().collect();
        sorted.sort_unstable();
        sorted.dedup();
        let largest = sorted.last().copied().unwrap_or(0);
        let slots = (largest < 256 + 16 * sorted.len()).then(|| {
            let mut slots: Vec<u32> = vec![0; largest + 1];
            sorted
                .iter()
                .zip(1..)
                .for_each(|(&symbol, slot)| slots[symbol] = slot);
            slots.into()
        });
        Self {
            sorted: sorted.into(),
            slots,
        }
    }

    #[inline]
    pub(crate) fn slot(&self, symbol: usize) -> Option<usize> {
        match &self.slots {
            Some(slots) => (*slots.get(symbol)? as usize).checked_sub(1),
            None => self.sorted.binary_search(&symbol).ok(),
        }
    }

    #[inline]
    pub(crate) fn contains(&self, symbol: usize) -> bool {
        self.slot(symbol).is_some()
    }

    pub(crate) fn as_slice(&self) -> &[usize] {
        &self.sorted
    }
}

/// How a condition reads a symbol: as itself, or as its key. What it reads is called the *value*.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Reading {
    keys: Option<Arc<[usize]>>,
    /// Where each position's keys start, if the positions have different ones, as the factors of a
    /// product do.
    starts: Option<Arc<[usize]>>,
}

impl Reading {
    pub(crate) fn new(keys: Arc<[usize]>, starts: Option<Arc<[usize]>>) -> Self {
        Self {
            keys: Some(keys),
            starts,
        }
    }

    /// The value of `symbol` at `position`; `usize::MAX` if it has no key.
    #[inline]
    pub(crate) fn value(&self, position: usize, symbol: usize) -> usize {
        let Some(keys) = &self.keys else {
            return symbol;
        };
        let start = self.starts.as_ref().and_then(|starts| starts.get(position));
        let index = symbol.saturating_add(start.copied().unwrap_or(0));
        keys.get(index).copied().unwrap_or(usize::MAX)
    }

    pub(crate) fn reads_position(&self) -> bool {
        self.starts.is_some()
    }

    pub(crate) fn keys(&self) -> Option<&[usize]> {
        self.keys.as_deref()
    }

    /// For each position, `summary` of its keys. Several positions may have the same, as repeated
    /// factors do; each run of keys ends where the next one starts.
    pub(crate) fn by_position<T: Copy>(&self, summary: impl Fn(&[usize]) -> T) -> Vec<T> {
        let (keys, starts) = (
            self.keys().unwrap_or_default(),
            self.starts.as_deref().unwrap_or_default(),
        );
        let mut bounds: Vec<usize> = starts.iter().copied().chain([keys.len()]).collect();
        bounds.sort_unstable();
        bounds.dedup();
        let mut summaries: Vec<T> = bounds
            .windows(2)
            .map(|run| summary(keys.get(run[0]..run[1]).unwrap_or_default()))
            .collect();
        summaries.push(summary(&[]));
        starts
            .iter()
            .map(|start| summaries[bounds.partition_point(|bound| bound < start)])
            .collect()
    }

    /// A bound on the values of the symbols up to `max_symbol`.
    pub(crate) fn max_value(&self, max_symbol: usize) -> usize {
        self.keys()
            .map_or(max_symbol, |keys| keys.iter().copied().max().unwrap_or(0))
    }

    /// The reading that applies `outer` first, and then this one to its values.
    pub(crate) fn after(&self, outer: &Self) -> Self {
        match (&self.keys, &outer.keys) {
            (None, _) => outer.clone(),
            (_, None) => self.clone(),
            (_, Some(keys)) => Self::new(
                keys.iter().map(|&key| self.value(0, key)).collect(),
                outer.starts.clone(),
            ),
        }
    }
}
