use alloc::vec::Vec;
use core::ops::{ControlFlow, Deref};

use crate::engine::{Machine, Node};
use crate::{Search, Symbol};

/// What a [`search`](crate::Search::search) does after a prefix.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Flow {
    /// Go on to the prefix's extensions.
    Continue,
    /// Skip everything that starts with the prefix.
    Prune,
    /// End the search.
    Stop,
}

/// The start of some object, as a [`search`](crate::Search::search) shows it. Derefs to a slice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Prefix<'a, S = usize> {
    symbols: &'a [S],
    is_object: bool,
}

impl<'a, S> Prefix<'a, S> {
    #[doc(hidden)]
    #[inline(always)]
    pub fn new(symbols: &'a [S], is_object: bool) -> Self {
        Self { symbols, is_object }
    }

    /// Whether the prefix is a whole object.
    #[must_use]
    pub fn is_object(&self) -> bool {
        self.is_object
    }
}

impl<S> Deref for Prefix<'_, S> {
    type Target = [S];

    fn deref(&self) -> &[S] {
        self.symbols
    }
}

/// Shows `f` the prefixes of `node` from the length `shortest` on, until it does not continue. A
/// node may add several forced symbols, and each of them ends a prefix.
#[inline(always)]
pub(crate) fn show<M: Machine, S, T>(
    machine: &M,
    node: &Node<M::State>,
    shortest: usize,
    buffer: &[S],
    carried: &mut T,
    f: &mut impl FnMut(&mut T, Prefix<'_, S>) -> Flow,
) -> Flow {
    let (symbols, is_object) = (&buffer[..node.len], machine.is_object(&node.state));
    for len in shortest..node.len + 1 {
        let prefix = Prefix::new(&symbols[..len], is_object && len == node.len);
        match f(carried, prefix) {
            Flow::Continue => {}
            flow => return flow,
        }
    }
    Flow::Continue
}

/// Searches the whole tree.
#[inline(always)]
pub(crate) fn search<F: Search, T: Clone>(
    family: &F,
    mut carried: T,
    mut f: impl FnMut(&mut T, Prefix<'_, F::Symbol>) -> Flow,
) {
    let (mut machine, mut buffer) = (family.prefixes(), Vec::<F::Symbol>::new());
    if let Some(root) = Node::root(&mut machine, &mut buffer)
        && show(&machine, &root, 0, &buffer, &mut carried, &mut f) == Flow::Continue
    {
        let _ = F::search_below(&mut machine, &mut buffer, root, carried, f);
    }
}

/// Searches the descendants of `node`, which has been shown. It breaks at a [`Flow::Stop`].
#[inline(always)]
pub(crate) fn below<M: Machine, S: Symbol, T: Clone>(
    machine: &mut M,
    buffer: &mut Vec<S>,
    mut node: Node<M::State>,
    mut carried: T,
    f: &mut impl FnMut(&mut T, Prefix<'_, S>) -> Flow,
) -> ControlFlow<()> {
    // The ancestors of `node`, each with its choice and with what it carries.
    let mut ancestors: Vec<(Node<M::State>, usize, T)> = Vec::new();
    let mut next = machine.next_choice(&node.state, None);
    loop {
        let done = if let Some(choice) = next {
            let child = node.enter(machine, choice, buffer);
            let mut inherited = carried.clone();
            next = match show(machine, &child, node.len + 1, buffer, &mut inherited, f) {
                Flow::Continue => machine.next_choice(&child.state, None),
                Flow::Prune => None,
                Flow::Stop => return ControlFlow::Break(()),
            };
            if next.is_some() {
                let parent = core::mem::replace(&mut node, child);
                ancestors.push((parent, choice, core::mem::replace(&mut carried, inherited)));
                continue;
            }
            choice
        } else {
            let Some((parent, choice, earlier)) = ancestors.pop() else {
                return ControlFlow::Continue(());
            };
            (node, carried) = (parent, earlier);
            choice
        };
        node.leave(machine, done, buffer);
        next = machine.next_choice(&node.state, Some(done));
    }
}
