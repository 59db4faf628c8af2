//! Sparse rows that meet in the middle, for totals that are too far apart for an array.
//!
//! A link near the end of an object has few endings, and its row lists their totals. A link near
//! the start has few prefixes, and its row lists theirs, each with its number of solutions. For the
//! subsets of 40 amounts, the longest rows of either kind have about 2^20 entries, where a single
//! kind would need 2^40. All rows are sorted, so each is made from others by merging.

use alloc::sync::Arc;
use alloc::{vec, vec::Vec};

use super::{Digits, Guide, Ways, Weighted, Window};
use crate::budget::{Budget, Exceeded};
use crate::engine::checkpoint;

/// The steps of a budget that an entry takes, in all passes together.
const STEPS_AN_ENTRY: u64 = 2;

/// A total, and a number that belongs to it.
type Entry = (i64, u64);

pub(crate) struct Halves {
    problem: Arc<Weighted>,
    /// For a link near the end: each total of its endings, with the number of endings that have
    /// at most that total. For any other: each total of its prefixes, with its solutions.
    rows: Vec<Vec<Entry>>,
}

impl Weighted {
    /// Whether a link's row is by its endings. If so, the same holds for all that follow it.
    #[inline]
    fn is_near_the_end(&self, link: usize) -> bool {
        self.is_late[link]
    }

    /// Bounds on the bytes and the steps that the two halves take.
    pub(crate) fn halves_cost(&self) -> (u64, u64) {
        let entries = |link: usize| match self.is_near_the_end(link) {
            true => self.endings[link].at_most(self.target.less(self.windows[link]).len()),
            false => self.prefixes[link].at_most(self.windows[link].len()),
        };
        let entries = self
            .links()
            .map(|(number, _)| entries(number).saturating_add(4))
            .fold(0, u64::saturating_add);
        (
            entries.saturating_mul(size_of::<Entry>() as u64),
            entries.saturating_mul(STEPS_AN_ENTRY),
        )
    }
}

/// The entries of `first`, and those of `second` with `shift` added to their totals, as far as they
/// lie in `window`. The numbers of equal totals are added; it is `None` if that overflows.
fn merged(first: &[Entry], second: &[Entry], shift: i64, window: Window) -> Option<Vec<Entry>> {
    let within = |row: &[Entry], shift: i64| {
        let start = row.partition_point(|entry| entry.0 + shift < window.low);
        start..start.max(row.partition_point(|entry| entry.0 + shift <= window.high))
    };
    let (first, second) = (&first[within(first, 0)], &second[within(second, shift)]);
    let mut row: Vec<Entry> = Vec::with_capacity(first.len() + second.len());
    let (mut i, mut j) = (0, 0);
    while let (Some(a), Some(b)) = (first.get(i), second.get(j)) {
        // Which comes first is a matter of chance, so there is no branch on it.
        let total = a.0.min(b.0 + shift);
        let (takes_a, takes_b) = (a.0 == total, b.0 + shift == total);
        row.push((
            total,
            (a.1 * u64::from(takes_a)).checked_add(b.1 * u64::from(takes_b))?,
        ));
        (i, j) = (i + usize::from(takes_a), j + usize::from(takes_b));
    }
    row.extend_from_slice(&first[i..]);
    row.extend(
        second[j..]
            .iter()
            .map(|&(total, number)| (total + shift, number)),
    );
    row.shrink_to_fit();
    Some(row)
}

/// The number at the entry before `end`, or 0 if there is none.
#[inline]
fn number_before(row: &[Entry], end: usize) -> u64 {
    end.checked_sub(1).map_or(0, |last| row[last].1)
}

impl Halves {
    /// Refuses rows that are past the budget, or a count above 64 bits.
    pub(crate) fn new(problem: Arc<Weighted>, budget: Budget) -> Result<Self, Exceeded> {
        let mut halves = Self {
            rows: vec![Vec::new(); problem.weights.len()],
            problem,
        };
        let mut entries: u64 = 0;
        let mut check = |more: usize| {
            checkpoint();
            entries += more as u64;
            budget.check(
                entries as usize,
                entries * size_of::<Entry>() as u64,
                entries * STEPS_AN_ENTRY,
            )
        };
        halves.list_endings(&mut check)?;
        halves.list_prefixes(&mut check)?;
        halves.count_solutions().ok_or_else(Exceeded::default)?;
        Ok(halves)
    }

    /// The entries of all rows, and their memory.
    pub(crate) fn size(&self) -> (u64, u64) {
        let entries: u64 = self.rows.iter().map(|row| row.len() as u64).sum();
        (entries, entries * size_of::<Entry>() as u64)
    }

