use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::{Bound, RangeBounds};

use super::Constraint;
#[cfg(feature = "regex")]
use super::regex::Matcher;
use crate::engine::Bounds;
use crate::{Error, IntoBounds};

/// One of the [ready-made constraints](crate::constraint). They share this type, so that a `Vec`
/// joins those chosen at run time.
#[derive(Clone, Debug)]
#[must_use]
pub struct ReadyMade(Kind);

/// The state of a [`ReadyMade`] constraint.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ReadyMadeState(i128);

#[derive(Clone, Debug)]
enum Kind {
    /// The state is the total so far.
    Total(Total),
    /// The state is the last symbol, and above its 64 bits the length of its run.
    MaxRun(usize),
    /// The state is 1 until the position is passed.
    At {
        position: usize,
        symbols: Symbols,
        is_wanted: bool,
    },
    /// The state is 1 until the first has come.
    Before(usize, usize),
    /// The state is that of the expression's automaton.
    #[cfg(feature = "regex")]
    Regex(Arc<Matcher>),
}

/// A set of symbols, rising.
#[derive(Clone, Debug)]
struct Symbols(Arc<[usize]>);

impl Symbols {
    fn new(symbols: impl IntoIterator<Item = usize>) -> Self {
        let mut symbols: Vec<usize> = symbols.into_iter().collect();
        symbols.sort_unstable();
        Self(symbols.into())
    }

    fn contains(&self, symbol: usize) -> bool {
        self.0.binary_search(&symbol).is_ok()
    }
}

/// What each symbol adds to a total.
#[derive(Clone, Debug)]
enum Weights {
    Itself,
    OneFor(Symbols),
    Given(Arc<[i64]>),
}

#[derive(Clone, Debug)]
struct Total {
    weights: Weights,
    /// The least and the greatest total; the ends of `i128` stand for no bound.
    least: i128,
    most: i128,
    can_rise: bool,
    can_fall: bool,
}

impl Total {
    fn of_naturals(weights: Weights, bounds: Bounds) -> ReadyMade {
        ReadyMade(Kind::Total(Self {
            weights,
            least: bounds.min as i128,
            most: match bounds.max {
                usize::MAX => i128::MAX,
                max => max as i128,
            },
            can_rise: true,
            can_fall: false,
        }))
    }

    fn step(&self, total: i128, symbol: usize) -> Option<i128> {
        let total = total.saturating_add(match &self.weights {
            Weights::Itself => symbol as i128,
            Weights::OneFor(symbols) => symbols.contains(symbol).into(),
            Weights::Given(weights) => (*weights.get(symbol)?).into(),
        });
        if (total > self.most && !self.can_fall) || (total < self.least && !self.can_rise) {
            return None;
        }
        // Totals that can no longer leave the range are one state.
        Some(match (self.least, self.most) {
            (i128::MIN, i128::MAX) => 0,
            (least, i128::MAX) if !self.can_fall => total.min(least),
            (i128::MIN, most) if !self.can_rise => total.max(most),
            _ => total,
        })
    }
}

/// The symbols add up to a number within `bounds`, such as `144` or `10..=20`.
///
/// Symbols start at 0, so six numbers from 1 that add up to 150 are symbols that add up to 144.
pub fn sum(bounds: impl IntoBounds) -> ReadyMade {
    Total::of_naturals(Weights::Itself, bounds.into_bounds())
}

/// The weights of the symbols add up to a number in `range`, such as `100..=100` or `..0`.
///
/// Symbol `i` weighs `weights[i]`. A family that has more symbols than there are weights is
/// refused. There is a state for each total that a prefix can have, so count in the largest unit
/// that the weights allow.
pub fn weighted_sum(
    weights: impl IntoIterator<Item = i64>,
    range: impl RangeBounds<i64>,
) -> ReadyMade {
    let weights: Arc<[i64]> = weights.into_iter().collect();
    let end = |bound: Bound<&i64>, inwards: i128, open: i128| match bound {
        Bound::Included(&end) => end.into(),
        Bound::Excluded(&end) => i128::from(end) + inwards,
        Bound::Unbounded => open,
    };
    ReadyMade(Kind::Total(Total {
        least: end(range.start_bound(), 1, i128::MIN),
        most: end(range.end_bound(), -1, i128::MAX),
        can_rise: weights.iter().any(|&weight| weight > 0),
        can_fall: weights.iter().any(|&weight| weight < 0),
        weights: Weights::Given(weights),
    }))
}

/// These symbols, together, occur a number of times within `bounds`, such as `0` or `8..=12`.
pub fn occurs(symbols: impl IntoIterator<Item = usize>, bounds: impl IntoBounds) -> ReadyMade {
    Total::of_naturals(Weights::OneFor(Symbols::new(symbols)), bounds.into_bounds())
}

/// No symbol stands more than `longest` times in a row.
pub fn max_run(longest: usize) -> ReadyMade {
    ReadyMade(Kind::MaxRun(longest))
}

