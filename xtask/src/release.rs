//! The releases that today's tree must stay compatible with, and as fast as.
//!
//! To guard another release, give it a constant and add that to the end of [`RELEASES`].

use std::fmt;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

use clap::builder::PossibleValue;

use crate::{Outcome, tools};

/// A released commit of this repository.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Release {
    /// What options, reports and the features of `benches` call it.
    pub name: &'static str,
    commit: &'static str,
}

pub const FIRST: Release = Release {
    name: "first",
    commit: "f916c73213ddd6b86f0122f28edbe32df8eacafb",
};

pub const SECOND: Release = Release {
    name: "second",
    commit: "9dfeade82bb94da2fd9dba86621ed65c6f39b036",
};

/// Every release, the oldest first.
pub const RELEASES: [Release; 2] = [FIRST, SECOND];

impl fmt::Display for Release {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the {} release", self.name)
    }
}

impl clap::ValueEnum for Release {
    fn value_variants<'a>() -> &'a [Self] {
        &RELEASES
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.name).help(self.commit))
    }
}

fn git() -> Command {
    let mut git = Command::new("git");
    git.current_dir(tools::root());
    git
}

impl Release {
    /// Whether it is `other` or came after it.
    pub fn is_at_least(self, other: Self) -> bool {
        let mut from_other = RELEASES.into_iter().skip_while(|&release| release != other);
        from_other.any(|release| release == self)
    }

    /// A place under the build folder for what is made from this release.
    pub fn scratch(self, name: &str) -> PathBuf {
        let folder = tools::target().join("releases").join(&self.commit[..7]);
        folder.join(name)
    }

    /// The folder that holds its files as they were committed. The first call unpacks them.
    pub fn source(self) -> Outcome<PathBuf> {
        let source: PathBuf = self.scratch("source");
        if !source.exists() {
            self.check_history()?;
            // The source gets its name only when it is whole.
            let (draft, archive) = (self.scratch("draft"), self.scratch("source.tar"));
            fs::create_dir_all(&draft)?;
            tools::output(
                git()
                    .args(["archive", self.commit, "--output"])
                    .arg(&archive),
            )?;
            tools::output(
                Command::new("tar")
                    .arg("-xf")
                    .arg(&archive)
                    .current_dir(&draft),
            )?;
            fs::rename(draft, &source)?;
        }
        Ok(source)
    }

    /// The paths of its files, from the root of the repository.
    pub fn paths(self) -> Outcome<Vec<String>> {
        self.check_history()?;
        let list = tools::output(git().args(["ls-tree", "-r", "-z", "--name-only", self.commit]))?;
        Ok(list.split_terminator('\0').map(String::from).collect())
    }

    fn check_history(self) -> Outcome {
        if tools::succeeds(git().args(["cat-file", "-e", self.commit])) {
            return Ok(());
        }
        let is_shallow = tools::output(git().args(["rev-parse", "--is-shallow-repository"]))
            .is_ok_and(|answer| answer.trim() == "true");
        let remedy = match is_shallow {
            true => "this clone is shallow: run `git fetch --unshallow`",
            false => "run this in a full git clone of the project",
        };
        Err(format!("{self}, commit {}, is missing; {remedy}", self.commit).into())
    }
}
