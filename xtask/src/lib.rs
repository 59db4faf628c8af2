//! The workspace's own tasks. Run them as `cargo xtask`.
//!
//! They are a library so that the criterion benchmarks can run the same [`Workload`]s.

#![forbid(unsafe_code)]

mod bench;
mod compat;
mod cross;
mod package;
mod pictures;
mod project;
mod python;
mod release;
mod task;
mod tools;
mod validate;
mod workspace;

pub use bench::Workload;
pub use task::run;

/// A result, or any error.
pub type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;
