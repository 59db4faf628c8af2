use alloc::vec::Vec;
use core::ops::{ControlFlow, Range};

use super::{BufferShape, TailFormat};
use crate::Symbol;
use crate::engine::Progress;

/// Tails that differ only in the `LEN` symbols after the prefix, as where an object grows from both ends
/// towards its middle. A row holds those symbols whole. The objects all have one length.
#[derive(Clone, Debug)]
pub struct Inset<S, const LEN: usize> {
    rows: Vec<[S; LEN]>,
    /// The length of the objects, and that of the prefix.
    len: usize,
    start: usize,
    /// What followed the prefix in the buffer.
    saved: [S; LEN],
}

impl<S: Symbol, const LEN: usize> TailFormat<S> for Inset<S, LEN> {
    fn new(buffer: BufferShape) -> Self {
        Self {
            rows: Vec::new(),
            len: buffer.objects.lengths.max,
            start: 0,
            saved: [S::default(); LEN],
        }
    }

    fn row_bytes(&self) -> usize {
        size_of::<[S; LEN]>()
    }

    #[inline]
    fn reaches(&self, prefix_len: usize) -> bool {
        prefix_len + LEN <= self.len
    }

    fn rows(&self) -> usize {
        self.rows.len()
    }

    fn truncate(&mut self, rows: usize) {
        self.rows.truncate(rows);
    }

    #[inline]
    fn open(&mut self, buffer: &mut Vec<S>, prefix_len: usize) {
        self.start = prefix_len;
        self.saved.copy_from_slice(&buffer[prefix_len..][..LEN]);
    }

    fn record(&mut self, buffer: &[S], _len: usize, _first: bool) -> bool {
        self.rows
            .push(core::array::from_fn(|at| buffer[self.start + at]));
        true
    }

    #[inline]
    fn close(&mut self, buffer: &mut [S]) {
        buffer[self.start..][..LEN].copy_from_slice(&self.saved);
    }

    #[inline(always)]
    fn show<'a>(&'a mut self, row: usize, buffer: &'a mut [S]) -> &'a [S] {
        buffer[self.start..][..LEN].copy_from_slice(&self.rows[row]);
        buffer
    }

    #[inline(always)]
    fn play<B>(
        &self,
        rows: &mut Range<usize>,
        buffer: &mut [S],
        f: &mut impl FnMut(&[S]) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let (start, table) = (self.start, &self.rows[rows.clone()]);
        let mut progress = Progress::new(rows);
        for row in table {
            buffer[start..][..LEN].copy_from_slice(row);
            progress.next += 1;
            f(buffer)?;
        }
        ControlFlow::Continue(())
    }
}
