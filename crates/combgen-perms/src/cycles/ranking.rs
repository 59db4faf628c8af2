//! Ranks in a tree where one child adds a cycle, and the others all have equally many objects.

use alloc::sync::Arc;
use alloc::vec::Vec;

use combgen_core::engine::{Grow, Ranking, SharedRanking, Triangle, TriangleTable};
use combgen_core::{BigUint, Error, limits, uniform};
use num_integer::Integer;

use super::{Goal, Stage};

pub(super) trait CycleTree: Grow<Node = Stage> + Send + Sync + 'static {
    fn new(goal: Goal) -> Self;

    /// The choices that add no cycle, with `left` steps of `len` to come.
    fn joins(len: usize, left: usize) -> usize;

    /// The choice that adds one.
    fn closing(&self, node: &Stage, buffer: &[usize]) -> usize;
}

pub(super) fn triangle<T: CycleTree>(goal: Goal) -> Triangle<impl Fn(usize, usize) -> usize> {
    let ways = move |left: usize, _: usize| T::joins(goal.len, left);
    Triangle {
        len: goal.len,
        groups: goal.cycles,
        ways,
        most_ways: goal.len,
    }
}

pub(super) fn ranking<T: CycleTree>(goal: Goal) -> Result<SharedRanking, Error> {
    limits::check_work("ranking", 4 * (goal.len as u64).pow(2))?;
    Ok(Arc::new(Ranks {
        tree: T::new(goal),
        len: goal.len,
        table: triangle::<T>(goal).table()?,
    }))
}

struct Ranks<T> {
    tree: T,
    len: usize,
    table: TriangleTable,
}

/// The children of a node.
struct Fork<'a> {
    choices: &'a [usize],
    /// The index of the one that adds a cycle, or the number of choices if none may.
    closing: usize,
    /// The objects below it, and below each other one.
    closed: &'a BigUint,
    joined: &'a BigUint,
}

impl<T: CycleTree> Ranks<T> {
    /// The object at the end of the choices that `choose` makes.
    fn descend(&self, mut choose: impl FnMut(&Fork<'_>) -> usize) -> Vec<usize> {
        let (mut tree, mut object, mut choices) =
            (self.tree.clone(), Vec::<usize>::new(), Vec::<usize>::new());
        let mut node = tree.root(&mut object);
        while let Some(stage) = node.filter(|stage| stage.left > 0) {
            let next = |after: Option<usize>| tree.next_choice(&stage, after, &object);
            choices.clear();
            choices.extend(core::iter::successors(next(None), |&choice| {
                next(Some(choice))
            }));
            let closing = tree.closing(&stage, &object);
            let choice = choose(&Fork {
                choices: &choices,
                closing: choices
                    .iter()
                    .take_while(|&&choice| choice != closing)
                    .count(),
                closed: self.size(stage.left - 1, stage.cycles + 1),
                joined: self.size(stage.left - 1, stage.cycles),
            });
            node = Some(tree.enter(&stage, choice, &mut object));
        }
        object
    }

    fn size(&self, left: usize, cycles: usize) -> &BigUint {
        self.table.get(left, cycles).unwrap_or(&BigUint::ZERO)
    }
}

impl<T: CycleTree> Ranking for Ranks<T> {
    fn count(&self) -> &BigUint {
        self.size(self.len, 0)
    }

    fn rank(&self, object: &[usize]) -> Result<BigUint, Error> {
        let mut path = self
            .tree
            .path(object)
            .unwrap_or_else(|| object.to_vec())
            .into_iter();
        let mut rank = BigUint::ZERO;
        self.descend(|fork| {
            let choice = path.next().unwrap_or_default();
            let index = fork
                .choices
                .iter()
                .take_while(|&&other| other != choice)
                .count();
            let is_past_closing = usize::from(index > fork.closing);
            rank += fork.joined * (index - is_past_closing) + fork.closed * is_past_closing;
            choice
        });
        Ok(rank)
    }

    fn unrank(&self, mut rank: BigUint) -> Result<Vec<usize>, Error> {
        Ok(self.descend(|fork| {
            let mut first = 0;
            if !uniform::falls_within(&mut rank, &(fork.joined * fork.closing)) {
                if uniform::falls_within(&mut rank, fork.closed) {
                    return fork.choices[fork.closing];
                }
                first = fork.closing + 1;
            }
            let (passed, rest) = rank.div_rem(fork.joined);
            rank = rest;
            fork.choices[first + usize::try_from(passed).unwrap_or(0)]
        }))
    }
}
