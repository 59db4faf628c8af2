//! The rows that can be drawn from a pool of symbols: permutations and their kin.

use alloc::{vec, vec::Vec};

use super::{Explorer, Offer};
use crate::engine::packed::{Field, Fields};
use crate::engine::{Bounds, Members, Shape, Structure};

/// All rows of one length that can be drawn from some copies of each symbol.
#[derive(Clone, Debug)]
pub(crate) struct Arrangements {
    pub(crate) copies: Vec<usize>,
    pub(crate) len: usize,
    is_deranged: bool,
}

impl Arrangements {
    /// The pool of a family whose structure says that its objects are such rows.
    pub(crate) fn of(structure: &Structure, shape: Shape) -> Option<Self> {
        let copies = structure
            .pool(shape)
            .filter(|_| structure.members != Members::Some)?;
        Some(Self {
            copies,
            len: shape.lengths.max,
            is_deranged: structure.members == Members::Deranged,
        })
    }

    #[inline]
    pub(crate) fn allows(&self, position: usize, symbol: usize) -> bool {
        !self.is_deranged | (position != symbol)
    }
}

/// Explores all rows of one length, in lexicographic order. The key of a prefix is how often it
/// has used each symbol, which for permutations is a set of bits.
#[derive(Clone, Debug)]
pub(crate) struct Rows {
    len: usize,
    is_deranged: bool,
    is_empty: bool,
    unused: Vec<usize>,
    /// The symbols that still have copies form a ring, in rising order, through one extra symbol
    /// that stands for both ends. This gives the next symbol of each.
    higher: Vec<usize>,
    /// The symbol that was last offered here, and the one before it in the ring.
    offered: usize,
    lower: usize,
    /// The same two for each shorter prefix.
    trail: Vec<(usize, usize)>,
    used: Vec<Field>,
    key: Vec<u64>,
    key_width: usize,
}

impl Rows {
    /// It is several times as fast as the family's own explorer, whose key is the whole pool.
    pub(crate) fn new(
        Arrangements {
            copies: pool,
            len,
            is_deranged,
        }: Arrangements,
    ) -> Self {
        let (end, mut fields) = (pool.len(), Fields::default());
        let (mut higher, mut lower) = (vec![end; end + 1], end);
        for symbol in (0..end).filter(|&symbol| pool[symbol] > 0) {
            (higher[lower], lower) = (symbol, symbol);
        }
        Self {
            len,
            is_deranged,
            is_empty: pool.iter().sum::<usize>() < len,
            higher,
            offered: end,
            lower: end,
            trail: Vec::new(),
            used: pool
                .iter()
                .map(|&copies| fields.up_to(copies.min(len)))
                .collect(),
            key: vec![0; fields.words()],
            key_width: fields.used(),
            unused: pool,
        }
    }
}

impl Explorer for Rows {
    fn restart(&mut self) -> bool {
        (0..self.trail.len()).for_each(|_| self.ascend());
        self.rewind();
        !self.is_empty
    }

    fn is_object(&self) -> bool {
        self.trail.len() == self.len
    }

    fn offer(&mut self) -> Option<Offer> {
        let position = self.trail.len();
        let left = self.len.checked_sub(position + 1)?;
        loop {
            (self.lower, self.offered) = (self.offered, self.higher[self.offered]);
            if self.offered == self.unused.len() {
                return None;
            }
            if !self.is_deranged || self.offered != position {
                return Some(Offer {
                    symbol: self.offered,
                    left: Bounds::new(left, left),
                });
            }
        }
    }

    fn rewind(&mut self) {
        self.offered = self.unused.len();
    }

    fn descend(&mut self) {
        let (symbol, used) = (self.offered, self.used[self.offered]);
        self.trail.push((symbol, self.lower));
        self.unused[symbol] -= 1;
        if self.unused[symbol] == 0 {
            self.higher[self.lower] = self.higher[symbol];
        }
        let copies = used.get(&self.key) + 1;
        used.set(&mut self.key, copies);
        self.rewind();
    }

    fn ascend(&mut self) {
        let Some((symbol, lower)) = self.trail.pop() else {
            return;
        };
        self.unused[symbol] += 1;
        self.higher[lower] = symbol;
        let copies = self.used[symbol].get(&self.key) - 1;
        self.used[symbol].set(&mut self.key, copies);
        (self.offered, self.lower) = (symbol, lower);
    }

    fn key_width(&self) -> Option<usize> {
        Some(self.key_width)
    }

    fn key(&mut self) -> Option<&[u64]> {
        let is_fresh = self.offered == self.unused.len();
        (is_fresh && !self.is_object()).then_some(&self.key)
    }

    fn unused(&self) -> &[usize] {
        &self.unused
    }
}
