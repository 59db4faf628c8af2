//! combgen beside its peers and textbook baselines. `cargo xtask bench` and the criterion suite
//! both run these contests.

mod avoiders;
mod consumer;
mod contest;
mod growth;
mod parts;
mod permutations;
mod rules;
mod set_partitions;
mod transforms;
mod words;

pub use contest::{Contest, Entrant, contests};
pub use growth::{Trial, trials};
pub use set_partitions::against_bare_loop;

/// Runs the Rust examples of the workspace's manual, which belongs to no crate.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
#[doc = include_str!("../../docs/migrating.md")]
#[doc = include_str!("../../docs/sharing-work.md")]
struct Manual;
