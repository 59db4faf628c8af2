//! combgen beside its peers and textbook baselines. `cargo xtask bench` and the criterion suite
//! both run these contests.

#![forbid(unsafe_code)]

mod consumer;
mod contest;
mod necklaces;
mod parts;
mod set_partitions;

pub use contest::{Contest, Entrant, contests};

/// Runs the example of the workspace's README, which belongs to no crate.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;
