use alloc::string::ToString;
use core::fmt;
use core::ops::{Range, RangeFrom, RangeFull, RangeInclusive, RangeTo, RangeToInclusive};

use crate::Error;

/// The integers from `min` to `max`, both included; empty if `min > max`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Bounds {
    /// The least value.
    pub min: usize,
    /// The greatest value; `usize::MAX` stands for no upper end.
    pub max: usize,
}

impl Bounds {
    /// Every value.
    pub const ANY: Self = Self::new(0, usize::MAX);
    /// No value.
    pub const NONE: Self = Self::new(1, 0);

    /// `min..=max`.
    #[must_use]
    pub const fn new(min: usize, max: usize) -> Self {
        Self { min, max }
    }

    /// Whether no value lies within.
    #[must_use]
    pub const fn is_empty(self) -> bool {
        self.min > self.max
    }

    /// Whether `value` lies within.
    #[must_use]
    pub const fn contains(self, value: usize) -> bool {
        self.min <= value && value <= self.max
    }

    /// The values that lie within both.
    #[must_use]
    pub fn and(self, other: impl IntoBounds) -> Self {
        let other = other.into_bounds();
        Self::new(self.min.max(other.min), self.max.min(other.max))
    }

    /// Refuses an object whose measure, named by `what`, lies outside.
    pub fn check(self, what: &'static str, found: usize) -> Result<(), Error> {
        if self.contains(found) {
            return Ok(());
        }
        Err(Error::WrongMeasure {
            what,
            found,
            expected: self.to_string(),
        })
    }
}

impl fmt::Display for Bounds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.min, self.max) {
            (min, max) if min > max => f.write_str("in an empty range"),
            (min, max) if min == max => write!(f, "{min}"),
            (min, usize::MAX) => write!(f, "at least {min}"),
            (0, max) => write!(f, "at most {max}"),
            (min, max) => write!(f, "from {min} to {max}"),
        }
    }
}

mod sealed {
    pub trait Sealed {}
}

/// A bound on a number: one value, as in `3`, or any range, as in `1..=4` or `2..`.
///
/// An empty range gives an empty family. The trait is sealed.
pub trait IntoBounds: sealed::Sealed {
    /// Whether the lower end is written, as it is not in `..=5`.
    #[doc(hidden)]
    const HAS_START: bool;

    #[doc(hidden)]
    fn into_bounds(self) -> Bounds;
}

fn before(start: usize, end: usize) -> Bounds {
    end.checked_sub(1)
        .map_or(Bounds::NONE, |max| Bounds::new(start, max))
}

macro_rules! bounds {
    ($($source:ty, $has_start:literal: $value:pat => $bounds:expr;)*) => {$(
        impl sealed::Sealed for $source {}
        impl IntoBounds for $source {
            const HAS_START: bool = $has_start;

            fn into_bounds(self) -> Bounds {
                let $value = self;
                $bounds
            }
        }
    )*};
}

bounds! {
    usize, true: value => Bounds::new(value, value);
    Range<usize>, true: range => before(range.start, range.end);
    RangeTo<usize>, false: range => before(0, range.end);
    RangeInclusive<usize>, true: range => Bounds::new(*range.start(), *range.end());
    RangeToInclusive<usize>, false: range => Bounds::new(0, range.end);
    RangeFrom<usize>, true: range => Bounds::new(range.start, usize::MAX);
    RangeFull, false: _ => Bounds::ANY;
    Bounds, true: bounds => bounds;
}
