//! Rows with a count for each total of their window.
//!
//! A row is one flat array of 64-bit digits, with as many digits for each count as the link's
//! number of endings needs. Rows near the end of an object therefore take a word for each total,
//! however large the family is, and adding two such rows is a loop that the compiler vectorises.

use alloc::sync::Arc;
use alloc::{vec, vec::Vec};

use super::{Guide, Ways, Weighted};
use crate::engine::checkpoint;

/// The digits that are added in one step of a budget.
const DIGITS_A_STEP: u64 = 8;

pub(crate) struct DenseRows {
    problem: Arc<Weighted>,
    /// By link, the digits of each count.
    widths: Vec<usize>,
    rows: Vec<Vec<u64>>,
}

impl Weighted {
    fn widths(&self) -> Vec<usize> {
        self.endings
            .iter()
            .map(|endings| endings.bits().div_ceil(64).max(1) as usize)
            .collect()
    }

    /// The bytes and the steps that dense rows take, if all are kept or only those still needed.
    pub(crate) fn dense_cost(&self, keeps_all: bool) -> (u64, u64) {
        let (widths, last_uses) = (self.widths(), self.last_uses());
        let digits = |link: usize| u128::from(self.windows[link].len()) * widths[link] as u128;
        let (mut all, mut held, mut peak): (u128, u128, u128) = (0, 0, 0);
        for (number, link) in self.links() {
            (all, held) = (all + digits(number), held + digits(number));
            peak = peak.max(held);
            held -= link
                .targets()
                .filter(|&target| last_uses[target] == number)
                .map(digits)
                .sum::<u128>();
        }
        let bytes = 8 * if keeps_all { all } else { peak };
        // Memory that is new to the process costs about as much again as the additions do.
        let steps = (all + bytes / 8) / u128::from(DIGITS_A_STEP) + 8 * widths.len() as u128;
        (
            bytes.try_into().unwrap_or(u64::MAX),
            steps.try_into().unwrap_or(u64::MAX),
        )
    }
}

impl DenseRows {
    /// Computes every row. Unless it `keeps_all`, only the root's is left at the end.
    pub(crate) fn new(problem: Arc<Weighted>, keeps_all: bool) -> Self {
        let (widths, last_uses) = (problem.widths(), problem.last_uses());
        let mut rows: Vec<Vec<u64>> = vec![Vec::new()];
        // A row that is no longer needed lends its memory to the next.
        let mut spare: Vec<u64> = Vec::new();
        for (number, link) in problem.links() {
            checkpoint();
            let (window, width) = (problem.windows[number], widths[number]);
            let mut row = core::mem::take(&mut spare);
            row.clear();
            row.resize(window.len() as usize * width, 0);
            let mut add = |source: usize, shift: i64| {
                let (theirs, their_width) =
                    (problem.windows[source].shifted(-shift), widths[source]);
                let shared = window.meet(theirs);
                let (to, from) = (window.places(shared), theirs.places(shared));
                let source = &rows[source][from.start * their_width..from.end * their_width];
                add_counts(
                    &mut row[to.start * width..to.end * width],
                    width,
                    source,
                    their_width,
                );
            };
            add(link.next as usize, 0);
            if link.is_end() {
                for place in window.places(window.meet(problem.target)) {
                    add_count(&mut row[place * width..][..width], &[1]);
                }
            } else {
                add(link.child as usize, problem.weights[number]);
            }
            rows.push(row);
            for target in link
                .targets()
                .filter(|&target| !keeps_all && last_uses[target] == number)
            {
                spare = core::mem::take(&mut rows[target]);
            }
        }
        Self {
            problem,
            widths,
            rows,
        }
    }
}

/// Adds a number to one that has at least as many digits, and room for the sum.
#[inline(always)]
pub(super) fn add_count(sum: &mut [u64], term: &[u64]) {
    let (low, high) = sum.split_at_mut(term.len().min(sum.len()));
    let mut carry = false;
    for (digit, &other) in low.iter_mut().zip(term) {
        (*digit, carry) = digit.carrying_add(other, carry);
    }
    for digit in high {
        (*digit, carry) = digit.overflowing_add(carry.into());
    }
}

/// Adds each count of `terms` to that of `sums` in the same place.
fn add_counts(sums: &mut [u64], width: usize, terms: &[u64], their_width: usize) {
    #[inline(always)]
    fn add(sums: &mut [u64], width: usize, terms: &[u64], their_width: usize) {
        for (sum, term) in sums
            .chunks_exact_mut(width)
            .zip(terms.chunks_exact(their_width))
        {
            add_count(sum, term);
        }
    }
    // With widths that it knows, the compiler unrolls the inner loop.
    match (width, their_width) {
        (1, 1) => sums
            .iter_mut()
            .zip(terms)
            .for_each(|(sum, term)| *sum += term),
        (2, 2) => add(sums, 2, terms, 2),
        (3, 3) => add(sums, 3, terms, 3),
        (4, 4) => add(sums, 4, terms, 4),
        _ => add(sums, width, terms, their_width),
    }
}

impl Guide for DenseRows {
    fn problem(&self) -> &Weighted {
        &self.problem
    }

    fn has_ending(&self, link: usize, total: i64) -> bool {
        self.ways(link, total, &mut [0])
            .iter()
            .any(|&digit| digit != 0)
    }
}

impl Ways for DenseRows {
    #[inline]
    fn ways<'a>(&'a self, link: usize, total: i64, _: &'a mut [u64; 1]) -> &'a [u64] {
        let (window, width) = (self.problem.windows[link], self.widths[link]);
        match window.contains(total) {
            true => &self.rows[link][(total - window.low) as usize * width..][..width],
            false => &[],
        }
    }
}
