//! What takes several crates: constraints, boxed families, and the loops that every family has.

#![cfg(all(
    feature = "rayon",
    feature = "regex",
    feature = "eco",
    feature = "partitions"
))]
#![cfg(all(feature = "perms", feature = "subsets", feature = "words"))]

mod boxed;
mod constraints;
mod cursors;
mod items;
mod oracle;
mod queries;
mod regrouped;
mod sampling;
mod scores;
mod threads;

use combgen::prelude::*;

type Outcome = Result<(), Box<dyn std::error::Error>>;

fn listed(family: &impl Family<Symbol = usize>) -> Vec<Vec<usize>> {
    family.iter().map(Vec::from).collect()
}
