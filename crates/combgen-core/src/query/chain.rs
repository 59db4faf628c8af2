//! Samples that are only close to uniform, for conditions that no exact method can meet.
//!
//! Each sample starts afresh, in two stages:
//!
//! 1. Simulated annealing takes a random object of the family to one that meets the conditions. It
//!    keeps each move that comes closer, and some that do not.
//! 2. A Markov chain then makes many random moves, and keeps those that lead to another solution.
//!    Every move is as likely as its reverse, so the chain tends to the uniform distribution.
//!
//! How soon it gets there is not known in general. The number of moves is what shuffles a deck of
//! that size a few times over, given the share of moves that are kept.

use alloc::boxed::Box;
use alloc::vec::Vec;

use num_bigint::BigUint;
use rand::Rng;

use super::Verb;
use super::moves::Moves;
use super::problem::{Goal, Order, Planner};
use super::search::{Halt, Search};
use crate::budget::Exceeded;
use crate::engine::{Members, Parts, Role, Stock, checkpoint};
use crate::limits::bits;
use crate::{Error, Object};

/// The fewest moves of a chain, and the least share of them that it reckons with keeping.
const FEWEST_MOVES: u64 = 1500;
const LEAST_SHARE_KEPT: u64 = 100;

/// The temperature at the start of a cooling, and its factor at each of so many stages.
const HOTTEST: f64 = 0.4;
const COOLING: f64 = 0.7;
const STAGES: u64 = 8;

struct Chain<'a> {
    planner: Planner<'a>,
    moves: Moves,
    parts: Box<dyn Parts + 'a>,
    object: Vec<usize>,
    proposal: Vec<usize>,
    steps: u64,
}

impl Chain<'_> {
    /// Makes a proposal, and says whether it is another member of the family.
    fn propose(&mut self, rng: &mut dyn Rng) -> bool {
        checkpoint();
        self.proposal.clone_from(&self.object);
        self.moves.propose(&mut self.proposal, rng);
        self.parts.forget_if_large();
        let (problem, structure) = (self.planner.problem, &self.planner.problem.structure);
        self.steps += 10
            + self.object.len() as u64 / 4
            + problem.monitor().cost() * (4 + self.object.len() as u64 / 16);
        let keeps_stock =
            matches!(self.moves, Moves::Arrangement { .. }) || structure.stock == Stock::Unlimited;
        let is_surely_a_member =
            structure.members == Members::All && structure.role == Role::Sequence && keeps_stock;
        self.steps += if is_surely_a_member {
            0
        } else {
            self.object.len() as u64
        };
        self.proposal != self.object
            && (is_surely_a_member || self.planner.subject.verify(&self.proposal).is_ok())
    }

    /// Anneals until the object meets the conditions, unless that takes more than `most_steps`. Each
    /// cooling that ends without one is followed by one that is twice as slow.
    fn anneal(&mut self, rng: &mut dyn Rng, most_steps: u64) -> bool {
        let monitor = self.planner.problem.monitor();
        let mut distance: f64 = monitor.distances(&self.object, &mut *self.parts).sum();
        let (mut stage_len, mut left, mut stage, mut temperature) =
            (2 * self.object.len() as u64 + 16, 0, 0, HOTTEST);
        while distance > 0.0 && self.steps < most_steps {
            if left == 0 {
                (stage, temperature) = (stage + 1, temperature * COOLING);
                if stage > STAGES {
                    (stage, temperature, stage_len) = (0, HOTTEST, 2 * stage_len);
                }
                left = stage_len;
            }
            left -= 1;
            if self.propose(rng) {
                let proposed: f64 = monitor.distances(&self.proposal, &mut *self.parts).sum();
                // The zeros that a random word starts with are about exponentially distributed.
                let allowance = temperature
                    * core::f64::consts::LN_2
                    * f64::from(rng.next_u64().leading_zeros());
                if proposed <= distance + allowance {
                    core::mem::swap(&mut self.object, &mut self.proposal);
                    distance = proposed;
                }
            }
        }
        distance == 0.0
    }

    /// Makes so many proposals, and returns how many were kept.
    fn wander(&mut self, rng: &mut dyn Rng, proposals: u64) -> u64 {
        let monitor = self.planner.problem.monitor();
        let mut kept: u64 = 0;
        for _ in 0..proposals {
            if self.propose(rng) && monitor.holds(&self.proposal, &mut *self.parts) {
                core::mem::swap(&mut self.object, &mut self.proposal);
                kept += 1;
            }
        }
        kept
    }

    /// Wanders for long enough to forget where it started. A first stretch measures the share of
    /// moves that are kept. The second has a length that is fixed beforehand, since stopping after
    /// so many kept moves would favour the objects that have many neighbours.
    fn mix(&mut self, rng: &mut dyn Rng) {
        let size = match self.moves {
            Moves::Selection {
                symbols,
                resizes: true,
            } => symbols,
            _ => self.object.len(),
        };
        let (trial, wanted) = (200 + size as u64, size as u64 * (2 + bits(size)));
        let kept = self.wander(rng, trial).max(trial / LEAST_SHARE_KEPT);
        self.wander(rng, FEWEST_MOVES.max(wanted * trial / kept));
    }
}

