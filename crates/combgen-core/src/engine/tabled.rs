use alloc::borrow::Cow;
use alloc::sync::Arc;

use num_bigint::BigUint;

use super::{SharedRanking, TreeRanking};
use crate::tree::{CountedTree, Tree};

/// A table of the sizes of a tree's subtrees.
pub trait Sizes<State>: Clone {
    /// The number of objects below `state`; `None` stands for 0.
    fn size(&self, state: &State) -> Option<&BigUint>;
}

/// A tree, which listing uses alone, joined with the table that ranking needs.
#[derive(Clone, Debug)]
pub struct Tabled<T, Z> {
    tree: T,
    sizes: Z,
}

impl<T: Tree, Z: Sizes<T::State>> Tabled<T, Z> {
    /// `tree` with its table.
    pub fn new(tree: T, sizes: Z) -> Self {
        Self { tree, sizes }
    }

    /// The ranking of a family whose objects are the tree's paths.
    pub fn ranking(self) -> SharedRanking
    where
        Self: Send + Sync + 'static,
    {
        Arc::new(TreeRanking::new(self))
    }
}

impl<T: Tree, Z: Clone> Tree for Tabled<T, Z> {
    type State = T::State;

    fn root(&self) -> T::State {
        self.tree.root()
    }

    fn next_choice(&self, state: &T::State, after: Option<usize>) -> Option<usize> {
        self.tree.next_choice(state, after)
    }

    fn child(&self, state: &T::State, choice: usize) -> T::State {
        self.tree.child(state, choice)
    }

    fn is_object(&self, state: &T::State) -> bool {
        self.tree.is_object(state)
    }
}

impl<T: Tree, Z: Sizes<T::State>> CountedTree for Tabled<T, Z> {
    fn completions(&self, state: &T::State) -> Cow<'_, BigUint> {
        self.sizes
            .size(state)
            .map_or(Cow::Owned(BigUint::ZERO), Cow::Borrowed)
    }
}
