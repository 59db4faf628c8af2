//! The options that narrow any family, read as the conditions of a description.

use std::ops::RangeInclusive;
use std::sync::Arc;

use combgen::limits;
use combgen::spec::{Clause, Condition, ItemMap, Sum};

use crate::failure::{Failure, Outcome, shorten};
use crate::notation::Names;
use crate::{sums, values};

/// Each may be repeated, and all must hold.
#[derive(Debug, clap::Args)]
#[command(
    next_help_heading = "Constraints (all must hold; symbols are written as in the plain notation)"
)]
pub struct Constraints {
    /// The printed numbers, or the items, add up to that: 150, 10-20, 2.5- or -3..3
    #[arg(long, value_name = "RANGE", value_parser = sums::totals, allow_hyphen_values = true)]
    sum: Vec<Sum>,
    /// No symbol stands more than R times in a row
    #[arg(long, value_name = "R", value_parser = values::bound, allow_negative_numbers = true)]
    max_run: Vec<usize>,
    /// Those symbols, together, occur that often: GC=8-12, or 1,3-5=0
    #[arg(long, value_name = "SYMBOLS=RANGE", value_parser = occurrence, allow_hyphen_values = true)]
    occurs: Vec<(String, RangeInclusive<usize>)>,
    /// That position, from 1, holds one of those symbols: 1=AG
    #[arg(long, value_name = "POSITION=SYMBOLS", value_parser = placement)]
    at: Vec<(usize, String)>,
    /// That position holds none of them
    #[arg(long, value_name = "POSITION=SYMBOLS", value_parser = placement)]
    not_at: Vec<(usize, String)>,
    /// No B stands before the first A
    #[arg(long, value_name = "A,B", allow_hyphen_values = true)]
    before: Vec<String>,
    /// The symbols, run together, hold a match, as for grep -E
    #[arg(long, value_name = "REGEX", allow_hyphen_values = true)]
    matching: Vec<String>,
    /// They hold no match
    #[arg(long, value_name = "REGEX", allow_hyphen_values = true)]
    not_matching: Vec<String>,
}

fn occurrence(text: &str) -> Result<(String, RangeInclusive<usize>), String> {
    let (symbols, times) = text
        .rsplit_once('=')
        .ok_or("write the symbols, `=` and how often they occur, such as GC=8-12")?;
    Ok((symbols.into(), values::range(times)?))
}

/// The position, from 0, and the symbols.
fn placement(text: &str) -> Result<(usize, String), String> {
    let (position, symbols) = text
        .split_once('=')
        .ok_or("write the position, `=` and the symbols, such as 1=AG or 2=3-5")?;
    let position = values::bound(position)?.checked_sub(1);
    Ok((position.ok_or("positions count from 1")?, symbols.into()))
}

/// The symbols of one family, as its plain notation writes them.
struct Symbols<'a> {
    names: &'a Names,
    largest: usize,
}

