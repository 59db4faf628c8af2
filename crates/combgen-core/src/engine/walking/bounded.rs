use core::fmt;
use core::ops::{ControlFlow, Range};

use num_bigint::BigUint;

use super::{Changed, Stepper, Walk};
use crate::engine::SharedRanking;
use crate::{Batch, Change, Group, Symbol};

/// A walk or a stepper that lists only a range of ranks, and then ends.
#[derive(Clone)]
pub struct Bounded<W> {
    inner: W,
    /// The block at which `inner` stands before it starts.
    first: Option<Range<usize>>,
    /// The objects still to come. It saturates, since no listing gets through 2^128.
    left: u128,
    /// The ranking within the span.
    ranking: SharedRanking,
}

fn saturate(count: &BigUint) -> u128 {
    u128::try_from(count).unwrap_or(u128::MAX)
}

impl<W> Bounded<W> {
    pub(crate) fn new(inner: W, first: Option<Range<usize>>, ranking: SharedRanking) -> Self {
        Self {
            inner,
            first,
            left: saturate(ranking.count()),
            ranking,
        }
    }

    fn restart(&mut self, object: &[usize]) {
        let rank = self.ranking.rank(object);
        self.first = None;
        self.left = rank.map_or(0, |rank| saturate(&(self.ranking.count() - rank)));
    }

    #[inline]
    fn cut(&mut self, rows: Range<usize>) -> Range<usize> {
        let len = self.left.min(rows.len() as u128);
        self.left -= len;
        rows.start..rows.start + len as usize
    }
}

impl<S: Symbol, W: Walk<S>> Walk<S> for Bounded<W> {
    #[inline]
    fn next_block(&mut self) -> Option<Range<usize>> {
        if self.left == 0 {
            return None;
        }
        let rows = self.first.take().or_else(|| self.inner.next_block())?;
        Some(self.cut(rows))
    }

    fn seek(&mut self, object: &[usize]) -> Range<usize> {
        self.restart(object);
        let rows = self.inner.seek(object);
        self.cut(rows)
    }

    #[inline(always)]
    fn show(&mut self, row: usize) -> &[S] {
        self.inner.show(row)
    }

    #[inline(always)]
    fn play<B>(
        &mut self,
        rows: &mut Range<usize>,
        f: &mut impl FnMut(&[S]) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        self.inner.play(rows, f)
    }

    #[inline]
    fn pass(&mut self, rows: Range<usize>) {
        self.inner.pass(rows);
    }

    #[inline]
    fn copy(&mut self, rows: Range<usize>, batch: &mut Batch<S>) {
        self.inner.copy(rows, batch);
    }

    #[inline]
    fn spread(&mut self, rows: Range<usize>, group: &mut Group<S>) {
        self.inner.spread(rows, group);
    }
}

impl<S: Symbol, W: Stepper<S>> Stepper<S> for Bounded<W> {
    #[inline(always)]
    fn next(&mut self) -> Option<Changed<'_, S>> {
        self.left = self.left.checked_sub(1)?;
        self.inner.next()
    }

    #[inline(always)]
    fn run<B>(self, mut f: impl FnMut(&[S], &[Change<S>]) -> ControlFlow<B>) -> ControlFlow<B> {
        let mut left = self.left;
        let flow = self.inner.run(
            #[inline(always)]
            |object, changes| {
                left = left
                    .checked_sub(1)
                    .map_or(ControlFlow::Break(None), ControlFlow::Continue)?;
                f(object, changes).map_break(Some)
            },
        );
        flow.break_value()
            .flatten()
            .map_or(ControlFlow::Continue(()), ControlFlow::Break)
    }

    fn start_at(&mut self, object: &[usize]) {
        self.restart(object);
        self.inner.start_at(object);
    }
}

impl<W> fmt::Debug for Bounded<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Bounded")
            .field("left", &self.left)
            .finish_non_exhaustive()
    }
}
