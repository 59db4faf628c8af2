use combgen_core::Error;

use crate::consumer::{Consumer, Opaque, Reading};
use crate::{avoiders, parts, permutations, rules, set_partitions, transforms, words};

/// One way to do the work of a [`Contest`].
pub struct Entrant {
    /// What it is.
    pub name: String,
    /// How many times as fast as the fastest peer it is meant to be.
    pub target: Option<f64>,
    /// Makes the input, before the clock starts.
    pub prepare: Box<dyn Fn()>,
    /// Does the work, and returns the number of objects that it saw.
    pub run: Box<dyn Fn() -> u64>,
}

impl Entrant {
    /// An entrant with no target.
    pub fn new(name: impl Into<String>, run: impl Fn() -> u64 + 'static) -> Self {
        Self {
            name: name.into(),
            target: None,
            prepare: Box::new(|| {}),
            run: Box::new(run),
        }
    }

    /// The same entrant with its input made by `prepare`.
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
}

impl std::fmt::Debug for Entrant {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.name)
    }
}

/// One piece of work, done by the peers and by combgen with the same consumer.
#[derive(Debug)]
pub struct Contest {
    /// The work and the consumer.
    pub name: String,
    /// The number of objects that every entrant must see, from the OEIS.
    pub objects: u64,
    /// The peers; ratios are to the fastest.
    pub peers: Vec<Entrant>,
    /// combgen's loops.
    pub ours: Vec<Entrant>,
}

fn with<C: Consumer>() -> Result<Vec<Contest>, Error> {
    let mut contests = set_partitions::contests::<C>()?;
    contests.extend(permutations::contests::<C>()?);
    contests.extend(words::contests::<C>()?);
    contests.extend(parts::contests::<C>()?);
    contests.push(rules::contest::<C>());
    for contest in &mut contests {
        contest.name = format!("{}, {}", contest.name, C::NAME);
    }
    Ok(contests)
}

/// All contests. The targets are set for the opaque consumer.
pub fn contests() -> Result<Vec<Contest>, Error> {
    let mut reading = with::<Reading>()?;
    reading
        .iter_mut()
        .flat_map(|contest| &mut contest.ours)
        .for_each(|entrant| entrant.target = None);
    Ok([
        with::<Opaque>()?,
        reading,
        avoiders::contests()?,
        transforms::contests(),
    ]
    .into_iter()
    .flatten()
    .collect())
}
