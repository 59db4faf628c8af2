//! `combgen debruijn`: the least de Bruijn sequence.

use combgen_core::BigUint;
use combgen_words::debruijn::DeBruijn;

use crate::alphabet::WordSize;
use crate::failure::{Failure, Outcome};
use crate::notation::parse_plain;
use crate::output::Destination;
use crate::{input, values};

/// The letters that are made and written at a time.
const CHUNK: usize = 1 << 16;

#[derive(Debug, clap::Subcommand)]
pub enum DeBruijnCommand {
    /// Print the sequence, on one line
    #[command(after_help = "Example: combgen debruijn generate -n 3 --alphabet ACGT")]
    Generate(Generate),
    /// Print the offset of each window, from 0
    #[command(after_help = "Example: combgen debruijn locate -n 8 --alphabet a-z waagxaag")]
    Locate(Locate),
}

impl DeBruijnCommand {
    pub fn run(self) -> Outcome {
        match self {
            Self::Generate(generate) => generate.run(),
            Self::Locate(locate) => locate.run(),
        }
    }
}

#[derive(Debug, clap::Args)]
pub struct Generate {
    #[command(flatten)]
    size: WordSize,
    /// Start at this offset, from 0
    #[arg(long, value_name = "OFFSET", value_parser = values::big_number)]
    from: Option<BigUint>,
    /// Print at most this many letters
    #[arg(long, value_name = "LETTERS", value_parser = values::number::<u128>)]
    limit: Option<u128>,
    /// Append the first n-1 letters, so that no window wraps around
    #[arg(long)]
    linear: bool,
    #[command(flatten)]
    destination: Destination,
}

impl Generate {
    fn run(self) -> Outcome {
        let (n, k) = (self.size.n, self.size.letters());
        let sequence = DeBruijn::new(n, k)?;
        let mut letters = match &self.from {
            Some(offset) => sequence.letters_from(offset)?,
            None => sequence.letters(),
        };
        let spaced = self.size.alphabet.is_none() && k > 10;
        let spell = |symbol: usize| match &self.size.alphabet {
            Some(alphabet) => alphabet.0[symbol].to_string(),
            None if spaced => format!(" {symbol}"),
            None => symbol.to_string(),
        };
        let spellings: Vec<Vec<u8>> = (0..k).map(|symbol| spell(symbol).into_bytes()).collect();
        let bytes: Option<Vec<u8>> = spellings
            .iter()
            .map(|text| (text.len() == 1).then(|| text[0]))
            .collect();
        // The least sequence starts with n zeros.
        let mut wrapping = if self.linear { n.saturating_sub(1) } else { 0 };
        let mut left = self.limit.unwrap_or(u128::MAX);
        self.destination.write_with(|out| {
            let (mut chunk, mut text, mut skip) =
                (vec![0; CHUNK], Vec::<u8>::new(), usize::from(spaced));
            while left > 0 {
                let room = left.min(CHUNK as u128) as usize;
                let mut len = letters.fill(&mut chunk[..room]);
                if len == 0 {
                    len = wrapping.min(room);
                    wrapping -= len;
                    chunk[..len].fill(0);
                }
                if len == 0 {
                    break;
                }
                left -= len as u128;
                let symbols = chunk[..len].iter().map(|&symbol| usize::from(symbol));
                text.clear();
                match &bytes {
                    Some(bytes) => text.extend(symbols.map(|symbol| bytes[symbol])),
                    None => text.extend(symbols.flat_map(|symbol| &spellings[symbol])),
                }
                out.write(&text[std::mem::take(&mut skip)..])?;
            }
            out.write(b"\n")
        })
    }
}

#[derive(Debug, clap::Args)]
pub struct Locate {
    #[command(flatten)]
    size: WordSize,
    /// One window an argument; without any, one a line on standard input
    #[arg(value_name = "WINDOW")]
    windows: Vec<String>,
}

impl Locate {
    fn run(self) -> Outcome {
        let k = self.size.letters();
        let sequence = DeBruijn::new(self.size.n, k)?;
        let byte = |symbol: usize| {
            u8::try_from(symbol)
                .map_err(|_| Failure::Data(format!("the letter {symbol} is not below {k}")))
        };
        Destination::default().write_with(|out| {
            input::for_each_entry(&self.windows, false, |text| {
                let symbols = match &self.size.alphabet {
                    Some(alphabet) => alphabet.symbols(text)?,
                    None => parse_plain(text, k - 1, Some(self.size.n))?,
                };
                let window: Vec<u8> = symbols.into_iter().map(byte).collect::<Outcome<_>>()?;
                out.write(format!("{}\n", sequence.locate(&window)?).as_bytes())
            })
        })
    }
}
