//! Choices of `k` elements, each written in rising order. All need `k` of at least 1.

use std::ops::Range;

use combgen_core::Symbol;

use crate::slots::{Slots, sorted_multiset};

/// `k` of `n` elements, for `k` below `n`, in lexicographic order.
///
/// The successor raises the last element that can rise, and sets those after it as low as can be.
/// That element, the pivot, needs no search: it is the last, or the one before the previous pivot.
#[inline]
pub fn lex(n: usize, k: usize, visit: impl FnMut(&[u8])) {
    by_pivot::<1>(n, k, visit);
}

/// Likewise, but an element may be chosen again. `n` is at least 2.
#[inline]
pub fn with_repetition(n: usize, k: usize, visit: impl FnMut(&[u8])) {
    by_pivot::<0>(n, k, visit);
}

/// Each element is at least `GAP` above the one before it.
#[inline(always)]
fn by_pivot<const GAP: usize>(n: usize, k: usize, mut visit: impl FnMut(&[u8])) {
    let mut chosen: Slots = Slots::from_fn(|position| (GAP * position) as u8);
    let (last, mut pivot) = (k - 1, k - 1);
    visit(chosen.first(k));
    loop {
        let mut element = usize::from(chosen[pivot]) + 1;
        chosen[pivot] = element as u8;
        if element + GAP * (last - pivot) + 1 < n {
            while pivot < last {
                (pivot, element) = (pivot + 1, element + GAP);
                chosen[pivot] = element as u8;
            }
            // Now only the last element moves, until it is as high as it goes.
            while element + 1 < n {
                visit(chosen.first(k));
                element += 1;
                chosen[last] = element as u8;
            }
        }
        visit(chosen.first(k));
        let Some(before) = pivot.checked_sub(1) else {
            return;
        };
        pivot = before;
    }
}

/// `k` elements of the multiset that has `counts[i]` of element `i`, in lexicographic order. No
/// count is 0, and `k` is at most their sum.
#[inline]
pub fn of_multiset(counts: &[u8], k: usize, mut visit: impl FnMut(&[u8])) {
    let sorted: Vec<u8> = sorted_multiset(counts);
    let highest: Slots = Slots::starting_with(&sorted[sorted.len() - k..]);
    let after: Slots = Slots::from_fn(|element| {
        sorted.partition_point(|&other| usize::from(other) <= element) as u8
    });
    let sorted: Slots = Slots::starting_with(&sorted);
    let mut chosen: Slots = sorted.clone();
    loop {
        visit(chosen.first(k));
        let mut pivot = k - 1;
        while chosen[pivot] == highest[pivot] {
            let Some(before) = pivot.checked_sub(1) else {
                return;
            };
            pivot = before;
        }
        let source = usize::from(after[chosen[pivot].into()]);
        for offset in 0..k - pivot {
            chosen[pivot + offset] = sorted[source + offset];
        }
    }
}

/// The subsets of `n` elements, in lexicographic order: each comes before its extensions.
#[inline]
pub fn subsets_lex(n: u8, mut visit: impl FnMut(&[u8])) {
    let (mut chosen, mut len, mut next): (Slots, usize, u8) = (Slots::filled(0), 0, 0);
    loop {
        visit(chosen.first(len));
        if next < n {
            chosen[len] = next;
            len += 1;
        } else if len > 1 {
            len -= 1;
            next = chosen[len - 1] + 1;
            chosen[len - 1] = next;
        } else {
            return;
        }
        next += 1;
    }
}

/// The subsets of `n` elements, for `n` of at least 1, by size and then in lexicographic order.
#[inline]
pub fn subsets_by_size(n: u8, mut visit: impl FnMut(&[u8])) {
    visit(&[]);
    for k in 1..n {
        lex(n.into(), k.into(), &mut visit);
    }
    visit(&Vec::from_iter(0..n));
}

/// `k` of `n` by a recursion that ends in a plain loop, which is the fastest way to pick a few of many.
/// With a `GAP` of 0, an element may be chosen again.
#[inline]
pub fn by_recursion<S: Symbol, const GAP: usize>(n: usize, k: usize, mut visit: impl FnMut(&[S])) {
    fn extend<S: Symbol, const GAP: usize>(
        chosen: &mut [S],
        position: usize,
        elements: Range<usize>,
        visit: &mut impl FnMut(&[S]),
    ) {
        if position + 1 == chosen.len() {
            for element in elements {
                chosen[position] = S::from_index(element);
                visit(chosen);
            }
            return;
        }
        for element in elements.start..elements.end - GAP * (chosen.len() - position - 1) {
            chosen[position] = S::from_index(element);
            extend::<S, GAP>(chosen, position + 1, element + GAP..elements.end, visit);
        }
    }
    extend::<S, GAP>(&mut vec![S::default(); k], 0, 0..n, &mut visit);
}
