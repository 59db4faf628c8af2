use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;

use crate::Symbol;

/// A batch stops growing at about this many bytes of symbols, whatever its capacity.
const MAX_BYTES: usize = 64 << 20;

/// The symbols past the last object that a walk may overwrite, so that it can store whole lanes.
const SLACK: usize = 64;

/// Many objects side by side in one buffer, which [`Cursor::fill`](crate::Cursor::fill) reuses.
///
/// ```
/// use combgen_core::{prelude::*, tree};
///
/// let mut cursor = tree::from_choices(2, |_| 0..2)?.cursor();
/// let mut batch = Batch::with_capacity(3);
/// assert_eq!(cursor.fill(&mut batch), 3);
/// assert_eq!(batch.symbols(), [0, 0, 0, 1, 1, 0]);
/// assert_eq!(cursor.fill(&mut batch), 1);
/// assert!(batch.iter().eq([[1, 1]]));
/// # Ok::<(), combgen_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Batch<S: Symbol = usize> {
    /// The objects up to `used`, then stale symbols: clearing them would cost a pass.
    symbols: Vec<S>,
    used: usize,
    len: usize,
    capacity: usize,
    /// The length of every object, as long as `ends` is empty.
    width: usize,
    /// Where each object ends, once two lengths differ.
    ends: Vec<usize>,
}

impl<S: Symbol> Batch<S> {
    /// An empty batch for 1024 objects, which keeps short ones in the fastest cache.
    #[must_use]
    pub fn new() -> Self {
        Self::with_capacity(1024)
    }

    /// An empty batch for `objects` objects (at least one), or fewer once they fill 64 MiB.
    #[must_use]
    pub fn with_capacity(objects: usize) -> Self {
        Self {
            symbols: Vec::new(),
            used: 0,
            len: 0,
            capacity: objects.max(1),
            width: 0,
            ends: Vec::new(),
        }
    }

    /// The most objects that one fill puts in.
    #[must_use]
    pub fn capacity(&self) -> usize {
        self.capacity
    }

    /// The number of objects.
    #[must_use]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there is no object.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The length of the objects, if they all have the same.
    #[must_use]
    pub fn fixed_len(&self) -> Option<usize> {
        self.ends.is_empty().then_some(self.width)
    }

    /// The symbols of all objects, one object after another.
    #[must_use]
    pub fn symbols(&self) -> &[S] {
        &self.symbols[..self.used]
    }

    /// The object at `index`.
    #[must_use]
    pub fn get(&self, index: usize) -> Option<&[S]> {
        (index < self.len).then(|| &self.symbols[self.start(index)..self.start(index + 1)])
    }

    /// The objects, in order.
    #[inline]
    pub fn iter(&self) -> BatchIter<'_, S> {
        BatchIter {
            rest: self.symbols(),
            left: self.len,
            width: self.width,
            ends: &self.ends,
            start: 0,
        }
    }

    /// Removes all objects, and keeps the memory.
    pub fn clear(&mut self) {
        self.truncate(0);
    }

    /// Keeps the first `len` objects.
    pub fn truncate(&mut self, len: usize) {
        if len < self.len {
            self.used = self.start(len);
            self.len = len;
            self.ends.truncate(len);
        }
    }

    /// Appends an object, also past the capacity.
    #[inline]
    pub fn push(&mut self, object: &[S]) {
        self.append(1, object.len())[..object.len()].copy_from_slice(object);
    }

    #[inline]
    pub(crate) fn push_indices(&mut self, indices: &[usize]) {
        let place = self.append(1, indices.len());
        place
            .iter_mut()
            .zip(indices)
            .for_each(|(symbol, &index)| *symbol = S::from_index(index));
    }

    /// Appends a copy of `object` for each of `symbols`, with that symbol at `position`.
    #[inline]
    pub(crate) fn push_fan(&mut self, object: &[S], position: usize, symbols: &[S]) {
        /// The longest object that is copied as one block of constant size, which needs no call.
        const SHORT: usize = 4;
        let (len, total) = (object.len(), object.len() * symbols.len());
        let out = self.append(symbols.len(), len);
        if len <= SHORT {
            let padded: [S; SHORT] =
                core::array::from_fn(|at| object.get(at).copied().unwrap_or_default());
            for (index, &symbol) in symbols.iter().enumerate() {
                let place = &mut out[index * len..][..SHORT];
                place.copy_from_slice(&padded);
                place[position % SHORT] = symbol;
            }
            return;
        }
        out[..len].copy_from_slice(object);
        let mut filled = len;
        while filled < total {
            out.copy_within(..filled.min(total - filled), filled);
            filled *= 2;
        }
        for (place, &symbol) in out.chunks_exact_mut(len).zip(symbols) {
            place[position] = symbol;
        }
    }

    /// Appends `count` objects of length `len`, and returns their place, followed by 64 spare
    /// symbols. The caller writes the objects.
    #[doc(hidden)]
    #[inline]
    pub fn append(&mut self, count: usize, len: usize) -> &mut [S] {
        let start = self.used;
        if self.len == 0 {
            self.width = len;
        } else if len != self.width || !self.ends.is_empty() {
            if self.ends.is_empty() {
                self.ends
                    .extend((1..=self.len).map(|objects| objects * self.width));
            }
            self.ends
                .extend((1..count + 1).map(|objects| start + objects * len));
        }
        self.len += count;
        self.used += count * len;
        let end = self.used + SLACK;
        if self.symbols.len() < end {
            self.symbols.resize(end, S::default());
        }
        &mut self.symbols[start..end]
    }

    /// How many more objects of at most `max_len` symbols a fill may add in one go.
    #[inline]
    pub(crate) fn room(&self, max_len: usize) -> usize {
        let objects = self.capacity.saturating_sub(self.len);
        let symbols = (MAX_BYTES / size_of::<S>()).saturating_sub(self.used);
        if objects.saturating_mul(max_len) <= symbols {
            objects
        } else {
            symbols.div_ceil(max_len)
        }
    }

    pub(crate) fn set_capacity(&mut self, objects: usize) {
        self.capacity = objects.max(1);
    }

    /// The symbols from the object at `index` on, slack included, and its length.
    #[inline]
    pub(crate) fn padded(&self, index: usize) -> Option<(&[S], usize)> {
        let (start, len) = match self.ends.get(index) {
            Some(&end) => (self.start(index), end - self.start(index)),
            None => (index * self.width, self.width),
        };
        (index < self.len).then(|| (&self.symbols[start..], len))
    }

    #[inline]
    fn start(&self, index: usize) -> usize {
        let previous_end = index
            .checked_sub(1)
            .and_then(|previous| self.ends.get(previous));
        previous_end.map_or(index * self.width, |&end| end)
    }
}

