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

/// Which of the symbols that are left may follow a prefix.
pub trait Rule: Clone {
    /// Their indices among the `left` sorted symbols. Each leads to an object.
    fn choices(&self, prefix: Placed, left: usize) -> Range<usize>;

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
        buffer[node.len..][..=choice].rotate_right(1);
        Placed {
            len: node.len + 1,
            below: choice,
        }
    }

    #[inline]
    fn leave<S: Symbol>(&mut self, node: &Placed, choice: usize, buffer: &mut [S]) {
        buffer[node.len..][..=choice].rotate_left(1);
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
