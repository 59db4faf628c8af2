//! Ranks in the order of insertion, from the graph of the states.
//!
//! The graph numbers *paths*, which say which of the open sites each maximum takes. A path and its
//! permutation turn into each other by a replay of the steps, which shows where those sites lie.

use alloc::sync::Arc;
use alloc::{vec, vec::Vec};
use core::cell::RefCell;

use combgen_core::engine::{Fixed, Graph, Machine, Ranking, Shape, SharedRanking, rising};
use combgen_core::{BigUint, Error};

use super::automaton::{Growth, State, ThreatAutomaton, site_count};
use super::{Symmetry, count};
use crate::pattern::Matcher;
use crate::sweep;

/// The paths of `len` steps. Some end early, which the graph allows for.
#[derive(Clone, Debug)]
struct SiteChoices {
    automaton: RefCell<ThreatAutomaton>,
    len: usize,
}

impl Machine for SiteChoices {
    /// The threats, and the number of values to come.
    type State = (State, usize);
    type Layout = Fixed;

    fn shape(&self) -> Shape {
        Shape::fixed(self.len, self.len)
    }

    fn start(&self) -> Option<Self::State> {
        Some((self.automaton.borrow_mut().root(self.len), self.len))
    }

    fn next_choice(&self, (state, _): &Self::State, after: Option<usize>) -> Option<usize> {
        rising(0, site_count(state), after)
    }

    fn step(&self, (state, to_come): &Self::State, site: usize) -> Self::State {
        let mut automaton = self.automaton.borrow_mut();
        (
            insert(&mut automaton, state, site, to_come - 1),
            to_come - 1,
        )
    }

    fn is_object(&self, &(_, to_come): &Self::State) -> bool {
        to_come == 0
    }
}

fn insert(automaton: &mut ThreatAutomaton, state: &[u16], site: usize, to_come: usize) -> State {
    let child = automaton.step(state, site, to_come);
    child
        .expect("an open site completes no classical pattern")
        .into()
}

/// Follows a path. For each value in turn, `choose` sees the positions of the open sites, and
/// answers with the index of one.
fn replay(
    automaton: &ThreatAutomaton,
    len: usize,
    mut choose: impl FnMut(usize, &[usize]) -> usize,
) {
    let mut automaton = automaton.clone();
    let (mut state, mut open): (State, Vec<usize>) = (automaton.root(len), vec![0]);
    for value in 0..len {
        let site = choose(value, &open);
        state = insert(&mut automaton, &state, site, len - 1 - value);
        open.insert(site, open[site]);
        open[site + 1..].iter_mut().for_each(|later| *later += 1);
        for closed in automaton.closed().rev() {
            open.drain(closed);
        }
    }
}

/// The ranking of the permutations of `len` entries that avoid the classical `patterns`.
pub(crate) fn ranking(patterns: &[&Matcher], len: usize) -> Result<SharedRanking, Error> {
    let basis = Symmetry::Identity.arrivals(patterns);
    let basis = basis.ok_or(Error::Unsupported { what: "ranks" })?;
    let mut automaton = ThreatAutomaton::new(&basis, Growth::Inserting)?;
    count::check_graph(&mut automaton, len)?;
    let graph = Graph::of(&SiteChoices {
        automaton: automaton.clone().into(),
        len,
    })?;
    let paths = Arc::new(graph).ranking()?;
    Ok(Arc::new(AvoiderRanking {
        paths,
        automaton,
        len,
    }))
}

/// Ranks a permutation by its path.
struct AvoiderRanking {
    paths: SharedRanking,
    automaton: ThreatAutomaton,
    len: usize,
}

impl Ranking for AvoiderRanking {
    fn count(&self) -> &BigUint {
        self.paths.count()
    }

    fn rank(&self, permutation: &[usize]) -> Result<BigUint, Error> {
        let mut path = sweep::sites(permutation);
        replay(&self.automaton, self.len, |value, open| {
            path[value] = open.partition_point(|&position| position < path[value]);
            path[value]
        });
        self.paths.rank(&path)
    }

    fn unrank(&self, rank: BigUint) -> Result<Vec<usize>, Error> {
        let path = self.paths.unrank(rank)?;
        let mut permutation: Vec<usize> = Vec::with_capacity(self.len);
        replay(&self.automaton, self.len, |value, open| {
            permutation.insert(open[path[value]], value);
            path[value]
        });
        Ok(permutation)
    }
}
