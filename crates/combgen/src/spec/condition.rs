//! Conditions as users state them: on items, and not on the library's symbols.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::RangeInclusive;

use super::{ItemMap, Sum};
use crate::constraint::ReadyMade;

/// Something that an object must meet.
///
/// A front end numbers the user's distinct items from 0, and a condition names them by those
/// numbers. A number past the last item is allowed: it is an item that never occurs. Positions
/// count from 0.
///
/// In a set partition, the four conditions on groups and blocks name the elements. All others read
/// the number of each element's block.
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
    /// At least so many others stand between two equal items.
    MinGap {
        /// The fewest items in between.
        gap: usize,
        /// If given, the gap is between any two of these items, whether they are equal or not.
        among: Option<Vec<usize>>,
    },
    /// The two items of a pair never stand side by side.
    NotAdjacent(Vec<(usize, usize)>),
    /// The second item of a pair never stands right after the first.
    NotFollowedBy(Vec<(usize, usize)>),
    /// These elements are in one block of a set partition. A selection has all of them or none.
    Together(Vec<usize>),
    /// No two of these elements share a block. A selection has at most one of them.
    Apart(Vec<usize>),
    /// In every block of a set partition, the weights of the elements add up to such a total.
    BlockSum(Sum),
    /// Every block of a set partition has a number of some elements within bounds.
    BlockOccurs {
        /// The elements that are counted.
        items: Vec<usize>,
        /// How many of them a block may have.
        times: RangeInclusive<usize>,
    },
    /// A constraint that the front end made itself. It is shown the numbers of the items.
    Custom(ReadyMade),
    /// Conditions that compare and name the items by their keys. A sum among them still adds the
    /// weights of the items, and a custom constraint is still shown the items.
    ByKey {
        /// The number of each item's key.
        keys: Arc<[usize]>,
        /// The conditions, which must all hold.
        conditions: Vec<Condition>,
    },
    /// Conditions that must all hold, and for which the last item neighbours the first.
    Cyclic(Vec<Condition>),
    /// All of these clauses hold. Here and below, each clause numbers the items in its own way.
    All(Vec<Clause>),
    /// At least one of these clauses holds.
    Any(Vec<Clause>),
    /// This clause does not hold.
    Not(Box<Clause>),
}

/// Conditions that were stated together: all those of a command, or of one `where` in Python.
#[derive(Clone, Debug)]
pub struct Clause {
    /// The item that each symbol stands for, as these conditions number the items. In a set
    /// partition, it gives the item that each element stands for.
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
            Self::MinGap { .. } => "min_gap",
            Self::NotAdjacent(_) => "not_adjacent",
            Self::NotFollowedBy(_) => "not_followed_by",
            Self::Together(_) => "together",
            Self::Apart(_) => "apart",
            Self::BlockSum(_) => "block_sum",
            Self::BlockOccurs { .. } => "block_occurs",
            Self::ByKey { .. } => "key",
            Self::Cyclic(_) => "cyclic",
            Self::Custom(_) | Self::All(_) | Self::Any(_) | Self::Not(_) => "where",
        }
    }

    /// Whether it names the elements of a set partition, and not the numbers of their blocks.
    pub(super) fn is_about_groups(&self) -> bool {
        matches!(
            self,
            Self::Together(_) | Self::Apart(_) | Self::BlockSum(_) | Self::BlockOccurs { .. }
        )
    }

    /// Shows `f` this condition, and then every condition inside it.
    pub(super) fn visit(&self, f: &mut dyn FnMut(&Self)) {
        f(self);
        match self {
            Self::ByKey { conditions, .. } | Self::Cyclic(conditions) => {
                conditions.iter().for_each(|inner| inner.visit(f));
            }
            Self::All(clauses) | Self::Any(clauses) => {
                clauses.iter().for_each(|clause| clause.visit(f));
            }
            Self::Not(clause) => clause.visit(f),
            _ => {}
        }
    }
}

impl Clause {
    /// Shows `f` every condition, however deep it lies.
    pub(super) fn visit(&self, f: &mut dyn FnMut(&Condition)) {
        self.conditions.iter().for_each(|one| one.visit(f));
    }
}
