use alloc::vec::Vec;
use core::ops::{ControlFlow, Range};

use super::directory::{Directory, Plan};
use super::{Descent, Grow, Walk};
use crate::{Batch, Symbol};

/// How recorded tails are stored and replayed. All calls between `open` and `close` concern one
/// node, whose prefix starts the buffer.
pub trait Format<S: Symbol>: Clone {
    /// The memory of a row, roughly.
    const ROW_BYTES: usize = 32;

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

    /// See [`Walk::show`].
    fn show<'a>(&'a mut self, row: usize, buffer: &'a mut [S]) -> &'a [S];

    /// See [`Walk::play`].
    fn play<B>(
        &self,
        rows: &mut Range<usize>,
        buffer: &mut [S],
        f: &mut impl FnMut(&[S]) -> ControlFlow<B>,
    ) -> ControlFlow<B>;

    /// See [`Walk::pass`].
    fn pass(&self, _rows: Range<usize>, _buffer: &mut [S]) {}

    /// See [`Walk::copy`].
    fn copy(&mut self, rows: Range<usize>, buffer: &mut [S], batch: &mut Batch<S>);
}

/// The rows of a block of one object. They lie past any table, so one comparison in `show` both
/// tells them apart and checks a table's bounds.
const SINGLE: Range<usize> = usize::MAX - 1..usize::MAX;

/// Walks the prefixes of a tree, and replays the tails of small subtrees from tables.
///
/// The tables are recorded from the tree itself, so they cannot disagree with it.
#[derive(Clone, Debug)]
pub struct TailWalk<G: Grow, S: Symbol, T> {
    descent: Descent<G, S>,
    tails: T,
    directory: Directory,
    /// The end of the current block's rows.
    end: usize,
    /// The length of the current block's one object, or `None` if the block is a table.
    single: Option<usize>,
}

impl<G: Grow, S: Symbol, T: Format<S>> TailWalk<G, S, T> {
    /// A walk before the first block.
    pub fn new(grower: G, tails: T) -> Self {
        Self {
            descent: Descent::new(grower),
            tails,
            directory: Directory::default(),
            end: 0,
            single: Some(0),
        }
    }

    /// The rows of the current node's tails, if it has a table or is due one.
    #[inline]
    fn table(&mut self) -> Option<Range<usize>> {
        if !self.directory.is_warm() || !self.tails.reaches(self.descent.prefix_len()) {
            return None;
        }
        let key = self.descent.key()?;
        match self.directory.plan(key, self.descent.depth()) {
            Plan::Descend => None,
            Plan::Replay(rows) => Some(rows),
            Plan::Record => self.record(key),
        }
    }

    #[inline(never)]
    fn record(&mut self, key: u64) -> Option<Range<usize>> {
        if self.directory.make_room(T::ROW_BYTES) {
            self.tails.truncate(0);
        }
        let (floor, start) = (self.descent.depth(), self.tails.rows());
        self.open();
        let mut fits = true;
        loop {
            if fits && self.descent.is_object() {
                let first = self.tails.rows() == start;
                fits = self
                    .tails
                    .record(&self.descent.buffer, self.descent.prefix_len(), first);
            }
            if !self.descent.advance_within(floor, fits, |_| {}) {
                break;
            }
        }
        if !fits {
            self.tails.truncate(start);
        }
        let rows = fits.then(|| start..self.tails.rows());
        self.directory.insert(key, rows.clone());
        rows
    }

    #[inline]
    fn open(&mut self) {
        let prefix_len = self.descent.prefix_len();
        self.tails.open(&mut self.descent.buffer, prefix_len);
    }
}

impl<G: Grow, S: Symbol, T: Format<S>> Walk<S> for TailWalk<G, S, T> {
    #[inline]
    fn next_block(&mut self) -> Option<Range<usize>> {
        let mut descend = self.single.is_some();
        if !descend {
            self.tails.close(&mut self.descent.buffer);
        }
        while self
            .descent
            .advance_within(0, descend, |depth| self.directory.rise(depth))
        {
            descend = true;
            if let Some(rows) = self.table() {
                self.open();
                self.tails.prepare(&mut self.descent.buffer);
                (self.single, self.end) = (None, rows.end);
                self.directory.count_block(rows.len());
                return Some(rows);
            }
            if self.descent.is_object() {
                self.single = Some(self.descent.prefix_len());
                self.directory.count_block(1);
                return Some(SINGLE);
            }
        }
        None
    }

    fn seek(&mut self, object: &[usize]) -> Range<usize> {
        self.directory.jump();
        self.descent.seek(object);
        self.single = Some(object.len());
        SINGLE
    }

    #[inline(always)]
    fn show(&mut self, row: usize) -> &[S] {
        if row < self.tails.rows() {
            return self.tails.show(row, &mut self.descent.buffer);
        }
        core::hint::cold_path();
        &self.descent.buffer[..self.single.unwrap_or(0)]
    }

    #[inline(always)]
    fn play<B>(
        &mut self,
        rows: &mut Range<usize>,
        f: &mut impl FnMut(&[S]) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        match self.single {
            None => self.tails.play(rows, &mut self.descent.buffer, f),
            Some(len) => {
                rows.start = rows.end;
                f(&self.descent.buffer[..len])
            }
        }
    }

    #[inline]
    fn pass(&mut self, rows: Range<usize>) {
        // The buffer is restored after a table's last row, so nothing builds on that.
        if self.single.is_none() && rows.end < self.end {
            self.tails.pass(rows, &mut self.descent.buffer);
        }
    }

    #[inline]
    fn copy(&mut self, rows: Range<usize>, batch: &mut Batch<S>) {
        match self.single {
            None => self.tails.copy(rows, &mut self.descent.buffer, batch),
            Some(len) => batch.push(&self.descent.buffer[..len]),
        }
    }
}
