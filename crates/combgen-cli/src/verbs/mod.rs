//! The verbs that work on any family, one to a module, and what they share.

mod chunks;
mod count;
mod distribution;
mod list;
mod rank;
mod sample;
mod top;
mod unrank;

use combgen::{Batch, BigUint, Boxed, Error, Family, Object, rayon};

use crate::failure::{Failure, Outcome};
use crate::notation::{Format, Renderer};
use crate::output::{Destination, Output};
use crate::score::ScoreOptions;
use crate::subject::Subject;
use crate::values::Threads;
pub use count::CountObjects;
pub use distribution::Distribution;
pub use list::List;
pub use rank::RankObjects;
pub use sample::Sample;
pub use top::Top;
pub use unrank::Unrank;

/// Where ranks are dear, a rank below this is reached by listing, which needs no count.
const SHORT_WALK: u64 = 1 << 14;

/// Something to do with a family, whichever it is.
pub trait Verb: clap::Args {
    /// Whether it reads or writes objects, so that each letter must be one that can be seen.
    const SHOWS_OBJECTS: bool = true;

    /// The options of its score, if it takes one.
    fn score(&self) -> Option<&ScoreOptions> {
        None
    }

    fn run(self, subject: &Subject) -> Outcome;
}

/// The options of the verbs that print objects.
#[derive(Debug, clap::Args)]
struct Printing {
    /// The format of the output
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    destination: Destination,
}

impl Printing {
    fn write_with(&self, work: impl FnOnce(&mut Output<'_>) -> Outcome) -> Outcome {
        self.destination.write_with(|out| {
            if self.format == Format::Npy {
                out.refuse_terminal("npy")?;
            }
            work(out)
        })
    }
}

/// The bytes that stand for one object.
fn rendered(object: &[usize], renderer: &Renderer<'_>) -> Outcome<Vec<u8>> {
    let (mut batch, mut bytes) = (Batch::with_capacity(1), Vec::new());
    batch.push(object);
    renderer.render(&batch, &mut bytes)?;
    Ok(bytes)
}

/// Starts the threads on which the library counts, unless they are running.
fn start_threads(threads: Threads) -> Outcome {
    if rayon::current_thread_index().is_none() {
        // This thread is one of them, so a single one starts no other.
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.get());
        let started = pool.use_current_thread().build_global();
        started.map_err(Failure::no_thread)?;
    }
    Ok(())
}

/// `rank`, if it is better reached by listing the subject than by building a table.
fn near_the_start(subject: &Subject, rank: &BigUint) -> Option<u64> {
    let is_near = |&rank: &u64| rank < SHORT_WALK && subject.description.has_dear_ranks();
    u64::try_from(rank).ok().filter(is_near)
}

/// The object of this rank, found by listing those before it.
fn walk_to(family: &Boxed, rank: u64) -> Outcome<Object> {
    let mut cursor = family.cursor();
    let count = cursor.walk_past(rank).into();
    let object = cursor.next().map(Object::from);
    let rank = rank.into();
    Ok(object.ok_or(Error::RankOutOfRange { rank, count })?)
}
