//! Chooses how the graph of all states is built.
//!
//! | builder | serves |
//! | --- | --- |
//! | one length at a time | permutations and their kin, whose own states are sets of symbols |
//! | along the graph of the family | a family that has few states of its own, as most have |
//! | depth first | any family. It is several times slower, but meets only the states that the conditions allow. |

use alloc::vec::Vec;

use super::Method;
use super::problem::{Goal, Planner, View};
use super::table::{Content, Table};
use crate::budget::{Budget, Exceeded};
use crate::engine::{Formula, Graph, Layers, Monitor, Parts, Sources};

/// A graph that takes up to this many steps is built without looking for a better method.
pub(super) const SMALL_GRAPH: u64 = 1 << 14;

/// The steps with which the graph of the family alone is tried, one after another.
const TRIALS: [u64; 4] = [SMALL_GRAPH, 1 << 17, 1 << 20, 1 << 23];

/// How many times as long a step takes if the family's states lie on the heap.
const HEAVY_STEP: u64 = 4;

impl Planner<'_> {
    /// The graph of all states, or just the count where that is the goal and takes less.
    pub(super) fn all_states(
        self,
        view: &mut View<'_>,
        formula: &Formula,
        goal: Goal,
        budget: Budget,
    ) -> Result<Table, Exceeded> {
        let (monitor, parts) = (&view.monitor(formula), &mut *self.subject.parts());
        if budget.steps() > SMALL_GRAPH {
            super::probe::check_hope(
                &mut Sources {
                    explorer: &mut *view.explorer,
                    monitor,
                    parts,
                },
                budget,
            )?;
            parts.forget();
        }
        let Some(pool) = view
            .pool
            .as_ref()
            .filter(|_| goal == Goal::Count && !monitor.reads_prefixes())
        else {
            return Ok(Table::of_graph(
                Method::Graph,
                self.graph_along(view, monitor, parts, budget)?,
            ));
        };
        let (count, states, bytes) = Layers::new(pool, monitor, parts, budget).count()?;
        Ok(Table {
            method: Method::Graph,
            states: states as u64,
            bytes,
            content: Content::Count(count),
        })
    }

    /// The graph of the objects of a view that `monitor` accepts, and the number of states that it took.
    /// Any budget that has the graph's steps builds it in the same way.
    pub(super) fn graph_along(
        self,
        view: &mut View<'_>,
        monitor: &Monitor,
        parts: &mut dyn Parts,
        budget: Budget,
    ) -> Result<(Graph, usize), Exceeded> {
        if !monitor.reads_prefixes() {
            if let Some(pool) = &view.pool {
                return Layers::new(pool, monitor, parts, budget).graph();
            }
            if let Some(whole) = &view.graph {
                return whole.monitored(monitor, parts, budget);
            }
        }
        // A trial must be quick, but the last attempt may take as many steps as with any other family.
        let slowness = if view.explorer.has_heavy_states() {
            HEAVY_STEP
        } else {
            1
        };
        let budget = if budget == self.problem.budget {
            budget
        } else {
            budget.within(budget.steps() / slowness)
        };
        let (mut graph, states) = self.graph_by_explorer(view, monitor, parts, budget)?;
        graph.steps *= slowness;
        Ok((graph, states))
    }

    fn graph_by_explorer(
        self,
        view: &mut View<'_>,
        monitor: &Monitor,
        parts: &mut dyn Parts,
        budget: Budget,
    ) -> Result<(Graph, usize), Exceeded> {
        let trials = &TRIALS[..TRIALS.len() - usize::from(view.explorer.has_heavy_states())];
        let (anything, has_keys) = (
            view.monitor(&Formula::All(Vec::new())),
            view.explorer.key_width().is_some(),
        );
        let mut depth_first = |monitor: &Monitor, parts: &mut dyn Parts, steps: u64| {
            Graph::build(
                Sources {
                    explorer: &mut *view.explorer,
                    monitor,
                    parts,
                },
                budget.within(steps),
            )
        };
        // Either graph may be far smaller than the other, so they take turns.
        let may_refine = has_keys && !monitor.reads_prefixes() && !monitor.allows_all();
        let mut most_states = u64::MAX;
        for steps in trials.iter().copied().filter(|_| may_refine) {
            // A test that forces a method is small, and would never get past this.
            if self.problem.only.is_none() {
                match depth_first(monitor, parts, steps / 8) {
                    Err(exceeded) if budget.steps() > steps / 8 => {
                        most_states = exceeded.states * (budget.steps() / (steps / 8))
                    }
                    outcome => return outcome,
                }
            }
            match depth_first(&anything, &mut (), steps) {
                Ok((whole, _)) => {
                    let (mut graph, states) = whole.monitored(monitor, parts, budget)?;
                    graph.steps = graph.steps.max(whole.steps).max(steps / 8 + 1);
                    return Ok((graph, states));
                }
                Err(exceeded) if budget.steps() < steps => return Err(exceeded),
                Err(_) => {}
            }
        }
        let mut sources = Sources {
            explorer: &mut *view.explorer,
            monitor,
            parts,
        };
        if may_refine {
            super::probe::check_spread(
                &mut sources,
                view.shape.lengths.min == view.shape.lengths.max,
                most_states,
                budget,
            )?;
        }
        Graph::build(sources, budget)
    }
}
