//! Turns batches of objects into bytes.

use combgen_core::{Batch, BigUint, Family, Symbol};
use combgen_eco::{Label, Level};

use super::fields::{csv_field, text_field};
use super::grouped::Grouped;
use super::rows::{Rows, TABLED_NUMBERS};
use super::{Format, Names, Notation, Recoding, Style, labels};
use crate::failure::{Failure, Outcome};

/// What writes the lines of each [`Style`].
enum Writer<'a> {
    Symbols(Rows),
    Recoded(Rows, &'a Recoding),
    Blocks(Grouped),
    Cycles(Grouped),
    RecodedCycles(Grouped, &'a Recoding),
    Labels(&'a Level<Label>),
}

pub struct Renderer<'a> {
    format: Format,
    writer: Writer<'a>,
    first_number: usize,
    /// The bytes of the longest name.
    name_bytes: usize,
    /// For npy: the bytes of a symbol, and the symbols of a row.
    symbol_bytes: usize,
    columns: usize,
}

fn recoded<S: Symbol>(recoding: &Recoding, batch: &Batch<S>) -> Outcome<Batch> {
    let (mut recoded, mut wide): (Batch, Vec<usize>) = (Batch::new(), Vec::new());
    for object in batch {
        wide.clear();
        wide.extend(object.iter().map(|symbol| symbol.index()));
        recoded.push(&(recoding.encode)(&wide)?);
    }
    Ok(recoded)
}

impl<'a> Renderer<'a> {
    pub fn new(format: Format, notation: &'a Notation, family: &impl Family) -> Outcome<Self> {
        let (len, max_symbol) = notation.extent(family);
        let is_row = notation.is_row();
        if format == Format::Npy && !(is_row && len.is_some()) {
            let message = "npy needs rows of one length, which blocks, cycles, labels, --up-to and a range of --parts or of --size do not give; use jsonl";
            return Err(Failure::Call(message.into()));
        }
        let is_numeric = notation.names.are_numbers();
        let spell = |symbol: usize| match (notation.names.of(symbol), format, &notation.names) {
            (name, ..) if is_numeric => name,
            (name, Format::Jsonl, _) => serde_json::Value::from(name).to_string(),
            (name, Format::Csv, _) if is_row => csv_field(&name).into_owned(),
            (name, _, Names::Letters(_)) => name,
            (name, ..) => text_field(&name).into_owned(),
        };
        let last_named = if is_numeric && is_row {
            max_symbol.min(TABLED_NUMBERS)
        } else {
            max_symbol
        };
        let names: Vec<String> = match &notation.style {
            Style::Blocks(Some(multiset)) => multiset.copies().iter().copied().map(spell).collect(),
            _ => (0..=last_named).map(spell).collect(),
        };
        let punctuation = match (format, &notation.names) {
            (Format::Jsonl, _) => ["[", ",", "]\n"],
            (Format::Csv, _) => ["", ",", "\n"],
            (_, Names::Letters(_) | Names::Bits) => ["", "", "\n"],
            _ => ["", " ", "\n"],
        };
        let first = notation.names.first_number();
        let bits = usize::BITS - (max_symbol + first).leading_zeros();
        let rows = || Rows::new(&names, max_symbol, first, punctuation);
        let cycles = || Grouped::new(&names, format, ["(", " ", ")", ""]);
        let writer = match &notation.style {
            Style::Symbols => Writer::Symbols(rows()),
            Style::Recoded(recoding) => Writer::Recoded(rows(), recoding),
            Style::Blocks(_) => Writer::Blocks(Grouped::new(&names, format, ["", " ", "", " / "])),
            Style::Cycles => Writer::Cycles(cycles()),
            Style::RecodedCycles(recoding) => Writer::RecodedCycles(cycles(), recoding),
            Style::Labels(level) => Writer::Labels(level),
        };
        Ok(Self {
            format,
            writer,
            first_number: first,
            name_bytes: names.iter().map(String::len).max().unwrap_or(1),
            symbol_bytes: bits.div_ceil(8).next_power_of_two() as usize,
            columns: len.unwrap_or(0),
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

    /// About the most bytes that an object of `family` takes, in units of a short symbol.
    pub fn weight(&self, family: &impl Family) -> usize {
        let len = family.shape().lengths.max.max(self.columns).max(1);
        len * self.name_bytes.div_ceil(4).max(1)
    }

    /// Replaces the content of `out` by the objects of `batch`.
    pub fn render<S: Symbol>(&self, batch: &Batch<S>, out: &mut Vec<u8>) -> Outcome {
        match &self.writer {
            Writer::Symbols(rows) => self.write_rows(rows, batch, out),
            Writer::Recoded(rows, recoding) => {
                self.write_rows(rows, &recoded(recoding, batch)?, out)
            }
            Writer::Blocks(grouped) => grouped.write_blocks(batch, out),
            Writer::Cycles(grouped) => grouped.write_cycles(batch, out),
            Writer::RecodedCycles(grouped, recoding) => {
                grouped.write_cycles(&recoded(recoding, batch)?, out)
            }
            Writer::Labels(level) => labels::write(level, self.format, batch, out)?,
        }
        Ok(())
    }

    fn write_rows<S: Symbol>(&self, rows: &Rows, batch: &Batch<S>, out: &mut Vec<u8>) {
        if self.format != Format::Npy {
            return rows.write(batch, out);
        }
        let first = self.first_number;
        let numbers = batch.symbols().iter().map(|symbol| symbol.index() + first);
        out.clear();
        match self.symbol_bytes {
            1 => out.extend(numbers.map(|number| number as u8)),
            2 => out.extend(numbers.flat_map(|number| (number as u16).to_le_bytes())),
            4 => out.extend(numbers.flat_map(|number| (number as u32).to_le_bytes())),
            _ => out.extend(numbers.flat_map(|number| (number as u64).to_le_bytes())),
        }
    }
}
