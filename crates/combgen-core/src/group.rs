use alloc::{vec, vec::Vec};
use core::fmt;

use num_bigint::BigUint;

use crate::{Object, Symbol};

/// The objects of a [`Group`]: two AVX2 vectors of bytes, or four of SSE2 or NEON.
pub const LANES: usize = 64;

/// The bytes of a cache line, at which the columns start.
const LINE: usize = 64;

/// The columns that are filled at once: enough to spread the cost of a call, and within the fastest
/// cache beside their table.
const BYTES_AT_ONCE: usize = 6 << 10;

/// [`LANES`] consecutive objects side by side, from [`visit_columns`](crate::Family::visit_columns).
///
/// Each object has a *lane*, and each position a *column* with the symbols of all lanes. Only a
/// listing's last group has fewer objects. Its other lanes repeat the last one, so a minimum or a
/// maximum may look at all lanes, and a count at the first [`len`](Self::len).
pub struct Group<S: Symbol = usize> {
    /// From `start` on, the columns of several groups, which are filled at once and shown in turn.
    storage: Vec<S>,
    start: usize,
    width: usize,
    /// The lanes of all those groups, and how many of them hold an object.
    capacity: usize,
    filled: usize,
    /// The first lane of the group that is shown.
    shown: usize,
    /// The rank of the listing's first object, and the objects of the earlier fillings.
    origin: BigUint,
    passed: u64,
}

impl<S: Symbol> Group<S> {
    pub(crate) fn new(width: usize, origin: BigUint) -> Self {
        let group_bytes = width.max(1) * size_of::<[S; LANES]>();
        let capacity = LANES * (BYTES_AT_ONCE / group_bytes).max(1);
        let storage: Vec<S> = vec![S::default(); width * capacity + LINE];
        Self {
            start: storage.as_ptr().addr().wrapping_neg() % LINE / size_of::<S>(),
            storage,
            width,
            capacity,
            filled: 0,
            shown: 0,
            origin,
            passed: 0,
        }
    }

    /// By position, the symbol of each lane.
    #[inline(always)]
    #[must_use]
    pub fn columns(&self) -> &[[S; LANES]] {
        let first = self.start + self.shown * self.width;
        &self.storage[first..].as_chunks().0[..self.width]
    }

    /// The number of objects: at least 1, and at most [`LANES`].
    #[inline(always)]
    #[must_use]
    #[expect(clippy::len_without_is_empty, reason = "no empty group is shown")]
    pub fn len(&self) -> usize {
        (self.filled - self.shown).min(LANES)
    }

    /// The object in `lane`. A lane past the last object gives that one.
    #[must_use]
    pub fn object(&self, lane: usize) -> Object<S> {
        let lane = lane.min(LANES - 1);
        self.columns().iter().map(|column| column[lane]).collect()
    }

    /// Its rank. In a [`Span`](crate::Span), that is its rank in the whole family.
    #[must_use]
    pub fn rank(&self, lane: usize) -> BigUint {
        &self.origin + self.passed + self.shown + lane.min(self.len().saturating_sub(1))
    }

    /// How many more objects may be appended.
    #[inline]
    pub(crate) fn room(&self) -> usize {
        self.capacity - self.filled
    }

    /// Takes `count` more lanes. Returns the columns of the groups that they lie in, one group after
    /// another, and the lanes of the first that are taken already. The caller fills the others.
    #[inline(always)]
    pub(crate) fn append(&mut self, count: usize) -> (usize, &mut [[S; LANES]]) {
        debug_assert!(count <= self.room(), "a group is never overfilled");
        let first = self.filled;
        self.filled += count;
        let groups = first / LANES * self.width..self.filled.div_ceil(LANES) * self.width;
        let columns = self.storage[self.start..].as_chunks_mut().0;
        (first % LANES, &mut columns[groups])
    }

    /// Appends one object.
    #[doc(hidden)]
    #[inline]
    pub fn push(&mut self, object: &[S]) {
        let (lane, columns) = self.append(1);
        for (column, &symbol) in columns.iter_mut().zip(object) {
            column[lane] = symbol;
        }
    }

    /// Appends a copy of `object` for each of `symbols`, with that symbol at `position`.
    #[inline]
    pub(crate) fn push_fan(&mut self, object: &[S], position: usize, mut symbols: &[S]) {
        let (mut lane, columns) = self.append(symbols.len());
        for group in columns.chunks_exact_mut(object.len()) {
            let (own, later) = symbols.split_at(symbols.len().min(LANES - lane));
            for (column, &symbol) in group.iter_mut().zip(object) {
                column[lane..].fill(symbol);
            }
            group[position][lane..][..own.len()].copy_from_slice(own);
            (lane, symbols) = (0, later);
        }
    }

    /// Goes on to the next group that has been filled. If there is none, it makes room for more.
    #[inline(always)]
    pub(crate) fn advance(&mut self) -> bool {
        self.shown += LANES;
        if self.shown < self.filled {
            return true;
        }
        self.passed += self.filled as u64;
        (self.filled, self.shown) = (0, 0);
        false
    }

    /// Fills the lanes past the last object with that one.
    pub(crate) fn pad(&mut self) {
        let (taken, columns) = self.append(0);
        for column in columns {
            let (objects, spare) = column.split_at_mut(taken);
            spare.fill(objects.last().copied().unwrap_or_default());
        }
    }
}

impl<S: Symbol> fmt::Debug for Group<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let objects = (0..self.len()).map(|lane| self.object(lane));
        f.debug_list().entries(objects).finish()
    }
}
