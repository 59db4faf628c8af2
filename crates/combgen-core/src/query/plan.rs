//! Chooses the method that makes a table.
//!
//! The choice depends on the conditions as a set, and never on the order in which they were stated. Where
//! the order of the objects does not matter, the items of a selection are [regrouped](super::regroup) first.
//!
//! 1. A count under forbidden positions needs no graph. Otherwise a small graph is built at once,
//!    since nothing else would be faster.
//! 2. If the conditions treat many symbols alike, the states are those of [`Classes`].
//! 3. If a sum has many values, it is kept out of the states. Once the graph of the other conditions
//!    is known, so is the cost of each kind of row, and the cheapest is tried first.
//! 4. Otherwise it is the graph of all states, unless a few random paths show that they are far too
//!    many.
//! 5. If that fails, or if several sums are wide, the conditions are met in turn.

use alloc::sync::Arc;
use alloc::vec::Vec;

use num_bigint::BigUint;

use super::Method;
use super::classes::Kinds;
use super::problem::{Goal, Order, Planner, View, cached};
use super::states::SMALL_GRAPH;
use super::sums::widest_sum;
use super::table::{Content, Sorted, Table};
use crate::budget::{Budget, Exceeded};
use crate::engine::{Formula, Graph, Ordering, SharedRanking, checkpoint};

/// What is asked of the planner.
#[derive(Clone, Copy)]
pub(super) struct Request<'a> {
    pub(super) formula: &'a Formula,
    pub(super) order: Order,
    pub(super) goal: Goal,
    pub(super) budget: Budget,
}

/// Of several failures, the one that got furthest.
pub(super) fn furthest(first: Exceeded, second: Exceeded) -> Exceeded {
    if second.steps >= first.steps {
        second
    } else {
        first
    }
}

impl<'a> Planner<'a> {
    /// The family's own order, unless another was allowed and is cheaper for this goal.
    fn effective(self, order: Order, goal: Goal) -> Order {
        let has_choice =
            || self.has_cheaper_order() || goal != Goal::Graph && self.regrouped().is_some();
        if order == Order::Any && has_choice() {
            Order::Any
        } else {
            Order::Own
        }
    }

    /// The table that is already there for this order and goal, if any.
    pub(super) fn known_table(self, order: Order, goal: Goal) -> Option<Arc<Table>> {
        let [own, any] = &self.problem.tables;
        let slots = own
            .iter()
            .rev()
            .chain(any.iter().rev().filter(|_| order == Order::Any));
        slots
            .filter_map(|slot| slot.get()?.as_ref().ok())
            .find(|table| table.goal() >= goal)
            .cloned()
    }

    /// How the whole budget has turned out too small for such a table, or for one that does less.
    pub(super) fn failure(self, order: Order, goal: Goal) -> Option<Exceeded> {
        let order = self.effective(order, goal);
        let slots = &self.problem.tables[order as usize][..=goal as usize];
        slots
            .iter()
            .find_map(|slot| slot.get()?.as_ref().err())
            .copied()
    }

    /// A table of the problem, made in up to so many steps unless it is already there.
    pub(super) fn table(
        self,
        order: Order,
        goal: Goal,
        steps: u64,
    ) -> Result<Arc<Table>, Exceeded> {
        let order = self.effective(order, goal);
        if let Some(table) = self.known_table(order, goal) {
            return Ok(table);
        }
        if let Some(failure) = self.failure(order, goal) {
            return Err(failure);
        }
        let slots = &self.problem.tables[order as usize];
        let budget = self.problem.budget.within(steps);
        let request = Request {
            formula: &self.problem.formula,
            order,
            goal,
            budget,
        };
        let outcome = cached(&slots[goal as usize], || {
            match self.make_table(request, true) {
                Err(exceeded) if budget != self.problem.budget => Err(exceeded),
                outcome => Ok(outcome.map(Arc::new)),
            }
        });
        outcome?.clone()
    }

    /// The graph of the objects, in the family's order.
    pub(super) fn graph(self) -> Result<Arc<Graph>, Exceeded> {
        self.table(Order::Own, Goal::Graph, u64::MAX)?
            .graph()
            .cloned()
            .ok_or_else(Exceeded::default)
    }

