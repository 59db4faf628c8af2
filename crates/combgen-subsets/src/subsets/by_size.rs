//! Subsets by size. For `n = 3`:
//!
//! ```text
//! ∅ 0 1 2 01 02 12 012
//! ```
//!
//! The first choice picks the size together with the first element. The others are those of a
//! combination, whose state does not hold the size, so all sizes share their tails.

use alloc::vec::Vec;

use combgen_core::engine::{
    Bounds, Edits, Either, Endings, Forward, Layout, Machine, Node, Ordering, Shape, SharedRanking,
    Structure,
};
use combgen_core::{BigUint, Error, Symbol, limits};

use super::{BySize, SubsetFamily};
use crate::combinations::Picking;
use crate::elements::Elements;

impl<E: Elements> SubsetFamily<E, BySize> {
    /// The least size that has a first element.
    fn least_size(&self) -> usize {
        self.sizes.min.max(1)
    }

    /// The first choice for a size and a first element; `None` past the largest `usize`, which no
    /// listing reaches.
    fn join(&self, size: usize, element: usize) -> Option<usize> {
        let earlier = size.checked_sub(self.least_size())?;
        earlier
            .checked_mul(self.elements.kinds())?
            .checked_add(element)
    }

    /// The state that a choice is made in, and its element.
    #[inline]
    fn part(&self, state: &Option<Picking>, choice: usize) -> (Picking, usize) {
        if let Some(picking) = *state {
            return (picking, choice);
        }
        let kinds = self.elements.kinds();
        let left = self.least_size() + choice / kinds;
        (Picking { left, least: 0 }, choice % kinds)
    }

    /// The symbol of the last subset, at the position after which `left - 1` others come.
    #[inline]
    fn last_symbol<S: Symbol>(&self, left: usize) -> S {
        S::from_index(self.elements.element(self.elements.copies() - left))
    }
}

/// The state of the empty prefix is `None`.
impl<E: Elements> Machine for SubsetFamily<E, BySize> {
    type State = Option<Picking>;
    type Layout = Self;

    fn shape(&self) -> Shape {
        self.bounds()
    }

    fn start(&self) -> Option<Self::State> {
        (!self.sizes.is_empty()).then_some(None)
    }

    #[inline]
    fn next_choice(&self, state: &Self::State, after: Option<usize>) -> Option<usize> {
        let elements = &self.elements;
        if let Some(Picking { left, least }) = *state {
            return (left > 0).then(|| elements.next_element(least, left, after))?;
        }
        let mut size = self.least_size();
        if let Some((Picking { left, .. }, element)) = after.map(|last| self.part(state, last)) {
            match elements.next_element(0, left, Some(element)) {
                Some(next) => return self.join(left, next),
                None => size = left + 1,
            }
        }
        (size <= self.sizes.max).then(|| self.join(size, elements.element(0)))?
    }

    #[inline]
    fn step(&self, state: &Self::State, choice: usize) -> Self::State {
        let (Picking { left, least }, element) = self.part(state, choice);
        let (left, least) = (left - 1, self.elements.least_after(least, element));
        Some(Picking { left, least })
    }

    #[inline]
    fn is_object(&self, state: &Self::State) -> bool {
        state.map_or(self.sizes.min, |picking| picking.left) == 0
    }

    /// Where just enough copies are left, all are picked.
    #[inline]
    fn forced(&self, state: &Self::State) -> Option<(usize, Self::State)> {
        let Picking { left, least } = (*state)?;
        (least + left == self.elements.copies()).then_some((left, Some(Picking { left: 0, least })))
    }

    #[inline]
    fn without_first(&self, state: &Self::State, first: usize) -> Option<Self::State> {
        let left = (*state)?.left;
        let least = self
            .elements
            .first_copy(self.next_choice(state, Some(first))?);
        Some(Some(Picking { left, least }))
    }

    #[inline]
    fn remaining(&self, state: &Self::State) -> Bounds {
        state.map_or(Bounds::ANY, |Picking { left, .. }| Bounds::new(left, left))
    }

    fn structure(&self) -> Structure {
        let structure = Structure::selections(self.elements.stock()).in_order(Ordering::ByLength);
        structure.cheaper_as(self.clone().lex())
    }

    fn total(&self) -> Result<BigUint, Error> {
        self.elements.count(self.sizes)
    }

    fn ranks(&self) -> Result<SharedRanking, Error> {
        // A seek must be able to make any first choice, with 32 bits too.
        let further = self.sizes.max.saturating_sub(self.sizes.min);
        let most = usize::MAX / (self.elements.kinds() + 1) - 1;
        limits::check_size("the range of sizes", further, most)?;
        self.elements.ranking(self.sizes)
    }

    fn membership(&self, object: &[usize]) -> Result<(), Error> {
        self.verify_subset(object)
    }
}

impl<E: Elements> Layout<Self> for SubsetFamily<E, BySize> {
    type Tails<S: Symbol> = Either<Endings<S>, Edits<S>>;

    #[inline]
    fn symbol<S: Symbol>(family: &Self, len: usize, choice: usize, _: &[S]) -> S {
        S::from_index(if len == 0 {
            family.part(&None, choice).1
        } else {
            choice
        })
    }

    /// The background is the last subset of the size, so the first choice lays it.
    #[inline]
    fn write<S: Symbol>(
        family: &mut Self,
        state: &Option<Picking>,
        len: usize,
        choice: usize,
        buffer: &mut Vec<S>,
    ) -> usize {
        let (Picking { left, .. }, element) = family.part(state, choice);
        if state.is_none() {
            (1..left).for_each(|at| buffer[at] = family.last_symbol(left - at));
        }
        buffer[len] = S::from_index(element);
        len + 1
    }

    #[inline]
    fn erase<S: Symbol>(
        family: &mut Self,
        state: &Option<Picking>,
        len: usize,
        _: usize,
        buffer: &mut [S],
    ) {
        if let Some(picking) = state {
            buffer[len] = family.last_symbol(picking.left);
        }
    }

    #[inline]
    fn choice_towards<S: Symbol>(
        family: &mut Self,
        node: &Node<Option<Picking>>,
        object: &[usize],
        _: &[S],
    ) -> usize {
        match node.state {
            None => family.join(object.len(), object[0]).unwrap_or(usize::MAX),
            Some(_) => object[node.len],
        }
    }
}

impl<E: Elements> Forward for SubsetFamily<E, BySize> {}
