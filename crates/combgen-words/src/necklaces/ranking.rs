//! Counts and ranks. Each object comes from one Lyndon word, so both are sums of Lyndon counts.

use alloc::{sync::Arc, vec::Vec};

use combgen_core::engine::{Ranking, SharedRanking};
use combgen_core::{BigUint, Error, limits::Cost};

use super::{Kind, Selection};
use crate::below::{self, Below};
use crate::primes::prime_factors;

impl Selection {
    pub(super) fn count(self) -> Result<BigUint, Error> {
        let bits = self.len as u64 * below::letter_bits(self.letters);
        let powers = match self.kind {
            Kind::Necklace | Kind::Lyndon => 2,
            Kind::Prenecklace | Kind::LyndonUpTo => self.len as u64,
        };
        Cost::default()
            .plus(powers * (8 + bits / 1024), bits)
            .check_work("the count")?;
        Ok(match self.len {
            0 => self.keeps(0, 1).into(),
            _ => self.tally(|len| BigUint::from(self.letters).pow(len as u32)),
        })
    }

    pub(super) fn ranking(self) -> Result<SharedRanking, Error> {
        let tables = 1 + self.len as u64 * below::letter_bits(self.letters);
        below::check_work("unranking", self.len, self.letters, tables)?;
        Ok(Arc::new(Ranks {
            selection: self,
            count: self.count()?,
        }))
    }

    /// The objects in a set that is closed under rotation, given its `words` of each length.
    fn tally(self, words: impl Fn(usize) -> BigUint) -> BigUint {
        (1..=self.len)
            .filter(|&period| self.kind == Kind::LyndonUpTo || self.keeps(self.len, period))
            .map(|period| primitive(period, &prime_factors(period), &words) / period)
            .sum()
    }

    /// The objects below `word`, with zeros after those that are shorter.
    fn below(self, word: &[usize]) -> BigUint {
        if word.is_empty() {
            return BigUint::ZERO;
        }
        let below = Below::new(word, self.letters);
        let passes_root =
            self.kind == Kind::LyndonUpTo && word[below.period..].iter().any(|&letter| letter > 0);
        self.tally(|len| below.words(len)) + u8::from(passes_root)
    }
}

/// The `words` of length `len` that are no power with one of `primes` as its exponent.
fn primitive(len: usize, primes: &[usize], words: &impl Fn(usize) -> BigUint) -> BigUint {
    match primes {
        [] => words(len),
        [prime, rest @ ..] => primitive(len, rest, words) - primitive(len / prime, rest, words),
    }
}

struct Ranks {
    selection: Selection,
    count: BigUint,
}

impl Ranking for Ranks {
    fn count(&self) -> &BigUint {
        &self.count
    }

    fn rank(&self, object: &[usize]) -> Result<BigUint, Error> {
        let mut word = object.to_vec();
        word.resize(self.selection.len, 0);
        Ok(self.selection.below(&word))
    }

    fn unrank(&self, rank: BigUint) -> Result<Vec<usize>, Error> {
        let Selection { kind, len, letters } = self.selection;
        let mut word = below::last_word(len, letters, |word| self.selection.below(word) <= rank);
        if kind == Kind::LyndonUpTo {
            word.truncate(1 + word.iter().rposition(|&letter| letter > 0).unwrap_or(0));
        }
        Ok(word)
    }
}
