//! Ranks and samples from the numbers of endings of merged states.

use alloc::vec::Vec;

use num_bigint::BigUint;
use rand::Rng;
use smallvec::SmallVec;

use super::{Classes, Standing};
use crate::engine::{Natural, Ranking};
use crate::{Error, uniform};

/// Chooses exactly in proportion to numbers of any size, while it nearly always reads only their leading bits.
///
/// Each number is rounded up to whole *units*, and they are laid end to end. A dart falls on a random unit.
/// If that is the last unit of a number, of which only a part is its own, the lower bits decide. A dart
/// that hits no number is thrown again.
#[derive(Default)]
struct Dart {
    /// A unit is 2 to this power.
    shift: u64,
    /// The units that a dart may fall on, and those between the next number and the dart.
    range: u64,
    ahead: u64,
}

impl Dart {
    /// A dart for at most so many numbers, which add up to `sum`. `precision` is the bits of its units.
    fn over(sum: &BigUint, numbers: u64, precision: u64) -> Self {
        let mut dart = Self {
            shift: sum.bits().saturating_sub(precision),
            ..Self::default()
        };
        dart.range = dart.whole_units(sum) + if dart.shift > 0 { numbers } else { 0 };
        dart
    }

    fn whole_units(&self, number: &BigUint) -> u64 {
        let mut digits = number
            .iter_u64_digits()
            .skip((self.shift / 64) as usize)
            .map(u128::from);
        ((digits.next().unwrap_or(0) | digits.next().unwrap_or(0) << 64) >> (self.shift % 64))
            as u64
    }

    fn throw(&mut self, rng: &mut dyn Rng) {
        self.ahead = uniform::below(rng, self.range);
    }

    /// Whether it has hit one of the next so many `copies` of `number`.
    fn hits(&mut self, number: &BigUint, copies: u64, rng: &mut dyn Rng) -> bool {
        let whole = self.whole_units(number);
        let units = copies * (whole + u64::from(self.shift > 0));
        if self.ahead >= units {
            self.ahead -= units;
            return false;
        }
        let is_in_a_whole_unit = core::mem::replace(&mut self.ahead, u64::MAX) < copies * whole;
        is_in_a_whole_unit || {
            let unit = BigUint::from(1u8) << self.shift;
            uniform::below_big(rng, &unit) < number % &unit
        }
    }
}

impl Classes {
    /// Goes down from the empty prefix. At each position, `is_taken` sees each possible symbol with
    /// the number of labelled endings through it, and the labels of that symbol, until it takes
    /// one. It stops early if no symbol is taken in so many `tries`, or if `goes_on` says so of a prefix.
    fn descend(
        &self,
        tries: usize,
        mut is_taken: impl FnMut(usize, usize, &BigUint, usize) -> bool,
        goes_on: &mut dyn FnMut(&[usize]) -> bool,
    ) -> Option<Vec<usize>> {
        let (mut state, mut unused, mut object) = (
            self.start(),
            self.kinds.pool.clone(),
            Vec::with_capacity(self.len),
        );
        // The endings after each class and standing that has been met at this position.
        let mut known: SmallVec<[(Standing, &BigUint); 8]> = SmallVec::new();
        for position in 0..self.len {
            known.clear();
            let mut is_next = |&symbol: &usize| {
                let (kind, labels) = (self.kinds.kind_of[symbol], self.ways(1, unused[symbol]));
                if labels == 0 {
                    return false;
                }
                let key = self.standing(&state, kind);
                let endings = known
                    .iter()
                    .find(|entry| entry.0 == key)
                    .map(|entry| entry.1)
                    .unwrap_or_else(|| {
                        let number = self
                            .step(&state, kind)
                            .and_then(|next| self.numbers.get(&self.merged(&next)));
                        let endings =
                            number.map_or(BigUint::zero(), |number| &self.sizes[number as usize]);
                        known.push((key, endings));
                        endings
                    });
                is_taken(position, symbol, endings, labels)
            };
            let symbol = (0..tries).find_map(|_| (0..unused.len()).find(&mut is_next))?;
            state = self.step(&state, self.kinds.kind_of[symbol])?;
            unused[symbol] = unused[symbol].saturating_sub(1);
            object.push(symbol);
            goes_on(&object).then_some(())?;
        }
        Some(object)
    }

