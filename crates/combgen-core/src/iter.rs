use core::iter::FusedIterator;

use crate::{Cursor, Family, Object};

/// An iterator over the owned objects of a family, from [`Family::iter`].
///
/// `nth`, `skip` and `step_by` jump where the family has ranks; see [`Cursor::skip`].
#[derive(Clone, Debug)]
#[must_use]
pub struct Iter<F: Family> {
    cursor: Cursor<F>,
}

impl<F: Family> Iter<F> {
    #[inline]
    pub(crate) fn new(cursor: Cursor<F>) -> Self {
        Self { cursor }
    }

    /// A cursor that goes on where this iterator stands.
    pub fn into_cursor(self) -> Cursor<F> {
        self.cursor
    }
}

impl<F: Family> Iterator for Iter<F> {
    type Item = Object<F::Symbol>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.cursor.next().map(Object::from)
    }

    fn nth(&mut self, n: usize) -> Option<Self::Item> {
        self.cursor.skip(n as u64);
        self.next()
    }

    fn count(mut self) -> usize {
        self.cursor.skip(usize::MAX as u64) as usize
    }
}

impl<F: Family> FusedIterator for Iter<F> {}
