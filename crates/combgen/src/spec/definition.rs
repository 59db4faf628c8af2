//! A family as data: its names, options, orders and notations.

use alloc::vec::Vec;

use super::{Refusal, Request};
use crate::Boxed;
use crate::constraint::ReadyMade;

/// What kind of thing a family's objects are. It decides what a symbol means, and so which
/// conditions make sense.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Items in a row, such as a word or a permutation.
    Sequence,
    /// Items whose order means nothing, such as a subset.
    Selection,
    /// Items in blocks. A position is an item, and its symbol is the number of that item's block.
    SetPartition,
    /// Items in a circle, such as a necklace, where the last one neighbours the first.
    Ring,
    /// The sizes of the parts of a number.
    Parts,
}

/// What a family's objects are made from. It decides which [`Pool`](super::Pool)s the family takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// Nothing but the family's options.
    Options,
    /// Distinct elements.
    Set,
    /// Distinct elements that are compared with each other, so a front end sorts them first.
    SortedSet,
    /// Elements that may repeat.
    Multiset,
    /// Letters, each of which may be used any number of times.
    Alphabet,
    /// A list of items for each position.
    Factors,
    /// A level of a succession rule.
    Rule,
}

/// The form of an option's value. Each front end has one way to read each form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// The option is on or off.
    Flag,
    /// One whole number.
    Number,
    /// The least and the greatest of some whole numbers.
    Range,
    /// A set of whole numbers, as ranges.
    Set,
    /// A set of positions, as ranges. They count from 0 here, whatever the front end counts from.
    Positions,
    /// Whole numbers whose order and repeats matter.
    Numbers,
    /// Any text.
    Text,
    /// Patterns of permutations.
    Patterns,
}

/// One option of a family.
#[derive(Debug)]
pub struct Parameter {
    /// Its name in Python. The command writes `up_to` as `--up-to`, and `k` as `-k`.
    pub name: &'static str,
    /// The form of its value.
    pub form: Form,
    /// Whether the family cannot do without it.
    pub is_required: bool,
    /// Its line in the command's help.
    pub help: &'static str,
}

impl Parameter {
    pub(super) const fn optional(name: &'static str, form: Form, help: &'static str) -> Self {
        Self {
            name,
            form,
            is_required: false,
            help,
        }
    }

    pub(super) const fn required(name: &'static str, form: Form, help: &'static str) -> Self {
        Self {
            is_required: true,
            ..Self::optional(name, form, help)
        }
    }
}

/// The name of an order or of a notation, and its line in the command's help.
pub type Choice = (&'static str, &'static str);

pub(super) const LEX: Choice = ("lex", "By the first symbol that differs");

type Build = fn(&Request) -> Result<Boxed, Refusal>;

/// All that the front ends need to know of one family.
#[derive(Debug)]
pub struct Definition {
    /// Its name in Python, which the command accepts too.
    pub name: &'static str,
    /// The name that the command shows.
    pub command: &'static str,
    /// Its line in the command's help.
    pub summary: &'static str,
    /// For the command's help: some options, and one object of the family that they give.
    pub example: [&'static str; 2],
    /// What its objects are.
    pub kind: Kind,
    /// What they are made from.
    pub source: Source,
    /// Its options.
    pub parameters: &'static [Parameter],
    /// Its orders, with the default first.
    pub orders: &'static [Choice],
    /// The ways in which the command can write its objects. The first is called `plain`.
    pub notations: &'static [Choice],
    /// Whether its listing can take long to find the next object, because it meets dead ends.
    pub can_stall: bool,
    /// Conditions that belong to the family itself, where the library has no type for it.
    pub(super) own_conditions: fn(&Request) -> Vec<ReadyMade>,
    /// The number of elements or letters, where the user gave none and the options imply it.
    pub(super) implied_size: fn(&Request) -> Option<usize>,
    /// Makes the library's family, or refuses options that do not go together.
    pub(super) build: Build,
}

impl Definition {
    /// A family with no options, the order lex and the plain notation. An entry starts from this.
    pub(super) const fn new(name: &'static str, kind: Kind, source: Source, build: Build) -> Self {
        Self {
            name,
            command: name,
            summary: "",
            example: ["", ""],
            kind,
            source,
            parameters: &[],
            orders: &[LEX],
            notations: &[("plain", "The symbols, one after another")],
            can_stall: false,
            own_conditions: |_| Vec::new(),
            implied_size: |_| None,
            build,
        }
    }
}
