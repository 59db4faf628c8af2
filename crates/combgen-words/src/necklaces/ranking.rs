//! Counts and ranks. Each object comes from one Lyndon word, so both are sums of Lyndon counts.

use alloc::{sync::Arc, vec::Vec};

use combgen_core::engine::{Natural, Ranking, SharedRanking};
use combgen_core::limits::{self, Cost};
use combgen_core::rand::Rng;
use combgen_core::{BigUint, Error, uniform};

use super::{Kind, Selection};
use crate::below::{self, Below};
use crate::primes::prime_factors;

impl Selection {
    pub(super) fn count(self) -> Result<BigUint, Error> {
        let bits = self.len as u64 * limits::bits(self.letters);
        let powers = match self.kind {
            Kind::Necklace | Kind::Lyndon => 2,
            Kind::Prenecklace | Kind::LyndonUpTo => self.len as u64,
        };
        Cost::default()
            .plus(powers * (8 + bits / 1024), bits)
            .check_work("the count")?;
        Ok(match self.len {
            0 => self.keeps(0, 1).into(),
            _ => self.tally(|len| self.all_words(len)),
        })
    }

    pub(super) fn ranking(self) -> Result<SharedRanking, Error> {
        Ok(Arc::new(NecklaceRanking {
            selection: self,
            count: self.count()?,
        }))
    }

    fn all_words(self, len: usize) -> BigUint {
        BigUint::from(self.letters).pow(len as u32)
    }

    /// The lengths of the Lyndon words that the objects come from.
    fn periods(self) -> impl DoubleEndedIterator<Item = usize> {
        (1..=self.len)
            .filter(move |&period| self.kind == Kind::LyndonUpTo || self.keeps(self.len, period))
    }

    /// The objects in a set that is closed under rotation, given its `words` of each length.
    fn tally(self, words: impl Fn(usize) -> BigUint) -> BigUint {
        self.periods()
            .map(|period| lyndon_words(period, &words))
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

/// The Lyndon words among the `words` of length `len`.
pub(crate) fn lyndon_words(len: usize, words: &impl Fn(usize) -> BigUint) -> BigUint {
    primitive(len, &prime_factors(len), words) / len
}

/// The `words` of length `len` that are no power with one of `primes` as its exponent.
fn primitive(len: usize, primes: &[usize], words: &impl Fn(usize) -> BigUint) -> BigUint {
    match primes {
        [] => words(len),
        [prime, rest @ ..] => primitive(len, rest, words) - primitive(len / prime, rest, words),
    }
}

struct NecklaceRanking {
    selection: Selection,
    count: BigUint,
}

impl Ranking for NecklaceRanking {
    fn count(&self) -> &BigUint {
        &self.count
    }

    fn rank(&self, object: &[usize]) -> Result<BigUint, Error> {
        below::check_work("ranking", self.selection.len, self.selection.letters, 1)?;
        let mut word = object.to_vec();
        word.resize(self.selection.len, 0);
        Ok(self.selection.below(&word))
    }

    fn unrank(&self, rank: BigUint) -> Result<Vec<usize>, Error> {
        let Selection { kind, len, letters } = self.selection;
        below::check_search("unranking", len, letters)?;
        let mut word = below::last_word(len, letters, |word| self.selection.below(word) <= rank);
        if kind == Kind::LyndonUpTo {
            word.truncate(1 + word.iter().rposition(|&letter| letter > 0).unwrap_or(0));
        }
        Ok(word)
    }

    /// Draws a period by its weight, then words until one is primitive, and takes its Lyndon root.
    fn draw(&self, rng: &mut dyn Rng) -> Option<Vec<usize>> {
        let Selection { kind, len, letters } = self.selection;
        let mut draw = uniform::below_big(rng, &self.count);
        let holds = |&period: &usize| {
            draw.falls_within(&lyndon_words(period, &|len| self.selection.all_words(len)))
        };
        let period = self.selection.periods().rev().find(holds).unwrap_or(0);
        loop {
            let letter = |_| uniform::below(rng, letters as u64) as usize;
            let root = crate::lyndon_root(&(0..period).map(letter).collect::<Vec<usize>>());
            if root.len() == period {
                let len = if kind == Kind::LyndonUpTo {
                    period
                } else {
                    len
                };
                return Some(root.into_iter().cycle().take(len).collect());
            }
        }
    }
}
