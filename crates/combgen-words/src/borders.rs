//! Borders and periods, from the table of each prefix's longest border.

use alloc::{vec, vec::Vec};
use core::iter::FusedIterator;

/// The lengths of the borders of `word`, longest first.
///
/// A border is a proper prefix that is also a suffix, so the last length is 0, and the empty word
/// has none. Takes linear time and one `usize` a letter.
///
/// ```
/// assert!(combgen_words::borders(b"abacaba").eq([3, 1, 0]));
/// ```
pub fn borders<T: Eq>(word: &[T]) -> Borders {
    let mut longest = vec![0; word.len()];
    let mut border = 0;
    for (end, letter) in word.iter().enumerate().skip(1) {
        while border > 0 && word[border] != *letter {
            border = longest[border - 1];
        }
        border += usize::from(word[border] == *letter);
        longest[end] = border;
    }
    Borders { longest }
}

/// The periods of `word`, shortest first.
///
/// A period is a distance, from 1 to the length, at which all letters are equal. It need not divide
/// the length. Costs as much as [`borders`].
///
/// ```
/// assert!(combgen_words::periods(b"abacaba").eq([4, 6, 7]));
/// ```
pub fn periods<T: Eq>(word: &[T]) -> Periods {
    Periods {
        borders: borders(word),
        word_len: word.len(),
    }
}

/// The shortest of the [`periods`] of `word`, or 0 if it is empty.
///
/// ```
/// assert_eq!(combgen_words::period(b"ababa"), 2);
/// ```
#[must_use]
pub fn period<T: Eq>(word: &[T]) -> usize {
    periods(word).next().unwrap_or(0)
}

/// The iterator that [`borders`] returns.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct Borders {
    /// The longest border of each non-empty prefix of the latest border.
    longest: Vec<usize>,
}

impl Iterator for Borders {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        let border = *self.longest.last()?;
        self.longest.truncate(border);
        Some(border)
    }
}

impl FusedIterator for Borders {}

/// The iterator that [`periods`] returns.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct Periods {
    borders: Borders,
    word_len: usize,
}

impl Iterator for Periods {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        self.borders.next().map(|border| self.word_len - border)
    }
}

impl FusedIterator for Periods {}
