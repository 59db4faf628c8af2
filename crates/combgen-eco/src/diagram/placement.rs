//! Lays a tree out. Each subtree has a column of its own, so nothing overlaps.

use alloc::{vec, vec::Vec};

use super::Node;

/// In pixels, for a font of 14.
const LETTER: usize = 8;
const LINE: usize = 17;
const PADDING: usize = 14;
const EDGE: usize = 38;
/// The room for the numbers of the levels.
const MARGIN: usize = 64;

fn width(node: &Node) -> usize {
    PADDING
        + LETTER
            * node
                .lines
                .iter()
                .map(|line| line.chars().count())
                .max()
                .unwrap_or(0)
}

/// The middle of each node, and the width of the whole.
fn centres(nodes: &[Node]) -> (Vec<usize>, usize) {
    let mut spans: Vec<usize> = vec![0; nodes.len()];
    let below = |spans: &[usize], node: &Node| {
        node.children
            .iter()
            .map(|&child| spans[child])
            .sum::<usize>()
    };
    for (number, node) in nodes.iter().enumerate().rev() {
        spans[number] = width(node).max(below(&spans, node));
    }
    let mut lefts: Vec<usize> = vec![MARGIN; nodes.len()];
    for (number, node) in nodes.iter().enumerate() {
        let mut left = lefts[number] + (spans[number] - below(&spans, node)) / 2;
        for &child in &node.children {
            lefts[child] = left;
            left += spans[child];
        }
    }
    let mut centres: Vec<usize> = vec![0; nodes.len()];
    for (number, node) in nodes.iter().enumerate().rev() {
        let (left, half) = (lefts[number], width(node) / 2);
        let middle = node
            .children
            .first()
            .zip(node.children.last())
            .map(|(&first, &last)| centres[first].midpoint(centres[last]));
        centres[number] = middle
            .unwrap_or(0)
            .clamp(left + half, left + spans[number] - half);
    }
    (centres, MARGIN + spans[0] + PADDING)
}

/// A point, in pixels from the top left corner.
pub(super) type Point = (usize, usize);

/// Where everything goes.
pub(super) struct Placement {
    /// By node.
    pub(super) centres: Vec<usize>,
    pub(super) width: usize,
    pub(super) last_level: usize,
    text_height: usize,
}

impl Placement {
    pub(super) fn new(nodes: &[Node]) -> Self {
        let (centres, width) = centres(nodes);
        Self {
            centres,
            width,
            last_level: nodes.iter().map(|node| node.level).max().unwrap_or(0),
            text_height: LINE * nodes[0].lines.len() + 6,
        }
    }

    fn top(&self, level: usize) -> usize {
        PADDING + level * (self.text_height + EDGE)
    }

    pub(super) fn height(&self) -> usize {
        self.top(self.last_level) + self.text_height + PADDING
    }

    /// What line `row`, from 0, of the nodes of `level` stands on.
    pub(super) fn baseline(&self, level: usize, row: usize) -> usize {
        self.top(level) + (row + 1) * LINE - 2
    }

    /// Where the name of a level starts.
    pub(super) fn level_name(&self, level: usize) -> Point {
        (8, self.baseline(level, 0))
    }

    /// The edge down to a node: its start, its corner and its end. A jump turns into its own column
    /// before it passes its siblings; any other edge ends at its corner.
    pub(super) fn edge(&self, number: usize, node: &Node) -> [Point; 3] {
        let (from, x) = (node.level - node.jump, self.centres[number]);
        [
            (self.centres[node.parent], self.top(from) + self.text_height),
            (x, self.top(from + 1)),
            (x, self.top(node.level)),
        ]
    }
}
