//! The verbs that take one object or rank at a time.

use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use combgen_core::{Batch, Family, Rank};

use crate::failure::{Failure, Outcome};
use crate::input;
use crate::lookup::{Lookup, Unranked, Walking};
use crate::notation::{Format, Notation, Renderer};
use crate::output::{Destination, Output};
use crate::values::{self, Seed, Threads};

/// Something to do with a family, whichever it is.
pub trait Verb: clap::Args {
    fn run<F: Rank<Symbol = usize> + Send + Sync>(self, family: F, notation: &Notation) -> Outcome;

    fn walk<F: Unranked>(self, family: F, notation: &Notation) -> Outcome;
}

/// A verb that goes between objects and ranks, and does not mind how.
pub trait LookupVerb: clap::Args {
    fn look_up(
        self,
        family: &impl Family<Symbol = usize>,
        lookup: &dyn Lookup,
        notation: &Notation,
    ) -> Outcome;
}

impl<V: LookupVerb> Verb for V {
    fn run<F: Rank<Symbol = usize>>(self, family: F, notation: &Notation) -> Outcome {
        self.look_up(&family, &family.ranker()?, notation)
    }

    fn walk<F: Unranked>(self, family: F, notation: &Notation) -> Outcome {
        self.look_up(&family, &Walking::new(&family), notation)
    }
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
    out.put(&bytes)
}

#[derive(Debug, clap::Args)]
pub struct CountObjects {
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    destination: Destination,
}

impl Verb for CountObjects {
    fn run<F: Rank>(self, family: F, _: &Notation) -> Outcome {
        self.destination.write_with(|out| out.line(family.count()?))
    }

    fn walk<F: Unranked>(self, family: F, _: &Notation) -> Outcome {
        self.destination
            .write_with(|out| out.line(family.size(self.threads.get())?))
    }
}

#[derive(Debug, clap::Args)]
pub struct RankObjects {
    /// One object an argument; without any, one a line on standard input
    #[arg(value_name = "OBJECT", allow_negative_numbers = true)]
    objects: Vec<String>,
    /// The format of the objects [default: whichever fits]
    #[arg(long, value_parser = PossibleValuesParser::new(["text", "csv", "jsonl"]).try_map(|name| Format::from_str(&name, false)))]
    format: Option<Format>,
    #[command(flatten)]
    destination: Destination,
}

impl LookupVerb for RankObjects {
    fn look_up(
        self,
        family: &impl Family<Symbol = usize>,
        lookup: &dyn Lookup,
        notation: &Notation,
    ) -> Outcome {
        let are_one_object = || {
            self.objects.len() > 1
                && notation
                    .read(&self.objects.join(" "), self.format, family)
                    .is_ok()
        };
        self.destination.write_with(|out| {
            input::for_each_entry(&self.objects, notation.can_be_blank(family), |line| {
                match notation.read(line, self.format, family) {
                    // A spreadsheet saves a blank row as its separators.
                    Err(_)
                        if self.objects.is_empty()
                            && line.chars().all(|letter| matches!(letter, ',' | ';')) =>
                    {
                        Ok(())
                    }
                    Err(failure) => {
                        Err(failure.advise(are_one_object(), "put each object in quotes"))
                    }
                    Ok(object) => out.line(lookup.rank_of(&object)?),
                }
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

impl LookupVerb for Unrank {
    fn look_up(
        mut self,
        family: &impl Family<Symbol = usize>,
        lookup: &dyn Lookup,
        notation: &Notation,
    ) -> Outcome {
        let renderer = Renderer::new(self.printing.format, notation, family)?;
        if self.printing.format == Format::Npy && self.ranks.is_empty() {
            // The header holds the number of rows, so all ranks are read first.
            input::for_each_entry(&[], false, |line| {
                self.ranks.push(line.to_owned());
                Ok(())
            })?;
        }
        self.printing.destination.write_with(|out| {
            out.put(&renderer.header(|| Ok(self.ranks.len().into()))?)?;
            input::for_each_entry(&self.ranks, false, |text| {
                print(
                    &lookup.object_at(values::big_number(text).map_err(Failure::Data)?)?,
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
    #[arg(long, default_value_t = 1, value_parser = values::number::<u64>, allow_negative_numbers = true)]
    count: u64,
    #[command(flatten)]
    seed: Seed,
    #[command(flatten)]
    printing: Printing,
}

impl LookupVerb for Sample {
    fn look_up(
        self,
        family: &impl Family<Symbol = usize>,
        lookup: &dyn Lookup,
        notation: &Notation,
    ) -> Outcome {
        let (renderer, mut rng) = (
            Renderer::new(self.printing.format, notation, family)?,
            self.seed.generator(),
        );
        let empty = || {
            Failure::Data("the family is empty, so it has no sample; loosen its constraints".into())
        };
        self.printing.destination.write_with(|out| {
            out.put(&renderer.header(|| Ok(self.count.into()))?)?;
            (0..self.count).try_for_each(|_| {
                print(&lookup.draw(&mut *rng)?.ok_or_else(empty)?, &renderer, out)
            })
        })
    }
}
