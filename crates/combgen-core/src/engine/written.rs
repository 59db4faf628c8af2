use alloc::vec::Vec;

use super::Grow;
use crate::Symbol;
use crate::tree::Tree;

/// A tree whose paths are its objects, with what makes it fast to walk.
///
/// Past the current prefix the buffer holds the *background*, a symbol for each position. A
/// chain of only children that spells the background therefore costs nothing.
pub trait PathTree: Tree {
    /// The greatest length of an object, or `None` if there is no object.
    fn max_len(&self) -> Option<usize>;

    /// The length of the path to `state`.
    fn prefix_len(&self, state: &Self::State) -> usize;

    /// The background symbol at `position`.
    fn background(&self, _position: usize) -> usize {
        0
    }

    /// `state`, or a descendant that it reaches by only children that spell the background.
    fn skip_forced(&self, state: Self::State) -> Self::State {
        state
    }

    /// See [`Grow::key`]. Nodes that share a key have the same tails over the same background.
    fn key(&self, state: &Self::State) -> Option<u64>;
}

/// Grows the objects of a [`PathTree`] by writing each choice.
#[derive(Clone, Debug)]
pub struct Written<T>(pub T);

impl<T: PathTree> Grow for Written<T> {
    type Node = T::State;

    fn root<S: Symbol>(&mut self, buffer: &mut Vec<S>) -> Option<T::State> {
        let len = self.0.max_len()?;
        buffer.clear();
        buffer.extend((0..len).map(|position| S::from_index(self.0.background(position))));
        Some(self.0.skip_forced(self.0.root()))
    }

    #[inline]
    fn prefix_len(&self, node: &T::State) -> usize {
        self.0.prefix_len(node)
    }

    #[inline]
    fn is_object(&self, node: &T::State) -> bool {
        self.0.is_object(node)
    }

    #[inline]
    fn next_choice<S: Symbol>(
        &self,
        node: &T::State,
        after: Option<usize>,
        _: &[S],
    ) -> Option<usize> {
        self.0.next_choice(node, after)
    }

    #[inline]
    fn enter<S: Symbol>(
        &mut self,
        node: &T::State,
        choice: usize,
        buffer: &mut Vec<S>,
    ) -> T::State {
        buffer[self.0.prefix_len(node)] = S::from_index(choice);
        self.0.skip_forced(self.0.child(node, choice))
    }

    #[inline]
    fn leave<S: Symbol>(&mut self, node: &T::State, _: usize, buffer: &mut [S]) {
        let position = self.0.prefix_len(node);
        buffer[position] = S::from_index(self.0.background(position));
    }

    #[inline]
    fn key<S: Symbol>(&self, node: &T::State, _: &[S]) -> Option<u64> {
        self.0.key(node)
    }
}
