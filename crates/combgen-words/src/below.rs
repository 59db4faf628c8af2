//! How many objects lie below a word, which is what ranks and offsets are made of.

use alloc::{vec, vec::Vec};

use combgen_core::{BigUint, Error, Symbol, limits, limits::Cost};

use crate::factors::Prenecklace;

/// The counts below one word that is not empty.
pub(crate) struct Below {
    letters: usize,
    /// The period of the least prenecklace that is not below the word.
    pub(crate) period: usize,
    /// By length, the cyclic words made of pieces that each rise above that prenecklace.
    rising: Vec<BigUint>,
}

impl Below {
    pub(crate) fn new(word: &[usize], letters: usize) -> Self {
        let period = Prenecklace::longest_prefix(word).period;
        let room: Vec<_> = (0..word.len())
            .map(|index| letters - 1 - word[index % period])
            .collect();
        let mut rising = vec![BigUint::ZERO];
        let mut term = BigUint::ZERO;
        for len in 1..=word.len() {
            let mut total = BigUint::from(len) * room[len - 1];
            for (shorter, &choices) in rising.iter().rev().zip(&room) {
                match choices {
                    0 => {}
                    1 => total += shorter,
                    _ => {
                        term.clone_from(shorter);
                        term *= choices;
                        total += &term;
                    }
                }
            }
            rising.push(total);
        }
        Self {
            letters,
            period,
            rising,
        }
    }

    /// The words of length `len` that, repeated, have a rotation below the word.
    pub(crate) fn words(&self, len: usize) -> BigUint {
        let ties = if len.is_multiple_of(self.period) {
            self.period
        } else {
            0
        };
        BigUint::from(self.letters).pow(len as u32) - &self.rising[len] - ties
    }
}

/// Refuses to build `tables` of [`Below`], if that is past the budget.
pub(crate) fn check_work(
    what: &'static str,
    len: usize,
    letters: usize,
    tables: u64,
) -> Result<(), Error> {
    limits::check_len(len)?;
    let len = len as u64;
    let sums = (len * len).saturating_mul(tables);
    Cost::default()
        .plus(sums, len * limits::bits(letters) / 3)
        .check_work(what)
}

/// Refuses a [`last_word`] whose every trial builds a [`Below`], if that is past the budget.
pub(crate) fn check_search(what: &'static str, len: usize, letters: usize) -> Result<(), Error> {
    check_work(what, len, letters, 1 + len as u64 * limits::bits(letters))
}

/// The greatest word that `fits`, which holds up to some word and for none after it.
pub(crate) fn last_word(len: usize, letters: usize, fits: impl Fn(&[usize]) -> bool) -> Vec<usize> {
    let mut word = vec![0; len];
    for index in 0..len {
        let (mut low, mut high) = (0, letters - 1);
        while low < high {
            word[index] = low + (high - low).div_ceil(2);
            if fits(&word) {
                low = word[index];
            } else {
                high = word[index] - 1;
            }
        }
        word[index] = low;
    }
    word
}

/// Names the first letter that is not below `letters`.
pub(crate) fn check_letters<S: Symbol>(word: &[S], letters: usize) -> Result<(), Error> {
    match word.iter().position(|letter| letter.index() >= letters) {
        Some(index) => Err(Error::WrongSymbol {
            index,
            symbol: word[index].index(),
            reason: "is outside the alphabet",
        }),
        None => Ok(()),
    }
}
