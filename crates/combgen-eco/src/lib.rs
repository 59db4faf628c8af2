#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

extern crate alloc;

pub mod bijections;
mod catalog;
mod coding;
mod diagram;
mod graph;
mod guess;
mod language;
mod level;
mod polynomial;
mod rule;
mod series;
mod sizes;

pub use catalog::{NamedCoding, NamedRule};
pub use coding::{Coding, Step};
pub use combgen_core::{self, Constrained, Cursor, Error, Iter, Object, Ranker, constraint, score};
pub use diagram::Diagram;
pub use guess::{AlgebraicEquation, Guess, Recurrence};
pub use language::{Label, TextRule};
pub use level::Level;
pub use rule::{Children, Rule};
pub use series::GeneratingFunction;

/// The traits whose methods rules and their levels answer to, and the types that calling them takes.
pub mod prelude {
    pub use combgen_core::prelude::*;

    pub use crate::Rule;
}
