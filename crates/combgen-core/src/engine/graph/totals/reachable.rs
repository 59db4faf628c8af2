//! Rows with a bit for each total of their window: whether any ending brings it into the target.
//!
//! Bit `i` of a row stands for the total `low + i`. A row is that of the rest of its list, or-ed
//! with that of its child, which is shifted by the link's weight. That takes 64 totals at a step.

use alloc::sync::Arc;
use alloc::{vec, vec::Vec};

use super::{Guide, Weighted};
use crate::engine::checkpoint;

pub(crate) struct Reachable {
    problem: Arc<Weighted>,
    rows: Vec<Vec<u64>>,
    bytes: u64,
}

impl Weighted {
    /// The bytes and the steps that rows of bits take.
    pub(crate) fn reachable_cost(&self) -> (u64, u64) {
        let links = self.weights.len() as u64;
        (
            self.cells() / 8 + 48 * links,
            self.cells() / 200 + 8 * links,
        )
    }
}

impl Reachable {
    pub(crate) fn new(problem: Arc<Weighted>) -> Self {
        let mut rows: Vec<Vec<u64>> = vec![Vec::new()];
        for (number, link) in problem.links() {
            checkpoint();
            let window = problem.row_window(number);
            let mut row: Vec<u64> = vec![0; window.len().div_ceil(64) as usize];
            for source in problem.sources(number, link) {
                let theirs = problem.windows[source.row].shifted(-source.shift);
                if window.meet(theirs).len() > 0 {
                    or_shifted(&mut row, &rows[source.row], window.low - theirs.low);
                }
                window
                    .places(window.meet(source.ends))
                    .for_each(|bit| row[bit / 64] |= 1 << (bit % 64));
            }
            rows.push(row);
        }
        Self {
            bytes: problem.reachable_cost().0,
            problem,
            rows,
        }
    }
}

/// Sets each bit `i` of `row` for which bit `i + offset` of `source` is set. The two overlap.
fn or_shifted(row: &mut [u64], source: &[u64], offset: i64) {
    let (words, bits) = (offset.div_euclid(64), offset.rem_euclid(64) as u32);
    // Word `i` of the row takes the high bits of word `i + words`, and the low ones of the next.
    let mut or_part = |words: i64, part: &dyn Fn(&mut [u64], &[u64])| {
        let skipped = words.unsigned_abs() as usize;
        match words < 0 {
            true => part(row.get_mut(skipped..).unwrap_or_default(), source),
            false => part(row, source.get(skipped..).unwrap_or_default()),
        }
    };
    or_part(words, &|row, source| {
        row.iter_mut()
            .zip(source)
            .for_each(|(word, other)| *word |= other >> bits)
    });
    if bits > 0 {
        or_part(words + 1, &|row, source| {
            row.iter_mut()
                .zip(source)
                .for_each(|(word, other)| *word |= other << (64 - bits))
        });
    }
}

impl Guide for Reachable {
    fn problem(&self) -> &Weighted {
        &self.problem
    }

    fn bytes(&self) -> u64 {
        self.bytes
    }

    #[inline]
    fn has_ending(&self, link: usize, total: i64) -> bool {
        let source = self.problem.source(link, 0);
        let window = self.problem.windows[source.row];
        let bit = (total - window.low) as usize;
        source.ends.contains(total)
            || window.contains(total) && self.rows[source.row][bit / 64] >> (bit % 64) & 1 == 1
    }
}
