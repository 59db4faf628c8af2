use alloc::vec::Vec;

use num_bigint::BigUint;
use num_integer::Integer;
use rand::Rng;

use super::Ranking;
use crate::{Error, limits, uniform};

/// Up to this many digits, one at a time is as fast as halving.
const FEW: usize = 32;

/// The product of `factors`, refused if computing it and writing it in decimal is past the budget.
pub fn product(what: &'static str, factors: &[usize]) -> Result<BigUint, Error> {
    let bits: u64 = factors.iter().map(|&factor| limits::bits(factor)).sum();
    limits::check_bits(what, bits)?;
    Ok(multiply(factors))
}

fn multiply(factors: &[usize]) -> BigUint {
    if factors.len() <= FEW {
        return factors.iter().product();
    }
    let (high, low) = factors.split_at(factors.len() / 2);
    multiply(high) * multiply(low)
}

/// The ranking of a tree whose nodes of one depth have equally many children: a path is a
/// number in mixed radix, its first digit the most significant. It needs no table.
#[derive(Clone, Debug)]
pub struct MixedRadix {
    radices: Vec<usize>,
    count: BigUint,
}

impl MixedRadix {
    /// The paths whose digit `i` is below `radices[i]`.
    pub fn new(radices: Vec<usize>) -> Result<Self, Error> {
        let count = product("ranking", &radices)?;
        Ok(Self { radices, count })
    }
}

/// The value of `digits`, and the product of their radices.
fn value(digits: &[usize], radices: &[usize]) -> (BigUint, BigUint) {
    if digits.len() <= FEW {
        let pairs = digits.iter().zip(radices);
        return (
            pairs.fold(BigUint::ZERO, |value, (&digit, &radix)| {
                value * radix + digit
            }),
            multiply(radices),
        );
    }
    let half = digits.len() / 2;
    let (high, high_count) = value(&digits[..half], &radices[..half]);
    let (low, low_count) = value(&digits[half..], &radices[half..]);
    (high * &low_count + low, high_count * low_count)
}

fn write_digits(mut value: BigUint, radices: &[usize], digits: &mut [usize]) {
    if digits.len() <= FEW {
        for (digit, &radix) in digits.iter_mut().zip(radices).rev() {
            *digit = usize::try_from(&value % radix).unwrap_or(0);
            value /= radix;
        }
        return;
    }
    let half = digits.len() / 2;
    let (high, low) = value.div_rem(&multiply(&radices[half..]));
    write_digits(high, &radices[..half], &mut digits[..half]);
    write_digits(low, &radices[half..], &mut digits[half..]);
}

impl Ranking for MixedRadix {
    fn count(&self) -> &BigUint {
        &self.count
    }

    fn rank(&self, digits: &[usize]) -> Result<BigUint, Error> {
        Ok(value(digits, &self.radices).0)
    }

    fn unrank(&self, rank: BigUint) -> Result<Vec<usize>, Error> {
        let mut digits = alloc::vec![0; self.radices.len()];
        write_digits(rank, &self.radices, &mut digits);
        Ok(digits)
    }

    fn sample(&self, rng: &mut dyn Rng) -> Result<Vec<usize>, Error> {
        Ok(self
            .radices
            .iter()
            .map(|&radix| uniform::below(rng, radix as u64) as usize)
            .collect())
    }
}
