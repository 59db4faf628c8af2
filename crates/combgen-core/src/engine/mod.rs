//! What the family crates are built from. It is not part of the public API, and may change in
//! any release; the crates pin each other's exact version.
//!
//! # The types
//!
//! A family is a [`Machine`]: a state, its choices and a step. Its [`Layout`] says how the choices
//! spell an object. From those two follow a [`Blueprint`], which is all that the public loops ask
//! of a family, and every capability. The work is done in four folders:
//!
//! | folder | job | types |
//! | --- | --- | --- |
//! | `walking` | goes through the tree of prefixes | a [`Descent`] grows objects in one buffer; a [`Walk`] lists them in blocks; a [`Stepper`] reports changes |
//! | `tails` | replays what follows a state | a [`TailWalk`] is a descent that records the tails of each state once, in a [`TailFormat`]; a [`Differ`] records their changes |
//! | `ranking` | goes between objects and ranks | a [`Ranking`] comes from a closed form ([`by_sizes`], [`MixedRadix`]), or from the graph |
//! | `graph` | stores all states, each once | a [`Graph`] is built within a budget, and folded from its ends or from its root |
//!
//! A constraint is a second machine that reads the symbols. The [`Graph`] of the pairs of states is
//! again a machine, so a constrained family needs nothing of its own.
//!
//! A family whose own walk is measurably faster implements [`Blueprint`] itself.

mod blueprint;
mod checkpoint;
mod derived;
mod graph;
mod layout;
mod machine;
mod multiset;
mod ranking;
#[cfg(test)]
mod samples;
mod tails;
mod walking;

pub use blueprint::{Blueprint, Sealed, Shape};
pub use checkpoint::checkpoint;
#[cfg(feature = "std")]
pub use checkpoint::on_checkpoint;
pub use graph::{Automaton, Graph};
pub use layout::{Backward, Drawn, Fixed, Forward, Layout, Varying, fill_background};
pub use machine::{Machine, rising};
pub use multiset::{Multiset, multinomial};
pub use ranking::{
    MixedRadix, Natural, Numbering, Ranking, SharedRanking, Table, Triangle, binomial, by_sizes,
    check_binomial, multiply_within_budget, numbered,
};
#[cfg(feature = "laws")]
pub(crate) use tails::Recording;
pub use tails::{
    BufferShape, Differ, Edits, Either, Endings, Gather, Overlay, Shuffle, TailFormat, TailWalk,
    prefetch,
};
pub use walking::{Bounded, Changed, Descent, Node, Progress, Stepper, Walk};

pub use crate::bounds::Bounds;
pub use crate::order::Reflection;
pub use crate::sample::distinct;
pub use crate::span::shard_ranks;

pub(crate) use graph::{Link, hash_and_weigh};
pub(crate) use tails::with_widest_vectors;
