#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

extern crate alloc;

mod multiset;
mod parts;
mod set_partitions;
mod sized;

pub use combgen_core::{
    self, Constrained, Cursor, Error, Iter, Object, Ranker, constraint, prelude, score,
};
pub use multiset::MultisetPartitions;
pub use parts::{
    CompositionMark, Compositions, IntegerPartitions, IntoSizes, PartitionMark, Parts,
};
pub use set_partitions::{SetPartitions, from_blocks, partition_items, to_blocks};
pub use sized::SizedSetPartitions;

/// The orders of [`SetPartitions`] and of [`IntegerPartitions`], as types.
pub mod order {
    pub use combgen_core::order::{CoReflected, Gray, Lex, Reflected};

    pub use crate::parts::ReverseLex;
    pub use crate::set_partitions::{Ehrlich, SetPartitionOrder};
}
