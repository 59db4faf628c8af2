//! Rows that hold the best score of an ending, in place of the number of endings. It is the same
//! dynamic program, with the maximum in place of the sum.

use alloc::{vec, vec::Vec};

use super::{Weighted, Window};
use crate::engine::{Amount, checkpoint, with_widest_vectors};

pub(crate) struct BestRows<'a, N> {
    problem: &'a Weighted,
    rows: Vec<Vec<N>>,
}

impl Weighted {
    /// The bytes and the steps that rows of best scores take.
    pub(crate) fn best_cost<N>(&self) -> (u64, u64) {
        let cells = self.links().fold(0, |cells: u64, (number, _)| {
            cells.saturating_add(self.open_window(number).len())
        });
        (
            cells.saturating_mul(size_of::<N>() as u64),
            cells / 3 + 8 * self.weights.len() as u64,
        )
    }

    /// The part of a link's window that its row stores. All totals from which every ending fits have the
    /// same best ending, so where they lie at one end of the window, the innermost stands for them all.
    #[inline]
    fn open_window(&self, number: usize) -> Window {
        let window = self.row_window(number);
        match window.meet(self.safe[number]) {
            safe if safe.len() == 0 => window,
            safe if safe.low == window.low => Window {
                low: safe.high,
                ..window
            },
            safe if safe.high == window.high => Window {
                high: safe.low,
                ..window
            },
            _ => window,
        }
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
            let window = problem.open_window(number);
            let mut row: Vec<N> = vec![N::NONE; window.len() as usize];
            let gains = [scores[number], N::ZERO];
            for (source, gain) in problem.sources(number, link).zip(gains) {
                let [all, stored] = [problem.windows[source.row], problem.open_window(source.row)]
                    .map(|theirs| theirs.shifted(-source.shift));
                let (shared, theirs) = (window.meet(stored), &rows[source.row]);
                for (best, &other) in row[window.places(shared)]
                    .iter_mut()
                    .zip(&theirs[stored.places(shared)])
                {
                    *best = (*best).max(other + gain);
                }
                let (below, above) = (
                    Window {
                        high: stored.low - 1,
                        ..all
                    },
                    Window {
                        low: stored.high + 1,
                        ..all
                    },
                );
                for (totals, other) in [
                    (below, theirs.first()),
                    (above, theirs.last()),
                    (source.ends, Some(&N::ZERO)),
                ] {
                    if let Some(&other) = other {
                        row[window.places(window.meet(totals))]
                            .iter_mut()
                            .for_each(|best| *best = (*best).max(other + gain));
                    }
                }
            }
            rows.push(row);
        }
        Self { problem, rows }
    }

    /// The best score among the endings of a list that bring `total` into the target.
    #[inline]
    pub(crate) fn best(&self, list: u32, total: i64) -> N {
        let source = self.problem.source(list as usize, 0);
        let longer = if self.problem.windows[source.row].contains(total) {
            let stored = self.problem.open_window(source.row);
            self.rows[source.row][(total.clamp(stored.low, stored.high) - stored.low) as usize]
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
