//! Ranks of combinations, by the combinatorial number system.
//!
//! If the `i`-th element, from 1, is `c`, then C(c, i) combinations of `i` have only smaller ones.
//! The sum of those is the rank in colexicographic order: `1 3 4` has C(1,1) + C(3,2) + C(4,3) = 8.
//! The other orders read the same numbers differently. Unlike a walk over each state's choices,
//! this finds an element among a million by bisection.

use alloc::{vec, vec::Vec};

use combgen_core::engine::{
    Bounds, Natural, Numbering, Scratch, Shape, SharedRanking, Table, binomial, check_binomial,
    numbered,
};
use combgen_core::{BigUint, Error, limits};

/// The most binomials that are tabulated.
const MAX_TABLE: usize = 1 << 13;

/// A bound on the bits of the number of ways to pick up to `largest` of `copies` things, among
/// which there are `kinds` different ones.
pub(crate) fn count_bits(copies: usize, kinds: usize, largest: usize) -> u64 {
    (largest.min(kinds) as u64 * limits::bits(copies + 1)).min(copies as u64)
}

/// The order of the ranks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    /// Colexicographic order backwards, of the elements counted from the top.
    Lex,
    /// The same, of elements that never fall and are made to rise by adding their positions.
    Repeating,
    Colex,
    /// Below each element, the order of the smaller ones is reversed.
    RevolvingDoor,
}

/// Ranks the combinations of several sizes, the smaller first. Row 0 of its table holds their
/// number by size. If they are few, row `i` holds C(c, i) from `c = i` on.
pub(crate) struct NumberSystem {
    n: usize,
    sizes: Bounds,
    reading: Reading,
}

impl NumberSystem {
    pub(crate) fn count(n: usize, k: usize) -> Result<BigUint, Error> {
        check_binomial("counting these combinations", n, k, 1)?;
        Ok(binomial(n, k))
    }

    pub(crate) fn is_quick_to_count(n: usize, k: usize) -> bool {
        k.min(n.saturating_sub(k)) <= 128
    }

    /// The number of combinations of each size in turn.
    pub(crate) fn counts(n: usize, sizes: Bounds) -> Result<impl Iterator<Item = BigUint>, Error> {
        let further = sizes.max.saturating_sub(sizes.min) as u64;
        let cost = limits::Cost::default().plus(2 * further, count_bits(n, n, sizes.max));
        cost.check_work("counting these subsets")?;
        let mut count = Self::count(n, sizes.min)?;
        Ok((sizes.min..=sizes.max).map(move |k| {
            let next = count.scaled(n.saturating_sub(k), k + 1);
            core::mem::replace(&mut count, next)
        }))
    }

    /// Says why `object` is not `k` of `n`.
    pub(crate) fn check(n: usize, k: usize, object: &[usize]) -> Result<(), Error> {
        Shape::fixed(k, n).check_len(object)?;
        Self::check_order(n, object, false)
    }

    /// Says why the symbols of `object` are not below `n` and in order.
    pub(crate) fn check_order(n: usize, object: &[usize], may_repeat: bool) -> Result<(), Error> {
        let mut last: Option<usize> = None;
        for (index, &symbol) in object.iter().enumerate() {
            let reason = match last.replace(symbol) {
                _ if symbol >= n => "is not among the elements",
                Some(last) if symbol == last && !may_repeat => "is repeated",
                Some(last) if symbol < last => {
                    "comes after a later element, but the elements must rise"
                }
                _ => continue,
            };
            return Err(Error::WrongSymbol {
                index,
                symbol,
                reason,
            });
        }
        Ok(())
    }

    pub(crate) fn ranking(
        n: usize,
        sizes: Bounds,
        reading: Reading,
    ) -> Result<SharedRanking, Error> {
        let (k, further) = (sizes.max, sizes.max.saturating_sub(sizes.min) as u64);
        let stored = limits::Cost::default().plus(further, count_bits(n, n, k));
        stored.check_memory("the rank table")?;
        let mut table = Table::default();
        table.push(sizes.min, Self::counts(n, sizes)?.collect());
        let count: BigUint = table.row(0).iter().sum();
        let steps = (n as u64).min(2 * (k as u64).pow(2) * limits::bits(n));
        let cost = limits::Cost::default().plus(2 * steps, count.bits());
        cost.check_work("ranking these combinations")?;
        if k <= n && k.saturating_mul(n - sizes.min.min(k)) <= MAX_TABLE {
            let mut row: Vec<BigUint> = vec![1u8.into(); n - sizes.min.min(k)];
            for i in 1..=k {
                row.truncate(n - i);
                for column in 1..row.len() {
                    row[column] = &row[column] + &row[column - 1];
                }
                table.push(i, row.clone());
            }
        }
        Ok(numbered(Self { n, sizes, reading }, count, table))
    }

    /// Whether the first element is the one furthest from the top, and so the most significant.
    fn is_mirrored(&self) -> bool {
        matches!(self.reading, Reading::Lex | Reading::Repeating)
    }

