//! The types that scores are added in.

use core::ops::{Add, Sub};

/// `i32`, `i64` or `i128`. The caller has picked one in which every score is far from both ends.
pub(crate) trait Amount:
    Copy + Ord + Add<Output = Self> + Sub<Output = Self> + Into<i128> + Send + Sync
{
    const ZERO: Self;

    /// Stands for no score at all. It stays below every score when a score is added to it.
    const NONE: Self;

    /// The largest size of a score.
    const LARGEST: i128;

    /// A number that the caller knows to fit.
    fn narrowed(wide: i128) -> Self;

    /// Whether it is a score, and not [`NONE`](Self::NONE) with scores added.
    #[inline]
    fn is_some(self) -> bool {
        self.into() >= -Self::LARGEST
    }
}

impl Amount for i32 {
    const ZERO: Self = 0;
    const NONE: Self = Self::MIN / 2;
    const LARGEST: i128 = 1 << 28;

    #[inline]
    fn narrowed(wide: i128) -> Self {
        wide as Self
    }
}

impl Amount for i64 {
    const ZERO: Self = 0;
    const NONE: Self = Self::MIN / 2;
    const LARGEST: i128 = 1 << 60;

    #[inline]
    fn narrowed(wide: i128) -> Self {
        wide as Self
    }
}

impl Amount for i128 {
    const ZERO: Self = 0;
    const NONE: Self = Self::MIN / 2;
    const LARGEST: i128 = 1 << 124;

    #[inline]
    fn narrowed(wide: i128) -> Self {
        wide
    }
}
