//! Scores that the links of a graph can carry.
//!
//! A link knows its symbol. Where all objects have one length, it knows its position too, by the
//! length of its endings. In a permutation it even knows which symbols come later, which is all that
//! pair weights need. Adjacent weights need to know the last symbol too.

use alloc::collections::BTreeMap;
use alloc::sync::Arc;
use alloc::vec::Vec;

use num_bigint::BigUint;

use super::{Ranked, Scoring};
use crate::budget::Budget;
use crate::engine::totals::{BestRows, DenseRows, LinkWeights};
use crate::engine::{Amount, BestEndings, Graph, Ordering};
use crate::query::Method;
use crate::query::problem::{Goal, Order};
use crate::query::sums::{PATIENCE, widest_sum};

impl Scoring<'_> {
    fn fits_links(self) -> bool {
        let (scorer, problem) = (self.scorer, self.planner.problem);
        let is_fixed = problem.shape.lengths.min == problem.shape.lengths.max;
        let has_neighbours = !scorer.adjacent.is_empty();
        !matches!(problem.only, Some(Method::Walk | Method::Bound))
            && (is_fixed || scorer.ignores_position() && !(has_neighbours && scorer.is_cyclic))
            && (scorer.reads_symbols_alone() || !has_neighbours)
            && (scorer.pair.is_empty()
                || scorer.reads_symbols_alone()
                    && problem.structure.whole_pool(problem.shape).is_some())
    }

    /// By link, what `scaled` makes of its score, adjacent weights aside.
    fn link_scores<N: Amount + Default>(
        self,
        graph: &Graph,
        scaled: impl Fn(i128) -> i128,
        budget: Budget,
    ) -> Option<Vec<N>> {
        let (scorer, len) = (self.scorer, self.planner.problem.shape.lengths.max);
        let steps_a_link = 1 + if scorer.pair.is_empty() {
            0
        } else {
            len as u64 / 2
        };
        budget
            .check(
                0,
                graph.len() as u64 * 3 * size_of::<N>() as u64,
                graph.len() as u64 * steps_a_link / 2,
            )
            .ok()?;
        Some(graph.by_link(|symbol, after, ending| {
            let mut score = scorer.own_gain(len - 1 - after, symbol);
            if !scorer.pair.is_empty() {
                score += ending
                    .map(|later| {
                        scorer
                            .pair
                            .get(scorer.value(0, symbol), scorer.value(0, later))
                    })
                    .sum::<i128>();
            }
            N::narrowed(scaled(score))
        }))
    }

    /// A graph of the objects with their scores on its links, adjacent weights aside. A score is multiplied
    /// by `scale`, less `per_symbol` for each symbol.
    fn scored_graph<N: Amount + Default>(
        self,
        order: Order,
        (scale, per_symbol): (i128, i128),
        budget: Budget,
    ) -> Option<(Arc<Graph>, Vec<N>)> {
        let graph = self
            .planner
            .table(order, Goal::Graph, budget.steps())
            .ok()?
            .graph()?
            .clone();
        let scores = self.link_scores(&graph, |score| score * scale - per_symbol, budget)?;
        Some((graph, scores))
    }

    /// What the symbol `b` adds by standing right after `a`.
    fn adjacent(self, a: usize, b: usize) -> i128 {
        self.scorer
            .adjacent
            .get(self.scorer.value(0, a), self.scorer.value(0, b))
    }

    pub(super) fn top_by_fold(
        self,
        count: usize,
        order: Order,
        budget: Budget,
    ) -> Option<(Ranked, Method)> {
        self.fits_links().then_some(())?;
        // An order by length is the lexicographic one, where each symbol costs a little less than any
        // difference of two scores.
        let problem = self.planner.problem;
        let (order, scaling) = match problem.structure.order {
            Ordering::ByLength if order == Order::Own && self.planner.has_cheaper_order() => {
                (Order::Any, (problem.shape.lengths.max as i128 + 1, 1))
            }
            _ => (order, (1, 0)),
        };
        // Narrower numbers take less memory, and more of them are added at once.
        let (found, method) = match (self.scorer.largest + 1) * scaling.0 {
            ..=i32::LARGEST => self.top_in::<i32>(count, order, scaling, budget)?,
            largest if largest <= i64::LARGEST => {
                self.top_in::<i64>(count, order, scaling, budget)?
            }
            _ => self.top_in::<i128>(count, order, scaling, budget)?,
        };
        let unscaled = |(object, score): (Vec<usize>, i128)| {
            let total = (score + scaling.1 * object.len() as i128) / scaling.0;
            (object, total)
        };
        Some((found.into_iter().map(unscaled).collect(), method))
    }

    fn top_in<N: Amount + Default>(
        self,
        count: usize,
        order: Order,
        scaling: (i128, i128),
        budget: Budget,
    ) -> Option<(Ranked, Method)> {
        let widened = |found: Vec<(Vec<usize>, N)>| {
            found
                .into_iter()
                .map(|(object, score)| (object, score.into()))
                .collect()
        };
        let (planner, problem) = (self.planner, self.planner.problem);
        let mut view = planner.view(&problem.formula, order)?;
        let takes_rows = self.scorer.adjacent.is_empty()
            && problem.allows(Method::Rows)
            && planner.known_table(order, Goal::Graph).is_none();
        let sum = widest_sum(&view, &view.formula, problem.only.is_some()).filter(|_| takes_rows);
        let skeleton = sum.map(|(others, leaf, total)| {
            planner.skeleton(&mut view, &others, &leaf, &total, budget)
        });
        if matches!(skeleton, Some(Err(_))) && budget != problem.budget {
            return None;
        }
        if let Some(Ok(weighted)) = skeleton {
            let (bytes, steps) = weighted.best_cost::<N>();
            if budget.check(0, bytes, steps / PATIENCE).is_ok() {
                let scores: Vec<N> = self.link_scores(
                    weighted.graph(),
                    |score| score * scaling.0 - scaling.1,
                    budget,
                )?;
                let endings = BestEndings::ByTotal(&weighted, BestRows::new(&weighted, &scores));
                return Some((
                    widened(
                        weighted
                            .graph()
                            .best_paths(&scores, &endings, count, budget)
                            .ok()?,
                    ),
                    Method::Rows,
                ));
            }
            // With a bound that most totals meet, the graph of the solutions is no smaller than the rows.
            if weighted.has_safe_totals && weighted.most_states > budget.steps() {
                return None;
            }
        }
        let (graph, scores) = self.scored_graph::<N>(order, scaling, budget)?;
        let endings = if self.scorer.adjacent.is_empty() {
            graph.best_endings(&scores)
        } else {
            let adjacent = |a: usize, b: usize| N::narrowed(scaling.0 * self.adjacent(a, b));
            let are_cyclic = self.scorer.is_cyclic && problem.shape.lengths.min > 1;
            graph
                .best_endings_with_neighbours(
                    &scores,
                    (problem.shape.max_symbol + 1, adjacent),
                    are_cyclic,
                    budget,
                )
                .ok()?
        };
        Some((
            widened(graph.best_paths(&scores, &endings, count, budget).ok()?),
            Method::Graph,
        ))
    }

    pub(super) fn distribution_by_fold(
        self,
        budget: Budget,
    ) -> Option<(BTreeMap<i128, BigUint>, Method)> {
        self.fits_links().then_some(())?;
        let problem = self.planner.problem;
        let (mut graph, mut scores) = self.scored_graph::<i128>(Order::Any, (1, 0), budget)?;
        if !self.scorer.adjacent.is_empty() {
            let larger = graph
                .with_neighbours(
                    &scores,
                    |a, b| self.adjacent(a, b),
                    self.scorer.is_cyclic,
                    budget,
                )
                .ok()?;
            (graph, scores) = (Arc::new(larger.0), larger.1);
        }
        let has_room = problem.allows(Method::Rows)
            && budget
                .check(
                    0,
                    graph.len() as u64 * LinkWeights::BYTES_A_LINK,
                    4 * graph.len() as u64,
                )
                .is_ok();
        if let Some(weights) = has_room
            .then(|| LinkWeights::new(graph.clone(), &scores))
            .flatten()
        {
            let (factor, weighted) = (i128::from(weights.factor), weights.for_every_total());
            let (bytes, steps) = weighted.dense_cost(false);
            if budget.check(0, bytes, steps / PATIENCE).is_ok() {
                let rows = DenseRows::new(Arc::new(weighted), false);
                return Some((
                    rows.root_row()
                        .map(|(start, ways)| (-i128::from(start) * factor, ways))
                        .collect(),
                    Method::Rows,
                ));
            }
        }
        Some((
            graph
                .sparse_totals(&scores, budget)
                .ok()?
                .into_iter()
                .collect(),
            Method::Graph,
        ))
    }
}
