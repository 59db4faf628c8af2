//! Exactly uniform draws by rejection on `next_u64`.
//!
//! Seeded samples are public API, so the words that these functions consume never change.

use alloc::vec::Vec;
use core::hint::select_unpredictable;

use num_bigint::BigUint;
use rand::Rng;

/// A uniform number below `bound`. A bound of 0 or 1 gives 0 and draws nothing.
#[inline]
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

/// [`below_big`] for a bound that fits in two words.
#[inline]
pub fn below_wide<R: Rng + ?Sized>(rng: &mut R, bound: u128) -> u128 {
    if let Ok(small) = u64::try_from(bound) {
        return below(rng, small).into();
    }
    let mask = u128::MAX >> (bound - 1).leading_zeros();
    loop {
        let low = u128::from(rng.next_u64());
        // A bound of exactly 2^64 takes one word.
        let high = if mask >> 64 > 0 { rng.next_u64() } else { 0 };
        let draw = (u128::from(high) << 64 | low) & mask;
        if draw < bound {
            return draw;
        }
    }
}

/// The radices of a number whose digits are drawn one by one, each as by [`below`].
#[derive(Clone, Debug)]
pub struct Digits {
    /// For each digit, its greatest value and the mask of its bits. One more entry, of zeros, ends them.
    limits: Vec<(u64, u64)>,
}

impl Digits {
    /// The most significant radix comes first.
    #[must_use]
    pub fn new(radices: &[usize]) -> Self {
        let limit = |&radix: &usize| {
            let greatest: u64 = (radix as u64).saturating_sub(1);
            (greatest, u64::MAX >> (greatest | 1).leading_zeros())
        };
        Self {
            limits: radices.iter().map(limit).chain([(0, 0)]).collect(),
        }
    }

    /// How many digits there are.
    #[inline]
    pub(crate) fn count(&self) -> usize {
        self.limits.len() - 1
    }

    /// Fills `digits`, which has a place for each.
    ///
    /// A draw that is too large is overwritten, with no branch to mispredict; and the next radix is
    /// read ahead, so that no draw waits for a load.
    #[inline]
    pub(crate) fn draw<R: Rng + ?Sized>(&self, rng: &mut R, digits: &mut [usize]) {
        let following: &[(u64, u64)] = &self.limits[1..][..digits.len()];
        let ((mut most, mut mask), mut place) = (self.limits[0], 0);
        while place < digits.len() {
            // A radix of 1 draws nothing.
            let draw: u64 = if most > 0 { rng.next_u64() & mask } else { 0 };
            digits[place] = draw as usize;
            let (fits, (next_most, next_mask)) = (draw <= most, following[place]);
            place += usize::from(fits);
            mask = select_unpredictable(fits, next_mask, mask);
            most = select_unpredictable(fits, next_most, most);
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;
    use rand::rngs::Xoshiro256PlusPlus;

    use super::{Digits, below, below_big, below_wide};

    #[test]
    fn draws_in_words_are_those_in_big_integers() {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
        let mut twin = rng.clone();
        for bound in (0..128).flat_map(|bits| [(1 << bits) - 1, 1 << bits, (1 << bits) + 1]) {
            let expected = below_big(&mut twin, &bound.into());
            assert_eq!(expected, below_wide(&mut rng, bound).into(), "{bound}");
        }
        let (radices, mut drawn) = ([5, 1, 9, 2, 1, 1000], [0; 6]);
        Digits::new(&radices).draw(&mut rng, &mut drawn);
        assert_eq!(
            drawn,
            radices.map(|radix| below(&mut twin, radix as u64) as usize)
        );
        assert_eq!(rng, twin);
    }
}
