//! Combinations in which an element may be picked again. For 2 of 3:
//!
//! ```text
//! 00 01 02 11 12 22
//! ```

use combgen_core::engine::{
    Bounds, Fixed, Machine, Shape, SharedRanking, Stock, Structure, rising,
};
use combgen_core::{BigUint, Error};

use crate::Combinations;
use crate::combinations::Picking;
use crate::number_system::{NumberSystem, Reading};

/// The ways to pick `k` times among the elements `0..n`. An object is its elements, never falling.
///
/// The order is lexicographic, as in itertools.
///
/// ```
/// use combgen_subsets::{CombinationsWithRepetition, prelude::*};
///
/// assert!(CombinationsWithRepetition::new(2, 2)?.iter().eq([[0, 0], [0, 1], [1, 1]]));
/// # Ok::<(), combgen_subsets::Error>(())
/// ```
///
/// They number C(n + k - 1, k) (OEIS A059481). Costs are those of as many [`Combinations`]. There
/// is one way to pick none, and no other way to pick from no elements.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CombinationsWithRepetition {
    n: usize,
    k: usize,
}

impl CombinationsWithRepetition {
    /// `k` picks among `n`.
    ///
    /// # Errors
    ///
    /// Those of [`Combinations::new`].
    pub fn new(n: usize, k: usize) -> Result<Self, Error> {
        Combinations::new(n, k).map(|_| Self { n, k })
    }

    /// Adding its position to each element gives a plain combination, of so many elements.
    fn spread(&self) -> usize {
        (self.n + self.k).saturating_sub(1)
    }
}

combgen_core::iterable!(CombinationsWithRepetition);

impl Machine for CombinationsWithRepetition {
    type State = Picking;
    type Layout = Fixed;

    fn shape(&self) -> Shape {
        Shape::fixed(self.k, self.n)
    }

    fn start(&self) -> Option<Picking> {
        let (left, least) = (self.k, 0);
        (self.n > 0 || self.k == 0).then_some(Picking { left, least })
    }

    #[inline]
    fn next_choice(&self, state: &Picking, after: Option<usize>) -> Option<usize> {
        rising(state.least, self.n, after).filter(|_| state.left > 0)
    }

    #[inline]
    fn step(&self, state: &Picking, least: usize) -> Picking {
        let left = state.left - 1;
        Picking { left, least }
    }

    #[inline]
    fn is_object(&self, state: &Picking) -> bool {
        state.left == 0
    }

    #[inline]
    fn background(&self, _position: usize) -> usize {
        self.n.saturating_sub(1)
    }

    /// Only the last element follows the last element.
    #[inline]
    fn forced(&self, &Picking { left, least }: &Picking) -> Option<(usize, Picking)> {
        (least + 1 == self.n).then_some((left, Picking { left: 0, least }))
    }

    #[inline]
    fn without_first(&self, state: &Picking, first: usize) -> Option<Picking> {
        let least = self.next_choice(state, Some(first))?;
        Some(Picking { least, ..*state })
    }

    #[inline]
    fn end_of_choices(&self, state: &Picking) -> Option<usize> {
        (state.left > 0).then_some(self.n)
    }

    #[inline]
    fn recurs(&self, state: &Picking) -> bool {
        state.is_worth_a_table(self.n)
    }

    fn structure(&self) -> Structure {
        Structure::selections(Stock::Unlimited)
    }

    fn total(&self) -> Result<BigUint, Error> {
        NumberSystem::count(self.spread(), self.k)
    }

    fn is_quick_to_count(&self) -> bool {
        NumberSystem::is_quick_to_count(self.spread(), self.k)
    }

    fn ranks(&self) -> Result<SharedRanking, Error> {
        let sizes = Bounds::new(self.k, self.k);
        NumberSystem::ranking(self.spread(), sizes, Reading::Repeating)
    }

    fn membership(&self, object: &[usize]) -> Result<(), Error> {
        self.shape().check_len(object)?;
        NumberSystem::check_order(self.n, object, true)
    }
}
