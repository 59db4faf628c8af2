//! Permutations of only some of the elements. For 2 of 3:
//!
//! ```text
//! 01 02 10 12 20 21
//! ```

use alloc::vec::Vec;
use core::ops::Range;

use combgen_core::engine::{
    Either, Forward, Gather, Layout, Machine, Shape, SharedRanking, Shuffle, Stock, Structure,
    multiply_within_budget, rising,
};
use combgen_core::{BigUint, Error, Symbol, limits};

use crate::lehmer;

/// The ways to put `k` of the elements `0..n` in a row.
///
/// The order is lexicographic, as in itertools.
///
/// ```
/// use combgen_perms::{PartialPermutations, prelude::*};
///
/// assert!(PartialPermutations::new(3, 2)?.iter().take(3).eq([[0, 1], [0, 2], [1, 0]]));
/// # Ok::<(), combgen_perms::Error>(())
/// ```
///
/// They number n! / (n - k)! (OEIS A008279). Listing takes constant amortised time. A ranker needs
/// no table, and a rank takes O(k²) word moves. There is one row of none, and no row of more than
/// `n`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PartialPermutations {
    n: usize,
    k: usize,
}

impl PartialPermutations {
    /// `k` of `n`.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if either is above [`limits::MAX_LEN`].
    pub fn new(n: usize, k: usize) -> Result<Self, Error> {
        limits::check_len(n)?;
        limits::check_size("the size k", k, limits::MAX_LEN)?;
        Ok(Self { n, k })
    }
}

combgen_core::iterable!(PartialPermutations);

/// A state is the number of elements in the pool.
impl Machine for PartialPermutations {
    type State = usize;
    type Layout = Self;

    fn shape(&self) -> Shape {
        Shape::fixed(self.k, self.n)
    }

    fn start(&self) -> Option<usize> {
        (self.k <= self.n).then_some(self.n)
    }

    #[inline]
    fn next_choice(&self, pool: &usize, after: Option<usize>) -> Option<usize> {
        rising(0, *pool, after).filter(|_| !self.is_object(pool))
    }

    #[inline]
    fn step(&self, pool: &usize, _: usize) -> usize {
        pool - 1
    }

    #[inline]
    fn is_object(&self, pool: &usize) -> bool {
        pool + self.k == self.n
    }

    #[inline]
    fn end_of_choices(&self, pool: &usize) -> Option<usize> {
        (!self.is_object(pool)).then_some(*pool)
    }

    fn structure(&self) -> Structure {
        Structure::all_rows(Stock::Distinct)
    }

    fn total(&self) -> Result<BigUint, Error> {
        multiply_within_budget(
            "counting these permutations",
            &lehmer::radices(self.n, self.k),
        )
    }

    fn is_quick_to_count(&self) -> bool {
        self.k <= 128
    }

    fn ranks(&self) -> Result<SharedRanking, Error> {
        lehmer::ranking(self.n, self.k)
    }

    fn membership(&self, object: &[usize]) -> Result<(), Error> {
        self.shape().check_len(object)?;
        let mut seen = hashbrown::HashSet::<usize>::with_capacity(self.k);
        for (index, &symbol) in object.iter().enumerate() {
            let reason = match symbol < self.n {
                true if seen.insert(symbol) => continue,
                true => "is repeated",
                false => "is not among the elements",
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

/// As in `Drawn`, but the pool may be far longer than the object.
impl Layout<Self> for PartialPermutations {
    type Tails<S: Symbol> = Either<Shuffle<S>, Gather<S>>;

    const DRAWS: bool = true;

    #[inline]
    fn buffer_len(family: &Self) -> usize {
        family.n
    }

    #[inline]
    fn symbols<S: Symbol>(
        _: &Self,
        len: usize,
        choices: Range<usize>,
        buffer: &[S],
        symbols: &mut Vec<S>,
    ) {
        symbols.extend_from_slice(&buffer[len..][choices]);
    }
}

impl Forward for PartialPermutations {}
