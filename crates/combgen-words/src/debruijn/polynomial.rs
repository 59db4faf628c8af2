//! Primitive polynomials over the integers modulo a prime.

use alloc::string::String;
use alloc::{format, vec, vec::Vec};

use crate::primes::prime_factors_of_power_less_one;

/// The field that a primitive polynomial of one degree would define.
pub(super) struct Field {
    prime: u32,
    /// The number of its non-zero elements, and the primes that divide that.
    order: u64,
    factors: Vec<u64>,
}

impl Field {
    /// `prime^degree` is at most 2^64.
    pub(super) fn new(degree: usize, prime: usize) -> Self {
        Self {
            prime: prime as u32,
            order: ((prime as u128).pow(degree as u32) - 1) as u64,
            factors: prime_factors_of_power_less_one(prime as u64, degree as u32),
        }
    }

    pub(super) fn order(&self) -> u64 {
        self.order
    }

    /// Whether the powers of x run through all non-zero remainders of `monic`.
    pub(super) fn is_primitive(&self, monic: &[u8]) -> bool {
        let is_one = |exponent: u64| {
            let power = power_of_x(exponent, monic, self.prime);
            power[0] == 1 && power[1..].iter().all(|&coefficient| coefficient == 0)
        };
        is_one(self.order)
            && !self
                .factors
                .iter()
                .any(|factor| is_one(self.order / factor))
    }
}

/// The remainder of `x^exponent` by `monic`.
pub(super) fn power_of_x(exponent: u64, monic: &[u8], prime: u32) -> Vec<u32> {
    let degree = monic.len() - 1;
    let mut power: Vec<u32> = vec![1];
    for bit in (0..=exponent.max(1).ilog2()).rev() {
        let shift = (exponent >> bit & 1) as usize;
        let mut square: Vec<u32> = vec![0; 2 * degree];
        for (place, &left) in power.iter().enumerate() {
            for (sum, &right) in square[place + shift..].iter_mut().zip(&power) {
                *sum += left * right;
            }
        }
        for top in (degree..2 * degree).rev() {
            let multiple = prime - square[top] % prime;
            for (sum, &coefficient) in square[top - degree..].iter_mut().zip(monic) {
                *sum += multiple * u32::from(coefficient);
            }
        }
        power = square[..degree].iter().map(|sum| sum % prime).collect();
    }
    power
}

/// The coefficients, constant first, as in `x^4 + 2x + 1`.
pub(super) fn display(coefficients: &[u8]) -> String {
    let terms = coefficients
        .iter()
        .enumerate()
        .rev()
        .filter(|(_, coefficient)| **coefficient > 0);
    let term = |(power, &coefficient): (usize, &u8)| match (power, coefficient) {
        (0, _) => format!("{coefficient}"),
        (1, 1) => "x".into(),
        (1, _) => format!("{coefficient}x"),
        (_, 1) => format!("x^{power}"),
        _ => format!("{coefficient}x^{power}"),
    };
    let terms: Vec<String> = terms.map(term).collect();
    if terms.is_empty() {
        "0".into()
    } else {
        terms.join(" + ")
    }
}
