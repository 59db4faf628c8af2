//! A file format for transforms of any size, in blocks that are checked one by one.
//!
//! ```
//! use std::io::{Read, Write};
//! use combgen_bwt::{Variant, container::{Reader, Writer}};
//!
//! let mut writer = Writer::new(Vec::new(), Variant::Cyclic).block_size(4)?.threads(2)?;
//! writer.write_all(b"mississippi")?;
//! let stored = writer.finish()?;
//!
//! let mut text = String::new();
//! Reader::new(&stored[..])?.read_to_string(&mut text)?;
//! assert_eq!(text, "mississippi");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Each thread holds one block, and at most eight bytes for each of its bytes. Damage is an
//! [`std::io::Error`] of the kind `InvalidData`; a refusal by a transform wraps an [`Error`].
//! Every later release reads what this one writes. The repository's `docs/container.md` lays out the
//! bytes.

mod format;
mod reader;
mod writer;

use std::io::{self, ErrorKind};
use std::thread;
use std::vec::Vec;

use combgen_core::{Error, limits};

pub use reader::Reader;
pub use writer::Writer;

/// The block size of a new [`Writer`]: 16 MiB.
pub const DEFAULT_BLOCK_SIZE: usize = 16 << 20;

/// The greatest block size: 1 GiB.
pub const MAX_BLOCK_SIZE: usize = 1 << 30;

/// The most threads of a reader or a writer.
pub const MAX_THREADS: usize = 256;

fn check_setting(what: &'static str, value: usize, limit: usize) -> Result<usize, Error> {
    if value == 0 {
        return Err(Error::invalid(what, value, "must be at least 1"));
    }
    limits::check_size(what, value, limit).map(|()| value)
}

fn check_threads(threads: usize) -> Result<usize, Error> {
    check_setting("the number of threads", threads, MAX_THREADS)
}

fn refusal(error: Error) -> io::Error {
    let kind = if error.is_wrong_data() {
        ErrorKind::InvalidData
    } else {
        ErrorKind::OutOfMemory
    };
    io::Error::new(kind, error)
}

/// Does `work` on each block, side by side.
fn in_parallel<T: Send, U: Send>(
    mut blocks: Vec<T>,
    work: impl Fn(T) -> Result<U, Error> + Sync,
) -> io::Result<Vec<U>> {
    let (own, work) = (blocks.pop(), &work);
    thread::scope(|scope| {
        let spawn = |block: T| thread::Builder::new().spawn_scoped(scope, move || work(block));
        let workers: Vec<_> = blocks.into_iter().map(spawn).collect::<io::Result<_>>()?;
        let own = own.map(work);
        let joined = workers.into_iter().map(|worker| {
            worker
                .join()
                .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        });
        joined
            .chain(own)
            .map(|result| result.map_err(refusal))
            .collect()
    })
}
