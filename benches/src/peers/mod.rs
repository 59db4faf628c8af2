//! The best plain programs that we can write, in safe Rust, for work that no crate does.
//!
//! A listing takes its sizes at run time, as combgen does, and shows each object to `visit` as
//! bytes. None checks its arguments: each says which it takes.

pub mod arrangements;
pub mod changes;
pub mod combinations;
pub mod partitions;
pub mod products;
pub mod ranks;
pub mod searches;
#[cfg(test)]
mod tests;
pub mod words;
