//! The list of all families.

use super::{partitions, permutations, rules, selections, up_down, words};
use crate::spec::Definition;

const GROUPS: [&[Definition]; 6] = [
    selections::FAMILIES,
    permutations::FAMILIES,
    up_down::FAMILIES,
    partitions::FAMILIES,
    words::FAMILIES,
    rules::FAMILIES,
];

impl Definition {
    /// Every family, in the order of the command's help.
    pub fn all() -> impl Iterator<Item = &'static Self> {
        GROUPS.into_iter().flatten()
    }

    /// The family that has this name in Python or in the command.
    #[must_use]
    pub fn named(name: &str) -> Option<&'static Self> {
        Self::all().find(|family| family.name == name || family.command == name)
    }
}
