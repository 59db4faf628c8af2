use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use super::Walk;
use crate::Symbol;

/// A tree of prefixes that grows its objects in place, in one buffer.
///
/// At a node, the buffer starts with the node's prefix. What follows is the grower's own, and
/// `leave` puts back whatever `enter` changed.
pub trait Grow: Clone {
    /// What a prefix leaves to be decided.
    type Node: Clone;

    /// Sets the buffer up, from any state, and returns the root; `None` if the family is empty.
    fn root<S: Symbol>(&mut self, buffer: &mut Vec<S>) -> Option<Self::Node>;

    /// The length of the node's prefix.
    fn prefix_len(&self, node: &Self::Node) -> usize;

    /// Whether the prefix is an object, which comes before the node's descendants.
    fn is_object(&self, node: &Self::Node) -> bool;

    /// The choice that follows `after` at this node, or its first one.
    fn next_choice<S: Symbol>(
        &self,
        node: &Self::Node,
        after: Option<usize>,
        buffer: &[S],
    ) -> Option<usize>;

    /// Makes a choice, and returns the child.
    fn enter<S: Symbol>(
        &mut self,
        node: &Self::Node,
        choice: usize,
        buffer: &mut Vec<S>,
    ) -> Self::Node;

    /// Takes back a choice made at `node`.
    fn leave<S: Symbol>(&mut self, node: &Self::Node, choice: usize, buffer: &mut [S]);

    /// The choice after which `symbol` follows the node's prefix.
    fn choice_of<S: Symbol>(&self, _node: &Self::Node, symbol: usize, _buffer: &[S]) -> usize {
        symbol
    }

    /// The choices that lead to a member, for a tree whose objects do not grow from left to right.
    fn path(&self, _object: &[usize]) -> Option<Vec<usize>> {
        None
    }

    /// A number that two nodes share only if the same recorded tails serve both; `None` for a
    /// node whose tails are not worth recording.
    fn key<S: Symbol>(&self, _node: &Self::Node, _buffer: &[S]) -> Option<u64> {
        None
    }
}

/// A depth-first walk of a [`Grow`], without recursion.
#[derive(Clone)]
pub struct Descent<G: Grow, S> {
    grower: G,
    pub(super) buffer: Vec<S>,
    /// The ancestors of `node`, each with the choice taken there.
    ancestors: Vec<(G::Node, usize)>,
    node: Option<G::Node>,
    /// Whether the next `advance` stops at `node` itself.
    fresh: bool,
}

impl<G: Grow, S: Symbol> Descent<G, S> {
    /// A walk before the root.
    pub fn new(mut grower: G) -> Self {
        let mut buffer: Vec<S> = Vec::new();
        let node = grower.root(&mut buffer);
        let ancestors = Vec::with_capacity(buffer.len().min(16));
        Self {
            grower,
            buffer,
            ancestors,
            node,
            fresh: true,
        }
    }

    /// Moves to the next node in preorder, passing over the subtree of this one unless `descend`.
    /// Returns false at the end.
    #[inline(always)]
    pub fn advance(&mut self, descend: bool) -> bool {
        self.advance_within(0, descend, |_| {})
    }

    /// As `advance`, but stays below the ancestor at depth `floor`, and is back there at the end.
    /// `on_rise` gets the depth of each node whose subtree is done.
    #[inline(always)]
    pub fn advance_within(
        &mut self,
        floor: usize,
        descend: bool,
        mut on_rise: impl FnMut(usize),
    ) -> bool {
        let Some(node) = &mut self.node else {
            return false;
        };
        if self.fresh {
            self.fresh = false;
            return true;
        }
        if descend && let Some(choice) = self.grower.next_choice(node, None, &self.buffer) {
            let child = self.grower.enter(node, choice, &mut self.buffer);
            self.ancestors
                .push((core::mem::replace(node, child), choice));
            return true;
        }
        loop {
            on_rise(self.ancestors.len());
            let Some((parent, taken)) = self.ancestors[floor..].last_mut() else {
                return false;
            };
            self.grower.leave(parent, *taken, &mut self.buffer);
            if let Some(choice) = self.grower.next_choice(parent, Some(*taken), &self.buffer) {
                *taken = choice;
                *node = self.grower.enter(parent, choice, &mut self.buffer);
                return true;
            }
            if let Some((parent, _)) = self.ancestors.pop() {
                *node = parent;
            }
        }
    }

    /// Stands at the node whose prefix is `target`; the next `advance` leaves it.
    pub fn seek(&mut self, target: &[usize]) {
        self.ancestors.clear();
        self.fresh = false;
        self.node = self.grower.root(&mut self.buffer);
        let path = self.grower.path(target);
        while let Some(node) = &mut self.node {
            let choice = match &path {
                Some(_) if self.grower.is_object(node) => None,
                Some(path) => path.get(self.ancestors.len()).copied(),
                None => target
                    .get(self.grower.prefix_len(node))
                    .map(|&symbol| self.grower.choice_of(node, symbol, &self.buffer)),
            };
            let Some(choice) = choice else { return };
            let child = self.grower.enter(node, choice, &mut self.buffer);
            self.ancestors
                .push((core::mem::replace(node, child), choice));
        }
    }

    /// The current node, unless the family is empty.
    #[inline]
    pub fn node(&self) -> Option<&G::Node> {
        self.node.as_ref()
    }

    /// The grower and the buffer. What the caller changes, it puts back before the next `advance`.
    #[inline]
    pub fn parts(&mut self) -> (&G, &mut [S]) {
        (&self.grower, &mut self.buffer)
    }

    /// The number of its ancestors.
    #[inline]
    pub fn depth(&self) -> usize {
        self.ancestors.len()
    }

    /// The length of its prefix.
    #[inline]
    pub fn prefix_len(&self) -> usize {
        self.node().map_or(0, |node| self.grower.prefix_len(node))
    }

    /// Its prefix.
    #[inline]
    pub fn prefix(&self) -> &[S] {
        &self.buffer[..self.prefix_len()]
    }

    /// Whether its prefix is an object.
    #[inline]
    pub fn is_object(&self) -> bool {
        self.node().is_some_and(|node| self.grower.is_object(node))
    }

    /// The length of its parent's prefix.
    #[inline]
    pub fn parent_len(&self) -> Option<usize> {
        self.ancestors
            .last()
            .map(|(parent, _)| self.grower.prefix_len(parent))
    }

    #[inline]
    pub(super) fn key(&self) -> Option<u64> {
        self.grower.key(self.node()?, &self.buffer)
    }
}

impl<G: Grow, S: Symbol> fmt::Debug for Descent<G, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Descent")
            .field("prefix", &self.prefix())
            .finish_non_exhaustive()
    }
}

/// Lists a tree that has no tails worth recording, an object a block.
impl<G: Grow, S: Symbol> Walk<S> for Descent<G, S> {
    #[inline]
    fn next_block(&mut self) -> Option<Range<usize>> {
        while self.advance(true) {
            if self.is_object() {
                return Some(0..1);
            }
        }
        None
    }

    fn seek(&mut self, object: &[usize]) -> Range<usize> {
        Descent::seek(self, object);
        0..1
    }

    #[inline(always)]
    fn show(&mut self, _: usize) -> &[S] {
        self.prefix()
    }
}