    /// A uniform object of a table that has any, unless `goes_on` refuses one of its prefixes.
    pub(in crate::query) fn draw_while(
        &self,
        rng: &mut dyn Rng,
        goes_on: &mut dyn FnMut(&[usize]) -> bool,
    ) -> Option<Vec<usize>> {
        /// A dart misses about once in 2^30 throws, or less often.
        const PRECISION: u64 = 56;
        let numbers = self
            .kinds
            .pool
            .iter()
            .map(|&copies| self.ways(1, copies) as u64)
            .sum();
        let (mut dart, mut last) = (
            Dart::over(self.sizes.last()?, numbers, PRECISION),
            usize::MAX,
        );
        let is_taken = |_, symbol: usize, endings: &BigUint, labels: usize| {
            if symbol <= core::mem::replace(&mut last, symbol) {
                dart.throw(rng);
            }
            let is_taken = dart.hits(endings, labels as u64, rng);
            if is_taken {
                (dart, last) = (Dart::over(endings, numbers, PRECISION), usize::MAX);
            }
            is_taken
        };
        self.descend(usize::MAX, is_taken, goes_on)
    }

    /// What one symbol of an object costs to draw, in steps of a budget.
    pub(in crate::query) fn cost_of_a_symbol(&self) -> u64 {
        14 + (self.kinds.kinds.len() + self.kinds.pool.len()) as u64
    }
}

impl Ranking for Classes {
    fn count(&self) -> &BigUint {
        &self.count
    }

    fn rank(&self, object: &[usize]) -> Result<BigUint, Error> {
        // The labelled endings before the object count once for each way to label the prefix.
        let (mut scaled, mut passed, mut prefix_labellings) =
            (BigUint::ZERO, BigUint::ZERO, BigUint::from(1u8));
        let is_taken = |position: usize, symbol: usize, endings: &BigUint, labels: usize| {
            let is_taken = object.get(position) == Some(&symbol);
            if is_taken {
                scaled += core::mem::take(&mut passed) * &prefix_labellings;
                prefix_labellings *= labels;
            } else {
                passed += endings * labels;
            }
            is_taken
        };
        self.descend(1, is_taken, &mut |_| true)
            .ok_or_else(|| Error::NotAMember {
                reason: "it has no rank".into(),
            })?;
        Ok(scaled / &self.labellings)
    }

    fn unrank(&self, rank: BigUint) -> Result<Vec<usize>, Error> {
        let (mut scaled, mut through) = (&rank * &self.labellings, BigUint::ZERO);
        let is_taken = |_, _, endings: &BigUint, labels: usize| {
            if labels == 1 {
                return scaled.falls_within(endings);
            }
            through.clone_from(endings);
            through *= labels;
            let is_taken = scaled.falls_within(&through);
            if is_taken {
                scaled /= labels;
            }
            is_taken
        };
        self.descend(1, is_taken, &mut |_| true)
            .ok_or_else(|| Error::RankOutOfRange {
                rank: rank.into(),
                count: self.count.clone(),
            })
    }

    fn cost(&self, len: usize) -> u64 {
        let words = (self.count.bits() + self.labellings.bits()) / 64;
        len as u64
            * (self.cost_of_a_symbol() + 6 + words + self.kinds.pool.len() as u64 * words / 16)
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigUint;
    use rand::SeedableRng;
    use rand::rngs::Xoshiro256PlusPlus;

    use super::Dart;

    #[test]
    fn a_dart_chooses_in_proportion_however_coarse_its_units_are() {
        let (mut rng, numbers) = (
            Xoshiro256PlusPlus::seed_from_u64(1),
            [(0u8, 1), (1, 2), (7, 1), (17, 3)],
        );
        for (shift, precision) in [(0, 56), (0, 2), (61, 3), (200, 56)] {
            let (mut dart, mut hits) = (
                Dart::over(&(BigUint::from(60u8) << shift), 7, precision),
                [0i32; 4],
            );
            while hits.iter().sum::<i32>() < 60_000 {
                dart.throw(&mut rng);
                for (hits, (number, copies)) in hits.iter_mut().zip(numbers) {
                    *hits +=
                        i32::from(dart.hits(&(BigUint::from(number) << shift), copies, &mut rng));
                }
            }
            // Five standard deviations of the largest count are below 450.
            assert!(
                hits[0] == 0
                    && hits
                        .iter()
                        .zip([0, 2000, 7000, 51_000])
                        .all(|(hits, due)| (hits - due).abs() < 450),
                "{hits:?}"
            );
        }
    }
}
