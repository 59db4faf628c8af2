//! Approximate counts of any size.

use core::ops::{Add, Mul};

use num_bigint::BigUint;

/// A number that is not negative, as a float whose exponent cannot overflow. Counts of objects
/// soon pass the range of `f64`.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) struct Magnitude {
    exponent: i64,
    /// From 1 up to 2; or 0, with the least exponent.
    mantissa: f64,
}

/// 2 to the power of `exponent`, as near as `f64` has it.
fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent.clamp(-1023, 1024) + 1023) as u64) << 52)
}

impl Magnitude {
    pub(crate) const ZERO: Self = Self {
        exponent: i64::MIN / 4,
        mantissa: 0.0,
    };
    pub(crate) const ONE: Self = Self {
        exponent: 0,
        mantissa: 1.0,
    };

    /// `value` times 2 to the power of `exponent`.
    fn new(value: f64, exponent: i64) -> Self {
        if value < f64::MIN_POSITIVE {
            return Self::ZERO;
        }
        let own = (value.to_bits() >> 52) as i64 - 1023;
        Self {
            exponent: exponent + own,
            mantissa: value * power_of_two(-own),
        }
    }

    /// The bits that the number takes, with a margin for the errors of rounding.
    pub(crate) fn bits(self) -> u64 {
        u64::try_from(self.exponent + 1 + i64::from(self.mantissa > 1.99)).unwrap_or(0)
    }

    /// The number, or `most` if that is less.
    pub(crate) fn at_most(self, most: u64) -> u64 {
        (self.over(Self::ONE) as u64).min(most)
    }

    /// Its ratio to a number that is not 0.
    pub(crate) fn over(self, other: Self) -> f64 {
        self.mantissa / other.mantissa * power_of_two(self.exponent - other.exponent)
    }

    /// The nearest whole number.
    pub(crate) fn rounded(self) -> BigUint {
        let shift = (self.exponent - 52).max(0);
        BigUint::from((self.mantissa * power_of_two(self.exponent - shift) + 0.5) as u64) << shift
    }
}

impl Default for Magnitude {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<&BigUint> for Magnitude {
    fn from(number: &BigUint) -> Self {
        let shift = number.bits().saturating_sub(64);
        Self::new(
            u64::try_from(number >> shift).unwrap_or(0) as f64,
            shift as i64,
        )
    }
}

impl Add for Magnitude {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let exponent = self.exponent.max(other.exponent);
        let unit = Self {
            exponent,
            mantissa: 1.0,
        };
        Self::new(self.over(unit) + other.over(unit), exponent)
    }
}

impl Mul<f64> for Magnitude {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::new(self.mantissa * factor, self.exponent)
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigUint;

    use super::Magnitude;

    #[test]
    fn arithmetic_goes_on_past_the_range_of_a_float() {
        let huge = (0..2000).fold(Magnitude::ONE, |power, _| power + power);
        assert_eq!((huge * 3.0).rounded(), BigUint::from(3u8) << 2000);
        assert_eq!((huge.bits(), huge.at_most(7)), (2001, 7));
        assert_eq!(
            Magnitude::from(&(BigUint::from(1u8) << 1999)).over(huge),
            0.5
        );
        assert_eq!(
            (Magnitude::ZERO + Magnitude::ONE * 2.6).rounded(),
            3u8.into()
        );
        assert!(Magnitude::ZERO < Magnitude::ONE * 1e-9 && Magnitude::ONE < huge);
    }
}
