//! Ranks from a table by label and level. A run of equal children takes one division.

use alloc::sync::Arc;
use alloc::{vec, vec::Vec};

use combgen_core::engine::{Natural, Numbering, Scratch, SharedRanking, Table, numbered};
use combgen_core::limits::{self, Cost};
use combgen_core::{BigUint, Error};

use super::tree::{Node, Plan};
use crate::sizes::Meter;

const WHAT: &str = "the rank table of this level";

/// Its table has one row: by cell, the objects below a node.
struct LevelRanking(Arc<Plan>);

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

pub(super) fn of(plan: Arc<Plan>) -> Result<SharedRanking, Error> {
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
    let count = sizes[0].clone();
    Ok(numbered(
        LevelRanking(plan),
        count,
        Table::from_iter([sizes]),
    ))
}

impl Numbering for LevelRanking {
    fn rank<N: Natural>(&self, table: &Table<N>, path: &[usize]) -> Option<N> {
        let (plan, mut rank, mut node) = (&self.0, N::ZERO, Node::default());
        for &index in path {
            let mut edges = plan.live_edges(node, 0);
            node = loop {
                let (edge, child) = edges.next()?;
                let passed = edge.end.min(index).checked_sub(edge.first)?;
                rank += &table.get(0, plan.cell(child)).times(passed);
                if index < edge.end {
                    break child;
                }
            };
        }
        plan.is_last(node).then_some(rank)
    }

    fn unrank<N: Natural>(&self, table: &Table<N>, mut rank: N, path: &mut Scratch) {
        let (plan, mut node) = (&self.0, Node::default());
        let size = |node: Node| table.get(0, plan.cell(node));
        while let Some((edge, child)) = plan
            .live_edges(node, 0)
            .find(|&(edge, child)| rank.falls_within(&size(child).times(edge.times())))
        {
            path.push(edge.first + rank.take_multiples(size(child)));
            node = child;
        }
    }
}
