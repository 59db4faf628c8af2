use alloc::vec::Vec;
use core::ops::{ControlFlow, Range};

use super::lane::LANE;
use super::{BufferShape, TailFormat};
use crate::Symbol;
use crate::engine::Progress;

/// The longest tail. The last symbol of a row is its length.
const MAX_TAIL: usize = LANE - 1;

/// The rows of one turn of the hot loop.
const GROUP: usize = 4;

/// The longest prefix that is copied to a [`Stage`], and the fewest rows for which that pays.
const STAGED_PREFIX: usize = 3 * LANE;
const STAGED_ROWS: usize = 32;

/// Room for a prefix and a tail, in which the tail starts at an aligned address.
#[repr(align(16))]
struct Stage<S>([S; STAGED_PREFIX + LANE]);

/// Short tails of any length, each stored whole. With symbols of one byte, an object costs two
/// loads and a store, and no row builds on another.
#[derive(Clone, Debug)]
pub struct Endings<S> {
    rows: Vec<[S; LANE]>,
    /// No object is shorter.
    min_len: usize,
    /// The prefix's length.
    start: usize,
    /// What followed it in the buffer.
    saved: [S; LANE],
}

impl<S: Symbol> Endings<S> {
    /// The prefix's length, narrowed so that the compiler sees that no sum with it overflows.
    #[inline(always)]
    fn start(&self) -> usize {
        self.start as u32 as usize
    }

    /// `room` is the prefix and one row.
    #[inline(always)]
    fn replay<'a>(row: &[S; LANE], room: &'a mut [S], start: usize) -> &'a [S] {
        room[start..].copy_from_slice(row);
        &room[..start + row[MAX_TAIL].index() % LANE]
    }
}

impl<S: Symbol> TailFormat<S> for Endings<S> {
    fn new(buffer: BufferShape) -> Self {
        Self {
            rows: Vec::new(),
            min_len: buffer.objects.lengths.min,
            start: 0,
            saved: [S::default(); LANE],
        }
    }

    fn suits(_: BufferShape) -> bool {
        size_of::<S>() == 1
    }

    #[inline]
    fn reaches(&self, prefix_len: usize) -> bool {
        self.min_len <= prefix_len + MAX_TAIL
    }

    fn rows(&self) -> usize {
        self.rows.len()
    }

    fn truncate(&mut self, rows: usize) {
        self.rows.truncate(rows);
    }

    #[inline]
    fn open(&mut self, buffer: &mut Vec<S>, prefix_len: usize) {
        if buffer.len() < prefix_len + LANE {
            buffer.resize(prefix_len + LANE, S::default());
        }
        self.start = prefix_len;
        self.saved.copy_from_slice(&buffer[prefix_len..][..LANE]);
    }

    fn record(&mut self, buffer: &[S], len: usize, _first: bool) -> bool {
        let fits = len - self.start <= MAX_TAIL;
        if fits {
            let mut row: [S; LANE] = core::array::from_fn(|at| buffer[self.start + at]);
            row[MAX_TAIL] = S::from_index(len - self.start);
            self.rows.push(row);
        }
        fits
    }

    #[inline]
    fn close(&mut self, buffer: &mut [S]) {
        buffer[self.start..][..LANE].copy_from_slice(&self.saved);
    }

    #[inline(always)]
    fn show<'a>(&'a mut self, row: usize, buffer: &'a mut [S]) -> &'a [S] {
        let start = self.start();
        Self::replay(&self.rows[row], &mut buffer[..start + LANE], start)
    }

    #[inline(always)]
    fn play<B>(
        &self,
        rows: &mut Range<usize>,
        buffer: &mut [S],
        f: &mut impl FnMut(&[S]) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let start = self.start();
        // No row builds on another, so a long run of them can be played on a copy of the prefix. The
        // copy is placed so that each tail is one aligned store, which is twice as fast.
        let mut stage = Stage([S::ZERO; STAGED_PREFIX + LANE]);
        let room: &mut [S] = if rows.len() >= STAGED_ROWS && start <= STAGED_PREFIX {
            let room = &mut stage.0[STAGED_PREFIX - start..];
            room[..start].copy_from_slice(&buffer[..start]);
            room
        } else {
            buffer
        };
        let room = &mut room[..start + LANE];
        let (groups, rest) = self.rows[rows.clone()].as_chunks::<GROUP>();
        let mut progress = Progress::new(rows);
        for group in groups {
            for row in group {
                progress.next += 1;
                f(Self::replay(row, room, start))?;
            }
        }
        for row in rest {
            progress.next += 1;
            f(Self::replay(row, room, start))?;
        }
        ControlFlow::Continue(())
    }
}
