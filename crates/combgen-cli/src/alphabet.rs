use std::collections::BTreeMap;

use crate::failure::{Failure, Outcome, visible};
use crate::notation::Names;
use crate::values;

/// Distinct letters, in the order of their symbols.
#[derive(Clone, Debug)]
pub struct Alphabet {
    letters: Vec<char>,
    symbols: BTreeMap<char, usize>,
}

/// What may stand between and around the letters of a word.
pub fn is_punctuation(typed: char) -> bool {
    typed.is_whitespace() || matches!(typed, ',' | '[' | ']')
}

impl Alphabet {
    /// `ACGT`, or with ranges as in `a-z0-9`.
    fn parse(text: &str) -> Result<Self, String> {
        let typed: Vec<char> = text.chars().collect();
        let is_entry = |entry: &[char]| match *entry {
            [letter] | [letter, '-', _] => letter.is_alphanumeric(),
            _ => false,
        };
        if typed.contains(&',') && typed.split(|&letter| letter == ',').all(is_entry) {
            return Err(
                "write the letters with no commas between them, as in ACGT; a comma that is a letter goes first or last".into(),
            );
        }
        let (mut letters, mut symbols) = (Vec::<char>::new(), BTreeMap::new());
        let mut rest = &typed[..];
        loop {
            let (first, last, after) = match *rest {
                [first, '-', last, ..] => (first, last, 3),
                [only, ..] => (only, only, 1),
                [] if letters.is_empty() => return Err("the alphabet has no letter".into()),
                [] => return Ok(Self { letters, symbols }),
            };
            if first > last {
                return Err(format!("the range {first}-{last} runs backwards"));
            }
            for letter in first..=last {
                if letter.is_whitespace() || letter.is_control() {
                    return Err(format!(
                        "the letter {letter:?} cannot be seen in the output"
                    ));
                }
                if symbols.insert(letter, letters.len()).is_some() {
                    return Err(format!("the letter `{letter}` is repeated"));
                }
                letters.push(letter);
            }
            rest = &rest[after..];
        }
    }

    pub fn letters(&self) -> &[char] {
        &self.letters
    }

    /// Whether `typed` only parts or encloses letters, as in `[A, C]`.
    pub fn is_punctuation(&self, typed: char) -> bool {
        is_punctuation(typed) && !self.symbols.contains_key(&typed)
    }

    pub fn symbol(&self, letter: char) -> Outcome<usize> {
        let refusal = || {
            Failure::Data(format!(
                "the letter `{}` is not in the alphabet",
                visible(letter)
            ))
        };
        self.symbols.get(&letter).copied().ok_or_else(refusal)
    }
}

/// The length of words, and their letters.
#[derive(Debug, clap::Args)]
pub struct WordSize {
    /// The length of a word
    #[arg(short, value_parser = values::number::<usize>, allow_negative_numbers = true)]
    pub n: usize,
    /// The number of letters, which are the numbers from 0
    #[arg(short, value_parser = values::number::<usize>, allow_negative_numbers = true, required_unless_present = "alphabet", conflicts_with = "alphabet")]
    k: Option<usize>,
    /// Your own letters, in order: ACGT, or a-z
    #[arg(long, value_parser = Alphabet::parse)]
    pub alphabet: Option<Alphabet>,
}

impl WordSize {
    pub fn letters(&self) -> usize {
        self.alphabet
            .as_ref()
            .map_or(self.k.unwrap_or(0), |alphabet| alphabet.letters.len())
    }

    pub fn names(&self) -> Names {
        self.alphabet
            .clone()
            .map_or(Names::Numbers(0), Names::Letters)
    }

    /// What stands between the letters of a de Bruijn sequence.
    pub fn gap(&self) -> &'static str {
        if self.alphabet.is_none() && self.letters() > 10 {
            " "
        } else {
            ""
        }
    }

    /// A letter of a de Bruijn sequence.
    pub fn byte(&self, symbol: usize) -> Outcome<u8> {
        let byte = u8::try_from(symbol)
            .ok()
            .filter(|_| symbol < self.letters());
        byte.ok_or_else(|| {
            Failure::Data(format!(
                "the letter {symbol} is outside the alphabet, which is the numbers below {}",
                self.letters()
            ))
        })
    }
}
