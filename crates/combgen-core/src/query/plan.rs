//! Chooses the method that makes a table.
//!
//! The choice depends on the conditions as a set, and never on the order in which they were stated.
//!
//! 1. A small graph is built at once, since nothing else would be faster.
//! 2. If the conditions treat many symbols alike, the states are those of [`Classes`].
//! 3. If a sum has many values, it is kept out of the states. Once the graph of the other conditions
//!    is known, so is the cost of each kind of row, and the cheapest is tried first.
//! 4. Otherwise it is the graph of all states, unless a few random paths show that they are far too
//!    many.

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec::Vec;

use num_bigint::BigUint;
use num_integer::Integer;

use super::Method;
use super::classes::Kinds;
use super::problem::{Goal, Order, Planner, Problem, View, cached};
use super::table::{Content, Sorted, Table};
use crate::budget::{Budget, Exceeded};
use crate::engine::totals::{DenseRows, Halves, LinkWeights, Reachable, RowRanking, Weighted};
use crate::engine::{
    Blueprint, Formula, Graph, Layers, Leaf, Ordering, Ranking, Sources, Test, Total, checkpoint,
};

/// A graph that takes up to this many steps is built without looking for a better method.
const SMALL_GRAPH: u64 = 1 << 14;

/// A sum with up to this many values stays in the states.
const NARROW_SUM: i128 = 24;

/// Dense rows that take up to this many steps are made without trying whether the solutions are few.
const CHEAP_ROWS: u64 = 1 << 22;

/// The steps that a state of the graph of all states takes.
const STEPS_A_STATE: u64 = 14;

/// How many times the budget's work a method may take if its cost is known in advance. The budget
/// keeps a refusal short, and such a method does not end in one.
pub(super) const PATIENCE: u64 = 8;

/// What is asked of the planner.
#[derive(Clone, Copy)]
pub(super) struct Request<'a> {
    pub(super) formula: &'a Formula,
    pub(super) order: Order,
    pub(super) goal: Goal,
    pub(super) budget: Budget,
}

/// Of several failures, the one that got furthest.
fn furthest(first: Exceeded, second: Exceeded) -> Exceeded {
    if second.steps >= first.steps {
        second
    } else {
        first
    }
}

impl<'a> Planner<'a> {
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
        let order = if self.has_cheaper_order() {
            order
        } else {
            Order::Own
        };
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
        let order = if self.has_cheaper_order() {
            order
        } else {
            Order::Own
        };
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
        match view
            .filter(|_| self.problem.only != Some(Method::Sorting) || request.order == Order::Any)
        {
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
    fn along(
        self,
        mut view: View<'a>,
        request: Request<'_>,
        other_graph: Option<&dyn Fn() -> Result<Table, Exceeded>>,
    ) -> Result<Table, Exceeded> {
        let Request { goal, budget, .. } = request;
        let problem = self.problem;
        if view.formula.reads_prefixes() {
            view = self.narrowed(view, request);
        }
        let kinds = (goal != Goal::Graph && problem.allows(Method::Classes))
            .then(|| Kinds::of(&view))
            .flatten();
        let kinds = kinds.filter(|kinds| problem.only.is_some() || kinds.are_few());
        let sum = widest_sum(&view, problem.only.is_some()).filter(|_| {
            !matches!(
                problem.only,
                Some(Method::Graph | Method::Classes | Method::Bound)
            )
        });
        let mut failure = Exceeded::default();
        if problem.only.is_none() && (kinds.is_some() || sum.is_some() || other_graph.is_some()) {
            match self.whole_graph(&mut view, Goal::Graph, budget.within(SMALL_GRAPH)) {
                Ok(table) => return Ok(table),
                Err(exceeded) => failure = exceeded,
            }
        }
        if let Some(kinds) = kinds {
            match kinds.table(&view, budget.within(problem.budget.steps() / 2)) {
                Ok(table) => return Ok(table),
                Err(exceeded) => failure = furthest(failure, exceeded),
            }
        }
        let skeleton = sum.map(|(others, leaf, total)| {
            self.skeleton(
                &mut view,
                &others,
                &leaf,
                &total,
                budget.within(problem.budget.steps() / 2),
            )
        });
        let mut graph = || {
            other_graph.map_or_else(
                || self.whole_graph(&mut view, goal, budget),
                |other| other(),
            )
        };
        let outcome = match skeleton {
            Some(Ok(weighted)) => {
                self.by_rows(weighted, request, other_graph.is_some(), &mut graph)
            }
            _ => graph(),
        };
        outcome.map_err(|exceeded| furthest(failure, exceeded))
    }

    /// The view along the graph of the conditions that share states, with only the others left to
    /// check. Those then meet no prefix that the first would rule out later.
    pub(super) fn narrowed(self, view: View<'a>, request: Request<'_>) -> View<'a> {
        let (sharing, others) =
            Problem::split(request.formula, |conjunct| !conjunct.reads_prefixes());
        if sharing.conjuncts().is_empty()
            || view.explorer.key_width().is_none()
            || view.is_backward()
        {
            return view;
        }
        let budget = request.budget.within(self.problem.budget.steps() / 4);
        let table = self.make_table(
            Request {
                formula: &sharing,
                goal: Goal::Graph,
                budget,
                ..request
            },
            false,
        );
        match table.ok().and_then(|table| {
            self.problem
                .constrained(table.graph()?.clone(), None)
                .explorer()
        }) {
            Some(explorer) => View {
                explorer: Box::new(explorer),
                pool: None,
                formula: others,
                ..view
            },
            None => view,
        }
    }

