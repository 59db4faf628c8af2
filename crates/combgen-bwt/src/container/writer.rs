use core::fmt;
use std::io::{self, Write};
use std::vec::Vec;

use combgen_core::Error;

use super::format::{Header, write_block, write_end};
use super::{
    DEFAULT_BLOCK_SIZE, MAX_BLOCK_SIZE, check_setting, check_threads, in_parallel, refusal,
};
use crate::memory::reserve;
use crate::{Transform, Variant};

/// Writes data as a container. Call [`finish`](Self::finish), or readers will find it truncated.
///
/// The bytes depend on the data, the variant and the block size alone: not on the threads, nor on
/// how the writes are cut. So `flush` holds back a block that is not full. After an error, every
/// call fails.
#[must_use = "a container is complete only after `finish`"]
pub struct Writer<W> {
    sink: W,
    header: Header,
    threads: usize,
    /// The checksum of the end mark, from the first write on.
    digest: Option<crc32fast::Hasher>,
    blocks: u64,
    full: Vec<Vec<u8>>,
    filling: Vec<u8>,
    has_failed: bool,
}

impl<W: Write> Writer<W> {
    /// A writer with [`DEFAULT_BLOCK_SIZE`] and one thread. It writes nothing yet.
    pub fn new(sink: W, variant: Variant) -> Self {
        let header = Header {
            variant,
            block_size: DEFAULT_BLOCK_SIZE,
        };
        Self {
            sink,
            header,
            threads: 1,
            digest: None,
            blocks: 0,
            full: Vec::new(),
            filling: Vec::new(),
            has_failed: false,
        }
    }

    /// Cuts the data into blocks of this many bytes.
    ///
    /// # Errors
    ///
    /// Unless it is from 1 to [`MAX_BLOCK_SIZE`], and nothing has been written.
    pub fn block_size(mut self, bytes: usize) -> Result<Self, Error> {
        if self.digest.is_some() {
            return Err(Error::invalid(
                "the block size",
                bytes,
                "comes after the first write",
            ));
        }
        self.header.block_size = check_setting("the block size", bytes, MAX_BLOCK_SIZE)?;
        Ok(self)
    }

    /// Transforms this many blocks at a time.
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

    /// Writes the last blocks and the end mark, and returns the flushed sink.
    ///
    /// # Errors
    ///
    /// Those of the sink, and a lack of memory.
    pub fn finish(mut self) -> io::Result<W> {
        self.full
            .extend(Some(core::mem::take(&mut self.filling)).filter(|rest| !rest.is_empty()));
        self.attempt(Self::write_full)?;
        write_end(
            &mut self.sink,
            self.blocks,
            self.digest.unwrap_or_default().finalize(),
        )?;
        self.sink.flush()?;
        Ok(self.sink)
    }

    /// Does `work` after the header. A failure loses blocks, so nothing may follow it.
    fn attempt<T>(&mut self, work: impl FnOnce(&mut Self) -> io::Result<T>) -> io::Result<T> {
        if core::mem::replace(&mut self.has_failed, true) {
            return Err(io::Error::other(
                "an earlier write to this container failed",
            ));
        }
        if self.digest.is_none() {
            self.header.write(&mut self.sink)?;
            self.digest = Some(self.header.digest());
        }
        let result = work(self)?;
        self.has_failed = false;
        Ok(result)
    }

    fn write_full(&mut self) -> io::Result<()> {
        let variant = self.header.variant;
        for block in in_parallel(core::mem::take(&mut self.full), |text| {
            Transform::of(variant, text)
        })? {
            write_block(&mut self.sink, self.blocks, &block)?;
            self.blocks += 1;
        }
        Ok(())
    }

    fn take(&mut self, data: &[u8]) -> io::Result<usize> {
        let (held, size) = (self.filling.len(), self.header.block_size);
        let data = &data[..data.len().min(size - held)];
        if held + data.len() > self.filling.capacity() {
            reserve(&mut self.filling, held.max(data.len()).min(size - held)).map_err(refusal)?;
        }
        self.filling.extend_from_slice(data);
        self.digest.get_or_insert_default().update(data);
        if self.filling.len() == size {
            self.full.push(core::mem::take(&mut self.filling));
        }
        if self.full.len() >= self.threads {
            self.write_full()?;
        }
        Ok(data.len())
    }
}

impl<W: Write> Write for Writer<W> {
    fn write(&mut self, data: &[u8]) -> io::Result<usize> {
        self.attempt(|writer| writer.take(data))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.attempt(Self::write_full)?;
        self.sink.flush()
    }
}

impl<W> fmt::Debug for Writer<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Writer")
            .field("header", &self.header)
            .field("blocks", &self.blocks)
            .finish_non_exhaustive()
    }
}
