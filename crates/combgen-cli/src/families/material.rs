//! The options that say what a family's objects are made from.

use clap::{ArgMatches, Args, Command, FromArgMatches};
use combgen::spec::{Pool, Source};
use combgen_eco::{NamedRule, Rule};

use crate::alphabet::Letters;
use crate::eco::Depth;
use crate::failure::{Failure, Outcome};
use crate::items::{Elements, Items, RepeatedElements};
use crate::notation::Names;
use crate::values::{self, Numbers};

#[derive(Debug, Args)]
#[command(group = clap::ArgGroup::new("factors").required(true))]
struct Factors {
    /// The size of each factor, whose digits count from 0: 2,3,4
    #[arg(long, group = "factors", value_parser = values::numbers)]
    radices: Option<Numbers>,
    /// One factor of your own items, as a CSV row; give it again for each factor
    #[arg(
        long,
        group = "factors",
        value_name = "ITEMS",
        allow_hyphen_values = true
    )]
    factor: Vec<String>,
}

impl Factors {
    /// An item that stands in several factors is one symbol, so that constraints see it as one.
    fn read(self) -> Outcome<(Pool, Names)> {
        if let Some(radices) = self.radices {
            return Ok((Pool::Radices(radices.into()), Names::Numbers(0)));
        }
        let (mut items, mut factors): (Items, Vec<Vec<usize>>) = Default::default();
        for row in &self.factor {
            let own = Items::from_row("--factor", row)?;
            let symbols = own.names.iter().map(|name| items.find_or_push(name));
            factors.push(symbols.collect::<Outcome<_>>()?);
        }
        items.warn_of_lookalikes();
        Ok((Pool::Factors(factors), Names::Items(items)))
    }
}

/// What the command knows of a [`Pool`], beyond what a description holds.
pub struct Material {
    /// What the user calls the symbols.
    pub names: Names,
    /// The catalogue's entry for the rule, if the family is a level of such a rule.
    pub rule: Option<NamedRule>,
}

fn parsed<T: FromArgMatches>(matches: &ArgMatches) -> Outcome<T> {
    T::from_arg_matches(matches).map_err(|error| Failure::Call(error.to_string()))
}

impl Material {
    pub fn add_options(source: Source, command: Command) -> Command {
        match source {
            Source::Options => command,
            Source::Set | Source::SortedSet => Elements::augment_args(command),
            Source::Multiset => RepeatedElements::augment_args(command),
            Source::Alphabet => Letters::augment_args(command),
            Source::Factors => Factors::augment_args(command),
            Source::Rule => Depth::augment_args(command),
        }
    }

    /// Reads the options that [`add_options`](Self::add_options) added, and any file they name.
    /// Letters must be visible if the verb `shows_objects`.
    pub fn read(
        source: Source,
        matches: &ArgMatches,
        shows_objects: bool,
    ) -> Outcome<(Pool, Self)> {
        let mut rule: Option<NamedRule> = None;
        let (pool, names) = match source {
            Source::Options => (Pool::Absent, Names::Numbers(0)),
            Source::Set => {
                let (pool, items) = parsed::<Elements>(matches)?.read()?;
                (pool, Names::elements(items))
            }
            Source::SortedSet => {
                let (pool, items) = parsed::<Elements>(matches)?.read()?;
                (pool, Names::elements(items.map(Items::sorted).transpose()?))
            }
            Source::Multiset => {
                let (pool, items) = parsed::<RepeatedElements>(matches)?.read()?;
                (pool, Names::elements(items))
            }
            Source::Alphabet => {
                let letters: Letters = parsed(matches)?;
                if shows_objects {
                    letters.check_visible()?;
                }
                let pool = letters.count().map_or(Pool::Absent, Pool::Distinct);
                (pool, Names::letters(letters.alphabet()))
            }
            Source::Factors => parsed::<Factors>(matches)?.read()?,
            Source::Rule => {
                let depth: Depth = parsed(matches)?;
                let level = depth.with_rule(|text, named| {
                    rule = named.cloned();
                    text.level(depth.n)
                })?;
                (Pool::Level(level), Names::Numbers(0))
            }
        };
        Ok((pool, Self { names, rule }))
    }
}
