//! What the family crates are built from. It is not part of the public API, and may change in
//! any release; the crates pin each other's exact version.
//!
//! A family is a [`Blueprint`], whose [`Walk`] lists it block by block. Most walks are a
//! [`TailWalk`]: a depth-first [`Descent`] of the prefixes that replays recorded tails in one of
//! three [`Format`]s. A [`Ranking`] is usually a [`TreeRanking`] of the same tree.

mod bounded;
mod descent;
mod directory;
mod edits;
mod lane;
mod overlay;
mod patches;
mod radix;
mod ranking;
mod shuffle;
mod step;
mod tabled;
mod tail_walk;
mod triangle;
mod walk;
mod window;
mod written;

pub use bounded::Bounded;
pub use descent::{Descent, Grow};
pub use edits::Edits;
pub use lane::prefetch;
pub use overlay::Overlay;
pub use radix::{MixedRadix, product};
pub use ranking::{Mapped, Ranking, SharedRanking, TreeRanking};
pub use shuffle::Shuffle;
pub use step::{Differ, Step};
pub use tabled::{Sizes, Tabled};
pub use tail_walk::{Format, TailWalk};
pub use triangle::{Triangle, TriangleTable};
pub use walk::{Blueprint, Shape, Walk};
pub use written::{PathTree, Written};

pub use crate::bounds::Bounds;
pub use crate::order::Reflection;
pub use crate::span::shard_ranks;
