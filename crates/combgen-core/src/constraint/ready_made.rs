//! The one type of all ready-made constraints.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt;
use core::panic::{RefUnwindSafe, UnwindSafe};

use spin::Once;

use super::Constraint;
use super::by_hand::ByHand;
use crate::Error;
use crate::engine::{Formula, Leaf, Reading};

/// One of the [ready-made constraints](crate::constraint). They share this type, so that a `Vec`
/// joins those chosen at run time.
///
/// Those about groups and blocks, such as [`together`](super::together), take their meaning from the
/// family. They cannot be stepped inside a constraint of your own, or counted by.
#[derive(Clone)]
#[must_use]
pub struct ReadyMade {
    formula: Formula,
    by_hand: Arc<Once<ByHand>>,
}

/// A panic in a user's test leaves nothing half-changed, since no lock is held while it runs.
impl UnwindSafe for ReadyMade {}
impl RefUnwindSafe for ReadyMade {}

/// The state of a [`ReadyMade`] constraint.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ReadyMadeState(u128);

impl ReadyMade {
    pub(super) fn new(formula: impl Into<Formula>) -> Self {
        Self {
            formula: formula.into(),
            by_hand: Arc::new(Once::new()),
        }
    }

    /// The same constraint on the symbols' keys: symbol `i` is read as `keys[i]`. Symbols with one
    /// key then count as equal, and the constraint's own arguments are keys.
    ///
    /// ```
    /// use combgen_core::{constraint, prelude::*, tree};
    ///
    /// // Three throws of a die, with no two odd or two even ones in a row.
    /// let alternating = constraint::max_run(1).by_key([1, 0, 1, 0, 1, 0]);
    /// let throws = tree::from_choices(3, |_| 0..6)?.max_choice(5);
    /// assert_eq!(throws.subject_to(alternating)?.iter().count(), 6 * 3 * 3);
    /// # Ok::<(), combgen_core::Error>(())
    /// ```
    ///
    /// In the conditions on the blocks of a set partition, `i` is an element.
    pub fn by_key(self, keys: impl IntoIterator<Item = usize>) -> Self {
        self.read_as(&Reading::new(keys.into_iter().collect(), None))
    }

    /// As [`by_key`](Self::by_key), but the symbol `i` at position `p` is read as
    /// `keys[starts[p] + i]`. All objects must have a position for each start.
    #[doc(hidden)]
    pub fn by_key_at(self, keys: Arc<[usize]>, starts: Option<Arc<[usize]>>) -> Self {
        self.read_as(&Reading::new(keys, starts))
    }

    /// The same constraint where the last symbol neighbours the first. That changes
    /// [`max_run`](super::max_run), the gaps and the forbidden neighbours, and nothing else. In
    /// necklaces and bracelets it is always so.
    pub fn cyclic(self) -> Self {
        self.with_leaves(|leaf| Leaf {
            is_cyclic: true,
            ..leaf.clone()
        })
    }

    /// As [`Constraint::and`] for any number, where the result must have this type too.
    #[doc(hidden)]
    pub fn all_of(all: impl IntoIterator<Item = Self>) -> Self {
        Self::new(Formula::All(
            all.into_iter().map(|one| one.formula).collect(),
        ))
    }

    /// The same for [`Constraint::or`].
    #[doc(hidden)]
    pub fn any_of(all: impl IntoIterator<Item = Self>) -> Self {
        Self::new(Formula::Any(
            all.into_iter().map(|one| one.formula).collect(),
        ))
    }

    /// The same for [`Constraint::not`].
    #[doc(hidden)]
    pub fn negated(self) -> Self {
        Self::new(Formula::Not(Arc::new(self.formula)))
    }

    fn read_as(self, outer: &Reading) -> Self {
        self.with_leaves(|leaf| Leaf {
            reading: leaf.reading.after(outer),
            ..leaf.clone()
        })
    }

    fn with_leaves(self, change: impl Fn(&Leaf) -> Leaf) -> Self {
        let Ok(formula) = self
            .formula
            .try_map(&mut |leaf| Ok::<Formula, Infallible>(Formula::Leaf(change(leaf))));
        Self::new(formula)
    }

    fn by_hand(&self) -> &ByHand {
        self.by_hand.call_once(|| ByHand::new(&self.formula))
    }
}

impl Constraint for ReadyMade {
    type State = ReadyMadeState;

    fn start(&self) -> ReadyMadeState {
        ReadyMadeState(0)
    }

    fn step(
        &self,
        state: &ReadyMadeState,
        position: usize,
        symbol: usize,
    ) -> Option<ReadyMadeState> {
        self.by_hand()
            .step(state.0, position, symbol)
            .map(ReadyMadeState)
    }

    fn accepts(&self, state: &ReadyMadeState) -> bool {
        self.by_hand().accepts(state.0)
    }

    fn reads_position(&self) -> bool {
        self.by_hand().reads_position()
    }

    fn check_symbols(&self, max_symbol: usize) -> Result<(), Error> {
        self.formula.leaves().into_iter().try_for_each(|leaf| match leaf.test.is_about_groups() {
            true => Err(Error::invalid("the condition", leaf.test.name(), "needs to know its family, so it cannot be counted by or stepped inside another constraint; apply it by `such_that` or `subject_to` first")),
            false => leaf.check_symbols(max_symbol),
        })
    }

    fn formula(&self, _: &mut Vec<usize>, _: usize) -> Result<Formula, Error> {
        Ok(self.formula.clone())
    }
}

impl fmt::Debug for ReadyMade {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("ReadyMade").field(&self.formula).finish()
    }
}
