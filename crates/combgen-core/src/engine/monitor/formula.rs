//! Conditions as plain data, which a planner can take apart.

use alloc::sync::Arc;
use alloc::{vec, vec::Vec};
use core::fmt;

use num_integer::Integer;

#[cfg(feature = "regex")]
use super::regex::Matcher;
use super::symbols::{Reading, Symbols};

/// Simple tests, joined by and, or and not.
#[derive(Clone, Debug)]
pub enum Formula {
    /// One test.
    Leaf(Leaf),
    /// All of them hold.
    All(Vec<Formula>),
    /// At least one holds.
    Any(Vec<Formula>),
    /// It does not hold.
    Not(Arc<Formula>),
}

/// A test, and how it reads an object.
#[derive(Clone, Debug)]
pub struct Leaf {
    pub(crate) test: Test,
    pub(crate) reading: Reading,
    /// Whether the last symbol neighbours the first.
    pub(crate) is_cyclic: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum Test {
    Total(Total),
    At {
        position: usize,
        symbols: Symbols,
        is_wanted: bool,
    },
    Before(usize, usize),
    MaxRun(usize),
    /// At least `gap` others stand between two equal symbols, or between any two of `among`.
    MinGap {
        gap: usize,
        among: Option<Symbols>,
    },
    /// The second symbol of a pair never comes right after the first. The pairs are sorted.
    NotFollowed(Arc<[(usize, usize)]>),
    Together(Symbols),
    Apart(Symbols),
    /// The elements of each block of a set partition have such a total.
    BlockTotal(Total),
    #[cfg(feature = "regex")]
    Regex(Arc<Matcher>),
    /// A part of the user's own constraint, which [`Parts`](super::Parts) finds by this path.
    Part {
        path: Arc<[usize]>,
        reads_position: bool,
    },
    Steps(Opaque<dyn Steps>),
    Prefixes(Opaque<Predicate>),
    Whole(Opaque<Predicate>),
}

/// Bounds on a sum of weights.
#[derive(Clone, Debug)]
pub(crate) struct Total {
    pub(crate) weights: Weights,
    /// The least and the greatest total. The ends of `i128` stand for no bound.
    pub(crate) least: i128,
    pub(crate) most: i128,
}

/// What each symbol adds to a total.
#[derive(Clone, Debug)]
pub(crate) enum Weights {
    Itself,
    OneFor(Symbols),
    Given(Arc<[i64]>),
}

impl Weights {
    #[inline]
    pub(crate) fn of(&self, value: usize) -> i128 {
        match self {
            Self::Itself => value as i128,
            Self::OneFor(symbols) => symbols.contains(value).into(),
            Self::Given(weights) => weights.get(value).map_or(0, |&weight| weight.into()),
        }
    }

    /// The least and the greatest of 0 and the weights of these values, and the common factor of all.
    pub(crate) fn summary(&self, values: impl Iterator<Item = usize>) -> (i128, i128, i128) {
        values
            .map(|value| self.of(value))
            .fold((0, 0, 0), |(least, most, factor), weight| {
                (
                    least.min(weight),
                    most.max(weight),
                    if factor == 1 { 1 } else { factor.gcd(&weight) },
                )
            })
    }

    /// The same for all values up to `largest`, or bounds on it.
    pub(crate) fn summary_up_to(&self, largest: usize) -> (i128, i128, i128) {
        match self {
            Self::Itself => (0, largest as i128, 1),
            Self::OneFor(_) => (0, 1, 1),
            Self::Given(weights) => self.summary(0..weights.len().min(largest.saturating_add(1))),
        }
    }
}

/// A user's test of a sequence of symbols.
pub(crate) type Predicate = dyn Fn(&[usize]) -> bool + Send + Sync;

/// An automaton that numbers its own states, as one written in another language does. The start
/// is 0, and equal inputs give equal answers.
pub trait Steps: Send + Sync {
    /// The state once `symbol` stands at `position`, or `None` to refuse it.
    fn step(&self, state: u32, position: usize, symbol: usize) -> Option<u32>;

    /// Whether an object may end in this state.
    fn accepts(&self, state: u32) -> bool;
}

/// A user's function, shared between the copies of a formula.
pub(crate) struct Opaque<T: ?Sized>(pub(crate) Arc<T>);

impl<T: ?Sized> Clone for Opaque<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T: ?Sized> fmt::Debug for Opaque<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}

impl From<Test> for Formula {
    fn from(test: Test) -> Self {
        Self::Leaf(Leaf {
            test,
            reading: Reading::default(),
            is_cyclic: false,
        })
    }
}

impl Formula {
    /// The same formula with each leaf replaced.
    pub(crate) fn try_map<E>(
        &self,
        change: &mut impl FnMut(&Leaf) -> Result<Self, E>,
    ) -> Result<Self, E> {
        let mut each = |all: &[Self]| {
            all.iter()
                .map(|one| one.try_map(change))
                .collect::<Result<Vec<Self>, E>>()
        };
        Ok(match self {
            Self::All(all) => Self::All(each(all)?),
            Self::Any(all) => Self::Any(each(all)?),
            Self::Not(inner) => Self::Not(Arc::new(inner.try_map(change)?)),
            Self::Leaf(leaf) => change(leaf)?,
        })
    }

    pub(crate) fn leaves(&self) -> Vec<&Leaf> {
        match self {
            Self::Leaf(leaf) => vec![leaf],
            Self::All(all) | Self::Any(all) => all.iter().flat_map(Self::leaves).collect(),
            Self::Not(inner) => inner.leaves(),
        }
    }

    /// The formulas that must all hold, none of which is itself an [`All`](Self::All).
    pub(crate) fn conjuncts(&self) -> Vec<&Self> {
        match self {
            Self::All(all) => all.iter().flat_map(Self::conjuncts).collect(),
            one => vec![one],
        }
    }

    /// Whether it reads whole prefixes, so that no two of them can share a state.
    pub(crate) fn reads_prefixes(&self) -> bool {
        self.leaves()
            .iter()
            .any(|leaf| matches!(leaf.test, Test::Prefixes(_) | Test::Whole(_)))
    }

    /// The same condition on objects of length `len` that are read from their end, if it has one.
    pub(crate) fn mirrored(&self, len: usize) -> Option<Self> {
        let mut mirror = |leaf: &Leaf| {
            let mut leaf = leaf.clone();
            match &mut leaf.test {
                _ if leaf.reading.reads_position() => return Err(()),
                Test::At { position, .. } if *position < len => *position = len - 1 - *position,
                Test::NotFollowed(pairs) => {
                    *pairs = sorted_pairs(pairs.iter().map(|&(a, b)| (b, a)))
                }
                Test::At { .. } | Test::Total(_) | Test::MaxRun(_) | Test::MinGap { .. } => {}
                _ => return Err(()),
            }
            Ok(Self::Leaf(leaf))
        };
        self.try_map(&mut mirror).ok()
    }
}

/// The pairs of a [`Test::NotFollowed`].
pub(crate) fn sorted_pairs(pairs: impl Iterator<Item = (usize, usize)>) -> Arc<[(usize, usize)]> {
    let mut pairs: Vec<(usize, usize)> = pairs.collect();
    pairs.sort_unstable();
    pairs.into()
}
