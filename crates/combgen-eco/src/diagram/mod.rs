mod dot;
mod placement;
mod svg;
mod tikz;

use alloc::string::String;
use alloc::{format, vec, vec::Vec};

use combgen_core::{Error, limits};

use crate::graph::LabelGraph;
use crate::{Coding, Rule, Step};

const MAX_LEVEL: usize = 200;
const MAX_NODES: usize = 20_000;

/// The top of a rule's tree, leaves and all, from [`Rule::diagram`].
///
/// A node shows its label, and then each caption. An edge that jumps is dashed.
///
/// ```
/// use combgen_eco::{prelude::*, NamedRule};
///
/// let rule = NamedRule::new("compositions")?;
/// let diagram = rule.diagram(1)?.caption(&rule.bits().unwrap(), |bits| format!("{bits:?}"));
/// assert_eq!(diagram.to_text(), "(2)  []\n├─ (2)  [0]\n└─ (2)  [1]\n");
/// assert!(diagram.to_svg().starts_with("<svg"));
/// # Ok::<(), combgen_eco::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Diagram<L> {
    labels: Vec<L>,
    /// In preorder.
    nodes: Vec<Node>,
    /// Which of a node's lines show its label.
    label_rows: Vec<usize>,
}

#[derive(Clone, Debug, Default)]
struct Node {
    parent: usize,
    children: Vec<usize>,
    label: usize,
    /// Among its siblings.
    index: usize,
    level: usize,
    jump: usize,
    lines: Vec<String>,
}

/// `text` on one line. XML cannot hold most control characters at all.
fn printable(text: &str) -> String {
    text.replace(
        |letter: char| letter.is_control() || matches!(letter, '\u{FFFE}' | '\u{FFFF}'),
        " ",
    )
}

impl<L: Clone + Eq + core::hash::Hash + core::fmt::Debug> Diagram<L> {
    pub(crate) fn new<R: Rule<Label = L> + ?Sized>(rule: &R, last: usize) -> Result<Self, Error> {
        limits::check_size("the last level of a diagram", last, MAX_LEVEL)?;
        let LabelGraph { labels, wiring } = LabelGraph::explore(rule, last, MAX_NODES)?;
        let (mut nodes, mut pending): (Vec<Node>, Vec<Node>) = (Vec::new(), vec![Node::default()]);
        while let Some(node) = pending.pop() {
            let number = nodes.len();
            for edge in wiring
                .edges(node.label)
                .iter()
                .rev()
                .filter(|edge| edge.jump as usize <= last - node.level)
            {
                limits::check_reached(
                    "nodes in a diagram",
                    edge.times().saturating_add(number + 1 + pending.len()),
                    MAX_NODES,
                )?;
                let (label, jump) = (edge.label as usize, edge.jump as usize);
                let child = |index| Node {
                    parent: number,
                    label,
                    index,
                    level: node.level + jump,
                    jump,
                    ..Node::default()
                };
                pending.extend((edge.first..edge.end).rev().map(child));
            }
            if let Some(parent) = nodes.get_mut(node.parent) {
                parent.children.push(number);
            }
            nodes.push(node);
        }
        let bare = Self {
            labels,
            nodes,
            label_rows: Vec::new(),
        };
        Ok(bare.caption_labels())
    }
}

impl<L> Diagram<L> {
    /// Removes every line of each node, its label too.
    #[must_use]
    pub fn without_captions(mut self) -> Self {
        self.nodes.iter_mut().for_each(|node| node.lines.clear());
        self.label_rows.clear();
        self
    }

    /// Adds a line to each node: its label, as a new diagram has it.
    #[must_use]
    pub fn caption_labels(mut self) -> Self
    where
        L: core::fmt::Debug,
    {
        self.label_rows.push(self.nodes[0].lines.len());
        for node in &mut self.nodes {
            let label = &self.labels[node.label];
            node.lines.push(printable(&format!("{label:?}")));
        }
        self
    }

    /// Adds a line to each node: what `text` makes of its object in `coding`.
    #[must_use]
    pub fn caption<C: Coding<L>>(
        mut self,
        coding: &C,
        text: impl Fn(&C::Object) -> String,
    ) -> Self {
        let step = |nodes: &[Node], number: usize| {
            let Node {
                parent,
                label,
                index,
                jump,
                ..
            } = nodes[number];
            Step {
                parent: &self.labels[nodes[parent].label],
                child: &self.labels[label],
                index,
                jump,
            }
        };
        let (mut object, mut current) = (coding.root(&self.labels[0]), 0);
        for number in 0..self.nodes.len() {
            while current != self.nodes[number].parent {
                coding.shrink(&mut object, step(&self.nodes, current));
                current = self.nodes[current].parent;
            }
            if number > 0 {
                coding.grow(&mut object, step(&self.nodes, number));
            }
            current = number;
            self.nodes[number].lines.push(printable(&text(&object)));
        }
        self
    }

    /// An outline with a node a line. A jump shows as `@2`.
    #[must_use]
    pub fn to_text(&self) -> String {
        let (mut text, mut indents) = (String::new(), Vec::<String>::new());
        for (number, node) in self.nodes.iter().enumerate() {
            let (branch, below) = match self.nodes[node.parent].children.last() {
                _ if number == 0 => ("", ""),
                Some(&last) if last == number => ("└─ ", "   "),
                _ => ("├─ ", "│  "),
            };
            let indent = indents.get(node.parent).cloned().unwrap_or_default();
            let jump = if node.jump > 1 {
                format!("@{} ", node.jump)
            } else {
                String::new()
            };
            text += &format!("{indent}{branch}{jump}{}\n", node.lines.join("  "));
            indents.push(indent + below);
        }
        text
    }

    /// A graph for Graphviz.
    #[must_use]
    pub fn to_dot(&self) -> String {
        dot::draw(&self.nodes)
    }

    /// A finished picture, with a row for each level.
    #[must_use]
    pub fn to_svg(&self) -> String {
        svg::draw(&self.nodes, &self.label_rows)
    }

    /// The same picture as a `tikzpicture`, for a LaTeX document that loads the package `tikz`.
    ///
    /// # Errors
    ///
    /// [`Error::LimitReached`] if it is wider or higher than TeX can measure, which is some metres.
    pub fn to_tikz(&self) -> Result<String, Error> {
        tikz::draw(&self.nodes, &self.label_rows)
    }
}
