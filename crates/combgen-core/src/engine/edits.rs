use alloc::vec::Vec;
use core::hash::BuildHasher;
use core::ops::{ControlFlow, Range};

use hashbrown::{DefaultHashBuilder, HashTable};

use super::Format;
use super::lane::store_stride;
use crate::{Batch, Symbol};

/// The longest tail; an offset or a length within it fits in a byte.
const MAX_TAIL: usize = u8::MAX as usize;

/// The symbols after a prefix that a row can touch.
const ROOM: usize = MAX_TAIL + 1 + 16;

/// The numbers of short patches are below this, and those of long ones from it on.
const LONG: u16 = 1 << 15;

/// The rows of one turn of the hot loop.
const GROUP: usize = 4;

/// The longest prefix that is worth moving, so that the patches after it are aligned.
const MAX_SHIFTED: usize = 512;

/// How one object differs from the one before: where its patch goes after the prefix, the length of
/// its tail, and the number of the patch. They share a word so that one load gets them all.
#[derive(Clone, Copy, Debug)]
struct Edit(u32);

impl Edit {
    fn new(offset: u8, len: u8, patch: u16) -> Self {
        Self(u32::from(patch) << 16 | u32::from(len) << 8 | u32::from(offset))
    }

    #[inline(always)]
    fn parts(self) -> (usize, usize, u16) {
        (
            (self.0 as u8).into(),
            ((self.0 >> 8) as u8).into(),
            (self.0 >> 16) as u16,
        )
    }
}

/// The different patches of a table. They are few, so they stay in the fastest cache.
#[derive(Clone, Debug, Default)]
struct Patches<S> {
    /// `WIDTH` symbols each.
    short: Vec<S>,
    /// Several times that, each a range of `spill`.
    long: Vec<Range<usize>>,
    spill: Vec<S>,
    numbers: HashTable<(u64, u16)>,
    hasher: DefaultHashBuilder,
}

impl<S: Symbol> Patches<S> {
    const WIDTH: usize = if size_of::<S>() < 4 {
        16 / size_of::<S>()
    } else {
        4
    };

    fn get(&self, number: u16) -> &[S] {
        match number.checked_sub(LONG) {
            None => &self.short[usize::from(number) * Self::WIDTH..][..Self::WIDTH],
            Some(long) => &self.spill[self.long[usize::from(long)].clone()],
        }
    }

    /// The number of `patch`, unless it is new and the numbers have run out.
    fn number(&mut self, patch: &[S]) -> Option<u16> {
        let hash = self.hasher.hash_one(patch);
        if let Some(&(_, number)) = self
            .numbers
            .find(hash, |&(_, number)| self.get(number) == patch)
        {
            return Some(number);
        }
        if self.numbers.len() >= LONG.into() || self.spill.len() >= Self::WIDTH * usize::from(LONG)
        {
            return None;
        }
        let number = if patch.len() == Self::WIDTH {
            self.short.extend_from_slice(patch);
            (self.short.len() / Self::WIDTH - 1) as u16
        } else {
            self.long
                .push(self.spill.len()..self.spill.len() + patch.len());
            self.spill.extend_from_slice(patch);
            LONG + (self.long.len() - 1) as u16
        };
        self.numbers
            .insert_unique(hash, (hash, number), |&(hash, _)| hash);
        Some(number)
    }

    #[cold]
    #[inline(never)]
    fn write_long(&self, number: u16, place: &mut [S]) {
        let patch = self.get(number);
        place[..patch.len()].copy_from_slice(patch);
    }
}

/// Tails of any length, each stored as a patch of a few symbols to the one before.
///
/// An object costs two loads and a store, whatever its length. Nodes that share a key may lie at
/// different depths.
#[derive(Clone, Debug, Default)]
pub struct Edits<S> {
    edits: Vec<Edit>,
    patches: Patches<S>,
    /// The prefix's length.
    start: usize,
    /// How far the object has been moved up in the buffer.
    shift: usize,
    /// No object is shorter.
    min_len: usize,
    /// How far any row reaches, and so how much must be saved.
    extent: usize,
    saved: Vec<S>,
    /// While recording, what the rows so far leave in the buffer.
    replayed: Vec<S>,
}

impl<S: Symbol> Edits<S> {
    /// An empty table, for objects of at least `min_len` symbols.
    #[must_use]
    pub fn new(min_len: usize) -> Self {
        Self {
            min_len,
            ..Self::default()
        }
    }

    /// The prefix's length, narrowed so that the compiler sees that no sum with it overflows.
    #[inline(always)]
    fn start(&self) -> usize {
        self.start as u32 as usize
    }

