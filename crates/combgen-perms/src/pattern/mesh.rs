//! The shaded boxes of a mesh pattern.
//!
//! Lines through the k entries of an occurrence cut the plot of a permutation into k + 1 columns
//! and k + 1 rows. The occurrence counts only if the shaded boxes are empty. A vincular pattern is
//! the case of whole columns, which [`Matcher`] handles as ties.

use alloc::vec::Vec;
use core::ops::Range;

use smallvec::{SmallVec, smallvec};

use super::occurrences::{Allowance, Matcher};

/// Boxes as column and row, in rising order.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Shading {
    pub(super) boxes: Vec<(usize, usize)>,
    /// By value, the place of the pattern's entry.
    pub(super) places: Vec<usize>,
}

/// The positions in a column of an occurrence, in a sequence of `len` items.
fn column_positions(occurrence: &[usize], column: usize, len: usize) -> Range<usize> {
    let start = column.checked_sub(1).map_or(0, |left| occurrence[left] + 1);
    start..occurrence.get(column).copied().unwrap_or(len)
}

impl Shading {
    /// Whether every box is empty.
    pub(super) fn is_clear<T: Ord>(
        &self,
        items: &[T],
        occurrence: &[usize],
        allowance: &Allowance,
    ) -> bool {
        let entry = |value: usize| Some(&items[occurrence[*self.places.get(value)?]]);
        self.boxes.iter().all(|&(column, row)| {
            let (floor, ceiling) = (row.checked_sub(1).and_then(entry), entry(row));
            let positions = column_positions(occurrence, column, items.len());
            allowance.spend(1 + positions.len());
            !items[positions].iter().any(|item| {
                floor.is_none_or(|floor| floor < item) && ceiling.is_none_or(|top| item < top)
            })
        })
    }
}

/// Tells when a permutation holds a mesh pattern however its larger values are inserted.
///
/// A new maximum lies in the top row of each occurrence, so it spoils one only in a column whose
/// top box is shaded. Occurrences with no such site in common take a value each.
#[derive(Clone, Debug)]
pub(crate) struct Pruner {
    sought: Matcher,
    shading: Option<Shading>,
    /// The columns in which a new maximum can spoil an occurrence for good.
    weak_columns: Vec<usize>,
}

impl Pruner {
    /// What one node is worth. A search that runs out prunes nothing.
    const STEPS: u64 = 1 << 20;

    pub(super) fn new(sought: &Matcher, shading: Option<&Shading>) -> Self {
        let (entries, len) = (sought.entries(), sought.entries().len());
        let boxes = shading.map_or(&[][..], |shading| &shading.boxes);
        let top_boxes = boxes.iter().filter(|&&(_, row)| row == len);
        let mut weak_columns: Vec<usize> = (0..len)
            .filter(|&column| sought.ties()[column])
            .chain(top_boxes.map(|&(column, _)| column))
            .collect();
        // In 2-41-3 or in 321, a maximum next to the largest entry takes its place in a new occurrence.
        // So a tie of the largest entry is never weak, unless that entry is tied on both sides.
        let ties_the_largest =
            |column: &usize| entries[column - 1].max(entries[*column]) == len - 1;
        if shading.is_none()
            && weak_columns
                .iter()
                .filter(|column| ties_the_largest(column))
                .count()
                == 1
        {
            weak_columns.retain(|column| !ties_the_largest(column));
        }
        Self {
            sought: sought.clone(),
            shading: shading.cloned(),
            weak_columns,
        }
    }

    /// Whether `to_come` larger values are too few to rid `items` of the pattern.
    pub(crate) fn is_hopeless<T: Ord>(&self, items: &[T], to_come: usize) -> bool {
        if !self.weak_columns.is_empty() && to_come > items.len() {
            return false;
        }
        let allowance = Allowance::new(Self::STEPS);
        let mut is_claimed: SmallVec<[bool; 64]> = smallvec![false; items.len() + 1];
        let mut needed: usize = 0;
        let is_too_many = &mut |occurrence: &[usize]| {
            let sites = || {
                self.weak_columns.iter().flat_map(|&column| {
                    let positions = column_positions(occurrence, column, items.len());
                    positions.start..positions.end + 1
                })
            };
            let is_clear = |shading: &Shading| shading.is_clear(items, occurrence, &allowance);
            if sites().any(|site| is_claimed[site]) || !self.shading.as_ref().is_none_or(is_clear) {
                return false;
            }
            sites().for_each(|site| is_claimed[site] = true);
            needed += 1;
            self.weak_columns.is_empty() || needed > to_come
        };
        self.sought.any(items, &[], &allowance, is_too_many) && !allowance.is_spent()
    }
}
