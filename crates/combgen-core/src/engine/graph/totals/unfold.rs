//! The graph of the solutions alone, from rows that tell which prefixes lead to one.
//!
//! Each link of the skeleton becomes one link for each total that a solution passes it with. A pass
//! from the root finds those totals, and a pass from the ends makes the links.

use alloc::sync::Arc;
use alloc::{vec, vec::Vec};

use super::super::links::Links;
use super::{Graph, Guide, Link, LinkWeights, Reachable, Window};
use crate::budget::{Budget, Exceeded};
use crate::engine::checkpoint;

/// The bytes and the steps that a state of the unfolded graph takes.
const BYTES_A_STATE: u64 = 32;
const STEPS_A_STATE: u64 = 5;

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
        unfold(&Reachable::new(&problem), &starts, budget)
    }
}

/// The graph of the solutions for each of these starting totals, one after another.
fn unfold(guide: &impl Guide, starts: &[i64], budget: Budget) -> Result<(Graph, usize), Exceeded> {
    let problem = guide.problem();
    let (graph, root) = (&problem.graph, problem.graph.root as usize);
    let mut totals: Vec<Vec<i64>> = vec![Vec::new(); problem.weights.len()];
    let mut states: u64 = 0;
    let live = starts
        .iter()
        .copied()
        .filter(|&start| guide.has_ending(root, start));
    graph.fold_from_root(live.collect(), |number, link, mut own: Vec<i64>, lists| {
        checkpoint();
        // It is a few sorted runs, which this sort merges.
        own.sort();
        own.dedup();
        states += own.len() as u64;
        budget.check(
            states as usize,
            states * BYTES_A_STATE,
            states * STEPS_A_STATE,
        )?;
        for (list, shift) in link.moves(problem.weights[number]) {
            let shifted = own.iter().map(|total| total + shift);
            lists[list].extend(shifted.filter(|&total| guide.has_ending(list, total)));
        }
        totals[number] = own;
        Ok(())
    })?;

    // The lists of all links lie in one vector, in the order of their totals.
    let (mut links, mut lists, mut firsts) = (Links::new(), Vec::<u32>::new(), vec![0]);
    let list_at = |lists: &[u32], firsts: &[usize], link: u32, total: i64| {
        let place = totals[link as usize].binary_search(&total);
        place.map_or(Link::NONE, |place| lists[firsts[link as usize] + place])
    };
    for (number, link) in problem.links() {
        checkpoint();
        firsts.push(lists.len());
        for &total in &totals[number] {
            let next = list_at(&lists, &firsts, link.next, total);
            lists.push(match link.is_end() {
                true if problem.target.contains(total) => {
                    links.prepend(Link::END, link.child, next)
                }
                true => next,
                false => links.prepend(
                    link.symbol,
                    list_at(&lists, &firsts, link.child, total + problem.weights[number]),
                    next,
                ),
            });
        }
    }
    let roots = starts
        .iter()
        .rev()
        .map(|&start| list_at(&lists, &firsts, root as u32, start));
    let root = roots.fold(Link::NONE, |later, list| links.join(list, later));
    Ok((links.finish(root), states as usize))
}
