//! Conditions, compiled for one family into an automaton whose state is a few words.
//!
//! What a user states is a [`Formula`]: plain data, with a leaf for each simple test. A [`Monitor`]
//! reads an object from left to right, and says as early as it can that the formula fails. It has a
//! *watch* for each test, and each watch keeps what it must remember in a few bits of one packed
//! state. For words in which no letter stands more than 3 times in a row, and G and C occur 8 to 12
//! times, the prefix `ACGGG` leaves this:
//!
//! ```text
//! | last letter: G | its run: 3 | open | G and C so far: 4 | open |
//! ```
//!
//! Prefixes with equal states have equal futures. So a state serves as the key of a hash table as
//! it is, and to step it allocates nothing.

mod bind;
mod blocks;
mod compile;
mod foreign;
mod formula;
mod logic;
mod neighbours;
mod places;
#[cfg(feature = "regex")]
mod regex;
mod symbols;
mod totals;
mod watch;

use alloc::vec::Vec;
use core::fmt;

use smallvec::SmallVec;

pub use formula::{Formula, Steps};
pub(crate) use formula::{Leaf, Opaque, Test, Total, Weights, sorted_pairs};
use logic::Junction;
#[cfg(feature = "regex")]
pub(crate) use regex::Matcher;
pub(crate) use symbols::{Reading, Symbols};
pub(crate) use watch::{Parts, States, Step};
use watch::{Setting, Verdict, Watch};

use super::packed::{Field, Fields, retain, width_of};
use super::{Bounds, Shape, Structure};
use crate::{Error, limits};

/// A watch may keep a table of what the rest of an object can still add, to see early that a prefix is
/// hopeless. This is the most cells that those tables may have together, which is some tens of megabytes.
const MOST_CELLS: usize = 1 << 20;

/// A formula that is compiled for one family. The state of the empty prefix is all zeros.
pub(crate) struct Monitor {
    root: Junction,
    fields: Fields,
    /// The length of the prefix. It stops counting at `horizon`, since no watch tells later positions apart.
    position: Field,
    horizon: usize,
    lengths: Bounds,
    cost: u64,
    reads_prefixes: bool,
}

impl Monitor {
    /// `formula` must be [bound](Formula::bound_to) to the family, if it speaks of groups.
    pub(crate) fn new(formula: &Formula, structure: &Structure, shape: Shape) -> Self {
        let mut setting = Setting {
            shape,
            structure,
            whole_pool: structure.whole_pool(shape),
            fields: Fields::default(),
            horizon: 0,
            spare_cells: MOST_CELLS,
            cost: 0,
        };
        let root = setting.all(formula);
        let position = setting.fields.up_to(setting.horizon);
        Self {
            root,
            position,
            fields: setting.fields,
            horizon: setting.horizon,
            lengths: shape.lengths,
            cost: setting.cost / 2 + setting.fields.words() as u64 / 8,
            reads_prefixes: formula.reads_prefixes(),
        }
    }

    /// Refuses a formula whose states along one object would not fit in memory. Only a long gap,
    /// and a total for each of many blocks, need more than a few words.
    pub(crate) fn check_size(formula: &Formula, shape: Shape) -> Result<(), Error> {
        let len = shape.lengths.max as u64;
        let bytes_of = |leaf: &&Leaf| match leaf.test {
            Test::MinGap { gap, among: None } => {
                len.min(gap as u64) * u64::from(width_of(shape.max_symbol)) / 4
            }
            Test::BlockTotal(_) => shape.max_symbol as u64,
            _ => 0,
        };
        // A compiled field takes some tens of bytes, however short the objects are.
        let bytes = formula
            .leaves()
            .iter()
            .map(bytes_of)
            .sum::<u64>()
            .saturating_mul(len.max(64));
        limits::check_memory("the states of these conditions along one object", bytes)
    }

    /// The fields of its state, after which a key may have more.
    pub(crate) fn fields(&self) -> Fields {
        self.fields
    }

    pub(crate) fn words(&self) -> usize {
        self.fields.words()
    }

    /// What one step costs beyond the least, in steps of a budget.
    pub(crate) fn cost(&self) -> u64 {
        self.cost
    }

    /// Whether its answers depend on more of a prefix than the state tells.
    pub(crate) fn reads_prefixes(&self) -> bool {
        self.reads_prefixes
    }

