use std::path::PathBuf;

use combgen_words::debruijn::{Flaw, Form, Verifier};

use super::scan::{Scanner, is_integer};
use super::size::SequenceSize;
use crate::failure::{Failure, Outcome};
use crate::fasta::Fasta;
use crate::input::{Input, pump};
use crate::output::Destination;

#[derive(Debug, clap::Args)]
pub struct Verify {
    #[command(flatten)]
    size: SequenceSize,
    /// The letters, on any number of lines or as FASTA; without it, standard input. Or an integer such as 0x077CB531
    file: Option<PathBuf>,
}

impl Verify {
    fn input(&self) -> Outcome<Input> {
        let missing = self.file.as_ref().filter(|path| !path.exists());
        match missing.and_then(|path| path.to_str()) {
            Some(text) if is_integer(text) && !text.contains('.') => Ok(Input::of_argument(text)),
            _ => Input::open(self.file.as_deref()),
        }
    }

    /// Gives `verifier` the letters of `input`.
    fn read(&self, mut input: Input, verifier: &mut Verifier) -> Outcome {
        let (mut letters, mut offset): (Vec<u8>, u64) = (Vec::new(), 0);
        let mut take = |append: &mut dyn FnMut(&mut Vec<u8>) -> Outcome| {
            let outcome = append(&mut letters);
            verifier.push(&letters);
            offset += letters.len() as u64;
            letters.clear();
            outcome.map_err(|failure| failure.about(&format!("at offset {offset}")))
        };
        if let Some(alphabet) = &self.size.bytes {
            return pump(&input.name, input.reader, |bytes| {
                take(&mut |letters| {
                    bytes.iter().try_for_each(|&byte| {
                        letters.push(alphabet.symbol(byte)?);
                        Ok(())
                    })
                })
            });
        }
        let (mut scanner, mut fasta) = (Scanner::new(&self.size), Fasta::default());
        let mut scan =
            |text: &str, is_last: bool| take(&mut |letters| scanner.scan(text, is_last, letters));
        let alphabet = self.size.alphabet();
        let can_be_fasta = !alphabet.is_some_and(|alphabet| alphabet.contains('>'));
        input.for_each_piece(|piece| match can_be_fasta {
            true => fasta.feed(piece, |text| scan(text, false)),
            false => scan(piece, false),
        })?;
        fasta.finish()?;
        scan("", true)
    }

    pub fn run(self) -> Outcome {
        self.size.check_visible()?;
        let mut verifier = Verifier::new(self.size.n(), self.size.letters())?;
        let input = self.input()?;
        crate::progress::watching(true, |_| self.read(input, &mut verifier))?;
        let form = match verifier.finish() {
            Ok(Form::Cyclic) => "cyclic",
            Ok(Form::Linear) => "linear",
            Err(Flaw::Repeat { window, offset }) => {
                let window = self.size.show(&window);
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
