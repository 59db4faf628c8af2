//! The families that the verbs work on. A family is its options, and a function from them to
//! the library's value and a notation; every verb and format follows.

mod eco;
mod parts;
mod perms;
mod set_partitions;
mod up_down;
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
    SetPartitions(Call<set_partitions::Options, V>),
    /// All words of one length
    Words(Call<words::AllOptions, V>),
    /// Words that are their own least rotation
    Necklaces(Call<words::Options, V>),
    /// Prefixes of necklaces
    Prenecklaces(Call<words::Options, V>),
    /// Necklaces that do not repeat
    Lyndon(Call<words::LyndonOptions, V>),
    /// All permutations
    Perms(Call<perms::AllOptions, V>),
    /// Permutations with a given number of cycles
    CyclePerms(Call<perms::CycleOptions, V>),
    /// Permutations with given ups and downs
    UpdownPerms(Call<up_down::Options, V>),
    /// Permutations that avoid patterns. They have no formula, so count, rank, unrank and sample walk the tree
    AvoidingPerms(Call<perms::AvoidingOptions, V>),
    /// Ordered sums
    Compositions(Call<parts::CompositionOptions, V>),
    /// Unordered sums, largest part first
    IntegerPartitions(Call<parts::PartitionOptions, V>),
    /// One level of the tree of a succession rule
    Eco(Call<eco::Options, V>),
}

impl<V: Verb> FamilyCommand<V> {
    pub fn run(self) -> Outcome {
        match self {
            Self::SetPartitions(call) => call.options.run(call.verb),
            Self::Words(call) => call.options.run(call.verb),
            Self::Necklaces(call) => call.options.run(call.verb, Necklaces::new),
            Self::Prenecklaces(call) => call.options.run(call.verb, Prenecklaces::new),
            Self::Lyndon(call) => call.options.run(call.verb),
            Self::Perms(call) => call.options.run(call.verb),
            Self::CyclePerms(call) => call.options.run(call.verb),
            Self::UpdownPerms(call) => call.options.run(call.verb),
            Self::AvoidingPerms(call) => call.options.run(call.verb),
            Self::Eco(call) => call.options.run(call.verb),
            Self::Compositions(call) => call.options.run(call.verb),
            Self::IntegerPartitions(call) => call.options.run(call.verb),
        }
    }
}
