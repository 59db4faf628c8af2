//! Lexicographic order by one-line notation. For one cycle of 4:
//!
//! ```text
//! 1230 1302 2031 2310 3012 3201
//! ```
//!
//! A prefix leaves open paths, each from an unused symbol to a free position. The buffer holds, at
//! each free position, the start of its path: the symbol that would close it into a cycle.

use alloc::vec::Vec;

use combgen_core::engine::{Grow, SharedRanking, Shuffle, TailWalk};
use combgen_core::order::Lex;
use combgen_core::{Error, Rank, Search, Symbol};

use super::ranking::{CycleTree, ranking};
use super::{CyclePermutations, Goal, Sealed, Stage};

/// What is known of an unused symbol. They form a ring, in order, through an extra one at the end.
#[derive(Clone, Copy, Debug)]
struct Start {
    lower: usize,
    higher: usize,
    /// The free position at the end of its path.
    end: usize,
}

#[derive(Clone, Debug)]
pub struct OpenPaths {
    goal: Goal,
    starts: Vec<Start>,
}

impl OpenPaths {
    /// Swaps the path starts at `position` and at the end of the path from `symbol`.
    #[inline]
    fn exchange<S: Symbol>(&self, position: usize, symbol: usize, buffer: &mut [S]) -> usize {
        let end = self.starts[symbol].end;
        buffer.swap(position, end);
        end
    }
}

impl Grow for OpenPaths {
    type Node = Stage;

    fn root<S: Symbol>(&mut self, buffer: &mut Vec<S>) -> Option<Stage> {
        let len = self.goal.len;
        *buffer = (0..len).map(S::from_index).collect();
        let start = |end: usize| Start {
            lower: (end + len) % (len + 1),
            higher: (end + 1) % (len + 1),
            end,
        };
        self.starts = (0..=len).map(start).collect();
        self.goal.root()
    }

    #[inline]
    fn prefix_len(&self, node: &Stage) -> usize {
        self.goal.len - node.left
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
        buffer: &[S],
    ) -> Option<usize> {
        let closing = buffer[..self.goal.len].get(self.prefix_len(node))?.index();
        let mut symbol = self.starts[after.unwrap_or(self.goal.len)].higher;
        // The last path makes a cycle too.
        if symbol == closing && node.left > 1 && node.cycles + 2 > self.goal.cycles.max {
            symbol = self.starts[symbol].higher;
        }
        (symbol < self.goal.len).then_some(symbol)
    }

    #[inline]
    fn enter<S: Symbol>(&mut self, node: &Stage, symbol: usize, buffer: &mut Vec<S>) -> Stage {
        let position = self.prefix_len(node);
        let end = self.exchange(position, symbol, buffer);
        self.starts[buffer[end].index()].end = end;
        let Start { lower, higher, .. } = self.starts[symbol];
        (self.starts[lower].higher, self.starts[higher].lower) = (higher, lower);
        self.goal
            .stage(node.left - 1, node.cycles + usize::from(end == position))
    }

    #[inline]
    fn leave<S: Symbol>(&mut self, node: &Stage, symbol: usize, buffer: &mut [S]) {
        let position = self.prefix_len(node);
        self.exchange(position, symbol, buffer);
        self.starts[buffer[position].index()].end = position;
        let Start { lower, higher, .. } = self.starts[symbol];
        (self.starts[lower].higher, self.starts[higher].lower) = (symbol, symbol);
    }

    /// The tails depend on the relative order of the path starts, so only short ones recur.
    #[inline]
    fn key<S: Symbol>(&self, node: &Stage, buffer: &[S]) -> Option<u64> {
        let [fewest, most] = [self.goal.cycles.min, self.goal.cycles.max]
            .map(|cycles| cycles.saturating_sub(node.cycles).min(node.left));
        if node.left > if most == 1 { 6 } else { 5 } {
            return None;
        }
        let tail = &buffer[self.prefix_len(node)..self.goal.len];
        let digit = |at: usize| tail[..at].iter().filter(|&&other| other < tail[at]).count();
        let digits = (0..tail.len()).map(digit).chain([node.left, fewest, most]);
        Some(digits.fold(0, |key, digit| key << 3 | digit as u64))
    }
}

impl CycleTree for OpenPaths {
    fn new(goal: Goal) -> Self {
        Self {
            goal,
            starts: Vec::new(),
        }
    }

    fn joins(_: usize, left: usize) -> usize {
        left - 1
    }

    fn closing(&self, node: &Stage, buffer: &[usize]) -> usize {
        buffer[self.prefix_len(node)]
    }
}

impl Sealed for Lex {
    type Walk<S: Symbol> = TailWalk<OpenPaths, S, Shuffle<S>>;

    fn walk<S: Symbol>(goal: Goal) -> Self::Walk<S> {
        TailWalk::new(OpenPaths::new(goal), Shuffle::new(goal.len))
    }

    fn shortcut(goal: Goal) -> Option<SharedRanking> {
        ranking::<OpenPaths>(goal).ok()
    }
}

impl Rank for CyclePermutations {
    fn ranking(&self) -> Result<SharedRanking, Error> {
        ranking::<OpenPaths>(self.goal)
    }
}

impl Search for CyclePermutations {
    type Grower = OpenPaths;

    fn grower(&self) -> OpenPaths {
        OpenPaths::new(self.goal)
    }
}