impl<S: Symbol> Default for Batch<S> {
    fn default() -> Self {
        Self::new()
    }
}

impl<S: Symbol> fmt::Debug for Batch<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self).finish()
    }
}

impl<'a, S: Symbol> IntoIterator for &'a Batch<S> {
    type Item = &'a [S];
    type IntoIter = BatchIter<'a, S>;

    #[inline]
    fn into_iter(self) -> BatchIter<'a, S> {
        self.iter()
    }
}

/// An iterator over the objects of a [`Batch`].
#[derive(Clone, Debug)]
#[must_use]
pub struct BatchIter<'a, S> {
    rest: &'a [S],
    left: usize,
    width: usize,
    ends: &'a [usize],
    start: usize,
}

impl<'a, S> Iterator for BatchIter<'a, S> {
    type Item = &'a [S];

    #[inline]
    fn next(&mut self) -> Option<&'a [S]> {
        self.left = self.left.checked_sub(1)?;
        if let Some(&end) = self.ends.split_off_first() {
            self.width = end - self.start;
            self.start = end;
        }
        self.rest.split_off(..self.width)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left, Some(self.left))
    }

    #[inline]
    fn fold<B, G: FnMut(B, &'a [S]) -> B>(self, mut folded: B, mut f: G) -> B {
        if self.ends.is_empty() && self.width > 0 {
            // A light closure is otherwise held up by the loop's own branch.
            let width = self.width;
            let mut groups = self.rest.chunks_exact(4 * width);
            for group in &mut groups {
                let (front, back) = group.split_at(2 * width);
                for pair in [front, back] {
                    let (first, second) = pair.split_at(width);
                    folded = f(folded, first);
                    folded = f(folded, second);
                }
            }
            return groups.remainder().chunks_exact(width).fold(folded, f);
        }
        for object in self {
            folded = f(folded, object);
        }
        folded
    }
}

impl<S> ExactSizeIterator for BatchIter<'_, S> {}
impl<S> FusedIterator for BatchIter<'_, S> {}

#[cfg(test)]
mod tests {
    use super::{Batch, Vec};

    #[test]
    fn for_each_shows_the_objects_that_next_has_left() {
        let lengths: [fn(u8) -> u8; 3] = [|_| 0, |_| 3, |index| index % 3];
        for len in lengths {
            let objects: Vec<Vec<u8>> = (0..11).map(|i| (i..i + len(i)).collect()).collect();
            let mut batch = Batch::new();
            objects.iter().for_each(|object| batch.push(object));
            for taken in 0..objects.len() {
                let (mut rest, mut shown) = (batch.iter(), Vec::new());
                assert_eq!(rest.nth(taken), Some(&objects[taken][..]));
                rest.for_each(|object| shown.push(object));
                assert_eq!(shown, objects[taken + 1..]);
            }
        }
    }
}
