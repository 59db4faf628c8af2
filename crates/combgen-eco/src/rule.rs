use alloc::vec::Vec;
use core::fmt::Debug;
use core::hash::Hash;

use combgen_core::{BigUint, Error, limits};

use crate::graph::{LabelGraph, MAX_CHILDREN};
use crate::{Diagram, GeneratingFunction, Guess, Level, sizes};

/// A succession rule. The root is level 0, and a node's children depend on its label alone.
///
/// ```
/// use combgen_eco::{prelude::*, Children, Error};
///
/// struct Catalan;
///
/// impl Rule for Catalan {
///     type Label = u32;
///
///     fn axiom(&self) -> u32 { 2 }
///
///     fn children(&self, &k: &u32, children: &mut Children<u32>) -> Result<(), Error> {
///         (2..=k + 1).try_for_each(|label| children.push(label))
///     }
/// }
///
/// assert_eq!(Catalan.level_sizes(4)?, [1u8, 2, 5, 14, 42].map(BigUint::from));
/// # Ok::<(), Error>(())
/// ```
///
/// Each method first asks once for the children of every label above the level that it needs. It
/// passes on the rule's errors, and refuses more than a million labels, or 8 million children of
/// them in all. A repeated child counts once.
pub trait Rule {
    /// What a node is marked with. Messages and diagrams show it by `Debug`.
    type Label: Clone + Eq + Hash + Debug;

    /// The label of the root.
    fn axiom(&self) -> Self::Label;

    /// Adds the children of a node, in order.
    ///
    /// # Errors
    ///
    /// Those of [`Children::add`], and any of the rule's own.
    fn children(
        &self,
        label: &Self::Label,
        children: &mut Children<Self::Label>,
    ) -> Result<(), Error>;

    /// The nodes of level `n`, as a family.
    ///
    /// # Errors
    ///
    /// The rule's, and those of the limits.
    fn level(&self, n: usize) -> Result<Level<Self::Label>, Error> {
        Level::new(LabelGraph::down_to(self, n)?, n)
    }

    /// The number of nodes in each of the levels `0..=n`, from a table by label.
    ///
    /// # Errors
    ///
    /// As for [`level`](Self::level).
    fn level_sizes(&self, n: usize) -> Result<Vec<BigUint>, Error> {
        sizes::level_sizes(&LabelGraph::down_to(self, n)?.wiring, n)
    }

    /// The sum of `size * x^level`, as an exact fraction in lowest terms.
    ///
    /// # Errors
    ///
    /// The rule's, and [`Error::LimitReached`] past 1000 labels, where a label with a jump counts
    /// as often as that is long. Whether there are finitely many cannot be decided in general.
    fn generating_function(&self) -> Result<GeneratingFunction, Error> {
        GeneratingFunction::of(self)
    }

    /// An algebraic equation and a recurrence that fit the sizes of the first 80 levels, or of as
    /// few as 20 if the limits allow no more. It serves where the labels are infinitely many.
    ///
    /// # Errors
    ///
    /// Those of [`level_sizes`](Self::level_sizes) and of [`Guess::from_terms`].
    fn guess(&self) -> Result<Guess, Error> {
        Guess::of(self)
    }

    /// The tree down to level `n`, to be drawn.
    ///
    /// # Errors
    ///
    /// The rule's, and a refusal past level 200 or 20,000 nodes.
    fn diagram(&self, n: usize) -> Result<Diagram<Self::Label>, Error> {
        Diagram::new(self, n)
    }
}

/// Equal children that stand side by side.
#[derive(Clone, Debug)]
pub(crate) struct Run<L> {
    pub(crate) label: L,
    pub(crate) times: usize,
    pub(crate) jump: usize,
}

/// The children of one node, as a [`Rule`] gives them.
#[derive(Debug)]
pub struct Children<L> {
    pub(crate) runs: Vec<Run<L>>,
    /// The runs and the steps of all nodes so far.
    total_runs: usize,
    steps: u64,
}

impl<L> Children<L> {
    pub(crate) fn new() -> Self {
        Self {
            runs: Vec::new(),
            total_runs: 0,
            steps: 0,
        }
    }

    /// Adds one child, a level down.
    ///
    /// # Errors
    ///
    /// Those of [`add`](Self::add).
    pub fn push(&mut self, label: L) -> Result<(), Error> {
        self.add(label, 1, 1)
    }

    /// Adds `times` equal children, each `jump` levels down. Many cost no more than one.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] for a jump of 0, and [`Error::LimitReached`] once there are too many.
    pub fn add(&mut self, label: L, times: usize, jump: usize) -> Result<(), Error> {
        if jump == 0 {
            return Err(Error::invalid("the jump", jump, "must be at least 1"));
        }
        self.total_runs += 1;
        limits::check_reached("children", self.total_runs, MAX_CHILDREN)?;
        self.runs
            .extend((times > 0).then_some(Run { label, times, jump }));
        Ok(())
    }

    /// Counts an interpreter's steps, so that a long rule with many labels is refused in time.
    pub(crate) fn spend(&mut self, steps: usize) -> Result<(), Error> {
        self.steps += 16 * steps as u64;
        limits::check_work("applying the rule", self.steps)
    }
}
