//! The functions that make the ready-made constraints.

use alloc::sync::Arc;
use core::ops::{Bound, RangeBounds};

use super::ReadyMade;
use crate::IntoBounds;
use crate::engine::{Opaque, Steps, Symbols, Test, Total, Weights, sorted_pairs};
#[cfg(feature = "regex")]
use crate::{Error, engine::Matcher};

/// A total of natural numbers within `bounds`.
fn natural_total(weights: Weights, bounds: impl IntoBounds) -> Total {
    let bounds = bounds.into_bounds();
    let most = if bounds.max == usize::MAX {
        i128::MAX
    } else {
        bounds.max as i128
    };
    Total {
        weights,
        least: bounds.min as i128,
        most,
    }
}

/// A total of these weights within `range`.
fn weighted_total(weights: impl IntoIterator<Item = i64>, range: impl RangeBounds<i64>) -> Total {
    let end = |bound: Bound<&i64>, inwards: i128, open: i128| match bound {
        Bound::Included(&end) => end.into(),
        Bound::Excluded(&end) => i128::from(end) + inwards,
        Bound::Unbounded => open,
    };
    Total {
        weights: Weights::Given(weights.into_iter().collect()),
        least: end(range.start_bound(), 1, i128::MIN),
        most: end(range.end_bound(), -1, i128::MAX),
    }
}

/// The symbols add up to a number within `bounds`, such as `144` or `10..=20`.
///
/// Symbols start at 0, so six numbers from 1 that add up to 150 are symbols that add up to 144.
pub fn sum(bounds: impl IntoBounds) -> ReadyMade {
    ReadyMade::new(Test::Total(natural_total(Weights::Itself, bounds)))
}

/// The weights of the symbols add up to a number in `range`, such as `100..=100` or `..0`.
///
/// Symbol `i` weighs `weights[i]`. A family that has more symbols than there are weights is
/// refused.
pub fn weighted_sum(
    weights: impl IntoIterator<Item = i64>,
    range: impl RangeBounds<i64>,
) -> ReadyMade {
    ReadyMade::new(Test::Total(weighted_total(weights, range)))
}

/// These symbols, together, occur a number of times within `bounds`, such as `0` or `8..=12`.
pub fn occurs(symbols: impl IntoIterator<Item = usize>, bounds: impl IntoBounds) -> ReadyMade {
    ReadyMade::new(Test::Total(natural_total(
        Weights::OneFor(Symbols::new(symbols)),
        bounds,
    )))
}

/// No symbol stands more than `longest` times in a row.
pub fn max_run(longest: usize) -> ReadyMade {
    ReadyMade::new(Test::MaxRun(longest))
}

/// At least `gap` other symbols stand between any two equal ones.
pub fn min_gap(gap: usize) -> ReadyMade {
    ReadyMade::new(Test::MinGap { gap, among: None })
}

/// At least `gap` other symbols stand between any two of these, whether they are equal or not.
pub fn min_gap_among(symbols: impl IntoIterator<Item = usize>, gap: usize) -> ReadyMade {
    ReadyMade::new(Test::MinGap {
        gap,
        among: Some(Symbols::new(symbols)),
    })
}

/// The two symbols of a pair never stand side by side, in either order.
pub fn not_adjacent(pairs: impl IntoIterator<Item = (usize, usize)>) -> ReadyMade {
    not_followed_by(pairs.into_iter().flat_map(|(a, b)| [(a, b), (b, a)]))
}

/// The second symbol of a pair never stands right after the first.
pub fn not_followed_by(pairs: impl IntoIterator<Item = (usize, usize)>) -> ReadyMade {
    ReadyMade::new(Test::NotFollowed(sorted_pairs(pairs.into_iter())))
}

/// One of these symbols stands at `position`, so an object that is too short fails.
pub fn at(position: usize, symbols: impl IntoIterator<Item = usize>) -> ReadyMade {
    ReadyMade::new(Test::At {
        position,
        symbols: Symbols::new(symbols),
        is_wanted: true,
    })
}

/// None of these symbols stands at `position`, so an object that is too short passes.
pub fn not_at(position: usize, symbols: impl IntoIterator<Item = usize>) -> ReadyMade {
    ReadyMade::new(Test::At {
        position,
        symbols: Symbols::new(symbols),
        is_wanted: false,
    })
}

/// No `second` stands before the first `first`. An object without `first` has no `second`.
///
/// On permutations, one for each relation of a partial order gives its linear extensions.
pub fn before(first: usize, second: usize) -> ReadyMade {
    ReadyMade::new(Test::Before(first, second))
}

/// In a set partition, these elements are in one block. A selection, such as a combination or a
/// subset, has all of them or none. Any other family refuses it.
pub fn together(group: impl IntoIterator<Item = usize>) -> ReadyMade {
    ReadyMade::new(Test::Together(Symbols::new(group)))
}

/// In a set partition, no two of these elements are in one block. A selection has at most one of
/// them. Any other family refuses it.
pub fn apart(group: impl IntoIterator<Item = usize>) -> ReadyMade {
    ReadyMade::new(Test::Apart(Symbols::new(group)))
}

/// In every block of a set partition, the weights of the elements add up to a number in `range`.
/// Element `i` weighs `weights[i]`.
pub fn block_sum(
    weights: impl IntoIterator<Item = i64>,
    range: impl RangeBounds<i64>,
) -> ReadyMade {
    ReadyMade::new(Test::BlockTotal(weighted_total(weights, range)))
}

/// Every block of a set partition has a number of these elements within `bounds`.
pub fn block_occurs(
    elements: impl IntoIterator<Item = usize>,
    bounds: impl IntoBounds,
) -> ReadyMade {
    ReadyMade::new(Test::BlockTotal(natural_total(
        Weights::OneFor(Symbols::new(elements)),
        bounds,
    )))
}

/// Every prefix that is not empty passes `test`, so a search skips all that start with one that
/// fails. No two prefixes share a state, so the objects are counted by walking through them.
///
/// ```
/// use combgen_core::{constraint, prelude::*, tree};
///
/// let is_safe = |columns: &[usize]| {
///     let (last, earlier) = columns.split_last().unwrap();
///     (1..).zip(earlier.iter().rev()).all(|(rows, column)| ![0, rows].contains(&column.abs_diff(*last)))
/// };
/// let queens = tree::from_choices(8, |_| 0..8)?.max_choice(7).subject_to(constraint::from_prefix(is_safe))?;
/// assert_eq!(queens.count()?, BigUint::from(92u8));
/// # Ok::<(), combgen_core::Error>(())
/// ```
pub fn from_prefix(test: impl Fn(&[usize]) -> bool + Send + Sync + 'static) -> ReadyMade {
    ReadyMade::new(Test::Prefixes(Opaque(Arc::new(test))))
}

/// The whole object passes `test`. It is asked only about objects that meet the other constraints.
pub fn from_object(test: impl Fn(&[usize]) -> bool + Send + Sync + 'static) -> ReadyMade {
    ReadyMade::new(Test::Whole(Opaque(Arc::new(test))))
}

/// An automaton that numbers its own states accepts the object.
#[doc(hidden)]
pub fn from_steps(steps: Arc<dyn Steps>) -> ReadyMade {
    ReadyMade::new(Test::Steps(Opaque(steps)))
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
    Ok(ReadyMade::new(Test::Regex(Arc::new(Matcher::new(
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
    Ok(ReadyMade::new(Test::Regex(Arc::new(Matcher::new(
        pattern, letters, false,
    )?))))
}
