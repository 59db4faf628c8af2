use alloc::sync::Arc;

use num_bigint::BigUint;

use super::paths::Paths;
use super::ranking::TreeRanking;
use super::walk::PathWalk;
use super::{CountedTree, Tree};
use crate::engine::{Blueprint, Machine, MachineExplorer, Shape, SharedRanking, Unshared};
use crate::{Count, Error, Family, Rank, Search, Symbol};

/// The family of the paths in a [`Tree`] that end at an object, depth first.
///
/// No path is followed past [`MAX_LEN`](crate::limits::MAX_LEN) choices. With a [`CountedTree`] the family has ranks,
/// and a cursor or a span from its ranker jumps by them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TreeFamily<T> {
    pub(super) tree: T,
}

impl<T: Tree> TreeFamily<T> {
    /// The family of `tree`.
    pub fn new(tree: T) -> Self {
        Self { tree }
    }

    /// The tree.
    pub fn tree(&self) -> &T {
        &self.tree
    }
}

crate::iterable!(TreeFamily<T>);

impl<T: Tree> Blueprint for TreeFamily<T> {
    type Walk<S: Symbol> = PathWalk<T, S>;
    type Explorer = MachineExplorer<Paths<T>, Unshared>;

    fn walk<S: Symbol>(&self) -> Self::Walk<S> {
        PathWalk::new(self.prefixes())
    }

    fn shape(&self) -> Shape {
        Paths::shape_of(&self.tree)
    }

    fn verify(&self, object: &[usize]) -> Result<(), Error> {
        self.prefixes().membership(object)
    }

    fn explorer(&self) -> Option<Self::Explorer> {
        Some(MachineExplorer::new(self.prefixes()))
    }
}

impl<T: Tree> Family for TreeFamily<T> {
    type Symbol = usize;
}

impl<T: CountedTree> Count for TreeFamily<T> {
    fn count(&self) -> Result<BigUint, Error> {
        Ok(self.tree.completions(&self.tree.root()).into_owned())
    }
}

impl<T: CountedTree + Send + Sync + 'static> Rank for TreeFamily<T> {
    fn ranking(&self) -> Result<SharedRanking, Error> {
        Ok(Arc::new(TreeRanking::new(self.tree.clone())))
    }
}

impl<T: Tree> Search for TreeFamily<T> {
    type Prefixes = Paths<T>;

    fn prefixes(&self) -> Paths<T> {
        Paths::new(self.tree.clone())
    }
}
