use std::path::PathBuf;

use combgen_words::debruijn::{Flaw, Form, Verifier};

use crate::alphabet::{WordSize, is_punctuation};
use crate::failure::{Failure, Outcome, shorten, visible};
use crate::input::Input;
use crate::output::Destination;

#[derive(Debug, clap::Args)]
pub struct Verify {
    #[command(flatten)]
    size: WordSize,
    /// The letters, on any number of lines; without it, standard input
    file: Option<PathBuf>,
}

/// Turns text into letters, a character at a time.
struct Scanner<'a> {
    size: &'a WordSize,
    is_spaced: bool,
    /// The digits so far, where numbers stand between spaces.
    number: Option<usize>,
}

impl Scanner<'_> {
    fn letter(&mut self, typed: char) -> Outcome<Option<u8>> {
        let symbol = match (
            &self.size.alphabet,
            typed.to_digit(10).map(|digit| digit as usize),
        ) {
            (Some(alphabet), _) if !alphabet.is_punctuation(typed) => Some(alphabet.symbol(typed)?),
            (None, Some(digit)) if self.is_spaced => {
                self.number = Some(
                    self.number
                        .unwrap_or(0)
                        .saturating_mul(10)
                        .saturating_add(digit),
                );
                None
            }
            (None, Some(digit)) => Some(digit),
            _ if is_punctuation(typed) => self.number.take(),
            _ => {
                return Err(Failure::Data(format!(
                    "`{}` is no digit; for letters, give --alphabet",
                    visible(typed)
                )));
            }
        };
        symbol.map(|symbol| self.size.byte(symbol)).transpose()
    }
}

impl Verify {
    pub fn run(self) -> Outcome {
        let size = &self.size;
        let mut verifier = Verifier::new(size.n, size.letters())?;
        let mut input = Input::open(self.file.as_deref())?;
        let mut scanner = Scanner {
            size,
            is_spaced: !size.gap().is_empty(),
            number: None,
        };
        let (mut letters, mut offset) = (Vec::<u8>::new(), 0);
        let mut take = |piece: &str| {
            for typed in piece.chars() {
                letters.extend(scanner.letter(typed).map_err(|failure| {
                    failure.about(&format!("at offset {}", offset + letters.len()))
                })?);
            }
            verifier.push(&letters);
            offset += letters.len();
            letters.clear();
            Ok(())
        };
        crate::progress::watching(true, |_| input.for_each_piece(&mut take))?;
        take(" ")?;
        let form = match verifier.finish() {
            Ok(Form::Cyclic) => "cyclic",
            Ok(Form::Linear) => "linear",
            Err(Flaw::Repeat { window, offset }) => {
                let names = size.names();
                let letters: Vec<String> = window
                    .iter()
                    .map(|&letter| names.of(letter.into()))
                    .collect();
                let window = shorten(&letters.join(size.gap()));
                return Err(Failure::Data(format!(
                    "this is no de Bruijn sequence: the window {window} is repeated at offset {offset}"
                )));
            }
            Err(flaw) => {
                return Err(Failure::Data(format!(
                    "this is no de Bruijn sequence: {flaw}"
                )));
            }
        };
        Destination::default().write_with(|out| {
            out.put(format!("ok: a de Bruijn sequence, in {form} form\n").as_bytes())
        })
    }
}
