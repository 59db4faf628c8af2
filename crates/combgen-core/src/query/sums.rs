//! Chooses the sum that is kept out of the states, and the kind of rows that hold it.

use alloc::sync::Arc;
use alloc::vec::Vec;

use num_integer::Integer;

use super::Method;
use super::plan::{Request, furthest};
use super::problem::{Goal, Order, Planner, View, cached};
use super::states::SMALL_GRAPH;
use super::table::{Content, Table};
use crate::budget::{Budget, Exceeded};
use crate::engine::totals::{
    DenseRows, Guide, GuidedWalk, Halves, LinkWeights, Reachable, RowRanking, Weighted,
};
use crate::engine::{Formula, Graph, Leaf, Ranking, Shape, Test, Total};

/// A sum with up to this many values stays in the states.
const NARROW_SUM: i128 = 24;

/// Dense rows that take up to this many steps are made without trying whether the solutions are few.
const CHEAP_ROWS: u64 = 1 << 22;

/// How long the rows of [`Halves`] get is not known beforehand. So they are tried first with this share of
/// the steps that the cheapest other method would take, unless that is less than [`SMALL_GRAPH`].
const SHARE_OF_HALVES: u64 = 8;

/// The steps that a state of the graph of all states takes.
const STEPS_A_STATE: u64 = 6;

/// How many times the budget's work a method may take if its cost is known in advance. The budget
/// keeps a refusal short, and such a method does not end in one.
pub(super) const PATIENCE: u64 = 8;

impl Planner<'_> {
    /// The graph of a skeleton. That of the whole problem is built once for all verbs. It is still
    /// refused to a budget that could not have built it, so that no outcome depends on an earlier one.
    fn graph_of_others(
        self,
        view: &mut View<'_>,
        others: &Formula,
        budget: Budget,
    ) -> Result<Arc<Graph>, Exceeded> {
        // Every other formula that is planned has only some of the problem's conjuncts.
        let is_the_problems =
            others.conjuncts().len() + 1 == self.problem.formula.conjuncts().len();
        let slot = &self.problem.skeletons[view.order as usize];
        let mut build = || {
            self.all_states(view, others, Goal::Graph, budget)?
                .graph()
                .cloned()
                .ok_or_else(Exceeded::default)
        };
        let graph = if is_the_problems {
            cached(slot, build)?.clone()
        } else {
            build()?
        };
        budget.check(0, 0, graph.steps).map(|()| graph)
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
        let graph = self.graph_of_others(view, others, budget)?;
        budget.check(0, graph.len() as u64 * LinkWeights::BYTES_A_LINK, 0)?;
        let len = view.shape.lengths.max;
        let weights = graph.by_link(|symbol, after, _| {
            total
                .weights
                .of(leaf.reading.value(len - 1 - after, symbol))
        });
        let weights = LinkWeights::new(graph, &weights).ok_or_else(Exceeded::default)?;
        Ok(weights.between(total.least, total.most))
    }

    /// A walk of the objects by rows of bits, if there is a wide sum whose rows take at most so many steps.
    pub(super) fn guided_walk(self, steps: u64) -> Option<GuidedWalk> {
        let view = &mut self.view(&self.problem.formula, Order::Own)?;
        (!view.is_backward() && Graph::check_shape(view.shape).is_ok()).then_some(())?;
        let (others, leaf, total) = widest_sum(view, &view.formula, false)?;
        let budget: Budget = self.problem.budget.within(steps);
        let weighted: Weighted = self.skeleton(view, &others, &leaf, &total, budget).ok()?;
        let (bytes, steps) = weighted.reachable_cost();
        budget.check(0, bytes, steps / PATIENCE).ok()?;
        Some(GuidedWalk::new(weighted))
    }

    /// The methods that may serve a sum, each with its budget, from the one that promises to be cheapest.
    fn methods_for(
        self,
        weighted: &Weighted,
        request: Request<'_>,
        has_other_graph: bool,
    ) -> Vec<(Method, Budget)> {
        let Request { goal, budget, .. } = request;
        let (is_whole_budget, is_free) =
            (budget == self.problem.budget, self.problem.only.is_none());
        let patience = if is_whole_budget {
            PATIENCE
        } else {
            PATIENCE / 2
        };
        let fits = |(bytes, steps): (u64, u64)| budget.check(0, bytes, steps / patience).is_ok();
        let (dense, bits) = (
            weighted.dense_cost(goal != Goal::Count),
            weighted.reachable_cost(),
        );
        let has_dense = goal != Goal::Graph && fits(dense);
        // A graph that is made in another order takes the place of bits too.
        let has_bits =
            fits(bits) && !(is_free && (has_other_graph || has_dense && dense.1 <= CHEAP_ROWS));
        let graph_steps = if has_other_graph {
            CHEAP_ROWS * 4
        } else {
            weighted.most_states.saturating_mul(STEPS_A_STATE)
        };
        // A trial on a part of the budget leaves out a graph that promises to cost more than that part, and more
        // than rows of bits, for which a later trial will have enough.
        let has_graph = has_other_graph
            || is_whole_budget
            || graph_steps <= budget.steps().max(bits.1)
            || bits.0 > budget.bytes();
        // Where dense rows would do, bits get only a part of their time.
        let for_bits = budget.within(if has_dense && is_free {
            dense.1 / 4
        } else {
            u64::MAX
        });
        let cheapest = [
            (dense.1, has_dense),
            (bits.1, has_bits),
            (graph_steps, true),
        ]
        .into_iter()
        .filter(|&(_, is_possible)| is_possible);
        let trial = cheapest
            .map(|(steps, _)| steps / SHARE_OF_HALVES)
            .min()
            .unwrap_or(0);
        let mut methods: Vec<(u64, Method, Budget)> = [
            (trial > SMALL_GRAPH).then_some((0, Method::Halves, budget.within(trial))),
            has_dense.then_some((dense.1, Method::Rows, budget)),
            has_bits.then_some((bits.1, Method::ReachableSums, for_bits)),
            has_graph.then_some((graph_steps, Method::Graph, budget)),
            (trial < budget.steps() && (is_whole_budget || !is_free)).then_some((
                u64::MAX,
                Method::Halves,
                budget,
            )),
        ]
        .into_iter()
        .flatten()
        .filter(|&(_, method, _)| self.problem.allows(method) || method == Method::Graph)
        .collect();
        methods.sort_unstable_by_key(|&(steps, method, _)| (!self.problem.allows(method), steps));
        methods
            .into_iter()
            .map(|(_, method, budget)| (method, budget))
            .collect()
    }

    /// Tries the methods for a sum in turn. `graph` builds the graph of all states.
    pub(super) fn by_rows(
        self,
        weighted: Weighted,
        request: Request<'_>,
        has_other_graph: bool,
        graph: &mut dyn FnMut() -> Result<Table, Exceeded>,
    ) -> Result<Table, Exceeded> {
        let (weighted, goal) = (Arc::new(weighted), request.goal);
        let (mut failure, mut has_too_many_totals) = (
            Exceeded {
                is_memory: true,
                ..Exceeded::default()
            },
            false,
        );
        for (method, budget) in self.methods_for(&weighted, request, has_other_graph) {
            let outcome = match method {
                Method::Rows => {
                    let (states, bytes) =
                        (weighted.cells(), weighted.dense_cost(goal != Goal::Count).0);
                    let ranking = RowRanking::new(DenseRows::new(weighted, goal != Goal::Count));
                    let content = if goal == Goal::Count {
                        Content::Count(ranking.count().clone())
                    } else {
                        Content::Ranking(Arc::new(ranking))
                    };
                    return Ok(Table {
                        method,
                        states,
                        bytes,
                        content,
                    });
                }
                // It holds the totals that an earlier method had no room for, unless it merges safe totals.
                Method::Graph if has_too_many_totals && !weighted.has_safe_totals => continue,
                Method::ReachableSums => Graph::unfolded(&Reachable::new(weighted.clone()), budget)
                    .map(|graph| Table::of_graph(method, graph)),
                Method::Halves => {
                    Halves::new(weighted.clone(), budget).and_then(|rows| match goal {
                        Goal::Graph => Ok(Table::of_graph(
                            method,
                            Graph::unfolded(&rows, request.budget)?,
                        )),
                        _ => Ok(Table {
                            method,
                            states: rows.entries(),
                            bytes: rows.bytes(),
                            content: Content::Ranking(Arc::new(RowRanking::new(rows))),
                        }),
                    })
                }
                _ => graph(),
            };
            match outcome {
                Ok(table) => return Ok(table),
                Err(exceeded) => {
                    has_too_many_totals |= self.problem.only.is_none()
                        && method != Method::Graph
                        && budget == request.budget
                        && exceeded.states > 0;
                    failure = furthest(failure, exceeded);
                }
            }
        }
        Err(failure)
    }
}

