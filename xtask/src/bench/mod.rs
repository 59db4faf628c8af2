//! Times combgen beside its peers and beside the releases.
//!
//! The work lives in `benches`, as a program for each suite. A suite is built several times from
//! the same source: with today's crates, and with those of each release that has what it calls.
//! This module runs those programs as [`worker`]s, and has them take turns.

mod report;
mod suite;
mod timing;
mod worker;
mod workload;

use crate::Outcome;
use crate::release::{RELEASES, Release};
use report::Report;
use suite::{Programs, Suite};
use timing::Rival;
use worker::Contest;
pub use workload::Workload;

#[derive(Debug, clap::Args)]
pub struct Options {
    /// Run only the rows whose work and loop hold this text, such as "14, opaque, visit"
    #[arg(default_value = "")]
    filter: String,
    /// Build and run only these suites
    #[arg(long, short, value_delimiter = ',')]
    suite: Vec<Suite>,
    /// Run this many rounds [default: five, or as few as two where a contest is slow]
    #[arg(long, value_parser = clap::value_parser!(u8).range(1..))]
    rounds: Option<u8>,
    /// Neither build nor time the releases
    #[arg(long)]
    no_release: bool,
    /// Build, and name the rows, but time nothing
    #[arg(long, conflicts_with = "write")]
    list: bool,
    /// Put the figures of the tasks and the bare listings into docs/performance.md
    #[arg(long, conflicts_with_all = ["filter", "suite"])]
    write: bool,
}

/// The contests that have a row whose name holds `filter`, with only those rows.
fn select(mut contests: Vec<(Suite, Contest)>, filter: &str) -> Vec<(Suite, Contest)> {
    contests.retain_mut(|(_, Contest { name, ours, .. })| {
        ours.retain(|entrant| format!("{name}, {}", entrant.name).contains(filter));
        !ours.is_empty() || name.contains(filter)
    });
    contests
}

/// The suites that a release can run, built with its crates.
struct Released {
    release: Release,
    programs: Programs,
    /// What they offer. That is less than today, where a row needs something newer.
    contests: Vec<(Suite, Contest)>,
}

impl Released {
    /// Builds those of `suites` that `release` can run, if there are any.
    fn build(release: Release, suites: &[Suite]) -> Outcome<Option<Self>> {
        let mut suites: Vec<Suite> = suites.to_vec();
        suites.retain(|suite| suite.builds_with(release));
        if suites.is_empty() {
            return Ok(None);
        }
        let programs = Programs::of_release(&suites, release)?;
        Ok(Some(Self {
            release,
            contests: programs.contests(&suites)?,
            programs,
        }))
    }

    /// The release's side of `contest`, if it has that contest.
    fn rival(&self, suite: Suite, contest: &Contest) -> Option<Rival<'_>> {
        let mut offered = self.contests.iter();
        let (_, contest) =
            offered.find(|(its, twin)| *its == suite && twin.name == contest.name)?;
        Some(Rival {
            release: self.release,
            suite: self.programs.start(suite),
            contest,
        })
    }
}

pub fn run(options: &Options) -> Outcome {
    let suites: &[Suite] = match &options.suite[..] {
        [] => clap::ValueEnum::value_variants(),
        chosen => chosen,
    };
    let today = Programs::of_today(suites)?;
    let chosen: Vec<(Suite, Contest)> = select(today.contests(suites)?, &options.filter);
    if chosen.is_empty() {
        return Err(format!("no row has `{}` in its name; see --list", options.filter).into());
    }
    let mut compared: Vec<Suite> = chosen.iter().map(|&(suite, _)| suite).collect();
    compared.dedup();
    let mut released: Vec<Released> = Vec::new();
    if !options.no_release {
        for release in RELEASES {
            released.extend(Released::build(release, &compared)?);
        }
    }

    let mut report = Report::default();
    for (suite, contest) in &chosen {
        if options.list {
            let loops: Vec<&str> = contest.ours.iter().map(|ours| &ours.name[..]).collect();
            println!("{}: {}: {}", suite.name(), contest.name, loops.join("; "));
            continue;
        }
        let rivals = released.iter().flat_map(|old| old.rival(*suite, contest));
        let rounds = timing::Rounds::new(options.rounds, suite.patience());
        report.add(
            *suite,
            timing::rows(contest, today.start(*suite), rivals.collect(), rounds)?,
        );
    }
    report.print_summary();
    match options.write {
        true => report.write_page(),
        false => Ok(()),
    }
}
