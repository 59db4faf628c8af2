//! Partitions of a multiset. For `aab`:
//!
//! ```text
//! 000   001   010   012
//! aab   aa|b  ab|a  a|a|b
//! ```
//!
//! A growth function is the least for its blocks if the copies of an element go to blocks that
//! never fall, and if of two neighbouring blocks that are *tied*, equal in all earlier elements,
//! the later one never gets more copies.

mod count;

use alloc::vec::Vec;

use combgen_core::engine::{Bounds, Descent, Fixed, Machine, Multiset, Shape, Stock, Structure};
use combgen_core::over::{InBlocks, Over};
use combgen_core::{BigUint, Error, IntoBounds, limits};
use smallvec::SmallVec;

use crate::set_partitions::count_blocks;

/// The most copies. A listing keeps the ties of the blocks for each prefix.
const MAX_COPIES: usize = 1000;

/// The partitions of a multiset in which element `i` occurs `counts[i]` times. Each comes once.
///
/// An object is a growth function over the sorted copies, as for
/// [`SetPartitions`](crate::SetPartitions): the least of those that give its blocks. The order is
/// lexicographic.
///
/// ```
/// use combgen_partitions::{MultisetPartitions, prelude::*};
///
/// // The factorisations of 2 · 2 · 3: 12, 4 · 3, 6 · 2 and 2 · 2 · 3.
/// let family = MultisetPartitions::new([2, 1])?;
/// assert!(family.iter().eq([[0, 0, 0], [0, 0, 1], [0, 1, 0], [0, 1, 2]]));
/// assert_eq!(MultisetPartitions::new([1, 4, 4, 2])?.count()?, BigUint::from(6033u16));
/// # Ok::<(), combgen_partitions::Error>(())
/// ```
///
/// OEIS A001055 counts them, for the exponents of a number. Listing meets no dead end. A count
/// needs no states, but a ranker stores those of all prefixes, which double with each pair of
/// blocks that can tie. The empty multiset has one partition, with no block.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MultisetPartitions {
    multiset: Multiset,
    /// Within what the copies allow.
    blocks: Bounds,
}

impl MultisetPartitions {
    /// All partitions of the multiset.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if the sum of the counts is above 1000.
    pub fn new(counts: impl IntoIterator<Item = usize>) -> Result<Self, Error> {
        let multiset = Multiset::new(counts)?;
        limits::check_size("the sum of the counts", multiset.size(), MAX_COPIES)?;
        let blocks = Bounds::new(multiset.size().min(1), multiset.size());
        Ok(Self { multiset, blocks })
    }

    /// Keeps the partitions whose number of blocks is within `bounds`, such as `3` or `2..=5`.
    #[must_use]
    pub fn blocks(self, bounds: impl IntoBounds) -> Self {
        Self {
            blocks: self.blocks.and(bounds),
            ..self
        }
    }

    /// The same partitions as blocks of your own items, each as often as its element occurs.
    ///
    /// # Errors
    ///
    /// [`Error::WrongMeasure`] unless there is an item for each element.
    pub fn over<'a, T>(&self, items: &'a [T]) -> Result<Over<Self, InBlocks<'a, T>>, Error> {
        let elements = self.multiset.counts().len();
        Bounds::new(elements, elements).check("the number of items", items.len())?;
        InBlocks::over(self, self.copies().iter().map(|&element| &items[element]))
    }

    /// The sorted copies, one for each position of a growth function. With them,
    /// [`partition_items`](crate::partition_items) gives its blocks.
    #[must_use]
    pub fn copies(&self) -> &[usize] {
        self.multiset.elements()
    }

    /// The growth function of `blocks` of elements, which may come in any order.
    ///
    /// ```
    /// let family = combgen_partitions::MultisetPartitions::new([2, 1])?;
    /// assert_eq!(family.growth_of(&[vec![0], vec![1, 0]])?, [0, 1, 0]);
    /// # Ok::<(), combgen_partitions::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Unless the blocks hold the whole multiset, and none is empty. The index of a wrong symbol
    /// counts through the blocks, one after another.
    pub fn growth_of<B: AsRef<[usize]>>(&self, blocks: &[B]) -> Result<Vec<usize>, Error> {
        let mut blocks: Vec<Vec<usize>> =
            blocks.iter().map(|block| block.as_ref().into()).collect();
        let (all, size) = (blocks.concat(), self.multiset.size());
        self.multiset.check_holds(&all)?;
        Bounds::new(size, size).check("the number of elements in the blocks", all.len())?;
        // The block with more copies of the first element in which two differ comes first.
        blocks.iter_mut().for_each(|block| block.sort_unstable());
        blocks.sort_by_cached_key(|block| [&block[..], &[usize::MAX]].concat());
        let elements = 0..self.multiset.counts().len();
        let mut next_copies: Vec<usize> = elements.map(|e| self.multiset.first_copy(e)).collect();
        for member in blocks.iter_mut().flatten() {
            next_copies[*member] += 1;
            *member = next_copies[*member] - 1;
        }
        crate::from_blocks(&blocks)
    }

    /// The copies of the element at `position`, from there on.
    #[inline]
    fn copies_left(&self, position: usize) -> usize {
        self.multiset
            .first_copy(self.multiset.elements()[position] + 1)
            - position
    }

    /// The copies that `block` has, and the most that it may have, if it gets the next one.
    #[inline]
    fn joined(state: &Dealing, block: usize) -> Share {
        let is_new = block == state.is_tied.len();
        match state.last {
            Some(last) if last.block == block => Share {
                copies: last.copies + 1,
                ..last
            },
            last => {
                let before = last.filter(|last| last.block + 1 == block);
                let is_tied = match is_new {
                    true => before.is_some_and(|before| before.is_new),
                    false => state.is_tied[block],
                };
                let most = is_tied.then(|| before.map_or(0, |before| before.copies));
                Share {
                    block,
                    copies: 1,
                    most,
                    is_new,
                }
            }
        }
    }

    /// Whether an object goes on with `block`.
    #[inline]
    fn admits(&self, state: &Dealing, block: usize) -> bool {
        let share = Self::joined(state, block);
        let blocks = state.is_tied.len().max(block + 1);
        let has_room = |most: u16| {
            // The later blocks bound the later copies only if all of them are tied.
            let is_bounded = share.is_new
                || blocks == self.blocks.max && !state.is_tied[block + 1..].contains(&false);
            let room = usize::from(most) * (self.blocks.max - block) - usize::from(share.copies);
            !is_bounded || room + 1 >= self.copies_left(state.position)
        };
        blocks <= self.blocks.max
            && blocks + self.multiset.size() - state.position > self.blocks.min
            && share
                .most
                .is_none_or(|most| share.copies <= most && has_room(most))
    }
}

