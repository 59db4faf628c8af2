mod eco;
mod eco_walk;
mod gray;
mod lex;
mod ranking;
mod rings;
mod subsets;

use core::marker::PhantomData;

use combgen_core::engine::{Blueprint, Bounds, Shape, SharedRanking, Structure, Walk};
use combgen_core::order::Lex;
use combgen_core::{BigUint, Count, Error, Family, IntoBounds, Symbol, limits};

use crate::basics;
use lex::OpenPaths;
use ranking::CycleTree;

/// The permutations of `0..n` with a given number of cycles: one, unless
/// [`cycles`](Self::cycles) says otherwise. An object is in one-line notation.
///
/// The order is lexicographic, [`insertion`](Self::insertion) or [`gray`](Self::gray).
///
/// ```
/// use combgen_perms::{prelude::*, CyclePermutations};
///
/// assert!(CyclePermutations::new(3)?.iter().eq([[1, 2, 0], [2, 0, 1]]));
/// assert_eq!(CyclePermutations::new(5)?.cycles(2..=3).count()?, BigUint::from(85u8));
/// # Ok::<(), combgen_perms::Error>(())
/// ```
///
/// The Stirling numbers of the first kind count them (OEIS A132393).
///
/// Listing takes constant amortised time an object, in every order and for every range of cycles.
/// For at most `c` cycles, a count takes O(n·c) steps on big numbers, and a ranker stores as many.
///
/// The empty permutation has no cycle.
///
/// The tree for one cycle is from Puspitodjati and Kerami, *Pembangkitan permutation dengan siklus*.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CyclePermutations<O = Lex> {
    goal: Goal,
    /// As the caller gave them.
    cycles: Bounds,
    order: PhantomData<O>,
}

/// The size, and the numbers of cycles that it allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Goal {
    len: usize,
    cycles: Bounds,
}

/// A node of a tree in which each step settles an element, and may add a cycle.
#[derive(Clone, Copy, Debug)]
pub struct Stage {
    left: usize,
    cycles: usize,
}

impl Goal {
    fn shape(self) -> Shape {
        Shape::fixed(self.len, self.len)
    }

    fn root(self) -> Option<Stage> {
        (!self.cycles.is_empty()).then_some(Stage {
            left: self.len,
            cycles: 0,
        })
    }

    /// The last stage, if each step that is left must add a cycle. Both trees then already hold
    /// the object.
    #[inline]
    fn forced_end(self, Stage { left, cycles }: Stage) -> Option<Stage> {
        (cycles + left == self.cycles.min).then_some(Stage {
            left: 0,
            cycles: cycles + left,
        })
    }
}

impl CyclePermutations {
    /// The permutations of `0..n` that are one cycle, in lexicographic order.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if `n` is above [`limits::MAX_LEN`].
    pub fn new(n: usize) -> Result<Self, Error> {
        limits::check_len(n)?;
        let goal = Goal {
            len: n,
            cycles: Bounds::NONE,
        };
        Ok(Self {
            goal,
            cycles: Bounds::NONE,
            order: PhantomData,
        }
        .cycles(1))
    }

    /// Replaces the number of cycles, which starts as 1, by one such as `3` or `2..=5`. Call it
    /// before choosing an order.
    #[must_use]
    pub fn cycles(self, bounds: impl IntoBounds) -> Self {
        let (len, cycles) = (self.goal.len, bounds.into_bounds());
        Self {
            goal: Goal {
                len,
                cycles: cycles.and(len.min(1)..=len),
            },
            cycles,
            ..self
        }
    }

    fn ordered<O>(self) -> CyclePermutations<O> {
        CyclePermutations {
            goal: self.goal,
            cycles: self.cycles,
            order: PhantomData,
        }
    }
}

pub trait Sealed {
    const IS_LEX: bool = false;

    type Walk<S: Symbol>: Walk<S>;

    fn walk<S: Symbol>(goal: Goal) -> Self::Walk<S>;

    fn ranking(_goal: Goal) -> Result<SharedRanking, Error> {
        Err(Error::Unsupported { what: "ranks" })
    }
}

/// An order of [`CyclePermutations`]. The trait is sealed.
pub trait CycleOrder: Sealed + Copy + Send + Sync + 'static {}

impl<O: Sealed + Copy + Send + Sync + 'static> CycleOrder for O {}

impl<O: CycleOrder> Blueprint for CyclePermutations<O> {
    type Walk<S: Symbol> = O::Walk<S>;
    type Explorer = <OpenPaths as Blueprint>::Explorer;

    fn walk<S: Symbol>(&self) -> Self::Walk<S> {
        O::walk(self.goal)
    }

    fn shape(&self) -> Shape {
        self.goal.shape()
    }

    fn verify(&self, object: &[usize]) -> Result<(), Error> {
        self.shape().check_len(object)?;
        self.cycles
            .check("the number of cycles", basics::to_cycles(object)?.len())
    }

    fn try_count(&self) -> Result<BigUint, Error> {
        ranking::triangle::<OpenPaths>(self.goal).count()
    }

    fn try_ranking(&self) -> Result<SharedRanking, Error> {
        O::ranking(self.goal)
    }

    fn explorer(&self) -> Option<Self::Explorer> {
        OpenPaths::new(self.goal).explorer().filter(|_| O::IS_LEX)
    }

    fn structure(&self) -> Structure {
        match O::IS_LEX {
            true => Structure::some_permutations(),
            false => Structure::some_permutations().cheaper_as(OpenPaths::new(self.goal)),
        }
    }
}

combgen_core::iterable!(CyclePermutations<O>);

impl<O: CycleOrder> Family for CyclePermutations<O> {
    type Symbol = usize;
}

impl<O: CycleOrder> Count for CyclePermutations<O> {}
