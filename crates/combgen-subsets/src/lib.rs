#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

extern crate alloc;

mod colex;
mod combinations;
mod elements;
mod multiset_combinations;
mod number_system;
mod revolving_door;
mod subsets;
mod with_repetition;

pub use combgen_core::{
    self, Constrained, Cursor, Error, Iter, Object, Ranker, constraint, prelude, score,
};
pub use combinations::Combinations;
pub use multiset_combinations::MultisetCombinations;
pub use subsets::{MultisetSubsets, SubsetFamily, Subsets};
pub use with_repetition::CombinationsWithRepetition;

/// The orders of this crate's families, as types.
pub mod order {
    pub use combgen_core::order::{Gray, Lex};

    pub use crate::colex::Colex;
    pub use crate::subsets::BySize;
}
