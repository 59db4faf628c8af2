//! The least sequence in bulk, from the walk that lists necklaces.

use core::ops::Range;

use combgen_core::engine::Walk;
use combgen_core::{Batch, BigUint};

use super::DeBruijn;
use crate::necklaces::TabledWalk;

/// The letters that are staged at a time: they stay in the fastest cache.
const STAGE: usize = 1 << 14;

/// The letters of the least sequence in bulk, from [`DeBruijn::reader`]. With the feature `std`
/// it is `Read` and `Seek`.
///
/// ```
/// use std::io::{Read, Seek, SeekFrom};
///
/// let mut reader = combgen_words::debruijn::DeBruijn::new(3, 2)?.reader();
/// let mut end = Vec::new();
/// reader.seek(SeekFrom::End(-5))?;
/// reader.read_to_end(&mut end)?;
/// assert_eq!(end, [1, 0, 1, 1, 1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Reader {
    sequence: DeBruijn,
    walk: TabledWalk<u8>,
    /// The rest of the current block, or `None` after the last.
    rows: Option<Range<usize>>,
    stage: Batch<u8>,
    /// The staged letters that are still to come.
    unread: Range<usize>,
    /// Where the reader was placed, and how far it has come since.
    origin: BigUint,
    advance: u128,
}

impl Reader {
    /// Starts at `offset`, which is `written` letters into the root of `necklace`.
    pub(super) fn new(
        sequence: DeBruijn,
        necklace: &[usize],
        written: usize,
        offset: BigUint,
    ) -> Self {
        let mut walk = TabledWalk::of_necklaces(sequence.window_len(), sequence.alphabet_len());
        let rows = walk.seek(necklace);
        let mut reader = Self {
            sequence,
            walk,
            rows: Some(rows.clone()),
            stage: Batch::new(),
            unread: 0..0,
            origin: offset,
            advance: 0,
        };
        reader.stage_rows(rows, crate::primitive_root(necklace).len());
        reader.unread.start = written;
        reader
    }

    /// The offset of the next letter.
    #[must_use]
    pub fn offset(&self) -> BigUint {
        &self.origin + self.advance
    }

    /// Writes the next letters and returns their number, which falls short only at the end.
    pub fn fill(&mut self, buffer: &mut [u8]) -> usize {
        let mut filled = 0;
        while filled < buffer.len() && self.has_letters() {
            let taken = self.unread.len().min(buffer.len() - filled);
            let staged = &self.stage.symbols()[self.unread.start..];
            buffer[filled..][..taken].copy_from_slice(&staged[..taken]);
            filled += taken;
            self.unread.start += taken;
        }
        self.advance += filled as u128;
        filled
    }

    /// Makes `unread` non-empty, unless the sequence has ended.
    fn has_letters(&mut self) -> bool {
        while self.unread.is_empty() {
            match self.rows.clone() {
                None => return false,
                Some(rows) if !rows.is_empty() => self.stage_rows(rows, self.sequence.window_len()),
                Some(_) => {
                    self.rows = self.walk.next_block();
                    if let Some(rows) = self.rows.clone().filter(|rows| !rows.is_empty()) {
                        self.stage_rows(rows, self.walk.first_root_len());
                    }
                }
            }
        }
        true
    }

    /// Stages some of `rows`. Only the first can be periodic, and its root has `root_len` letters.
    fn stage_rows(&mut self, rows: Range<usize>, root_len: usize) {
        let len = self.sequence.window_len();
        let most = if root_len < len {
            1
        } else {
            STAGE.div_ceil(len)
        };
        let cut = rows.end.min(rows.start + most);
        self.stage.clear();
        self.walk.copy(rows.start..cut, &mut self.stage);
        self.unread = 0..self.stage.len() * root_len;
        self.rows = Some(cut..rows.end);
    }
}

#[cfg(feature = "std")]
mod io {
    use std::io::{Error, ErrorKind, Read, Result, Seek, SeekFrom};

    use combgen_core::BigUint;
    use combgen_core::num_bigint::BigInt;

    use super::Reader;

    impl Read for Reader {
        fn read(&mut self, buffer: &mut [u8]) -> Result<usize> {
            Ok(self.fill(buffer))
        }
    }

    fn position(offset: BigInt) -> Result<u64> {
        u64::try_from(offset).map_err(|_| {
            let reason = "the offset is negative or above 2^64 - 1; `reader_from` takes any size";
            Error::new(ErrorKind::InvalidInput, reason)
        })
    }

    impl Seek for Reader {
        fn seek(&mut self, to: SeekFrom) -> Result<u64> {
            let length = self.sequence.length();
            let target = position(match to {
                SeekFrom::Start(offset) => offset.into(),
                SeekFrom::End(step) => BigInt::from(length.clone()) + step,
                SeekFrom::Current(step) => BigInt::from(self.offset()) + step,
            })?;
            // As in a file, a place past the end is valid, and nothing is read there.
            let within = length.min(BigUint::from(target));
            *self = self.sequence.reader_from(within).map_err(Error::other)?;
            self.origin = target.into();
            Ok(target)
        }

        fn stream_position(&mut self) -> Result<u64> {
            position(self.offset().into())
        }
    }
}
