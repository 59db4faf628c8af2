//! Conditions as users state them: on items, and not on the library's symbols.

use alloc::format;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::RangeInclusive;

use super::{FrontEnd, ItemMap, Refusal, Sum};

/// Something that an object must meet.
///
/// A front end numbers the user's distinct items from 0, and a condition names them by those
/// numbers. A number past the last item is allowed: it is an item that never occurs. Positions
/// count from 0.
#[derive(Clone, Debug)]
pub enum Condition {
    /// The weights of the items add up to a total within bounds.
    Sum(Sum),
    /// No item stands more than so many times in a row.
    MaxRun(usize),
    /// Some items, together, occur a number of times within bounds.
    Occurs {
        /// The items that are counted.
        items: Vec<usize>,
        /// How often they may occur.
        times: RangeInclusive<usize>,
    },
    /// A position holds one of some items, or none of them.
    At {
        /// The position.
        position: usize,
        /// The items.
        items: Vec<usize>,
        /// Whether one of them must stand there, or must not.
        is_wanted: bool,
    },
    /// The second item does not stand anywhere before the first occurrence of the first.
    Before(usize, usize),
    /// The names of the items, run together, hold a match of a regular expression, or none.
    Matching {
        /// The regular expression.
        pattern: String,
        /// The name of each item.
        names: Arc<[String]>,
        /// Whether there must be a match, or must not.
        is_wanted: bool,
    },
}

/// Conditions that were stated together: all those of a command, or of one `where` in Python.
#[derive(Clone, Debug)]
pub struct Clause {
    /// The item that each symbol stands for, as these conditions number the items.
    pub items: ItemMap,
    /// The conditions, which must all hold.
    pub conditions: Vec<Condition>,
}

impl Condition {
    /// The option that states it, as Python spells it.
    pub(super) fn name(&self) -> &'static str {
        match self {
            Self::Sum(_) => "sum",
            Self::MaxRun(_) => "max_run",
            Self::Occurs { .. } => "occurs",
            Self::At { is_wanted, .. } if *is_wanted => "at",
            Self::At { .. } => "not_at",
            Self::Before(..) => "before",
            Self::Matching { is_wanted, .. } if *is_wanted => "matching",
            Self::Matching { .. } => "not_matching",
        }
    }

    /// Refuses a condition that has no meaning.
    pub(super) fn check(&self, front_end: FrontEnd) -> Result<(), Refusal> {
        match self {
            Self::Before(first, second) if first == second => Err(Refusal::Meaningless(format!(
                "{} needs two different items, but was given the same one twice",
                front_end.option(self.name())
            ))),
            _ => Ok(()),
        }
    }
}
