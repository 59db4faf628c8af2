//! Puspitodjati and Kerami's generating tree. For one cycle of 4, in cycle notation from 1:
//!
//! ```text
//! (4321) (4231) (4213) (4312) (4132) (4123)
//! ```
//!
//! A choice is an element of the parent, or [`ALONE`]. Elements not yet added are fixed points.

use alloc::{vec, vec::Vec};

use combgen_core::engine::{Grow, SharedRanking};
use combgen_core::{Error, Rank, Symbol};

use super::eco_walk::RingWalk;
use super::ranking::{CycleTree, ranking};
use super::{CyclePermutations, Goal, Sealed, Stage};
use crate::basics::{inverse, to_cycles};
use crate::order::Insertion;

pub(super) const ALONE: usize = usize::MAX;

impl CyclePermutations {
    /// The same permutations in the order of a generating tree, which adds the largest element `n`.
    ///
    /// A parent's children come in this order. First `n` takes the place of `n - 1`, which follows
    /// it and then moves along that cycle, a place at a time. For one cycle that is all. Next `n`
    /// follows each element of the other cycles, in increasing order. Last it forms a cycle alone.
    ///
    /// ```
    /// use combgen_perms::{prelude::*, CyclePermutations, format_cycles};
    ///
    /// let third = CyclePermutations::new(4)?.insertion().ranker()?.unrank(2)?;
    /// assert_eq!(format_cycles(&third)?, "(4 2 1 3)");
    /// # Ok::<(), combgen_perms::Error>(())
    /// ```
    #[must_use]
    pub fn insertion(self) -> CyclePermutations<Insertion> {
        self.ordered()
    }
}

/// The cycles as rings: the buffer leads forwards, and `previous` back.
#[derive(Clone, Debug)]
pub struct Rings {
    goal: Goal,
    previous: Vec<usize>,
    /// By element, a number for its cycle.
    cycle: Vec<usize>,
}

impl Rings {
    #[inline]
    pub(super) fn share_cycle(&self, element: usize, other: usize) -> bool {
        self.cycle[element] == self.cycle[other]
    }

    #[inline]
    fn link<S: Symbol>(&mut self, from: usize, to: usize, next: &mut [S]) {
        (next[from], self.previous[to]) = (S::from_index(to), from);
    }

    #[inline]
    fn insert<S: Symbol>(&mut self, element: usize, after: usize, next: &mut [S]) {
        self.link(element, next[after].index(), next);
        self.link(after, element, next);
    }

    #[inline]
    fn remove<S: Symbol>(&mut self, element: usize, next: &mut [S]) {
        self.link(self.previous[element], next[element].index(), next);
    }

    /// Takes `new` out again, and returns the choice that added it.
    #[inline]
    fn undo<S: Symbol>(&mut self, new: usize, next: &mut [S]) -> usize {
        if next[new].index() == new {
            return ALONE;
        }
        let (top, mut choice) = (new - 1, self.previous[new]);
        if self.share_cycle(top, new) {
            choice = self.previous[top].min(top);
            self.remove(top, next);
            self.insert(top, new, next);
        }
        self.remove(new, next);
        next[new] = S::from_index(new);
        choice
    }
}

impl Grow for Rings {
    type Node = Stage;

    fn root<S: Symbol>(&mut self, buffer: &mut Vec<S>) -> Option<Stage> {
        *buffer = (0..self.goal.len).map(S::from_index).collect();
        (self.previous, self.cycle) = ((0..self.goal.len).collect(), vec![0; self.goal.len]);
        self.goal.root()
    }

    #[inline]
    fn prefix_len(&self, _: &Stage) -> usize {
        self.goal.len
    }

    #[inline]
    fn is_object(&self, node: &Stage) -> bool {
        node.left == 0
    }

    #[inline]
    fn next_choice<S: Symbol>(
        &self,
        node: &Stage,
        after: Option<usize>,
        next: &[S],
    ) -> Option<usize> {
        if node.left == 0 || after == Some(ALONE) {
            return None;
        }
        let Some(top) = (self.goal.len - node.left).checked_sub(1) else {
            return Some(ALONE);
        };
        let is_elsewhere = |&element: &usize| !self.share_cycle(element, top);
        let least = match after {
            None => return Some(top),
            Some(element) if is_elsewhere(&element) => element + 1,
            Some(element) if next[element].index() != top => return Some(next[element].index()),
            Some(_) if node.cycles == 1 => top,
            Some(_) => 0,
        };
        (least..top)
            .find(is_elsewhere)
            .or((node.cycles < self.goal.cycles.max).then_some(ALONE))
    }

    #[inline]
    fn enter<S: Symbol>(&mut self, node: &Stage, choice: usize, next: &mut Vec<S>) -> Stage {
        let new = self.goal.len - node.left;
        if choice == ALONE {
            (self.cycle[new], self.previous[new]) = (node.cycles, new);
            return self.goal.stage(node.left - 1, node.cycles + 1);
        }
        let top = new - 1;
        self.cycle[new] = self.cycle[choice];
        if self.share_cycle(choice, top) {
            self.insert(new, top, next);
            self.remove(top, next);
            self.insert(top, if choice == top { new } else { choice }, next);
        } else {
            self.insert(new, choice, next);
        }
        self.goal.stage(node.left - 1, node.cycles)
    }

    #[inline]
    fn leave<S: Symbol>(&mut self, node: &Stage, _: usize, next: &mut [S]) {
        self.undo(self.goal.len - node.left, next);
    }

    fn path(&self, object: &[usize]) -> Option<Vec<usize>> {
        let mut rings = Self {
            goal: self.goal,
            previous: inverse(object).ok()?,
            cycle: vec![0; object.len()],
        };
        for (number, cycle) in to_cycles(object).ok()?.iter().enumerate() {
            cycle
                .iter()
                .for_each(|&element| rings.cycle[element] = number);
        }
        let mut next = object.to_vec();
        let mut path: Vec<usize> = (0..object.len())
            .rev()
            .map(|new| rings.undo(new, &mut next))
            .collect();
        path.reverse();
        Some(path)
    }
}

impl CycleTree for Rings {
    fn new(goal: Goal) -> Self {
        Self {
            goal,
            previous: Vec::new(),
            cycle: Vec::new(),
        }
    }

    fn joins(len: usize, left: usize) -> usize {
        len - left
    }

    fn closing(&self, _: &Stage, _: &[usize]) -> usize {
        ALONE
    }
}

impl Sealed for Insertion {
    type Walk<S: Symbol> = RingWalk<S>;

    fn walk<S: Symbol>(goal: Goal) -> Self::Walk<S> {
        RingWalk::new(Rings::new(goal))
    }

    fn shortcut(goal: Goal) -> Option<SharedRanking> {
        ranking::<Rings>(goal).ok()
    }
}

impl Rank for CyclePermutations<Insertion> {
    fn ranking(&self) -> Result<SharedRanking, Error> {
        ranking::<Rings>(self.goal)
    }
}
