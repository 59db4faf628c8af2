use alloc::vec::Vec;
use core::ops::{ControlFlow, Range};

use crate::engine::Shape;
use crate::{Batch, Group, Symbol};

/// What a format must know of the buffer whose endings it records.
#[derive(Clone, Copy, Debug)]
pub struct BufferShape {
    /// Bounds on the objects.
    pub objects: Shape,
    /// The symbols that the buffer holds, with any pool.
    pub len: usize,
    /// Whether objects are written from their end, so that their tails are their heads.
    pub is_backward: bool,
}

impl BufferShape {
    /// A buffer that holds one object of `len` symbols, which are below `symbols`, and no more.
    #[must_use]
    pub fn of_one_object(len: usize, symbols: usize) -> Self {
        Self {
            objects: Shape::fixed(len, symbols),
            len,
            is_backward: false,
        }
    }
}

/// How recorded tails are stored and replayed. All calls between `open` and `close` concern one
/// node, whose prefix starts the buffer.
pub trait TailFormat<S: Symbol>: Clone {
    /// An empty table.
    fn new(buffer: BufferShape) -> Self;

    /// Whether it serves this buffer well. [`Either`](super::Either) takes its second format if not.
    fn suits(_buffer: BufferShape) -> bool {
        true
    }

    /// The memory of a row, roughly.
    fn row_bytes(&self) -> usize {
        32
    }

    /// Whether the tails after a prefix of this length can be recorded.
    fn reaches(&self, prefix_len: usize) -> bool;

    /// The number of rows.
    fn rows(&self) -> usize;

    /// Keeps the first `rows` rows.
    fn truncate(&mut self, rows: usize);

    /// Takes note of the buffer at a node, and pads it as needed.
    fn open(&mut self, buffer: &mut Vec<S>, prefix_len: usize);

    /// Appends a row for the object `buffer[..len]`, the first of its table if `first`.
    /// Returns false if the format cannot hold it.
    fn record(&mut self, buffer: &[S], len: usize, first: bool) -> bool;

    /// Readies the buffer of an opened node for its rows.
    fn prepare(&mut self, _buffer: &mut [S]) {}

    /// Puts the buffer back as `open` found it.
    fn close(&mut self, buffer: &mut [S]);

    /// See [`Walk::show`](crate::engine::Walk::show).
    fn show<'a>(&'a mut self, row: usize, buffer: &'a mut [S]) -> &'a [S];

    /// See [`Walk::play`](crate::engine::Walk::play).
    fn play<B>(
        &self,
        rows: &mut Range<usize>,
        buffer: &mut [S],
        f: &mut impl FnMut(&[S]) -> ControlFlow<B>,
    ) -> ControlFlow<B>;

    /// See [`Walk::pass`](crate::engine::Walk::pass).
    fn pass(&self, _rows: Range<usize>, _buffer: &mut [S]) {}

    /// See [`Walk::copy`](crate::engine::Walk::copy).
    fn copy(&mut self, rows: Range<usize>, buffer: &mut [S], batch: &mut Batch<S>) {
        rows.for_each(|row| batch.push(self.show(row, buffer)));
    }

    /// See [`Walk::spread`](crate::engine::Walk::spread).
    fn spread(&mut self, rows: Range<usize>, buffer: &mut [S], group: &mut Group<S>) {
        rows.for_each(|row| group.push(self.show(row, buffer)));
    }
}
