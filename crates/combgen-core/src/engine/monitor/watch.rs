//! What all compiled conditions have in common.

use alloc::vec::Vec;
use core::ops::Range;

use super::symbols::Reading;
use crate::engine::packed::{Field, Fields, clear, retain};
use crate::engine::{Bounds, Shape, Structure};

/// What a prefix has settled about a condition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    /// It depends on what follows.
    Open = 0,
    /// Every object that starts with the prefix meets the condition.
    Holds = 1,
    /// None does.
    Fails = 2,
}

impl Verdict {
    #[inline]
    pub(super) fn open_if(is_allowed: bool) -> Self {
        if is_allowed { Self::Open } else { Self::Fails }
    }
}

/// One more symbol of a prefix, and what the family knows of the rest.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Step<'a> {
    /// The prefix before the symbol. Only a monitor that reads prefixes needs to be given it.
    pub(crate) prefix: &'a [usize],
    pub(crate) position: usize,
    pub(crate) symbol: usize,
    /// Bounds on the number of symbols after it.
    pub(crate) left: Bounds,
    /// By symbol, the copies that the prefix before it has not used; empty if that is unknown.
    pub(crate) unused: &'a [usize],
}

/// The parts of a constraint that its user wrote. Their states are numbered as they are met, and
/// each starts in state 0. A path says which part is meant.
pub(crate) trait Parts {
    fn step(&mut self, path: &[usize], state: u32, position: usize, symbol: usize) -> Option<u32>;

    fn accepts(&mut self, path: &[usize], state: u32) -> bool;

    /// The class of the state that was last accepted, where objects are counted by class.
    fn class(&self) -> u32 {
        0
    }

    /// The memory that the states take, and the steps of a budget that it took to make and hash them.
    fn load(&self) -> (u64, u64) {
        (0, 0)
    }

    /// Forgets all states but the start, so that their numbers may be used again.
    fn forget(&mut self) {}

    /// The same, if they take more than a few megabytes. It is called between two objects.
    fn forget_if_large(&mut self) {
        if self.load().0 > 16 << 20 {
            self.forget();
        }
    }
}

/// The parts of a constraint that is ready-made throughout.
impl Parts for () {
    fn step(&mut self, _: &[usize], _: u32, _: usize, _: usize) -> Option<u32> {
        None
    }

    fn accepts(&mut self, _: &[usize], _: u32) -> bool {
        false
    }
}

/// Where a state records the verdict of one watch. Once that is settled, the watch's fields are cleared,
/// so that the prefixes which settled it in different ways share one state.
pub(super) struct Record {
    /// The bits of the watch's fields.
    pub(super) bits: Range<usize>,
    pub(super) verdict: Field,
}

impl Record {
    #[inline(always)]
    pub(super) fn verdict(&self, state: &[u64]) -> Verdict {
        match self.verdict.get(state) {
            0 => Verdict::Open,
            1 => Verdict::Holds,
            _ => Verdict::Fails,
        }
    }

    /// Takes the watch's `step`, unless its verdict is settled, and returns the verdict.
    #[inline(always)]
    pub(super) fn step(
        &self,
        state: &mut [u64],
        step: impl FnOnce(&mut [u64]) -> Verdict,
    ) -> Verdict {
        let mut verdict = self.verdict(state);
        if verdict == Verdict::Open {
            verdict = step(state);
            if verdict != Verdict::Open {
                clear(state, &self.bits);
                self.verdict.set(state, verdict as usize);
            }
        }
        verdict
    }

    /// Takes the watch's `step` in each of many states, and keeps those in which it does not fail.
    #[inline(always)]
    pub(super) fn sift(
        &self,
        states: States<'_>,
        mut step: impl FnMut(&mut [u64]) -> Verdict,
    ) -> usize {
        retain(
            states.all,
            states.words,
            #[inline(always)]
            |state| {
                self.step(
                    state,
                    #[inline(always)]
                    |state| step(state),
                ) != Verdict::Fails
            },
        )
    }
}

/// Many states, one after another, each of so many words.
pub(crate) struct States<'a> {
    pub(crate) all: &'a mut [u64],
    pub(crate) words: usize,
}

/// A condition that is compiled for one family. It keeps what it must know of a prefix in its own
/// fields of the packed state, which are all 0 for the empty prefix.
pub(super) trait Watch: Send + Sync {
    /// Reads one more symbol. Once the verdict is not open, the watch is asked nothing more.
    fn step(&self, state: &mut [u64], step: &Step<'_>, parts: &mut dyn Parts) -> Verdict;

    /// Reads the same symbol in many states, and moves those in which the watch does not fail to the
    /// front. Returns how many words they take. It saves a call for each state, and a watch can do
    /// whatever depends on the symbol alone just once.
    fn sift(
        &self,
        record: &Record,
        states: States<'_>,
        step: &Step<'_>,
        parts: &mut dyn Parts,
    ) -> usize {
        record.sift(
            states,
            #[inline(always)]
            |state| self.step(state, step, parts),
        )
    }

    /// Whether an object may end in this state. Only a watch that reads prefixes gets the object.
    fn accepts(&self, _state: &[u64], _object: &[usize], _parts: &mut dyn Parts) -> bool {
        true
    }

    /// How far a whole object is from meeting the condition, roughly in symbols that must change;
    /// 0 exactly if it does. `None` leaves it to be found by stepping through the object.
    fn distance(&self, _object: &[usize]) -> Option<f64> {
        None
    }

    /// The fields that hold the value of an earlier symbol, plus 1, and how that was read.
    fn value_fields(&self) -> Vec<(Field, &Reading)> {
        Vec::new()
    }
}

/// The family that watches are compiled for, and the fields that they have taken.
pub(super) struct Setting<'a> {
    pub(super) shape: Shape,
    pub(super) structure: &'a Structure,
    /// By symbol, its copies, if every object is an arrangement of all of them.
    pub(super) whole_pool: Option<Vec<usize>>,
    pub(super) fields: Fields,
    /// From this position on, no watch tells one position from another.
    pub(super) horizon: usize,
    /// The cells that tables of bounds may still take. Without one, a watch only prunes later.
    pub(super) spare_cells: usize,
    /// What reading one symbol costs, in steps of a budget.
    pub(super) cost: u64,
}

impl Setting<'_> {
    /// Notes that a watch reads positions up to this one.
    pub(super) fn reads_positions_to(&mut self, last: usize) {
        self.horizon = self
            .horizon
            .max(last.saturating_add(1).min(self.shape.lengths.max));
    }

    /// A field for the value of a symbol plus 1, or 0 for none.
    pub(super) fn value_field(&mut self, reading: &Reading) -> Field {
        self.fields
            .up_to(reading.max_value(self.shape.max_symbol).saturating_add(1))
    }

    /// Takes so many of the spare cells, if there are enough.
    pub(super) fn afford(&mut self, cells: usize) -> bool {
        let is_affordable = cells <= self.spare_cells;
        self.spare_cells -= if is_affordable { cells } else { 0 };
        is_affordable
    }
}
