use std::ops::RangeInclusive;

use combgen_partitions::{Compositions, IntegerPartitions, Parts};

use super::PlainLex;
use crate::failure::Outcome;
use crate::notation::Notation;
use crate::values;
use crate::verbs::Verb;

#[derive(Debug, clap::Args)]
pub struct Constraints {
    /// The sum of the parts
    #[arg(short, value_parser = values::number::<usize>, allow_negative_numbers = true)]
    n: usize,
    /// The number of parts: 3, 1-3 or 2-
    #[arg(long, value_name = "RANGE", value_parser = values::range)]
    parts: Option<RangeInclusive<usize>>,
    /// The allowed sizes, such as 1,3-5; 0 needs an upper end in --parts
    #[arg(long, value_name = "LIST", value_parser = values::range, value_delimiter = ',')]
    sizes: Option<Vec<RangeInclusive<usize>>>,
    /// The forbidden sizes
    #[arg(long, value_name = "LIST", value_parser = values::range, value_delimiter = ',')]
    without: Vec<RangeInclusive<usize>>,
    #[command(flatten)]
    style: PlainLex,
}

impl Constraints {
    fn apply<K>(self, family: Parts<K>) -> Outcome<Parts<K>> {
        let family = family
            .parts(self.parts.unwrap_or(0..=usize::MAX))?
            .without(self.without)?;
        Ok(family.sizes(self.sizes.unwrap_or_else(|| vec![1..=usize::MAX]))?)
    }

    pub fn run(self, verb: impl Verb) -> Outcome {
        let family = Compositions::new(self.n)?;
        verb.run(self.apply(family)?, &Notation::Plain)
    }
}

#[derive(Debug, clap::Args)]
pub struct PartitionOptions {
    #[command(flatten)]
    constraints: Constraints,
    /// No part is repeated
    #[arg(long)]
    distinct: bool,
}

impl PartitionOptions {
    pub fn run(self, verb: impl Verb) -> Outcome {
        let family = IntegerPartitions::new(self.constraints.n)?;
        let family = if self.distinct {
            family.distinct()?
        } else {
            family
        };
        verb.run(self.constraints.apply(family)?, &Notation::Plain)
    }
}
