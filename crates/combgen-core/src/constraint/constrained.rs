use alloc::collections::BTreeMap;
use alloc::sync::Arc;
use core::fmt;

use num_bigint::BigUint;

use super::Constraint;
use super::numbered::NumberedStates;
use crate::engine::{
    Descent, Edits, Either, Forward, Graph, Layout, Link, Machine, Node, Overlay, Shape,
    SharedRanking,
};
use crate::{Error, Family, Symbol};

/// A family whose prefixes share states, so that it takes [constraints](crate::constraint).
pub trait Constrain: Family {
    /// The objects that meet `constraint`, in the same order, as a family with every verb. A Gray
    /// order is then no Gray code any more.
    ///
    /// It builds, at once, the graph of the pairs of states that some prefix reaches, drops the
    /// dead ends, merges equal futures, and counts. If nothing meets the constraint, the family is
    /// empty. Constraints that each rule out much are cheaper joined by
    /// [`and`](Constraint::and) than one after another.
    ///
    /// # Errors
    ///
    /// [`Error::TooManyStates`], within seconds, if the graph is past the budget; then
    /// [`search`](crate::Search::search) still lists the objects. [`Error::OverBudget`] if its
    /// counts are. Those of [`Constraint::check_symbols`].
    fn such_that(&self, constraint: impl Constraint) -> Result<Constrained, Error> {
        constrained(self, constraint)
    }

    /// The distribution of a statistic, with no listing: how many of the objects that meet
    /// `constraint` have each `key` of their last state. A key that none has is left out.
    ///
    /// # Errors
    ///
    /// Those of [`such_that`](Self::such_that).
    fn count_by<C: Constraint, K: Ord>(
        &self,
        constraint: C,
        mut key: impl FnMut(&C::State) -> K,
    ) -> Result<BTreeMap<K, BigUint>, Error> {
        constraint.check_symbols(self.max_symbol())?;
        let mut classes: BTreeMap<K, u32> = BTreeMap::new();
        let classify = |state: &C::State| {
            let unused = classes.len() as u32;
            *classes.entry(key(state)).or_insert(unused)
        };
        let graph = self.try_graph(&mut NumberedStates::new(constraint, classify))?;
        let mut sizes = graph.class_sizes()?;
        let with_size = |(key, class): (K, u32)| Some((key, sizes.remove(&class)?));
        Ok(classes.into_iter().filter_map(with_size).collect())
    }
}

/// [`Constrain::such_that`], for a family whose type does not promise that it takes constraints.
pub(crate) fn constrained(
    family: &impl Family,
    constraint: impl Constraint,
) -> Result<Constrained, Error> {
    constraint.check_symbols(family.max_symbol())?;
    let graph = Arc::new(family.try_graph(&mut NumberedStates::new(constraint, |_| 0))?);
    let whole = family.shape();
    Ok(Constrained {
        shape: Shape {
            lengths: graph.lengths().unwrap_or(whole.lengths),
            ..whole
        },
        ranking: graph.clone().ranking()?,
        graph,
    })
}

/// The objects of a family that meet a constraint, from [`Constrain::such_that`].
///
/// It holds no closure, and clones share its graph. Listing meets no dead end; the count is known;
/// a rank takes a step for each symbol that it passes. It takes further constraints.
#[derive(Clone)]
pub struct Constrained {
    graph: Arc<Graph>,
    ranking: SharedRanking,
    shape: Shape,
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

    fn is_quick_to_count(&self) -> bool {
        true
    }

    fn ranks(&self) -> Result<SharedRanking, Error> {
        Ok(self.ranking.clone())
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
            .field("count", self.ranking.count())
            .finish_non_exhaustive()
    }
}
