//! A rule as a finite graph: its labels, numbered by the first level on which they occur.

use alloc::collections::BinaryHeap;
use alloc::{vec, vec::Vec};
use core::cmp::Reverse;

use combgen_core::{Error, limits};
use hashbrown::HashMap;

use crate::{Children, Rule};

pub(crate) const MAX_LABELS: usize = 1_000_000;
pub(crate) const MAX_CHILDREN: usize = 8_000_000;

/// A run of equal children.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub(crate) label: u32,
    pub(crate) jump: u32,
    /// The indices that they have among their siblings.
    pub(crate) first: usize,
    pub(crate) end: usize,
}

impl Edge {
    pub(crate) fn times(&self) -> usize {
        self.end - self.first
    }
}

/// The graph without its labels. The axiom is number 0.
#[derive(Clone, Debug)]
pub(crate) struct Wiring {
    edges: Vec<Edge>,
    /// By label, where its edges start, and then their end.
    starts: Vec<usize>,
    first_levels: Vec<usize>,
    /// Whether any child lies more than one level down, even if it is past the last level.
    pub(crate) has_jumps: bool,
}

impl Wiring {
    #[inline]
    pub(crate) fn edges(&self, label: usize) -> &[Edge] {
        &self.edges[self.starts[label]..self.starts[label + 1]]
    }

    /// The edges from the one that holds the child `index` on.
    #[inline]
    pub(crate) fn edges_from(&self, label: usize, index: usize) -> &[Edge] {
        let edges = self.edges(label);
        match edges.get(index) {
            Some(edge) if edge.first == index => &edges[index..],
            _ => &edges[edges.partition_point(|edge| edge.end <= index)..],
        }
    }

    /// The number of labels that occur on the levels up to `level`.
    pub(crate) fn width(&self, level: usize) -> usize {
        self.first_levels.partition_point(|&first| first <= level)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct LabelGraph<L> {
    pub(crate) labels: Vec<L>,
    pub(crate) wiring: Wiring,
}

impl<L: Clone + Eq + core::hash::Hash> LabelGraph<L> {
    /// The labels of the levels `0..=last`. Those that first occur on the last have no edges.
    pub(crate) fn down_to<R: Rule<Label = L> + ?Sized>(
        rule: &R,
        last: usize,
    ) -> Result<Self, Error> {
        limits::check_len(last)?;
        Self::explore(rule, last, MAX_LABELS)
    }

    /// Dijkstra's search, since a jump may reach a label later than a longer path does.
    pub(crate) fn explore<R: Rule<Label = L> + ?Sized>(
        rule: &R,
        last: usize,
        most: usize,
    ) -> Result<Self, Error> {
        /// A label by its number in the order of discovery.
        struct Found<L> {
            label: L,
            level: usize,
            number: u32,
        }

        let mut found: Vec<Found<L>> = vec![Found {
            label: rule.axiom(),
            level: 0,
            number: 0,
        }];
        let mut known: HashMap<L, usize> = [(rule.axiom(), 0)].into_iter().collect();
        let mut queue: BinaryHeap<Reverse<(usize, usize)>> = [Reverse((0, 0))].into();
        let wiring = Wiring {
            edges: Vec::new(),
            starts: vec![0],
            first_levels: Vec::new(),
            has_jumps: false,
        };
        let (mut graph, mut children) = (
            Self {
                labels: Vec::new(),
                wiring,
            },
            Children::new(),
        );
        while let Some(Reverse((level, parent))) = queue.pop() {
            if level > found[parent].level {
                continue;
            }
            found[parent].number = graph.labels.len() as u32;
            graph.labels.push(found[parent].label.clone());
            if level < last {
                rule.children(&found[parent].label, &mut children)?;
            }
            let mut end: usize = 0;
            for run in children.runs.drain(..) {
                let first = end;
                end = first.saturating_add(run.times);
                limits::check_reached("children of one node", end, usize::MAX - 1)?;
                graph.wiring.has_jumps |= run.jump > 1;
                if run.jump > last - level {
                    continue;
                }
                let child = *known.entry(run.label).or_insert_with_key(|label| {
                    found.push(Found {
                        label: label.clone(),
                        level: usize::MAX,
                        number: 0,
                    });
                    found.len() - 1
                });
                limits::check_reached("labels", found.len(), most)?;
                if level + run.jump < found[child].level {
                    found[child].level = level + run.jump;
                    queue.push(Reverse((level + run.jump, child)));
                }
                let jump = u32::try_from(run.jump).unwrap_or(u32::MAX);
                graph.wiring.edges.push(Edge {
                    label: child as u32,
                    jump,
                    first,
                    end,
                });
            }
            graph.wiring.starts.push(graph.wiring.edges.len());
            graph.wiring.first_levels.push(level);
        }
        for edge in &mut graph.wiring.edges {
            edge.label = found[edge.label as usize].number;
        }
        Ok(graph)
    }
}
