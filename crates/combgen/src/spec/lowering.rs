//! Turns conditions into the library's constraints, and applies those to a family.

use alloc::sync::Arc;
use alloc::vec::Vec;

use combgen_core::engine::Blueprint;

use super::items::{OnItems, on_symbols};
use super::{Clause, Condition, ItemMap, Refusal};
use crate::constraint::{self, ReadyMade};
use crate::{Boxed, Constrain, Constraint, Error, IntoBoxed};

/// Restating a condition on symbols takes time and memory for every symbol. A clause is restated
/// only if its conditions times its symbols are at most this many.
const MAX_RESTATED: usize = 1 << 22;

/// The constraint for `condition`, in a family whose objects have at most `max_len` symbols.
fn lower(condition: &Condition, max_len: usize) -> Result<ReadyMade, Refusal> {
    Ok(match condition {
        Condition::Sum(sum) => sum.constraint(max_len)?,
        Condition::MaxRun(longest) => constraint::max_run(*longest),
        Condition::Occurs { items, times } => constraint::occurs(items.clone(), times.clone()),
        Condition::At {
            position,
            items,
            is_wanted,
        } => match is_wanted {
            true => constraint::at(*position, items.clone()),
            false => constraint::not_at(*position, items.clone()),
        },
        Condition::Before(first, second) => constraint::before(*first, *second),
        Condition::Matching {
            pattern,
            names,
            is_wanted,
        } => match is_wanted {
            true => constraint::matching(pattern, names.iter())?,
            false => constraint::not_matching(pattern, names.iter())?,
        },
    })
}

/// The constraints for `clause`. As many as possible read the symbols directly.
fn lower_clause(clause: &Clause, max_len: usize) -> Result<Vec<OnItems>, Refusal> {
    let restated = |condition: &Condition| match &clause.items {
        ItemMap::BySymbol(item_of)
            if item_of.len().saturating_mul(clause.conditions.len()) <= MAX_RESTATED =>
        {
            on_symbols(condition, item_of)
        }
        _ => None,
    };
    let lower_one = |condition: &Condition| {
        let (constraint, items) = match restated(condition) {
            Some(restated) => (lower(&restated, max_len)?, ItemMap::Identity),
            None => (lower(condition, max_len)?, clause.items.clone()),
        };
        Ok(OnItems { constraint, items })
    };
    clause.conditions.iter().map(lower_one).collect()
}

/// The objects of `family` that meet every clause.
pub(super) fn narrow(family: &Boxed, clauses: &[Arc<Clause>]) -> Result<Boxed, Refusal> {
    let max_len = family.shape().lengths.max;
    let lowered = clauses.iter().map(|clause| lower_clause(clause, max_len));
    let lowered: Vec<Vec<OnItems>> = lowered.collect::<Result<_, _>>()?;
    Ok(match apply_all(family, lowered.concat()) {
        // A clause that leaves few objects, such as an exact sum, can make room for the next one
        // even though their states do not fit together.
        Err(Error::TooManyStates { .. }) if lowered.len() > 1 => {
            let next = |kept: Boxed, constraints: Vec<OnItems>| apply_all(&kept, constraints);
            lowered.into_iter().try_fold(family.clone(), next)?
        }
        kept => kept?,
    })
}

/// Applies `all` at once, as the simplest type of constraint that can hold them.
fn apply_all(family: &Boxed, all: Vec<OnItems>) -> Result<Boxed, Error> {
    let reads_symbols = |one: &OnItems| matches!(one.items, ItemMap::Identity);
    if !all.iter().all(reads_symbols) {
        return apply(family, all);
    }
    let all: Vec<ReadyMade> = all.into_iter().map(|one| one.constraint).collect();
    match &all[..] {
        // The state of a list is a vector, while that of one constraint needs no allocation.
        [only] => apply(family, only.clone()),
        _ => apply(family, all),
    }
}

fn apply(family: &Boxed, constraint: impl Constraint) -> Result<Boxed, Error> {
    Ok(family.such_that(constraint)?.boxed())
}
