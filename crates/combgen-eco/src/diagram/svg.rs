//! Lays a tree out and draws it. Each subtree has a column of its own, so nothing overlaps.

use alloc::string::String;
use alloc::{format, vec, vec::Vec};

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

pub(super) fn draw(nodes: &[Node]) -> String {
    let (centres, width) = centres(nodes);
    let text_height = LINE * nodes[0].lines.len() + 6;
    let top = |level: usize| PADDING + level * (text_height + EDGE);
    let last = nodes.iter().map(|node| node.level).max().unwrap_or(0);
    let height = top(last) + text_height + PADDING;
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"'Times New Roman', Times, serif\" font-size=\"14\">\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"white\"/>\n<g fill=\"none\" stroke=\"black\" stroke-width=\"0.8\">\n"
    );
    for (node, x) in nodes.iter().zip(&centres).skip(1) {
        let from = node.level - node.jump;
        // A jump turns into its own column before it passes its siblings.
        let rest = if node.jump > 1 {
            format!(" V{}\" stroke-dasharray=\"4 3", top(node.level))
        } else {
            String::new()
        };
        svg += &format!(
            "<path d=\"M{} {} L{x} {}{rest}\"/>\n",
            centres[node.parent],
            top(from) + text_height,
            top(from + 1)
        );
    }
    svg += "</g>\n<g fill=\"#666\" font-style=\"italic\">\n";
    for level in 0..=last {
        svg += &format!(
            "<text x=\"8\" y=\"{}\">level {level}</text>\n",
            top(level) + LINE - 2
        );
    }
    svg += "</g>\n<g text-anchor=\"middle\">\n";
    for (node, x) in nodes.iter().zip(&centres) {
        for (line, row) in node.lines.iter().zip(1..) {
            let text = line
                .replace('&', "&amp;")
                .replace('<', "&lt;")
                .replace('>', "&gt;");
            let weight = if row == 1 {
                " font-weight=\"bold\""
            } else {
                ""
            };
            svg += &format!(
                "<text x=\"{x}\" y=\"{}\"{weight}>{text}</text>\n",
                top(node.level) + row * LINE - 2
            );
        }
    }
    svg + "</g>\n</svg>\n"
}
