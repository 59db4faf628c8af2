use alloc::vec::Vec;
use core::ops::{ControlFlow, Range};

use super::Format;
use crate::{Batch, Symbol};

/// The longest tail; an offset or a length within it fits in a byte.
const MAX_TAIL: usize = u8::MAX as usize;

/// The symbols after a prefix that a row can touch.
const ROOM: usize = MAX_TAIL + 1 + 8;

/// How one object differs from the one before.
#[derive(Clone, Copy, Debug)]
struct Edit {
    /// Where the patch goes, from the end of the prefix.
    offset: u8,
    /// The length of the tail.
    len: u8,
    /// How many more patches follow the first.
    more: u8,
    /// Where they start in `spill`.
    spill: u32,
}

/// Tails of any length, each stored as a patch of a few symbols to the one before.
///
/// An object costs a load and a store, whatever its length. Nodes that share a key may lie at
/// different depths.
#[derive(Clone, Debug, Default)]
pub struct Edits<S> {
    edits: Vec<Edit>,
    /// `PATCH` symbols a row.
    patches: Vec<S>,
    /// The rest of the rare differences that one patch does not cover.
    spill: Vec<S>,
    /// The prefix's length.
    start: usize,
    /// How far any row reaches, and so how much must be saved.
    extent: usize,
    saved: Vec<S>,
    /// While recording, what the rows so far leave in the buffer.
    replayed: Vec<S>,
}

impl<S: Symbol> Edits<S> {
    const PATCH: usize = if size_of::<S>() <= 2 { 8 } else { 4 };

    /// An empty table.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// Applies a row to a buffer of `start + ROOM` symbols, and returns the object's length.
    #[inline(always)]
    fn apply(&self, &edit: &Edit, patch: &[S], buffer: &mut [S], start: usize) -> usize {
        let tail = &mut buffer[start..][..ROOM];
        let offset = usize::from(edit.offset);
        tail[offset..offset + Self::PATCH].copy_from_slice(patch);
        if edit.more > 0 {
            core::hint::cold_path();
            let spill = self.spill[edit.spill as usize..].chunks_exact(Self::PATCH);
            let places = tail[offset + Self::PATCH..].chunks_exact_mut(Self::PATCH);
            for (place, patch) in places.zip(spill).take(edit.more.into()) {
                place.copy_from_slice(patch);
            }
        }
        start + usize::from(edit.len)
    }
}

impl<S: Symbol> Format<S> for Edits<S> {
    #[inline]
    fn reaches(&self, _prefix_len: usize) -> bool {
        true
    }

    fn rows(&self) -> usize {
        self.edits.len()
    }

    fn truncate(&mut self, rows: usize) {
        if let Some(first) = self.edits.get(rows) {
            self.spill.truncate(first.spill as usize);
        }
        self.edits.truncate(rows);
        self.patches.truncate(rows * Self::PATCH);
    }

    #[inline]
    fn open(&mut self, buffer: &mut Vec<S>, prefix_len: usize) {
        self.start = prefix_len;
        if buffer.len() < prefix_len + ROOM {
            buffer.resize(prefix_len + ROOM, S::default());
        }
        self.saved.clear();
        self.saved
            .extend_from_slice(&buffer[prefix_len..][..self.extent]);
    }

    fn record(&mut self, buffer: &[S], len: usize, first: bool) -> bool {
        let Ok(len) = u8::try_from(len - self.start) else {
            return false;
        };
        let tail = &buffer[self.start..][..ROOM];
        if first {
            // Nothing is assumed of the buffer that a table is replayed on.
            self.replayed.clear();
        }
        let (known, used) = (self.replayed.len(), usize::from(len));
        let differs = |&i: &usize| i >= known || self.replayed[i] != tail[i];
        let offset = (0..used).find(differs).unwrap_or(0);
        let last = (offset..used).rfind(differs).unwrap_or(offset);
        let more = (last - offset) / Self::PATCH;
        let end = offset + (more + 1) * Self::PATCH;

        let spill = self.spill.len() as u32;
        self.edits.push(Edit {
            offset: offset as u8,
            len,
            more: more as u8,
            spill,
        });
        self.patches
            .extend_from_slice(&tail[offset..offset + Self::PATCH]);
        self.spill
            .extend_from_slice(&tail[offset + Self::PATCH..end]);
        self.replayed.resize(known.max(end), S::default());
        self.replayed[offset..end].copy_from_slice(&tail[offset..end]);
        self.extent = self.extent.max(end);
        true
    }

    #[inline]
    fn close(&mut self, buffer: &mut [S]) {
        buffer[self.start..][..self.saved.len()].copy_from_slice(&self.saved);
    }

    #[inline(always)]
    fn show<'a>(&'a mut self, row: usize, buffer: &'a mut [S]) -> &'a [S] {
        let patch = &self.patches[row * Self::PATCH..][..Self::PATCH];
        let len = self.apply(&self.edits[row], patch, buffer, self.start);
        &buffer[..len]
    }

    #[inline(always)]
    fn play<B>(
        &self,
        rows: &mut Range<usize>,
        buffer: &mut [S],
        f: &mut impl FnMut(&[S]) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let start = self.start;
        // Checked here once, so that the loop has no check of its own.
        let _ = &buffer[start..][..ROOM];
        let patches = self.patches[rows.start * Self::PATCH..rows.end * Self::PATCH]
            .chunks_exact(Self::PATCH);
        let mut table = self.edits[rows.clone()].iter().zip(patches);
        while let Some((edit, patch)) = table.next() {
            let len = self.apply(edit, patch, buffer, start);
            if let ControlFlow::Break(value) = f(&buffer[..len]) {
                rows.start = rows.end - table.len();
                return ControlFlow::Break(value);
            }
        }
        rows.start = rows.end;
        ControlFlow::Continue(())
    }

    fn pass(&self, mut rows: Range<usize>, buffer: &mut [S]) {
        let _ = self.play(&mut rows, buffer, &mut |_| ControlFlow::<()>::Continue(()));
    }

    fn copy(&mut self, mut rows: Range<usize>, buffer: &mut [S], batch: &mut Batch<S>) {
        let _ = self.play(&mut rows, buffer, &mut |object| {
            batch.push(object);
            ControlFlow::<()>::Continue(())
        });
    }
}
