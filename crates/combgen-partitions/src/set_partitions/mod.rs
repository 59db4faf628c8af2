mod blocks;
mod ehrlich;
mod gray;
mod order;
mod ranks;
mod siblings;

use core::marker::PhantomData;

use combgen_core::engine::{
    Bounds, Fixed, Machine, Reflection, Shape, SharedRanking, Stock, Structure, Triangle, by_sizes,
    numbered,
};
use combgen_core::order::Lex;
use combgen_core::over::{InBlocks, Over};
use combgen_core::{BigUint, Error, IntoBounds, limits};

pub(crate) use blocks::count_blocks;
pub use blocks::{from_blocks, partition_items, to_blocks};
pub use ehrlich::Ehrlich;
pub use order::SetPartitionOrder;
use ranks::LexRanks;
use siblings::SiblingOrder;

/// The partitions of a set of `n` elements into blocks.
///
/// An object is a *growth function*: symbol `i` is the block of element `i`, and blocks are
/// numbered as they first appear. So it starts with 0, and no symbol exceeds the maximum before
/// it by more than 1. [`over`](Self::over) and [`to_blocks`] give the blocks themselves.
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
    pub(crate) elements: usize,
    /// Within what the elements allow.
    pub(crate) blocks: Bounds,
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
    /// The same partitions as blocks of your own items.
    ///
    /// ```
    /// use combgen_partitions::SetPartitions;
    ///
    /// let pairs = SetPartitions::new(3)?.blocks(2).over(&["ann", "bo", "cy"])?;
    /// assert_eq!(pairs.iter().nth(1).unwrap().to_vec(), [vec![&"ann", &"cy"], vec![&"bo"]]);
    /// pairs.visit(|blocks| assert_eq!(blocks[0][0], &"ann"));
    /// # Ok::<(), combgen_partitions::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::WrongMeasure`] unless there are `n` items.
    pub fn over<'a, T>(&self, items: &'a [T]) -> Result<Over<Self, InBlocks<'a, T>>, Error> {
        InBlocks::over(self, items)
    }

    fn triangle(&self) -> Triangle<impl Fn(usize, usize) -> usize> {
        Triangle {
            len: self.elements,
            groups: self.blocks,
            ways: |_, blocks| blocks,
            most_ways: self.blocks.max,
        }
    }

    fn empty_prefix(&self) -> Growth {
        Growth {
            left: self.elements,
            blocks: 0,
            directions: 0,
        }
    }

    /// Whether each element that is left must open a block.
    #[inline]
    fn is_tight(&self, state: &Growth) -> bool {
        state.blocks + state.left == self.blocks.min
    }
}

combgen_core::iterable!(SetPartitions<O>);

/// What a prefix of a growth function leaves to be decided.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Growth {
    /// The symbols still to come.
    left: usize,
    /// The blocks so far.
    blocks: usize,
    /// See [`siblings`].
    directions: u8,
}

impl<O: SetPartitionOrder> Machine for SetPartitions<O> {
    type State = Growth;
    type Layout = Fixed<4>;

    fn shape(&self) -> Shape {
        Shape::fixed(self.elements, self.blocks.max).without_items()
    }

    fn start(&self) -> Option<Growth> {
        (!self.blocks.is_empty()).then(|| self.empty_prefix())
    }

    #[inline]
    fn next_choice(&self, state: &Growth, after: Option<usize>) -> Option<usize> {
        if state.left == 0 {
            return None;
        }
        if self.is_tight(state) {
            return after.is_none().then_some(state.blocks);
        }
        let top = state.blocks.min(self.blocks.max - 1);
        O::sibling_order(self.blocks.max).next(state.directions, top, after)
    }

    #[inline]
    fn step(&self, state: &Growth, symbol: usize) -> Growth {
        let order = O::sibling_order(self.blocks.max);
        Growth {
            left: state.left - 1,
            blocks: state.blocks.max(symbol + 1),
            directions: order.directions_after(state.directions, state.blocks, symbol),
        }
    }

    #[inline]
    fn is_object(&self, state: &Growth) -> bool {
        state.left == 0
    }

    /// The symbol of an element that must open a block, as must all after it.
    #[inline]
    fn background(&self, position: usize) -> usize {
        (self.blocks.min.min(self.elements) + position).saturating_sub(self.elements)
    }

    #[inline]
    fn forced(&self, state: &Growth) -> Option<(usize, Growth)> {
        let is_forced = self.is_tight(state) || self.blocks.max == 1;
        is_forced.then_some((state.left, Growth { left: 0, ..*state }))
    }

    fn structure(&self) -> Structure {
        Structure::partitions(Stock::Distinct, self.elements)
    }

    fn total(&self) -> Result<BigUint, Error> {
        self.triangle().count()
    }

    fn ranks(&self) -> Result<SharedRanking, Error> {
        let (elements, blocks, table) = (self.elements, self.blocks, self.triangle().table()?);
        Ok(match O::sibling_order(blocks.max) {
            SiblingOrder::Reflecting(Reflection::Never) => {
                let count = table.get(elements, 0).clone();
                numbered(LexRanks { elements, blocks }, count, table)
            }
            _ => by_sizes(*self, table, |state: &Growth| (state.left, state.blocks)),
        })
    }

    fn membership(&self, object: &[usize]) -> Result<(), Error> {
        self.shape().check_len(object)?;
        self.blocks
            .check("the number of blocks", count_blocks(object)?)
    }
}
