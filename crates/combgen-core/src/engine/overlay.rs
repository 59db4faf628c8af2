use alloc::vec::Vec;
use core::ops::{ControlFlow, Range};

use super::Format;
use super::lane::{Lane, xor};
use super::window::Window;
use crate::{Batch, Symbol};

/// Tails of objects of one length, each stored as its difference from the buffer at its node.
///
/// An object costs a load, an exclusive or and a store for each lane. A tail has up to `WIDE`
/// (at most 8) `usize` symbols, or 16 bytes. Nodes that share a key must lie at the same depth.
#[derive(Clone, Debug)]
pub struct Overlay<S, const WIDE: usize = 4> {
    window: Window<S, WIDE>,
}

impl<S: Symbol, const WIDE: usize> Overlay<S, WIDE> {
    /// The longest tail.
    pub const REACH: usize = Window::<S, WIDE>::SYMBOLS;

    /// An empty table for objects of length `len`.
    #[must_use]
    pub fn new(len: usize) -> Self {
        Self {
            window: Window::new(len),
        }
    }

    #[inline(always)]
    fn decoder(&self) -> impl Fn(usize, Lane) -> Lane + Copy + use<S, WIDE> {
        let saved = self.window.saved.0;
        move |i, lane| xor(saved[i], lane)
    }
}

impl<S: Symbol, const WIDE: usize> Format<S> for Overlay<S, WIDE> {
    #[inline]
    fn reaches(&self, prefix_len: usize) -> bool {
        (self.window.start..self.window.len).contains(&prefix_len)
    }

    fn rows(&self) -> usize {
        self.window.rows()
    }

    fn truncate(&mut self, rows: usize) {
        self.window.truncate(rows);
    }

    #[inline]
    fn open(&mut self, buffer: &mut Vec<S>, _prefix_len: usize) {
        self.window.open(buffer);
    }

    #[inline]
    fn record(&mut self, buffer: &[S], _len: usize, _first: bool) -> bool {
        let (lanes, difference) = (self.window.lanes(buffer), self.decoder());
        self.window.table.extend(
            lanes
                .iter()
                .enumerate()
                .map(|(i, &lane)| difference(i, lane)),
        );
        true
    }

    #[inline]
    fn close(&mut self, buffer: &mut [S]) {
        self.window.close(buffer);
    }

    #[inline(always)]
    fn show<'a>(&self, row: usize, buffer: &'a mut [S]) -> &'a [S] {
        self.window.show(row, buffer, self.decoder())
    }

    #[inline(always)]
    fn play<B>(
        &self,
        rows: &mut Range<usize>,
        buffer: &mut [S],
        f: &mut impl FnMut(&[S]) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        self.window.play(rows, buffer, self.decoder(), f)
    }

    #[inline]
    fn copy(&self, rows: Range<usize>, buffer: &mut [S], batch: &mut Batch<S>) {
        self.window.copy(rows, buffer, self.decoder(), batch);
    }
}
