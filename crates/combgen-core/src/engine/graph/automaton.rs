//! A constraint as the builder of graphs reads it.

/// A constraint whose states are numbered, so that one builder serves all. The start is 0.
pub trait Automaton {
    /// The state after `symbol`, or `None` to refuse it.
    fn step(&mut self, state: u32, position: usize, symbol: usize) -> Option<u32>;

    /// The class of an object that ends in `state`, or `None` to refuse it.
    fn class(&mut self, state: u32) -> Option<u32>;

    /// Whether `step` depends on the position.
    fn reads_position(&self) -> bool;

    /// The memory that it has taken, and the bytes of all states that it has made.
    fn load(&self) -> (u64, u64);
}

/// The automaton that accepts everything.
pub(super) struct Anything;

impl Automaton for Anything {
    fn step(&mut self, _: u32, _: usize, _: usize) -> Option<u32> {
        Some(0)
    }

    fn class(&mut self, _: u32) -> Option<u32> {
        Some(0)
    }

    fn reads_position(&self) -> bool {
        false
    }

    fn load(&self) -> (u64, u64) {
        (0, 0)
    }
}
