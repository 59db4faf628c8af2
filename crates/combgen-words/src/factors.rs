//! Duval's factorisation, and the tests that its first step decides.

use core::cmp::Ordering;
use core::iter::FusedIterator;

/// The one way to cut `word` into Lyndon words that never increase.
///
/// Takes linear time in all, and constant memory.
///
/// ```
/// let factors = combgen_words::lyndon_factors(b"banana");
/// assert!(factors.eq(["b", "an", "an", "a"].map(str::as_bytes)));
/// ```
pub fn lyndon_factors<T: Ord>(word: &[T]) -> LyndonFactors<'_, T> {
    LyndonFactors {
        rest: word,
        run: Prenecklace { len: 0, period: 1 },
    }
}

/// Whether `word` is a prefix of a necklace, as the empty word is.
///
/// ```
/// assert!(combgen_words::is_prenecklace(b"aba"));
/// assert!(!combgen_words::is_prenecklace(b"abaa"));
/// ```
#[must_use]
pub fn is_prenecklace<T: Ord>(word: &[T]) -> bool {
    Prenecklace::longest_prefix(word).len == word.len()
}

/// Whether no rotation of `word` is less than it. The empty word is a necklace.
///
/// ```
/// assert!(combgen_words::is_necklace(b"abab"));
/// assert!(!combgen_words::is_necklace(b"aba"));
/// ```
#[must_use]
pub fn is_necklace<T: Ord>(word: &[T]) -> bool {
    let prefix = Prenecklace::longest_prefix(word);
    prefix.len == word.len() && prefix.len.is_multiple_of(prefix.period)
}

/// Whether `word` is not empty and is less than each of its other rotations.
///
/// ```
/// assert!(combgen_words::is_lyndon(b"aabab"));
/// assert!(!combgen_words::is_lyndon(b"abab"));
/// ```
#[must_use]
pub fn is_lyndon<T: Ord>(word: &[T]) -> bool {
    Prenecklace::longest_prefix(word).period == word.len()
}

/// The iterator that [`lyndon_factors`] returns.
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct LyndonFactors<'a, T> {
    rest: &'a [T],
    /// What is left of the last scan. Scanning again for each equal factor would be quadratic.
    run: Prenecklace,
}

// A derive would ask for `T: Clone`.
impl<T> Clone for LyndonFactors<'_, T> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<'a, T: Ord> Iterator for LyndonFactors<'a, T> {
    type Item = &'a [T];

    fn next(&mut self) -> Option<&'a [T]> {
        if self.run.len < self.run.period {
            self.run = Prenecklace::longest_prefix(self.rest);
        }
        let factor = self.rest.split_off(..self.run.period)?;
        self.run.len -= factor.len();
        Some(factor)
    }
}

impl<T: Ord> FusedIterator for LyndonFactors<'_, T> {}

/// A Lyndon word of length `period`, repeated and cut to `len` letters. The empty one has period 1.
#[derive(Clone, Copy, Debug)]
pub struct Prenecklace {
    pub(crate) len: usize,
    pub(crate) period: usize,
}

impl Prenecklace {
    pub(crate) fn longest_prefix<T: Ord>(word: &[T]) -> Self {
        let (mut len, mut period) = (word.len().min(1), 1);
        while let Some(letter) = word.get(len) {
            match letter.cmp(&word[len - period]) {
                Ordering::Less => break,
                Ordering::Equal => len += 1,
                Ordering::Greater => {
                    // A Lyndon word stays one under any letter above its first.
                    let above = |letter: &&T| **letter > word[0];
                    len += 1 + word[len + 1..].iter().take_while(above).count();
                    period = len;
                }
            }
        }
        Self { len, period }
    }
}
