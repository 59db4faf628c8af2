use std::collections::HashSet;

use crate::failure::{Failure, Outcome};
use crate::values;

/// Distinct letters, in the order of their symbols.
#[derive(Clone, Debug)]
pub struct Alphabet(pub Vec<char>);

impl Alphabet {
    /// `ACGT`, or with ranges as in `a-z0-9`.
    fn parse(text: &str) -> Result<Self, String> {
        let typed: Vec<char> = text.chars().collect();
        let (mut letters, mut seen) = (Vec::<char>::new(), HashSet::<char>::new());
        let mut rest = &typed[..];
        loop {
            let (first, last, after) = match *rest {
                [first, '-', last, ..] => (first, last, 3),
                [only, ..] => (only, only, 1),
                [] if letters.is_empty() => return Err("the alphabet has no letter".into()),
                [] => return Ok(Self(letters)),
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
                if !seen.insert(letter) {
                    return Err(format!("the letter `{letter}` is repeated"));
                }
                letters.push(letter);
            }
            rest = &rest[after..];
        }
    }

    pub fn symbols(&self, word: &str) -> Outcome<Vec<usize>> {
        let symbol = |letter: char| {
            let symbol = self.0.iter().position(|&known| known == letter);
            symbol.ok_or_else(|| {
                Failure::Data(format!("the letter `{letter}` is not in the alphabet"))
            })
        };
        word.chars()
            .filter(|letter| !letter.is_whitespace())
            .map(symbol)
            .collect()
    }
}

/// The length of words, and their letters.
#[derive(Debug, clap::Args)]
pub struct WordSize {
    /// The length of a word
    #[arg(short, value_parser = values::number::<usize>, allow_negative_numbers = true)]
    pub n: usize,
    /// The number of letters, which are the numbers from 0
    #[arg(short, value_parser = values::number::<usize>, required_unless_present = "alphabet", conflicts_with = "alphabet")]
    k: Option<usize>,
    /// Your own letters, in order: ACGT, or a-z
    #[arg(long, value_parser = Alphabet::parse)]
    pub alphabet: Option<Alphabet>,
}

impl WordSize {
    pub fn letters(&self) -> usize {
        self.alphabet
            .as_ref()
            .map_or(self.k.unwrap_or(0), |alphabet| alphabet.0.len())
    }
}
