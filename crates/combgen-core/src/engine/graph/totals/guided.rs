//! Lists the solutions straight from rows of bits, where their graph would be too large.
//!
//! The rows tell whether a prefix leads to a solution. So a depth-first walk of the skeleton that asks
//! them before each step never meets a dead end.

use alloc::sync::Arc;
use alloc::vec::Vec;

use super::{Guide, Link, Reachable, Weighted};

#[derive(Clone)]
pub(crate) struct GuidedWalk {
    rows: Arc<Reachable>,
    /// The links of the current object, each with the total of the prefix before it.
    path: Vec<(u32, i64)>,
    /// The list that the next object is sought in, and the total of the prefix that it follows.
    ahead: (u32, i64),
}

impl GuidedWalk {
    /// A walk before the first solution.
    pub(crate) fn new(problem: Weighted) -> Self {
        Self {
            path: Vec::new(),
            ahead: (problem.graph.root, 0),
            rows: Arc::new(Reachable::new(Arc::new(problem))),
        }
    }

    /// Goes on to the next solution, and returns the number of links that it looked at on the way.
    pub(crate) fn advance(&mut self) -> Option<u64> {
        let problem: &Weighted = self.rows.problem();
        let leads_on = |list: u32, total: i64| self.rows.has_ending(list as usize, total);
        let (mut list, mut total) = core::mem::replace(&mut self.ahead, (Link::NONE, 0));
        for looked_at in 1.. {
            let link: Link = problem.graph.link(list);
            if !leads_on(list, total) {
                let (taken, before) = self.path.pop()?;
                (list, total) = (problem.graph.link(taken).next, before);
            } else if link.is_end() && problem.target.contains(total) {
                self.ahead = (link.next, total);
                return Some(looked_at);
            } else if !link.is_end() && leads_on(link.child, total + problem.weight(list)) {
                self.path.push((list, total));
                (list, total) = (link.child, total + problem.weight(list));
            } else {
                list = link.next;
            }
        }
        None
    }

    /// The current solution.
    pub(crate) fn symbols(&self) -> impl Iterator<Item = usize> {
        let graph = &self.rows.problem().graph;
        (self.path.iter()).map(|&(link, _)| graph.link(link).symbol as usize)
    }
}
