//! Lexicographic order, as a choice among the sorted symbols that are left. For `n = 3`:
//!
//! ```text
//! 012 021 102 120 201 210
//! ```

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::Range;

use combgen_core::Symbol;
use combgen_core::engine::{Grow, Mapped, Ranking, SharedRanking};

/// A prefix of a permutation.
#[derive(Clone, Copy, Debug, Default)]
pub struct Placed {
    pub(crate) len: usize,
    /// How many of the symbols that are left lie below the last one placed.
    pub(crate) below: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slope {
    Rising,
    Falling,
}

/// Which of the symbols that are left may follow a prefix.
pub trait Rule: Clone {
    /// Their indices among the `left` sorted symbols. Each leads to an object.
    fn choices(&self, prefix: Placed, left: usize) -> Range<usize>;

    /// Whether the `left` symbols after a prefix of length `len` must all rise, or all fall.
    fn forced_ending(&self, len: usize, left: usize) -> Option<Slope>;

    /// What, besides its length, decides the tails of a prefix.
    fn class(&self, prefix: Placed) -> usize;
}

/// The rule that allows every symbol.
#[derive(Clone, Copy, Debug)]
pub struct Free;

impl Rule for Free {
    #[inline]
    fn choices(&self, _: Placed, left: usize) -> Range<usize> {
        0..left
    }

    #[inline]
    fn forced_ending(&self, _: usize, left: usize) -> Option<Slope> {
        (left == 1).then_some(Slope::Rising)
    }

    #[inline]
    fn class(&self, _: Placed) -> usize {
        0
    }
}

/// Keeps the prefix, then the sorted remainder, in the buffer.
#[derive(Clone, Debug)]
pub struct LexTree<R> {
    pub(crate) len: usize,
    pub(crate) rule: R,
}

impl<R: Rule> Grow for LexTree<R> {
    type Node = Placed;

    fn root<S: Symbol>(&mut self, buffer: &mut Vec<S>) -> Option<Placed> {
        buffer.clear();
        buffer.extend((0..self.len).map(S::from_index));
        Some(Placed::default())
    }

    #[inline]
    fn prefix_len(&self, node: &Placed) -> usize {
        node.len
    }

    #[inline]
    fn is_object(&self, node: &Placed) -> bool {
        node.len == self.len
    }

    #[inline]
    fn next_choice<S: Symbol>(
        &self,
        node: &Placed,
        after: Option<usize>,
        _: &[S],
    ) -> Option<usize> {
        let choices = self.rule.choices(*node, self.len - node.len);
        Some(after.map_or(choices.start, |choice| choice + 1))
            .filter(|&choice| choice < choices.end)
    }

    #[inline]
    fn enter<S: Symbol>(&mut self, node: &Placed, choice: usize, buffer: &mut Vec<S>) -> Placed {
        let (window, len) = (&mut buffer[node.len..self.len], node.len + 1);
        let symbol = window[choice];
        window.copy_within(..choice, 1);
        window[0] = symbol;
        let ending = self.rule.forced_ending(len, self.len - len);
        if ending == Some(Slope::Falling) {
            window[1..].reverse();
        }
        Placed {
            len: if ending.is_some() { self.len } else { len },
            below: choice,
        }
    }

    #[inline]
    fn leave<S: Symbol>(&mut self, node: &Placed, choice: usize, buffer: &mut [S]) {
        let window = &mut buffer[node.len..self.len];
        if self.rule.forced_ending(node.len + 1, window.len() - 1) == Some(Slope::Falling) {
            window[1..].reverse();
        }
        let symbol = window[0];
        window.copy_within(1..=choice, 0);
        window[choice] = symbol;
    }

    fn choice_of<S: Symbol>(&self, node: &Placed, symbol: usize, buffer: &[S]) -> usize {
        buffer[node.len..self.len].partition_point(|other| other.index() < symbol)
    }

    #[inline]
    fn key<S: Symbol>(&self, node: &Placed, _: &[S]) -> Option<u64> {
        Some((node.len as u64) << 32 | self.rule.class(*node) as u64)
    }
}

/// Ranks permutations by a ranking of their choices, which are their Lehmer codes.
pub(crate) fn ranking(paths: impl Ranking + Send + Sync + 'static) -> SharedRanking {
    Arc::new(Mapped {
        paths,
        encode,
        decode,
    })
}

fn encode(permutation: &[usize]) -> Vec<usize> {
    let mut left: Vec<usize> = (0..permutation.len()).collect();
    let take = |&symbol: &usize| {
        let choice = left.partition_point(|&other| other < symbol);
        left.remove(choice);
        choice
    };
    permutation.iter().map(take).collect()
}

fn decode(choices: &[usize]) -> Vec<usize> {
    let mut left: Vec<usize> = (0..choices.len()).collect();
    choices.iter().map(|&choice| left.remove(choice)).collect()
}