    /// The element that stands for 0 at a position, in a mirrored reading.
    fn top(&self, position: usize) -> usize {
        self.n
            - 1
            - if self.reading == Reading::Repeating {
                position
            } else {
                0
            }
    }
}

/// The rank, counted from the end of `count` objects.
fn from_the_end<N: Natural>(mut count: N, rank: &N) -> N {
    count -= rank;
    count -= &N::from(1);
    count
}

/// A place in Pascal's triangle, C(c, i), that only moves up. Near places cost a multiplication
/// and a division each, and a far one costs `i` of them.
struct Place<'a, N> {
    table: &'a Table<N>,
    c: usize,
    i: usize,
    value: N,
}

impl<'a, N: Natural> Place<'a, N> {
    /// C(n, k), above all elements.
    fn new(n: usize, k: usize, table: &'a Table<N>) -> Self {
        Self {
            table,
            c: n,
            i: k,
            value: table.get(0, k).clone(),
        }
    }

    fn is_tabulated(&self) -> bool {
        self.table.rows() > 1
    }

    fn move_to(&mut self, c: usize) {
        if self.is_tabulated() {
            self.value = self.table.get(self.i, c).clone();
        } else if self.c - c > self.i.min(c.saturating_sub(self.i)) {
            self.value = binomial(c, self.i);
        } else {
            for above in (c + 1..=self.c).rev() {
                self.value = self.value.scaled(above.saturating_sub(self.i), above);
            }
        }
        self.c = c;
    }

    /// Moves to the greatest `c` whose value is at most `rank`, which is below the present one.
    fn move_below(&mut self, rank: &N) {
        if self.is_tabulated() {
            let fitting = self
                .table
                .row(self.i)
                .partition_point(|value| value <= rank);
            return self.move_to(self.i + fitting - 1);
        }
        // Steps, for as long as a bisection would take.
        for _ in 0..self.i as u64 * limits::bits(self.c) {
            if self.value <= *rank {
                return;
            }
            self.move_to(self.c - 1);
        }
        let (mut fits, mut exceeds) = (self.i - 1, self.c + 1);
        while exceeds - fits > 1 {
            let middle = fits.midpoint(exceeds);
            match binomial::<N>(middle, self.i) <= *rank {
                true => fits = middle,
                false => exceeds = middle,
            }
        }
        self.move_to(fits);
    }

    /// The number of combinations of the elements below this one: C(c, i - 1).
    fn smaller_ones(&self) -> N {
        match self.c.checked_sub(self.i) {
            Some(spare) => self.value.scaled(self.i, spare + 1),
            None => N::from(1),
        }
    }

    /// Goes on to the next smaller element.
    fn descend(&mut self) {
        if !self.is_tabulated() {
            self.value = self.smaller_ones();
        }
        self.i -= 1;
    }
}

impl Numbering for NumberSystem {
    fn rank<N: Natural>(&self, table: &Table<N>, object: &[usize]) -> Option<N> {
        let k = Some(object.len()).filter(|&k| self.sizes.contains(k))?;
        let may_repeat = self.reading == Reading::Repeating;
        let elements = if may_repeat { self.n + 1 - k } else { self.n };
        Self::check_order(elements, object, may_repeat).ok()?;
        let (mut place, mut rank) = (Place::new(self.n, k, table), N::ZERO);
        for picked in 0..k {
            place.move_to(match self.is_mirrored() {
                true => self.top(picked) - object[picked],
                false => object[k - 1 - picked],
            });
            if self.reading != Reading::RevolvingDoor {
                rank += &place.value;
            } else {
                // The last rank under this element, from which the smaller ones count back.
                let mut last = from_the_end(place.smaller_ones(), &N::ZERO);
                last += &place.value;
                match picked % 2 {
                    0 => rank += &last,
                    _ => rank -= &last,
                }
            }
            place.descend();
        }
        if self.is_mirrored() {
            rank = from_the_end(table.get(0, k).clone(), &rank);
        }
        (self.sizes.min..k).for_each(|smaller| rank += table.get(0, smaller));
        Some(rank)
    }

    fn unrank<N: Natural>(&self, table: &Table<N>, mut rank: N, object: &mut Scratch) {
        let mut k = self.sizes.min;
        while !rank.falls_within(table.get(0, k)) {
            k += 1;
        }
        if self.is_mirrored() {
            rank = from_the_end(table.get(0, k).clone(), &rank);
        }
        let mut place = Place::new(self.n, k, table);
        object.resize(k, 0);
        let object = &mut object[..];
        for picked in 0..k {
            place.move_below(&rank);
            rank -= &place.value;
            match self.is_mirrored() {
                true => object[picked] = self.top(picked) - place.c,
                false => object[k - 1 - picked] = place.c,
            }
            if self.reading == Reading::RevolvingDoor {
                rank = from_the_end(place.smaller_ones(), &rank);
            }
            place.descend();
        }
    }
}
