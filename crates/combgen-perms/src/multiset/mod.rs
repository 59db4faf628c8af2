//! Permutations of a multiset. For the counts 2, 2:
//!
//! ```text
//! 0011 0101 0110 1001 1010 1100
//! ```

mod ranking;

use alloc::vec::Vec;

use combgen_core::engine::{
    Drawn, Either, Forward, Gather, Layout, Machine, Multiset, Node, Shape, SharedRanking, Shuffle,
    Stock, Structure, fill_background,
};
use combgen_core::{BigUint, Error, Symbol, limits};

/// A bound on the tails of one length, of all states together, that keeps them in the cache.
const MAX_TAILS: u64 = 1 << 14;

/// The ways to put a multiset in a row, or only `k` of it. Element `i` occurs `counts[i]` times,
/// and each distinct row comes once.
///
/// The order is lexicographic, as in more-itertools' `distinct_permutations`.
///
/// ```
/// use combgen_perms::{MultisetPermutations, prelude::*};
///
/// assert!(MultisetPermutations::new([2, 1])?.iter().eq([[0, 0, 1], [0, 1, 0], [1, 0, 0]]));
///
/// let mississippi = MultisetPermutations::new([1, 4, 4, 2])?;
/// assert_eq!(mississippi.count()?, BigUint::from(34_650u32));
/// assert_eq!(mississippi.partial(4)?.count()?, BigUint::from(176u8));
/// # Ok::<(), combgen_perms::Error>(())
/// ```
///
/// They number n! over the factorials of the counts (OEIS A036038). A step of the listing moves the
/// ending that changes, which is short on average unless one element outnumbers all others. A rank
/// takes a step for each symbol, or O(k³) steps at most for a partial row. The empty multiset has
/// one permutation.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MultisetPermutations {
    multiset: Multiset,
    /// The length of the rows.
    len: usize,
    /// By element, its copies in the pool. Only a walk's own copy keeps them.
    unused: Vec<usize>,
}

impl MultisetPermutations {
    /// The rows of the whole multiset.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if the sum of the counts is above [`limits::MAX_LEN`].
    pub fn new(counts: impl IntoIterator<Item = usize>) -> Result<Self, Error> {
        let multiset = Multiset::new(counts)?;
        let (len, unused) = (multiset.size(), Vec::new());
        Ok(Self {
            multiset,
            len,
            unused,
        })
    }

    /// The rows of only `k` symbols, of which there is none if `k` is above the present length.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if `k` is above [`limits::MAX_LEN`].
    pub fn partial(&self, k: usize) -> Result<Self, Error> {
        limits::check_size("the size k", k, limits::MAX_LEN)?;
        // No row holds more than k copies, and a short pool is quicker to draw from.
        let most = if k <= self.len { k } else { 0 };
        let usable = self.multiset.counts().iter().map(|&count| count.min(most));
        Ok(Self {
            len: k,
            ..Self::new(usable)?
        })
    }

    /// The pool after a prefix of this length.
    #[inline]
    fn pool<'a, S>(&self, len: usize, buffer: &'a mut [S]) -> &'a mut [S] {
        &mut buffer[len..self.multiset.size()]
    }
}

combgen_core::iterable!(MultisetPermutations);

/// What a prefix leaves to be decided.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Arranging {
    /// The copies in the pool.
    pool: usize,
    /// Near the end, a bit for each pair of neighbours in the pool that are equal. All bits say
    /// that only one element is left.
    repeats: u64,
}

/// A choice is an element, and not its place in the pool.
impl Machine for MultisetPermutations {
    type State = Arranging;
    type Layout = Self;

    fn shape(&self) -> Shape {
        Shape::fixed(self.len, self.multiset.counts().len())
    }

    fn start(&self) -> Option<Arranging> {
        let pool = self.multiset.size();
        (self.len <= pool).then_some(Arranging { pool, repeats: 0 })
    }

    #[inline]
    fn next_choice(&self, state: &Arranging, after: Option<usize>) -> Option<usize> {
        if self.is_object(state) {
            return None;
        }
        let least = after.map_or(0, |element| element + 1);
        (least..self.unused.len()).find(|&element| self.unused[element] > 0)
    }

