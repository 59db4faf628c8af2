//! Conditions that a family's objects must meet, for [`such_that`](crate::Constrain::such_that).
//!
//! A constraint reads an object from left to right, and keeps a small state. The family that
//! results has every verb, at the engine's speed: nothing is listed and then thrown away.
//!
//! | constraint | keeps the objects in which |
//! | --- | --- |
//! | [`sum`], [`weighted_sum`] | the symbols, or their weights, add up to a number in a range |
//! | [`max_run`] | no symbol stands more than so many times in a row |
//! | [`occurs`] | some symbols, together, occur so often |
//! | [`at`], [`not_at`] | a position holds one of some symbols, or none |
//! | [`before`] | one symbol does not come before another has |
//! | `matching`, `not_matching` | the letters hold a match of a regular expression, or none; feature `regex` |
//! | [`from_fn`] | your own step accepts each symbol |
//!
//! [`and`](Constraint::and) joins two, and a `Vec` any number of one type. Symbols and positions
//! start at 0.
//!
//! The cost is that of the states, not of the objects: each pair of a state of the family and one
//! of the constraint that some prefix reaches. A few million fit in the budget.

mod constrained;
mod from_fn;
mod joined;
mod numbered;
mod ready_made;
#[cfg(feature = "regex")]
mod regex;

use core::hash::Hash;

#[cfg(feature = "laws")]
pub(crate) use constrained::constrained;
pub use constrained::{Constrain, Constrained};
pub use from_fn::{FromFn, from_fn};
pub use joined::And;
pub use ready_made::{
    ReadyMade, ReadyMadeState, at, before, max_run, not_at, occurs, sum, weighted_sum,
};
#[cfg(feature = "regex")]
pub use ready_made::{matching, not_matching};

use crate::Error;

/// A condition on objects, as a state that each symbol steps.
///
/// [`from_fn`] makes one from closures. The methods must give the same answer for equal states.
///
/// ```
/// use combgen_core::prelude::*;
///
/// /// No symbol is less than the one before it.
/// struct Sorted;
///
/// impl Constraint for Sorted {
///     type State = usize;
///
///     fn start(&self) -> usize { 0 }
///
///     fn step(&self, &last: &usize, _position: usize, symbol: usize) -> Option<usize> {
///         (symbol >= last).then_some(symbol)
///     }
/// }
///
/// assert_eq!(Sorted.step(&3, 1, 2), None);
/// ```
pub trait Constraint {
    /// What must be known of a prefix to judge the rest. The fewer values it takes, the better.
    type State: Clone + Eq + Hash;

    /// The state of the empty prefix.
    fn start(&self) -> Self::State;

    /// The state once `symbol` stands at `position`, or `None` if no such object is wanted.
    fn step(&self, state: &Self::State, position: usize, symbol: usize) -> Option<Self::State>;

    /// Whether an object may end in this state.
    fn accepts(&self, _state: &Self::State) -> bool {
        true
    }

    /// Whether [`step`](Self::step) depends on the position. If it does not, prefixes of
    /// different lengths share states, which makes subsets and compositions much cheaper.
    fn reads_position(&self) -> bool {
        true
    }

    /// Refuses a family whose symbols reach `max_symbol`, if the constraint has no meaning there.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`], for one, if some symbol has no weight.
    fn check_symbols(&self, _max_symbol: usize) -> Result<(), Error> {
        Ok(())
    }

    /// The constraint that both hold.
    fn and<C: Constraint>(self, other: C) -> And<Self, C>
    where
        Self: Sized,
    {
        And(self, other)
    }
}

impl<C: Constraint + ?Sized> Constraint for &C {
    type State = C::State;

    fn start(&self) -> C::State {
        C::start(self)
    }

    fn step(&self, state: &C::State, position: usize, symbol: usize) -> Option<C::State> {
        C::step(self, state, position, symbol)
    }

    fn accepts(&self, state: &C::State) -> bool {
        C::accepts(self, state)
    }

    fn reads_position(&self) -> bool {
        C::reads_position(self)
    }

    fn check_symbols(&self, max_symbol: usize) -> Result<(), Error> {
        C::check_symbols(self, max_symbol)
    }
}
