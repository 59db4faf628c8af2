use core::array::from_fn;
use core::ops::{BitAnd, BitOr, Not};

/// A set of positions or sites below `64 * N`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Mask<const N: usize>([u64; N]);

impl<const N: usize> Mask<N> {
    /// Those below `end`, which is itself below `64 * N`.
    #[inline(always)]
    pub(super) fn below(end: usize) -> Self {
        let partial = !(u64::MAX << (end % 64));
        Self(from_fn(|word| match word.cmp(&(end / 64 % N)) {
            core::cmp::Ordering::Less => u64::MAX,
            core::cmp::Ordering::Equal => partial,
            core::cmp::Ordering::Greater => 0,
        }))
    }

    #[inline(always)]
    pub(super) fn range(start: usize, end: usize) -> Self {
        Self::below(end) & !Self::below(start)
    }

    #[inline(always)]
    pub(super) fn is_empty(self) -> bool {
        self.0 == [0; N]
    }

    #[inline(always)]
    pub(super) fn len(self) -> u32 {
        self.0.iter().map(|word| word.count_ones()).sum()
    }

    /// Removes the least member.
    #[inline(always)]
    pub(super) fn pop(&mut self) -> Option<usize> {
        let (index, word) = self
            .0
            .iter_mut()
            .enumerate()
            .find(|(_, word)| **word != 0)?;
        let bit = word.trailing_zeros() as usize;
        *word &= *word - 1;
        Some(64 * index + bit)
    }

    /// Moves the members from `at` on up by one.
    #[inline(always)]
    pub(super) fn open_gap(self, at: usize) -> Self {
        let high = (self & !Self::below(at)).0;
        let carry = |word: usize| if word == 0 { 0 } else { high[word - 1] >> 63 };
        self & Self::below(at) | Self(from_fn(|word| high[word] << 1 | carry(word)))
    }

    /// Undoes `open_gap`.
    #[inline(always)]
    pub(super) fn close_gap(self, at: usize) -> Self {
        let high = (self & !Self::below(at)).0;
        let carry = |word: usize| high.get(word + 1).map_or(0, |next| next << 63);
        self & Self::below(at) | Self(from_fn(|word| high[word] >> 1 | carry(word)))
    }
}

impl<const N: usize> BitAnd for Mask<N> {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(from_fn(|word| self.0[word] & other.0[word]))
    }
}

impl<const N: usize> BitOr for Mask<N> {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(from_fn(|word| self.0[word] | other.0[word]))
    }
}

impl<const N: usize> Not for Mask<N> {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self(self.0.map(|word| !word))
    }
}
