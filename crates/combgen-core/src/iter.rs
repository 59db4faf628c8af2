use core::iter::FusedIterator;

use crate::{Batch, Cursor, Family, Object};

/// The most symbols that are made ahead.
const SYMBOLS_AHEAD: usize = 1024;

/// An iterator over the owned objects of a family, from [`Family::iter`].
///
/// `nth`, `skip` and `step_by` jump where the family has ranks; see [`Cursor::skip`]. For a family of
/// your own they do so in the iterators of its ranker. `count` stops at `usize::MAX`; the exact number
/// is [`Count::count`](crate::Count::count).
#[derive(Clone, Debug)]
#[must_use]
pub struct Iter<F: Family> {
    cursor: Cursor<F>,
    /// Objects are made a few at a time: to copy one just after its stores would stall.
    ahead: Batch<F::Symbol>,
    taken: usize,
    most_ahead: usize,
}

impl<F: Family> Iter<F> {
    #[inline]
    pub(crate) fn new(cursor: Cursor<F>, max_len: usize) -> Self {
        Self {
            cursor,
            ahead: Batch::with_capacity(1),
            taken: 0,
            most_ahead: SYMBOLS_AHEAD / max_len.max(16),
        }
    }

    /// Makes twice as many as last time, so that a few objects never cost many.
    #[inline(never)]
    fn refill(&mut self) {
        self.ahead
            .set_capacity((2 * self.ahead.len()).min(self.most_ahead));
        self.cursor.fill(&mut self.ahead);
        self.taken = 0;
    }

    fn pass(&mut self, count: usize) -> usize {
        let ready = count.min(self.ahead.len() - self.taken);
        self.taken += ready;
        if ready < count {
            self.ahead.clear();
            self.taken = 0;
        }
        ready + self.cursor.skip((count - ready) as u64) as usize
    }
}

impl<F: Family> Iterator for Iter<F> {
    type Item = Object<F::Symbol>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        if self.taken == self.ahead.len() {
            self.refill();
        }
        let (padded, len) = self.ahead.padded(self.taken)?;
        self.taken += 1;
        Some(Object::from_padded(padded, len))
    }

    fn nth(&mut self, n: usize) -> Option<Self::Item> {
        self.pass(n);
        self.next()
    }

    fn count(mut self) -> usize {
        self.pass(usize::MAX)
    }
}

impl<F: Family> FusedIterator for Iter<F> {}
