//! Cuts of a listing at prefixes, which need no ranks.

use alloc::{vec, vec::Vec};

use combgen_core::engine::{Cut, Descent};
use combgen_core::{Error, limits};

use super::Selection;
use super::tree::Tree;

/// The most shards. Finding one walks a level with several nodes for each.
const MAX_SHARDS: usize = 1_000_000;

/// A cut is made in a level with this many subtrees for each shard, which evens out their sizes.
const SUBTREES_A_SHARD: u64 = 32;

/// The words from one prefix on, and below another.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Piece {
    pub(super) from: Vec<usize>,
    pub(super) to: Option<Vec<usize>>,
}

impl Piece {
    pub(super) fn is_whole(&self) -> bool {
        self.from.is_empty() && self.to.is_none()
    }

    pub(super) fn holds(&self, word: &[usize]) -> bool {
        *self.from <= *word && self.to.as_ref().is_none_or(|to| *word < **to)
    }
}

/// The nodes of one depth, and the objects above it, in order.
struct Frontier {
    descent: Descent<Tree, usize>,
    depth: usize,
}

impl Frontier {
    fn new(selection: &Selection, depth: usize) -> Self {
        let descent = Descent::new(Tree::new(selection));
        Self { descent, depth }
    }

    fn advance(&mut self) -> bool {
        while self.descent.advance(self.descent.depth() < self.depth) {
            if self.descent.depth() == self.depth || self.descent.is_object() {
                return true;
            }
        }
        false
    }

    /// The number of nodes, if it is at most `most`.
    fn size(mut self, most: u64) -> Option<u64> {
        (0..=most).find(|_| !self.advance())
    }

    /// The prefixes of the nodes with these numbers, which never fall.
    fn prefixes(mut self, nodes: &[u128]) -> Vec<Cut> {
        let (mut passed, mut is_within): (u128, bool) = (0, true);
        let prefix = |&node: &u128| {
            while is_within && passed <= node {
                (passed, is_within) = (passed + 1, self.advance());
            }
            is_within.then(|| self.descent.path().collect())
        };
        nodes.iter().map(prefix).collect()
    }
}

impl Selection {
    /// The first depth that is wide enough to cut into `shards`, or the last one; and its size.
    fn frontier(&self, shards: u64) -> (usize, u64) {
        let mut depth = (self.piece.from.len()).max(self.piece.to.as_ref().map_or(0, Vec::len));
        let (wanted, mut stride) = (SUBTREES_A_SHARD * shards, 1);
        // A narrow tree is gone down in growing strides, but no level much too wide is walked.
        let mut known = (
            depth,
            Frontier::new(self, depth).size(u64::MAX).unwrap_or(0),
        );
        while known.1 < wanted && depth < self.len {
            let most = if stride == 1 { u64::MAX } else { 4 * wanted };
            match Frontier::new(self, depth + stride).size(most) {
                Some(size) => {
                    (depth, stride) = (depth + stride, 2 * stride);
                    known = (depth, size);
                }
                None => stride /= 2,
            }
        }
        known
    }

    pub(super) fn shard(&self, index: u64, shards: u64) -> Result<Piece, Error> {
        let asked = usize::try_from(shards).unwrap_or(usize::MAX);
        limits::check_size("the number of shards", asked, MAX_SHARDS)?;
        let level = || {
            let (depth, size) = self.frontier(shards);
            (depth, size.into())
        };
        let (start, end) = self.cuts.around((index, shards), level, |depth, nodes| {
            Frontier::new(self, depth).prefixes(nodes)
        })?;
        Ok(match start {
            Some(from) => Piece {
                from,
                to: end.or_else(|| self.piece.to.clone()),
            },
            // No word is below the empty one.
            None => Piece {
                from: vec![],
                to: Some(vec![]),
            },
        })
    }

    pub(super) fn halves(&self) -> Option<(Piece, Piece)> {
        let (depth, size) = self.frontier(2);
        let middle = Frontier::new(self, depth)
            .prefixes(&[(size / 2).into()])
            .pop()?
            .filter(|_| size > 1)?;
        let (mut first, mut second) = (self.piece.clone(), self.piece.clone());
        (first.to, second.from) = (Some(middle.clone()), middle);
        Some((first, second))
    }
}
