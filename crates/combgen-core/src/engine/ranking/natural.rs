use core::fmt::Debug;
use core::hint::select_unpredictable;
use core::ops::{AddAssign, SubAssign};

use num_bigint::BigUint;
use num_integer::Integer;

/// A type that counts are kept in: `u64`, `u128` or `BigUint`. The caller has picked one that
/// holds the family's count, and so every number of objects within it.
pub trait Natural:
    Clone
    + Ord
    + Debug
    + Send
    + Sync
    + From<u64>
    + Into<BigUint>
    + for<'a> AddAssign<&'a Self>
    + for<'a> SubAssign<&'a Self>
    + 'static
{
    /// Zero.
    const ZERO: Self;

    /// Whether this is a machine word.
    const IS_WORD: bool;

    /// Zero, to lend.
    fn zero() -> &'static Self;

    /// `number`, or the largest value if that is too large.
    fn saturating(number: BigUint) -> Self;

    /// `word`, which the caller knows to fit.
    fn from_word(word: u128) -> Self;

    /// The same number, if it fits.
    fn to_word(&self) -> Option<u128>;

    /// The sum, if it fits.
    fn checked_sum(&self, other: &Self) -> Option<Self>;

    /// The product with a small number.
    #[must_use]
    fn times(&self, factor: usize) -> Self;

    /// Adds a product. A word saturates, which harms no result that fits: a term that is too large
    /// can only be multiplied by 0.
    fn add_product(&mut self, first: &Self, second: &Self);

    /// `self * numerator / denominator`, which is whole. Only the result needs to fit.
    #[must_use]
    fn scaled(&self, numerator: usize, denominator: usize) -> Self;

    /// Takes as many times `unit` as it holds, and returns how many that was.
    fn take_multiples(&mut self, unit: &Self) -> usize;

    /// The same if it holds `unit` fewer than `most` times. Otherwise it takes that many, and gives `None`.
    #[inline]
    fn take_fewer_than(&mut self, unit: &Self, most: usize) -> Option<usize> {
        self.falls_within(&unit.times(most))
            .then(|| self.take_multiples(unit))
    }

    /// The product with 2 to the power of `exponent`.
    #[must_use]
    fn times_power_of_two(self, exponent: usize) -> Self;

    /// The bytes that it takes, on the heap too.
    fn bytes(&self) -> u64;

    /// Whether this rank lies among the next `count` objects. If not, it is made to count from
    /// their end.
    #[inline]
    fn falls_within(&mut self, count: &Self) -> bool {
        let holds = *self < *count;
        if !holds {
            *self -= count;
        }
        holds
    }
}

macro_rules! words {
    ($($word:ty)*) => {$(
        impl Natural for $word {
            const ZERO: Self = 0;
            const IS_WORD: bool = true;

            #[inline]
            fn zero() -> &'static Self {
                &0
            }

            fn saturating(number: BigUint) -> Self {
                number.try_into().unwrap_or(Self::MAX)
            }

            #[inline]
            fn from_word(word: u128) -> Self {
                word as Self
            }

            #[inline]
            fn to_word(&self) -> Option<u128> {
                Some(*self as u128)
            }

            #[inline]
            fn checked_sum(&self, other: &Self) -> Option<Self> {
                self.checked_add(*other)
            }

            #[inline]
            fn times(&self, factor: usize) -> Self {
                self * factor as Self
            }

            #[inline]
            fn add_product(&mut self, first: &Self, second: &Self) {
                *self = self.saturating_add(first.saturating_mul(*second));
            }

            #[inline]
            fn scaled(&self, numerator: usize, denominator: usize) -> Self {
                let (numerator, denominator) = (numerator as Self, denominator as Self);
                match self.checked_mul(numerator) {
                    Some(product) => product / denominator,
                    None => {
                        self / denominator * numerator
                            + self % denominator * numerator / denominator
                    }
                }
            }

            #[inline]
            fn take_multiples(&mut self, unit: &Self) -> usize {
                let multiples = *self / unit;
                *self %= unit;
                multiples as usize
            }

            /// Without a branch, which would go either way by chance. Whether it gives `None` is known
            /// long before the division ends, so the caller can go on meanwhile.
            #[inline(always)]
            fn take_fewer_than(&mut self, unit: &Self, most: usize) -> Option<usize> {
                let (all, divisor) = (unit.times(most), *unit | Self::from(*unit == 0));
                let (is_fewer, multiples) = (*self < all, *self / divisor);
                *self = select_unpredictable(is_fewer, *self % divisor, self.wrapping_sub(all));
                is_fewer.then_some(multiples as usize)
            }

            #[inline]
            fn times_power_of_two(self, exponent: usize) -> Self {
                self << exponent
            }

            fn bytes(&self) -> u64 {
                size_of::<Self>() as u64
            }
        }
    )*};
}

words!(u64 u128);

impl Natural for BigUint {
    const ZERO: Self = Self::ZERO;
    const IS_WORD: bool = false;

    fn zero() -> &'static Self {
        &Self::ZERO
    }

    fn saturating(number: BigUint) -> Self {
        number
    }

    fn from_word(word: u128) -> Self {
        word.into()
    }

    fn to_word(&self) -> Option<u128> {
        self.try_into().ok()
    }

    fn checked_sum(&self, other: &Self) -> Option<Self> {
        Some(self + other)
    }

    fn times(&self, factor: usize) -> Self {
        self * factor
    }

    fn add_product(&mut self, first: &Self, second: &Self) {
        *self += first * second;
    }

    fn scaled(&self, numerator: usize, denominator: usize) -> Self {
        self * numerator / denominator
    }

    fn take_multiples(&mut self, unit: &Self) -> usize {
        let (multiples, rest) = self.div_rem(unit);
        *self = rest;
        multiples.try_into().unwrap_or(usize::MAX)
    }

    fn times_power_of_two(self, exponent: usize) -> Self {
        self << exponent
    }

    fn bytes(&self) -> u64 {
        crate::limits::Cost::default().plus(1, self.bits()).bytes()
    }
}

#[cfg(test)]
mod tests {
    use super::Natural;

    #[test]
    fn scaling_passes_through_a_product_that_does_not_fit() {
        // C(67, 33) from C(66, 32); the product with 67 is above 2^64.
        assert_eq!(
            7_007_092_303_604_022_630u64.scaled(67, 33),
            14_226_520_737_620_288_370
        );
    }
}
