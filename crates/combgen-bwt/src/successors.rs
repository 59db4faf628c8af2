//! From each row of the sorted rotations to the row that is one letter further on.

use alloc::vec::Vec;

use combgen_core::Error;

use crate::memory::zeroed;

/// The rows are cut into at most this many pieces, for each of which one first letter is kept.
const PIECES: usize = 1 << 13;

/// The first row that starts with each letter, and then the number of rows.
pub(crate) fn first_rows(column: &[u8]) -> [u32; 257] {
    // A column has long runs, and one counter would wait on itself.
    let mut counts: [[u32; 256]; 8] = [[0; 256]; 8];
    let (groups, rest) = column.as_chunks::<8>();
    let mut tally = |group: &[u8]| {
        counts
            .iter_mut()
            .zip(group)
            .for_each(|(counts, &letter)| counts[usize::from(letter)] += 1);
    };
    groups.iter().for_each(|group| tally(group));
    tally(rest);
    let mut firsts = [0; 257];
    for letter in 0..256 {
        firsts[letter + 1] =
            firsts[letter] + counts.iter().map(|counts| counts[letter]).sum::<u32>();
    }
    firsts
}

/// The first letter of each row, from tables that stay in the cache.
pub(crate) struct FirstColumn {
    ends: [u32; 256],
    shift: u32,
    letters: [u8; PIECES],
}

impl FirstColumn {
    #[inline(always)]
    pub(crate) fn at(&self, row: u32) -> u8 {
        let mut letter = self.letters[(row >> self.shift) as usize % PIECES];
        while row >= self.ends[usize::from(letter)] {
            core::hint::cold_path();
            letter += 1;
        }
        letter
    }
}

pub(crate) struct Successors {
    pub(crate) next: Vec<u32>,
    pub(crate) first: FirstColumn,
}

impl Successors {
    /// `sentinel` is the row of a least letter that `column` leaves out. It reads as a 0.
    pub(crate) fn new(column: &[u8], sentinel: Option<usize>) -> Result<Self, Error> {
        let extra = usize::from(sentinel.is_some());
        let mut next: Vec<u32> = zeroed(column.len() + extra)?;
        let mut ends = first_rows(column).map(|first| first + extra as u32);
        let (above, below) = column.split_at(sentinel.unwrap_or(0));
        next[..extra].fill(above.len() as u32);
        for (letters, first_row) in [(above, 0), (below, above.len() + extra)] {
            for (&letter, row) in letters.iter().zip(first_row as u32..) {
                let end = &mut ends[usize::from(letter)];
                next[*end as usize] = row;
                *end += 1;
            }
        }
        let shift = next.len().div_ceil(PIECES).next_power_of_two().ilog2();
        let mut first = FirstColumn {
            ends: core::array::from_fn(|letter| ends[letter]),
            shift,
            letters: [0; PIECES],
        };
        for (letter, row) in first
            .letters
            .iter_mut()
            .zip((0..next.len()).step_by(1 << shift))
        {
            *letter = ends[..256].partition_point(|&end| end as usize <= row) as u8;
        }
        Ok(Self { next, first })
    }
}
