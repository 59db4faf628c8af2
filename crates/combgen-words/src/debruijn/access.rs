//! From a window to its offset and back, without generating what comes before.

use alloc::vec::Vec;

use combgen_core::{BigUint, Error, IntoRank, engine::Bounds, limits};

use super::{DeBruijn, Letters, Reader};
use crate::below::{self, Below};
use crate::{least_rotation, primitive_root};

impl DeBruijn {
    /// The offset of `window`, which may wrap around the end. Takes O(n²) big-number steps.
    ///
    /// Letters after the first `n` must be those that follow in the sequence.
    ///
    /// # Errors
    ///
    /// If the window is too short or not in the sequence, or the work is past the budget.
    pub fn locate(&self, window: &[u8]) -> Result<BigUint, Error> {
        let (len, letters) = (self.window_len(), self.alphabet_len());
        Bounds::new(len, usize::MAX).check("the length of the window", window.len())?;
        below::check_letters(window, letters)?;
        limits::check_work(
            "checking a window",
            (window.len() - len) as u64 * len as u64,
        )?;
        for (index, &letter) in window.iter().enumerate().skip(len) {
            if self.successor(&window[index - len..index])? != letter {
                let reason = "does not follow the letters before it in the sequence";
                return Err(Error::WrongSymbol {
                    index,
                    symbol: letter.into(),
                    reason,
                });
            }
        }
        let mut word: Vec<usize> = window[..len].iter().map(|&letter| letter.into()).collect();
        let leading = word
            .iter()
            .take_while(|&&letter| letter == letters - 1)
            .count();
        if letters == 1 {
            return Ok(BigUint::ZERO);
        }
        if word[leading..].iter().all(|&letter| letter == 0) && leading > 0 {
            return Ok(self.length() - leading);
        }
        below::check_work("locating a window", len, letters, 1)?;
        let (start, period) = (least_rotation(&word), primitive_root(&word).len());
        word.rotate_left(start);
        if start == 0 || start > leading {
            return Ok(Below::new(&word, letters).words(len) + (period - start) % period);
        }
        // The window starts in the run of last letters that ends an earlier Lyndon word.
        word[len - start..].fill(0);
        Ok(Below::new(&word, letters).words(len) - start)
    }

    /// The letters from `offset` to the end. Starting takes O(n³ log k) big-number steps.
    ///
    /// # Errors
    ///
    /// If the offset is past the end, or the work is past the budget.
    pub fn letters_from(&self, offset: impl IntoRank) -> Result<Letters, Error> {
        let offset = offset.at_most(&self.length())?;
        let (necklace, written) = self.necklace_at(&offset)?;
        Ok(Letters::new(*self, &necklace, written, offset))
    }

    /// As [`letters_from`](Self::letters_from), in bulk.
    ///
    /// # Errors
    ///
    /// The same.
    pub fn reader_from(&self, offset: impl IntoRank) -> Result<Reader, Error> {
        let offset = offset.at_most(&self.length())?;
        let (necklace, written) = self.necklace_at(&offset)?;
        Ok(Reader::new(*self, &necklace, written, offset))
    }

    /// The necklace whose root holds `offset`, and how many of its letters come before that.
    fn necklace_at(&self, offset: &BigUint) -> Result<(Vec<usize>, usize), Error> {
        let (len, letters) = (self.window_len(), self.alphabet_len());
        if letters == 1 || *offset == BigUint::ZERO {
            return Ok((alloc::vec![0; len], offset.bits() as usize));
        }
        below::check_search("seeking an offset", len, letters)?;
        let start = |word: &[usize]| Below::new(word, letters).words(len);
        let necklace = below::last_word(len, letters, |word| start(word) <= *offset);
        let written = (offset - start(&necklace)).iter_u64_digits().next();
        Ok((necklace, written.unwrap_or(0) as usize))
    }
}
