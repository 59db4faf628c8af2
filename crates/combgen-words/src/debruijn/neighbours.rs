//! The letters next to a window of the least sequence, in O(n) steps and no memory.
//!
//! Around each word of `n - 1` letters, the letter before and the letter after are equal, except
//! that the last letter of the alphabet is followed by an earlier one, the *slot*, and those from
//! the slot on by the next higher one.

use combgen_core::Error;

use super::DeBruijn;
use crate::factors::Prenecklace;

impl DeBruijn {
    /// The letter that follows `window`, in O(n) steps.
    ///
    /// ```
    /// let sequence = combgen_words::debruijn::DeBruijn::new(3, 2)?; // 00010111
    /// assert_eq!(sequence.successor(&[0, 1, 0])?, 1);
    /// assert_eq!(sequence.predecessor(&[0, 1, 0])?, 0);
    /// # Ok::<(), combgen_words::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the window is not `n` letters of the alphabet.
    pub fn successor(&self, window: &[u8]) -> Result<u8, Error> {
        self.check_window(window)?;
        let slot = self.slot(&window[1..]);
        Ok(match window[0] {
            first if first == self.last_letter() => slot,
            first => first + u8::from(first >= slot),
        })
    }

    /// The letter that precedes `window`, in O(n) steps.
    ///
    /// # Errors
    ///
    /// If the window is not `n` letters of the alphabet.
    pub fn predecessor(&self, window: &[u8]) -> Result<u8, Error> {
        self.check_window(window)?;
        let (inner, last) = (&window[..window.len() - 1], window[window.len() - 1]);
        Ok(match self.slot(inner) {
            slot if slot == last => self.last_letter(),
            slot => last - u8::from(last > slot),
        })
    }

    /// The least letter that makes a necklace between the body of `inner` and its leading run of
    /// last letters, or the last letter if there is none.
    fn slot(&self, inner: &[u8]) -> u8 {
        let last = self.last_letter();
        let Some(start) = inner.iter().position(|&letter| letter != last) else {
            return 0;
        };
        let body = &inner[start..];
        let Prenecklace { len, period } = Prenecklace::longest_prefix(body);
        let repeated = body[len - period];
        if len < body.len() || repeated == last {
            return last;
        }
        let breaks_period = (len + 1..=inner.len()).any(|index| body[index % period] < last);
        repeated + u8::from(!breaks_period && !self.window_len().is_multiple_of(period))
    }
}
