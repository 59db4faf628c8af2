//! The program behind `cargo xtask`.

use std::process::ExitCode;

fn main() -> ExitCode {
    if let Err(error) = xtask::run() {
        eprintln!("error: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
