//! The entry of each family: its [`Definition`](super::Definition), and the function that makes it.
//!
//! To add a family, add an entry to the `FAMILIES` of the file that it belongs in. The command's
//! subcommand, options, help and example follow from that, and so does Python's way to make it.

mod catalog;
mod partitions;
mod permutations;
mod rules;
mod selections;
mod up_down;
mod words;