impl Planner<'_> {
    /// The moves of a chain on this family, or the reason why it has none.
    pub(super) fn moves(self) -> Result<Moves, Error> {
        Moves::of(&self.problem.structure, self.problem.shape).ok_or_else(|| {
            Error::invalid("the method", "chain", "serves permutations and their kinds, selections, words and set partitions, and this family is none of them")
        })
    }

    /// One sample of a chain, or `None` if there is no object.
    pub(super) fn chain_sample(
        self,
        moves: Moves,
        rng: &mut dyn Rng,
    ) -> Result<Option<Object>, Error> {
        let effort = self.problem.budget.steps();
        let start = self
            .plain_source()
            .and_then(|source| self.draw(&source, rng, &mut 0))
            .map(Vec::from);
        let Some(object) = start.or_else(|| self.first_of_family()) else {
            return Ok(None);
        };
        let mut chain = Chain {
            planner: self,
            moves,
            parts: self.subject.parts(),
            object,
            proposal: Vec::new(),
            steps: 0,
        };
        // Annealing cannot tell that there is no solution, so a search takes turns with it.
        for share in [256, 16, 3] {
            if !chain.anneal(rng, effort / share) {
                match self.first_object(effort / share / 4) {
                    Some(Some(object)) => chain.object = object,
                    Some(None) => return Ok(None),
                    None => continue,
                }
            }
            chain.mix(rng);
            return Ok(Some(chain.object.into()));
        }
        Err(self.refusal(Verb::Chain, Exceeded::default()))
    }

    fn first_of_family(self) -> Option<Vec<usize>> {
        let mut first: Option<Vec<usize>> = None;
        let _ = self.subject.visit(&mut |object| {
            first = Some(object.to_vec());
            core::ops::ControlFlow::Break(())
        });
        first
    }

    /// Any solution, or the knowledge that there is none, if so many steps are enough to tell.
    fn first_object(self, steps: u64) -> Option<Option<Vec<usize>>> {
        let (halt, prefix) = self.exploring(|sources| {
            let mut search = Search::new(sources);
            Some((
                search.advance(sources, steps),
                search.reader.prefix().to_vec(),
            ))
        })?;
        match halt {
            Halt::Found => Some(Some(prefix)),
            Halt::Ended => Some(None),
            Halt::Paused => {
                let count = self
                    .table(Order::Any, Goal::Count, steps)
                    .and_then(|table| table.count(self.problem.budget));
                (count == Ok(BigUint::ZERO)).then_some(None)
            }
        }
    }
}
