//! Turns batches of objects into bytes.

use combgen_core::{Batch, BigUint, Family, Symbol};

use crate::alphabet::Alphabet;
use crate::failure::{Failure, Outcome};
use crate::items::Items;
use crate::notation::{Notation, block_text, named_blocks};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// One object a line, between spaces
    #[default]
    Text,
    /// One object a row; a block is one field
    Csv,
    /// One JSON array a line
    Jsonl,
    /// One NumPy array, a row an object
    Npy,
}

#[derive(Debug)]
pub struct Renderer<'a> {
    format: Format,
    notation: &'a Notation,
    /// For npy: the bytes of a symbol, and the symbols of a row.
    symbol_bytes: usize,
    columns: usize,
}

impl<'a> Renderer<'a> {
    pub fn new(format: Format, notation: &'a Notation, family: &impl Family) -> Outcome<Self> {
        let columns = family
            .fixed_len()
            .filter(|_| !matches!(notation, Notation::Blocks(_)));
        if format == Format::Npy && columns.is_none() {
            let message = "npy needs rows of numbers of one length, and these vary; use jsonl, or the plain notation and a fixed length";
            return Err(Failure::Call(message.into()));
        }
        let bits = usize::BITS - family.max_symbol().leading_zeros();
        let symbol_bytes = bits.div_ceil(8).next_power_of_two() as usize;
        Ok(Self {
            format,
            notation,
            symbol_bytes,
            columns: columns.unwrap_or(0),
        })
    }

    /// What precedes the objects. Only npy has a header, and asks for their number.
    pub fn header(&self, rows: impl FnOnce() -> Outcome<BigUint>) -> Outcome<Vec<u8>> {
        if self.format != Format::Npy {
            return Ok(Vec::new());
        }
        let rows = i64::try_from(rows()?).map_err(|_| {
            Failure::Call("an npy array has fewer than 2^63 rows; add --limit or --shard".into())
        })?;
        let (bytes, columns) = (self.symbol_bytes, self.columns);
        let fields = format!(
            "{{'descr': '<u{bytes}', 'fortran_order': False, 'shape': ({rows}, {columns}), }}"
        );
        // The magic, version 1.0, and 118 more bytes, so that the data is aligned at 128.
        Ok([
            &b"\x93NUMPY\x01\x00\x76\x00"[..],
            format!("{fields:117}\n").as_bytes(),
        ]
        .concat())
    }

    /// Replaces the content of `out` by the objects of `batch`.
    pub fn render<S: Symbol>(&self, batch: &Batch<S>, out: &mut Vec<u8>) -> Outcome {
        match (self.notation, self.format) {
            (Notation::Blocks(items), _) => {
                out.clear();
                return batch
                    .iter()
                    .try_for_each(|growth| self.blocks(growth, items.as_ref(), out));
            }
            (Notation::Letters(alphabet), Format::Text | Format::Csv | Format::Jsonl) => {
                out.clear();
                batch
                    .iter()
                    .for_each(|word| self.letters(word, alphabet, out));
            }
            (_, Format::Text) => separated(batch, b' ', out),
            (_, Format::Csv) => separated(batch, b',', out),
            (_, Format::Jsonl) => {
                out.clear();
                numbers(batch, b"[", b',', b"]\n", out);
            }
            (_, Format::Npy) if self.symbol_bytes == 1 => {
                out.clear();
                out.extend(batch.symbols().iter().map(|symbol| symbol.index() as u8));
            }
            (_, Format::Npy) => {
                out.clear();
                for symbol in batch.symbols() {
                    out.extend_from_slice(&symbol.index().to_le_bytes()[..self.symbol_bytes]);
                }
            }
        }
        Ok(())
    }

