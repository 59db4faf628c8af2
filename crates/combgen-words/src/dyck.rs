//! Dyck words. For 3 pairs:
//!
//! ```text
//! 000111 001011 001101 010011 010101
//! ((())) (()()) (())() ()(()) ()()()
//! ```

use alloc::vec;

use combgen_core::engine::{
    Fixed, Machine, Natural, Numbering, Scratch, Shape, SharedRanking, Table, binomial,
    check_binomial, numbered, rising,
};
use combgen_core::limits::{self, Cost};
use combgen_core::{BigUint, Error};

use crate::below::check_letters;

/// The balanced words of `n` pairs of parentheses, in which 0 opens and 1 closes.
///
/// The order is lexicographic.
///
/// ```
/// use combgen_words::{DyckWords, prelude::*};
///
/// assert!(DyckWords::new(2)?.iter().eq([[0, 0, 1, 1], [0, 1, 0, 1]]));
/// # Ok::<(), combgen_words::Error>(())
/// ```
///
/// They number C(2n, n) / (n + 1) (OEIS A000108). Listing takes constant amortised time. A ranker
/// needs no table, and a rank takes a step for each letter. No pair gives the empty word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct DyckWords {
    pairs: usize,
}

impl DyckWords {
    /// Those of `n` pairs, and so of `2n` letters.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if they would be longer than [`limits::MAX_LEN`].
    pub fn new(n: usize) -> Result<Self, Error> {
        limits::check_size("the number of pairs", n, limits::MAX_LEN / 2)?;
        Ok(Self { pairs: n })
    }

    fn whole(&self) -> Unwritten {
        let (opening, closing) = (self.pairs, self.pairs);
        Unwritten { opening, closing }
    }
}

combgen_core::iterable!(DyckWords);

/// The letters of each kind that are still to come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Unwritten {
    opening: usize,
    closing: usize,
}

impl Unwritten {
    /// How many of the `endings` from here start by opening, by the formula for ballot numbers.
    fn opening_first<N: Natural>(self, endings: &N) -> N {
        let depth = self.closing - self.opening;
        endings.scaled(
            (depth + 2) * self.opening,
            (depth + 1) * (self.opening + self.closing),
        )
    }
}

impl Machine for DyckWords {
    type State = Unwritten;
    type Layout = Fixed<8>;

    fn shape(&self) -> Shape {
        Shape::fixed(2 * self.pairs, 2)
    }

    fn start(&self) -> Option<Unwritten> {
        Some(self.whole())
    }

    #[inline]
    fn next_choice(&self, state: &Unwritten, after: Option<usize>) -> Option<usize> {
        let may_close = state.closing > state.opening;
        rising(
            usize::from(state.opening == 0),
            1 + usize::from(may_close),
            after,
        )
    }

    #[inline]
    fn step(&self, state: &Unwritten, letter: usize) -> Unwritten {
        Unwritten {
            opening: state.opening + letter - 1,
            closing: state.closing - letter,
        }
    }

    #[inline]
    fn is_object(&self, state: &Unwritten) -> bool {
        state.closing == 0
    }

    #[inline]
    fn background(&self, _position: usize) -> usize {
        1
    }

    /// Once all have opened, all close.
    #[inline]
    fn forced(&self, &Unwritten { opening, closing }: &Unwritten) -> Option<(usize, Unwritten)> {
        (opening == 0).then_some((
            closing,
            Unwritten {
                opening,
                closing: 0,
            },
        ))
    }

    fn total(&self) -> Result<BigUint, Error> {
        check_binomial("the count", 2 * self.pairs, self.pairs, 1)?;
        Ok(binomial::<BigUint>(2 * self.pairs, self.pairs) / (self.pairs + 1))
    }

    fn ranks(&self) -> Result<SharedRanking, Error> {
        // This also keeps the factors of `opening_first` within 32 bits.
        let letters = 2 * self.pairs as u64;
        Cost::default()
            .plus(8 * letters, letters)
            .check_work("ranking")?;
        let count = self.total()?;
        let table = Table::from_iter([vec![count.clone()]]);
        Ok(numbered(*self, count, table))
    }

    fn membership(&self, word: &[usize]) -> Result<(), Error> {
        self.shape().check_len(word)?;
        check_letters(word, 2)?;
        let mut state = self.whole();
        for (index, &symbol) in word.iter().enumerate() {
            let reason = match symbol {
                0 if state.opening == 0 => "opens a pair that is never closed",
                1 if state.closing == state.opening => "closes a pair that was never opened",
                _ => {
                    state = self.step(&state, symbol);
                    continue;
                }
            };
            return Err(Error::WrongSymbol {
                index,
                symbol,
                reason,
            });
        }
        Ok(())
    }
}

/// Its table holds only the count.
impl Numbering for DyckWords {
    fn rank<N: Natural>(&self, table: &Table<N>, word: &[usize]) -> Option<N> {
        self.membership(word).ok()?;
        let (mut state, mut endings, mut rank) = (self.whole(), table.get(0, 0).clone(), N::ZERO);
        for &letter in word {
            let opening = state.opening_first(&endings);
            if letter == 0 {
                endings = opening;
            } else {
                rank += &opening;
                endings -= &opening;
            }
            state = self.step(&state, letter);
        }
        Some(rank)
    }

    fn unrank<N: Natural>(&self, table: &Table<N>, mut rank: N, word: &mut Scratch) {
        let (mut state, mut endings) = (self.whole(), table.get(0, 0).clone());
        word.resize(2 * self.pairs, 0);
        for letter in word.iter_mut() {
            let opening = state.opening_first(&endings);
            *letter = usize::from(!rank.falls_within(&opening));
            match *letter {
                0 => endings = opening,
                _ => endings -= &opening,
            }
            state = self.step(&state, *letter);
        }
    }
}
