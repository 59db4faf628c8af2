//! Ranks from a table by label and level. A run of equal children takes one division.

use alloc::sync::Arc;
use alloc::{vec, vec::Vec};

use combgen_core::engine::Ranking;
use combgen_core::limits::{self, Cost};
use combgen_core::{BigUint, Error, uniform};
use num_integer::Integer;

use super::tree::{Node, Plan};
use crate::sizes::Meter;

const WHAT: &str = "the rank table of this level";

pub(super) struct Ranks {
    plan: Arc<Plan>,
    /// By cell, the objects below a node.
    sizes: Vec<BigUint>,
}

fn nodes(plan: &Plan, level: usize) -> impl Iterator<Item = Node> + use<> {
    (0..plan.wiring.width(level)).map(move |label| Node::at(label, level))
}

/// By cell, whether a path passes through it.
fn used_cells(plan: &Plan) -> Result<Vec<bool>, Error> {
    let mut is_used = vec![false; plan.cell_count()];
    is_used[0] = true;
    let mut work: u64 = 0;
    for level in 0..plan.last {
        for node in nodes(plan, level) {
            if is_used[plan.cell(node)] {
                work += 12 * plan.wiring.edges(node.label as usize).len() as u64;
                plan.live_edges(node, 0)
                    .for_each(|(_, child)| is_used[plan.cell(child)] = true);
            }
        }
        limits::check_work(WHAT, work)?;
    }
    Ok(is_used)
}

impl Ranks {
    pub(super) fn new(plan: Arc<Plan>) -> Result<Self, Error> {
        Cost::default()
            .plus(plan.cell_count() as u64, 0)
            .check_memory(WHAT)?;
        let is_used = used_cells(&plan)?;
        let (mut sizes, mut meter) = (vec![BigUint::ZERO; plan.cell_count()], Meter::default());
        for level in (0..=plan.last).rev() {
            for node in nodes(&plan, level).filter(|&node| is_used[plan.cell(node)]) {
                let mut size = BigUint::from(level == plan.last);
                for (edge, child) in plan.live_edges(node, 0) {
                    meter.add(&mut size, &sizes[plan.cell(child)], edge.times());
                }
                meter.store(&size);
                sizes[plan.cell(node)] = size;
            }
            // The levels narrow towards the root, so the present rate says little of them.
            meter.check(WHAT, level / 8)?;
        }
        Ok(Self { plan, sizes })
    }
}

impl Ranking for Ranks {
    fn count(&self) -> &BigUint {
        &self.sizes[0]
    }

    fn rank(&self, path: &[usize]) -> Result<BigUint, Error> {
        let (mut rank, mut node) = (BigUint::ZERO, Node::default());
        for &index in path {
            for (edge, child) in self
                .plan
                .live_edges(node, 0)
                .take_while(|(edge, _)| edge.first <= index)
            {
                rank += &self.sizes[self.plan.cell(child)] * (edge.end.min(index) - edge.first);
                node = child;
            }
        }
        Ok(rank)
    }

    fn unrank(&self, mut rank: BigUint) -> Result<Vec<usize>, Error> {
        let (mut path, mut node) = (Vec::new(), Node::default());
        let size = |node: Node| &self.sizes[self.plan.cell(node)];
        while let Some((edge, child)) = self
            .plan
            .live_edges(node, 0)
            .find(|&(edge, child)| uniform::falls_within(&mut rank, &(size(child) * edge.times())))
        {
            let (passed, rest) = rank.div_rem(size(child));
            path.push(edge.first + usize::try_from(passed).unwrap_or(0));
            (rank, node) = (rest, child);
        }
        Ok(path)
    }
}
