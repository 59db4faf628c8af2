//! The workspace's own tasks. Run them as `cargo xtask`.

#![forbid(unsafe_code)]

mod bench;
mod package;
mod tools;
mod validate;

use std::process::ExitCode;

use clap::Parser;

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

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
        /// Put the figures and the chart into docs/performance.md
        #[arg(long, conflicts_with = "filter")]
        write: bool,
        /// The most rounds; a slow contest stops after two
        #[arg(long, default_value_t = 5, value_parser = clap::value_parser!(u8).range(1..))]
        rounds: u8,
    },
    /// Package every crate, and use each from outside: from its package and from git
    Package,
    #[command(hide = true)]
    GrowthCase { row: usize, case: usize },
}

fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::Validate => validate::run(),
        Task::Package => package::run(),
        Task::Bench {
            filter,
            write,
            rounds,
        } => bench::run(&filter, rounds, write),
        Task::GrowthCase { row, case } => bench::growth::run_case(row, case),
    };
    if let Err(error) = outcome {
        eprintln!("error: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
