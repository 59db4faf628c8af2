//! The best objects by a score, and the distribution of a score.
//!
//! | method | file | serves |
//! | --- | --- | --- |
//! | a fold over the graph, or over its rows | `fold` | a score that the states are enough to compute |
//! | branch and bound | `branch` | any score, where the graph does not fit or does not tell it |
//! | a scan of all objects, on all cores | `scan` | the rest |
//!
//! Only a scan's cost is known beforehand. So the three take turns, with eight times the work in each
//! round, until one of them answers.

mod branch;
mod fold;
mod scan;
mod verbs;

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::vec::Vec;

use num_bigint::BigUint;

use super::Method;
use super::problem::{Goal, Order, Planner};
use super::regroup::Regrouped;
use crate::budget::Budget;
use crate::engine::Ordering;
use crate::score::Scorer;
use crate::{Error, Remedy, limits};
use scan::{Best, Feed, Tally};
pub use verbs::ByScore;

/// The steps of the first round.
const FIRST_EFFORT: u64 = 1 << 15;

/// A scan may take so many times the budget's work, which by default is about a minute.
const LONGEST_SCAN: u64 = 30;

/// Objects with their totals, the best first.
type Ranked = Vec<(Vec<usize>, i128)>;

/// A question about the scores of a problem's objects.
#[derive(Clone, Copy)]
struct Scoring<'a> {
    planner: Planner<'a>,
    scorer: &'a Scorer<i128>,
    feed: &'a dyn Feed,
    threads: Option<usize>,
}