/// The sum that would multiply the states most, and the formula without it. A narrow one counts
/// only if `takes_any`.
pub(super) fn widest_sum(
    view: &View<'_>,
    formula: &Formula,
    takes_any: bool,
) -> Option<(Formula, Leaf, Total)> {
    if formula.reads_prefixes() || view.explorer.key_width().is_none() {
        return None;
    }
    let conjuncts = formula.conjuncts();
    let sums = conjuncts
        .iter()
        .enumerate()
        .filter_map(|(index, conjunct)| match conjunct {
            Formula::Leaf(
                leaf @ Leaf {
                    test: Test::Total(total),
                    ..
                },
            ) => Some((width(leaf, total, view.shape), index, leaf, total)),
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

/// Whether a sum has too many values to stay in the states.
pub(super) fn is_wide(leaf: &Leaf, total: &Total, shape: Shape) -> bool {
    width(leaf, total, shape) > NARROW_SUM
}

/// Roughly how many values the total of a prefix can take while its verdict is open.
fn width(leaf: &Leaf, total: &Total, shape: Shape) -> i128 {
    let (lightest, heaviest, factor) = match leaf.reading.keys() {
        Some(keys) => total.weights.summary(keys.iter().copied()),
        None => total.weights.summary_up_to(shape.max_symbol),
    };
    let len = shape.lengths.max as i128;
    let (low, high) = (lightest.min(0) * len, heaviest.max(0) * len);
    let span = match (total.least <= low, total.most >= high) {
        (true, true) => 0,
        (_, false) if low == 0 => total.most,
        (false, true) if low == 0 => total.least,
        _ => high - low,
    };
    Integer::div_floor(&span.min(high - low), &factor.max(1))
}