    fn list_endings(
        &mut self,
        check: &mut impl FnMut(usize) -> Result<(), Exceeded>,
    ) -> Result<(), Exceeded> {
        let problem = &*self.problem;
        let late = || {
            problem
                .links()
                .filter(|&(number, _)| problem.is_near_the_end(number))
        };
        for (number, link) in late() {
            let own: &[Entry] = if link.is_end() {
                &[(0, 1)]
            } else {
                &self.rows[link.child as usize]
            };
            let useful = problem.target.less(problem.windows[number]);
            let row = merged(
                &self.rows[link.next as usize],
                own,
                problem.weights[number],
                useful,
            );
            self.rows[number] = row.ok_or_else(Exceeded::default)?;
            check(self.rows[number].len())?;
        }
        for (number, _) in late() {
            let mut sum: u64 = 0;
            for entry in &mut self.rows[number] {
                sum = sum.checked_add(entry.1).ok_or_else(Exceeded::default)?;
                entry.1 = sum;
            }
        }
        Ok(())
    }

    fn list_prefixes(
        &mut self,
        check: &mut impl FnMut(usize) -> Result<(), Exceeded>,
    ) -> Result<(), Exceeded> {
        let (problem, root) = (&*self.problem, self.problem.graph.root as usize);
        if !problem.is_near_the_end(root) {
            self.rows[root] = vec![(0, 0)];
        }
        for (number, link) in problem
            .links()
            .rev()
            .filter(|&(number, _)| !problem.is_near_the_end(number))
        {
            for (target, shift) in link.moves(problem.weights[number]) {
                if !problem.is_near_the_end(target) {
                    let row = merged(
                        &self.rows[target],
                        &self.rows[number],
                        shift,
                        problem.windows[target],
                    )
                    .unwrap_or_default();
                    check(row.len().saturating_sub(self.rows[target].len()))?;
                    self.rows[target] = row;
                }
            }
        }
        Ok(())
    }

    fn count_solutions(&mut self) -> Option<()> {
        let problem = self.problem.clone();
        for (number, link) in problem
            .links()
            .filter(|&(number, _)| !problem.is_near_the_end(number))
        {
            checkpoint();
            let mut row = core::mem::take(&mut self.rows[number]);
            match link.is_end() {
                true => row
                    .iter_mut()
                    .for_each(|entry| entry.1 = problem.target.contains(entry.0).into()),
                false => self.add_ways(&mut row, link.child as usize, problem.weights[number])?,
            }
            self.add_ways(&mut row, link.next as usize, 0)?;
            self.rows[number] = row;
        }
        Some(())
    }

    /// Adds to each entry the ways of `link` at its total plus `shift`. Since the totals rise, the
    /// places that are looked up only move one way.
    fn add_ways(&self, entries: &mut [Entry], link: usize, shift: i64) -> Option<()> {
        let (row, target) = (&self.rows[link][..], self.problem.target);
        if self.problem.is_near_the_end(link) {
            let (mut start, mut end) = (row.len(), row.len());
            for (total, ways) in entries {
                let fits = target.shifted(-*total - shift);
                end -= row[..end]
                    .iter()
                    .rev()
                    .take_while(|entry| entry.0 > fits.high)
                    .count();
                start -= row[..start]
                    .iter()
                    .rev()
                    .take_while(|entry| entry.0 >= fits.low)
                    .count();
                *ways = ways.checked_add(
                    number_before(row, end).saturating_sub(number_before(row, start)),
                )?;
            }
        } else {
            let mut rest = row;
            for (total, ways) in entries {
                rest = &rest[rest
                    .iter()
                    .take_while(|entry| entry.0 < *total + shift)
                    .count()..];
                let found = rest.first().filter(|entry| entry.0 == *total + shift);
                *ways = ways.checked_add(found.map_or(0, |entry| entry.1))?;
            }
        }
        Some(())
    }

    fn count(&self, link: usize, total: i64) -> u64 {
        let row = &self.rows[link];
        if !self.problem.is_near_the_end(link) {
            return row
                .binary_search_by_key(&total, |entry| entry.0)
                .map_or(0, |place| row[place].1);
        }
        let fits = self.problem.target.shifted(-total);
        let up_to = |most: i64| number_before(row, row.partition_point(|entry| entry.0 <= most));
        up_to(fits.high).saturating_sub(up_to(fits.low - 1))
    }
}

impl Guide for Halves {
    fn problem(&self) -> &Weighted {
        &self.problem
    }

    fn has_ending(&self, link: usize, total: i64) -> bool {
        self.count(link, total) > 0
    }
}

impl Ways for Halves {
    fn ways<'a>(&'a self, link: usize, total: i64, scratch: &'a mut Digits) -> &'a [u64] {
        *scratch = Digits::from_elem(self.count(link, total), 1);
        scratch
    }
}