/// One of these symbols stands at `position`, so an object that is too short fails.
pub fn at(position: usize, symbols: impl IntoIterator<Item = usize>) -> ReadyMade {
    ReadyMade(Kind::At {
        position,
        symbols: Symbols::new(symbols),
        is_wanted: true,
    })
}

/// None of these symbols stands at `position`, so an object that is too short passes.
pub fn not_at(position: usize, symbols: impl IntoIterator<Item = usize>) -> ReadyMade {
    ReadyMade(Kind::At {
        position,
        symbols: Symbols::new(symbols),
        is_wanted: false,
    })
}

/// No `second` stands before the first `first`. An object without `first` has no `second`.
///
/// On permutations, one for each relation of a partial order gives its linear extensions.
pub fn before(first: usize, second: usize) -> ReadyMade {
    ReadyMade(Kind::Before(first, second))
}

/// The letters, run together, hold a match of `pattern`, as for grep: `^` and `$` tie it to the ends.
///
/// Symbol `i` is written as `letters[i]`. The syntax is that of the `regex` crate.
///
/// ```
/// use combgen_core::{constraint, prelude::*};
///
/// let starts_with_atg = constraint::matching("^ATG", "ACGT".chars())?;
/// assert_eq!(starts_with_atg.step(&starts_with_atg.start(), 0, 1), None);
/// # Ok::<(), combgen_core::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::Invalid`] if the pattern has a mistake, or its automaton would take more than 32 MiB.
#[cfg(feature = "regex")]
pub fn matching(
    pattern: &str,
    letters: impl IntoIterator<Item = impl core::fmt::Display>,
) -> Result<ReadyMade, Error> {
    Ok(ReadyMade(Kind::Regex(Arc::new(Matcher::new(
        pattern, letters, true,
    )?))))
}

/// The letters, run together, hold no match of `pattern`; see [`matching`].
///
/// # Errors
///
/// The same.
#[cfg(feature = "regex")]
pub fn not_matching(
    pattern: &str,
    letters: impl IntoIterator<Item = impl core::fmt::Display>,
) -> Result<ReadyMade, Error> {
    Ok(ReadyMade(Kind::Regex(Arc::new(Matcher::new(
        pattern, letters, false,
    )?))))
}

impl Constraint for ReadyMade {
    type State = ReadyMadeState;

    fn start(&self) -> ReadyMadeState {
        ReadyMadeState(match &self.0 {
            Kind::Total(_) | Kind::MaxRun(_) => 0,
            Kind::At { .. } | Kind::Before(..) => 1,
            #[cfg(feature = "regex")]
            Kind::Regex(matcher) => matcher.start(),
        })
    }

    fn step(
        &self,
        &ReadyMadeState(state): &ReadyMadeState,
        here: usize,
        symbol: usize,
    ) -> Option<ReadyMadeState> {
        let next = match &self.0 {
            Kind::Total(total) => total.step(state, symbol),
            Kind::MaxRun(longest) => {
                let continues = state as u64 == symbol as u64;
                let run = 1 + if continues { state >> 64 } else { 0 };
                (run <= *longest as i128).then_some(run << 64 | symbol as i128)
            }
            Kind::At { position, .. } if here != *position => Some(state),
            Kind::At {
                symbols, is_wanted, ..
            } => (symbols.contains(symbol) == *is_wanted).then_some(0),
            Kind::Before(first, _) if state == 0 || symbol == *first => Some(0),
            Kind::Before(_, second) => (symbol != *second).then_some(1),
            #[cfg(feature = "regex")]
            Kind::Regex(matcher) => matcher.step(state, symbol),
        };
        next.map(ReadyMadeState)
    }

    fn accepts(&self, &ReadyMadeState(state): &ReadyMadeState) -> bool {
        match &self.0 {
            Kind::Total(total) => (total.least..=total.most).contains(&state),
            Kind::At { is_wanted, .. } => state == 0 || !is_wanted,
            Kind::MaxRun(_) | Kind::Before(..) => true,
            #[cfg(feature = "regex")]
            Kind::Regex(matcher) => matcher.accepts(state),
        }
    }

    fn reads_position(&self) -> bool {
        matches!(self.0, Kind::At { .. })
    }

    fn check_symbols(&self, max_symbol: usize) -> Result<(), Error> {
        let (what, given) = match &self.0 {
            Kind::Total(Total {
                weights: Weights::Given(weights),
                ..
            }) => ("the number of weights", weights.len()),
            #[cfg(feature = "regex")]
            Kind::Regex(matcher) => ("the number of letters", matcher.letters()),
            _ => return Ok(()),
        };
        // A family with no symbol at all has the bound 0 too.
        if given > max_symbol || max_symbol == 0 {
            return Ok(());
        }
        let reason = format_args!("is too small for the symbols 0 to {max_symbol}; give one each");
        Err(Error::invalid(what, given, reason))
    }
}
