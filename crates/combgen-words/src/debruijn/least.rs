//! The least de Bruijn sequence. For n = 2 and k = 3 it is 0 01 02 1 12 2.

use alloc::{vec, vec::Vec};
use core::iter::FusedIterator;

use combgen_core::{BigUint, Error, limits};

/// The least de Bruijn sequence with windows of `n` letters, on the bytes `0..k`.
///
/// It joins, in lexicographic order, the Lyndon words whose length divides `n`, and has `k^n`
/// letters. Source: Radoszewski's thesis on de Bruijn sequences.
///
/// ```
/// use combgen_words::debruijn::DeBruijn;
///
/// assert!(DeBruijn::new(2, 3)?.letters().eq([0, 0, 1, 0, 2, 1, 1, 2, 2]));
/// # Ok::<(), combgen_words::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct DeBruijn {
    window_len: usize,
    last_letter: u8,
}

impl DeBruijn {
    /// Describes the sequence, and computes nothing.
    ///
    /// # Errors
    ///
    /// If `n` is outside 1 to [`limits::MAX_LEN`], or `k` is outside 1 to 256.
    pub fn new(n: usize, k: usize) -> Result<Self, Error> {
        for (what, value, limit) in [
            ("the window length n", n, limits::MAX_LEN),
            ("the number of letters k", k, 256),
        ] {
            if value == 0 {
                return Err(Error::invalid(what, value, "must be at least 1"));
            }
            limits::check_size(what, value, limit)?;
        }
        Ok(Self {
            window_len: n,
            last_letter: (k - 1) as u8,
        })
    }

    /// The length `n` of a window.
    #[must_use]
    pub fn window_len(&self) -> usize {
        self.window_len
    }

    /// The number `k` of letters in the alphabet.
    #[must_use]
    pub fn alphabet_len(&self) -> usize {
        usize::from(self.last_letter) + 1
    }

    /// The length `k^n` of the sequence.
    #[must_use]
    pub fn length(&self) -> BigUint {
        BigUint::from(self.alphabet_len()).pow(self.window_len as u32)
    }

    /// The letters, in constant amortised time each and O(n) memory.
    pub fn letters(&self) -> Letters {
        Letters {
            necklace: vec![0; self.window_len],
            period: 1,
            written: 0,
            last_letter: self.last_letter,
        }
    }

    /// The whole sequence.
    ///
    /// # Errors
    ///
    /// If it is longer than [`limits::MAX_TABLE_BYTES`].
    pub fn to_vec(&self) -> Result<Vec<u8>, Error> {
        let length = (self.alphabet_len() as u64).saturating_pow(self.window_len as u32);
        limits::check_memory("the whole de Bruijn sequence", length)?;
        let mut sequence = vec![0; length as usize];
        self.letters().fill(&mut sequence);
        Ok(sequence)
    }
}

/// The iterator that [`DeBruijn::letters`] returns.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct Letters {
    pub(super) necklace: Vec<u8>,
    pub(super) period: usize,
    /// How many letters of the necklace's first period have been given out.
    pub(super) written: usize,
    pub(super) last_letter: u8,
}

impl Letters {
    /// Writes the next letters and returns their number, which falls short only at the end.
    ///
    /// ```
    /// let mut letters = combgen_words::debruijn::DeBruijn::new(3, 2)?.letters();
    /// let mut buffer = [0; 5];
    /// assert_eq!(letters.fill(&mut buffer), 5);
    /// assert_eq!(letters.fill(&mut buffer), 3);
    /// # Ok::<(), combgen_words::Error>(())
    /// ```
    pub fn fill(&mut self, buffer: &mut [u8]) -> usize {
        let mut filled = 0;
        while filled < buffer.len() && self.refill().is_some() {
            let ready = &self.necklace[self.written..self.period];
            let taken = ready.len().min(buffer.len() - filled);
            buffer[filled..][..taken].copy_from_slice(&ready[..taken]);
            filled += taken;
            self.written += taken;
        }
        filled
    }

    /// Moves to the next necklace if this one is used up. Gives `None` after the last.
    #[inline]
    fn refill(&mut self) -> Option<()> {
        let word = &mut self.necklace[..];
        // Only the last necklace starts with the last letter.
        if self.written == self.period && word[0] == self.last_letter {
            return None;
        }
        while self.written == self.period {
            let raised = word.iter().rposition(|&letter| letter < self.last_letter)?;
            word[raised] += 1;
            let period = raised + 1;
            for index in period..word.len() {
                word[index] = word[index - period];
            }
            if period == word.len() || word.len().is_multiple_of(period) {
                (self.period, self.written) = (period, 0);
            }
        }
        Some(())
    }
}

impl Iterator for Letters {
    type Item = u8;

    #[inline]
    fn next(&mut self) -> Option<u8> {
        self.refill()?;
        self.written += 1;
        Some(self.necklace[self.written - 1])
    }
}

impl FusedIterator for Letters {}
