mod blocks;
mod ehrlich;
mod gray;
mod order;
mod tree;

use core::marker::PhantomData;

use combgen_core::engine::{
    Blueprint, Bounds, Overlay, Shape, SharedRanking, Tabled, TailWalk, Triangle, Written,
};
use combgen_core::order::Lex;
use combgen_core::{BigUint, Count, Error, Family, IntoBounds, Rank, Search, Symbol, limits};

pub use blocks::{from_blocks, partition_items, to_blocks};
pub use ehrlich::Ehrlich;
pub use order::SetPartitionOrder;
use tree::GrowthTree;

/// The partitions of a set of `n` elements into blocks.
///
/// An object is a *growth function*: symbol `i` is the block of element `i`, and blocks are
/// numbered as they first appear. So it starts with 0, and no symbol exceeds the maximum before
/// it by more than 1. [`to_blocks`] and [`partition_items`] give the blocks themselves.
///
/// The order is lexicographic, or [`reflected`](Self::reflected),
/// [`co_reflected`](Self::co_reflected), [`gray`](Self::gray) or [`ehrlich`](Self::ehrlich).
///
/// ```
/// use combgen_partitions::{prelude::*, SetPartitions};
///
/// let family = SetPartitions::new(3)?;
/// assert!(family.iter().eq([[0, 0, 0], [0, 0, 1], [0, 1, 0], [0, 1, 1], [0, 1, 2]]));
/// assert_eq!(family.blocks(2).count()?, BigUint::from(3u8));
/// # Ok::<(), combgen_partitions::Error>(())
/// ```
///
/// They number Bell(n) (OEIS A000110), and S(n, k) with `k` blocks (A008277).
///
/// Listing takes constant amortised time an object for every range of blocks. A count takes
/// O(n·b) steps on big numbers for at most `b` blocks; a ranker stores as many numbers, and a
/// rank takes as many steps.
///
/// The empty set has one partition, with no block.
///
/// The reflected, co-reflected and Gray orders are from Sabri and Vajnovszki, *More restricted
/// growth functions: Gray codes and exhaustive generations*.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SetPartitions<O = Lex> {
    elements: usize,
    /// Within what the elements allow.
    blocks: Bounds,
    order: PhantomData<O>,
}

impl SetPartitions {
    /// All partitions of `n` elements, in lexicographic order.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if `n` is above [`limits::MAX_LEN`].
    pub fn new(n: usize) -> Result<Self, Error> {
        limits::check_len(n)?;
        Ok(Self {
            elements: n,
            blocks: Bounds::new(n.min(1), n),
            order: PhantomData,
        })
    }

    /// Keeps the partitions whose number of blocks is within `bounds`, such as `3` or `2..=5`.
    /// Call it before choosing an order.
    #[must_use]
    pub fn blocks(self, bounds: impl IntoBounds) -> Self {
        Self {
            blocks: self.blocks.and(bounds),
            ..self
        }
    }

    fn ordered<O>(self) -> SetPartitions<O> {
        SetPartitions {
            elements: self.elements,
            blocks: self.blocks,
            order: PhantomData,
        }
    }
}

impl<O: SetPartitionOrder> SetPartitions<O> {
    fn triangle(&self) -> Triangle<impl Fn(usize, usize) -> usize> {
        Triangle {
            len: self.elements,
            groups: self.blocks,
            ways: |_, blocks| blocks,
            most_ways: self.blocks.max,
        }
    }

    fn tree(&self) -> GrowthTree {
        GrowthTree::new(
            self.elements,
            self.blocks,
            O::sibling_order(self.blocks.max),
        )
    }
}

impl<O: SetPartitionOrder> Blueprint for SetPartitions<O> {
    type Walk<S: Symbol> = TailWalk<Written<GrowthTree>, S, Overlay<S>>;

    fn walk<S: Symbol>(&self) -> Self::Walk<S> {
        TailWalk::new(self.grower(), Overlay::new(self.elements))
    }

    fn shape(&self) -> Shape {
        Shape::fixed(self.elements, self.blocks.max)
    }

    fn verify(&self, object: &[usize]) -> Result<(), Error> {
        self.shape().check_len(object)?;
        self.blocks
            .check("the number of blocks", blocks::count_blocks(object)?)
    }

    fn shortcut(&self) -> Option<SharedRanking> {
        self.ranking().ok()
    }
}

impl<O: SetPartitionOrder> Family for SetPartitions<O> {
    type Symbol = usize;
}

impl<O: SetPartitionOrder> Count for SetPartitions<O> {
    fn count(&self) -> Result<BigUint, Error> {
        self.triangle().count()
    }
}

impl<O: SetPartitionOrder> Rank for SetPartitions<O> {
    fn ranking(&self) -> Result<SharedRanking, Error> {
        Ok(Tabled::new(self.tree(), self.triangle().table()?).ranking())
    }
}

impl<O: SetPartitionOrder> Search for SetPartitions<O> {
    type Grower = Written<GrowthTree>;

    fn grower(&self) -> Self::Grower {
        Written(self.tree())
    }
}
