//! De Bruijn sequences: cyclic words in which each word of `n` letters occurs exactly once.
//!
//! Letters are the bytes `0..k`, and a sequence has `k^n` of them.
//!
//! | construction | gives | memory |
//! | --- | --- | --- |
//! | [`DeBruijn`] | the least sequence, with random access | O(n) |
//! | [`ShiftRegister`] | a linear recurrence, for prime `k` | O(n) |
//! | [`greedy`] | the least sequence again | O(k^n) |
//! | [`euler`] | an Euler cycle of the de Bruijn graph | O(k^n) |
//! | [`random`] | an exactly uniform sequence | O(k^n) |
//! | [`lift`], [`double`] | order `n + 1` or `2n` from any sequence of order `n` | O(result) |
//!
//! All but [`random`] start with `n` zeros. [`count`] says how many sequences there are, and
//! [`verify`] checks one.

mod access;
mod count;
mod graph;
mod least;
mod letters;
mod neighbours;
mod polynomial;
mod reader;
mod recursive;
mod shift_register;
mod verifier;

pub use count::{count, count_rooted};
pub use graph::{euler, greedy, random};
pub use least::DeBruijn;
pub use letters::Letters;
pub use reader::Reader;
pub use recursive::{double, lift};
pub use shift_register::{RegisterLetters, ShiftRegister};
pub use verifier::{Flaw, Form, Verifier, verify};
