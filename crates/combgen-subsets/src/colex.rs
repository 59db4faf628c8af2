//! Combinations in colexicographic order. For 3 of 5:
//!
//! ```text
//! 012 013 023 123 014 024 124 034 134 234
//! ```

use combgen_core::engine::{
    Backward, Bounds, Machine, Ordering, Shape, SharedRanking, Stock, Structure, rising,
};
use combgen_core::order::Lex;
use combgen_core::{BigUint, Error};

use crate::Combinations;
use crate::number_system::{NumberSystem, Reading};

/// Colexicographic order: two objects compare as their last different symbols do. A combination's
/// rank then does not depend on `n`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Colex;

impl Combinations {
    /// The same combinations in [`Colex`] order.
    ///
    /// ```
    /// use combgen_subsets::{Combinations, prelude::*};
    ///
    /// let family = Combinations::new(4, 2)?.colex();
    /// assert!(family.iter().take(4).eq([[0, 1], [0, 2], [1, 2], [0, 3]]));
    /// # Ok::<(), combgen_subsets::Error>(())
    /// ```
    #[must_use]
    pub fn colex(self) -> Combinations<Colex> {
        self.ordered()
    }
}

/// An order that picks the largest element first.
pub trait FromTheTop: Copy {
    const READING: Reading;

    /// Whether an element runs downwards, if so many larger ones have been picked.
    fn falls(picked: usize) -> bool;
}

impl FromTheTop for Colex {
    const READING: Reading = Reading::Colex;

    #[inline]
    fn falls(_: usize) -> bool {
        false
    }
}

/// A state is how many elements are still to be picked, and what they are below.
impl<O: FromTheTop> Machine for Combinations<O> {
    type State = (usize, usize);
    type Layout = Backward;

    #[inline]
    fn shape(&self) -> Shape {
        Shape::fixed(self.k, self.n)
    }

    fn start(&self) -> Option<Self::State> {
        (self.k <= self.n).then_some((self.k, self.n))
    }

    /// The next element leaves room below it for the others.
    #[inline]
    fn next_choice(&self, &(left, below): &Self::State, after: Option<usize>) -> Option<usize> {
        let least = left.checked_sub(1)?;
        match O::falls(self.k - left) {
            true => after
                .unwrap_or(below)
                .checked_sub(1)
                .filter(|&next| next >= least),
            false => rising(least, below, after),
        }
    }

    #[inline]
    fn step(&self, &(left, _): &Self::State, element: usize) -> Self::State {
        (left - 1, element)
    }

    #[inline]
    fn is_object(&self, &(left, _): &Self::State) -> bool {
        left == 0
    }

    #[inline]
    fn background(&self, position: usize) -> usize {
        position
    }

    #[inline]
    fn forced(&self, &(left, below): &Self::State) -> Option<(usize, Self::State)> {
        (left == below).then_some((left, (0, 0)))
    }

    fn structure(&self) -> Structure {
        let structure = Structure::selections(Stock::Distinct).in_order(Ordering::Backward);
        structure.cheaper_as(self.ordered::<Lex>())
    }

    fn total(&self) -> Result<BigUint, Error> {
        NumberSystem::count(self.n, self.k)
    }

    fn is_quick_to_count(&self) -> bool {
        NumberSystem::is_quick_to_count(self.n, self.k)
    }

    fn ranks(&self) -> Result<SharedRanking, Error> {
        NumberSystem::ranking(self.n, Bounds::new(self.k, self.k), O::READING)
    }

    fn membership(&self, object: &[usize]) -> Result<(), Error> {
        NumberSystem::check(self.n, self.k, object)
    }
}
