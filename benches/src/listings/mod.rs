//! The listings of the first release's families, for either consumer.

mod parts;
mod permutations;
mod rules;
mod set_partitions;
mod words;

use combgen_core::Error;

use crate::Contest;
use crate::consumer::Consumer;
pub use parts::textbook_partitions;
pub use set_partitions::bare_set_partitions;

/// All of them, each named after its work and its consumer.
pub fn contests<C: Consumer>() -> Result<Vec<Contest>, Error> {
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
