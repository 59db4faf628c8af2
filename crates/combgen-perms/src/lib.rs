#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod all;
mod basics;
mod lex;
mod sweep;
mod up_down;

pub use all::Permutations;
pub use basics::{apply, compose, descents, from_cycles, inverse, to_cycles};
pub use combgen_core::{self, Error, Object, prelude};
pub use up_down::UpDown;

/// The orders of this crate's families, as types.
pub mod order {
    pub use combgen_core::order::{Gray, Lex};

    pub use crate::all::Insertion;
}
