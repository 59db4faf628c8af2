//! The forward transforms. Each replaces its text, and returns the index.

use alloc::vec::Vec;

use combgen_core::Error;
use combgen_core::engine::prefetch;
use combgen_words::{lyndon_factors, root_of_bytes};

use crate::sort::{AHEAD, AfterSentinel, Marks, sorted_rotations};

/// The two jobs that a suffix sorter can do in place of the circular one.
pub(crate) trait Sorter {
    /// Transforms a Lyndon word, and returns the row of its rotation at `position`.
    fn lyndon(word: &mut [u8], position: usize) -> Result<usize, Error>;

    /// Transforms a text that is not empty, and returns the row of the sentinel, which is left out.
    fn sentinel(text: &mut [u8]) -> Result<usize, Error>;
}

/// The crate's own sorter.
pub(crate) struct Induced;

/// Replaces `text` by the letter at `before(position)` for each of the sorted `rows`.
pub(crate) fn last_column(text: &mut [u8], rows: &mut [u32], before: impl Fn(usize) -> usize) {
    for row in 0..rows.len() {
        prefetch(
            text,
            rows.get(row + AHEAD)
                .map_or(0, |&position| position as usize),
        );
        rows[row] = text[before(rows[row] as usize)].into();
    }
    for (letter, &last) in text.iter_mut().zip(&*rows) {
        *letter = last as u8;
    }
}

/// The position before `position` in its circular word.
#[inline]
pub(crate) fn before(position: usize, starts: &Marks) -> usize {
    match starts.contains(position) {
        true => starts.after(position) - 1,
        false => position - 1,
    }
}

fn row_of(position: usize, rows: &[u32]) -> usize {
    rows.iter()
        .take_while(|&&other| other as usize != position)
        .count()
}

impl Sorter for Induced {
    fn lyndon(word: &mut [u8], position: usize) -> Result<usize, Error> {
        let len = word.len();
        let mut rows = sorted_rotations(&*word, 256, &Marks::new(len, [0])?)?;
        let row = row_of(position, &rows);
        last_column(word, &mut rows, |position| {
            position.checked_sub(1).unwrap_or(len - 1)
        });
        Ok(row)
    }

    fn sentinel(text: &mut [u8]) -> Result<usize, Error> {
        let len = text.len();
        let mut rows = sorted_rotations(AfterSentinel(text), 257, &Marks::new(len + 1, [0])?)?;
        let row = row_of(1, &rows);
        rows.remove(row);
        last_column(text, &mut rows, |position| {
            position.checked_sub(2).unwrap_or(len - 1)
        });
        Ok(row)
    }
}

/// Sorts the Lyndon root alone: a power of it has each of its rows several times over.
pub(crate) fn cyclic<S: Sorter>(text: &mut [u8]) -> Result<usize, Error> {
    let root = root_of_bytes(text);
    let (len, copies) = (root.root_len, text.len() / root.root_len);
    text[..len].rotate_left(root.start);
    let row = S::lyndon(&mut text[..len], (len - root.start) % len)?;
    if copies > 1 {
        for row in (0..len).rev() {
            let letter = text[row];
            text[row * copies..][..copies].fill(letter);
        }
    }
    Ok(row * copies)
}

/// Where each Lyndon factor of `text` starts.
pub(crate) fn factor_starts(text: &[u8]) -> Result<Marks, Error> {
    let advance =
        |end: &mut usize, factor: &[u8]| Some(core::mem::replace(end, *end + factor.len()));
    Marks::new(text.len(), lyndon_factors(text).scan(0, advance))
}

pub(crate) fn bijective(text: &mut [u8]) -> Result<usize, Error> {
    let starts = factor_starts(text)?;
    let mut rows: Vec<u32> = sorted_rotations(&*text, 256, &starts)?;
    last_column(text, &mut rows, |position| before(position, &starts));
    Ok(0)
}
