//! The verbs that need every object: the count, and ranks.

use core::ops::ControlFlow;

use num_bigint::BigUint;

use super::plan::Request;
use super::problem::{Goal, Order, Planner, cached};
use super::search::{Halt, Search};
use super::{Constrained, Method, Verb, probe};
use crate::Error;
use crate::budget::Exceeded;
use crate::engine::{Magnitude, SharedRanking, checkpoint};

/// A count may walk if that is estimated to take up to so many times the budget's work, which by
/// default is about a minute.
const LONGEST_WALK: u64 = 25;

impl<'a> Planner<'a> {
    /// The number of objects, and how it was found.
    pub(super) fn counted(self) -> Result<&'a (BigUint, Method), Error> {
        if self.problem.has_no_conditions() {
            return cached(&self.problem.count, || {
                Ok((self.subject.count()?, Method::Graph))
            });
        }
        let by_table = || {
            let table = self.table(Order::Any, Goal::Count, u64::MAX)?;
            Ok((table.count(self.problem.budget)?, table.method))
        };
        let count = || {
            by_table().or_else(|exceeded: Exceeded| {
                self.walk()
                    .map(|count| (count.into(), Method::Walk))
                    .ok_or(exceeded)
            })
        };
        cached(&self.problem.count, count).map_err(|exceeded| self.refusal(Verb::Count, exceeded))
    }

    /// The number of objects, found by going through them, unless that would take too long.
    fn walk(self) -> Option<u64> {
        let (formula, budget) = (&self.problem.formula, self.problem.budget);
        let (longest, mut parts, mut count) =
            (LONGEST_WALK * budget.steps(), self.subject.parts(), 0);
        let Some(mut view) = self.view(formula, Order::Any) else {
            let (monitor, len) = (
                self.problem.monitor(),
                self.problem.shape.lengths.max as u64,
            );
            // A family that is counted by walking has no quicker way to say how large it is.
            (self.subject.count().ok()? <= (longest / (2 + len / 4 + monitor.cost())).into())
                .then_some(())?;
            let _ = self.subject.visit(&mut |object| {
                checkpoint();
                count += u64::from(monitor.holds(object, &mut *parts));
                parts.forget_if_large();
                ControlFlow::Continue(())
            });
            return Some(count);
        };
        if formula.reads_prefixes() {
            view = self.narrowed(
                view,
                Request {
                    formula,
                    order: Order::Any,
                    goal: Goal::Graph,
                    budget,
                },
            );
        }
        self.reading(&mut view, |sources| {
            (probe::search_steps(sources, budget.steps() / 64) <= Magnitude::ONE * longest as f64)
                .then_some(())?;
            sources.parts.forget();
            let mut search = Search::new(sources);
            loop {
                // The estimate can be too low, if a few rare prefixes hold most of the tree.
                match search.advance(sources, 2 * longest) {
                    Halt::Found => count += 1,
                    Halt::Paused => return None,
                    Halt::Ended => return Some(count),
                }
            }
        })
    }

    /// The graph in the family's order, as a family of its own.
    pub(super) fn compile(self) -> Result<Constrained, Error> {
        let view = self.view(&self.problem.formula, Order::Own);
        if view.is_none_or(|view| view.is_backward()) {
            return Err(Error::Unsupported {
                what: "a graph, since its order keeps no prefixes together",
            });
        }
        let compiled = self
            .table(Order::Own, Goal::Graph, u64::MAX)
            .and_then(|table| {
                let graph = table.graph().ok_or_else(Exceeded::default)?.clone();
                Ok(self
                    .problem
                    .constrained(graph, Some(table.ranking(self.problem.budget)?)))
            });
        compiled.map_err(|exceeded| self.refusal(Verb::List, exceeded))
    }

    /// The ranking in the family's order. It is [`Error::Unsupported`] where only a walk can find
    /// an object by its rank, and such a walk would end.
    pub(super) fn ranking(self) -> Result<SharedRanking, Error> {
        if self.problem.has_no_conditions() {
            return self.subject.ranking();
        }
        let table = self.table(Order::Own, Goal::Ranks, u64::MAX);
        table
            .and_then(|table| table.ranking(self.problem.budget))
            .map_err(|exceeded| {
                let is_filtered = self.view(&self.problem.formula, Order::Own).is_none();
                match is_filtered
                    || self
                        .problem
                        .count
                        .get()
                        .is_some_and(|count| count.1 == Method::Walk)
                {
                    true => Error::Unsupported { what: "ranks" },
                    false => self.refusal(Verb::Rank, exceeded),
                }
            })
    }
}
