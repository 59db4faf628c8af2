//! A score as its user states it.

use alloc::sync::Arc;
use alloc::{vec, vec::Vec};
use core::ops::Add;

use crate::engine::Reading;

/// One term of a score, with weights of up to 128 bits.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub enum Term {
    Symbols,
    Weights(Vec<i128>),
    Position(Vec<Vec<i128>>),
    Adjacent(Vec<Vec<i128>>),
    Pair(Vec<Vec<i128>>),
}

/// A sum of [terms](crate::score), which gives each object a total.
#[derive(Clone, Debug)]
#[must_use]
pub struct Score {
    pub(super) terms: Vec<Arc<Term>>,
    pub(super) reading: Reading,
    pub(super) is_cyclic: bool,
    pub(super) is_lowest_first: bool,
    pub(crate) threads: Option<usize>,
}

impl Score {
    /// The sum of these terms.
    #[doc(hidden)]
    pub fn of_terms(terms: Vec<Term>) -> Self {
        Self {
            terms: terms.into_iter().map(Arc::new).collect(),
            reading: Reading::default(),
            is_cyclic: false,
            is_lowest_first: false,
            threads: None,
        }
    }

    /// The same score where the first symbol follows the last, for [`adjacent_weights`]. In
    /// necklaces and bracelets it is always so. An object of one symbol has no neighbours.
    pub fn cyclic(self) -> Self {
        Self {
            is_cyclic: true,
            ..self
        }
    }

    /// The same totals, of which the lowest is the best.
    pub fn lowest_first(self) -> Self {
        Self {
            is_lowest_first: true,
            ..self
        }
    }

    /// The same score, for which a scan of all objects uses at most so many threads, and not all that
    /// the machine has. The results are the same for any number.
    pub fn on_threads(self, threads: usize) -> Self {
        Self {
            threads: Some(threads.max(1)),
            ..self
        }
    }

    /// The same score, whose weights are looked up by the keys of the symbols; see
    /// `ReadyMade::by_key_at`. Call it last. In a set partition they are the keys of the elements,
    /// and `weights` too are then those of the elements.
    #[doc(hidden)]
    pub fn by_key_at(self, keys: Arc<[usize]>, starts: Option<Arc<[usize]>>) -> Self {
        Self {
            reading: Reading::new(keys, starts),
            ..self
        }
    }
}

/// The terms of both. It is [`cyclic`](Score::cyclic) or [`lowest_first`](Score::lowest_first) if
/// either is.
impl Add for Score {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            terms: [self.terms, other.terms].concat(),
            reading: self.reading,
            is_cyclic: self.is_cyclic || other.is_cyclic,
            is_lowest_first: self.is_lowest_first || other.is_lowest_first,
            threads: self.threads.or(other.threads),
        }
    }
}

fn widened(weights: impl IntoIterator<Item = i64>) -> Vec<i128> {
    weights.into_iter().map(i128::from).collect()
}

fn matrix(rows: impl IntoIterator<Item = impl IntoIterator<Item = i64>>) -> Vec<Vec<i128>> {
    rows.into_iter().map(widened).collect()
}

/// The symbols themselves, which start at 0.
pub fn symbols() -> Score {
    Score::of_terms(vec![Term::Symbols])
}

/// `weights[symbol]` for each symbol of the object.
pub fn weights(weights: impl IntoIterator<Item = i64>) -> Score {
    Score::of_terms(vec![Term::Weights(widened(weights))])
}

/// `weights[position][symbol]` for each symbol of the object. In a set partition it is
/// `weights[block][element]`, where the blocks are numbered by their first elements.
pub fn position_weights(weights: impl IntoIterator<Item = impl IntoIterator<Item = i64>>) -> Score {
    Score::of_terms(vec![Term::Position(matrix(weights))])
}

/// `weights[a][b]` wherever the symbol `b` stands right after `a`. Set partitions refuse it.
pub fn adjacent_weights(weights: impl IntoIterator<Item = impl IntoIterator<Item = i64>>) -> Score {
    Score::of_terms(vec![Term::Adjacent(matrix(weights))])
}

/// `weights[a][b]` wherever the symbol `a` stands anywhere before `b`. In a set partition it is added
/// wherever the elements `a` and `b` share a block, and `a` is the earlier one.
pub fn pair_weights(weights: impl IntoIterator<Item = impl IntoIterator<Item = i64>>) -> Score {
    Score::of_terms(vec![Term::Pair(matrix(weights))])
}
