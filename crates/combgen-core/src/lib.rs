//! What the combgen crates share.

#![no_std]

extern crate alloc;

mod error;
mod into_rank;
pub mod limits;
#[doc(hidden)]
pub mod uniform;

pub use error::Error;
pub use into_rank::IntoRank;
pub use num_bigint::{self, BigUint};
pub use rand;
