//! Combinations of a multiset. For 3 of the counts 2, 1, 2:
//!
//! ```text
//! 001 002 012 022 122
//! ```

use combgen_core::engine::{Bounds, Fixed, Machine, Multiset, Shape, SharedRanking, Structure};
use combgen_core::{BigUint, Error, limits};

use crate::combinations::Picking;
use crate::elements::Elements;

/// The ways to pick `k` from a multiset in which element `i` occurs `counts[i]` times. An object
/// is its elements, never falling, and comes once.
///
/// The order is lexicographic, as in more-itertools' `distinct_combinations` of sorted items.
///
/// ```
/// use combgen_subsets::{MultisetCombinations, prelude::*};
///
/// assert!(MultisetCombinations::new([2, 1], 2)?.iter().eq([[0, 0], [0, 1]]));
/// # Ok::<(), combgen_subsets::Error>(())
/// ```
///
/// They number the coefficient of x^k in the product of the 1 + x + .. + x^count (OEIS A027907 if
/// each count is 2). Listing takes constant amortised time. A ranker stores `k` numbers for each
/// element. There is one way to pick none, and no way to pick more than there are.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MultisetCombinations {
    multiset: Multiset,
    k: usize,
}

impl MultisetCombinations {
    /// `k` of the multiset.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if `k` or the sum of the counts is above [`limits::MAX_LEN`].
    pub fn new(counts: impl IntoIterator<Item = usize>, k: usize) -> Result<Self, Error> {
        limits::check_size("the size k", k, limits::MAX_LEN)?;
        Multiset::new(counts).map(|multiset| Self { multiset, k })
    }

    fn sizes(&self) -> Bounds {
        Bounds::new(self.k, self.k.min(self.multiset.size()))
    }
}

combgen_core::iterable!(MultisetCombinations);

/// A state's `least` is a copy, and a choice is an element.
impl Machine for MultisetCombinations {
    type State = Picking;
    type Layout = Fixed;

    fn shape(&self) -> Shape {
        Shape::fixed(self.k, self.multiset.kinds())
    }

    fn start(&self) -> Option<Picking> {
        let (left, least) = (self.k, 0);
        (left <= self.multiset.size()).then_some(Picking { left, least })
    }

    #[inline]
    fn next_choice(&self, state: &Picking, after: Option<usize>) -> Option<usize> {
        (state.left > 0).then(|| self.multiset.next_element(state.least, state.left, after))?
    }

    #[inline]
    fn step(&self, state: &Picking, element: usize) -> Picking {
        let (left, least) = (
            state.left - 1,
            self.multiset.least_after(state.least, element),
        );
        Picking { left, least }
    }

    #[inline]
    fn is_object(&self, state: &Picking) -> bool {
        state.left == 0
    }

    /// The last combination, whose ending every forced ending is.
    #[inline]
    fn background(&self, position: usize) -> usize {
        let copy = (self.multiset.size() + position).checked_sub(self.k);
        copy.map_or(0, |copy| self.multiset.element(copy))
    }

    /// Where just enough copies are left, or only those of one element, the ending is the last.
    #[inline]
    fn forced(&self, &Picking { left, least }: &Picking) -> Option<(usize, Picking)> {
        let rest = &self.multiset.elements()[least..];
        let is_forced = rest.len() == left || rest.first() == rest.last();
        is_forced.then_some((left, Picking { left: 0, least }))
    }

    #[inline]
    fn without_first(&self, state: &Picking, first: usize) -> Option<Picking> {
        let least = self
            .multiset
            .first_copy(self.next_choice(state, Some(first))?);
        Some(Picking { least, ..*state })
    }

    fn structure(&self) -> Structure {
        Structure::selections(self.multiset.stock())
    }

    fn total(&self) -> Result<BigUint, Error> {
        self.multiset.count(self.sizes())
    }

    fn ranks(&self) -> Result<SharedRanking, Error> {
        self.multiset.ranking(self.sizes())
    }

    fn membership(&self, object: &[usize]) -> Result<(), Error> {
        self.shape().check_len(object)?;
        self.multiset.check(object)
    }
}
