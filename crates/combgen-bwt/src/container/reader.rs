use core::fmt;
use std::collections::VecDeque;
use std::io::{self, BufRead, Read};
use std::string::ToString;
use std::vec::Vec;

use combgen_core::Error;

use super::format::{Entry, Header, damaged, read_entry};
use super::{check_threads, in_parallel};
use crate::{Transform, Variant};

/// Reads a container, and gives its original data.
///
/// No byte of a block is given before the block has passed its checksum. The data as a whole is
/// checked at the end, so it is known to be complete only once a read returns 0. After an error,
/// every read fails.
pub struct Reader<R> {
    source: R,
    header: Header,
    threads: usize,
    blocks: u64,
    digest: crc32fast::Hasher,
    texts: VecDeque<Vec<u8>>,
    /// The bytes of the first text that have been given out.
    consumed: usize,
    /// How the reading ended, once it has.
    ending: Option<io::Result<()>>,
}

impl<R: Read> Reader<R> {
    /// Reads the header.
    ///
    /// # Errors
    ///
    /// If `source` fails, is no container, is damaged, or has a newer format version.
    pub fn new(mut source: R) -> io::Result<Self> {
        let header = Header::read(&mut source)?;
        Ok(Self {
            source,
            header,
            threads: 1,
            blocks: 0,
            digest: header.digest(),
            texts: VecDeque::new(),
            consumed: 0,
            ending: None,
        })
    }

    /// Inverts this many blocks at a time.
    ///
    /// # Errors
    ///
    /// Unless it is from 1 to [`MAX_THREADS`](super::MAX_THREADS).
    pub fn threads(self, threads: usize) -> Result<Self, Error> {
        Ok(Self {
            threads: check_threads(threads)?,
            ..self
        })
    }

    /// The variant that the container was written with.
    pub fn variant(&self) -> Variant {
        self.header.variant
    }

    /// Inverts the next blocks, and says whether they were the last.
    fn read_blocks(&mut self) -> io::Result<bool> {
        let (mut blocks, mut checksum): (Vec<Transform>, Option<u32>) = (Vec::new(), None);
        while blocks.len() < self.threads && checksum.is_none() {
            match read_entry(
                &mut self.source,
                self.header,
                self.blocks + blocks.len() as u64,
            )? {
                Entry::Block(block) => blocks.push(block),
                Entry::End(end) => checksum = Some(end),
            }
        }
        self.blocks += blocks.len() as u64;
        let texts = in_parallel(blocks, Transform::inverse)?;
        texts.iter().for_each(|text| self.digest.update(text));
        if checksum.is_some_and(|checksum| checksum != self.digest.clone().finalize()) {
            return Err(damaged("the data fails the checksum of the end mark"));
        }
        self.texts.extend(texts);
        Ok(checksum.is_some())
    }
}

impl<R: Read> BufRead for Reader<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self
            .texts
            .pop_front_if(|text| self.consumed >= text.len())
            .is_some()
        {
            self.consumed = 0;
        }
        if self.texts.is_empty() && self.ending.is_none() {
            match self.read_blocks() {
                Ok(is_last) => self.ending = is_last.then_some(Ok(())),
                Err(error) => self.ending = Some(Err(error)),
            }
        }
        if let Some(Err(error)) = &mut self.ending {
            let copy = io::Error::new(error.kind(), error.to_string());
            return Err(core::mem::replace(error, copy));
        }
        Ok(self
            .texts
            .front()
            .map_or(&[], |text| &text[self.consumed..]))
    }

    fn consume(&mut self, amount: usize) {
        self.consumed = self
            .consumed
            .saturating_add(amount)
            .min(self.texts.front().map_or(0, Vec::len));
    }
}

impl<R: Read> Read for Reader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let read = self.fill_buf()?.read(buffer)?;
        self.consume(read);
        Ok(read)
    }
}

impl<R> fmt::Debug for Reader<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader")
            .field("header", &self.header)
            .field("blocks", &self.blocks)
            .finish_non_exhaustive()
    }
}
