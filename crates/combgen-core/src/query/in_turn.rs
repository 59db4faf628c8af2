//! Applies the conditions in two stages. It builds the graph of those that leave few objects, and then
//! checks the other conditions on the paths of that graph alone.

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec::Vec;

use super::Method;
use super::plan::Request;
use super::problem::{Goal, Planner, Problem, View};
use super::sums::widest_sum;
use super::table::Table;
use crate::engine::Blueprint;
use crate::engine::{Formula, Graph, Members, Test};

impl<'a> Planner<'a> {
    /// Builds the graph of one condition whose states are mostly dead ends, and then the table of the
    /// others along that graph. All conditions at once would multiply those dead ends.
    pub(super) fn in_turn(self, view: &mut View<'_>, request: Request<'_>) -> Option<Table> {
        const MOST_TRIALS: usize = 3;
        let all = view.formula.clone();
        let mut bundles = all.bundles();
        (bundles.len() > 1 && !all.reads_prefixes()).then_some(())?;
        let joined = |bundles: &[Vec<&Formula>]| {
            Formula::All(bundles.iter().flatten().copied().cloned().collect())
        };
        let has_parts = |bundle: &Formula| {
            bundle
                .leaves()
                .iter()
                .any(|leaf| matches!(leaf.test, Test::Part { .. }))
        };
        bundles.sort_by_cached_key(|bundle| {
            widest_sum(view, &joined(core::slice::from_ref(bundle)), false).is_none()
        });
        let trial = Request {
            goal: Goal::Graph,
            budget: request.budget.within(request.budget.steps() / 8),
            ..request
        };
        for index in 0..bundles.len().min(MOST_TRIALS) {
            let mut others = bundles.clone();
            let first = joined(&[others.remove(index)]);
            if has_parts(&first) {
                continue;
            }
            let is_a_sum = widest_sum(view, &first, false).is_some();
            view.formula = first;
            let table = self.along(view, trial, None);
            view.formula = all.clone();
            // A single narrow condition fails only if the family itself has too many states.
            if table.is_err() && !is_a_sum {
                return None;
            }
            let prunes = |table: &Table| {
                table.method != Method::Graph
                    || table
                        .graph()
                        .is_some_and(|graph| 4 * graph.len() as u64 <= table.states)
            };
            if let Some(table) = table.ok().filter(prunes) {
                let mut narrow = self.along_graph(view, table.graph()?, joined(&others))?;
                let rest = Request {
                    budget: request.budget.within(request.budget.steps() / 2),
                    ..request
                };
                return self.along(&mut narrow, rest, None).ok();
            }
        }
        None
    }

    /// The view that explores only the objects of `graph`, with `formula` left to check.
    fn along_graph(
        self,
        view: &View<'_>,
        graph: &Arc<Graph>,
        formula: Formula,
    ) -> Option<View<'static>> {
        let explorer = Box::new(self.problem.constrained(graph.clone(), None).explorer()?);
        let mut structure = view.structure.clone();
        structure.members = Members::Some;
        Some(View {
            explorer,
            pool: None,
            graph: Some(graph.clone()),
            order: view.order,
            formula,
            structure,
            shape: view.shape,
        })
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
        table
            .ok()
            .and_then(|table| self.along_graph(&view, table.graph()?, others))
            .unwrap_or(view)
    }
}
