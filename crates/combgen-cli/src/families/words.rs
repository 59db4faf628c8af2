use combgen_core::{Error, Rank};
use combgen_words::LyndonWords;

use super::PlainLex;
use crate::alphabet::WordSize;
use crate::failure::Outcome;
use crate::notation::Notation;
use crate::verbs::Verb;

#[derive(Debug, clap::Args)]
pub struct Options {
    #[command(flatten)]
    size: WordSize,
    #[command(flatten)]
    style: PlainLex,
}

impl Options {
    pub fn run<F>(
        self,
        verb: impl Verb,
        new: impl FnOnce(usize, usize) -> Result<F, Error>,
    ) -> Outcome
    where
        F: Rank<Symbol = usize> + Send + Sync,
    {
        let family = new(self.size.n, self.size.letters())?;
        verb.run(
            family,
            &self
                .size
                .alphabet
                .map_or(Notation::Plain, Notation::Letters),
        )
    }
}

#[derive(Debug, clap::Args)]
pub struct LyndonOptions {
    #[command(flatten)]
    words: Options,
    /// The shorter words too
    #[arg(long)]
    up_to: bool,
}

impl LyndonOptions {
    pub fn run(self, verb: impl Verb) -> Outcome {
        let lengths = |family: LyndonWords| if self.up_to { family.up_to() } else { family };
        self.words
            .run(verb, |n, k| LyndonWords::new(n, k).map(lengths))
    }
}
