//! Lines of text, as editors and shells save them.

use std::io::{self, BufRead, Read};

use crate::failure::{Failure, Outcome, shorten};

/// Longer than the longest object.
const MAX_LINE_BYTES: u64 = 64 << 20;

/// The most that is read of UTF-16 input, which is decoded whole.
const MAX_UTF16_BYTES: u64 = 128 << 20;

fn unreadable(name: &str, error: &io::Error) -> Failure {
    Failure::Call(format!("cannot read {name}: {error}"))
}

fn decode_utf16(name: &str, reader: impl Read, unit: fn([u8; 2]) -> u16) -> Outcome<String> {
    let mut bytes: Vec<u8> = Vec::new();
    reader
        .take(MAX_UTF16_BYTES + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| unreadable(name, &error))?;
    if bytes.len() as u64 > MAX_UTF16_BYTES {
        return Err(Failure::Call(format!(
            "{name} is over 128 MiB of UTF-16; save it as UTF-8"
        )));
    }
    let (pairs, odd) = bytes.as_chunks::<2>();
    let text: Option<String> = char::decode_utf16(pairs.iter().copied().map(unit))
        .map(Result::ok)
        .collect();
    text.filter(|_| odd.is_empty())
        .ok_or_else(|| Failure::Data(format!("{name} is damaged UTF-16; save it as UTF-8")))
}

/// Shows `f` each line without the white space around it, and adds the place to its failures.
pub fn for_each_line(
    name: &str,
    reader: &mut dyn BufRead,
    f: &mut dyn FnMut(&str) -> Outcome,
) -> Outcome {
    let unit: Option<fn([u8; 2]) -> u16> = match reader
        .fill_buf()
        .map_err(|error| unreadable(name, &error))?
    {
        [0xFF, 0xFE, ..] => Some(u16::from_le_bytes),
        [0xFE, 0xFF, ..] => Some(u16::from_be_bytes),
        _ => None,
    };
    if let Some(unit) = unit {
        return for_each_line(name, &mut decode_utf16(name, reader, unit)?.as_bytes(), f);
    }
    let mut bytes: Vec<u8> = Vec::new();
    let mut number: u64 = 0;
    loop {
        bytes.clear();
        let read = reader
            .take(MAX_LINE_BYTES)
            .read_until(b'\n', &mut bytes)
            .map_err(|error| unreadable(name, &error))?;
        if read == 0 {
            return Ok(());
        }
        if read as u64 == MAX_LINE_BYTES {
            return Err(Failure::Call(format!(
                "line {} of {name} is over the limit of 64 MiB",
                number + 1
            )));
        }
        let Some(text) = str::from_utf8(&bytes)
            .ok()
            .filter(|text| !text.contains('\0'))
        else {
            return Err(Failure::Data(format!(
                "line {} of {name} is not UTF-8 text; save the input as UTF-8",
                number + 1
            )));
        };
        // A carriage return alone ends a line too.
        for line in text.trim_end_matches(['\r', '\n']).split('\r') {
            number += 1;
            let line = line.trim_start_matches('\u{FEFF}').trim();
            f(line).map_err(|failure| failure.about(&format!("line {number} of {name}")))?;
        }
    }
}

/// Shows `f` each argument or, if there is none, each line of standard input.
pub fn for_each_entry(
    arguments: &[String],
    keep_blank_lines: bool,
    mut f: impl FnMut(&str) -> Outcome,
) -> Outcome {
    if arguments.is_empty() {
        let mut entry = |line: &str| {
            if line.is_empty() && !keep_blank_lines {
                Ok(())
            } else {
                f(line)
            }
        };
        return for_each_line("standard input", &mut io::stdin().lock(), &mut entry);
    }
    arguments.iter().try_for_each(|argument| {
        f(argument.trim()).map_err(|failure| failure.about(&format!("`{}`", shorten(argument))))
    })
}
