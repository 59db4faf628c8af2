//! The suites, and building their programs.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use clap::ValueEnum;

use super::worker::{self, Contest};
use crate::project::Project;
use crate::release::{FIRST, RELEASES, Release, SECOND};
use crate::{Outcome, tools, workspace};

/// A program under `benches/src/bin`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Suite {
    /// Small real problems, each with a checked answer
    Tasks,
    /// Bare listings of the first release's families, by every loop
    Listings,
    /// Bare listings of the other families
    Families,
    /// The first release's families again, with a consumer that reads every symbol
    Reading,
    /// Counting the permutations that avoid a pattern
    Avoiders,
    /// Burrows-Wheeler transforms
    Transforms,
    /// Each family at its usual size, at ten times that, and at its extremes
    Growth,
    /// The command, from start to exit
    Command,
}

impl Suite {
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// Whether it builds with the crates of `release`, and so is timed with them too.
    pub fn builds_with(self, release: Release) -> bool {
        release.is_at_least(match self {
            Self::Tasks | Self::Families => SECOND,
            Self::Listings
            | Self::Reading
            | Self::Avoiders
            | Self::Transforms
            | Self::Growth
            | Self::Command => FIRST,
        })
    }

    /// Whether `cargo bench` runs its headline rows. The command's rows do not suit that, because
    /// they learn how much they print only by running.
    pub fn is_main(self) -> bool {
        match self {
            Self::Tasks | Self::Listings | Self::Families => true,
            Self::Reading | Self::Avoiders | Self::Transforms | Self::Growth | Self::Command => {
                false
            }
        }
    }

    /// After this long, a contest starts no more rounds than two.
    pub fn patience(self) -> Duration {
        Duration::from_millis(match self {
            Self::Growth => 300,
            Self::Reading | Self::Transforms | Self::Command => 1000,
            _ => 2000,
        })
    }
}

/// The head of a manifest for today's suites among a release's crates.
const PACKAGE: &str = r#"[package]
name = "combgen-benches"
edition.workspace = true

[lints.rust]
unexpected_cfgs = "allow"
unused = "allow"
"#;

/// The package that builds `suites` with the crates of `release`, which are in `source`.
fn package(suites: &[Suite], release: Release, source: &Path) -> Outcome<String> {
    let benches: PathBuf = tools::root().join("benches");
    let mut manifest = format!("{PACKAGE}[dependencies]\n");
    let today: String = fs::read_to_string(benches.join("Cargo.toml"))?;
    let from_heading = today.lines().skip_while(|&line| line != "[dependencies]");
    for line in from_heading
        .skip(1)
        .take_while(|line| !line.starts_with('['))
    {
        let name: &str = line.split([' ', '.']).next().unwrap_or(line);
        if !name.starts_with("combgen") || source.join("crates").join(name).is_dir() {
            manifest += &format!("{line}\n");
        }
    }
    // A feature with the name of a release turns on the contests that need at least that release.
    let reached = RELEASES.into_iter().filter(|&old| release.is_at_least(old));
    let features: Vec<&str> = reached.map(|old| old.name).collect();
    manifest += &format!("[features]\ndefault = {features:?}\n");
    manifest.extend(features.iter().map(|name| format!("{name} = []\n")));
    let path = |file: &str| tools::toml_path(&benches.join("src").join(file));
    manifest += &format!("[lib]\npath = {}\n", path("lib.rs"));
    for name in suites.iter().map(|suite| suite.name()) {
        let main: String = match benches.join("src/bin").join(&name).is_dir() {
            true => path(&format!("bin/{name}/main.rs")),
            false => path(&format!("bin/{name}.rs")),
        };
        manifest += &format!("[[bin]]\nname = '{name}'\npath = {main}\n");
    }
    Ok(manifest)
}

/// The suites of one side, built under a folder.
#[derive(Clone, Debug)]
pub struct Programs {
    build: PathBuf,
}

impl Programs {
    pub fn of_today(suites: &[Suite]) -> Outcome<Self> {
        let (root, build) = (PathBuf::from(tools::root()), tools::target());
        Self::build(suites, root.clone(), root, build)
    }

    pub fn of_release(suites: &[Suite], release: Release) -> Outcome<Self> {
        let (source, folder) = (release.source()?, release.scratch("benches"));
        let project = Project {
            package: &package(suites, release, &source)?,
            programs: tools::root(),
            crates: &source,
        };
        project.write(&folder)?;
        Self::build(suites, folder.clone(), source, folder.join("target"))
    }

    /// Builds the suites of `project`, and the command of `tree` if one of them runs it.
    fn build(suites: &[Suite], project: PathBuf, tree: PathBuf, build: PathBuf) -> Outcome<Self> {
        let cargo = |folder: PathBuf, package: &str| {
            let mut cargo = tools::cargo();
            cargo.current_dir(folder).env("CARGO_TARGET_DIR", &build);
            cargo.args(["build", "--quiet", "--release", "--package", package]);
            cargo
        };
        let programs = suites.iter().map(|suite| format!("--bin={}", suite.name()));
        tools::run(cargo(project, "combgen-benches").args(programs))?;
        if suites.contains(&Suite::Command) {
            tools::run(&mut cargo(tree, workspace::COMMAND))?;
        }
        Ok(Self { build })
    }

    /// What `suites` have to offer.
    pub fn contests(&self, suites: &[Suite]) -> Outcome<Vec<(Suite, Contest)>> {
        let mut contests: Vec<(Suite, Contest)> = Vec::new();
        for &suite in suites {
            let offered: Vec<Contest> = worker::contests(self.start(suite))?;
            contests.extend(offered.into_iter().map(|contest| (suite, contest)));
        }
        Ok(contests)
    }

    /// What starts `suite`.
    pub fn start(&self, suite: Suite) -> Command {
        Command::new(tools::binary(&self.build, "release", &suite.name()))
    }
}
