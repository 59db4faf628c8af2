//! Constraints that are made of others.
//!
//! Each has two ways to be stepped: as a whole, and one part at a time, where the first number of a
//! path is the index of the operand that holds the part.

use alloc::sync::Arc;
use alloc::{vec, vec::Vec};

use super::{Constraint, as_one_part};
use crate::Error;
use crate::engine::{Formula, Test};

/// The formula of the operand with this index.
fn operand(
    constraint: &impl Constraint,
    index: usize,
    path: &mut Vec<usize>,
    max_symbol: usize,
) -> Result<Formula, Error> {
    path.push(index);
    let formula = constraint.formula(path, max_symbol);
    path.pop();
    formula
}

/// Two constraints that must both hold, from [`Constraint::and`]. Its state is the pair of theirs.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct And<A, B>(pub(super) A, pub(super) B);

impl<A: Constraint, B: Constraint> Constraint for And<A, B> {
    type State = (A::State, B::State);

    fn start(&self) -> Self::State {
        (self.0.start(), self.1.start())
    }

    fn step(&self, state: &Self::State, position: usize, symbol: usize) -> Option<Self::State> {
        Some((
            self.0.step(&state.0, position, symbol)?,
            self.1.step(&state.1, position, symbol)?,
        ))
    }

    fn accepts(&self, state: &Self::State) -> bool {
        self.0.accepts(&state.0) && self.1.accepts(&state.1)
    }

    fn reads_position(&self) -> bool {
        self.0.reads_position() || self.1.reads_position()
    }

    fn check_symbols(&self, max_symbol: usize) -> Result<(), Error> {
        self.0.check_symbols(max_symbol)?;
        self.1.check_symbols(max_symbol)
    }

    fn formula(&self, path: &mut Vec<usize>, max_symbol: usize) -> Result<Formula, Error> {
        Ok(Formula::All(vec![
            operand(&self.0, 0, path, max_symbol)?,
            operand(&self.1, 1, path, max_symbol)?,
        ]))
    }

    fn step_part(
        &self,
        path: &[usize],
        state: &Self::State,
        position: usize,
        symbol: usize,
    ) -> Option<Self::State> {
        match path {
            [] => self.step(state, position, symbol),
            [0, rest @ ..] => Some((
                self.0.step_part(rest, &state.0, position, symbol)?,
                state.1.clone(),
            )),
            [_, rest @ ..] => Some((
                state.0.clone(),
                self.1.step_part(rest, &state.1, position, symbol)?,
            )),
        }
    }

    fn accepts_part(&self, path: &[usize], state: &Self::State) -> bool {
        match path {
            [] => self.accepts(state),
            [0, rest @ ..] => self.0.accepts_part(rest, &state.0),
            [_, rest @ ..] => self.1.accepts_part(rest, &state.1),
        }
    }
}

/// Two constraints of which at least one must hold, from [`Constraint::or`]. Its state is the pair
/// of theirs, with `None` for one that has refused.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Or<A, B>(pub(super) A, pub(super) B);

impl<A: Constraint, B: Constraint> Constraint for Or<A, B> {
    type State = (Option<A::State>, Option<B::State>);

    fn start(&self) -> Self::State {
        (Some(self.0.start()), Some(self.1.start()))
    }

    fn step(&self, state: &Self::State, position: usize, symbol: usize) -> Option<Self::State> {
        let first = state
            .0
            .as_ref()
            .and_then(|own| self.0.step(own, position, symbol));
        let second = state
            .1
            .as_ref()
            .and_then(|own| self.1.step(own, position, symbol));
        (first.is_some() || second.is_some()).then_some((first, second))
    }

    fn accepts(&self, state: &Self::State) -> bool {
        state.0.as_ref().is_some_and(|own| self.0.accepts(own))
            || state.1.as_ref().is_some_and(|own| self.1.accepts(own))
    }

    fn reads_position(&self) -> bool {
        self.0.reads_position() || self.1.reads_position()
    }

    fn check_symbols(&self, max_symbol: usize) -> Result<(), Error> {
        And(&self.0, &self.1).check_symbols(max_symbol)
    }

    fn formula(&self, path: &mut Vec<usize>, max_symbol: usize) -> Result<Formula, Error> {
        Ok(Formula::Any(vec![
            operand(&self.0, 0, path, max_symbol)?,
            operand(&self.1, 1, path, max_symbol)?,
        ]))
    }

    fn step_part(
        &self,
        path: &[usize],
        state: &Self::State,
        position: usize,
        symbol: usize,
    ) -> Option<Self::State> {
        match path {
            [] => self.step(state, position, symbol),
            [0, rest @ ..] => Some((
                Some(
                    self.0
                        .step_part(rest, state.0.as_ref()?, position, symbol)?,
                ),
                state.1.clone(),
            )),
            [_, rest @ ..] => Some((
                state.0.clone(),
                Some(
                    self.1
                        .step_part(rest, state.1.as_ref()?, position, symbol)?,
                ),
            )),
        }
    }

