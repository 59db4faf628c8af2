//! What the sorter reads: bytes, bytes after a sentinel, or the names of a reduced text.

use combgen_core::engine::prefetch;

pub(crate) trait Text: Copy {
    fn len(self) -> usize;

    fn at(self, position: usize) -> usize;

    fn prefetch(self, position: usize);

    /// Whether the `len` letters from two positions are the same.
    #[inline(always)]
    fn repeats(self, first: usize, second: usize, len: usize) -> bool {
        (0..len).all(|offset| self.at(first + offset) == self.at(second + offset))
    }
}

impl<L: Copy + Into<u32>> Text for &[L] {
    #[inline(always)]
    fn len(self) -> usize {
        <[L]>::len(self)
    }

    #[inline(always)]
    fn at(self, position: usize) -> usize {
        self[position].into() as usize
    }

    #[inline(always)]
    fn prefetch(self, position: usize) {
        prefetch(self, position);
    }
}

/// Bytes after a letter below them all, which makes the whole a Lyndon word.
#[derive(Clone, Copy)]
pub(crate) struct AfterSentinel<'a>(pub(crate) &'a [u8]);

impl Text for AfterSentinel<'_> {
    #[inline(always)]
    fn len(self) -> usize {
        self.0.len() + 1
    }

    #[inline(always)]
    fn at(self, position: usize) -> usize {
        self.0
            .get(position.wrapping_sub(1))
            .map_or(0, |&byte| usize::from(byte) + 1)
    }

    #[inline(always)]
    fn prefetch(self, position: usize) {
        prefetch(self.0, position.wrapping_sub(1));
    }
}
