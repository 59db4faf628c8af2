//! Set partitions whose blocks have given sizes. For 4 elements in pairs:
//!
//! ```text
//! 0011 0101 0110
//! ```

mod allowance;
mod ranking;

use alloc::{format, sync::Arc, vec::Vec};

use combgen_core::engine::{Bounds, Fixed, Machine, Shape, SharedRanking, Stock, Structure};
use combgen_core::over::{InBlocks, Over};
use combgen_core::{BigUint, Error, limits};
use smallvec::SmallVec;

use crate::set_partitions::count_blocks;
use crate::{IntoSizes, SetPartitions};
use allowance::Allowance;

/// The most elements. A listing keeps the sizes of the blocks for each prefix.
const MAX_ELEMENTS: usize = 1000;

/// The [`SetPartitions`] whose blocks have allowed [`sizes`](SetPartitions::sizes), or exactly the
/// sizes of a [`shape`](SetPartitions::shape). An object is a growth function.
///
/// The order is lexicographic.
///
/// ```
/// use combgen_partitions::{SetPartitions, prelude::*};
///
/// let teams = SetPartitions::new(16)?.sizes(4)?;
/// assert_eq!(teams.count()?, BigUint::from(2_627_625u32));
/// let pairs = SetPartitions::new(4)?.shape([2, 2])?;
/// assert!(pairs.iter().eq([[0, 0, 1, 1], [0, 1, 0, 1], [0, 1, 1, 0]]));
/// # Ok::<(), combgen_partitions::Error>(())
/// ```
///
/// OEIS A036040 counts them by shape, and A000296 those with no block of 1. Listing meets no dead
/// end. A ranker stores `n` numbers for each size; a rank counts the ways to fill the open blocks
/// anew at each element. The empty set has one partition, with no block.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct SizedSetPartitions {
    elements: usize,
    allowance: Arc<Allowance>,
}

impl SetPartitions {
    /// Keeps the partitions whose blocks all have one of these `sizes`, such as `4`, `2..` or
    /// `[2, 5]`. Call it after [`blocks`](Self::blocks).
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] above 1000 elements.
    pub fn sizes(self, sizes: impl IntoSizes) -> Result<SizedSetPartitions, Error> {
        let sizes = sizes.into_set().and(&Bounds::new(1, self.elements).into());
        self.sized(|| Allowance::among(self.elements, self.blocks, sizes.iter().collect()))
    }

    /// Keeps the partitions whose blocks have exactly these `sizes`, in any order.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if a size is 0 or they do not add up to `n`, and [`Error::TooLarge`]
    /// above 1000 elements.
    pub fn shape(
        self,
        sizes: impl IntoIterator<Item = usize>,
    ) -> Result<SizedSetPartitions, Error> {
        let sizes: Vec<usize> = sizes.into_iter().take(limits::MAX_LEN + 1).collect();
        let sum: u128 = sizes.iter().map(|&size| size as u128).sum();
        let reason = match self.elements {
            _ if sizes.contains(&0) => "has a size of 0, but no block is empty".into(),
            n if sum != n as u128 => format!("adds up to {sum}, but there are {n} elements"),
            n if !self.blocks.contains(sizes.len()) => {
                return self.sized(|| Allowance::among(n, Bounds::NONE, Vec::new()));
            }
            _ => return self.sized(|| Allowance::exactly(sizes)),
        };
        let shown: Vec<_> = sizes.iter().map(|size| format!("{size}")).collect();
        Err(Error::invalid("the shape", shown.join(","), reason))
    }

    fn sized(self, allowance: impl FnOnce() -> Allowance) -> Result<SizedSetPartitions, Error> {
        limits::check_size("the size n", self.elements, MAX_ELEMENTS)?;
        let (elements, allowance) = (self.elements, Arc::new(allowance()));
        Ok(SizedSetPartitions {
            elements,
            allowance,
        })
    }
}

impl SizedSetPartitions {
    /// The same partitions as blocks of your own items.
    ///
    /// # Errors
    ///
    /// [`Error::WrongMeasure`] unless there is an item for each element.
    pub fn over<'a, T>(&self, items: &'a [T]) -> Result<Over<Self, InBlocks<'a, T>>, Error> {
        InBlocks::over(self, items)
    }
}

combgen_core::iterable!(SizedSetPartitions);

/// What a prefix leaves to be decided.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Filling {
    /// The elements still to come.
    left: usize,
    /// By block, its size so far, up to the size above which all are alike.
    sizes: SmallVec<[u16; 16]>,
}

impl Machine for SizedSetPartitions {
    type State = Filling;
    type Layout = Fixed;

    fn shape(&self) -> Shape {
        Shape::fixed(self.elements, self.allowance.blocks.max).without_items()
    }

    fn start(&self) -> Option<Filling> {
        let (left, sizes) = (self.elements, SmallVec::new());
        Some(Filling { left, sizes }).filter(|empty| self.allowance.can_finish(empty))
    }

    #[inline]
    fn next_choice(&self, state: &Filling, after: Option<usize>) -> Option<usize> {
        let mut blocks = after.map_or(0, |block| block + 1)..state.sizes.len() + 1;
        blocks.find(|&block| state.left > 0 && self.allowance.can_grow(state, block))
    }

    #[inline]
    fn step(&self, state: &Filling, block: usize) -> Filling {
        self.allowance.grown(state, block)
    }

    #[inline]
    fn is_object(&self, state: &Filling) -> bool {
        state.left == 0
    }

    fn structure(&self) -> Structure {
        Structure::partitions(
            Stock::Distinct,
            self.allowance.sizes.last().copied().unwrap_or(0),
        )
    }

    fn total(&self) -> Result<BigUint, Error> {
        ranking::count(self)
    }

    fn is_quick_to_count(&self) -> bool {
        self.elements <= 24
    }

    fn ranks(&self) -> Result<SharedRanking, Error> {
        ranking::ranking(self)
    }

    fn membership(&self, growth: &[usize]) -> Result<(), Error> {
        Machine::shape(self).check_len(growth)?;
        let mut sizes: Vec<usize> = alloc::vec![0; count_blocks(growth)?];
        growth.iter().for_each(|&block| sizes[block] += 1);
        self.allowance.check(sizes)
    }
}
