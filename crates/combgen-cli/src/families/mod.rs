//! The families that the verbs work on. A family is its options, and a function from them to
//! the library's value and a notation; every verb and format follows.

mod parts;
mod set_partitions;

use crate::failure::Outcome;
use crate::verbs::Verb;

#[derive(Debug, clap::Args)]
pub struct Call<O: clap::Args, V: Verb> {
    #[command(flatten)]
    options: O,
    #[command(flatten)]
    verb: V,
}

#[derive(Debug, clap::Subcommand)]
pub enum FamilyCommand<V: Verb> {
    /// Partitions of a set into blocks
    #[command(after_help = "Example: combgen list set-partitions --items ann,bo,cy --blocks 2")]
    SetPartitions(Call<set_partitions::Options, V>),
    /// Ordered sums
    #[command(after_help = "Example: combgen list compositions -n 6 --parts 2-3 --without 3")]
    Compositions(Call<parts::Constraints, V>),
    /// Unordered sums, largest part first
    #[command(after_help = "Example: combgen list integer-partitions -n 10 --distinct")]
    IntegerPartitions(Call<parts::PartitionOptions, V>),
}

impl<V: Verb> FamilyCommand<V> {
    pub fn run(self) -> Outcome {
        match self {
            Self::SetPartitions(call) => call.options.run(call.verb),
            Self::Compositions(call) => call.options.run(call.verb),
            Self::IntegerPartitions(call) => call.options.run(call.verb),
        }
    }
}
