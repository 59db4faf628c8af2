//! Puts the items of a selection in an order in which the conditions have few states.
//!
//! A selection is read from its first item to its last. A condition on some of the items, such as "two or
//! three defenders", is part of the state from the first of those items until the last. If the roles are
//! mixed, every state holds a count for each role. If the players of one role stand together, it holds a
//! count for the current role alone.
//!
//! ```text
//! as given:   D G F D F G D F      three counts are open nearly all the way
//! regrouped:  G G D D D F F F      one count is open at a time
//! ```
//!
//! Within a group the heaviest items come first, since they soon rule out most totals of a sum. The family
//! stays the same under a new order, so the count does too, and an object is translated back item by item.
//! Only the order of the objects changes, and so this serves the verbs that do not see it.

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::{vec, vec::Vec};
use core::cmp::Reverse;
use core::convert::Infallible;

use num_bigint::BigUint;

use super::Method;
use super::plan::Request;
use super::problem::{Goal, Order, Planner, Problem, Subject, cached};
use super::sums::is_wide;
use super::table::{Content, Table};
use crate::Error;
use crate::budget::Exceeded;
use crate::engine::packed::width_of;
use crate::engine::{
    Formula, Leaf, Members, Ranking, Reading, Role, SharedRanking, Stock, Test, Total,
};

/// The most pairs of a condition and an item, or of two conditions, that are looked at.
const MOST_LOOKS: usize = 1 << 22;

/// A problem whose items have new numbers.
pub(super) struct Regrouped {
    pub(super) problem: Problem,
    /// By its new number, each item.
    pub(super) items: Arc<[usize]>,
    /// Whether the conditions have fewer states. If not, the items are only sorted by their weights.
    pub(super) has_groups: bool,
}

/// The items that one condition reads, if those are not nearly all.
struct Group {
    members: Vec<usize>,
    /// Roughly the bits of the condition's state.
    bits: u32,
}

impl<'a> Planner<'a> {
    /// The same problem with its items in a better order, if there is one.
    pub(super) fn regrouped(self) -> Option<&'a Regrouped> {
        let Ok(regrouped) = cached(&self.problem.regrouped, || {
            Ok::<_, Infallible>(Regrouped::of(self.problem).map(Box::new))
        });
        regrouped.as_deref()
    }
}

impl Regrouped {
    fn of(problem: &Problem) -> Option<Self> {
        let (structure, leaves) = (&problem.structure, problem.formula.leaves());
        let is_symmetric = structure.role == Role::Selection
            && structure.members == Members::All
            && !matches!(structure.stock, Stock::Copies(_));
        let len = problem
            .shape
            .items
            .filter(|&len| len > 1 && is_symmetric && problem.only != Some(Method::Walk))?;
        (1..=MOST_LOOKS)
            .contains(&leaves.len().saturating_mul(len.max(leaves.len())))
            .then_some(())?;
        let (mut groups, mut wide): (Vec<Group>, Vec<Vec<u128>>) = (Vec::new(), Vec::new());
        for leaf in leaves {
            let Test::Total(total) = &leaf.test else {
                return None;
            };
            (!leaf.reading.reads_position()).then_some(())?;
            let sizes =
                (0..len).map(|item| total.weights.of(leaf.reading.value(0, item)).unsigned_abs());
            let members: Vec<usize> = (0..len)
                .zip(sizes.clone())
                .filter(|&(_, size)| size > 0)
                .map(|(item, _)| item)
                .collect();
            if 4 * members.len() <= 3 * len {
                groups.push(Group {
                    members,
                    bits: bits_of(total, sizes.sum()),
                });
            } else if problem.only.is_some() || is_wide(leaf, total, problem.shape) {
                wide.push(sizes.collect());
            }
        }
        let given: Vec<usize> = (0..len).collect();
        let mut items = given.clone();
        if let [sizes] = &wide[..] {
            items.sort_by_key(|&item| Reverse(sizes[item]));
        }
        let items = grouped(&items, &groups);
        let (before, after) = (states(&given, &groups), states(&items, &groups));
        let has_groups = after < before;
        (items != given && (has_groups || after == before && wide.len() == 1)).then_some(())?;
        let items: Arc<[usize]> = items.into();
        let mut problem = problem.with_formula(renumbered(&problem.formula, &items));
        // It is the original problem that sorts.
        problem.only = problem.only.filter(|&method| method != Method::Sorting);
        problem.regrouped.call_once(|| None);
        Some(Self {
            problem,
            items,
            has_groups,
        })
    }

    /// The object that an object of this problem stands for.
    pub(super) fn original(&self, mut object: Vec<usize>) -> Vec<usize> {
        translate(&mut object, &self.items);
        object
    }

