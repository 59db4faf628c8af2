use alloc::vec::Vec;
use core::ops::{ControlFlow, Range};

use bytemuck::cast_slice_mut;

use super::lane::{LANE, Lane, VECTOR, Vector, with_widest_vectors, xor, xor_repeating};
use super::window::Window;
use super::{BufferShape, TailFormat};
use crate::{Batch, Group, Symbol};

/// Tails of objects of one length, each stored as its difference from the buffer at its node.
///
/// An object costs a load, an exclusive or and a store for each lane. A tail has up to `WIDE`
/// (at most 8) `usize` symbols, or 16 bytes.
#[derive(Clone, Debug)]
pub struct Overlay<S, const WIDE: usize = 4> {
    window: Window<S, WIDE>,
    /// A prefix must be at least this long for the rest of the object to fit in the window.
    first_reached: usize,
    /// A second copy of the rows with no gaps between them, which is how a batch stores objects. It is
    /// kept only if an object fits in one lane.
    packed: Vec<u8>,
    /// The saved object, repeated until it lines up with the vectors again.
    pattern: Vec<u8>,
}

impl<S: Symbol, const WIDE: usize> Overlay<S, WIDE> {
    /// The longest tail.
    pub const REACH: usize = Window::<S, WIDE>::SYMBOLS;

    /// The bytes of a packed row, or 0 if the rows are not packed.
    #[inline]
    fn stride(&self) -> usize {
        Some(self.window.len * size_of::<S>())
            .filter(|&bytes| bytes <= LANE)
            .unwrap_or(0)
    }

    #[inline(always)]
    fn decoder(&self) -> impl Fn(usize, Lane) -> Lane + Copy + use<S, WIDE> {
        let saved = self.window.saved.0;
        move |i, lane| xor(saved[i], lane)
    }
}

impl<S: Symbol, const WIDE: usize> TailFormat<S> for Overlay<S, WIDE> {
    fn new(buffer: BufferShape) -> Self {
        let len = buffer.objects.lengths.max;
        let window = Window::new(len, if buffer.is_backward { 0 } else { len });
        Self {
            first_reached: match buffer.is_backward {
                true => len.saturating_sub(Self::REACH),
                false => window.start,
            },
            window,
            packed: Vec::new(),
            pattern: Vec::new(),
        }
    }

    fn suits(buffer: BufferShape) -> bool {
        buffer.objects.lengths.min == buffer.objects.lengths.max
    }

    #[inline]
    fn reaches(&self, prefix_len: usize) -> bool {
        (self.first_reached..self.window.len).contains(&prefix_len)
    }

    fn rows(&self) -> usize {
        self.window.rows()
    }

    fn truncate(&mut self, rows: usize) {
        self.window.truncate(rows);
        self.packed.truncate(rows * self.stride());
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
        let stride = self.stride();
        self.packed
            .extend_from_slice(&difference(0, lanes[0])[..stride]);
        true
    }

    #[inline]
    fn close(&mut self, buffer: &mut [S]) {
        self.window.close(buffer);
    }

    #[inline(always)]
    fn show<'a>(&'a mut self, row: usize, buffer: &'a mut [S]) -> &'a [S] {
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
    fn copy(&mut self, rows: Range<usize>, buffer: &mut [S], batch: &mut Batch<S>) {
        let stride = self.stride();
        if stride == 0 || rows.len() < 4 * VECTOR {
            return self.window.copy(rows, buffer, self.decoder(), batch);
        }
        // The least common multiple of the two: `VECTOR` is a power of 2, and `stride` is below it.
        let odd_part = stride >> stride.trailing_zeros();
        let period = VECTOR * odd_part;
        self.pattern.resize(period + VECTOR + LANE, 0);
        let (pattern, object) = (&mut self.pattern[..], self.window.saved.0[0]);
        let mut at = 0;
        while let Some(place) = pattern.get_mut(at..at + LANE) {
            place.copy_from_slice(&object);
            at += stride;
        }
        let packed = &self.packed[rows.start * stride..rows.end * stride];
        let out: &mut [u8] = cast_slice_mut(batch.append(rows.len(), self.window.len));
        xor_repeating(
            &mut out[..packed.len()],
            packed,
            &pattern[..period + VECTOR],
        );
    }

    fn spread(&mut self, rows: Range<usize>, buffer: &mut [S], group: &mut Group<S>) {
        let decode = |mut symbols: Vector, differences: Vector| {
            for i in 0..VECTOR {
                symbols[i] ^= differences[i];
            }
            symbols
        };
        with_widest_vectors(
            #[inline(always)]
            |_| self.window.spread(rows, (buffer, 0), decode, group),
        );
    }
}
