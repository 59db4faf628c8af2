//! Turns numbers into the whole numbers that the library adds.
//!
//! Exact numbers are multiplied by their common denominator, so 0.5 and 0.25 become 2 and 1. A
//! computed number is first replaced by the simplest fraction within its rounding error, which
//! turns 0.30000000000000004 into 3/10 and 0.3333333333333333 into 1/3. That keeps the whole
//! numbers small, and the library's tables with them. Where no such unit fits in 64 bits, the
//! numbers are rounded to the finest one that does.

use num_integer::Integer;

use super::{Number, Refusal};
use crate::num_bigint::BigInt;

/// With computed numbers, no total is larger than this. The rest of 64 bits is room for bounds.
const LARGEST_TOTAL: i64 = 1 << 62;

/// A unit stands out from chance if it is at least this many times a number's rounding error.
const CLEAR_MARGIN: u32 = 1 << 16;

/// The factor by which some numbers become whole.
#[derive(Clone, Debug)]
pub struct Scale(pub(super) Number);

pub(super) fn too_precise() -> Refusal {
    Refusal::TooLarge(
        "the numbers of a sum need more than 18 digits; round them, or choose a larger unit".into(),
    )
}

impl Scale {
    /// The scale for the `weights` of a sum, of which an object adds at most `most_terms`.
    ///
    /// Exact weights are never rounded unless a computed one is among them. They are refused if
    /// they have no common unit in which each fits in 64 bits.
    pub(super) fn for_sum<'a>(
        weights: impl Iterator<Item = &'a Number> + Clone,
        most_terms: usize,
    ) -> Result<Self, Refusal> {
        let Some(heaviest) = heaviest(weights.clone()) else {
            return Ok(Self(BigInt::from(1).into()));
        };
        if !weights.clone().any(Number::is_computed) {
            let most = Number::reduced(
                heaviest.denominator() * i64::MAX,
                heaviest.numerator().clone(),
            );
            return simplest(weights, &most).ok_or_else(too_precise);
        }
        let finest = finest(&heaviest, most_terms);
        Ok(simplest(weights, &finest).unwrap_or(Self(finest)))
    }

    /// The scale for the `numbers` of a score, of which an object adds at most `most_terms`.
    ///
    /// The user sees these totals. So computed numbers keep all the digits that fit, unless they
    /// are clearly simple fractions.
    pub fn for_score<'a>(
        numbers: impl Iterator<Item = &'a Number> + Clone,
        most_terms: usize,
    ) -> Result<Self, Refusal> {
        let scale = Self::for_sum(numbers.clone(), most_terms)?;
        let Some(computed) = heaviest(numbers.clone().filter(|one| one.is_computed())) else {
            return Ok(scale);
        };
        let margin = &scale.0 * &BigInt::from(CLEAR_MARGIN).into();
        if computed.error().floor(&margin) == BigInt::ZERO {
            return Ok(scale);
        }
        // A multiple of the first scale keeps whole whatever that one made whole.
        let finest = finest(&heaviest(numbers).unwrap_or(computed), most_terms);
        let inverse = Number::reduced(scale.0.denominator().clone(), scale.0.numerator().clone());
        let multiple = finest.floor(&inverse).max(1.into());
        Ok(Self(&scale.0 * &multiple.into()))
    }

    /// The whole number that stands for `number`, which is one of those that the scale is for.
    #[must_use]
    pub fn whole(&self, number: &Number) -> i64 {
        i64::try_from(number.round(&self.0)).unwrap_or(i64::MAX)
    }

    /// The number that a total of whole ones stands for.
    #[must_use]
    pub fn number(&self, total: impl Into<BigInt>) -> Number {
        let numerator = total.into() * self.0.denominator();
        Number::reduced(numerator, self.0.numerator().clone())
    }
}

/// The largest absolute value, unless all are 0.
fn heaviest<'a>(numbers: impl Iterator<Item = &'a Number> + Clone) -> Option<Number> {
    let heaviest = numbers.clone().min()?.abs().max(numbers.max()?.abs());
    (*heaviest.numerator() != BigInt::ZERO).then_some(heaviest)
}

/// The largest scale at which `most_terms` copies of `heaviest` still fit. It is a power of ten,
/// so that decimals stay exact as far as they can.
fn finest(heaviest: &Number, most_terms: usize) -> Number {
    let room = Number::reduced(
        heaviest.denominator() * LARGEST_TOTAL,
        heaviest.numerator() * most_terms.max(1),
    );
    let ten = Number::from(BigInt::from(10));
    let tenth = Number::reduced(1.into(), 10.into());
    let mut scale = Number::from(BigInt::from(1));
    while scale <= room {
        scale = &scale * &ten;
    }
    while scale > room {
        scale = &scale * &tenth;
    }
    scale
}

