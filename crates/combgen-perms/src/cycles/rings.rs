//! The generating tree of permutations by their cycles, which adds the largest element.
//!
//! A choice is an element of the parent, or [`ALONE`]. Elements not yet added are fixed points, so
//! the buffer always holds a whole permutation.

use alloc::{vec, vec::Vec};

use combgen_core::Symbol;
use combgen_core::engine::{Layout, Machine, Shape, Shuffle, fill_background};

use super::ranking::CycleTree;
use super::{Goal, Stage};
use crate::basics::{inverse, to_cycles};

const ALONE: usize = usize::MAX;

/// The cycles as rings. The buffer is a copy of `next`.
#[derive(Clone, Debug)]
pub struct Rings {
    goal: Goal,
    next: Vec<usize>,
    previous: Vec<usize>,
    /// By element, a number for its cycle.
    cycle: Vec<usize>,
}

impl Rings {
    /// Fills `sites` with the choices at a stage that has one element to come, with that element for its own
    /// place and for standing alone. Returns how many of them lie in the cycle of the element before it.
    #[inline]
    pub(super) fn sites_of_last(&self, stage: Stage, sites: &mut Vec<usize>) -> usize {
        let (new, top) = (self.goal.len - 1, self.goal.len - 2);
        sites.resize(new + 1, 0);
        let (mut len, mut element) = (1, self.next[top]);
        sites[0] = new;
        while element != top {
            sites[len] = element;
            (len, element) = (len + 1, self.next[element]);
        }
        sites.truncate(len);
        if stage.cycles > 1 {
            sites.extend((0..top).filter(|&element| !self.share_cycle(element, top)));
        }
        sites.extend((stage.cycles < self.goal.cycles.max).then_some(new));
        len
    }

    #[inline]
    fn share_cycle(&self, element: usize, other: usize) -> bool {
        self.cycle[element] == self.cycle[other]
    }

    #[inline(always)]
    fn link<S: Symbol>(&mut self, from: usize, to: usize, buffer: &mut [S]) {
        (self.next[from], self.previous[to]) = (to, from);
        buffer[from] = S::from_index(to);
    }

    #[inline(always)]
    fn insert<S: Symbol>(&mut self, element: usize, after: usize, buffer: &mut [S]) {
        self.link(element, self.next[after], buffer);
        self.link(after, element, buffer);
    }

    #[inline(always)]
    fn remove<S: Symbol>(&mut self, element: usize, buffer: &mut [S]) {
        self.link(self.previous[element], self.next[element], buffer);
    }

    /// Takes `new` out again, and returns the choice that added it.
    #[inline(always)]
    fn undo<S: Symbol>(&mut self, new: usize, buffer: &mut [S]) -> usize {
        if self.next[new] == new {
            return ALONE;
        }
        let (top, mut choice) = (new - 1, self.previous[new]);
        if self.share_cycle(top, new) {
            choice = self.previous[top].min(top);
            self.remove(top, buffer);
            self.insert(top, new, buffer);
        }
        self.remove(new, buffer);
        self.link(new, new, buffer);
        choice
    }
}

impl Machine for Rings {
    type State = Stage;
    type Layout = Self;

    fn shape(&self) -> Shape {
        self.goal.shape()
    }

    fn start(&self) -> Option<Stage> {
        self.goal.root()
    }

    #[inline]
    fn next_choice(&self, stage: &Stage, after: Option<usize>) -> Option<usize> {
        if stage.left == 0 || after == Some(ALONE) {
            return None;
        }
        let Some(top) = (self.goal.len - stage.left).checked_sub(1) else {
            return Some(ALONE);
        };
        let is_elsewhere = |&element: &usize| !self.share_cycle(element, top);
        let least = match after {
            None => return Some(top),
            Some(element) if is_elsewhere(&element) => element + 1,
            Some(element) if self.next[element] != top => return Some(self.next[element]),
            Some(_) if stage.cycles == 1 => top,
            Some(_) => 0,
        };
        (least..top)
            .find(is_elsewhere)
            .or((stage.cycles < self.goal.cycles.max).then_some(ALONE))
    }

    #[inline]
    fn step(&self, stage: &Stage, choice: usize) -> Stage {
        Stage {
            left: stage.left - 1,
            cycles: stage.cycles + usize::from(choice == ALONE),
        }
    }

    #[inline]
    fn is_object(&self, stage: &Stage) -> bool {
        stage.left == 0
    }

    /// Only the root does not count as a whole permutation yet.
    #[inline]
    fn forced(&self, stage: &Stage) -> Option<(usize, Stage)> {
        let is_root = stage.left == self.goal.len;
        Some((
            if is_root { stage.left } else { 0 },
            self.goal.forced_end(*stage)?,
        ))
    }
}

impl Layout<Self> for Rings {
    type Tails<S: Symbol> = Shuffle<S>;

    const DRAWS: bool = true;

    fn reset<S: Symbol>(rings: &mut Self, buffer: &mut Vec<S>) {
        rings.next = (0..rings.goal.len).collect();
        (rings.previous, rings.cycle) = (rings.next.clone(), vec![0; rings.goal.len]);
        fill_background(rings, buffer);
    }

    #[inline(always)]
    fn write<S: Symbol>(
        rings: &mut Self,
        stage: &Stage,
        _: usize,
        choice: usize,
        buffer: &mut Vec<S>,
    ) -> usize {
        let new = rings.goal.len - stage.left;
        if choice == ALONE {
            rings.cycle[new] = stage.cycles;
            return rings.goal.len;
        }
        let top = new - 1;
        rings.cycle[new] = rings.cycle[choice];
        if rings.share_cycle(choice, top) {
            rings.insert(new, top, buffer);
            rings.remove(top, buffer);
            rings.insert(top, if choice == top { new } else { choice }, buffer);
        } else {
            rings.insert(new, choice, buffer);
        }
        rings.goal.len
    }

    #[inline(always)]
    fn erase<S: Symbol>(rings: &mut Self, stage: &Stage, _: usize, _: usize, buffer: &mut [S]) {
        rings.undo(rings.goal.len - stage.left, buffer);
    }
}

impl CycleTree for Rings {
    fn new(goal: Goal) -> Self {
        Self {
            goal,
            next: Vec::new(),
            previous: Vec::new(),
            cycle: Vec::new(),
        }
    }

    fn joins(len: usize, left: usize) -> usize {
        len - left
    }

    fn closes(&self, _: Stage, choice: usize) -> bool {
        choice == ALONE
    }

    fn path(&self, object: &[usize]) -> Option<Vec<usize>> {
        let mut rings = Self {
            goal: self.goal,
            next: object.to_vec(),
            previous: inverse(object).ok()?,
            cycle: vec![0; object.len()],
        };
        for (number, cycle) in to_cycles(object).ok()?.iter().enumerate() {
            cycle
                .iter()
                .for_each(|&element| rings.cycle[element] = number);
        }
        let mut buffer = object.to_vec();
        let mut path: Vec<usize> = (0..object.len())
            .rev()
            .map(|new| rings.undo(new, &mut buffer))
            .collect();
        path.reverse();
        Some(path)
    }
}
