//! What subsets are picked from: a set or a multiset, seen as a sorted row of copies.

use alloc::{vec, vec::Vec};
use core::fmt::Debug;

use combgen_core::engine::{
    Bounds, Multiset, Natural, Numbering, Scratch, SharedRanking, Stock, Table, numbered,
};
use combgen_core::limits::Cost;
use combgen_core::{BigUint, Error};

use crate::number_system::{NumberSystem, Reading, count_bits};

/// A sorted row of copies of elements. In a set, copy `i` is element `i`.
pub trait Elements: Clone + Debug + Send + Sync + 'static {
    /// The number of copies.
    fn copies(&self) -> usize;

    /// The number of elements.
    fn kinds(&self) -> usize;

    /// How often a subset may hold each element.
    fn stock(&self) -> Stock;

    /// The element of a copy.
    fn element(&self, copy: usize) -> usize;

    /// The number of copies of the elements below this one, which may be one past the last.
    fn first_copy(&self, element: usize) -> usize;

    /// Says why `object`, whatever its length, is no subset.
    fn check(&self, object: &[usize]) -> Result<(), Error>;

    /// The number of subsets with these `sizes`, which are at most the number of copies.
    fn count(&self, sizes: Bounds) -> Result<BigUint, Error>;

    /// Their ranks by size, and then in lexicographic order.
    fn ranking(&self, sizes: Bounds) -> Result<SharedRanking, Error>;

    /// The element after `after` that the copies from `least` on offer, if `needed` copies, its
    /// own included, are still to be picked.
    #[inline]
    fn next_element(&self, least: usize, needed: usize, after: Option<usize>) -> Option<usize> {
        let copy = after.map_or(least, |element| self.first_copy(element + 1));
        (copy + needed <= self.copies()).then(|| self.element(copy))
    }

    /// The least copy that is left once `element` is picked from the copies from `least` on.
    #[inline]
    fn least_after(&self, least: usize, element: usize) -> usize {
        least.max(self.first_copy(element)) + 1
    }
}

/// The set `0..self`.
impl Elements for usize {
    #[inline]
    fn copies(&self) -> usize {
        *self
    }

    fn kinds(&self) -> usize {
        *self
    }

    fn stock(&self) -> Stock {
        Stock::Distinct
    }

    #[inline]
    fn element(&self, copy: usize) -> usize {
        copy
    }

    #[inline]
    fn first_copy(&self, element: usize) -> usize {
        element
    }

    fn check(&self, object: &[usize]) -> Result<(), Error> {
        NumberSystem::check_order(*self, object, false)
    }

    fn count(&self, sizes: Bounds) -> Result<BigUint, Error> {
        let n = *self;
        let of_sizes = |sizes: Bounds| NumberSystem::counts(n, sizes).map(Iterator::sum::<BigUint>);
        if sizes.max.saturating_sub(sizes.min) <= n / 2 {
            return of_sizes(sizes);
        }
        // Fewer sizes are left out. The large ones count as their complements do.
        let below = |size: usize| of_sizes(Bounds::ANY.and(..size));
        Ok((BigUint::from(1u8) << n) - below(sizes.min)? - below(n - sizes.max)?)
    }

    fn ranking(&self, sizes: Bounds) -> Result<SharedRanking, Error> {
        NumberSystem::ranking(*self, sizes, Reading::Lex)
    }
}

impl Elements for Multiset {
    #[inline]
    fn copies(&self) -> usize {
        self.size()
    }

    fn kinds(&self) -> usize {
        self.counts().len()
    }

    fn stock(&self) -> Stock {
        Stock::Copies(self.clone())
    }

    #[inline]
    fn element(&self, copy: usize) -> usize {
        self.elements()[copy]
    }

    #[inline]
    fn first_copy(&self, element: usize) -> usize {
        Multiset::first_copy(self, element)
    }

    fn check(&self, object: &[usize]) -> Result<(), Error> {
        NumberSystem::check_order(self.kinds(), object, true)?;
        self.check_holds(object)
    }

    fn count(&self, sizes: Bounds) -> Result<BigUint, Error> {
        table_cost(self, sizes.max).check_work("counting these subsets")?;
        let counts = self.counts().iter();
        let by_size = counts.fold(only_the_empty(sizes.max), |row, &count| with(&row, count));
        Ok(by_size.iter().skip(sizes.min).sum())
    }

    fn ranking(&self, sizes: Bounds) -> Result<SharedRanking, Error> {
        table_cost(self, sizes.max).check_memory("the rank table")?;
        let mut table = Table::from_iter([only_the_empty(sizes.max)]);
        for (row, &count) in self.counts().iter().rev().enumerate() {
            table.push(0, with(table.row(row), count));
        }
        let count: BigUint = table.row(self.kinds()).iter().skip(sizes.min).sum();
        let multiset = self.clone();
        Ok(numbered(ByCopies { multiset, sizes }, count, table))
    }
}

fn table_cost(multiset: &Multiset, largest: usize) -> Cost {
    let cells = (multiset.kinds() as u64 + 1) * (largest as u64 + 1);
    Cost::default().plus(
        cells,
        count_bits(multiset.size(), multiset.kinds(), largest),
    )
}

/// By size, the subsets of nothing.
fn only_the_empty(largest: usize) -> Vec<BigUint> {
    let mut by_size = vec![BigUint::ZERO; largest + 1];
    by_size[0] = 1u8.into();
    by_size
}

/// The subsets by size, with one more element of `count` copies: the sums of a sliding window.
fn with(by_size: &[BigUint], count: usize) -> Vec<BigUint> {
    let mut window = BigUint::ZERO;
    let slide = |size: usize| {
        window += &by_size[size];
        if size > count {
            window -= &by_size[size - count - 1];
        }
        window.clone()
    };
    (0..by_size.len()).map(slide).collect()
}

/// Ranks by how many copies of each element are picked; more copies come first. Row `i` of its
/// table counts the subsets of the last `i` elements, by size.
struct ByCopies {
    multiset: Multiset,
    sizes: Bounds,
}

impl ByCopies {
    /// Each element with its count and with the row of the elements above it.
    fn elements(&self) -> impl Iterator<Item = (usize, usize, usize)> {
        let (kinds, counts) = (self.multiset.kinds(), self.multiset.counts());
        (0..kinds).map(move |element| (element, counts[element], kinds - 1 - element))
    }
}

impl Numbering for ByCopies {
    fn rank<N: Natural>(&self, table: &Table<N>, mut object: &[usize]) -> Option<N> {
        self.sizes.contains(object.len()).then_some(())?;
        self.multiset.check(object).ok()?;
        let mut rank = N::ZERO;
        for smaller in self.sizes.min..object.len() {
            rank += table.get(self.multiset.kinds(), smaller);
        }
        for (element, count, above) in self.elements() {
            let picked = object
                .iter()
                .take_while(|&&symbol| symbol == element)
                .count();
            for more in picked + 1..=count.min(object.len()) {
                rank += table.get(above, object.len() - more);
            }
            object = &object[picked..];
        }
        Some(rank)
    }

    fn unrank<N: Natural>(&self, table: &Table<N>, mut rank: N, object: &mut Scratch) {
        let mut left = self.sizes.min;
        while !rank.falls_within(table.get(self.multiset.kinds(), left)) {
            left += 1;
        }
        for (element, count, above) in self.elements() {
            let mut picked = count.min(left);
            while !rank.falls_within(table.get(above, left - picked)) {
                picked -= 1;
            }
            (0..picked).for_each(|_| object.push(element));
            left -= picked;
        }
    }
}
