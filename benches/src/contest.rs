use std::fmt;
use std::time::Instant;

/// A result, or any error.
pub type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

enum Work {
    /// Returns its answer, and is timed as a whole.
    Whole(Box<dyn Fn() -> Outcome<u64>>),
    /// Checks and times itself, and returns its nanoseconds an object.
    SelfTimed(Box<dyn Fn() -> Outcome<f64>>),
}

/// One way to do the work of a [`Contest`].
pub struct Entrant {
    /// What it is. No other entrant of the contest has this name.
    pub name: String,
    /// How many times as fast as the fastest peer it is meant to be.
    pub target: Option<f64>,
    /// Whether docs/performance.md shows it, and `cargo bench` runs it.
    pub is_headline: bool,
    prepare: Box<dyn Fn()>,
    work: Work,
}

impl Entrant {
    /// An entrant whose `run` does the work and returns the answer.
    pub fn new(name: impl Into<String>, run: impl Fn() -> u64 + 'static) -> Self {
        Self::fallible(name, move || Ok(run()))
    }

    /// Likewise, for work that may fail.
    pub fn fallible(name: impl Into<String>, run: impl Fn() -> Outcome<u64> + 'static) -> Self {
        Self::doing(name.into(), Work::Whole(Box::new(run)))
    }

    /// An entrant whose `run` returns its own nanoseconds an object.
    pub fn self_timed(name: impl Into<String>, run: impl Fn() -> Outcome<f64> + 'static) -> Self {
        Self::doing(name.into(), Work::SelfTimed(Box::new(run)))
    }

    fn doing(name: String, work: Work) -> Self {
        Self {
            name,
            target: None,
            is_headline: false,
            prepare: Box::new(|| {}),
            work,
        }
    }

    /// The same entrant with its input made by `prepare`, before the clock starts.
    #[must_use]
    pub fn after(self, prepare: impl Fn() + 'static) -> Self {
        Self {
            prepare: Box::new(prepare),
            ..self
        }
    }

    /// The same entrant with a target.
    #[must_use]
    pub fn aiming_at(self, target: f64) -> Self {
        Self {
            target: Some(target),
            ..self
        }
    }

    /// The same entrant, shown in docs/performance.md and run by `cargo bench`.
    #[must_use]
    pub fn headline(self) -> Self {
        Self {
            is_headline: true,
            ..self
        }
    }
}

impl fmt::Debug for Entrant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)
    }
}

/// One piece of work, done by the peers and by combgen.
#[derive(Debug)]
pub struct Contest {
    /// The work. No other contest of the suite has this name.
    pub name: String,
    /// The number of objects that a time is divided by.
    pub objects: u64,
    /// What every entrant must return, if not the number of objects. It is a published value, or
    /// is worked out from the definition.
    pub answer: Option<u64>,
    /// The peers; ratios are to the fastest.
    pub peers: Vec<Entrant>,
    /// combgen's loops.
    pub ours: Vec<Entrant>,
}

impl Contest {
    /// A contest that nobody has entered yet.
    pub fn new(name: impl Into<String>, objects: u64) -> Self {
        Self {
            name: name.into(),
            objects,
            answer: None,
            peers: Vec::new(),
            ours: Vec::new(),
        }
    }

    /// The same contest with an answer other than the number of its objects.
    #[must_use]
    pub fn answered_by(self, answer: u64) -> Self {
        Self {
            answer: Some(answer),
            ..self
        }
    }

    /// The same contest with another peer.
    #[must_use]
    pub fn against(mut self, name: &str, run: impl Fn() -> u64 + 'static) -> Self {
        self.peers.push(Entrant::new(name, run));
        self
    }

    /// The same contest with another of combgen's loops.
    #[must_use]
    pub fn with(mut self, ours: Entrant) -> Self {
        self.ours.push(ours);
        self
    }

    /// Runs `entrant` once, and returns its nanoseconds an object if its answer is right.
    pub(crate) fn time(&self, entrant: &Entrant) -> Outcome<f64> {
        (entrant.prepare)();
        let run = match &entrant.work {
            Work::Whole(run) => run,
            Work::SelfTimed(run) => return run(),
        };
        let started = Instant::now();
        let found = run()?;
        let elapsed = started.elapsed();
        let expected = self.answer.unwrap_or(self.objects);
        if found != expected {
            return Err(format!(
                "{}: {} gives {found}, not {expected}",
                self.name, entrant.name
            )
            .into());
        }
        Ok(elapsed.as_secs_f64() * 1e9 / self.objects as f64)
    }
}

#[cfg(test)]
mod tests {
    use super::{Contest, Entrant};

    #[test]
    fn a_wrong_answer_gets_no_time() {
        let (ten, seven) = (Entrant::new("ten", || 10), Entrant::new("seven", || 7));
        let listing = Contest::new("work", 10);
        assert!(listing.time(&ten).is_ok() && listing.time(&seven).is_err());
        let task = listing.answered_by(7);
        assert!(task.time(&ten).is_err() && task.time(&seven).is_ok());
    }
}