    fn accepts_part(&self, path: &[usize], state: &Self::State) -> bool {
        match path {
            [] => self.accepts(state),
            [0, rest @ ..] => state
                .0
                .as_ref()
                .is_some_and(|own| self.0.accepts_part(rest, own)),
            [_, rest @ ..] => state
                .1
                .as_ref()
                .is_some_and(|own| self.1.accepts_part(rest, own)),
        }
    }
}

/// A constraint that must not hold, from [`Constraint::not`]. Its state is that of the other, or
/// `None` once that has refused.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Not<C>(pub(super) C);

impl<C: Constraint> Constraint for Not<C> {
    type State = Option<C::State>;

    fn start(&self) -> Self::State {
        Some(self.0.start())
    }

    fn step(&self, state: &Self::State, position: usize, symbol: usize) -> Option<Self::State> {
        Some(
            state
                .as_ref()
                .and_then(|own| self.0.step(own, position, symbol)),
        )
    }

    fn accepts(&self, state: &Self::State) -> bool {
        state.as_ref().is_none_or(|own| !self.0.accepts(own))
    }

    fn reads_position(&self) -> bool {
        self.0.reads_position()
    }

    fn check_symbols(&self, max_symbol: usize) -> Result<(), Error> {
        self.0.check_symbols(max_symbol)
    }

    fn formula(&self, path: &mut Vec<usize>, max_symbol: usize) -> Result<Formula, Error> {
        Ok(Formula::Not(Arc::new(operand(
            &self.0, 0, path, max_symbol,
        )?)))
    }

    fn step_part(
        &self,
        path: &[usize],
        state: &Self::State,
        position: usize,
        symbol: usize,
    ) -> Option<Self::State> {
        match path {
            [] => self.step(state, position, symbol),
            [_, rest @ ..] => self
                .0
                .step_part(rest, state.as_ref()?, position, symbol)
                .map(Some),
        }
    }

    fn accepts_part(&self, path: &[usize], state: &Self::State) -> bool {
        match path {
            [] => self.accepts(state),
            [_, rest @ ..] => state
                .as_ref()
                .is_some_and(|own| self.0.accepts_part(rest, own)),
        }
    }
}

/// All of them hold. All ready-made constraints have one type, so this joins them at run time.
impl<C: Constraint> Constraint for Vec<C> {
    type State = Vec<C::State>;

    fn start(&self) -> Self::State {
        self.iter().map(C::start).collect()
    }

    fn step(&self, states: &Self::State, position: usize, symbol: usize) -> Option<Self::State> {
        let mut next: Self::State = Vec::with_capacity(self.len());
        for (constraint, state) in self.iter().zip(states) {
            next.push(constraint.step(state, position, symbol)?);
        }
        Some(next)
    }

    fn accepts(&self, states: &Self::State) -> bool {
        let mut pairs = self.iter().zip(states);
        pairs.all(|(constraint, state)| constraint.accepts(state))
    }

    fn reads_position(&self) -> bool {
        self.iter().any(C::reads_position)
    }

    fn check_symbols(&self, max_symbol: usize) -> Result<(), Error> {
        self.iter()
            .try_for_each(|constraint| constraint.check_symbols(max_symbol))
    }

    fn formula(&self, path: &mut Vec<usize>, max_symbol: usize) -> Result<Formula, Error> {
        let each = self
            .iter()
            .enumerate()
            .map(|(index, one)| operand(one, index, path, max_symbol));
        let all = Formula::All(each.collect::<Result<Vec<Formula>, Error>>()?);
        // As parts of their own, each would hold a copy of the states of all.
        match self.len() > 1
            && all
                .leaves()
                .iter()
                .all(|leaf| matches!(leaf.test, Test::Part { .. }))
        {
            true => as_one_part(self, path, max_symbol),
            false => Ok(all),
        }
    }

    fn step_part(
        &self,
        path: &[usize],
        states: &Self::State,
        position: usize,
        symbol: usize,
    ) -> Option<Self::State> {
        let Some((&index, rest)) = path.split_first() else {
            return self.step(states, position, symbol);
        };
        let next = self[index].step_part(rest, &states[index], position, symbol)?;
        let mut states = states.clone();
        states[index] = next;
        Some(states)
    }

    fn accepts_part(&self, path: &[usize], states: &Self::State) -> bool {
        match path.split_first() {
            Some((&index, rest)) => self[index].accepts_part(rest, &states[index]),
            None => self.accepts(states),
        }
    }
}