    /// Makes a table. Only if the request `is_the_problems`, and its outcome may depend on earlier
    /// verbs, does it use and keep the tables of the problem.
    pub(super) fn make_table(
        self,
        request: Request<'_>,
        is_the_problems: bool,
    ) -> Result<Table, Exceeded> {
        let Request {
            order,
            goal,
            budget,
            ..
        } = request;
        let Some(regrouped) = (goal != Goal::Graph).then(|| self.regrouped()).flatten() else {
            return self.table_as_given(request, is_the_problems);
        };
        let in_any_order = || regrouped.table(self.subject, request, is_the_problems);
        if order == Order::Own {
            return self
                .table_as_given(request, is_the_problems)
                .or_else(|exceeded| {
                    in_any_order()
                        .and_then(|table| self.by_sorting(&table, budget))
                        .map_err(|_| exceeded)
                });
        }
        // The new order is better by a rule of thumb alone, so the given one gets a last chance.
        in_any_order().or_else(|exceeded| {
            let last_chance = Request {
                budget: budget.within(budget.steps() / 4),
                ..request
            };
            (budget == self.problem.budget)
                .then(|| self.table_as_given(last_chance, false).ok())
                .flatten()
                .ok_or(exceeded)
        })
    }

    /// The same, with the items in the order in which they were given.
    fn table_as_given(
        self,
        request: Request<'_>,
        is_the_problems: bool,
    ) -> Result<Table, Exceeded> {
        let view = self
            .view(request.formula, request.order)
            .filter(|view| Graph::check_shape(view.shape).is_ok());
        let in_any_order = |goal: Goal| match is_the_problems {
            true => self.table(Order::Any, goal, request.budget.steps()),
            false => self
                .make_table(
                    Request {
                        order: Order::Any,
                        goal,
                        ..request
                    },
                    false,
                )
                .map(Arc::new),
        };
        let view = view
            .filter(|_| self.problem.only != Some(Method::Sorting) || request.order == Order::Any);
        let mut view = view.map(|view| {
            if view.formula.reads_prefixes() {
                self.narrowed(view, request)
            } else {
                view
            }
        });
        match &mut view {
            Some(view) if view.is_backward() && request.goal == Goal::Graph => {
                Err(Exceeded::default())
            }
            Some(view) if view.is_backward() => self
                .along(view, request, None)?
                .turned_round(request.budget),
            Some(view)
                if view.structure.order == Ordering::ByLength && self.has_cheaper_order() =>
            {
                let by_way_of_lex = || {
                    let lex = in_any_order(Goal::Graph)?;
                    let graph = lex.graph().ok_or_else(Exceeded::default)?.clone();
                    Ok(Table::of_graph(
                        lex.method,
                        graph.by_length(request.budget)?,
                    ))
                };
                match self
                    .known_table(Order::Any, Goal::Graph)
                    .filter(|_| is_the_problems)
                {
                    Some(_) => by_way_of_lex()
                        .or_else(|exceeded| self.along(view, request, Some(&|| Err(exceeded)))),
                    None => self.along(view, request, Some(&by_way_of_lex)),
                }
            }
            Some(view) => self.along(view, request, None),
            None if request.goal == Goal::Ranks
                && request.order == Order::Own
                && self.has_cheaper_order() =>
            {
                self.by_sorting(&*in_any_order(Goal::Ranks)?, request.budget)
            }
            None => Err(Exceeded::default()),
        }
    }

