//! The families that the verbs work on. A family is its options, and a function from them to
//! the library's value and a notation; every verb and format follows.

mod parts;
mod set_partitions;
mod words;

use combgen_words::{Necklaces, Prenecklaces};

use crate::failure::Outcome;
use crate::verbs::Verb;

/// The options of a family that has one order and one notation.
#[derive(Debug, clap::Args)]
struct PlainLex {
    /// The order of the listing and the ranks
    #[arg(long, value_parser = ["lex"], default_value = "lex")]
    order: String,
    /// How an object is written
    #[arg(long, value_parser = ["plain"], default_value = "plain")]
    notation: String,
}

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
    /// All words of one length
    #[command(after_help = "Example: combgen list words -n 3 --alphabet ACGT --order reflected")]
    Words(Call<words::AllOptions, V>),
    /// Words that are their own least rotation
    #[command(after_help = "Example: combgen list necklaces -n 6 -k 2")]
    Necklaces(Call<words::Options, V>),
    /// Prefixes of necklaces
    #[command(after_help = "Example: combgen list prenecklaces -n 4 -k 3")]
    Prenecklaces(Call<words::Options, V>),
    /// Necklaces that do not repeat
    #[command(after_help = "Example: combgen list lyndon -n 3 --alphabet ACGT --up-to")]
    Lyndon(Call<words::LyndonOptions, V>),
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
            Self::Words(call) => call.options.run(call.verb),
            Self::Necklaces(call) => call.options.run(call.verb, Necklaces::new),
            Self::Prenecklaces(call) => call.options.run(call.verb, Prenecklaces::new),
            Self::Lyndon(call) => call.options.run(call.verb),
            Self::Compositions(call) => call.options.run(call.verb),
            Self::IntegerPartitions(call) => call.options.run(call.verb),
        }
    }
}
