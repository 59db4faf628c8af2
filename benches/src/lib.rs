//! combgen beside its peers and textbook baselines.
//!
//! Each program under `src/bin` is a suite of [`Contest`]s, which `cargo xtask bench` times. It
//! builds them with the crates of each release too. So code that calls what a release lacks stands
//! behind one of the features that `Cargo.toml` describes.

// The tests are all inside this library. A folder `tests` would make `cargo test` build every suite.
#[cfg(test)]
mod api;
pub mod consumer;
mod contest;
pub mod listings;
#[cfg(feature = "second")]
pub mod peers;
mod serve;
#[cfg_attr(not(feature = "second"), allow(dead_code))]
mod slots;

pub use contest::{Contest, Entrant, Outcome};
pub use serve::serve;

/// Runs the Rust examples of the workspace's manual, which belongs to no crate.
#[cfg(doctest)]
#[doc = include_str!("../../docs/migrating.md")]
#[doc = include_str!("../../docs/recipes.md")]
#[doc = include_str!("../../docs/sharing-work.md")]
struct Manual;

// It has no other docs, since only then does rustdoc look for the files that its example includes
// beside the README.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;
