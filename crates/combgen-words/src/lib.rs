#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod all;
mod below;
mod borders;
mod cyclic;
pub mod debruijn;
mod dyck;
mod factors;
#[doc(hidden)]
pub mod memory;
mod necklaces;
mod primes;
mod products;
mod rotation;

pub use all::Words;
pub use borders::{Borders, Periods, borders, period, periods};
pub use combgen_core::{
    self, Constrained, Cursor, Error, Iter, Object, Ranker, constraint, prelude, score,
};
pub use cyclic::{
    BraceletMark, Bracelets, CyclicWords, MultisetBraceletMark, MultisetBracelets,
    MultisetLyndonWords, MultisetNecklaces,
};
pub use dyck::DyckWords;
pub use factors::{LyndonFactors, is_lyndon, is_necklace, is_prenecklace, lyndon_factors};
pub use necklaces::{
    LyndonMark, LyndonWords, NecklaceMark, Necklaces, PrenecklaceFamily, PrenecklaceMark,
    Prenecklaces,
};
pub use products::Product;
#[doc(hidden)]
pub use rotation::root_of_bytes;
pub use rotation::{least_rotation, lyndon_root, primitive_root};

/// The orders of [`Words`] and of a [`Product`], as types.
pub mod order {
    pub use combgen_core::order::{CoReflected, Gray, Lex, Reflected};
}
