//! The forward transforms by libsais, which sorts suffixes.

use combgen_core::Error;
use libsais::BwtConstruction;

use crate::forward::Sorter;
use crate::memory::zeroed;
use crate::successors::first_rows;

/// libsais reports the row of every position that is a multiple of this.
const SAMPLING: usize = 64;

pub(crate) struct Libsais;

/// With buffers of the right sizes, only an allocation can fail.
fn failed(len: usize) -> Error {
    Error::OutOfMemory { bytes: len as u64 }
}

/// How often `letter` occurs. Byte-wide sums let the compiler use whole vectors.
fn occurrences(letter: u8, bytes: &[u8]) -> usize {
    let within = |chunk: &[u8]| {
        chunk
            .iter()
            .map(|&byte| u8::from(byte == letter))
            .sum::<u8>()
    };
    bytes
        .chunks(192)
        .map(|chunk| usize::from(within(chunk)))
        .sum()
}

impl Sorter for Libsais {
    /// The suffixes of a Lyndon word sort as its rotations do. The sentinel's own row comes first,
    /// with the last letter that the whole word's row lacks, so the two columns are the same.
    fn lyndon(word: &mut [u8], position: usize) -> Result<usize, Error> {
        let len = word.len();
        let (mut scratch, mut samples) =
            (zeroed::<i32>(len)?, zeroed::<i32>(len.div_ceil(SAMPLING))?);
        BwtConstruction::replace_text(word)
            .with_borrowed_temporary_array_buffer(&mut scratch)
            .single_threaded()
            .with_aux_indices_in_buffer((SAMPLING as i32).into(), &mut samples)
            .run()
            .map_err(|_| failed(len))?;
        // Step back from the next sample, or from the end, which is the start again.
        let sample = position.div_ceil(SAMPLING);
        let mut row = samples.get(sample).map_or(0, |&row| row as usize - 1);
        let firsts = first_rows(word);
        for _ in position..len.min(sample * SAMPLING) {
            let (letter, first) = (word[row], |letter: usize| firsts[letter] as usize);
            row = match row < len / 2 {
                true => first(letter.into()) + occurrences(letter, &word[..row]),
                false => first(usize::from(letter) + 1) - occurrences(letter, &word[row..]),
            };
        }
        Ok(row)
    }

    fn sentinel(text: &mut [u8]) -> Result<usize, Error> {
        let len = text.len();
        let transform = BwtConstruction::replace_text(text)
            .with_borrowed_temporary_array_buffer(&mut zeroed::<i32>(len)?)
            .single_threaded()
            .run();
        Ok(transform.map_err(|_| failed(len))?.primary_index())
    }
}