impl Symbols<'_> {
    /// Each symbol's name.
    fn all(&self) -> Outcome<Arc<[String]>> {
        limits::check_size("the largest symbol", self.largest, limits::MAX_LEN)?;
        let name = |symbol: usize| self.names.of(symbol);
        Ok((0..=self.largest).map(name).collect())
    }

    /// The symbol that is called `name`. A number that is outside the family's range is no
    /// mistake: it becomes a symbol past the largest, which never occurs.
    fn one(&self, name: &str) -> Outcome<usize> {
        match *self.names {
            Names::Numbers(first) => {
                let number = values::bound(name).map_err(Failure::Call)?;
                Ok(number.wrapping_sub(first))
            }
            _ => self.names.symbol(name),
        }
    }

    /// A LIST of numbers, or letters, or items. Numbers that never occur are left out.
    fn set(&self, text: &str) -> Outcome<Vec<usize>> {
        let Names::Numbers(first) = *self.names else {
            return self.sequence(text);
        };
        let mut symbols: Vec<usize> = Vec::new();
        for range in values::list(text).map_err(Failure::Call)? {
            let Some(last) = range.end().checked_sub(first) else {
                continue;
            };
            let (start, last) = (range.start().saturating_sub(first), last.min(self.largest));
            let size = symbols.len().saturating_add(last.saturating_sub(start));
            limits::check_size("the number of symbols", size, 8 * limits::MAX_LEN)?;
            symbols.extend(start..=last);
        }
        Ok(symbols)
    }

    /// Symbols between commas, in order. Letters need no commas.
    fn sequence(&self, text: &str) -> Outcome<Vec<usize>> {
        if text.trim().is_empty() {
            return Err(Failure::Call("no symbol is named".into()));
        }
        if let Ok(only) = self.one(text) {
            return Ok(vec![only]);
        }
        let by_commas = text.split(',').map(|name| self.one(name.trim()));
        by_commas
            .collect::<Outcome<Vec<usize>>>()
            .or_else(|failure| match self.names {
                Names::Numbers(_) => Err(failure),
                _ => self.names.read_text(text, (None, self.largest)),
            })
    }

    fn sum(&self, totals: &Sum) -> Outcome<Condition> {
        let weights = match self.names {
            Names::Numbers(0) => None,
            _ => Some(sums::weights(&self.all()?)?),
        };
        Ok(Condition::Sum(Sum {
            weights,
            ..totals.clone()
        }))
    }

    fn occurs(&self, text: &str, times: &RangeInclusive<usize>) -> Outcome<Condition> {
        // Where elements count from 1, counting the element 0 is taken for a slip, and refused.
        if let Names::Numbers(1) = self.names {
            let mut starts = text.split(',').filter_map(|range| range.split('-').next());
            if let Some(zero) = starts.find(|start| values::bound(start) == Ok(0)) {
                self.names.symbol(zero)?;
            }
        }
        Ok(Condition::Occurs {
            items: self.set(text)?,
            times: times.clone(),
        })
    }

    fn at(&self, position: usize, text: &str, is_wanted: bool) -> Outcome<Condition> {
        Ok(Condition::At {
            position,
            items: self.set(text)?,
            is_wanted,
        })
    }

    fn before(&self, text: &str) -> Outcome<Condition> {
        match self.sequence(text)?[..] {
            [first, second] => Ok(Condition::Before(first, second)),
            _ => Err(Failure::Call(format!(
                "`{}` is not two different symbols; write A,B, and give each pair its own --before",
                shorten(text)
            ))),
        }
    }

    fn matching(&self, pattern: &str, is_wanted: bool) -> Outcome<Condition> {
        Ok(Condition::Matching {
            pattern: pattern.into(),
            names: self.all()?,
            is_wanted,
        })
    }
}

impl Constraints {
    /// The conditions, for a family whose symbols have these `names` and reach `largest`.
    pub fn read(&self, names: &Names, largest: usize) -> Outcome<Clause> {
        let symbols = Symbols { names, largest };
        let mut conditions: Vec<Condition> = Vec::new();
        let mut add = |option: &str, read: Outcome<Condition>| {
            let blamed = read.map_err(|failure| failure.about(option).into_wrong_call());
            blamed.map(|condition| conditions.push(condition))
        };
        for totals in &self.sum {
            add("--sum", symbols.sum(totals))?;
        }
        for &longest in &self.max_run {
            add("--max-run", Ok(Condition::MaxRun(longest)))?;
        }
        for (text, times) in &self.occurs {
            add("--occurs", symbols.occurs(text, times))?;
        }
        for (position, text) in &self.at {
            add("--at", symbols.at(*position, text, true))?;
        }
        for (position, text) in &self.not_at {
            add("--not-at", symbols.at(*position, text, false))?;
        }
        for text in &self.before {
            add("--before", symbols.before(text))?;
        }
        for pattern in &self.matching {
            add("--matching", symbols.matching(pattern, true))?;
        }
        for pattern in &self.not_matching {
            add("--not-matching", symbols.matching(pattern, false))?;
        }
        // Equal items are always one symbol in the command.
        let items = ItemMap::Identity;
        Ok(Clause { items, conditions })
    }
}
