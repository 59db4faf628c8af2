use alloc::{sync::Arc, vec, vec::Vec};
use core::marker::PhantomData;

use combgen_core::engine::{
    Blueprint, Mapped, MixedRadix, Overlay, PathTree, Reflection, Shape, SharedRanking, TailWalk,
    Written, product,
};
use combgen_core::order::{CoReflected, Lex, Reflected};
use combgen_core::tree::Tree;
use combgen_core::{BigUint, Count, Error, Family, Rank, Search, Symbol, limits};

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
    tree: WordTree,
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
            tree: WordTree {
                len: n,
                letters: k,
                reflection: Reflection::Never,
            },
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
            tree: WordTree {
                reflection,
                ..self.tree
            },
            order: PhantomData,
        }
    }
}

/// The prefixes of words. A state is a length, and whether the next letter runs backwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct WordTree {
    len: usize,
    letters: usize,
    reflection: Reflection,
}

impl WordTree {
    /// Turns letters into their places among their siblings, or back.
    fn mirror(self, symbols: &[usize], from_letters: bool) -> Vec<usize> {
        let mut reversed = false;
        let mirror = |&symbol: &usize| {
            let image = if reversed {
                self.letters - 1 - symbol
            } else {
                symbol
            };
            reversed ^= self
                .reflection
                .flips(if from_letters { symbol } else { image });
            image
        };
        symbols.iter().map(mirror).collect()
    }
}

impl Tree for WordTree {
    type State = (usize, bool);

    fn root(&self) -> Self::State {
        (0, false)
    }

    #[inline]
    fn next_choice(&self, &(len, reversed): &Self::State, after: Option<usize>) -> Option<usize> {
        Reflection::next(reversed, self.letters.checked_sub(1)?, after).filter(|_| len < self.len)
    }

    #[inline]
    fn child(&self, &(len, reversed): &Self::State, letter: usize) -> Self::State {
        (len + 1, reversed ^ self.reflection.flips(letter))
    }

    #[inline]
    fn is_object(&self, &(len, _): &Self::State) -> bool {
        len == self.len
    }
}

impl PathTree for WordTree {
    fn max_len(&self) -> Option<usize> {
        (self.letters > 0 || self.len == 0).then_some(self.len)
    }

    #[inline]
    fn prefix_len(&self, &(len, _): &Self::State) -> usize {
        len
    }

    #[inline]
    fn key(&self, &(len, reversed): &Self::State) -> Option<u64> {
        Some(2 * len as u64 + u64::from(reversed))
    }
}

impl<O: Clone> Blueprint for Words<O> {
    type Walk<S: Symbol> = TailWalk<Written<WordTree>, S, Overlay<S, 6>>;

    fn walk<S: Symbol>(&self) -> Self::Walk<S> {
        TailWalk::new(self.grower(), Overlay::new(self.tree.len))
    }

    fn shape(&self) -> Shape {
        Shape::fixed(self.tree.len, self.tree.letters)
    }

    fn verify(&self, word: &[usize]) -> Result<(), Error> {
        self.shape().check_len(word)?;
        check_letters(word, self.tree.letters)
    }

    fn shortcut(&self) -> Option<SharedRanking> {
        self.ranking().ok()
    }
}

impl<O: Clone> Family for Words<O> {
    type Symbol = usize;
}

impl<O: Clone> Count for Words<O> {
    fn count(&self) -> Result<BigUint, Error> {
        product(
            "counting these words",
            &vec![self.tree.letters; self.tree.len],
        )
    }
}

impl<O: Clone> Rank for Words<O> {
    fn ranking(&self) -> Result<SharedRanking, Error> {
        let tree = self.tree;
        Ok(Arc::new(Mapped {
            paths: MixedRadix::new(vec![tree.letters; tree.len])?,
            encode: move |word: &[usize]| tree.mirror(word, true),
            decode: move |places: &[usize]| tree.mirror(places, false),
        }))
    }
}

impl<O: Clone> Search for Words<O> {
    type Grower = Written<WordTree>;

    fn grower(&self) -> Self::Grower {
        Written(self.tree)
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
