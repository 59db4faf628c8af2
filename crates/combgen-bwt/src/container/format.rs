//! The bytes of version 1. Numbers are little-endian, and checksums are CRC-32.

use std::format;
use std::io::{self, ErrorKind, Read, Write};
use std::string::String;
use std::vec::Vec;

use super::{MAX_BLOCK_SIZE, refusal};
use crate::memory::reserve;
use crate::{Transform, Variant};

/// The first byte is no text, and the line end shows a transfer that converted it.
const MAGIC: [u8; 8] = *b"\x89CGBWT\r\n";
const VERSION: u16 = 1;

/// By their codes.
const VARIANTS: [Variant; 3] = [Variant::Cyclic, Variant::Sentinel, Variant::Bijective];

fn invalid(reason: String) -> io::Error {
    io::Error::new(ErrorKind::InvalidData, reason)
}

pub(super) fn damaged(cause: impl core::fmt::Display) -> io::Error {
    invalid(format!(
        "the container is damaged: {cause}; restore it from a copy"
    ))
}

fn field<const N: usize>(source: &mut impl Read, within: &str) -> io::Result<[u8; N]> {
    let mut bytes = [0; N];
    source
        .read_exact(&mut bytes)
        .map_err(|error| match error.kind() {
            ErrorKind::UnexpectedEof => damaged(format_args!("it is truncated within {within}")),
            _ => error,
        })?;
    Ok(bytes)
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Header {
    pub(super) variant: Variant,
    pub(super) block_size: usize,
}

impl Header {
    /// All of it but its checksum.
    fn fields(self) -> Vec<u8> {
        let code = VARIANTS
            .iter()
            .take_while(|&&variant| variant != self.variant)
            .count() as u16;
        let block_size = (self.block_size as u32).to_le_bytes();
        [
            &MAGIC[..],
            &VERSION.to_le_bytes(),
            &code.to_le_bytes(),
            &block_size,
        ]
        .concat()
    }

    /// The checksum of the end mark, before any data.
    pub(super) fn digest(self) -> crc32fast::Hasher {
        let mut digest = crc32fast::Hasher::new();
        digest.update(&self.fields());
        digest
    }

    pub(super) fn write(self, sink: &mut impl Write) -> io::Result<()> {
        sink.write_all(&self.fields())?;
        sink.write_all(&self.digest().finalize().to_le_bytes())
    }

    pub(super) fn read(source: &mut impl Read) -> io::Result<Self> {
        for expected in MAGIC {
            if field(source, "the header")? != [expected] {
                return Err(invalid(
                    "this is no transform container: it starts with other bytes".into(),
                ));
            }
        }
        match u16::from_le_bytes(field(source, "the header")?) {
            VERSION => {}
            0 => return Err(damaged("its format version is 0")),
            version => {
                return Err(invalid(format!(
                    "the container has format version {version}, and this release reads up to version {VERSION}; use a newer release"
                )));
            }
        }
        let code = u16::from_le_bytes(field(source, "the header")?);
        let block_size = u32::from_le_bytes(field(source, "the header")?) as usize;
        let checksum = u32::from_le_bytes(field(source, "the header")?);
        let header = VARIANTS.get(usize::from(code)).map(|&variant| Self {
            variant,
            block_size,
        });
        header
            .filter(|header| {
                header.digest().finalize() == checksum && (1..=MAX_BLOCK_SIZE).contains(&block_size)
            })
            .ok_or_else(|| damaged("its header fails the checksum"))
    }
}

fn block_checksum(number: u64, index: u32, bytes: &[u8]) -> [u8; 4] {
    let mut digest = crc32fast::Hasher::new();
    for part in [
        &number.to_le_bytes()[..],
        &(bytes.len() as u32).to_le_bytes(),
        &index.to_le_bytes(),
        bytes,
    ] {
        digest.update(part);
    }
    digest.finalize().to_le_bytes()
}

pub(super) fn write_block(sink: &mut impl Write, number: u64, block: &Transform) -> io::Result<()> {
    let (bytes, index) = (block.bytes(), block.index() as u32);
    let checksum = block_checksum(number, index, bytes);
    [
        &(bytes.len() as u32).to_le_bytes()[..],
        &index.to_le_bytes(),
        bytes,
        &checksum,
    ]
    .into_iter()
    .try_for_each(|part| sink.write_all(part))
}

pub(super) fn write_end(sink: &mut impl Write, blocks: u64, checksum: u32) -> io::Result<()> {
    sink.write_all(&[&[0; 4][..], &blocks.to_le_bytes(), &checksum.to_le_bytes()].concat())
}

pub(super) enum Entry {
    Block(Transform),
    /// With the checksum of the header and the data.
    End(u32),
}

pub(super) fn read_entry(source: &mut impl Read, header: Header, number: u64) -> io::Result<Entry> {
    let len = u32::from_le_bytes(field(source, "its list of blocks")?) as usize;
    if len == 0 {
        let blocks = u64::from_le_bytes(field(source, "the end mark")?);
        let checksum = u32::from_le_bytes(field(source, "the end mark")?);
        if blocks != number {
            return Err(damaged(format_args!(
                "the end mark counts {blocks} blocks, but {number} came before it"
            )));
        }
        if io::copy(&mut source.take(1), &mut io::sink())? > 0 {
            return Err(damaged("more bytes follow the end mark"));
        }
        return Ok(Entry::End(checksum));
    }
    let block = format!("block {number}");
    if len > header.block_size {
        return Err(damaged(format_args!(
            "{block} claims {len} bytes, above the block size of {}",
            header.block_size
        )));
    }
    let index = u32::from_le_bytes(field(source, &block)?);
    // Memory follows the bytes that arrive, not the length that is claimed.
    let mut bytes: Vec<u8> = Vec::new();
    while bytes.len() < len {
        let more = (len - bytes.len()).min(bytes.len().max(1 << 16));
        reserve(&mut bytes, more).map_err(refusal)?;
        if source.take(more as u64).read_to_end(&mut bytes)? < more {
            return Err(damaged(format_args!(
                "{block} claims {len} bytes, but it is truncated after {}",
                bytes.len()
            )));
        }
    }
    if field(source, &block)? != block_checksum(number, index, &bytes) {
        return Err(damaged(format_args!(
            "{block} fails its checksum, or is out of order"
        )));
    }
    let transform = Transform::from_parts(header.variant, bytes, index as usize);
    transform
        .map(Entry::Block)
        .map_err(|error| damaged(format_args!("in {block}, {error}")))
}