    /// A table of the original problem that counts or ranks, in an order of its own.
    pub(super) fn table(
        &self,
        subject: &dyn Subject,
        request: Request<'_>,
        is_the_problems: bool,
    ) -> Result<Table, Exceeded> {
        let (planner, Request { goal, budget, .. }) =
            (Planner::new(&self.problem, subject), request);
        let table = match is_the_problems {
            true => planner.table(Order::Any, goal, budget.steps())?,
            false => {
                let formula = &renumbered(request.formula, &self.items);
                Arc::new(planner.make_table(
                    Request {
                        formula,
                        order: Order::Any,
                        ..request
                    },
                    false,
                )?)
            }
        };
        let content = match table.ranking(budget) {
            Ok(ranking) => Content::Ranking(Arc::new(Translated::new(ranking, &self.items))),
            Err(_) if goal == Goal::Count => Content::Count(table.count(budget)?),
            Err(exceeded) => return Err(exceeded),
        };
        Ok(Table { content, ..*table })
    }
}

/// Roughly the bits that a total takes while it is open, where its weights add up to `all`.
fn bits_of(total: &Total, all: u128) -> u32 {
    let bounds = [total.least, total.most]
        .map(i128::unsigned_abs)
        .into_iter()
        .filter(|&bound| bound < all);
    width_of(bounds.max().unwrap_or(all).clamp(1, u32::MAX.into()) as usize)
}

/// The items, so that those of a group stand together as far as they can, and otherwise in their order.
/// The next group is always the one with the fewest items left, among those that have begun if any has.
fn grouped(items: &[usize], groups: &[Group]) -> Vec<usize> {
    let (mut groups_of, places): (Vec<Vec<usize>>, Vec<usize>) =
        (vec![Vec::new(); items.len()], inverse(items));
    for (index, group) in groups.iter().enumerate() {
        group
            .members
            .iter()
            .for_each(|&item| groups_of[item].push(index));
    }
    let mut left: Vec<usize> = groups.iter().map(|group| group.members.len()).collect();
    let (mut order, mut is_placed) = (Vec::<usize>::new(), vec![false; items.len()]);
    while let Some(next) = (0..groups.len())
        .filter(|&index| left[index] > 0)
        .min_by_key(|&index| (left[index] == groups[index].members.len(), left[index]))
    {
        let start = order.len();
        order.extend(
            groups[next]
                .members
                .iter()
                .filter(|&&item| !is_placed[item]),
        );
        order[start..].sort_unstable_by_key(|&item| (&groups_of[item], places[item]));
        for &item in &order[start..] {
            is_placed[item] = true;
            groups_of[item].iter().for_each(|&index| left[index] -= 1);
        }
    }
    order.extend(items.iter().filter(|&&item| !is_placed[item]));
    order
}

/// Roughly how many states the groups have in all, if the items come in this order.
fn states(items: &[usize], groups: &[Group]) -> u128 {
    let (places, mut changes) = (inverse(items), vec![0i64; items.len()]);
    for group in groups {
        let own = group.members.iter().map(|&item| places[item]);
        changes[own.clone().min().unwrap_or(0)] += i64::from(group.bits);
        changes[own.max().unwrap_or(0)] -= i64::from(group.bits);
    }
    let open = changes.into_iter().scan(0, |bits: &mut i64, change| {
        *bits += change;
        Some(1 << (*bits).min(100))
    });
    open.sum()
}

/// By item, its place among `items`.
fn inverse(items: &[usize]) -> Vec<usize> {
    let mut places: Vec<usize> = vec![0; items.len()];
    items
        .iter()
        .enumerate()
        .for_each(|(place, &item)| places[item] = place);
    places
}

/// The formula that reads each new number as its item.
fn renumbered(formula: &Formula, items: &Arc<[usize]>) -> Formula {
    let as_items = Reading::new(items.clone(), None);
    let Ok(formula) = formula.try_map(&mut |leaf: &Leaf| {
        Ok::<_, Infallible>(Formula::Leaf(Leaf {
            reading: leaf.reading.after(&as_items),
            ..leaf.clone()
        }))
    });
    formula
}

fn translate(selection: &mut [usize], names: &[usize]) {
    selection.iter_mut().for_each(|item| *item = names[*item]);
    selection.sort_unstable();
}

/// A ranking of selections whose items have new numbers, as one of the original selections.
struct Translated {
    ranking: SharedRanking,
    items: Arc<[usize]>,
    numbers: Vec<usize>,
}

impl Translated {
    fn new(ranking: SharedRanking, items: &Arc<[usize]>) -> Self {
        Self {
            ranking,
            items: items.clone(),
            numbers: inverse(items),
        }
    }
}

impl Ranking for Translated {
    fn count(&self) -> &BigUint {
        self.ranking.count()
    }

    fn rank(&self, object: &[usize]) -> Result<BigUint, Error> {
        let mut object = object.to_vec();
        translate(&mut object, &self.numbers);
        self.ranking.rank(&object)
    }

    fn unrank(&self, rank: BigUint) -> Result<Vec<usize>, Error> {
        let mut object = self.ranking.unrank(rank)?;
        translate(&mut object, &self.items);
        Ok(object)
    }
}
