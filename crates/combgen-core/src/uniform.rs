//! Exactly uniform draws by rejection on `next_u64`.
//!
//! Seeded samples are public API, so the words that these functions consume never change.

use alloc::vec::Vec;

use num_bigint::BigUint;
use rand::Rng;

/// A uniform number below `bound`. A bound of 0 or 1 gives 0 and draws nothing.
pub fn below<R: Rng + ?Sized>(rng: &mut R, bound: u64) -> u64 {
    if bound <= 1 {
        return 0;
    }
    let mask = u64::MAX >> (bound - 1).leading_zeros();
    loop {
        let draw = rng.next_u64() & mask;
        if draw < bound {
            return draw;
        }
    }
}

/// [`below`] for a bound of any size. Words are drawn from the least significant up.
pub fn below_big<R: Rng + ?Sized>(rng: &mut R, bound: &BigUint) -> BigUint {
    if let Ok(small) = u64::try_from(bound) {
        return below(rng, small).into();
    }
    let bits = (bound - 1u8).bits();
    let words = bits.div_ceil(64);
    loop {
        let mut digits: Vec<u32> = Vec::with_capacity(2 * words as usize);
        for word in 1..=words {
            let spare = (64 * word).saturating_sub(bits);
            let draw = rng.next_u64() & (u64::MAX >> spare);
            digits.extend([draw as u32, (draw >> 32) as u32]);
        }
        let draw = BigUint::new(digits);
        if draw < *bound {
            return draw;
        }
    }
}

/// Whether `rank` lies among the next `count` objects. If not, it is made to count from their end.
pub fn falls_within(rank: &mut BigUint, count: &BigUint) -> bool {
    let holds = *rank < *count;
    if !holds {
        *rank -= count;
    }
    holds
}
