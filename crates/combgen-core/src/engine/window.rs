use alloc::vec::Vec;
use core::marker::PhantomData;
use core::ops::{ControlFlow, Range};

use bytemuck::{cast_slice, cast_slice_mut};

use super::lane::{LANE, Lane};
use crate::{Batch, Symbol};

/// The most lanes of a window.
pub(super) const MAX_LANES: usize = 4;

/// Lanes that are aligned for any symbol.
#[derive(Clone, Copy, Debug)]
#[repr(align(16))]
pub(super) struct Saved(pub(super) [Lane; MAX_LANES]);

/// The last few lanes of objects of one length, and a table of rows that each rewrite them whole.
///
/// Whole lanes are stored, prefix and all, because a reader's wide load stalls on narrow stores.
/// The window holds `WIDE` symbols of eight bytes, and at least as many narrower ones.
#[derive(Clone, Debug)]
pub(super) struct Window<S, const WIDE: usize> {
    /// The length of the objects.
    pub(super) len: usize,
    /// The first symbol of the window.
    pub(super) start: usize,
    /// The window as it was opened.
    pub(super) saved: Saved,
    /// `LANES` lanes a row.
    pub(super) table: Vec<Lane>,
    symbol: PhantomData<S>,
}

impl<S: Symbol, const WIDE: usize> Window<S, WIDE> {
    pub(super) const LANES: usize = {
        assert!(WIDE * 8 <= MAX_LANES * LANE);
        (WIDE * size_of::<S>()).div_ceil(LANE)
    };
    pub(super) const SYMBOLS: usize = Self::LANES * LANE / size_of::<S>();

    pub(super) fn new(len: usize) -> Self {
        Self {
            len,
            start: len.saturating_sub(Self::SYMBOLS),
            saved: Saved([[0; LANE]; MAX_LANES]),
            table: Vec::new(),
            symbol: PhantomData,
        }
    }

    #[inline(always)]
    pub(super) fn lanes<'a>(&self, buffer: &'a [S]) -> &'a [Lane] {
        cast_slice(&buffer[self.start..][..Self::SYMBOLS])
    }

    #[inline(always)]
    fn lanes_at(buffer: &mut [S], start: usize) -> &mut [Lane] {
        cast_slice_mut(&mut buffer[start..start + Self::SYMBOLS])
    }

    pub(super) fn rows(&self) -> usize {
        self.table.len() / Self::LANES
    }

    pub(super) fn truncate(&mut self, rows: usize) {
        self.table.truncate(rows * Self::LANES);
    }

    #[inline]
    pub(super) fn open(&mut self, buffer: &mut Vec<S>) {
        if buffer.len() < Self::SYMBOLS {
            buffer.resize(Self::SYMBOLS, S::default());
        }
        let lanes = self.lanes(buffer);
        self.saved.0[..Self::LANES].copy_from_slice(lanes);
    }

    #[inline]
    pub(super) fn close(&self, buffer: &mut [S]) {
        Self::lanes_at(buffer, self.start).copy_from_slice(&self.saved.0[..Self::LANES]);
    }

    #[inline(always)]
    pub(super) fn table_rows(&self, rows: Range<usize>) -> &[Lane] {
        &self.table[rows.start * Self::LANES..rows.end * Self::LANES]
    }

    /// Writes the window at `start`: lane `i` is `decode(i, row[i])`.
    #[inline(always)]
    fn write(buffer: &mut [S], start: usize, row: &[Lane], decode: impl Fn(usize, Lane) -> Lane) {
        let lanes = Self::lanes_at(buffer, start);
        for i in 0..Self::LANES {
            lanes[i] = decode(i, row[i]);
        }
    }

    #[inline(always)]
    pub(super) fn show<'a>(
        &self,
        row: usize,
        buffer: &'a mut [S],
        decode: impl Fn(usize, Lane) -> Lane,
    ) -> &'a [S] {
        let row = &self.table[row * Self::LANES..][..Self::LANES];
        Self::write(buffer, self.start, row, decode);
        &buffer[..self.len]
    }

    #[inline(always)]
    pub(super) fn play<B>(
        &self,
        rows: &mut Range<usize>,
        buffer: &mut [S],
        decode: impl Fn(usize, Lane) -> Lane + Copy,
        f: &mut impl FnMut(&[S]) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let (start, len) = (self.start, self.len);
        // Checked here once, so that the loop has no check of its own.
        let _ = (&buffer[start..start + Self::SYMBOLS], &buffer[..len]);
        let mut table = self.table_rows(rows.clone()).chunks_exact(Self::LANES);
        while let Some(row) = table.next() {
            Self::write(buffer, start, row, decode);
            if let ControlFlow::Break(value) = f(&buffer[..len]) {
                rows.start = rows.end - table.len();
                return ControlFlow::Break(value);
            }
        }
        rows.start = rows.end;
        ControlFlow::Continue(())
    }

    #[inline(always)]
    pub(super) fn copy(
        &self,
        rows: Range<usize>,
        buffer: &[S],
        decode: impl Fn(usize, Lane) -> Lane + Copy,
        batch: &mut Batch<S>,
    ) {
        let (start, len) = (self.start, self.len);
        let out = batch.append(rows.len(), len);
        let table = self.table_rows(rows);
        if start == 0 {
            // Each store runs into the next object's place, which the next store then takes.
            const GROUP: usize = 8;
            let mut groups = table.chunks_exact(GROUP * Self::LANES);
            let mut out = out;
            assert!(len <= Self::SYMBOLS);
            for group in &mut groups {
                for (i, row) in group.chunks_exact(Self::LANES).enumerate() {
                    Self::write(out, i * len, row, decode);
                }
                out = &mut out[GROUP * len..];
            }
            for (i, row) in groups.remainder().chunks_exact(Self::LANES).enumerate() {
                Self::write(out, i * len, row, decode);
            }
            return;
        }
        let objects = out
            .chunks_exact_mut(len)
            .zip(table.chunks_exact(Self::LANES));
        if start <= Self::SYMBOLS {
            // A copy of constant size is a store or two, and no call.
            let mut head: [Lane; MAX_LANES] = [[0; LANE]; MAX_LANES];
            head[..Self::LANES].copy_from_slice(cast_slice(&buffer[..Self::SYMBOLS]));
            for (object, row) in objects {
                Self::write(object, 0, &head, |_, lane| lane);
                Self::write(object, start, row, decode);
            }
        } else {
            for (object, row) in objects {
                object[..start].copy_from_slice(&buffer[..start]);
                Self::write(object, start, row, decode);
            }
        }
    }
}
