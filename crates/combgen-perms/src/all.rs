use alloc::sync::Arc;
use alloc::vec::Vec;
use core::marker::PhantomData;

use combgen_core::engine::{
    Blueprint, Mapped, MixedRadix, Shape, SharedRanking, Shuffle, TailWalk, Walk, product,
};
use combgen_core::order::{Gray, Lex};
use combgen_core::{BigUint, Count, Error, Family, GrayCode, Rank, Search, Symbol, limits};

use crate::basics;
use crate::lex::{self, Free, LexTree};
use crate::sweep::{self, Sweep};
use crate::sweep_tables::TabledSweep;

/// The order of a generating tree that inserts each new maximum, from left to right. The command
/// calls it `eco`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Insertion;

/// All permutations of `0..n`.
///
/// The order is lexicographic, or [`plain_changes`](Self::plain_changes) or
/// [`insertion`](Self::insertion).
///
/// ```
/// use combgen_perms::{prelude::*, Permutations};
///
/// assert!(Permutations::new(3)?.iter().take(3).eq([[0, 1, 2], [0, 2, 1], [1, 0, 2]]));
/// # Ok::<(), combgen_perms::Error>(())
/// ```
///
/// They number n! (OEIS A000142). Listing takes constant amortised time an object. A ranker
/// needs no table, and a rank takes O(n²) word moves. Size 0 has one, empty, permutation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Permutations<O = Lex> {
    len: usize,
    order: PhantomData<O>,
}

impl Permutations {
    /// The permutations of `0..n`, in lexicographic order.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if `n` is above [`limits::MAX_LEN`].
    pub fn new(n: usize) -> Result<Self, Error> {
        limits::check_len(n)?;
        Ok(Self {
            len: n,
            order: PhantomData,
        })
    }

    /// The same permutations in the Gray order that swaps two adjacent symbols at each step.
    #[must_use]
    pub fn plain_changes(self) -> Permutations<Gray> {
        Permutations {
            len: self.len,
            order: PhantomData,
        }
    }

    /// The same permutations in [`Insertion`] order, from the decreasing to the increasing one.
    #[must_use]
    pub fn insertion(self) -> Permutations<Insertion> {
        Permutations {
            len: self.len,
            order: PhantomData,
        }
    }
}

/// An order of [`Permutations`]. The trait is sealed.
pub trait PermutationOrder: Sealed + Copy + Send + Sync + 'static {}

impl<O: Sealed + Copy + Send + Sync + 'static> PermutationOrder for O {}

pub trait Sealed {
    type Walk<S: Symbol>: Walk<S>;

    fn walk<S: Symbol>(len: usize) -> Self::Walk<S>;

    fn ranking(len: usize) -> Result<SharedRanking, Error>;
}

impl Sealed for Lex {
    type Walk<S: Symbol> = TailWalk<LexTree<Free>, S, Shuffle<S>>;

    fn walk<S: Symbol>(len: usize) -> Self::Walk<S> {
        TailWalk::new(LexTree { len, rule: Free }, Shuffle::new(len))
    }

    fn ranking(len: usize) -> Result<SharedRanking, Error> {
        MixedRadix::new((1..=len).rev().collect()).map(lex::ranking)
    }
}

/// From an object to the digits of its rank, or back.
type Recoding = fn(&[usize]) -> Vec<usize>;

fn sweep_ranking(len: usize, encode: Recoding, decode: Recoding) -> Result<SharedRanking, Error> {
    let paths = MixedRadix::new((1..=len).collect())?;
    Ok(Arc::new(Mapped {
        paths,
        encode,
        decode,
    }))
}

impl Sealed for Gray {
    type Walk<S: Symbol> = TabledSweep<S, true>;

    fn walk<S: Symbol>(len: usize) -> Self::Walk<S> {
        TabledSweep::new(len)
    }

    fn ranking(len: usize) -> Result<SharedRanking, Error> {
        sweep_ranking(len, sweep::plain_digits, sweep::from_plain_digits)
    }
}

impl Sealed for Insertion {
    type Walk<S: Symbol> = TabledSweep<S, false>;

    fn walk<S: Symbol>(len: usize) -> Self::Walk<S> {
        TabledSweep::new(len)
    }

    fn ranking(len: usize) -> Result<SharedRanking, Error> {
        sweep_ranking(len, sweep::sites, sweep::insert_at)
    }
}

impl<O: PermutationOrder> Blueprint for Permutations<O> {
    type Walk<S: Symbol> = O::Walk<S>;

    fn walk<S: Symbol>(&self) -> Self::Walk<S> {
        O::walk(self.len)
    }

    fn shape(&self) -> Shape {
        Shape::fixed(self.len, self.len)
    }

    fn verify(&self, object: &[usize]) -> Result<(), Error> {
        basics::verify(self.len, object)
    }

    fn shortcut(&self) -> Option<SharedRanking> {
        self.ranking().ok()
    }
}

impl<O: PermutationOrder> Family for Permutations<O> {
    type Symbol = usize;
}

impl<O: PermutationOrder> Count for Permutations<O> {
    fn count(&self) -> Result<BigUint, Error> {
        product("counting", &(1..=self.len).collect::<Vec<_>>())
    }
}

impl<O: PermutationOrder> Rank for Permutations<O> {
    fn ranking(&self) -> Result<SharedRanking, Error> {
        limits::check_work("ranking", (self.len as u64).pow(2) / 4)?;
        O::ranking(self.len)
    }
}

impl Search for Permutations {
    type Grower = LexTree<Free>;

    fn grower(&self) -> Self::Grower {
        LexTree {
            len: self.len,
            rule: Free,
        }
    }
}

impl GrayCode for Permutations<Gray> {
    type Stepper<S: Symbol> = Sweep<S, true>;

    fn stepper<S: Symbol>(&self) -> Self::Stepper<S> {
        Sweep::new(self.len)
    }

    fn max_changes(&self) -> usize {
        2
    }
}
