use super::{Listing, Violation, equal, listed, same};
use crate::constraint::{self, Constraint};
use crate::{Count, Family};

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
/// refuses, and the count is its length. That holds for a search and for a graph.
///
/// Constraints take short cuts through a family that no listing takes, and rely on what the family
/// says of its structure. Only this law checks those.
pub fn constraints<F: Family>(family: &F) -> Result<(), Violation> {
    let all = listed(family);
    let total = |object: &[usize]| object.iter().map(|&symbol| symbol as u128).sum::<u128>();
    let middle = all
        .get(all.len() / 2)
        .map_or(0, |object| total(object))
        .min(u32::MAX.into());
    for (states, reads_position, least) in [(1, false, 0), (3, false, middle), (5, true, 0)] {
        let scatter = Scatter {
            states,
            reads_position,
        };
        let mut kept: Listing = all.clone();
        kept.retain(|object| {
            let mut symbols = object.iter().enumerate();
            let end = symbols.try_fold(0, |state, (at, &symbol)| scatter.step(&state, at, symbol));
            end.is_some_and(|state| scatter.accepts(&state)) && total(object) >= least
        });
        let query = family.subject_to(scatter.and(constraint::sum(least as usize..)))?;
        let under = format_args!("under {scatter:?} and a sum of at least {least}");
        same(format_args!("the search {under}"), &listed(&query), &kept)?;
        equal(
            format_args!("the count {under}"),
            query.count()?,
            kept.len().into(),
        )?;
        if let Ok(compiled) = query.compile() {
            same(format_args!("the graph {under}"), &listed(&compiled), &kept)?;
        }
    }
    Ok(())
}
