//! The two scans that put every rotation in its row, given the valleys.
//!
//! An entry `p` asks for position `p - 1` to be placed. An entry of 0, or with `IDLE`, asks nothing.

use alloc::vec::Vec;

use combgen_core::Error;
use combgen_core::engine::prefetch;

use super::Text;
use crate::memory::zeroed;

const IDLE: u32 = 1 << 31;

/// How many rows ahead the text is fetched.
pub(crate) const AHEAD: usize = 48;

/// Above this many letters, the cursors leave the cache too.
const CACHED_LETTERS: usize = 1 << 14;

/// The rows of each first letter, with a cursor in each.
pub(super) struct Buckets<'a> {
    pub(super) ends: &'a mut [u32],
    pub(super) cursors: &'a mut [u32],
}

impl<'a> Buckets<'a> {
    /// Takes its arrays from `spare` as far as that goes, and else from `heap`.
    pub(super) fn new(
        text: impl Text,
        letters: usize,
        spare: &'a mut [u32],
        heap: &'a mut Vec<u32>,
    ) -> Result<Self, Error> {
        *heap = zeroed(letters * 2usize.saturating_sub(spare.len() / letters))?;
        let mut arrays = spare
            .chunks_exact_mut(letters)
            .chain(heap.chunks_exact_mut(letters));
        let (ends, cursors) = (
            arrays.next().unwrap_or_default(),
            arrays.next().unwrap_or_default(),
        );
        ends.fill(0);
        (0..text.len()).for_each(|position| ends[text.at(position)] += 1);
        let mut total: u32 = 0;
        for end in ends.iter_mut() {
            total += *end;
            *end = total;
        }
        Ok(Self { ends, cursors })
    }

    pub(super) fn rewind_to_ends(&mut self) {
        self.cursors.copy_from_slice(self.ends);
    }

    /// Puts `entry` before the cursor of `letter`.
    #[inline(always)]
    pub(super) fn push_front(&mut self, letter: usize, entry: u32, rows: &mut [u32]) {
        let cursor = &mut self.cursors[letter];
        *cursor -= 1;
        rows[*cursor as usize] = entry;
    }

    /// Fetches the letter that the entry `far` asks for, and the cursor that `near` will move.
    #[inline(always)]
    fn read_ahead(&self, text: impl Text, far: Option<&u32>, near: Option<&u32>) {
        let asked =
            |entry: Option<&u32>| entry.map_or(0, |&entry| (entry as i32).max(1) as usize - 1);
        text.prefetch(asked(far));
        if self.cursors.len() > CACHED_LETTERS {
            prefetch(self.cursors, text.at(asked(near)));
        }
    }

    /// Places the falling positions, left to right. Unless `KEEP`, only those remain that the
    /// other scan starts from.
    pub(super) fn induce_falling<const KEEP: bool>(&mut self, text: impl Text, rows: &mut [u32]) {
        self.cursors[0] = 0;
        self.cursors[1..].copy_from_slice(&self.ends[..self.ends.len() - 1]);
        for row in 0..rows.len() {
            self.read_ahead(text, rows.get(row + AHEAD), rows.get(row + AHEAD / 2));
            let entry = rows[row];
            rows[row] = if KEEP || entry >= IDLE {
                entry ^ IDLE
            } else {
                0
            };
            if entry as i32 > 0 {
                let position = entry as usize - 1;
                let letter = text.at(position);
                let after_rise = u32::from(text.at(position - 1) < letter) * IDLE;
                let cursor = &mut self.cursors[letter];
                rows[*cursor as usize] = position as u32 | after_rise;
                *cursor += 1;
            }
        }
    }

    /// Places the rising positions, right to left. Unless `KEEP`, only the valleys remain, in
    /// order, at the end of `rows`.
    pub(super) fn induce_rising<const KEEP: bool>(&mut self, text: impl Text, rows: &mut [u32]) {
        self.rewind_to_ends();
        let mut gathered = rows.len();
        for row in (0..rows.len()).rev() {
            let behind = |distance: usize| rows.get(row.wrapping_sub(distance));
            self.read_ahead(text, behind(AHEAD), behind(AHEAD / 2));
            let entry = rows[row];
            rows[if KEEP { row } else { gathered - 1 }] = entry & !IDLE;
            gathered -= usize::from(entry >= IDLE);
            if entry as i32 > 0 {
                let position = entry as usize - 1;
                let letter = text.at(position);
                let is_valley = position == 0 || text.at(position - 1) > letter;
                self.push_front(
                    letter,
                    position as u32 | (u32::from(is_valley) * IDLE),
                    rows,
                );
            }
        }
    }
}
