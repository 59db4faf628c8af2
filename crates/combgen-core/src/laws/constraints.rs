use super::{Listing, Violation, equal, listed, same};
use crate::constraint::{Constraint, constrained};
use crate::{Count, Error, Family};

/// A constraint that refuses a scattered part of all sequences. Its state is a small hash of the
/// prefix, so many prefixes share it, as they do with the constraints of users.
#[derive(Clone, Copy, Debug)]
struct Scatter {
    /// The number of states. With a single one, every sequence is accepted.
    states: usize,
    reads_position: bool,
}

impl Constraint for Scatter {
    type State = usize;

    fn start(&self) -> usize {
        0
    }

    fn step(&self, state: &usize, position: usize, symbol: usize) -> Option<usize> {
        let position = if self.reads_position { position } else { 0 };
        Some((2 * state + symbol % self.states + position) % self.states)
    }

    fn accepts(&self, state: &usize) -> bool {
        state.is_multiple_of(2)
    }

    fn reads_position(&self) -> bool {
        self.reads_position
    }
}

/// Under a constraint, the listing is the family's own less the objects that the constraint
/// refuses, and the count is its length. A family that takes no constraints passes.
///
/// Constraints take short cuts through a family that no listing takes, so only this law checks
/// those.
pub fn constraints<F: Family>(family: &F) -> Result<(), Violation> {
    let all = listed(family);
    for (states, reads_position) in [(1, false), (3, false), (5, true)] {
        let scatter = Scatter {
            states,
            reads_position,
        };
        let constrained = match constrained(family, scatter) {
            Err(Error::Unsupported { .. }) => return Ok(()),
            constrained => constrained?,
        };
        let mut kept: Listing = all.clone();
        kept.retain(|object| {
            let mut symbols = object.iter().enumerate();
            let end = symbols.try_fold(0, |state, (at, &symbol)| scatter.step(&state, at, symbol));
            end.is_some_and(|state| scatter.accepts(&state))
        });
        equal(
            format_args!("the count under {scatter:?}"),
            constrained.count()?,
            kept.len().into(),
        )?;
        same(
            format_args!("the listing under {scatter:?}"),
            &listed(&constrained),
            &kept,
        )?;
    }
    Ok(())
}
