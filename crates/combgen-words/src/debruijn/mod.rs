//! De Bruijn sequences: cyclic words in which each word of length `n` occurs exactly once.

mod access;
mod least;

pub use least::{DeBruijn, Letters};
