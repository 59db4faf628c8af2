//! The order of a sequence and its letters, which here may be bytes too.

use crate::alphabet::{Alphabet, Letters};
use crate::failure::{Failure, Outcome, shorten};
use crate::notation::Names;
use crate::values;

/// Distinct bytes, in the order of their symbols.
#[derive(Clone, Debug)]
pub struct ByteAlphabet {
    pub bytes: Vec<u8>,
    symbols: Box<[Option<u8>; 256]>,
}

/// `de`, `0xde` or `\xde`.
fn hex_byte(text: &str) -> Result<u8, String> {
    let text = text.trim();
    let mut prefixes = ["0x", "0X", "\\x"].iter();
    let digits = prefixes.find_map(|prefix| text.strip_prefix(prefix));
    Some(digits.unwrap_or(text))
        .filter(|digits| digits.len() == 2 && !digits.starts_with('+'))
        .and_then(|digits| u8::from_str_radix(digits, 16).ok())
        .ok_or_else(|| {
            format!(
                "`{}` is no byte; write two hexadecimal digits for each, as in de,ad,00",
                shorten(text)
            )
        })
}

/// The bytes of `de,ad`, `de ad`, `dead`, `0xde 0xad` or `\xde\xad`, and of ranges such as `01-09`.
pub fn hex_bytes(text: &str) -> Result<Vec<u8>, String> {
    let mut bytes: Vec<u8> = Vec::new();
    let spaced = text.replace("\\x", " ").replace("- ", "-");
    let pieces =
        spaced.split(|letter: char| matches!(letter, ',' | ';' | ':') || letter.is_whitespace());
    for piece in pieces.filter(|piece| !piece.is_empty()) {
        if let Some((first, last)) = piece.split_once('-') {
            let (first, last) = (hex_byte(first)?, hex_byte(last)?);
            if first > last {
                return Err(format!("the range {piece} runs backwards"));
            }
            bytes.extend(first..=last);
        } else if piece.len() % 2 == 0 && piece.bytes().all(|digit| digit.is_ascii_hexdigit()) {
            for start in (0..piece.len()).step_by(2) {
                bytes.push(hex_byte(&piece[start..start + 2])?);
            }
        } else {
            bytes.push(hex_byte(piece)?);
        }
    }
    Ok(bytes)
}

impl ByteAlphabet {
    fn parse(text: &str) -> Result<Self, String> {
        let (bytes, mut symbols) = (hex_bytes(text)?, Box::new([None; 256]));
        if bytes.is_empty() {
            return Err("the alphabet has no byte".into());
        }
        for (symbol, &byte) in bytes.iter().enumerate() {
            // There are 256 bytes, so any symbol above 255 is a repeat.
            if symbols[usize::from(byte)].replace(symbol as u8).is_some() {
                return Err(format!("the byte {byte:02x} is repeated"));
            }
        }
        Ok(Self { bytes, symbols })
    }

    pub fn symbol(&self, byte: u8) -> Outcome<u8> {
        self.symbols[usize::from(byte)]
            .ok_or_else(|| Failure::Data(format!("the byte {byte:02x} is not in the alphabet")))
    }
}

#[derive(Debug, clap::Args)]
#[command(group = clap::ArgGroup::new("alphabets").required(true))]
pub struct SequenceSize {
    /// The length of a word
    #[arg(short, value_parser = values::number::<usize>, allow_negative_numbers = true)]
    n: usize,
    #[command(flatten)]
    letters: Letters,
    /// Letters that are bytes, in hexadecimal: de,ad,00 or 01-09,0b-ff. The sequence is then raw bytes
    #[arg(long, group = "alphabets", value_name = "LIST", value_parser = ByteAlphabet::parse)]
    pub bytes: Option<ByteAlphabet>,
}

impl SequenceSize {
    pub fn n(&self) -> usize {
        self.n
    }

    pub fn letters(&self) -> usize {
        let bytes = self.bytes.as_ref().map(|alphabet| alphabet.bytes.len());
        bytes.or(self.letters.count()).unwrap_or(0)
    }

    pub fn alphabet(&self) -> Option<&Alphabet> {
        self.letters.alphabet()
    }

    pub fn check_visible(&self) -> Outcome {
        self.letters.check_visible()
    }

    pub fn names(&self) -> Names {
        Names::letters(self.alphabet())
    }

    /// What stands between the letters of a sequence.
    pub fn gap(&self) -> &'static str {
        if self.alphabet().is_none() && self.letters.count().is_some_and(|k| k > 10) {
            " "
        } else {
            ""
        }
    }

    /// What each letter is in the output, with the gap before it.
    pub fn spellings(&self) -> Vec<Vec<u8>> {
        let (names, gap) = (self.names(), self.gap());
        let spell = |symbol: usize| match &self.bytes {
            Some(alphabet) => vec![alphabet.bytes[symbol]],
            None => format!("{gap}{}", names.of(symbol)).into_bytes(),
        };
        (0..self.letters()).map(spell).collect()
    }

    /// `window`, for a message.
    pub fn show(&self, window: &[u8]) -> String {
        let names = self.names();
        let spell = |&letter: &u8| match &self.bytes {
            Some(alphabet) => format!("{:02x}", alphabet.bytes[usize::from(letter)]),
            None => names.of(letter.into()),
        };
        let letters: Vec<String> = window.iter().map(spell).collect();
        shorten(&letters.join(self.gap()))
    }

    /// `symbol` as a letter of a sequence.
    pub fn letter(&self, symbol: usize) -> Outcome<u8> {
        let letter = u8::try_from(symbol)
            .ok()
            .filter(|_| symbol < self.letters());
        letter.ok_or_else(|| {
            Failure::Data(format!(
                "the letter {symbol} is outside the alphabet, which is the numbers below {}",
                self.letters()
            ))
        })
    }
}
