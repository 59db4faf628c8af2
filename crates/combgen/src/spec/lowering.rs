//! Turns conditions into the library's constraints.

use alloc::format;
use alloc::sync::Arc;
use alloc::vec::Vec;

use super::{Clause, Condition, Description, ItemMap, Kind, Refusal};
use crate::constraint::{self, ReadyMade};

/// What the conditions around a condition say about how it reads an object.
#[derive(Clone, Copy)]
struct Context<'a> {
    description: &'a Description,
    items: &'a ItemMap,
    keys: Option<&'a Arc<[usize]>>,
}

/// The one constraint, on the symbols of `description`, that means `clause`.
pub(super) fn lower(clause: &Clause, description: &Description) -> Result<ReadyMade, Refusal> {
    let context = Context {
        description,
        items: &clause.items,
        keys: None,
    };
    context.all(&clause.conditions)
}

impl Context<'_> {
    fn all(self, conditions: &[Condition]) -> Result<ReadyMade, Refusal> {
        let lowered = conditions.iter().map(|condition| self.one(condition));
        Ok(ReadyMade::all_of(lowered.collect::<Result<Vec<_>, _>>()?))
    }

    fn each(self, clauses: &[Clause]) -> Result<Vec<ReadyMade>, Refusal> {
        let lowered = clauses.iter().map(|clause| lower(clause, self.description));
        lowered.collect()
    }

    fn one(self, condition: &Condition) -> Result<ReadyMade, Refusal> {
        let description = self.description;
        description.check_condition(condition)?;
        let on_items = match condition {
            Condition::ByKey { keys, conditions } => {
                let keys = Some(keys);
                return Context { keys, ..self }.all(conditions);
            }
            Condition::Cyclic(conditions) => return Ok(self.all(conditions)?.cyclic()),
            Condition::All(clauses) => return Ok(ReadyMade::all_of(self.each(clauses)?)),
            Condition::Any(clauses) => return Ok(ReadyMade::any_of(self.each(clauses)?)),
            Condition::Not(clause) => return Ok(lower(clause, description)?.negated()),
            Condition::Sum(sum) => sum.constraint(description.max_len())?,
            Condition::BlockSum(sum) => sum.block_constraint(description.max_len())?,
            Condition::Custom(constraint) => constraint.clone(),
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
            Condition::MinGap { gap, among } => match among {
                Some(items) => constraint::min_gap_among(items.clone(), *gap),
                None => constraint::min_gap(*gap),
            },
            Condition::NotAdjacent(pairs) => constraint::not_adjacent(pairs.clone()),
            Condition::NotFollowedBy(pairs) => constraint::not_followed_by(pairs.clone()),
            Condition::Together(group) => constraint::together(group.clone()),
            Condition::Apart(group) => constraint::apart(group.clone()),
            Condition::BlockOccurs { items, times } => {
                constraint::block_occurs(items.clone(), times.clone())
            }
        };
        self.on_symbols(condition, on_items)
    }

    /// `lowered` means `condition` and reads keys or items. The result reads the family's symbols.
    fn on_symbols(self, condition: &Condition, lowered: ReadyMade) -> Result<ReadyMade, Refusal> {
        let ignores_keys = matches!(
            condition,
            Condition::Sum(_) | Condition::BlockSum(_) | Condition::Custom(_)
        );
        let reads_block_numbers = self.description.definition().kind == Kind::SetPartition
            && !condition.is_about_groups();
        match (self.keys.filter(|_| !ignores_keys), reads_block_numbers) {
            (None, true) => Ok(lowered),
            (None, false) => Ok(self.items.on_symbols(lowered)),
            (Some(keys), false) => Ok(self.items.on_symbols(lowered.by_key_at(keys.clone(), None))),
            (Some(_), true) => {
                let [option, together, apart, block_occurs] =
                    [condition.name(), "together", "apart", "block_occurs"]
                        .map(|name| self.description.front_end().option(name));
                Err(Refusal::Meaningless(format!(
                    "{option} reads the numbers of a set partition's blocks, which have no key; \
                     use {together}, {apart} or {block_occurs}"
                )))
            }
        }
    }
}
