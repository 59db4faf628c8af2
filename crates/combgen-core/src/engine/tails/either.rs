use alloc::vec::Vec;
use core::ops::{ControlFlow, Range};

use super::{BufferShape, TailFormat};
use crate::engine::Walk;
use crate::{Batch, Group, Symbol};

/// One of two walks, or of two formats. As a format it is `L` where that [suits](TailFormat::suits) the buffer,
/// and else `R`.
#[derive(Clone, Debug)]
pub enum Either<L, R> {
    /// The first.
    Left(L),
    /// The second.
    Right(R),
}

/// The same expression for both sides, which differ in type, so that no closure can serve.
macro_rules! either {
    ($either:expr, $tails:ident => $body:expr) => {
        match $either {
            Either::Left($tails) => $body,
            Either::Right($tails) => $body,
        }
    };
}

impl<S: Symbol, L: TailFormat<S>, R: TailFormat<S>> TailFormat<S> for Either<L, R> {
    fn new(buffer: BufferShape) -> Self {
        match L::suits(buffer) {
            true => Self::Left(L::new(buffer)),
            false => Self::Right(R::new(buffer)),
        }
    }

    fn row_bytes(&self) -> usize {
        either!(self, tails => tails.row_bytes())
    }

    #[inline]
    fn reaches(&self, prefix_len: usize) -> bool {
        either!(self, tails => tails.reaches(prefix_len))
    }

    #[inline(always)]
    fn rows(&self) -> usize {
        either!(self, tails => tails.rows())
    }

    fn truncate(&mut self, rows: usize) {
        either!(self, tails => tails.truncate(rows));
    }

    #[inline]
    fn open(&mut self, buffer: &mut Vec<S>, prefix_len: usize) {
        either!(self, tails => tails.open(buffer, prefix_len));
    }

    fn record(&mut self, buffer: &[S], len: usize, first: bool) -> bool {
        either!(self, tails => tails.record(buffer, len, first))
    }

    #[inline]
    fn prepare(&mut self, buffer: &mut [S]) {
        either!(self, tails => tails.prepare(buffer));
    }

    #[inline]
    fn close(&mut self, buffer: &mut [S]) {
        either!(self, tails => tails.close(buffer));
    }

    #[inline(always)]
    fn show<'a>(&'a mut self, row: usize, buffer: &'a mut [S]) -> &'a [S] {
        either!(self, tails => tails.show(row, buffer))
    }

    #[inline(always)]
    fn play<B>(
        &self,
        rows: &mut Range<usize>,
        buffer: &mut [S],
        f: &mut impl FnMut(&[S]) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        either!(self, tails => tails.play(rows, buffer, f))
    }

    fn pass(&self, rows: Range<usize>, buffer: &mut [S]) {
        either!(self, tails => tails.pass(rows, buffer));
    }

    #[inline]
    fn copy(&mut self, rows: Range<usize>, buffer: &mut [S], batch: &mut Batch<S>) {
        either!(self, tails => tails.copy(rows, buffer, batch));
    }

    #[inline]
    fn spread(&mut self, rows: Range<usize>, buffer: &mut [S], group: &mut Group<S>) {
        either!(self, tails => tails.spread(rows, buffer, group));
    }
}

impl<S: Symbol, L: Walk<S>, R: Walk<S>> Walk<S> for Either<L, R> {
    #[inline]
    fn next_block(&mut self) -> Option<Range<usize>> {
        either!(self, walk => walk.next_block())
    }

    fn seek(&mut self, object: &[usize]) -> Range<usize> {
        either!(self, walk => walk.seek(object))
    }

    #[inline(always)]
    fn show(&mut self, row: usize) -> &[S] {
        either!(self, walk => walk.show(row))
    }

    #[inline(always)]
    fn play<B>(
        &mut self,
        rows: &mut Range<usize>,
        f: &mut impl FnMut(&[S]) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        either!(self, walk => walk.play(rows, f))
    }

    #[inline]
    fn pass(&mut self, rows: Range<usize>) {
        either!(self, walk => walk.pass(rows));
    }

    #[inline]
    fn copy(&mut self, rows: Range<usize>, batch: &mut Batch<S>) {
        either!(self, walk => walk.copy(rows, batch));
    }

    #[inline]
    fn spread(&mut self, rows: Range<usize>, group: &mut Group<S>) {
        either!(self, walk => walk.spread(rows, group));
    }
}
