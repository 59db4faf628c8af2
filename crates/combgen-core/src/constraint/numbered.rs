//! The user's own constraints as the engine reads them: with numbers for their states.

use alloc::{vec, vec::Vec};
use core::ops::Deref;

use hashbrown::{DefaultHashBuilder, HashTable};

use super::Constraint;
use crate::engine::{BYTES_A_STEP, Parts, hash_and_weigh};

type StateOf<D> = <<D as Deref>::Target as Constraint>::State;

/// The steps that are cached, at most. Many prefixes take the same step of a constraint, and the
/// cache spares them the user's code and the hashing of its result.
const MOST_CACHED: usize = 1 << 13;

/// A step of one part, and the number of its result; `u32::MAX` if it refused.
#[derive(Clone, Copy, Default)]
struct Cached {
    /// The address of the part's path, which is never 0; the state; the position; the symbol.
    input: (usize, u32, usize, usize),
    output: u32,
}

/// Numbers the states of a constraint as they are met.
#[derive(Clone)]
pub(crate) struct NumberedStates<D: Deref<Target: Constraint>> {
    constraint: D,
    states: Vec<StateOf<D>>,
    numbers: HashTable<u32>,
    hasher: DefaultHashBuilder,
    cache: Vec<Cached>,
    misses: usize,
    /// The memory of `states`.
    held: u64,
    /// The bytes of all states that steps have made.
    made: u64,
}

impl<D: Deref<Target: Constraint>> NumberedStates<D> {
    pub(crate) fn new(constraint: D) -> Self {
        Self {
            constraint,
            states: Vec::new(),
            numbers: HashTable::new(),
            hasher: DefaultHashBuilder::default(),
            cache: Vec::new(),
            misses: 0,
            held: 0,
            made: 0,
        }
    }

    /// The state of a number. The start is made only now, since most queries never need it.
    pub(crate) fn state(&mut self, number: u32) -> &StateOf<D> {
        if self.states.is_empty() {
            self.number(self.constraint.start());
            self.cache = vec![Cached::default(); 16];
        }
        &self.states[number as usize]
    }

    fn number(&mut self, state: StateOf<D>) -> u32 {
        let (states, hasher) = (&mut self.states, &self.hasher);
        let (hash, on_heap) = hash_and_weigh(hasher, &state);
        let bytes = size_of::<StateOf<D>>() as u64 + on_heap;
        self.made += bytes + 32;
        let entry = self.numbers.entry(
            hash,
            |&number| states[number as usize] == state,
            |&number| hash_and_weigh(hasher, &states[number as usize]).0,
        );
        let new = || {
            // Vectors double, this one and perhaps the state's own.
            self.held += 2 * bytes + 10;
            states.push(state);
            states.len() as u32 - 1
        };
        *entry.or_insert_with(new).get()
    }
}

impl<D: Deref<Target: Constraint>> Parts for NumberedStates<D> {
    fn step(&mut self, path: &[usize], state: u32, position: usize, symbol: usize) -> Option<u32> {
        self.state(state);
        let input = (path.as_ptr().addr(), state, position, symbol);
        // The slot must not depend on the address, or the work would differ from run to run.
        let words = [state as usize, position, symbol]
            .into_iter()
            .chain(path.iter().copied());
        let hash = words.fold(0, |hash: u64, word| {
            (hash.rotate_left(23) ^ word as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        });
        let slot = (hash >> 40) as usize & (self.cache.len() - 1);
        if self.cache[slot].input != input {
            let next =
                self.constraint
                    .step_part(path, &self.states[state as usize], position, symbol);
            self.cache[slot] = Cached {
                input,
                output: next.map_or(u32::MAX, |next| self.number(next)),
            };
            self.misses += 1;
        }
        let output = self.cache[slot].output;
        if self.misses > self.cache.len() && self.cache.len() < MOST_CACHED {
            self.cache.extend_from_within(..);
        }
        (output != u32::MAX).then_some(output)
    }

    fn accepts(&mut self, path: &[usize], state: u32) -> bool {
        self.state(state);
        self.constraint
            .accepts_part(path, &self.states[state as usize])
    }

    fn load(&self) -> (u64, u64) {
        (self.held, self.made / BYTES_A_STEP)
    }

    fn forget(&mut self) {
        self.states.clear();
        self.numbers.clear();
        (self.held, self.misses) = (0, 0);
    }
}
