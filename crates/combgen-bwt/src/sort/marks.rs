use alloc::vec::Vec;

use combgen_core::Error;

use crate::memory::zeroed;

/// A set of positions in a text, a bit each.
pub(crate) struct Marks {
    pub(super) words: Vec<u64>,
    len: usize,
}

impl Marks {
    pub(crate) fn new(
        len: usize,
        positions: impl IntoIterator<Item = usize>,
    ) -> Result<Self, Error> {
        let mut words: Vec<u64> = zeroed(len.div_ceil(64))?;
        for position in positions {
            words[position / 64] |= 1 << (position % 64);
        }
        Ok(Self { words, len })
    }

    #[inline]
    pub(crate) fn contains(&self, position: usize) -> bool {
        self.words[position / 64] >> (position % 64) & 1 == 1
    }

    /// The first mark after `position`, or the length of the text.
    #[inline]
    pub(crate) fn after(&self, position: usize) -> usize {
        let (mut index, mut mask) = (position / 64, u64::MAX << 1 << (position % 64));
        while let Some(word) = self.words.get(index) {
            if word & mask != 0 {
                return 64 * index + (word & mask).trailing_zeros() as usize;
            }
            (index, mask) = (index + 1, u64::MAX);
        }
        self.len
    }

    pub(super) fn count(&self) -> usize {
        self.words
            .iter()
            .map(|word| word.count_ones() as usize)
            .sum()
    }

    /// Shows `f` the number and the position of each mark, in increasing order.
    #[inline(always)]
    pub(super) fn for_each(&self, mut f: impl FnMut(usize, usize)) {
        let mut number = 0;
        for (index, mut word) in self.words.iter().copied().enumerate() {
            while word != 0 {
                f(number, 64 * index + word.trailing_zeros() as usize);
                number += 1;
                word &= word - 1;
            }
        }
    }
}
