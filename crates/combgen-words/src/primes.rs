//! Trial division, for lengths and for the orders of shift registers.

use alloc::vec::Vec;

/// The distinct primes that divide `number`, in increasing order.
pub(crate) fn prime_factors(number: usize) -> Vec<usize> {
    let mut primes: Vec<u64> = Vec::new();
    extend_with_factors(&mut primes, number as u64, 1);
    primes.into_iter().map(|prime| prime as usize).collect()
}

/// The distinct primes that divide `base^exponent - 1`, which fits in a `u64`.
pub(crate) fn prime_factors_of_power_less_one(base: u64, exponent: u32) -> Vec<u64> {
    let mut primes: Vec<u64> = Vec::new();
    // A prime that first divides base^order - 1 is 1 modulo the order, so few need trying.
    for order in (1..=exponent).filter(|&order| exponent.is_multiple_of(order)) {
        let number = (u128::from(base).pow(order) - 1) as u64;
        extend_with_factors(&mut primes, number, order.into());
    }
    primes
}

/// Adds the primes of `number` that are not yet in `primes`, all of which are 1 modulo `stride`.
fn extend_with_factors(primes: &mut Vec<u64>, number: u64, stride: u64) {
    let without = |mut number: u64, &prime: &u64| {
        while number.is_multiple_of(prime) {
            number /= prime;
        }
        number
    };
    let mut number = primes.iter().fold(number, without);
    let mut divisor = 1 + stride;
    while divisor <= number / divisor {
        if number.is_multiple_of(divisor) {
            primes.push(divisor);
            number = without(number, &divisor);
        }
        divisor += stride;
    }
    primes.extend((number > 1).then_some(number));
}
