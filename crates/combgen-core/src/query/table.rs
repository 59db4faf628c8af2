//! What a method leaves behind: enough to count the objects, to rank them or to list them.

use alloc::sync::Arc;
use alloc::vec::Vec;

use num_bigint::BigUint;
use spin::Once;

use super::classes::Classes;
use super::problem::{Goal, cached};
use crate::budget::{Budget, Exceeded};
use crate::engine::{Graph, Link, Ranking, SharedRanking};
use crate::{Error, Object};

/// A way to count or rank the objects of a query. Every one gives the same results.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Method {
    /// The graph of all states.
    Graph,
    /// The graph of the other conditions, with a dense row of counts for the widest sum.
    Rows,
    /// The same with rows of bits, and then the graph of the solutions alone.
    ReachableSums,
    /// The same with sorted lists of sums that meet in the middle.
    Halves,
    /// States that do not tell apart the symbols which the conditions treat alike.
    Classes,
    /// Inclusion and exclusion over the positions that are forbidden to symbols. It only counts.
    Rooks,
    /// All objects, found in a cheaper order and sorted into the family's own.
    Sorting,
    /// A walk through all objects, which leaves no table.
    Walk,
    /// A search for the best objects that skips a prefix if a bound says that it is not good enough.
    Bound,
}

pub(super) enum Content {
    Count(BigUint),
    Ranking(SharedRanking),
    Classes(Arc<Classes>),
    /// A graph, and its ranking once that has been asked for.
    Graph(Arc<Graph>, Once<SharedRanking>),
}

pub(super) struct Table {
    pub(super) method: Method,
    /// The states that it took, or the cells of its rows.
    pub(super) states: u64,
    pub(super) bytes: u64,
    pub(super) content: Content,
}

impl Table {
    pub(super) fn of_graph(method: Method, (graph, states): (Graph, usize)) -> Self {
        let bytes = (graph.len() * size_of::<Link>()) as u64;
        Self {
            method,
            states: states as u64,
            bytes,
            content: Content::Graph(Arc::new(graph), Once::new()),
        }
    }

    /// The most that it can do.
    pub(super) fn goal(&self) -> Goal {
        match self.content {
            Content::Count(_) => Goal::Count,
            Content::Ranking(_) | Content::Classes(_) => Goal::Ranks,
            Content::Graph(..) => Goal::Graph,
        }
    }

    pub(super) fn graph(&self) -> Option<&Arc<Graph>> {
        match &self.content {
            Content::Graph(graph, _) => Some(graph),
            _ => None,
        }
    }

    pub(super) fn count(&self, budget: Budget) -> Result<BigUint, Exceeded> {
        match &self.content {
            Content::Count(count) => Ok(count.clone()),
            Content::Graph(graph, ranking) if ranking.get().is_none() => graph.count(budget),
            _ => Ok(self.ranking(budget)?.count().clone()),
        }
    }

    pub(super) fn ranking(&self, budget: Budget) -> Result<SharedRanking, Exceeded> {
        match &self.content {
            Content::Count(_) => Err(Exceeded::default()),
            Content::Ranking(ranking) => Ok(ranking.clone()),
            Content::Classes(classes) => Ok(classes.clone()),
            Content::Graph(graph, ranking) => {
                cached(ranking, || graph.ranking_within(budget)).cloned()
            }
        }
    }

    /// The table of the same objects, each written from its other end.
    pub(super) fn turned_round(self, budget: Budget) -> Result<Self, Exceeded> {
        let content = match self.content {
            Content::Count(_) => return Ok(self),
            _ => Content::Ranking(Arc::new(TurnedRound(self.ranking(budget)?))),
        };
        Ok(Self { content, ..self })
    }
}

struct TurnedRound(SharedRanking);

impl Ranking for TurnedRound {
    fn count(&self) -> &BigUint {
        self.0.count()
    }

    fn rank(&self, object: &[usize]) -> Result<BigUint, Error> {
        self.0
            .rank(&object.iter().rev().copied().collect::<Object>())
    }

    fn unrank(&self, rank: BigUint) -> Result<Vec<usize>, Error> {
        Ok(self.0.unrank(rank)?.into_iter().rev().collect())
    }
}

/// Some objects of a family, by their ranks in the whole of it.
pub(super) struct Sorted {
    whole: SharedRanking,
    ranks: Vec<BigUint>,
    count: BigUint,
}

impl Sorted {
    pub(super) fn new(whole: SharedRanking, mut ranks: Vec<BigUint>) -> Self {
        ranks.sort_unstable();
        Self {
            whole,
            count: ranks.len().into(),
            ranks,
        }
    }
}

impl Ranking for Sorted {
    fn count(&self) -> &BigUint {
        &self.count
    }

    fn rank(&self, object: &[usize]) -> Result<BigUint, Error> {
        let in_the_whole = self.whole.rank(object)?;
        Ok(self
            .ranks
            .partition_point(|rank| *rank < in_the_whole)
            .into())
    }

    fn unrank(&self, rank: BigUint) -> Result<Vec<usize>, Error> {
        let in_the_whole = usize::try_from(&rank)
            .ok()
            .and_then(|index| self.ranks.get(index));
        let out_of_range = || Error::RankOutOfRange {
            rank: rank.into(),
            count: self.count.clone(),
        };
        self.whole
            .unrank(in_the_whole.ok_or_else(out_of_range)?.clone())
    }
}
