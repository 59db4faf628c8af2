#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod batch;
mod bounds;
mod budget;
pub mod constraint;
mod cursor;
#[doc(hidden)]
pub mod engine;
mod error;
mod family;
mod gray_cursor;
mod group;
mod into_rank;
mod iter;
#[cfg(feature = "laws")]
pub mod laws;
pub mod limits;
mod object;
pub mod order;
pub mod over;
#[cfg(feature = "rayon")]
mod parallel;
mod query;
mod ranker;
mod sample;
pub mod score;
mod search;
mod shuffled;
mod span;
mod symbol;
pub mod tree;
#[doc(hidden)]
pub mod uniform;
mod with_symbol;

pub use batch::{Batch, BatchIter};
pub use bounds::IntoBounds;
pub use budget::Budget;
pub use constraint::{Constrain, Constrained, Constraint};
pub use cursor::Cursor;
pub use error::{Error, Remedy};
pub use family::{Count, Family, GrayCode, Rank, Search, Split};
pub use gray_cursor::{Change, GrayCursor};
pub use group::{Group, LANES};
pub use into_rank::{FromRank, IntoRank, IntoRanks};
pub use iter::Iter;
pub use num_bigint::{self, BigUint};
pub use object::Object;
pub use over::Over;
#[cfg(feature = "rayon")]
pub use parallel::ParIter;
pub use query::{Estimate, Query, SampleMethod, Sampler};
#[doc(hidden)]
pub use query::{Method, Verb};
pub use rand;
pub use ranker::Ranker;
#[cfg(feature = "rayon")]
pub use rayon;
pub use search::{Flow, Prefix};
pub use shuffled::Shuffled;
pub use span::Span;
pub use symbol::Symbol;
pub use with_symbol::WithSymbol;

/// The traits whose methods every family answers to, and the types that calling them takes.
pub mod prelude {
    pub use crate::{
        Batch, BigUint, Constrain, Constraint, Count, Family, Flow, GrayCode, Rank, Search, Split,
        Symbol, rand,
    };
}
