//! Rows that hold the best score of an ending, in place of the number of endings. It is the same
//! dynamic program, with the maximum in place of the sum.

use alloc::{vec, vec::Vec};

use super::Weighted;
use crate::engine::{Amount, checkpoint, with_widest_vectors};

pub(crate) struct BestRows<'a, N> {
    problem: &'a Weighted,
    rows: Vec<Vec<N>>,
}

impl Weighted {
    /// The bytes and the steps that rows of best scores take.
    pub(crate) fn best_cost<N>(&self) -> (u64, u64) {
        let cells = self.cells();
        (
            cells.saturating_mul(size_of::<N>() as u64),
            cells / 3 + 8 * self.weights.len() as u64,
        )
    }

    /// What a link adds to the total.
    #[inline]
    pub(crate) fn weight(&self, link: u32) -> i64 {
        self.weights[link as usize]
    }
}

impl<'a, N: Amount> BestRows<'a, N> {
    /// `scores` gives what each link adds to the score.
    pub(crate) fn new(problem: &'a Weighted, scores: &[N]) -> Self {
        with_widest_vectors(
            #[inline(always)]
            |_| Self::filled(problem, scores),
        )
    }

    #[inline(always)]
    fn filled(problem: &'a Weighted, scores: &[N]) -> Self {
        let mut rows: Vec<Vec<N>> = vec![Vec::new()];
        for (number, link) in problem.links() {
            checkpoint();
            let window = problem.row_window(number);
            let mut row: Vec<N> = vec![N::NONE; window.len() as usize];
            let gains = [scores[number], N::ZERO];
            for (source, gain) in problem.sources(number, link).zip(gains) {
                let theirs = problem.windows[source.row].shifted(-source.shift);
                let shared = window.meet(theirs);
                let pairs = row[window.places(shared)]
                    .iter_mut()
                    .zip(&rows[source.row][theirs.places(shared)]);
                for (best, &other) in pairs {
                    *best = (*best).max(other + gain);
                }
                row[window.places(window.meet(source.ends))]
                    .iter_mut()
                    .for_each(|best| *best = gain.max(*best));
            }
            rows.push(row);
        }
        Self { problem, rows }
    }

    /// The best score among the endings of a list that bring `total` into the target.
    #[inline]
    pub(crate) fn best(&self, list: u32, total: i64) -> N {
        let source = self.problem.source(list as usize, 0);
        let window = self.problem.windows[source.row];
        let longer = if window.contains(total) {
            self.rows[source.row][(total - window.low) as usize]
        } else {
            N::NONE
        };
        if source.ends.contains(total) {
            longer.max(N::ZERO)
        } else {
            longer
        }
    }

    /// Whether an object may end with this total.
    #[inline]
    pub(crate) fn accepts(&self, total: i64) -> bool {
        self.problem.target.contains(total)
    }
}