    /// The part of the buffer that objects lie in. This is the only check that a row needs.
    #[inline(always)]
    fn room<'a>(&self, buffer: &'a mut [S]) -> &'a mut [S] {
        let shift = self.shift % store_stride::<S>();
        &mut buffer[shift..shift + self.start() + ROOM]
    }

    /// The object of a row. `buffer` has `start + ROOM` symbols, and `short` is the short patches,
    /// from where the caller can keep them in registers.
    #[inline(always)]
    fn replay<'a>(&self, short: &[S], edit: Edit, buffer: &'a mut [S], start: usize) -> &'a [S] {
        let ((offset, len, number), width) = (edit.parts(), Patches::<S>::WIDTH);
        let (place, first) = (&mut buffer[start..][offset..], usize::from(number) * width);
        match short.get(first..=first + width - 1) {
            Some(patch) => place[..width].copy_from_slice(patch),
            None => self.patches.write_long(number, place),
        }
        &buffer[..start + len]
    }
}

impl<S: Symbol> Format<S> for Edits<S> {
    const ROW_BYTES: usize = size_of::<Edit>();

    #[inline]
    fn reaches(&self, prefix_len: usize) -> bool {
        self.min_len <= prefix_len + MAX_TAIL
    }

    fn rows(&self) -> usize {
        self.edits.len()
    }

    fn truncate(&mut self, rows: usize) {
        if rows == 0 && !self.edits.is_empty() {
            self.patches = Patches::default();
        }
        self.edits.truncate(rows);
    }

    #[inline]
    fn open(&mut self, buffer: &mut Vec<S>, prefix_len: usize) {
        self.start = prefix_len;
        let end = prefix_len + store_stride::<S>() + ROOM;
        if buffer.len() < end {
            buffer.resize(end, S::default());
        }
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
        let (used, width) = (usize::from(len), Patches::<S>::WIDTH);
        let known = self.replayed.len().min(used);
        let pairs = || tail[..known].iter().zip(&self.replayed[..known]);
        let kept = pairs().take_while(|(new, old)| new == old).count();
        let offset = kept - kept % store_stride::<S>();
        let changed = match known < used {
            true => used,
            false => pairs()
                .rposition(|(new, old)| new != old)
                .map_or(0, |last| last + 1),
        };
        let end = offset
            + changed
                .saturating_sub(offset)
                .max(1)
                .next_multiple_of(width);
        let Some(patch) = self.patches.number(&tail[offset..end]) else {
            return false;
        };
        self.edits.push(Edit::new(offset as u8, len, patch));
        self.replayed
            .resize(self.replayed.len().max(end), S::default());
        self.replayed[offset..end].copy_from_slice(&tail[offset..end]);
        self.extent = self.extent.max(end);
        true
    }

    #[inline]
    fn prepare(&mut self, buffer: &mut [S]) {
        let start = self.start;
        self.shift = if start <= MAX_SHIFTED {
            start.wrapping_neg() % store_stride::<S>()
        } else {
            0
        };
        self.saved.clear();
        self.saved
            .extend_from_slice(&buffer[start..][..self.shift + self.extent]);
        if self.shift > 0 {
            buffer.copy_within(..start, self.shift);
        }
    }

    #[inline]
    fn close(&mut self, buffer: &mut [S]) {
        if self.shift > 0 {
            buffer.copy_within(self.shift..self.shift + self.start, 0);
        }
        buffer[self.start..][..self.saved.len()].copy_from_slice(&self.saved);
    }

    #[inline(always)]
    fn show<'a>(&'a mut self, row: usize, buffer: &'a mut [S]) -> &'a [S] {
        let (start, edit) = (self.start(), self.edits[row]);
        self.replay(&self.patches.short, edit, self.room(buffer), start)
    }

    #[inline(always)]
    fn play<B>(
        &self,
        rows: &mut Range<usize>,
        buffer: &mut [S],
        f: &mut impl FnMut(&[S]) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let start = self.start();
        let (buffer, short) = (self.room(buffer), &self.patches.short[..]);
        let (groups, rest) = self.edits[rows.clone()].as_chunks::<GROUP>();
        let mut next = rows.start;
        let flow = 'rows: {
            for &group in groups {
                for (index, edit) in group.into_iter().enumerate() {
                    if let ControlFlow::Break(value) = f(self.replay(short, edit, buffer, start)) {
                        next += index + 1;
                        break 'rows ControlFlow::Break(value);
                    }
                }
                next += group.len();
            }
            rest.iter()
                .inspect(|_| next += 1)
                .try_for_each(|&edit| f(self.replay(short, edit, buffer, start)))
        };
        rows.start = next;
        flow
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