    /// Makes a table along one explorer. `other_graph`, if given, is a better way to a large graph
    /// than to build it along that explorer.
    pub(super) fn along(
        self,
        view: &mut View<'_>,
        request: Request<'_>,
        other_graph: Option<&dyn Fn() -> Result<Table, Exceeded>>,
    ) -> Result<Table, Exceeded> {
        let Request { goal, budget, .. } = request;
        let problem = self.problem;
        if goal == Goal::Count
            && problem.allows(Method::Rooks)
            && let Some(table) =
                super::rooks::count(view, budget.within(problem.budget.steps() / 8))
        {
            return Ok(table);
        }
        let kinds = (goal != Goal::Graph && problem.allows(Method::Classes))
            .then(|| Kinds::of(view))
            .flatten();
        let kinds = kinds.filter(|kinds| problem.only.is_some() || kinds.are_few());
        let sum = widest_sum(view, &view.formula, problem.only.is_some()).filter(|_| {
            !matches!(
                problem.only,
                Some(Method::Graph | Method::Classes | Method::Bound)
            )
        });
        let mut failure = Exceeded::default();
        if problem.only.is_none() && (kinds.is_some() || sum.is_some() || other_graph.is_some()) {
            match self.whole_graph(view, Goal::Graph, budget.within(SMALL_GRAPH)) {
                Ok(table) => return Ok(table),
                Err(exceeded) => failure = exceeded,
            }
        }
        // Once classes have failed, which have far fewer states, the graph is only a last chance.
        let mut for_the_graph = budget;
        if let Some(kinds) = kinds {
            match kinds.table(view, budget.within(problem.budget.steps() / 2)) {
                Ok(table) => return Ok(table),
                Err(exceeded) => failure = furthest(failure, exceeded),
            }
            if problem.only.is_none() {
                if budget != problem.budget && sum.is_none() {
                    return Err(failure);
                }
                for_the_graph = budget.within(budget.steps() / 2);
            }
        }
        let may_go_in_turn = problem.only.is_none() && other_graph.is_none();
        let has_two_sums = sum
            .as_ref()
            .is_some_and(|sum| widest_sum(view, &sum.0, false).is_some());
        if let Some(table) = (may_go_in_turn && has_two_sums)
            .then(|| self.in_turn(view, request))
            .flatten()
        {
            return Ok(table);
        }
        let for_the_skeleton = budget.within(problem.budget.steps() / 2);
        let skeleton = sum.map(|(others, leaf, total)| {
            self.skeleton(view, &others, &leaf, &total, for_the_skeleton)
        });
        if matches!(skeleton, Some(Err(_))) && budget != problem.budget {
            for_the_graph = budget.within(budget.steps() / 4);
        }
        let mut graph = || {
            other_graph.map_or_else(
                || self.whole_graph(view, goal, for_the_graph),
                |other| other(),
            )
        };
        let outcome = match skeleton {
            Some(Ok(weighted)) => {
                self.by_rows(weighted, request, other_graph.is_some(), &mut graph)
            }
            _ => graph(),
        };
        outcome.or_else(|exceeded| {
            let is_last_chance = may_go_in_turn && !has_two_sums && budget == problem.budget;
            is_last_chance
                .then(|| self.in_turn(view, request))
                .flatten()
                .ok_or(furthest(failure, exceeded))
        })
    }

    fn whole_graph(
        self,
        view: &mut View<'_>,
        goal: Goal,
        budget: Budget,
    ) -> Result<Table, Exceeded> {
        if self.problem.only == Some(Method::Walk) {
            return Err(Exceeded::default());
        }
        let formula = view.formula.clone();
        self.all_states(view, &formula, goal, budget)
    }

    /// Ranks in the family's order, if so many steps are enough to find all objects with the items regrouped.
    pub(super) fn few_objects(self, steps: u64) -> Option<SharedRanking> {
        let budget = self.problem.budget.within(steps);
        self.regrouped()?;
        (self
            .table(Order::Any, Goal::Count, steps)
            .ok()?
            .count(budget)
            .ok()?
            <= (steps / 256).into())
        .then_some(())?;
        self.by_sorting(&*self.table(Order::Any, Goal::Ranks, steps).ok()?, budget)
            .ok()?
            .ranking(budget)
            .ok()
    }

    /// Ranks in an order that has no prefixes to explore, if the objects are few enough to store.
    fn by_sorting(self, in_any_order: &Table, budget: Budget) -> Result<Table, Exceeded> {
        let (objects, len) = (
            in_any_order.ranking(budget)?,
            self.problem.shape.lengths.max,
        );
        let whole = self.whole_ranking().ok_or_else(Exceeded::default)?;
        let count = u64::try_from(objects.count()).unwrap_or(u64::MAX);
        let bytes = count.saturating_mul(48 + whole.count().bits() / 8);
        budget.check(
            0,
            bytes,
            count.saturating_mul(objects.cost(len) + whole.cost(len) + 30),
        )?;
        let rank_in_the_whole = |rank: u64| {
            checkpoint();
            whole.rank(&objects.unrank(rank.into()).ok()?).ok()
        };
        let ranks: Option<Vec<BigUint>> = (0..count).map(rank_in_the_whole).collect();
        let sorted = Sorted::new(whole.clone(), ranks.ok_or_else(Exceeded::default)?);
        Ok(Table {
            method: Method::Sorting,
            states: count,
            bytes,
            content: Content::Ranking(Arc::new(sorted)),
        })
    }
}
