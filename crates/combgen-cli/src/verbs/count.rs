//! The verb `count`.

use combgen::{Count, Estimate};

use super::{Verb, start_threads};
use crate::failure::{Failure, Outcome};
use crate::output::Destination;
use crate::subject::Subject;
use crate::values::{Seed, Threads};

#[derive(Debug, clap::Args)]
pub struct CountObjects {
    /// For a count that is out of reach: print the low end of a 95% interval, an estimate, and
    /// the high end
    #[arg(long)]
    estimate: bool,
    #[command(flatten)]
    seed: Seed,
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    destination: Destination,
}

impl Verb for CountObjects {
    const SHOWS_OBJECTS: bool = false;

    fn run(self, subject: &Subject) -> Outcome {
        if self.seed.is_given() && !self.estimate {
            return Err(Failure::Call(
                "--seed has no meaning without --estimate".into(),
            ));
        }
        self.destination.write_with(|out| {
            start_threads(self.threads)?;
            let answer = out.waiting_for(|| self.answer(subject))?;
            out.line(answer)
        })
    }
}

impl CountObjects {
    fn answer(&self, subject: &Subject) -> Outcome<String> {
        if !self.estimate {
            subject.explain(combgen::Verb::Count)?;
            return Ok(subject.family().count()?.to_string());
        }
        subject.explain(combgen::Verb::Estimate)?;
        let query = subject.description.query()?;
        let Estimate {
            low,
            estimate,
            high,
            ..
        } = query.estimate_size(&mut *self.seed.generator())?;
        Ok(format!("{low}\t{estimate}\t{high}"))
    }
}
