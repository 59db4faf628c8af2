//! Scores, by which [`top`](crate::Family::top) and [`best`](crate::Family::best) choose objects, and
//! whose [`distribution`](crate::Family::distribution) is counted.
//!
//! A score is a sum of any of these terms, joined by `+`.
//!
//! | term | adds |
//! | --- | --- |
//! | [`weights`] | `weights[symbol]` for each symbol of the object |
//! | [`symbols`] | each symbol itself |
//! | [`position_weights`] | `weights[position][symbol]`; in a set partition, `weights[block][element]` |
//! | [`adjacent_weights`] | `weights[a][b]` wherever `b` follows `a` |
//! | [`pair_weights`] | `weights[a][b]` wherever `a` stands anywhere before `b`; in a set partition, wherever the two share a block and `a` is the earlier element |
//!
//! ```
//! use combgen_core::{prelude::*, score, tree};
//!
//! // Three steps between two towns, where staying costs 1 and travelling costs 5.
//! let trips = tree::from_choices(3, |_| 0..2)?.max_choice(1);
//! let cost = score::adjacent_weights([[1, 5], [5, 1]]) + score::weights([0, 2]);
//! assert_eq!(trips.best(&cost)?, Some(([1, 0, 1].into(), 14)));
//! assert_eq!(trips.best(&cost.lowest_first())?, Some(([0, 0, 0].into(), 2)));
//! # Ok::<(), combgen_core::Error>(())
//! ```
//!
//! Totals are exact, and ties go in the family's order, whichever method finds them.

mod assignment;
mod bound;
mod flat;
mod scorer;
mod terms;

pub(crate) use bound::{Optimist, Prospect};
pub(crate) use flat::FlatScorer;
pub(crate) use scorer::Scorer;
pub use terms::{Score, Term, adjacent_weights, pair_weights, position_weights, symbols, weights};

pub use crate::query::ByScore;

/// An object with its total.
pub type Scored<S = usize> = (crate::Object<S>, i64);
