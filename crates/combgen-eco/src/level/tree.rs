//! The paths that reach one level, without dead ends and with chains of only children skipped.

use alloc::sync::Arc;
use alloc::{vec, vec::Vec};

use combgen_core::engine::PathTree;
use combgen_core::tree::Tree;
use combgen_core::{Error, limits};

use crate::graph::{Edge, Wiring};

/// A node of the tree.
#[derive(Clone, Copy, Debug, Default)]
pub struct Node {
    pub(super) label: u32,
    pub(super) level: u32,
    /// The length of its path, which jumps make less than its level.
    steps: u32,
}

/// The nodes that a level is reached from. A node's cell is where its chain of only, first children
/// ends, with the steps counted from the node; or `None` for a dead end.
#[derive(Debug)]
pub(super) struct Plan {
    pub(super) wiring: Wiring,
    pub(super) last: usize,
    /// By level, where its cells start: one for each label that can occur there.
    rows: Vec<usize>,
    cells: Vec<Option<Node>>,
}

impl Plan {
    pub(super) fn new(wiring: Wiring, last: usize) -> Result<Self, Error> {
        const WHAT: &str = "the table of labels by level";
        let mut rows: Vec<usize> = vec![0];
        (0..=last).for_each(|level| rows.push(rows[level].saturating_add(wiring.width(level))));
        let cells = rows[last + 1];
        limits::check_memory(
            WHAT,
            (cells as u64).saturating_mul(size_of::<Option<Node>>() as u64),
        )?;
        let mut plan = Self {
            wiring,
            last,
            rows,
            cells: vec![None; cells],
        };
        let mut work: u64 = 0;
        for level in (0..=last).rev() {
            for label in 0..plan.wiring.width(level) {
                let node = Node::at(label, level);
                let edges = plan.wiring.edges(label).iter().inspect(|_| work += 8);
                let mut live =
                    edges.filter_map(|edge| Some((edge, plan.chain_end(plan.below(node, edge)?)?)));
                plan.cells[plan.rows[level] + label] = match (live.next(), live.next()) {
                    (None, _) => (level == last).then_some(node),
                    (Some((edge, end)), None) if edge.end == 1 => Some(end),
                    _ => Some(node),
                };
            }
            limits::check_work(WHAT, work)?;
        }
        Ok(plan)
    }

    /// The child along `edge`, unless that is past the last level.
    #[inline]
    pub(super) fn below(&self, node: Node, edge: &Edge) -> Option<Node> {
        let level = node.level + edge.jump;
        (level as usize <= self.last).then_some(Node {
            label: edge.label,
            level,
            steps: node.steps + 1,
        })
    }

    #[inline]
    pub(super) fn cell(&self, node: Node) -> usize {
        self.rows[node.level as usize] + node.label as usize
    }

    pub(super) fn cell_count(&self) -> usize {
        self.cells.len()
    }

    #[inline]
    fn chain_end(&self, node: Node) -> Option<Node> {
        self.cells[self.cell(node)].map(|end| Node {
            steps: node.steps + end.steps,
            ..end
        })
    }

    /// The edges of `node` that lead to the last level, from its child `index` on.
    #[inline]
    pub(super) fn live_edges(
        &self,
        node: Node,
        index: usize,
    ) -> impl Iterator<Item = (&Edge, Node)> {
        let edges = self.wiring.edges_from(node.label as usize, index).iter();
        edges.filter_map(move |edge| {
            Some((
                edge,
                self.below(node, edge)
                    .filter(|&child| self.cells[self.cell(child)].is_some())?,
            ))
        })
    }
}

impl Node {
    pub(super) fn at(label: usize, level: usize) -> Self {
        Self {
            label: label as u32,
            level: level as u32,
            steps: 0,
        }
    }
}

/// The tree as the engine walks it.
#[derive(Clone, Debug)]
pub struct LevelTree(pub(super) Arc<Plan>);

impl Tree for LevelTree {
    type State = Node;

    fn root(&self) -> Node {
        Node::default()
    }

    #[inline]
    fn next_choice(&self, node: &Node, after: Option<usize>) -> Option<usize> {
        if self.is_object(node) {
            return None;
        }
        let index = after.map_or(0, |index| index + 1);
        self.0
            .live_edges(*node, index)
            .next()
            .map(|(edge, _)| index.max(edge.first))
    }

    #[inline]
    fn child(&self, node: &Node, index: usize) -> Node {
        let edge = &self.0.wiring.edges_from(node.label as usize, index)[0];
        self.0.below(*node, edge).unwrap_or(*node)
    }

    #[inline]
    fn is_object(&self, node: &Node) -> bool {
        node.level as usize == self.0.last
    }
}

impl PathTree for LevelTree {
    fn max_len(&self) -> Option<usize> {
        self.0.cells[0].map(|_| self.0.last)
    }

    #[inline]
    fn prefix_len(&self, node: &Node) -> usize {
        node.steps as usize
    }

    #[inline]
    fn skip_forced(&self, node: Node) -> Node {
        self.0.chain_end(node).unwrap_or(node)
    }

    #[inline]
    fn key(&self, node: &Node) -> Option<u64> {
        (!self.is_object(node)).then_some(u64::from(node.level) << 32 | u64::from(node.label))
    }
}
