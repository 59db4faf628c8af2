#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod all;
mod below;
mod borders;
pub mod debruijn;
mod factors;
mod necklaces;
mod primes;
mod rotation;

pub use all::Words;
pub use borders::{Borders, Periods, borders, period, periods};
pub use combgen_core::{BigUint, Error, prelude};
pub use factors::{LyndonFactors, is_lyndon, is_necklace, is_prenecklace, lyndon_factors};
pub use necklaces::{LyndonWords, Necklaces, Prenecklaces};
pub use rotation::{least_rotation, lyndon_root, primitive_root};
