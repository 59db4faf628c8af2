//! Exact numbers, so that 0.1 and 0.2 add up to 0.3.
//!
//! A float that prints in few digits was most likely typed, and is the decimal that it prints as.
//! A longer one, such as 0.30000000000000004, was *computed*. It carries a rounding error, and the
//! number that its user means lies somewhere within that error.

use alloc::format;
use alloc::string::{String, ToString};
use core::cmp::Ordering;
use core::fmt;
use core::ops::{Add, Mul, Sub};
use core::str::FromStr;

use num_integer::Integer;

use crate::num_bigint::BigInt;

/// The most digits that a decimal may be written with.
const MAX_DIGITS: usize = 10_000;

/// How far an exponent may move the decimal point beyond the written digits. It is enough for any
/// 64-bit float, and keeps a short text such as `1e999999999` from filling the memory.
const MAX_SHIFT: usize = 400;

/// How far the digits of one type of float can be believed.
#[derive(Clone, Copy)]
struct Precision {
    /// A float that prints in at most so many digits is exact.
    typed_digits: usize,
    /// Whole numbers up to this size are exact too, since the type holds every one of them.
    whole_up_to: f64,
    /// Any other is off by at most one part in this many.
    parts: u64,
}

/// The error allows for some hundreds of roundings, or for a difference such as 100.1 - 100.
const DOUBLE: Precision = Precision {
    typed_digits: 15,
    whole_up_to: (1u64 << f64::MANTISSA_DIGITS) as f64,
    parts: 10_000_000_000_000,
};

/// A 32-bit float has no digits to spare, so the error allows for only a few roundings.
const SINGLE: Precision = Precision {
    typed_digits: 7,
    whole_up_to: (1u64 << f32::MANTISSA_DIGITS) as f64,
    parts: 4_000_000,
};

/// A decimal or a fraction, held exactly. Comparisons and arithmetic see only that value, and
/// ignore any rounding error that it carries.
#[derive(Clone, Debug)]
pub struct Number {
    numerator: BigInt,
    /// It is positive, and shares no factor with the numerator.
    denominator: BigInt,
    /// A computed number is off by at most one part in this many. An exact one has `None`.
    parts: Option<u64>,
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

    /// The number that a float stands for, or `None` unless it is finite.
    #[must_use]
    pub fn from_f64(float: f64) -> Option<Self> {
        Self::from_printed(&format!("{float:e}"), float, DOUBLE)
    }

    /// As [`from_f64`](Self::from_f64), for a float of 32 bits.
    #[must_use]
    pub fn from_f32(float: f32) -> Option<Self> {
        Self::from_printed(&format!("{float:e}"), float.into(), SINGLE)
    }

    /// `printed` is the shortest text that gives `float` again, in the form `1.25e-3`.
    fn from_printed(printed: &str, float: f64, precision: Precision) -> Option<Self> {
        let mut number: Self = printed.parse().ok()?;
        let (mantissa, _) = printed.split_once('e')?;
        let is_typed =
            mantissa.bytes().filter(u8::is_ascii_digit).count() <= precision.typed_digits;
        let is_whole = number.denominator == 1.into() && float.abs() <= precision.whole_up_to;
        number.parts = (!is_typed && !is_whole).then_some(precision.parts);
        Some(number)
    }

    pub(super) fn reduced(numerator: BigInt, denominator: BigInt) -> Self {
        if denominator == 1.into() {
            return numerator.into();
        }
        let common = denominator.gcd(&(&numerator % &denominator));
        Self {
            numerator: numerator / &common,
            denominator: denominator / common,
            parts: None,
        }
    }

    /// The numerator of the fraction in its lowest terms.
    #[must_use]
    pub fn numerator(&self) -> &BigInt {
        &self.numerator
    }

    /// The denominator of that fraction, which is positive.
    #[must_use]
    pub fn denominator(&self) -> &BigInt {
        &self.denominator
    }

    pub(super) fn is_negative(&self) -> bool {
        self.numerator < BigInt::ZERO
    }

    pub(super) fn is_computed(&self) -> bool {
        self.parts.is_some()
    }

    pub(super) fn abs(&self) -> Self {
        Self {
            numerator: self.numerator.magnitude().clone().into(),
            ..self.clone()
        }
    }

