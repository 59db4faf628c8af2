//! Lexicographic order, as a choice among the sorted symbols that are left. For `n = 3`:
//!
//! ```text
//! objects  012 021 102 120 201 210
//! choices  000 010 100 110 200 210
//! ```

use combgen_core::Error;
use combgen_core::engine::{Drawn, Machine, Shape, SharedRanking, rising};

/// The permutations of so many symbols. A state is the number still to be placed.
#[derive(Clone, Copy, Debug)]
pub struct InLexOrder(pub(crate) usize);

impl Machine for InLexOrder {
    type State = usize;
    type Layout = Drawn;

    #[inline]
    fn shape(&self) -> Shape {
        Shape::fixed(self.0, self.0)
    }

    fn start(&self) -> Option<usize> {
        Some(self.0)
    }

    #[inline]
    fn next_choice(&self, &left: &usize, after: Option<usize>) -> Option<usize> {
        rising(0, left, after)
    }

    #[inline]
    fn step(&self, left: &usize, _: usize) -> usize {
        left - 1
    }

    #[inline]
    fn is_object(&self, &left: &usize) -> bool {
        left == 0
    }

    #[inline]
    fn forced(&self, &left: &usize) -> Option<(usize, usize)> {
        (left == 1).then_some((1, 0))
    }

    fn ranks(&self) -> Result<SharedRanking, Error> {
        crate::lehmer::ranking(self.0, self.0)
    }
}
