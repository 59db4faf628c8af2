//! The one trait that a family implements.

use alloc::sync::Arc;
use core::hash::Hash;

use num_bigint::BigUint;

use super::{Bounds, Descent, Graph, Layout, Shape, SharedRanking, Structure};
use crate::Error;

/// A family as a state machine: what may follow a prefix depends only on a small state.
///
/// The objects of the family are the paths from [`start`](Self::start) to the states for which
/// [`is_object`](Self::is_object) holds, in the order of the choices. The methods come in three
/// groups, and only the first is required:
///
/// 1. the automaton itself;
/// 2. short cuts, which save time and change no result;
/// 3. closed forms, without which counts and ranks come from the [`Graph`] of all states.
///
/// If the state is `Eq + Hash`, the machine is a [`Family`](crate::Family) with every capability.
/// Two equal states must then be followed by the same endings, because the engine caches endings
/// by state. Leave out of a state whatever does not matter to its future: the more prefixes share
/// a state, the faster the family lists and counts.
pub trait Machine: Clone {
    /// What must be known of a prefix to go on from it.
    type State: Clone;

    /// How the choices spell an object. Most families name [`Fixed`](super::Fixed) or
    /// [`Varying`](super::Varying), in which each choice is simply the next symbol.
    type Layout: Layout<Self>;

    /// Bounds on the length and the symbols of the objects.
    fn shape(&self) -> Shape;

    /// The state of the empty prefix, or `None` if there is no object.
    fn start(&self) -> Option<Self::State>;

    /// The choice that follows `after`, or the first one for `None`. Each must lead to an object.
    fn next_choice(&self, state: &Self::State, after: Option<usize>) -> Option<usize>;

    /// The state after a choice that `next_choice` gave.
    fn step(&self, state: &Self::State, choice: usize) -> Self::State;

    /// Whether the prefix is an object. If it has choices too, it comes before its extensions.
    fn is_object(&self, state: &Self::State) -> bool;

    // Short cuts.

    /// The symbol that the buffer holds at `position` until a choice is written there.
    #[inline]
    fn background(&self, position: usize) -> usize {
        if Self::Layout::DRAWS { position } else { 0 }
    }

    /// Skips an ending that leaves nothing to choose. If only one path goes on from `state`, and
    /// it spells what the [`background`](Self::background) already holds, this gives the number of
    /// its symbols and the state after them. The ending then costs nothing, however long it is.
    #[inline]
    fn forced(&self, _state: &Self::State) -> Option<(usize, Self::State)> {
        None
    }

    /// A state that offers the same choices as `state`, with the same children, except for the
    /// first one, which is `first`. Among combinations, "pick from 3 on" without its first choice
    /// is "pick from 4 on". A graph then needs one link for each state, and not for each choice.
    #[inline]
    fn without_first(&self, _state: &Self::State, _first: usize) -> Option<Self::State> {
        None
    }

    /// One past the last choice of `state`, if its choices simply count up. Where the last symbol comes
    /// from no table, a walk then lists its choices by a plain loop.
    #[inline]
    fn end_of_choices(&self, _state: &Self::State) -> Option<usize> {
        None
    }

    /// Whether the endings of `state` may be cached. Say no where the state is too rare to be met
    /// again, or where it does not yet tell all that its endings depend on.
    #[inline]
    fn recurs(&self, _state: &Self::State) -> bool {
        true
    }

    /// Bounds on the number of symbols that follow `state`, if it tells more than the shape does.
    /// A query then sees earlier that a sum is out of reach.
    #[inline]
    fn remaining(&self, _state: &Self::State) -> Bounds {
        Bounds::ANY
    }

    // Closed forms.

    /// What the objects are. It gives conditions such as `together` their meaning.
    fn structure(&self) -> Structure {
        Structure::default()
    }

    /// The number of objects.
    fn total(&self) -> Result<BigUint, Error>
    where
        Self::State: Eq + Hash,
    {
        Ok(self.ranks()?.count().clone())
    }

    /// Whether [`total`](Self::total) takes well under a millisecond, as a `size_hint` must.
    fn is_quick_to_count(&self) -> bool {
        Machine::shape(self).is_small()
    }

    /// The tables that rank and unrank; see [`by_sizes`](super::by_sizes).
    fn ranks(&self) -> Result<SharedRanking, Error>
    where
        Self::State: Eq + Hash,
    {
        Arc::new(Graph::of(self)?).ranking()
    }

    /// Says why `object` is no member. By default it follows the object's choices.
    fn membership(&self, object: &[usize]) -> Result<(), Error> {
        let reason = "is not among the choices after what comes before it";
        Descent::new(self.clone()).follow(object, reason)
    }
}

/// The choice after `after` where the choices are `first..end`, rising.
#[inline]
#[must_use]
pub fn rising(first: usize, end: usize, after: Option<usize>) -> Option<usize> {
    Some(after.map_or(first, |choice| choice + 1)).filter(|&choice| choice < end)
}
