//! Chooses the sum that is kept out of the states, and the kind of rows that hold it.

use alloc::sync::Arc;
use alloc::vec::Vec;

use num_integer::Integer;

use super::Method;
use super::plan::{Request, furthest};
use super::problem::{Goal, Planner, View, cached};
use super::table::{Content, Table};
use crate::budget::{Budget, Exceeded};
use crate::engine::totals::{DenseRows, Halves, LinkWeights, Reachable, RowRanking, Weighted};
use crate::engine::{Formula, Graph, Leaf, Ranking, Test, Total};

/// A sum with up to this many values stays in the states.
const NARROW_SUM: i128 = 24;

/// Dense rows that take up to this many steps are made without trying whether the solutions are few.
const CHEAP_ROWS: u64 = 1 << 22;

/// The steps that a state of the graph of all states takes.
const STEPS_A_STATE: u64 = 14;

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

    /// Tries the methods for a sum, from the one that promises to be cheapest.
    pub(super) fn by_rows(
        self,
        weighted: Weighted,
        request: Request<'_>,
        has_other_graph: bool,
        graph: &mut dyn FnMut() -> Result<Table, Exceeded>,
    ) -> Result<Table, Exceeded> {
        let Request { goal, budget, .. } = request;
        let is_whole_budget = budget == self.problem.budget;
        let patience = if is_whole_budget {
            PATIENCE
        } else {
            PATIENCE / 2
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
        // A trial on a part of the budget leaves out a method that promises to cost more than that part,
        // and more than rows of bits, for which a later trial will have enough.
        let is_worth_a_try = |steps: u64| {
            is_whole_budget || steps <= budget.steps() || steps <= bits.1 || bits.0 > budget.bytes()
        };
        let candidates = [
            (dense.1, Method::Rows, has_dense),
            (
                bits.1,
                Method::ReachableSums,
                fits(bits) && may_be_sparse && !(is_free && has_other_graph),
            ),
            // Its estimate is a bound that may be far too high, so it is tried even past the budget.
            (
                halves.1,
                Method::Halves,
                halves.1 / 64 <= budget.steps() && is_worth_a_try(halves.1),
            ),
            (
                graph_steps,
                Method::Graph,
                has_other_graph || is_worth_a_try(graph_steps),
            ),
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
        let mut has_too_many_totals = false;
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
                    has_too_many_totals = effort == budget && unfolded.is_err();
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
                // The graph of all states holds those totals too, unless it merges safe totals.
                _ if has_too_many_totals && !weighted.has_safe_totals => continue,
                _ => graph(),
            };
            match outcome {
                Ok(table) => return Ok(table),
                Err(exceeded) => {
                    has_too_many_totals |=
                        method == Method::Halves && exceeded.is_memory && is_free;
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