    /// How far it may be from the number that is meant.
    pub(super) fn error(&self) -> Self {
        match self.parts {
            Some(parts) => Self::reduced(self.abs().numerator, &self.denominator * parts),
            None => BigInt::ZERO.into(),
        }
    }

    /// The number times `scale`, rounded down.
    pub(super) fn floor(&self, scale: &Self) -> BigInt {
        (&self.numerator * &scale.numerator).div_floor(&(&self.denominator * &scale.denominator))
    }

    /// The number times `scale`, rounded up.
    pub(super) fn ceil(&self, scale: &Self) -> BigInt {
        let denominator = &self.denominator * &scale.denominator;
        Integer::div_ceil(&(&self.numerator * &scale.numerator), &denominator)
    }

    /// The whole number that is nearest to the number times `scale`.
    pub(super) fn round(&self, scale: &Self) -> BigInt {
        let denominator = &self.denominator * &scale.denominator;
        let twice: BigInt = &self.numerator * &scale.numerator * 2;
        (twice + &denominator).div_floor(&(denominator * 2))
    }
}

impl From<BigInt> for Number {
    fn from(whole: BigInt) -> Self {
        Self {
            numerator: whole,
            denominator: 1.into(),
            parts: None,
        }
    }
}

impl Add for &Number {
    type Output = Number;

    fn add(self, other: Self) -> Number {
        Number::reduced(
            &self.numerator * &other.denominator + &other.numerator * &self.denominator,
            &self.denominator * &other.denominator,
        )
    }
}

impl Sub for &Number {
    type Output = Number;

    fn sub(self, other: Self) -> Number {
        Number::reduced(
            &self.numerator * &other.denominator - &other.numerator * &self.denominator,
            &self.denominator * &other.denominator,
        )
    }
}

impl Mul for &Number {
    type Output = Number;

    fn mul(self, other: Self) -> Number {
        Number::reduced(
            &self.numerator * &other.numerator,
            &self.denominator * &other.denominator,
        )
    }
}

/// A plain decimal such as `-0.25`, or a fraction such as `1/3` if it has no such form.
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // A denominator that divides a power of ten has at least one bit for each decimal place.
        let places = (self.denominator.bits() - 1) as usize;
        let (shift, rest) = (BigInt::from(10).pow(places as u32)).div_rem(&self.denominator);
        if rest != BigInt::ZERO {
            return write!(f, "{}/{}", self.numerator, self.denominator);
        }
        let digits: String = (self.abs().numerator * shift).to_string();
        let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
        let (whole, fraction) = digits.split_at(digits.len() - places);
        let sign = if self.is_negative() { "-" } else { "" };
        match fraction.trim_end_matches('0') {
            "" => write!(f, "{sign}{whole}"),
            fraction => write!(f, "{sign}{whole}.{fraction}"),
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

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.numerator == other.numerator && self.denominator == other.denominator
    }
}

impl Eq for Number {}

#[cfg(test)]
mod tests {
    use alloc::string::ToString;

    use super::{Number, NumberError};

    #[test]
    fn a_float_is_exact_unless_it_prints_long() {
        let is_computed = |float: f64| Number::from_f64(float).map(|one| one.is_computed());
        assert_eq!(Number::from_f64(0.1), "0.1".parse().ok());
        assert_eq!(Number::from_f32(0.1), "0.1".parse().ok());
        assert_eq!(is_computed(0.123456789012345), Some(false));
        assert_eq!(is_computed(1234567890123456.0), Some(false));
        assert_eq!(is_computed(0.1 + 0.2), Some(true));
        assert_eq!(is_computed(f64::MIN_POSITIVE), Some(true));
        assert_eq!(is_computed(f64::NAN), None);
        assert_eq!(is_computed(f64::INFINITY), None);
    }

    #[test]
    fn a_number_prints_as_a_decimal_if_it_is_one() {
        for text in ["0", "1200", "-0.25", "0.001", "10.5", "-3"] {
            assert_eq!(text.parse::<Number>().unwrap().to_string(), text);
        }
        let sixth = Number::fraction((-1).into(), 6.into()).unwrap();
        assert_eq!(sixth.to_string(), "-1/6");
    }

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
