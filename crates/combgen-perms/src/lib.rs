#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

extern crate alloc;

mod all;
mod avoiders;
mod basics;
mod cycles;
mod derangements;
mod involutions;
mod lehmer;
mod lex;
mod lex_search;
mod multiset;
mod notation;
mod partial;
mod pattern;
mod plain_changes;
mod sweep;
mod sweep_tables;
mod threats;
mod unimodal;
mod up_down;
mod valleys;

pub use all::Permutations;
pub use avoiders::Avoiders;
pub use basics::{apply, compose, descents, from_cycles, inverse, to_cycles};
pub use combgen_core::{
    self, Constrained, Cursor, Error, Iter, Object, Ranker, constraint, prelude, score,
};
pub use cycles::CyclePermutations;
pub use derangements::Derangements;
pub use involutions::Involutions;
pub use multiset::MultisetPermutations;
pub use notation::{format_cycles, format_one_line, parse_cycles, parse_one_line};
pub use partial::PartialPermutations;
pub use pattern::Pattern;
pub use threats::discover_rule;
pub use unimodal::Unimodal;
pub use up_down::UpDown;
pub use valleys::Valleys;

/// The orders of this crate's families, as types.
pub mod order {
    pub use combgen_core::order::{Gray, Lex};

    pub use crate::all::{Insertion, PermutationOrder};
    pub use crate::cycles::CycleOrder;
}
