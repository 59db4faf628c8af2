//! The command line, which chooses a task.

use clap::Parser;

use crate::{Outcome, bench, compat, cross, package, pictures, python, validate};

/// The workspace's own tasks.
#[derive(Debug, Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Check the crates against the papers' tables, OEIS values and each other
    Validate,
    /// Time combgen, its peers and the releases in alternating rounds
    Bench(bench::Options),
    /// Check that what was written against each release still builds, and behaves the same
    Compat(compat::Options),
    /// Build the crates for other platforms, and run their tests where an emulator can
    Cross {
        /// Check only the targets whose name holds this text, such as "aarch64"
        #[arg(default_value = "")]
        filter: String,
        /// Use Debian's compiler even where rustup has the target
        #[arg(long)]
        debian: bool,
    },
    /// Package every crate and the wheel, and use each from outside: from its package and from git
    Package,
    /// Draw the manual's pictures, from the command's output and the manual's figures
    Pictures {
        /// Write nothing, and fail if a picture is out of date
        #[arg(long)]
        check: bool,
    },
    /// Build the Python package in a virtual environment, and run its checks and tests
    Python(python::Options),
}

/// Runs the task that the program's arguments name.
pub fn run() -> Outcome {
    match Task::parse() {
        Task::Validate => validate::run(),
        Task::Package => package::run(),
        Task::Pictures { check } => pictures::run(check),
        Task::Python(options) => python::run(&options),
        Task::Bench(options) => bench::run(&options),
        Task::Compat(options) => compat::run(&options),
        Task::Cross { filter, debian } => cross::run(&filter, debian),
    }
}
