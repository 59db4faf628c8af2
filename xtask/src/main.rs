//! The workspace's own tasks. Run them as `cargo xtask`.

#![forbid(unsafe_code)]

mod bench;
mod validate;

use std::process::ExitCode;

use clap::Parser;

type Outcome = Result<(), Box<dyn std::error::Error>>;

/// The workspace's own tasks.
#[derive(Debug, Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Check the crates against the papers' tables, OEIS values and each other
    Validate,
    /// Time combgen and its peers in alternating rounds
    Bench {
        /// Run only the rows whose contest and loop hold this text, such as "14, opaque, visit"
        #[arg(default_value = "")]
        filter: String,
        /// The number of rounds
        #[arg(long, default_value_t = 5, value_parser = clap::value_parser!(u8).range(1..))]
        rounds: u8,
    },
}

fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::Validate => validate::run(),
        Task::Bench { filter, rounds } => bench::run(&filter, rounds),
    };
    if let Err(error) = outcome {
        eprintln!("error: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
