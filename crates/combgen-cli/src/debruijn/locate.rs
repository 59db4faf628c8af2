use combgen_core::{BigUint, Error};
use combgen_words::debruijn::DeBruijn;

use super::size::{SequenceSize, hex_bytes};
use crate::entries::Entries;
use crate::failure::{Failure, Outcome, shorten};
use crate::output::Destination;
use crate::{table, values};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
enum Endian {
    Little,
    Big,
}

#[derive(Debug, clap::Args)]
pub struct Locate {
    #[command(flatten)]
    size: SequenceSize,
    /// One window an argument; without any, one a line on standard input
    #[arg(value_name = "WINDOW")]
    windows: Vec<String>,
    /// A window as the bytes of an integer, such as 0x61616162
    #[arg(long, value_parser = integer, conflicts_with = "windows")]
    int: Option<Box<[u8]>>,
    /// The order of those bytes [default: little]
    #[arg(long, value_enum, requires = "int", conflicts_with = "windows")]
    endian: Option<Endian>,
    #[command(flatten)]
    destination: Destination,
}

/// The bytes of a decimal or hexadecimal number, the least first.
fn integer(text: &str) -> Result<Box<[u8]>, String> {
    let number = match text.trim().to_lowercase().strip_prefix("0x") {
        Some(digits) => BigUint::parse_bytes(digits.as_bytes(), 16)
            .ok_or("write hexadecimal digits after 0x")?,
        None => values::big_number(text)?,
    };
    Ok(number.to_bytes_le().into())
}

impl Locate {
    /// The letters that the bytes of `--int` are, as `generate` prints them or as numbers.
    fn window_of(&self, bytes: &[u8]) -> Outcome<Vec<usize>> {
        let mut bytes = bytes.to_vec();
        if self.size.alphabet().is_none() {
            bytes.resize(bytes.len().max(self.size.n()), 0);
        }
        if self.endian == Some(Endian::Big) {
            bytes.reverse();
        }
        self.symbols_of_bytes(&bytes)
    }

    fn symbols_of_bytes(&self, bytes: &[u8]) -> Outcome<Vec<usize>> {
        let symbol = |&byte: &u8| match (&self.size.bytes, self.size.alphabet()) {
            (Some(alphabet), _) => alphabet.symbol(byte).map(usize::from),
            (_, Some(alphabet)) => alphabet.symbol(byte.into()),
            _ if self.size.gap().is_empty() && byte.is_ascii_digit() => {
                Ok(usize::from(byte - b'0'))
            }
            _ => Ok(byte.into()),
        };
        bytes.iter().map(symbol).collect()
    }

    pub fn run(self) -> Outcome {
        self.size.check_visible()?;
        let (n, k, names) = (self.size.n(), self.size.letters(), self.size.names());
        let sequence = DeBruijn::new(n, k)?;
        let explain = |error: Error| match error {
            Error::WrongSymbol {
                index,
                symbol,
                reason,
            } => Failure::Data(format!(
                "`{}` at position {} {reason}",
                self.size.show(&[symbol as u8]),
                index + 1
            )),
            error => error.into(),
        };
        let read = |text: &str| match self.size.bytes {
            Some(_) => self.symbols_of_bytes(&hex_bytes(text).map_err(Failure::Data)?),
            None => names.read_text(text, (Some(n).filter(|_| k > 10), k - 1)),
        };
        let entries = Entries {
            arguments: &self.windows,
            can_be_blank: false,
            is_heading: &|line| {
                self.size.bytes.is_none() && !line.starts_with("0x") && names.is_heading(line)
            },
        };
        let offset = |window: Vec<usize>| {
            let letters: Vec<u8> = window
                .into_iter()
                .map(|symbol| self.size.letter(symbol))
                .collect::<Outcome<_>>()?;
            Ok::<String, Failure>(format!("{}\n", sequence.locate(&letters).map_err(explain)?))
        };
        self.destination.write_with(|out| match &self.int {
            Some(bytes) => {
                let offset = self.window_of(bytes).and_then(offset).map_err(|failure| {
                    let hexadecimal = format!("{:#x}", BigUint::from_bytes_le(bytes));
                    failure.about(&format!("--int is {}", shorten(&hexadecimal)))
                })?;
                out.put(offset.as_bytes())
            }
            None => entries.for_each(|text| {
                let window = read(text).or_else(|failure| {
                    let cell = table::lone_cell(text).and_then(|cell| read(&cell).ok());
                    cell.ok_or(failure)
                });
                let offset = window.and_then(offset);
                let advise = |failure: Failure| {
                    failure.advise(text.starts_with("0x"), "give a number with --int")
                };
                out.put(offset.map_err(advise)?.as_bytes())
            }),
        })
    }
}