/// The error of a computed number is relative to its own size, unless the numbers have both signs.
/// One of them may then be a small difference of large ones, as the 0 of `arange(-1, 1, 0.1)` is,
/// which comes out as -2.2e-16. This gives the error that each of them then has.
pub(super) fn shared_error<'a>(
    numbers: impl Iterator<Item = &'a Number> + Clone,
) -> Option<Number> {
    let is_positive = |number: &Number| *number.numerator() > BigInt::ZERO;
    let has_both_signs =
        numbers.clone().any(Number::is_negative) && numbers.clone().any(is_positive);
    let computed = numbers.filter(|number| has_both_signs && number.is_computed());
    heaviest(computed).map(|heaviest| heaviest.error())
}

/// The error of `number`, where `shared` comes from [`shared_error`].
pub(super) fn error_of(number: &Number, shared: Option<&Number>) -> Number {
    match shared.filter(|_| number.is_computed()) {
        Some(shared) => shared.clone(),
        None => number.error(),
    }
}

/// A small scale at which each number is whole to within its error, if there is one up to `most`.
fn simplest<'a>(numbers: impl Iterator<Item = &'a Number> + Clone, most: &Number) -> Option<Scale> {
    let shared = shared_error(numbers.clone());
    let mut scale = BigInt::from(1);
    let fits = |scale: &BigInt| scale * most.denominator() <= *most.numerator();
    // The scale only grows, so there is no need to go on once it is too large.
    for exact in numbers.clone().filter(|number| !number.is_computed()) {
        if !scale.is_multiple_of(exact.denominator()) {
            scale = Some(scale.lcm(exact.denominator())).filter(fits)?;
        }
    }
    for computed in numbers.filter(|number| number.is_computed()) {
        let error = error_of(computed, shared.as_ref());
        scale = Some(&scale * missing_factor(computed, &error, &scale)).filter(fits)?;
    }
    fits(&scale).then(|| Scale(scale.into()))
}

/// The factor that `scale` lacks to make `number` whole, to within its `error`.
///
/// It is the denominator of the first convergent of the continued fraction of `number * scale`
/// that is near enough. Euclid's algorithm gives each convergent's distance as its remainder.
fn missing_factor(number: &Number, error: &Number, scale: &BigInt) -> BigInt {
    let denominator = number.denominator();
    let allowed = error.numerator() * scale * denominator;
    let mut remainders = [
        denominator.clone(),
        (number.numerator() * scale).mod_floor(denominator),
    ];
    let mut factors = [BigInt::ZERO, BigInt::from(1)];
    while &remainders[1] * error.denominator() > &allowed * &factors[1] {
        let ([earlier, last], [earlier_factor, last_factor]) = (remainders, factors);
        let (quotient, remainder) = earlier.div_rem(&last);
        let factor = earlier_factor + quotient * &last_factor;
        (remainders, factors) = ([last, remainder], [last_factor, factor]);
    }
    let [_, factor] = factors;
    factor
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::{Number, Scale};

    fn numbers(floats: &[f64]) -> Vec<Number> {
        floats
            .iter()
            .flat_map(|&one| Number::from_f64(one))
            .collect()
    }

    #[test]
    fn computed_numbers_become_the_simple_fractions_that_they_stand_for() {
        for (floats, expected) in [
            ([0.5, 0.25, -3.0], [2, 1, -12]),
            ([0.1 + 0.2, 0.1, 0.7 + 0.1], [3, 1, 8]),
            ([1.0 / 3.0, 1000.0, 1.0 / 7.0], [7, 21_000, 3]),
            ([-(0.1 + 0.2), f64::EPSILON, 0.5], [-3, 0, 5]),
        ] {
            let numbers = numbers(&floats);
            let scale = Scale::for_score(numbers.iter(), 3).unwrap();
            let wholes: Vec<i64> = numbers.iter().map(|one| scale.whole(one)).collect();
            assert_eq!(wholes, expected);
        }
    }

    #[test]
    fn a_score_keeps_the_digits_of_any_other_float() {
        let floats = [2f64.sqrt(), 3f64.sqrt(), 5f64.sqrt()];
        let numbers = numbers(&floats);
        let scale = Scale::for_score(numbers.iter(), 3).unwrap();
        for (number, float) in numbers.iter().zip(floats) {
            let again = scale.number(scale.whole(number));
            assert!(
                (&again - number).abs() < "1e-17".parse().unwrap(),
                "{float}"
            );
        }
    }
}
