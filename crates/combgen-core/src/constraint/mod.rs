//! Conditions that a family's objects must meet, for [`subject_to`](crate::Family::subject_to) and
//! [`such_that`](crate::Constrain::such_that).
//!
//! A constraint reads an object from left to right, and keeps a small state. So the objects that
//! fail are never listed and then thrown away: a prefix that fails takes all its extensions with it.
//!
//! | constraint | keeps the objects in which |
//! | --- | --- |
//! | [`sum`], [`weighted_sum`] | the symbols, or their weights, add up to a number in a range |
//! | [`occurs`] | some symbols, together, occur so often |
//! | [`at`], [`not_at`] | a position holds one of some symbols, or none |
//! | [`before`] | one symbol does not come before another has |
//! | [`max_run`] | no symbol stands more than so many times in a row |
//! | [`min_gap`], [`min_gap_among`] | so many others stand between two equal symbols, or between any two of a set |
//! | [`not_adjacent`], [`not_followed_by`] | two symbols never stand side by side, or never in one direction |
//! | [`together`], [`apart`] | a group shares a block or is picked whole; or no two of it do |
//! | [`block_sum`], [`block_occurs`] | every block of a set partition has such a total, or so many of a group |
//! | `matching`, `not_matching` | the letters hold a match of a regular expression, or none; feature `regex` |
//! | [`from_fn`] | your own step accepts each symbol |
//! | [`from_prefix`], [`from_object`] | your own test passes every prefix, or the whole object |
//!
//! [`and`](Constraint::and), [`or`](Constraint::or) and [`not`](Constraint::not) join them, and a
//! `Vec` holds any number of one type that must all be met. [`by_key`](ReadyMade::by_key) makes one
//! read an attribute of each symbol, and [`cyclic`](ReadyMade::cyclic) closes the row into a circle.
//! Symbols and positions start at 0.

mod by_hand;
mod conditions;
mod from_fn;
mod joined;
mod numbered;
mod ready_made;

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::hash::Hash;

pub use conditions::*;
pub use from_fn::{FromFn, from_fn};
pub use joined::{And, Not, Or};
pub(crate) use numbered::NumberedStates;
pub use ready_made::{ReadyMade, ReadyMadeState};

use crate::Error;
use crate::engine::{Formula, Test};
pub use crate::query::{Constrain, Constrained};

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

    /// The constraint that at least one of the two holds.
    fn or<C: Constraint>(self, other: C) -> Or<Self, C>
    where
        Self: Sized,
    {
        Or(self, other)
    }

    /// The constraint that this one does not hold.
    fn not(self) -> Not<Self>
    where
        Self: Sized,
    {
        Not(self)
    }

    /// The constraint as a formula, for a family whose symbols reach `max_symbol`. Each constraint
    /// that is not ready-made is a *part* in it, and `path` says how to get there from the whole.
    #[doc(hidden)]
    fn formula(&self, path: &mut Vec<usize>, max_symbol: usize) -> Result<Formula, Error> {
        as_one_part(self, path, max_symbol)
    }

    /// As [`step`](Self::step), for the part at `path` alone. The others keep their states.
    #[doc(hidden)]
    fn step_part(
        &self,
        _path: &[usize],
        state: &Self::State,
        position: usize,
        symbol: usize,
    ) -> Option<Self::State> {
        self.step(state, position, symbol)
    }

    /// As [`accepts`](Self::accepts), for the part at `path` alone.
    #[doc(hidden)]
    fn accepts_part(&self, _path: &[usize], state: &Self::State) -> bool {
        self.accepts(state)
    }
}

/// The formula that leaves all of `constraint` to its own methods.
pub(crate) fn as_one_part<C: Constraint + ?Sized>(
    constraint: &C,
    path: &[usize],
    max_symbol: usize,
) -> Result<Formula, Error> {
    constraint.check_symbols(max_symbol)?;
    Ok(Test::Part {
        path: path.into(),
        reads_position: constraint.reads_position(),
    }
    .into())
}

/// A pointer to a constraint is the same constraint. No generic impl can say so for all pointers,
/// since it would overlap with the impls of users.
macro_rules! pointers {
    ($($pointer:ty),*) => {$(
        impl<C: Constraint + ?Sized> Constraint for $pointer {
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

            fn formula(&self, path: &mut Vec<usize>, max_symbol: usize) -> Result<Formula, Error> {
                C::formula(self, path, max_symbol)
            }

            fn step_part(
                &self,
                path: &[usize],
                state: &C::State,
                position: usize,
                symbol: usize,
            ) -> Option<C::State> {
                C::step_part(self, path, state, position, symbol)
            }

            fn accepts_part(&self, path: &[usize], state: &C::State) -> bool {
                C::accepts_part(self, path, state)
            }
        }
    )*};
}

pointers!(&C, Arc<C>);
