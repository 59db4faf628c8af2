//! The graph of the solutions alone, from rows that tell which prefixes lead to one.
//!
//! Each link of the skeleton becomes one link for each total that a solution passes it with.

use alloc::sync::Arc;
use alloc::vec::Vec;

use super::super::refine::Refinement;
use super::{Graph, Guide, Link, LinkWeights, Reachable, Window};
use crate::budget::{Budget, Exceeded};
use crate::engine::States;
use crate::engine::packed::{Fields, retain};

impl Graph {
    /// The graph of the solutions, and the number of states that it took.
    pub(crate) fn unfolded(guide: &impl Guide, budget: Budget) -> Result<(Self, usize), Exceeded> {
        unfold(guide, &[0], budget)
    }

    /// The same objects, the shorter ones first.
    ///
    /// That is the problem of a total again, in which each symbol weighs 1. The objects of length
    /// `k` are those that bring a start of `-k` to 0.
    pub(crate) fn by_length(self: Arc<Self>, budget: Budget) -> Result<(Self, usize), Exceeded> {
        budget.check(0, self.links.len() as u64 * LinkWeights::BYTES_A_LINK, 0)?;
        let ones: Vec<i128> = self.by_link(|_, _, _| 1);
        let weights = LinkWeights::new(self, &ones).ok_or_else(Exceeded::default)?;
        let Window { low, high } = weights.span();
        let starts: Vec<i64> = (low..=high).map(|length| -length).collect();
        let problem = weights.for_every_total();
        let (bytes, steps) = problem.reachable_cost();
        budget.check(0, bytes, steps)?;
        unfold(&Reachable::new(Arc::new(problem)), &starts, budget)
    }
}

/// The graph of the solutions for each of these starting totals, one after another.
fn unfold(guide: &impl Guide, starts: &[i64], budget: Budget) -> Result<(Graph, usize), Exceeded> {
    let graph = &guide.problem().graph;
    let live = starts
        .iter()
        .filter(|&&start| guide.has_ending(graph.root as usize, start));
    let keys: Vec<u64> = live.flat_map(|&start| [start as u64, 0]).collect();
    graph.refined(&mut Totals { guide, look_ups: 0 }, keys, budget)
}

/// The total of a prefix, as the first word of a state.
struct Totals<'a, G> {
    guide: &'a G,
    look_ups: u64,
}

impl<G: Guide> Totals<'_, G> {
    /// Adds `weight` to each total, and keeps those from which `list` has an ending.
    fn add(&mut self, weight: i64, list: u32, States { all, words }: States<'_>) -> usize {
        self.look_ups += (all.len() / words) as u64;
        retain(all, words, |state| {
            state[0] = state[0].wrapping_add_signed(weight);
            self.guide.has_ending(list as usize, state[0] as i64)
        })
    }
}

impl<G: Guide> Refinement for Totals<'_, G> {
    fn fields(&self) -> Fields {
        let mut fields = Fields::default();
        fields.of_width(64);
        fields
    }

    fn follow(&mut self, number: u32, states: States<'_>) -> usize {
        let problem = self.guide.problem();
        self.add(
            problem.weight(number),
            problem.graph.link(number).child,
            states,
        )
    }

    fn pass(&mut self, rest: u32, states: States<'_>) -> usize {
        self.add(0, rest, states)
    }

    fn class(&mut self, end: Link, state: &[u64]) -> Option<u32> {
        self.guide
            .problem()
            .target
            .contains(state[0] as i64)
            .then_some(end.child)
    }

    fn load(&self) -> (u64, u64) {
        (self.guide.bytes(), self.look_ups)
    }
}
