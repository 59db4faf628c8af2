//! Decides which of a release's tests run.

use std::collections::BTreeSet;

use super::files::Files;
use super::repeats::Program;
use super::waivers;
use crate::release::{RELEASES, Release};
use crate::{Outcome, tools};

#[derive(Debug, clap::Args)]
pub struct Selection {
    /// Check only this release
    #[arg(long)]
    release: Option<Release>,
    /// Check only the crates, test programs, examples and pages whose path holds this text
    #[arg(
        long,
        value_name = "TEXT",
        default_value = "",
        hide_default_value = true
    )]
    only: String,
    /// Leave out the tests and examples that today's tree holds unchanged, having run those already
    #[arg(long)]
    skip_unchanged: bool,
}

/// A release's files, edited so that they are ready to run.
#[derive(Debug)]
pub struct Selected {
    pub files: Files,
    pub programs: Vec<Program>,
}

fn committed_files(release: Release) -> Outcome<Files> {
    Files::read(&release.source()?, &release.paths()?)
}

impl Selection {
    pub fn releases(&self) -> &[Release] {
        match &self.release {
            Some(release) => std::slice::from_ref(release),
            None => &RELEASES,
        }
    }

    pub fn wants(&self, path: &str) -> bool {
        path.contains(&self.only)
    }

    /// Of the programs that `find` sees in `release`, those that have to run.
    ///
    /// Their waived lines are replaced. A test is left out if it runs elsewhere: as part of a later
    /// release that is checked too, or, with `--skip-unchanged`, as part of today's tree.
    pub fn select(&self, release: Release, find: fn(&Files) -> Vec<Program>) -> Outcome<Selected> {
        let mut files: Files = committed_files(release)?;
        let mut programs: Vec<Program> = find(&files);
        programs.retain(|program| program.sources().any(|path| self.wants(path)));

        let mut repeated: BTreeSet<String> = BTreeSet::new();
        let mut compare = |files: &Files, other: &Files| {
            for program in &programs {
                repeated.extend(program.repeated_in(files, other));
            }
        };
        // Today's tests run with no waivers, so they are compared with the files as committed.
        if self.skip_unchanged {
            compare(&files, &Files::read(tools::root(), &release.paths()?)?);
        }
        waivers::apply(release, &mut files)?;
        let releases = self.releases().iter();
        for &later in releases.filter(|&&other| !release.is_at_least(other)) {
            let mut later_files: Files = committed_files(later)?;
            waivers::apply(later, &mut later_files)?;
            compare(&files, &later_files);
        }

        let sources: usize = programs.iter().flat_map(Program::sources).count();
        if !repeated.is_empty() {
            println!(
                "same    {} of {release}'s {sources} files of tests and examples, which run with a later tree",
                repeated.len()
            );
        }
        programs.retain(|program| !program.sources().all(|path| repeated.contains(path)));
        for program in &programs {
            for module in &program.modules {
                if repeated.contains(module) && program.can_do_without(module, &files) {
                    files.set(module, "");
                }
            }
        }
        Ok(Selected { files, programs })
    }
}
