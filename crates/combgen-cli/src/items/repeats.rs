//! The options that let elements occur several times.

use combgen::spec::Pool;

use super::{Elements, Items};
use crate::failure::{Failure, Outcome, shorten};
use crate::values::{self, Numbers};

/// The elements of a family that takes a multiset too.
#[derive(Debug, clap::Args)]
pub struct RepeatedElements {
    #[command(flatten)]
    elements: Elements,
    /// How often each element, or each item, occurs: 2,1,1. It replaces -n
    #[arg(long, value_name = "COUNTS", value_parser = values::numbers, conflicts_with = "n")]
    counts: Option<Numbers>,
    /// Items may repeat; equal ones are one element, placed where it first stands
    #[arg(long, conflicts_with_all = ["n", "counts"])]
    multiset: bool,
}

impl RepeatedElements {
    /// The elements, and their names if they have any.
    pub fn read(self) -> Outcome<(Pool, Option<Items>)> {
        let mut counts: Vec<usize> = Vec::new();
        let (distinct, items) = self.elements.read_by(|items, name| {
            let element = items.find_or_push(name)?;
            counts.resize(items.names.len(), 0);
            counts[element] += 1;
            match counts[element] > 1 && !self.multiset {
                true => Err(Failure::Call(format!(
                    "the item `{}` is repeated; items must be distinct, unless you give --multiset",
                    shorten(name)
                ))),
                false => Ok(()),
            }
        })?;
        let pool = match (self.counts, &items) {
            (Some(given), Some(_)) if given.len() != counts.len() => {
                return Err(Failure::Call(format!(
                    "--counts has {} numbers, but there are {} items; give one for each",
                    given.len(),
                    counts.len()
                )));
            }
            (Some(given), _) => Pool::Multiset(given.into()),
            (None, Some(_)) if self.multiset => Pool::Multiset(counts),
            (None, None) if self.multiset => {
                return Err(Failure::Call(
                    "--multiset has no meaning without --items or --items-file".into(),
                ));
            }
            (None, _) => distinct,
        };
        Ok((pool, items))
    }
}