    /// The graph of all states, or just the count where that is the goal and takes less.
    fn all_states(
        self,
        view: &mut View<'_>,
        formula: &Formula,
        goal: Goal,
        budget: Budget,
    ) -> Result<Table, Exceeded> {
        let (monitor, mut parts) = (view.monitor(formula), self.subject.parts());
        let mut sources = Sources {
            explorer: &mut *view.explorer,
            monitor: &monitor,
            parts: &mut *parts,
        };
        if budget.steps() > SMALL_GRAPH {
            super::probe::check_hope(&mut sources, budget)?;
        }
        let Some(pool) = view.pool.as_ref().filter(|_| !monitor.reads_prefixes()) else {
            return Ok(Table::of_graph(
                Method::Graph,
                Graph::build(sources, budget)?,
            ));
        };
        parts.forget();
        let layers = Layers::new(pool, &monitor, &mut *parts, budget);
        if goal != Goal::Count {
            return Ok(Table::of_graph(Method::Graph, layers.graph()?));
        }
        let (count, states, bytes) = layers.count()?;
        Ok(Table {
            method: Method::Graph,
            states: states as u64,
            bytes,
            content: Content::Count(count),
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

    /// The graph of the `others`, with the weights of one sum on its links.
    pub(super) fn skeleton(
        self,
        view: &mut View<'_>,
        others: &Formula,
        leaf: &Leaf,
        total: &Total,
        budget: Budget,
    ) -> Result<Weighted, Exceeded> {
        let table = self.all_states(view, others, Goal::Graph, budget)?;
        let graph = table.graph().ok_or_else(Exceeded::default)?;
        budget.check(
            table.states as usize,
            graph.len() as u64 * LinkWeights::BYTES_A_LINK,
            0,
        )?;
        let len = view.shape.lengths.max;
        let weights = graph.by_link(|symbol, after, _| {
            total
                .weights
                .of(leaf.reading.value(len - 1 - after, symbol))
        });
        let weights = LinkWeights::new(graph.clone(), &weights).ok_or_else(Exceeded::default)?;
        Ok(weights.between(total.least, total.most))
    }

    /// Tries the methods for a sum, from the one that promises to be cheapest.
    fn by_rows(
        self,
        weighted: Weighted,
        request: Request<'_>,
        has_other_graph: bool,
        graph: &mut dyn FnMut() -> Result<Table, Exceeded>,
    ) -> Result<Table, Exceeded> {
        let Request { goal, budget, .. } = request;
        let patience = if budget == self.problem.budget {
            PATIENCE
        } else {
            1
        };
        let fits = |(bytes, steps): (u64, u64)| budget.check(0, bytes, steps / patience).is_ok();
        let dense = weighted.dense_cost(goal != Goal::Count);
        let (bits, halves) = (weighted.reachable_cost(), weighted.halves_cost());
        let has_dense = goal != Goal::Graph && fits(dense);
        let is_free = self.problem.only.is_none();
        let may_be_sparse = !(is_free && has_dense && dense.1 <= CHEAP_ROWS);
        // A graph that is made in another order takes the place of bits too.
        let graph_steps = if has_other_graph {
            CHEAP_ROWS * 4
        } else {
            weighted.most_states.saturating_mul(STEPS_A_STATE)
        };
        let candidates = [
            (dense.1, Method::Rows, has_dense),
            (
                bits.1,
                Method::ReachableSums,
                fits(bits) && may_be_sparse && !(is_free && has_other_graph),
            ),
            // Its estimate is a bound that may be far too high, so it is tried even past the budget.
            (halves.1, Method::Halves, halves.1 / 64 <= budget.steps()),
            (graph_steps, Method::Graph, true),
        ];
        let is_open = |&(_, method, is_possible): &(u64, Method, bool)| {
            is_possible && (self.problem.allows(method) || method == Method::Graph)
        };
        let mut candidates: Vec<(u64, Method, bool)> =
            candidates.into_iter().filter(is_open).collect();
        candidates
            .sort_unstable_by_key(|&(steps, method, _)| (!self.problem.allows(method), steps));

        let (weighted, mut failure) = (
            Arc::new(weighted),
            Exceeded {
                is_memory: true,
                ..Exceeded::default()
            },
        );
        let mut has_too_many_solutions = false;
        for (_, method, _) in candidates {
            let outcome = match method {
                Method::Rows => {
                    let (states, rows) = (
                        weighted.cells(),
                        DenseRows::new(weighted.clone(), goal != Goal::Count),
                    );
                    let ranking = RowRanking::new(rows);
                    let content = if goal == Goal::Count {
                        Content::Count(ranking.count().clone())
                    } else {
                        Content::Ranking(Arc::new(ranking))
                    };
                    return Ok(Table {
                        method,
                        states,
                        bytes: dense.0,
                        content,
                    });
                }
                Method::ReachableSums => {
                    // Where dense rows would do, this gets only a part of their time.
                    let effort = budget.within(if has_dense && is_free {
                        dense.1 / 4
                    } else {
                        u64::MAX
                    });
                    let unfolded = Graph::unfolded(&Reachable::new(&weighted), effort);
                    has_too_many_solutions = effort == budget && unfolded.is_err();
                    unfolded.map(|graph| Table::of_graph(method, graph))
                }
                Method::Halves => {
                    Halves::new(weighted.clone(), budget).and_then(|rows| match goal {
                        Goal::Graph => Ok(Table::of_graph(method, Graph::unfolded(&rows, budget)?)),
                        _ => {
                            let (states, bytes) = rows.size();
                            Ok(Table {
                                method,
                                states,
                                bytes,
                                content: Content::Ranking(Arc::new(RowRanking::new(rows))),
                            })
                        }
                    })
                }
                // The graph of all states holds that of the solutions, unless it merges safe totals.
                _ if has_too_many_solutions && !weighted.has_safe_totals => continue,
                _ => graph(),
            };
            match outcome {
                Ok(table) => return Ok(table),
                Err(exceeded) => failure = furthest(failure, exceeded),
            }
        }
        Err(failure)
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

/// The sum that would multiply the states most, and the formula without it. A narrow one counts
/// only if `takes_any`.
pub(super) fn widest_sum(view: &View<'_>, takes_any: bool) -> Option<(Formula, Leaf, Total)> {
    if view.formula.reads_prefixes() || view.explorer.key_width().is_none() {
        return None;
    }
    let conjuncts = view.formula.conjuncts();
    let sums = conjuncts
        .iter()
        .enumerate()
        .filter_map(|(index, conjunct)| match conjunct {
            Formula::Leaf(
                leaf @ Leaf {
                    test: Test::Total(total),
                    ..
                },
            ) => Some((width(leaf, total, view), index, leaf, total)),
            _ => None,
        });
    let (_, index, leaf, total) = sums
        .max_by_key(|sum| sum.0)
        .filter(|sum| takes_any || sum.0 > NARROW_SUM)?;
    let others = conjuncts
        .iter()
        .enumerate()
        .filter(|&(other, _)| other != index)
        .map(|(_, &conjunct)| conjunct.clone());
    Some((Formula::All(others.collect()), leaf.clone(), total.clone()))
}

/// Roughly how many values the total of a prefix can take while its verdict is open.
fn width(leaf: &Leaf, total: &Total, view: &View<'_>) -> i128 {
    let (lightest, heaviest, factor) = match leaf.reading.keys() {
        Some(keys) => total.weights.summary(keys.iter().copied()),
        None => total.weights.summary_up_to(view.shape.max_symbol),
    };
    let len = view.shape.lengths.max as i128;
    let (low, high) = (lightest.min(0) * len, heaviest.max(0) * len);
    let span = match (total.least <= low, total.most >= high) {
        (true, true) => 0,
        (_, false) if low == 0 => total.most,
        (false, true) if low == 0 => total.least,
        _ => high - low,
    };
    Integer::div_floor(&span.min(high - low), &factor.max(1))
}
