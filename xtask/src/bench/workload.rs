//! The main contests, as the criterion benchmarks in `benches/criterion` see them.

use std::time::Duration;

use clap::ValueEnum;

use super::suite::{Programs, Suite};
use super::worker::{Contest, Worker};
use crate::Outcome;

/// A contest of a main suite, with only those of combgen's loops that are headlines.
#[derive(Debug)]
pub struct Workload {
    programs: Programs,
    suite: Suite,
    contest: Contest,
    /// The first run starts it, so a workload that a filter leaves out costs nothing.
    worker: Option<Worker>,
}

impl Workload {
    /// Builds the main suites with today's crates, and asks them for their workloads.
    pub fn all() -> Outcome<Vec<Self>> {
        let mut suites: Vec<Suite> = Suite::value_variants().to_vec();
        suites.retain(|suite| suite.is_main());
        let programs = Programs::of_today(&suites)?;
        let mut workloads: Vec<Self> = Vec::new();
        for (suite, mut contest) in programs.contests(&suites)? {
            contest.ours.retain(|entrant| entrant.is_headline);
            if !contest.ours.is_empty() {
                workloads.push(Self {
                    programs: programs.clone(),
                    suite,
                    contest,
                    worker: None,
                });
            }
        }
        Ok(workloads)
    }

    /// Its suite and its work, such as "families: 12 of 32, lex".
    pub fn name(&self) -> String {
        format!("{}: {}", self.suite.name(), self.contest.name)
    }

    /// The number of objects that one run handles.
    pub fn objects(&self) -> u64 {
        self.contest.objects
    }

    /// The names of combgen's loops.
    pub fn loops(&self) -> Vec<String> {
        let ours = self.contest.ours.iter();
        ours.map(|entrant| entrant.name.clone()).collect()
    }

    /// Does the work once by the loop `name`, and returns how long that took. A wrong answer is an
    /// error.
    pub fn run(&mut self, name: &str) -> Outcome<Duration> {
        let worker: &mut Worker = match &mut self.worker {
            Some(worker) => worker,
            idle => idle.insert(Worker::start(
                self.programs.start(self.suite),
                &self.contest,
            )?),
        };
        let nanoseconds: f64 = worker.time(name)? * self.contest.objects as f64;
        Ok(Duration::from_secs_f64(nanoseconds / 1e9))
    }
}
