use alloc::vec::Vec;
use core::marker::PhantomData;
use core::ops::ControlFlow;

use combgen_core::engine::{
    Blueprint, MixedRadix, Node, Ordering, Shape, SharedRanking, Stock, Structure, TailWalk, Walk,
    multiply_within_budget,
};
use combgen_core::order::{Gray, Lex};
use combgen_core::{
    BigUint, Constrain, Count, Error, Family, Flow, GrayCode, Prefix, Rank, Search, Symbol, limits,
};

use crate::basics;
use crate::lex::InLexOrder;
use crate::plain_changes::Swaps;
use crate::sweep;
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
    const IS_LEX: bool = false;

    type Walk<S: Symbol>: Walk<S>;

    fn walk<S: Symbol>(len: usize) -> Self::Walk<S>;

    fn ranking(len: usize) -> Result<SharedRanking, Error>;
}

impl Sealed for Lex {
    const IS_LEX: bool = true;

    type Walk<S: Symbol> = TailWalk<InLexOrder, S>;

    fn walk<S: Symbol>(len: usize) -> Self::Walk<S> {
        InLexOrder(len).walk()
    }

    fn ranking(len: usize) -> Result<SharedRanking, Error> {
        InLexOrder(len).try_ranking()
    }
}

/// The other two orders move the largest symbol, so their objects share no prefixes.
fn sweep_ranking<const REFLECTS: bool>(len: usize) -> Result<SharedRanking, Error> {
    let (encode, decode) = (sweep::to_digits::<REFLECTS>, sweep::from_digits::<REFLECTS>);
    MixedRadix::shared((1..=len).collect(), encode, decode)
}

impl Sealed for Gray {
    type Walk<S: Symbol> = TabledSweep<S, true>;

    fn walk<S: Symbol>(len: usize) -> Self::Walk<S> {
        TabledSweep::new(len)
    }

    fn ranking(len: usize) -> Result<SharedRanking, Error> {
        sweep_ranking::<true>(len)
    }
}

impl Sealed for Insertion {
    type Walk<S: Symbol> = TabledSweep<S, false>;

    fn walk<S: Symbol>(len: usize) -> Self::Walk<S> {
        TabledSweep::new(len)
    }

    fn ranking(len: usize) -> Result<SharedRanking, Error> {
        sweep_ranking::<false>(len)
    }
}

impl<O: PermutationOrder> Blueprint for Permutations<O> {
    type Walk<S: Symbol> = O::Walk<S>;
    type Explorer = <InLexOrder as Blueprint>::Explorer;

    fn walk<S: Symbol>(&self) -> Self::Walk<S> {
        O::walk(self.len)
    }

    fn shape(&self) -> Shape {
        Shape::fixed(self.len, self.len)
    }

    fn verify(&self, object: &[usize]) -> Result<(), Error> {
        basics::verify(self.len, object)
    }

    fn try_count(&self) -> Result<BigUint, Error> {
        multiply_within_budget("counting", &(1..=self.len).collect::<Vec<_>>())
    }

    fn try_ranking(&self) -> Result<SharedRanking, Error> {
        limits::check_work("ranking", (self.len as u64).pow(2) / 4)?;
        O::ranking(self.len)
    }

    fn explorer(&self) -> Option<Self::Explorer> {
        InLexOrder(self.len).explorer().filter(|_| O::IS_LEX)
    }

    fn structure(&self) -> Structure {
        Structure::all_rows(Stock::Distinct).in_order(if O::IS_LEX {
            Ordering::Lex
        } else {
            Ordering::Other
        })
    }
}

combgen_core::iterable!(Permutations<O>);

impl<O: PermutationOrder> Family for Permutations<O> {
    type Symbol = usize;
}

impl<O: PermutationOrder> Count for Permutations<O> {}

impl<O: PermutationOrder> Rank for Permutations<O> {}

impl Constrain for Permutations {}

impl Search for Permutations {
    type Prefixes = InLexOrder;

    fn prefixes(&self) -> InLexOrder {
        InLexOrder(self.len)
    }

    #[inline(always)]
    fn search_below<S: Symbol, T: Clone>(
        _: &mut InLexOrder,
        buffer: &mut Vec<S>,
        node: Node<usize>,
        carried: T,
        mut f: impl FnMut(&mut T, Prefix<'_, S>) -> Flow,
    ) -> ControlFlow<()> {
        crate::lex_search::search_below(buffer, node.len, carried, &mut f)
    }
}

impl GrayCode for Permutations<Gray> {
    type Stepper<S: Symbol> = Swaps<S>;

    #[inline]
    fn stepper<S: Symbol>(&self) -> Self::Stepper<S> {
        Swaps::new(self.len)
    }

    fn max_changes(&self) -> usize {
        2
    }
}
