use core::ops::{ControlFlow, Range};

use super::{Bounds, SharedRanking};
use crate::{Batch, Error, Symbol};

/// What is known of a family's objects without listing them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    /// Bounds on their length.
    pub lengths: Bounds,
    /// A bound on their symbols.
    pub max_symbol: usize,
}

impl Shape {
    /// Objects of `len` symbols below `symbols`.
    #[must_use]
    pub fn fixed(len: usize, symbols: usize) -> Self {
        Self {
            lengths: Bounds::new(len, len),
            max_symbol: symbols.saturating_sub(1),
        }
    }

    /// Refuses an object of another length.
    pub fn check_len(self, object: &[usize]) -> Result<(), Error> {
        self.lengths.check("the length", object.len())
    }
}

/// The part of a family that its crate writes; [`Family`](crate::Family) follows from it.
pub trait Blueprint: Clone {
    /// The loop that lists it.
    type Walk<S: Symbol>: Walk<S>;

    /// A walk before the first block. Every symbol fits in `S`.
    fn walk<S: Symbol>(&self) -> Self::Walk<S>;

    /// Bounds on the objects.
    fn shape(&self) -> Shape;

    /// Says why `object` is no member.
    fn verify(&self, object: &[usize]) -> Result<(), Error>;

    /// The ranking by which long skips jump. A family with ranks returns `self.ranking().ok()`.
    fn shortcut(&self) -> Option<SharedRanking> {
        None
    }
}

/// A listing as a series of blocks, each a range of rows that are cheap to turn into objects.
///
/// The caller hands every row of a block, in order, to exactly one of `show`, `play`, `pass`
/// and `copy` before it asks for the next block, and makes no call but `seek` after the end.
pub trait Walk<S: Symbol>: Clone {
    /// Moves to the next block, which may be empty.
    fn next_block(&mut self) -> Option<Range<usize>>;

    /// Moves, from any state, to a block whose first row is the member `object`. Only families
    /// with ranks are asked to.
    fn seek(&mut self, _object: &[usize]) -> Range<usize> {
        0..0
    }

    /// The object of one row.
    fn show(&mut self, row: usize) -> &[S];

    /// Shows `f` the non-empty `rows`, and takes each from the range as it does.
    #[inline(always)]
    fn play<B>(
        &mut self,
        rows: &mut Range<usize>,
        f: &mut impl FnMut(&[S]) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        rows.try_for_each(|row| f(self.show(row)))
    }

    /// Passes over `rows`. A walk whose rows do not build on each other does nothing here.
    #[inline]
    fn pass(&mut self, rows: Range<usize>) {
        for row in rows {
            self.show(row);
        }
    }

    /// Appends the non-empty `rows` to `batch`.
    #[inline]
    fn copy(&mut self, rows: Range<usize>, batch: &mut Batch<S>) {
        for row in rows {
            batch.push(self.show(row));
        }
    }
}
