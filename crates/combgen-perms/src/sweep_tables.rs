//! Short permutations in the sweeping orders. While the two largest symbols sweep, the others keep
//! their order, so each object is a fixed shuffle of the first.

use alloc::vec::Vec;
use core::ops::{ControlFlow, Range};

use combgen_core::engine::{Format, Shuffle, Walk};
use combgen_core::{Batch, Symbol};

use crate::sweep::Sweep;

/// Below this length, a listing ends before a table has paid.
const SHORTEST: usize = 7;

#[derive(Clone, Debug)]
pub struct TabledSweep<S, const REFLECTS: bool> {
    sweep: Sweep<S, REFLECTS>,
    tails: Shuffle<S>,
    /// The rows for each of [`Sweep::directions`].
    tables: [Option<Range<usize>>; 4],
    /// The last row of the current block, if that is a table.
    last_row: Option<usize>,
    stage: Vec<S>,
}

impl<S: Symbol, const REFLECTS: bool> TabledSweep<S, REFLECTS> {
    pub(crate) fn new(len: usize) -> Self {
        Self {
            sweep: Sweep::new(len),
            tails: Shuffle::new(len),
            tables: [const { None }; 4],
            last_row: None,
            stage: Vec::new(),
        }
    }

    #[cold]
    fn record(&mut self) -> Range<usize> {
        let (mut sweep, len, start) = (
            self.sweep.clone(),
            self.sweep.object.len(),
            self.tails.rows(),
        );
        for _ in 0..len * (len - 1) {
            self.stage[..len].copy_from_slice(&sweep.object);
            self.tails.record(&self.stage, len, false);
            sweep.step();
        }
        start..self.tails.rows()
    }
}

impl<S: Symbol, const REFLECTS: bool> Walk<S> for TabledSweep<S, REFLECTS> {
    #[inline]
    fn next_block(&mut self) -> Option<Range<usize>> {
        if let Some(row) = self.last_row.take() {
            self.sweep.finish_two(self.tails.show(row, &mut self.stage));
        }
        let (rows, len) = (self.sweep.next_block()?, self.sweep.object.len());
        let fits = (SHORTEST..=Shuffle::<S>::REACH).contains(&len);
        let Some(directions) = fits.then(|| self.sweep.directions()).flatten() else {
            return Some(rows);
        };
        self.stage.clone_from(&self.sweep.object);
        self.tails.open(&mut self.stage, 0);
        let rows = self.tables[directions]
            .clone()
            .unwrap_or_else(|| self.record());
        (self.tables[directions], self.last_row) = (Some(rows.clone()), Some(rows.end - 1));
        Some(rows)
    }

    fn seek(&mut self, object: &[usize]) -> Range<usize> {
        self.last_row = None;
        self.sweep.seek(object)
    }

    #[inline(always)]
    fn show(&mut self, row: usize) -> &[S] {
        match self.last_row {
            Some(_) if Shuffle::<S>::REACH >= SHORTEST => self.tails.show(row, &mut self.stage),
            _ => self.sweep.show(row),
        }
    }

    #[inline(always)]
    fn play<B>(
        &mut self,
        rows: &mut Range<usize>,
        f: &mut impl FnMut(&[S]) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        match self.last_row {
            Some(_) if Shuffle::<S>::REACH >= SHORTEST => self.tails.play(rows, &mut self.stage, f),
            _ => self.sweep.play(rows, f),
        }
    }

    #[inline]
    fn pass(&mut self, rows: Range<usize>) {
        if self.last_row.is_none() {
            self.sweep.pass(rows);
        }
    }

    #[inline]
    fn copy(&mut self, rows: Range<usize>, batch: &mut Batch<S>) {
        match self.last_row {
            Some(_) => self.tails.copy(rows, &mut self.stage, batch),
            None => self.sweep.copy(rows, batch),
        }
    }
}
