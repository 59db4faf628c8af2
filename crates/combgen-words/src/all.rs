use alloc::vec;
use core::marker::PhantomData;

use combgen_core::engine::{
    Fixed, Machine, MixedRadix, Reflection, Shape, SharedRanking, Stock, Structure,
    multiply_within_budget,
};
use combgen_core::order::{CoReflected, Lex, Reflected};
use combgen_core::{BigUint, Error, Symbol, limits};

use crate::below::check_letters;

/// All words of `n` letters from `0..k`.
///
/// The order is lexicographic, [`reflected`](Self::reflected) or
/// [`co_reflected`](Self::co_reflected).
///
/// ```
/// use combgen_words::{Words, prelude::*};
///
/// assert!(Words::new(2, 2)?.reflected().iter().eq([[0, 0], [0, 1], [1, 1], [1, 0]]));
/// # Ok::<(), combgen_words::Error>(())
/// ```
///
/// They number k^n. Listing takes constant amortised time, and ranks need no table. There is one
/// word of length 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Words<O = Lex> {
    len: usize,
    letters: usize,
    reflection: Reflection,
    order: PhantomData<O>,
}

impl Words {
    /// The words in lexicographic order.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if `n` or `k` is above [`limits::MAX_LEN`].
    pub fn new(n: usize, k: usize) -> Result<Self, Error> {
        limits::check_len(n)?;
        limits::check_size("the number of letters k", k, limits::MAX_LEN)?;
        Ok(Self {
            len: n,
            letters: k,
            reflection: Reflection::Never,
            order: PhantomData,
        })
    }

    /// The same words in [`Reflected`] order.
    #[must_use]
    pub fn reflected(self) -> Words<Reflected> {
        self.ordered(Reflection::Odd)
    }

    /// The same words in [`CoReflected`] order.
    #[must_use]
    pub fn co_reflected(self) -> Words<CoReflected> {
        self.ordered(Reflection::NonZeroEven)
    }

    fn ordered<O>(self, reflection: Reflection) -> Words<O> {
        Words {
            len: self.len,
            letters: self.letters,
            reflection,
            order: PhantomData,
        }
    }
}

combgen_core::iterable!(Words<O>);

/// A state is the letters still to come, and whether the next one runs backwards.
impl<O: Clone> Machine for Words<O> {
    type State = (usize, bool);
    type Layout = Fixed;

    fn shape(&self) -> Shape {
        Shape::fixed(self.len, self.letters)
    }

    fn start(&self) -> Option<Self::State> {
        (self.letters > 0 || self.len == 0).then_some((self.len, false))
    }

    #[inline]
    fn next_choice(&self, &(left, reversed): &Self::State, after: Option<usize>) -> Option<usize> {
        Reflection::next(reversed, self.letters.checked_sub(1)?, after).filter(|_| left > 0)
    }

    #[inline]
    fn step(&self, &(left, reversed): &Self::State, letter: usize) -> Self::State {
        (left - 1, reversed ^ self.reflection.flips(letter))
    }

    #[inline]
    fn is_object(&self, &(left, _): &Self::State) -> bool {
        left == 0
    }

    fn structure(&self) -> Structure {
        match self.reflection {
            Reflection::Never => Structure::all_rows(Stock::Unlimited),
            _ => Structure::default(),
        }
    }

    #[inline]
    fn end_of_choices(&self, &(left, _): &Self::State) -> Option<usize> {
        (left > 0 && self.reflection == Reflection::Never).then_some(self.letters)
    }

    fn total(&self) -> Result<BigUint, Error> {
        multiply_within_budget("counting these words", &vec![self.letters; self.len])
    }

    fn ranks(&self) -> Result<SharedRanking, Error> {
        let (reflection, letters) = (self.reflection, self.letters);
        MixedRadix::shared(
            vec![letters; self.len],
            move |word| reflection.to_places(word, |_| letters),
            move |places| reflection.to_symbols(places, |_| letters),
        )
    }

    fn membership(&self, word: &[usize]) -> Result<(), Error> {
        self.shape().check_len(word)?;
        check_letters(word, self.letters)
    }
}

/// Adds 1 to the number whose `digits` run from the least significant, modulo its range.
pub(crate) fn increment<'a, S: Symbol>(digits: impl Iterator<Item = &'a mut S>, base: usize) {
    for digit in digits {
        let wraps = digit.index() + 1 == base;
        *digit = S::from_index(if wraps { 0 } else { digit.index() + 1 });
        if !wraps {
            return;
        }
    }
}
