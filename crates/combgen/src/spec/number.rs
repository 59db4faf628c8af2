//! Exact numbers, so that 0.1 and 0.2 add up to 0.3.

use alloc::format;
use core::cmp::Ordering;
use core::str::FromStr;

use num_integer::Integer;

use crate::num_bigint::BigInt;

/// The most digits that a decimal may be written with.
const MAX_DIGITS: usize = 10_000;

/// How far an exponent may move the decimal point beyond the written digits. It is enough for any
/// 64-bit float, and keeps a short text such as `1e999999999` from filling the memory.
const MAX_SHIFT: usize = 400;

/// A decimal or a fraction, held exactly.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Number {
    numerator: BigInt,
    /// It is positive, and shares no factor with the numerator.
    denominator: BigInt,
}

/// Why a text gives no [`Number`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NumberError {
    /// It is not written like `12`, `-0.5` or `1.2e-3`.
    Malformed,
    /// It has too many digits, or too large an exponent.
    TooLong,
}

impl Number {
    /// The fraction, or `None` unless its denominator is positive.
    #[must_use]
    pub fn fraction(numerator: BigInt, denominator: BigInt) -> Option<Self> {
        (denominator > BigInt::ZERO).then(|| Self::reduced(numerator, denominator))
    }

    fn reduced(numerator: BigInt, denominator: BigInt) -> Self {
        let common = denominator.gcd(&(&numerator % &denominator));
        Self {
            numerator: numerator / &common,
            denominator: denominator / common,
        }
    }

    pub(super) fn is_zero(&self) -> bool {
        self.numerator == BigInt::ZERO
    }

    pub(super) fn denominator(&self) -> &BigInt {
        &self.denominator
    }

    /// The number times `scale`, rounded down.
    pub(super) fn floor(&self, scale: &BigInt) -> BigInt {
        (&self.numerator * scale).div_floor(&self.denominator)
    }

    /// The number times `scale`, rounded up.
    pub(super) fn ceil(&self, scale: &BigInt) -> BigInt {
        Integer::div_ceil(&(&self.numerator * scale), &self.denominator)
    }
}

impl From<BigInt> for Number {
    fn from(whole: BigInt) -> Self {
        Self {
            numerator: whole,
            denominator: 1.into(),
        }
    }
}

impl FromStr for Number {
    type Err = NumberError;

    fn from_str(text: &str) -> Result<Self, NumberError> {
        let text = text.trim();
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, fraction) = unsigned(mantissa)
            .split_once('.')
            .unwrap_or((unsigned(mantissa), ""));
        let written = format!("{whole}{fraction}");
        if !is_digits(&written) || !is_digits(unsigned(exponent)) {
            return Err(NumberError::Malformed);
        }
        let without_trailing_zeros = written.trim_end_matches('0');
        let digits = without_trailing_zeros.trim_start_matches('0');
        if digits.is_empty() {
            return Ok(BigInt::ZERO.into());
        }
        // The number is `digits` times ten to this power.
        let power = exponent.parse::<i32>().map_err(|_| NumberError::TooLong)?;
        let power = i64::from(power) + whole.len() as i64 - without_trailing_zeros.len() as i64;
        let farthest = written.len().min(MAX_DIGITS) + MAX_SHIFT;
        if digits.len() > MAX_DIGITS || power.unsigned_abs() > farthest as u64 {
            return Err(NumberError::TooLong);
        }
        let size: BigInt = digits.parse().map_err(|_| NumberError::Malformed)?;
        let signed = if text.starts_with('-') { -size } else { size };
        let shift = BigInt::from(10).pow(power.unsigned_abs() as u32);
        Ok(match power < 0 {
            true => Self::reduced(signed, shift),
            false => (signed * shift).into(),
        })
    }
}

fn unsigned(text: &str) -> &str {
    text.strip_prefix(['-', '+']).unwrap_or(text)
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

impl Ord for Number {
    fn cmp(&self, other: &Self) -> Ordering {
        (&self.numerator * &other.denominator).cmp(&(&other.numerator * &self.denominator))
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[cfg(test)]
mod tests {
    use super::{Number, NumberError};

    #[test]
    fn a_decimal_is_the_fraction_that_it_spells() {
        for (text, numerator, denominator) in [
            ("12", 12, 1),
            ("1200", 1200, 1),
            ("-0.50", -1, 2),
            (" +.25 ", 1, 4),
            ("5.", 5, 1),
            ("010.010", 1001, 100),
            ("1.2E+03", 1200, 1),
            ("-120e-4", -3, 250),
            ("0e999999999999", 0, 1),
        ] {
            let expected = Number::fraction(numerator.into(), denominator.into());
            assert_eq!(text.parse().ok(), expected, "{text}");
        }
    }

    #[test]
    fn any_other_text_is_refused() {
        for text in [
            "", ".", "-", "--1", "1.2.3", "1,5", "1_0", "e5", "1e", "1e1.5", "inf",
        ] {
            assert_eq!(
                text.parse::<Number>(),
                Err(NumberError::Malformed),
                "{text}"
            );
        }
        for text in ["1e402", "1e-402", "1e99999999999", &"1".repeat(10_001)] {
            assert_eq!(text.parse::<Number>(), Err(NumberError::TooLong));
        }
    }
}