impl Scoring<'_> {
    /// The budget of each round.
    fn rounds(self) -> impl Iterator<Item = Budget> {
        let budget = self.planner.problem.budget;
        let efforts = core::iter::successors(Some(FIRST_EFFORT), |effort| Some(8 * effort));
        let early = efforts.take_while(move |effort| 4 * effort <= budget.steps());
        early
            .map(move |effort| budget.within(effort))
            .chain([budget])
    }

    /// The number of objects, if so many steps are enough to find it.
    fn count(self, steps: u64) -> Option<BigUint> {
        let (planner, problem) = (self.planner, self.planner.problem);
        match problem.count.get() {
            Some(count) => Some(count.0.clone()),
            None if problem.has_no_conditions() => {
                planner.counted().ok().map(|count| count.0.clone())
            }
            None => planner
                .table(Order::Any, Goal::Count, steps)
                .ok()?
                .count(problem.budget)
                .ok(),
        }
    }

    /// The number of objects, if a scan of them takes at most so many steps.
    fn scannable(self, count: Option<&BigUint>, steps: u64) -> Option<u64> {
        let len = self.planner.problem.shape.lengths.max as u64;
        // In quarters of a step. Most objects differ from the one before in their last few symbols.
        let each = 2
            + len / 8
            + if self.scorer.pair.is_empty() {
                0
            } else {
                len / 3
            };
        u64::try_from(count?)
            .ok()
            .filter(|count| count.saturating_mul(each) / 4 <= steps)
    }

    /// The size of a last scan, or the refusal of the whole question.
    fn last_scan(self, what: &'static str) -> Result<u64, Error> {
        let steps = LONGEST_SCAN * self.planner.problem.budget.steps();
        let count = self.planner.counted().ok().map(|count| &count.0);
        self.scannable(count, steps).ok_or_else(|| {
            let objects = count.map_or_else(|| "too many to count".into(), |count| format!("{count}"));
            let objects = if objects.len() > 30 { format!("about 10^{}", objects.len() - 1) } else { objects };
            let is_near = self.scannable(count, 64 * steps).is_some();
            Error::OutOfReach {
                what,
                reason: format!("no table of this score fits in the budget, and to score each object would pass the limit of {steps} steps on work, since they are {objects}"),
                remedies: [Remedy::Budget].into_iter().filter(|_| is_near).collect(),
            }
        })
    }

    /// The `count` best objects, with ties in the family's order.
    fn top(self, count: usize) -> Result<(Ranked, Method), Error> {
        let problem = self.planner.problem;
        if count == 0 {
            return Ok((Vec::new(), Method::Graph));
        }
        let check_room = |objects: u64| {
            let bytes = objects
                .min(count as u64)
                .saturating_mul(64 + 8 * problem.shape.lengths.min as u64);
            match bytes <= problem.budget.bytes() {
                true => Ok(()),
                false => Err(Error::OverBudget {
                    what: "holding so many of the best objects",
                    needed: bytes.div_ceil(1 << 20),
                    limit: problem.budget.bytes() >> 20,
                    unit: "MiB",
                }),
            }
        };
        if check_room(u64::MAX).is_err() {
            check_room(
                self.planner
                    .counted()
                    .ok()
                    .and_then(|all| (&all.0).try_into().ok())
                    .unwrap_or(u64::MAX),
            )?;
        }
        let by_scan = |objects: u64| {
            Ok((
                self.scan(objects, &Best::new(count)).into_ranked(),
                Method::Walk,
            ))
        };
        for budget in self.rounds() {
            let as_given =
                || self.in_own_order(count, |count, order| self.top_by_fold(count, order, budget));
            let regrouped = || {
                self.regrouped(|inner, regrouped| {
                    self.with_ties_sorted(count, |count| {
                        let (found, method) = inner.top_by_fold(count, Order::Any, budget)?;
                        Some((
                            found
                                .into_iter()
                                .map(|(object, total)| (regrouped.original(object), total))
                                .collect(),
                            method,
                        ))
                    })
                })
            };
            // Ties take more work in a new order, so that comes first only where it saves states.
            let found = match self
                .planner
                .regrouped()
                .is_some_and(|regrouped| regrouped.has_groups)
            {
                true => regrouped().or_else(as_given),
                false => {
                    as_given().or_else(|| (budget == problem.budget).then(regrouped).flatten())
                }
            };
            if let Some(found) = found {
                return Ok(found);
            }
            let objects = self.count(budget.steps() / 4);
            if let Some(objects) = self
                .scannable(objects.as_ref(), 8 * budget.steps())
                .filter(|_| problem.allows(Method::Walk))
            {
                return by_scan(objects);
            }
            let by_branching = |count: usize, order: Order| {
                Some((
                    self.top_by_branching(count, order, budget.within(budget.steps() / 4))?,
                    Method::Bound,
                ))
            };
            if let Some(found) = problem
                .allows(Method::Bound)
                .then(|| self.in_own_order(count, by_branching))
                .flatten()
            {
                return Ok(found);
            }
        }
        by_scan(self.last_scan("the search for the best")?)
    }

    /// Asks the same question of the problem with its items in a better order, if the score allows that.
    fn regrouped<T>(self, ask: impl FnOnce(Scoring<'_>, &Regrouped) -> Option<T>) -> Option<T> {
        let regrouped = self.planner.regrouped()?;
        let (planner, scorer) = (
            Planner::new(&regrouped.problem, self.planner.subject),
            &self.scorer.renumbered(&regrouped.items)?,
        );
        ask(
            Scoring {
                planner,
                scorer,
                ..self
            },
            regrouped,
        )
    }

    /// The best objects by a method that breaks ties in the order in which it explores.
    fn in_own_order(
        self,
        count: usize,
        top: impl Fn(usize, Order) -> Option<(Ranked, Method)>,
    ) -> Option<(Ranked, Method)> {
        let (planner, problem) = (self.planner, self.planner.problem);
        if problem.structure.order != Ordering::Backward && planner.subject.explorer().is_some() {
            return top(count, Order::Own);
        }
        planner.has_cheaper_order().then_some(())?;
        self.with_ties_sorted(count, |count| top(count, Order::Any))
    }

    /// The best objects by a method that breaks ties in another order than the family's. It is asked for
    /// more and more objects, until it has given all that tie with the last one wanted. Those are then
    /// sorted by their ranks.
    fn with_ties_sorted(
        self,
        count: usize,
        top: impl Fn(usize) -> Option<(Ranked, Method)>,
    ) -> Option<(Ranked, Method)> {
        /// The most ties that are sorted.
        const MOST_TIES: usize = 1 << 16;
        let (planner, mut more) = (self.planner, 16);
        loop {
            let (found, method) = top(count.saturating_add(more))?;
            if found.len() < count.saturating_add(more)
                || found[found.len() - 1].1 < found[count - 1].1
            {
                let ranking = planner.whole_ranking()?;
                let with_rank = |(object, total): (Vec<usize>, i128)| {
                    Some((-total, ranking.rank(&object).ok()?, object))
                };
                let mut sorted: Vec<(i128, BigUint, Vec<usize>)> =
                    found.into_iter().map(with_rank).collect::<Option<_>>()?;
                sorted.sort_unstable();
                return Some((
                    sorted
                        .into_iter()
                        .take(count)
                        .map(|(negated, _, object)| (object, -negated))
                        .collect(),
                    method,
                ));
            }
            more = Some(16 * more).filter(|&more| more <= MOST_TIES)?;
        }
    }

    /// Each total, with its number of objects.
    fn distribution(self) -> Result<(BTreeMap<i128, BigUint>, Method), Error> {
        let problem = self.planner.problem;
        let by_scan = |objects: u64| {
            let most = (problem.budget.bytes() / 256) as usize;
            let totals = self.scan(objects, &Tally::new(most)).into_totals();
            limits::check_reached("different totals", totals.len(), most)
                .map(|()| (totals, Method::Walk))
        };
        for budget in self.rounds() {
            let regrouped = self.regrouped(|inner, _| Some(inner.distribution_by_fold(budget)));
            if let Some(found) = regrouped.unwrap_or_else(|| self.distribution_by_fold(budget)) {
                return Ok(found);
            }
            let objects = self.count(budget.steps() / 4);
            if let Some(objects) = self
                .scannable(objects.as_ref(), 4 * budget.steps())
                .filter(|_| problem.allows(Method::Walk))
            {
                return by_scan(objects);
            }
        }
        by_scan(self.last_scan("the distribution")?)
    }
}
