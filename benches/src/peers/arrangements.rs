//! Kinds of permutations of fewer than 32 elements, in lexicographic order.

use combgen_core::Symbol;

use crate::slots::{Slots, all_below, members, sorted_multiset};

/// An object in the making. A set of the unused elements goes down the recursion.
struct Search<V> {
    object: Slots,
    len: usize,
    visit: V,
}

impl<V: FnMut(&[u8])> Search<V> {
    fn new(len: usize, visit: V) -> Self {
        Self {
            object: Slots::filled(0),
            len,
            visit,
        }
    }

    #[inline(always)]
    fn show(&mut self) {
        (self.visit)(self.object.first(self.len));
    }

    fn arrange(&mut self, position: usize, unused: u32) {
        let is_last_but_one = position + 2 == self.len;
        for element in members(unused) {
            self.object[position] = element as u8;
            if !is_last_but_one {
                self.arrange(position + 1, unused ^ 1 << element);
                continue;
            }
            for last in members(unused ^ 1 << element) {
                self.object[position + 1] = last as u8;
                self.show();
            }
        }
    }

    fn derange(&mut self, position: usize, unused: u32) {
        let is_last_but_two = position + 3 == self.len;
        for element in members(unused & !(1 << position)) {
            self.object[position] = element as u8;
            let rest = unused ^ 1 << element;
            if !is_last_but_two {
                self.derange(position + 1, rest);
                continue;
            }
            let (low, high) = (rest.trailing_zeros(), (rest & (rest - 1)).trailing_zeros());
            for (first, second) in [(low as usize, high as usize), (high as usize, low as usize)] {
                if first != position + 1 && second != position + 2 {
                    (self.object[position + 1], self.object[position + 2]) =
                        (first as u8, second as u8);
                    self.show();
                }
            }
        }
    }

    /// Fixes the least unused element, or swaps it with another.
    fn pair(&mut self, unused: u32) {
        let least = unused.trailing_zeros() as usize;
        for partner in members(unused) {
            (self.object[least], self.object[partner]) = (partner as u8, least as u8);
            let rest = unused & !(1 << least | 1 << partner);
            if rest & rest.wrapping_sub(1) != 0 {
                self.pair(rest);
                continue;
            }
            // One element is left, and is fixed; or none is, and this writes past the object.
            let only = rest.trailing_zeros() as usize;
            self.object[only] = only as u8;
            self.show();
        }
    }
}

/// `k` of `n` elements, in order, for `k` from 2 to `n`.
#[inline]
pub fn partial(n: usize, k: usize, visit: impl FnMut(&[u8])) {
    Search::new(k, visit).arrange(0, all_below(n));
}

/// The permutations of at least 3 elements that fix none.
#[inline]
pub fn derangements(n: usize, visit: impl FnMut(&[u8])) {
    Search::new(n, visit).derange(0, all_below(n));
}

/// The permutations of at least 1 element that are their own inverses.
#[inline]
pub fn involutions(n: usize, visit: impl FnMut(&[u8])) {
    Search::new(n, visit).pair(all_below(n));
}

/// The permutations of the multiset, of at least 2 elements, that has `counts[i]` of element `i`.
///
/// The successor raises the last element that is below its neighbour, and reverses what follows.
#[inline]
pub fn of_multiset(counts: &[u8], mut visit: impl FnMut(&[u8])) {
    let sorted: Vec<u8> = sorted_multiset(counts);
    let (len, last) = (sorted.len(), sorted.len() - 1);
    let mut object: Slots = Slots::starting_with(&sorted);
    loop {
        visit(object.first(len));
        let (mut pivot, mut low, mut high) = (last - 1, object[last - 1], object[last]);
        if low < high {
            (object[pivot], object[last]) = (high, low);
            continue;
        }
        while low >= high {
            let Some(before) = pivot.checked_sub(1) else {
                return;
            };
            (pivot, low, high) = (before, object[before], low);
        }
        let mut above = last;
        while object[above] <= low {
            above -= 1;
        }
        (object[pivot], object[above]) = (object[above], low);
        let (mut left, mut right) = (pivot + 1, last);
        while left < right {
            (object[left], object[right]) = (object[right], object[left]);
            (left, right) = (left + 1, right - 1);
        }
    }
}

/// `k` of `n` in a row, by a recursion that ends in a plain loop over the unused elements. Those stay in
/// rising order, since each exchange puts the element that was tried before into its place.
#[inline]
pub fn by_recursion<S: Symbol>(n: usize, k: usize, mut visit: impl FnMut(&[S])) {
    fn extend<S: Symbol>(
        row: &mut [S],
        position: usize,
        unused: &mut [S],
        visit: &mut impl FnMut(&[S]),
    ) {
        if position + 1 == row.len() {
            for &element in &*unused {
                row[position] = element;
                visit(row);
            }
            return;
        }
        for index in 0..unused.len() {
            unused.swap(0, index);
            row[position] = unused[0];
            extend(row, position + 1, &mut unused[1..], visit);
        }
        unused.rotate_left(1);
    }
    extend(
        &mut vec![S::default(); k],
        0,
        &mut Vec::from_iter((0..n).map(S::from_index)),
        &mut visit,
    );
}
