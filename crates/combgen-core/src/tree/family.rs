use alloc::sync::Arc;
use alloc::vec::Vec;

use num_bigint::BigUint;

use super::{CountedTree, Tree};
use crate::engine::{Blueprint, Bounds, Edits, Grow, Shape, SharedRanking, TailWalk, TreeRanking};
use crate::limits::MAX_LEN;
use crate::{Count, Error, Family, Rank, Search, Symbol};

/// The family of the paths in a [`Tree`] that end at an object, depth first.
///
/// No path is followed past [`MAX_LEN`] choices. With a [`CountedTree`] the family has ranks,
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

impl<T: Tree> Blueprint for TreeFamily<T> {
    type Walk<S: Symbol> = TailWalk<Paths<T>, S, Edits<S>>;

    fn walk<S: Symbol>(&self) -> Self::Walk<S> {
        TailWalk::new(self.grower(), Edits::new(0))
    }

    fn shape(&self) -> Shape {
        let lengths = self
            .tree
            .object_len()
            .map_or(Bounds::new(0, MAX_LEN), |len| Bounds::new(len, len));
        Shape {
            lengths,
            max_symbol: self.tree.max_choice(),
        }
    }

    fn verify(&self, object: &[usize]) -> Result<(), Error> {
        self.shape().check_len(object)?;
        let mut state = self.tree.root();
        for (index, &symbol) in object.iter().enumerate() {
            let first = self.tree.next_choice(&state, None);
            let mut choices = core::iter::successors(first, |&choice| {
                self.tree.next_choice(&state, Some(choice))
            });
            if !choices.any(|choice| choice == symbol) {
                let reason = "is not among the choices after what comes before it";
                return Err(Error::WrongSymbol {
                    index,
                    symbol,
                    reason,
                });
            }
            state = self.tree.child(&state, symbol);
        }
        if self.tree.is_object(&state) {
            return Ok(());
        }
        Err(Error::NotAMember {
            reason: "it stops before the end of an object".into(),
        })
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
    type Grower = Paths<T>;

    fn grower(&self) -> Paths<T> {
        Paths(self.tree.clone())
    }
}

/// Grows the paths of any tree, in a buffer that lengthens as needed.
#[derive(Clone, Debug)]
pub struct Paths<T>(T);

impl<T: Tree> Grow for Paths<T> {
    type Node = (T::State, usize);

    fn root<S: Symbol>(&mut self, _: &mut Vec<S>) -> Option<Self::Node> {
        Some((self.0.root(), 0))
    }

    fn prefix_len(&self, &(_, len): &Self::Node) -> usize {
        len
    }

    fn is_object(&self, (state, _): &Self::Node) -> bool {
        self.0.is_object(state)
    }

    fn next_choice<S: Symbol>(
        &self,
        (state, len): &Self::Node,
        after: Option<usize>,
        _: &[S],
    ) -> Option<usize> {
        (*len < MAX_LEN).then(|| self.0.next_choice(state, after))?
    }

    fn enter<S: Symbol>(
        &mut self,
        (state, len): &Self::Node,
        choice: usize,
        buffer: &mut Vec<S>,
    ) -> Self::Node {
        buffer.truncate(*len);
        buffer.push(S::from_index(choice));
        (self.0.child(state, choice), len + 1)
    }

    fn leave<S: Symbol>(&mut self, _: &Self::Node, _: usize, _: &mut [S]) {}
}
