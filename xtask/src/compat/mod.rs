//! Checks that a program written against any release works with today's tree.
//!
//! | module | job |
//! | --- | --- |
//! | [`api`], [`programs`], [`python`] | the three parts of the check |
//! | [`reexports`] | finds the breaks of the API that cargo-semver-checks overlooks |
//! | [`selection`] | decides which of a release's tests run |
//! | [`waivers`] | lists the lines of released tests that today's tree is not held to |
//! | [`repeats`] | finds the released tests that another tree holds unchanged |
//! | [`files`] | holds a release's files while they are edited and compared |

mod api;
mod files;
mod programs;
mod python;
mod reexports;
mod repeats;
mod selection;
mod waivers;

use clap::ValueEnum;

use crate::Outcome;
use crate::release::Release;
use selection::Selection;

/// A part of the check.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Part {
    /// The features and public items of the crates
    Api,
    /// The Rust tests, the command's tests, the examples and the manual
    Programs,
    /// The Python tests, pickles, docstrings and manual
    Python,
}

#[derive(Debug, clap::Args)]
pub struct Options {
    /// Run only these parts
    #[arg(default_values = ["api", "programs", "python"])]
    parts: Vec<Part>,
    #[command(flatten)]
    selection: Selection,
}

/// What a part found, if nothing failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Verdict {
    Passed,
    /// The release lacks this part, or the options leave out all of it.
    NothingToRun,
}

impl Part {
    fn check(self, release: Release, selection: &Selection) -> Outcome<Verdict> {
        match self {
            Self::Api => api::check(release, selection),
            Self::Programs => programs::check(release, selection),
            Self::Python => python::check(release, selection),
        }
    }

    fn description(self) -> &'static str {
        match self {
            Self::Api => "features and public items",
            Self::Programs => "Rust programs and command",
            Self::Python => "Python programs",
        }
    }
}

pub fn run(options: &Options) -> Outcome {
    let mut passed: usize = 0;
    // Each failure is separate news, so none of them stops the other checks.
    let mut failures: Vec<String> = Vec::new();
    for &release in options.selection.releases() {
        if options.parts.iter().any(|&part| part != Part::Api) {
            waivers::print(release);
        }
        for part in &options.parts {
            let subject: String = format!("{release}'s {}", part.description());
            match part.check(release, &options.selection) {
                Ok(Verdict::Passed) => {
                    println!("ok      {subject}");
                    passed += 1;
                }
                Ok(Verdict::NothingToRun) => println!("none    of {subject} to check"),
                Err(error) => failures.push(format!("{subject}: {error}")),
            }
        }
    }
    if !failures.is_empty() {
        return Err(failures.join("\nerror: ").into());
    }
    match passed {
        0 => Err("these options leave nothing to check".into()),
        _ => Ok(()),
    }
}