combgen_core::iterable!(MultisetPartitions);

/// What a prefix leaves to be decided.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Dealing {
    position: usize,
    /// By block, whether it is tied with the one before. For the blocks before `last`, the copies
    /// of the current element have been compared too.
    is_tied: SmallVec<[bool; 24]>,
    /// Where the previous copy of the current element went.
    last: Option<Share>,
}

/// The copies of the current element in one block.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Share {
    block: usize,
    copies: u16,
    /// Those of the block before, if the two are tied.
    most: Option<u16>,
    /// Whether the block has no earlier element.
    is_new: bool,
}

impl Share {
    /// Notes that the block gets no more copies, and that the next one gets some or none.
    #[inline]
    fn close(self, is_tied: &mut [bool], is_next_empty: bool) {
        is_tied[self.block] = self.most == Some(self.copies);
        if let Some(next) = is_tied.get_mut(self.block + 1) {
            *next &= !is_next_empty;
        }
    }
}

impl Machine for MultisetPartitions {
    type State = Dealing;
    type Layout = Fixed<4>;

    fn shape(&self) -> Shape {
        Shape::fixed(self.multiset.size(), self.blocks.max).without_items()
    }

    fn start(&self) -> Option<Dealing> {
        let (is_tied, last) = (SmallVec::new(), None);
        (!self.blocks.is_empty()).then_some(Dealing {
            position: 0,
            is_tied,
            last,
        })
    }

    #[inline]
    fn next_choice(&self, state: &Dealing, after: Option<usize>) -> Option<usize> {
        if self.is_object(state) {
            return None;
        }
        let least = after.map_or(state.last.map_or(0, |last| last.block), |block| block + 1);
        (least..state.is_tied.len() + 1).find(|&block| self.admits(state, block))
    }

    #[inline]
    fn step(&self, state: &Dealing, block: usize) -> Dealing {
        let share = Self::joined(state, block);
        let mut is_tied = SmallVec::from_slice(&state.is_tied);
        if block == is_tied.len() {
            is_tied.push(false);
        }
        if let Some(last) = state.last.filter(|last| last.block != block) {
            last.close(&mut is_tied, last.block + 1 < block);
        }
        let copies_left = self.copies_left(state.position);
        if copies_left == 1 {
            share.close(&mut is_tied, true);
        }
        if state.position + copies_left == self.multiset.size() {
            // No later element comes back to these blocks, so their ties no longer matter.
            is_tied[..=block].fill(false);
        }
        let last = (copies_left > 1).then_some(share);
        Dealing {
            position: state.position + 1,
            is_tied,
            last,
        }
    }

    #[inline]
    fn is_object(&self, state: &Dealing) -> bool {
        state.position == self.multiset.size()
    }

    fn structure(&self) -> Structure {
        Structure::partitions(Stock::Copies(self.multiset.clone()), self.multiset.size())
    }

    fn total(&self) -> Result<BigUint, Error> {
        count::partitions(self.multiset.counts(), self.blocks)
    }

    fn is_quick_to_count(&self) -> bool {
        self.multiset.size() <= 12
    }

    fn membership(&self, growth: &[usize]) -> Result<(), Error> {
        self.shape().check_len(growth)?;
        self.blocks
            .check("the number of blocks", count_blocks(growth)?)?;
        let reason = "could be less with the same blocks, since equal elements may change places";
        Descent::new(self.clone()).follow(growth, reason)
    }
}
