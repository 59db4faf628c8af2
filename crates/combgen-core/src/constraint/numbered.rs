use alloc::vec::Vec;

use hashbrown::{DefaultHashBuilder, HashTable};

use super::Constraint;
use crate::engine::{Automaton, hash_and_weigh};

/// A constraint as the engine reads it: its states are numbered as they are met, and `classify`
/// sorts the objects by their last state.
pub(super) struct NumberedStates<C: Constraint, K> {
    constraint: C,
    classify: K,
    states: Vec<C::State>,
    numbers: HashTable<u32>,
    hasher: DefaultHashBuilder,
    /// The memory of `states`.
    held: u64,
    /// The bytes of all states that steps have made.
    made: u64,
}

impl<C: Constraint, K: FnMut(&C::State) -> u32> NumberedStates<C, K> {
    pub(super) fn new(constraint: C, classify: K) -> Self {
        let start = constraint.start();
        let mut numbered = Self {
            constraint,
            classify,
            states: Vec::new(),
            numbers: HashTable::new(),
            hasher: DefaultHashBuilder::default(),
            held: 0,
            made: 0,
        };
        numbered.number(start);
        numbered
    }

    fn number(&mut self, state: C::State) -> u32 {
        let (states, hasher) = (&mut self.states, &self.hasher);
        let (hash, outside) = hash_and_weigh(hasher, &state);
        let inside = size_of::<C::State>() as u64;
        self.made += inside + outside;
        let entry = self.numbers.entry(
            hash,
            |&number| states[number as usize] == state,
            |&number| hash_and_weigh(hasher, &states[number as usize]).0,
        );
        let new = || {
            // Vectors double, this one and perhaps the state's own.
            self.held += 2 * (inside + outside) + 10;
            states.push(state);
            states.len() as u32 - 1
        };
        *entry.or_insert_with(new).get()
    }
}

impl<C: Constraint, K: FnMut(&C::State) -> u32> Automaton for NumberedStates<C, K> {
    fn step(&mut self, state: u32, position: usize, symbol: usize) -> Option<u32> {
        let state = &self.states[state as usize];
        let next = self.constraint.step(state, position, symbol)?;
        Some(self.number(next))
    }

    fn class(&mut self, state: u32) -> Option<u32> {
        let state = &self.states[state as usize];
        self.constraint
            .accepts(state)
            .then(|| (self.classify)(state))
    }

    fn reads_position(&self) -> bool {
        self.constraint.reads_position()
    }

    fn load(&self) -> (u64, u64) {
        (self.held, self.made)
    }
}