    /// Whether its formula has no conditions.
    pub(crate) fn allows_all(&self) -> bool {
        self.root.clauses.is_empty()
    }

    pub(crate) fn reads_position(&self) -> bool {
        self.horizon > 0
    }

    /// Reads one more symbol. Returns false if no object that starts so meets the formula, and the
    /// state is then of no use.
    #[inline]
    pub(crate) fn step(&self, state: &mut [u64], step: &Step<'_>, parts: &mut dyn Parts) -> bool {
        self.position
            .set(state, self.horizon.min(step.position.saturating_add(1)));
        self.root.step(state, step, parts) != Verdict::Fails
    }

    /// Reads the same symbol in many states, after which `left` more follow. It moves those that may
    /// still meet the formula to the front, and returns how many words they take. The monitor must not
    /// read prefixes.
    pub(crate) fn sift(
        &self,
        States { all, words }: States<'_>,
        symbol: usize,
        left: Bounds,
        parts: &mut dyn Parts,
    ) -> usize {
        let (mut start, mut kept) = (0, 0);
        // The watches take one run of states at a time, in which all have the same position.
        while start < all.len() {
            let (position, mut len) = (self.position.get(&all[start..]), all.len() - start);
            if self.reads_position() {
                let is_there = |state: &&[u64]| self.position.get(state) == position;
                len = words
                    * all[start..]
                        .chunks_exact(words)
                        .take_while(is_there)
                        .count();
            }
            let step = Step {
                prefix: &[],
                position,
                symbol,
                left,
                unused: &[],
            };
            let mut end = self.root.clauses.iter().fold(start + len, |end, clause| {
                start
                    + clause.watch.sift(
                        &clause.record,
                        States {
                            all: &mut all[start..end],
                            words,
                        },
                        &step,
                        parts,
                    )
            });
            if position < self.horizon {
                end = start
                    + retain(&mut all[start..end], words, |state| {
                        self.position.set(state, position + 1);
                        true
                    });
            }
            if kept < start {
                all.copy_within(start..end, kept);
            }
            (kept, start) = (kept + end - start, start + len);
        }
        kept
    }

    /// Whether `object`, which led to this state, meets the formula.
    #[inline]
    pub(crate) fn accepts(&self, state: &[u64], object: &[usize], parts: &mut dyn Parts) -> bool {
        self.root.accepts(state, object, parts)
    }

    /// The step that appends `symbol` to `prefix`, where only the family's shape tells of the rest.
    #[inline]
    pub(crate) fn step_after<'a>(&self, prefix: &'a [usize], symbol: usize) -> Step<'a> {
        let left = |len: usize| len.saturating_sub(prefix.len() + 1);
        Step {
            prefix,
            position: prefix.len(),
            symbol,
            left: Bounds::new(left(self.lengths.min), left(self.lengths.max)),
            unused: &[],
        }
    }

    /// Whether an object of the family meets the formula.
    pub(crate) fn holds(&self, object: &[usize], parts: &mut dyn Parts) -> bool {
        self.distances(object, parts)
            .all(|distance| distance == 0.0)
    }

    /// For each bundle of conjuncts, how far an object of the family is from meeting it, roughly in
    /// symbols that must change. It is 0 exactly if the object does.
    pub(crate) fn distances(
        &self,
        object: &[usize],
        parts: &mut dyn Parts,
    ) -> impl Iterator<Item = f64> {
        self.root.clauses.iter().map(move |clause| {
            clause.watch.distance(object).unwrap_or_else(|| {
                // The later the clause fails, the less of the object is wrong.
                let mut state: SmallVec<[u64; 8]> = SmallVec::from_elem(0, self.words());
                let fails = |&len: &usize| {
                    clause.step(
                        &mut state,
                        &self.step_after(&object[..len], object[len]),
                        parts,
                    ) == Verdict::Fails
                };
                match (0..object.len()).find(fails) {
                    Some(len) => 1.0 + (object.len() - len) as f64 / 2.0,
                    None => f64::from(u8::from(!clause.accepts(&state, object, parts))),
                }
            })
        })
    }

    /// The fields that hold the value of an earlier symbol, plus 1, and how that was read.
    pub(crate) fn value_fields(&self) -> Vec<(Field, &Reading)> {
        self.root.value_fields()
    }
}

impl fmt::Debug for Monitor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Monitor")
            .field("words", &self.words())
            .finish_non_exhaustive()
    }
}
