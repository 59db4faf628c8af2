//! The verbs that take one object or rank at a time.

use combgen_core::rand::rngs::Xoshiro256PlusPlus;
use combgen_core::rand::{self, Rng, SeedableRng};
use combgen_core::{Batch, Rank};

use crate::failure::{Failure, Outcome};
use crate::format::{Format, Renderer};
use crate::notation::Notation;
use crate::output::{Destination, Output};
use crate::{input, values};

/// Something to do with a family, whichever it is.
pub trait Verb: clap::Args {
    fn run<F: Rank<Symbol = usize> + Send + Sync>(self, family: F, notation: &Notation) -> Outcome;
}

/// The options of the verbs that print objects.
#[derive(Debug, clap::Args)]
pub struct Printing {
    /// The format of the output
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
    #[command(flatten)]
    pub destination: Destination,
}

fn print(object: &[usize], renderer: &Renderer<'_>, out: &mut Output<'_>) -> Outcome {
    let (mut batch, mut bytes) = (Batch::with_capacity(1), Vec::new());
    batch.push(object);
    renderer.render(&batch, &mut bytes)?;
    out.write(&bytes)
}

#[derive(Debug, clap::Args)]
pub struct CountObjects {
    #[command(flatten)]
    destination: Destination,
}

impl Verb for CountObjects {
    fn run<F: Rank>(self, family: F, _: &Notation) -> Outcome {
        self.destination
            .write_with(|out| out.write(format!("{}\n", family.count()?).as_bytes()))
    }
}

#[derive(Debug, clap::Args)]
pub struct RankObjects {
    /// One object an argument; without any, one a line on standard input
    #[arg(value_name = "OBJECT")]
    objects: Vec<String>,
    #[command(flatten)]
    destination: Destination,
}

impl Verb for RankObjects {
    fn run<F: Rank<Symbol = usize>>(self, family: F, notation: &Notation) -> Outcome {
        let ranker = family.ranker()?;
        self.destination.write_with(|out| {
            input::for_each_entry(&self.objects, family.contains(&[]), |text| {
                let rank = ranker.rank(&notation.parse(text, &family)?)?;
                out.write(format!("{rank}\n").as_bytes())
            })
        })
    }
}

#[derive(Debug, clap::Args)]
pub struct Unrank {
    /// One rank an argument; without any, one a line on standard input
    #[arg(value_name = "RANK", allow_negative_numbers = true)]
    ranks: Vec<String>,
    #[command(flatten)]
    printing: Printing,
}

impl Verb for Unrank {
    fn run<F: Rank<Symbol = usize>>(mut self, family: F, notation: &Notation) -> Outcome {
        let renderer = Renderer::new(self.printing.format, notation, &family)?;
        let ranker = family.ranker()?;
        if self.printing.format == Format::Npy && self.ranks.is_empty() {
            // The header holds the number of rows, so all ranks are read first.
            let mut lines: Vec<String> = Vec::new();
            input::for_each_entry(&[], false, |line| {
                lines.push(line.to_owned());
                Ok(())
            })?;
            self.ranks = lines;
        }
        self.printing.destination.write_with(|out| {
            out.write(&renderer.header(|| Ok(self.ranks.len().into()))?)?;
            input::for_each_entry(&self.ranks, false, |text| {
                print(
                    &ranker.unrank(values::big_number(text).map_err(Failure::Data)?)?,
                    &renderer,
                    out,
                )
            })
        })
    }
}

#[derive(Debug, clap::Args)]
pub struct Sample {
    /// How many objects to draw, independently
    #[arg(long, default_value_t = 1, value_parser = values::number::<u64>)]
    count: u64,
    /// The seed of the xoshiro256++ generator; it gives the same objects everywhere
    #[arg(long, value_parser = values::number::<u64>)]
    seed: Option<u64>,
    #[command(flatten)]
    printing: Printing,
}

impl Verb for Sample {
    fn run<F: Rank<Symbol = usize>>(self, family: F, notation: &Notation) -> Outcome {
        let renderer = Renderer::new(self.printing.format, notation, &family)?;
        let ranker = family.ranker()?;
        let mut rng: Box<dyn Rng> = match self.seed {
            Some(seed) => Box::new(Xoshiro256PlusPlus::seed_from_u64(seed)),
            None => Box::new(rand::rng()),
        };
        let empty = || {
            Failure::Data("the family is empty, so it has no sample; loosen its constraints".into())
        };
        self.printing.destination.write_with(|out| {
            out.write(&renderer.header(|| Ok(self.count.into()))?)?;
            (0..self.count).try_for_each(|_| {
                print(&ranker.sample(&mut *rng).ok_or_else(empty)?, &renderer, out)
            })
        })
    }
}