    #[inline]
    fn step(&self, state: &Arranging, _: usize) -> Arranging {
        Arranging {
            pool: state.pool - 1,
            repeats: 0,
        }
    }

    #[inline]
    fn is_object(&self, state: &Arranging) -> bool {
        state.pool + self.len == self.multiset.size()
    }

    #[inline]
    fn background(&self, position: usize) -> usize {
        self.multiset.elements()[position]
    }

    #[inline]
    fn forced(&self, state: &Arranging) -> Option<(usize, Arranging)> {
        let pool = self.multiset.size() - self.len;
        (state.repeats == u64::MAX).then_some((state.pool - pool, Arranging { pool, repeats: 0 }))
    }

    #[inline]
    fn recurs(&self, state: &Arranging) -> bool {
        let left = state.pool + self.len - self.multiset.size();
        let tails = (self.unused.len() as u64).saturating_pow(left as u32);
        state.pool <= u64::BITS as usize && (left <= 6 || tails <= MAX_TAILS)
    }

    fn structure(&self) -> Structure {
        Structure::all_rows(Stock::Copies(self.multiset.clone()))
    }

    fn total(&self) -> Result<BigUint, Error> {
        ranking::count(&self.multiset, self.len)
    }

    fn is_quick_to_count(&self) -> bool {
        self.multiset.size()
            <= if self.len == self.multiset.size() {
                128
            } else {
                32
            }
    }

    fn ranks(&self) -> Result<SharedRanking, Error> {
        ranking::ranking(&self.multiset, self.len)
    }

    fn membership(&self, object: &[usize]) -> Result<(), Error> {
        self.shape().check_len(object)?;
        self.multiset.check_holds(object)
    }
}

impl Layout<Self> for MultisetPermutations {
    type Tails<S: Symbol> = Either<Shuffle<S>, Gather<S>>;

    const DRAWS: bool = true;

    #[inline]
    fn observe<S: Symbol>(family: &Self, mut state: Arranging, rest: &[S]) -> Arranging {
        if family.recurs(&state) {
            let repeats = rest[..state.pool].windows(2).map(|pair| pair[0] == pair[1]);
            state.repeats = repeats.fold(0, |bits, repeats| bits << 1 | u64::from(repeats));
        }
        // One element is left: the pool is the ending.
        if state.pool > 0 && rest[0] == rest[state.pool - 1] {
            state.repeats = u64::MAX;
        }
        state
    }

    #[inline]
    fn buffer_len(family: &Self) -> usize {
        family.multiset.size()
    }

    fn reset<S: Symbol>(family: &mut Self, buffer: &mut Vec<S>) {
        family.unused = family.multiset.counts().to_vec();
        fill_background(family, buffer);
    }

    #[inline]
    fn symbol<S: Symbol>(_: &Self, _: usize, element: usize, _: &[S]) -> S {
        S::from_index(element)
    }

    #[inline]
    fn write<S: Symbol>(
        family: &mut Self,
        _: &Arranging,
        len: usize,
        element: usize,
        buffer: &mut Vec<S>,
    ) -> usize {
        family.unused[element] -= 1;
        let pool = family.pool(len, buffer);
        Drawn::draw(pool, pool.partition_point(|other| other.index() < element));
        len + 1
    }

    #[inline]
    fn erase<S: Symbol>(
        family: &mut Self,
        _: &Arranging,
        len: usize,
        element: usize,
        buffer: &mut [S],
    ) {
        family.unused[element] += 1;
        let pool = family.pool(len, buffer);
        Drawn::put_back(
            pool,
            pool[1..].partition_point(|other| other.index() < element),
        );
    }

    #[inline]
    fn choice_towards<S: Symbol>(
        _: &mut Self,
        node: &Node<Arranging>,
        object: &[usize],
        _: &[S],
    ) -> usize {
        object[node.len]
    }
}

impl Forward for MultisetPermutations {}
