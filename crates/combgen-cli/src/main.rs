//! The `combgen` command. It parses, dispatches and prints; the combinatorics is in the libraries.

#![forbid(unsafe_code)]

mod alphabet;
mod debruijn;
mod failure;
mod families;
mod format;
mod input;
mod items;
mod list;
mod notation;
mod output;
mod values;
mod verbs;

use std::io::Write;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use failure::{Failure, Outcome};
use families::FamilyCommand;

/// Lists, counts, ranks, unranks and samples combinatorial objects.
#[derive(Debug, Parser)]
#[command(name = "combgen", version)]
enum Command {
    /// Print the objects of a family, in order
    #[command(
        subcommand,
        after_help = "Example: combgen list set-partitions -n 5 --blocks 1-3 --order gray"
    )]
    List(FamilyCommand<list::List>),
    /// Print the number of objects
    #[command(
        subcommand,
        after_help = "Example: combgen count set-partitions -n 1000"
    )]
    Count(FamilyCommand<verbs::CountObjects>),
    /// Print the rank of each object, from 0
    #[command(
        subcommand,
        after_help = "Example: combgen rank set-partitions -n 4 '0 1 0 2'"
    )]
    Rank(FamilyCommand<verbs::RankObjects>),
    /// Print the object of each rank
    #[command(
        subcommand,
        after_help = "Example: combgen unrank set-partitions -n 14 1_000_000"
    )]
    Unrank(FamilyCommand<verbs::Unrank>),
    /// Print exactly uniform random objects
    #[command(
        subcommand,
        after_help = "Example: combgen sample set-partitions -n 20 --count 3 --seed 1"
    )]
    Sample(FamilyCommand<verbs::Sample>),
    /// Generate the least de Bruijn sequence, or find windows in it
    #[command(subcommand)]
    Debruijn(debruijn::DeBruijnCommand),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

fn run(command: Command) -> Outcome {
    match command {
        Command::List(family) => family.run(),
        Command::Count(family) => family.run(),
        Command::Rank(family) => family.run(),
        Command::Unrank(family) => family.run(),
        Command::Sample(family) => family.run(),
        Command::Debruijn(command) => command.run(),
        Command::Completions { shell } => {
            let mut script: Vec<u8> = Vec::new();
            clap_complete::generate(shell, &mut Command::command(), "combgen", &mut script);
            output::Destination::default().write_with(|out| out.write(&script))
        }
    }
}

fn main() -> ExitCode {
    let (code, message) = match run(Command::parse()) {
        Ok(()) | Err(Failure::ClosedPipe) => return ExitCode::SUCCESS,
        Err(Failure::Data(message)) => (1, message),
        Err(Failure::Call(message)) => (2, message),
    };
    // If standard error is closed too, the exit code is all that can be said.
    let _ = writeln!(std::io::stderr(), "error: {message}");
    ExitCode::from(code)
}
