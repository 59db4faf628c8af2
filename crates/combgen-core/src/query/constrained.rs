//! A family under its constraints, as one graph.

use alloc::sync::Arc;
use core::fmt;

use num_bigint::BigUint;

use crate::engine::{
    Descent, Edits, Either, Forward, Graph, Layout, Link, Machine, Node, Overlay, Shape,
    SharedRanking, Structure,
};
use crate::{Error, Symbol};

/// The objects of a family that meet a constraint, from
/// [`such_that`](crate::Constrain::such_that) or [`Query::compile`](crate::Query::compile).
///
/// It holds no closure, and clones share its graph. Listing meets no dead end; the count is known;
/// a rank takes a step for each symbol that it passes. It takes further constraints.
#[derive(Clone)]
pub struct Constrained {
    graph: Arc<Graph>,
    /// It is `None` only within a query, which lists a graph without counting it.
    ranking: Option<SharedRanking>,
    shape: Shape,
    structure: Structure,
}

impl Constrained {
    /// The objects of `graph`, which are some of those of a family of this shape and structure.
    pub(super) fn new(
        graph: Arc<Graph>,
        ranking: Option<SharedRanking>,
        whole: Shape,
        structure: &Structure,
    ) -> Self {
        let shape = Shape {
            lengths: graph.lengths().unwrap_or(whole.lengths),
            ..whole
        };
        Self {
            graph,
            ranking,
            shape,
            structure: structure.clone().of_a_part(),
        }
    }

    #[cfg(test)]
    pub(crate) fn graph(&self) -> &Graph {
        &self.graph
    }
}

crate::iterable!(Constrained);

/// A state is a node of the graph, and a choice is one of its links.
impl Machine for Constrained {
    type State = u32;
    type Layout = Self;

    #[inline]
    fn shape(&self) -> Shape {
        self.shape
    }

    fn start(&self) -> Option<u32> {
        self.graph.root()
    }

    #[inline]
    fn next_choice(&self, &node: &u32, after: Option<usize>) -> Option<usize> {
        let next = match after {
            Some(link) => self.graph.link(link as u32).next,
            None if self.is_object(&node) => self.graph.link(node).next,
            None => node,
        };
        (next != Link::NONE).then_some(next as usize)
    }

    #[inline]
    fn step(&self, _: &u32, link: usize) -> u32 {
        self.graph.link(link as u32).child
    }

    #[inline]
    fn is_object(&self, &node: &u32) -> bool {
        self.graph.link(node).is_end()
    }

    fn without_first(&self, _: &u32, first: usize) -> Option<u32> {
        Some(self.graph.link(first as u32).next).filter(|&rest| rest != Link::NONE)
    }

    fn structure(&self) -> Structure {
        self.structure.clone()
    }

    fn is_quick_to_count(&self) -> bool {
        self.ranking.is_some()
    }

    fn ranks(&self) -> Result<SharedRanking, Error> {
        self.ranking
            .clone()
            .ok_or(Error::Unsupported { what: "ranks" })
    }

    fn membership(&self, object: &[usize]) -> Result<(), Error> {
        let reason = "cannot follow what comes before it, in this family and under its constraints";
        Descent::new(self.clone()).follow(object, reason)
    }
}

impl Layout<Self> for Constrained {
    type Tails<S: Symbol> = Either<Overlay<S, 8>, Edits<S>>;

    #[inline]
    fn symbol<S: Symbol>(family: &Self, _: usize, link: usize, _: &[S]) -> S {
        S::from_index(family.graph.link(link as u32).symbol as usize)
    }

    #[inline]
    fn choice_towards<S: Symbol>(
        family: &mut Self,
        node: &Node<u32>,
        object: &[usize],
        _: &[S],
    ) -> usize {
        let graph = &family.graph;
        let first = (node.len == 0).then(|| graph.first_link(object)).flatten();
        let link = first.or_else(|| graph.find(node.state, object[node.len]));
        link.unwrap_or(Link::NONE) as usize
    }
}

impl Forward for Constrained {}

impl fmt::Debug for Constrained {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Constrained")
            .field(
                "count",
                self.ranking
                    .as_ref()
                    .map_or(&BigUint::ZERO, |ranking| ranking.count()),
            )
            .finish_non_exhaustive()
    }
}