    fn letters<S: Symbol>(&self, word: &[S], alphabet: &Alphabet, out: &mut Vec<u8>) {
        let letters = word.iter().map(|symbol| alphabet.0[symbol.index()]);
        match self.format {
            Format::Jsonl => {
                let array: serde_json::Value = letters.map(String::from).collect();
                out.extend_from_slice(array.to_string().as_bytes());
            }
            Format::Csv => {
                let fields: Vec<String> = letters.map(String::from).map(csv_field).collect();
                out.extend_from_slice(fields.join(",").as_bytes());
            }
            Format::Text | Format::Npy => {
                for letter in letters {
                    out.extend(letter.encode_utf8(&mut [0; 4]).bytes());
                }
            }
        }
        out.push(b'\n');
    }

    fn blocks<S: Symbol>(&self, growth: &[S], items: Option<&Items>, out: &mut Vec<u8>) -> Outcome {
        let blocks = named_blocks(growth, items)?;
        let join = |texts: &mut dyn Iterator<Item = String>, between: &str| {
            texts.collect::<Vec<String>>().join(between)
        };
        let line = match self.format {
            Format::Jsonl if items.is_some() => serde_json::Value::from(blocks).to_string(),
            Format::Jsonl => format!(
                "[{}]",
                join(
                    &mut blocks.iter().map(|block| format!("[{}]", block.join(","))),
                    ","
                )
            ),
            Format::Csv => join(
                &mut blocks.iter().map(|block| csv_field(block_text(block))),
                ",",
            ),
            Format::Text | Format::Npy => {
                join(&mut blocks.iter().map(|block| block_text(block)), " / ")
            }
        };
        out.extend_from_slice(line.as_bytes());
        out.push(b'\n');
        Ok(())
    }
}

fn csv_field(mut text: String) -> String {
    // A spreadsheet would run a cell that starts like a formula.
    if text.starts_with(['=', '+', '-', '@']) {
        text.insert(0, '\'');
    }
    if text.contains([',', '"', ';']) {
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        text
    }
}

fn separated<S: Symbol>(batch: &Batch<S>, separator: u8, out: &mut Vec<u8>) {
    /// The objects that take the slow way together when one of them has a symbol above 9.
    const RUN: usize = 32;

    let Some(len) = batch.fixed_len().filter(|&len| len > 0) else {
        out.clear();
        return numbers(batch, b"", separator, b"\n", out);
    };
    // The old bytes are overwritten, not cleared, which saves a pass.
    let mut used = 0;
    for run in batch.symbols().chunks(RUN * len) {
        if run
            .iter()
            .fold(S::default(), |max, &symbol| max.max(symbol))
            .index()
            > 9
        {
            out.truncate(used);
            numbers(run.chunks(len), b"", separator, b"\n", out);
            used = out.len();
            continue;
        }
        let end = used + 2 * run.len();
        out.resize(out.len().max(end), 0);
        digits(run, len, separator, &mut out[used..end]);
        used = end;
    }
    out.truncate(used);
}

/// Two bytes a symbol, in one pass that the compiler turns into vector code.
fn digits<S: Symbol>(symbols: &[S], len: usize, separator: u8, out: &mut [u8]) {
    let zero = u16::from_le_bytes([b'0', separator]);
    for (pair, symbol) in out.as_chunks_mut::<2>().0.iter_mut().zip(symbols) {
        *pair = (zero + symbol.index() as u16).to_le_bytes();
    }
    for line in out.chunks_exact_mut(2 * len) {
        line[2 * len - 1] = b'\n';
    }
}

/// Appends a line for each object.
fn numbers<'a, S: Symbol>(
    objects: impl IntoIterator<Item = &'a [S]>,
    open: &[u8],
    separator: u8,
    close: &[u8],
    out: &mut Vec<u8>,
) {
    for object in objects {
        out.extend(open.iter().copied());
        for symbol in object {
            match symbol.index() {
                digit @ 0..10 => out.extend_from_slice(&[b'0' + digit as u8, separator]),
                two @ 10..100 => out.extend_from_slice(&[
                    b'0' + two as u8 / 10,
                    b'0' + two as u8 % 10,
                    separator,
                ]),
                number => {
                    out.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
                    out.push(separator);
                }
            }
        }
        out.truncate(out.len() - usize::from(!object.is_empty()));
        out.extend(close.iter().copied());
    }
}
