//! Replaying tails.
//!
//! The *tails* of a state are the endings of the objects below it. Many prefixes share a state, so
//! its tails are recorded once, a row each, and replayed after each of those prefixes:
//!
//! ```text
//! for each prefix, depth first:
//!     if its state has a table:    show prefix + row, for each row; skip the subtree
//!     else if one is due:          walk the subtree once to record it, and do the same
//!     else:                        go on to its children
//! ```
//!
//! A row costs a load, one vector instruction and a store. The `directory` says when a table is due.

mod differ;
mod directory;
mod edits;
mod either;
mod endings;
mod format;
mod gather;
mod inset;
mod lane;
mod overlay;
mod patches;
mod shuffle;
mod tail_walk;
mod transposed;
mod window;

pub use differ::Differ;
#[cfg(feature = "laws")]
pub(crate) use directory::Recording;
pub use edits::Edits;
pub use either::Either;
pub use endings::Endings;
pub use format::{BufferShape, TailFormat};
pub use gather::Gather;
pub use inset::Inset;
pub use lane::prefetch;
pub(crate) use lane::with_widest_vectors;
pub use overlay::Overlay;
pub use shuffle::Shuffle;
pub use tail_walk::TailWalk;
