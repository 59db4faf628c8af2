//! The verb `unrank`.

use combgen::{BigUint, Locator, Object};

use super::{Printing, SHORT_WALK, Verb, near_the_start, rendered, walk_to};
use crate::entries::Entries;
use crate::failure::{Failure, Outcome};
use crate::notation::Format;
use crate::output::Output;
use crate::subject::Subject;
use crate::{numbers, values};

/// To start a listing costs about as much as to pass so many objects.
const COST_OF_A_START: u64 = 1 << 10;

#[derive(Debug, clap::Args)]
pub struct Unrank {
    /// One rank an argument; without any, one a line on standard input
    #[arg(value_name = "RANK", allow_negative_numbers = true)]
    ranks: Vec<String>,
    #[command(flatten)]
    printing: Printing,
}

/// Finds objects by rank: a few near the start by listing, and all others from a table.
struct Finder<'a> {
    subject: &'a Subject,
    locator: Option<&'a Locator>,
    /// The objects that have been passed by listing.
    walked: u64,
}

impl<'a> Finder<'a> {
    fn locator(&mut self, out: &Output<'_>) -> Outcome<&'a Locator> {
        let subject = self.subject;
        let locate = || -> Outcome<&'a Locator> {
            subject.explain(combgen::Verb::Rank)?;
            Ok(subject.description.locator()?)
        };
        let locator = self.locator.map_or_else(|| out.waiting_for(locate), Ok)?;
        Ok(self.locator.insert(locator))
    }

    fn find(&mut self, rank: &BigUint, out: &Output<'_>) -> Outcome<Object> {
        match near_the_start(self.subject, rank) {
            Some(rank) if self.locator.is_none() && self.walked < SHORT_WALK => {
                if self.walked == 0 {
                    self.subject.explain(combgen::Verb::List)?;
                }
                self.walked += rank + COST_OF_A_START;
                out.waiting_for(|| walk_to(self.subject.family(), rank))
            }
            near => match (self.locator(out), near) {
                (Err(_), Some(rank)) => walk_to(self.subject.family(), rank),
                (locator, _) => Ok(locator?.unrank(rank)?),
            },
        }
    }
}

impl Verb for Unrank {
    fn run(self, subject: &Subject) -> Outcome {
        let entries = Entries {
            arguments: &self.ranks,
            can_be_blank: false,
            is_heading: &numbers::is_heading,
        };
        let mut finder = Finder {
            subject,
            locator: None,
            walked: 0,
        };
        let rank = |text: &str| values::big_number(text).map_err(Failure::Data);
        self.printing.write_with(|out| {
            if !subject.description.has_dear_ranks() {
                finder.locator(out)?;
            }
            let renderer = subject.renderer(self.printing.format)?;
            let mut print = |rank: &BigUint, out: &mut Output<'_>| {
                let object = finder.find(rank, out)?;
                out.put(&rendered(&object, &renderer)?)
            };
            if self.printing.format != Format::Npy {
                return entries.for_each(|text| print(&rank(text)?, out));
            }
            // The header holds the number of rows, so all ranks are read first.
            let mut ranks: Vec<BigUint> = Vec::new();
            entries.for_each(|text| rank(text).map(|rank| ranks.push(rank)))?;
            out.put(&renderer.header(|| Ok(ranks.len().into()))?)?;
            ranks.iter().try_for_each(|rank| print(rank, out))
        })
    }
}
