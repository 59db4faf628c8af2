//! Sparse rows that meet in the middle, for totals that are too far apart for an array.
//!
//! A *late* link, near the end of an object, has few endings, and its row lists their totals. An *early*
//! link has few prefixes, and its row lists theirs, each with its number of solutions. For the
//! subsets of 40 amounts, the longest rows of either kind have about 2^20 entries, where a single
//! kind would need 2^40. All rows are sorted, so each is made from others by merging.
//!
//! How long a row gets is not known beforehand, since totals that pass the target are dropped. So the
//! two sides grow towards each other, with a limit on the length of a row that rises until they meet.

use alloc::sync::Arc;
use alloc::{vec, vec::Vec};

use smallvec::SmallVec;

use super::{Digits, Guide, Ways, Weighted, Window};
use crate::budget::{Budget, Exceeded};
use crate::engine::checkpoint;

/// The steps of a budget that an entry takes, in all passes together.
const STEPS_AN_ENTRY: u64 = 2;

/// What a row costs however short it is, in entries.
const ENTRIES_A_ROW: u64 = 6;

/// A total, and a number that belongs to it.
type Entry = (i64, u64);

pub(crate) struct Halves {
    problem: Arc<Weighted>,
    /// For a late link: each total of its endings, with the number of endings that have at most that
    /// total. For an early one: each total of its prefixes, with its solutions. An end has no row.
    rows: Vec<Vec<Entry>>,
    is_late: Vec<bool>,
    entries: u64,
}

/// The entries of `first`, and those of `second` with `shift` added to their totals, as far as they
/// lie in `window`. The numbers of equal totals are added; it is `None` if that overflows.
fn merged(first: &[Entry], second: &[Entry], shift: i64, window: Window) -> Option<Vec<Entry>> {
    let within = |row: &[Entry], shift: i64| {
        let start = row.partition_point(|entry| entry.0 + shift < window.low);
        start..start.max(row.partition_point(|entry| entry.0 + shift <= window.high))
    };
    let (first, second) = (&first[within(first, 0)], &second[within(second, shift)]);
    let mut row: Vec<Entry> = Vec::with_capacity(first.len() + second.len() + 1);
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
        let links = problem.weights.len();
        let mut halves = Self {
            rows: vec![Vec::new(); links],
            is_late: vec![false; links],
            entries: 0,
            problem,
        };
        halves.list_totals(budget)?;
        halves.count_solutions().ok_or_else(Exceeded::default)?;
        Ok(halves)
    }

    /// The entries of all rows.
    pub(crate) fn entries(&self) -> u64 {
        self.entries
    }

    /// Makes each link early or late, and lists the totals of its row.
    fn list_totals(&mut self, budget: Budget) -> Result<(), Exceeded> {
        let problem = &*self.problem.clone();
        let sources = |number: usize| problem.sources(number, problem.graph.links[number]);
        // By link, those that lead to it, each with what the way there adds to a total.
        let mut parents: Vec<SmallVec<[(usize, i64); 2]>> = vec![SmallVec::new(); self.rows.len()];
        let mut open: Vec<usize> = problem
            .links()
            .filter(|(_, link)| !link.is_end())
            .map(|(number, _)| number)
            .collect();
        for &number in &open {
            sources(number).for_each(|source| parents[source.row].push((number, source.shift)));
        }
        let (mut is_early, root) = (
            vec![false; self.rows.len()],
            problem.source(problem.graph.root as usize, 0).row,
        );
        let (mut longest, mut steps): (usize, u64) = (4, 0);
        self.is_late[0] = true;
        while !open.is_empty() {
            steps += open.len() as u64;
            let check = |entries: u64| {
                checkpoint();
                budget.check(
                    entries as usize,
                    entries * size_of::<Entry>() as u64,
                    steps + entries * STEPS_AN_ENTRY,
                )
            };
            for &number in &open {
                let len = sources(number)
                    .map(|source| self.is_late[source.row].then(|| self.rows[source.row].len()));
                if let Some(len) = len.sum::<Option<usize>>().filter(|&len| len <= longest) {
                    check(self.entries + len as u64)?;
                    self.store(number, self.endings(number).ok_or_else(Exceeded::default)?);
                    self.is_late[number] = true;
                }
            }
            for &number in open.iter().rev() {
                let len = parents[number]
                    .iter()
                    .map(|&(parent, _)| is_early[parent].then(|| self.rows[parent].len()));
                if let Some(len) = len
                    .sum::<Option<usize>>()
                    .filter(|&len| len <= longest && !self.is_late[number])
                {
                    check(self.entries + len as u64)?;
                    let start: &[Entry] = if number == root { &[(0, 0)] } else { &[] };
                    self.store(number, self.prefixes(number, start, &parents[number]));
                    is_early[number] = true;
                }
            }
            open.retain(|&number| !self.is_late[number] && !is_early[number]);
            longest += longest / 3;
        }
        Ok(())
    }

    fn store(&mut self, number: usize, row: Vec<Entry>) {
        self.entries += ENTRIES_A_ROW + row.len() as u64;
        self.rows[number] = row;
    }

    /// The totals of a link's endings that some prefix could use, each with its number of endings.
    fn endings(&self, number: usize) -> Option<Vec<Entry>> {
        let (problem, link) = (&*self.problem, self.problem.graph.links[number]);
        let (child, useful) = (
            problem.source(link.child as usize, problem.weights[number]),
            problem.target.less(problem.windows[number]),
        );
        let mut row = merged(
            &self.rows[link.next as usize],
            &self.rows[child.row],
            child.shift,
            useful,
        )?;
        if child.ends.len() > 0 && useful.contains(child.shift) {
            match row.binary_search_by_key(&child.shift, |entry| entry.0) {
                Ok(place) => row[place].1 = row[place].1.checked_add(1)?,
                Err(place) => row.insert(place, (child.shift, 1)),
            }
        }
        row.shrink_to_fit();
        Some(row)
    }

    /// The totals of `start`, and those of the prefixes that lead to a link by way of its `parents`.
    fn prefixes(&self, number: usize, start: &[Entry], parents: &[(usize, i64)]) -> Vec<Entry> {
        let window = self.problem.windows[number];
        let mut row = parents
            .iter()
            .fold(start.to_vec(), |row, &(parent, shift)| {
                merged(&row, &self.rows[parent], shift, window).unwrap_or_default()
            });
        row.shrink_to_fit();
        row
    }

    /// Gives the entries of all rows their numbers.
    fn count_solutions(&mut self) -> Option<()> {
        let problem = self.problem.clone();
        for (number, link) in problem.links() {
            checkpoint();
            let mut row = core::mem::take(&mut self.rows[number]);
            if self.is_late[number] {
                row.iter_mut().try_fold(0, |sum: u64, entry| {
                    entry.1 = sum.checked_add(entry.1)?;
                    Some(entry.1)
                })?;
            } else {
                for source in problem.sources(number, link) {
                    let [start, end] = [source.ends.low - 1, source.ends.high]
                        .map(|most| row.partition_point(|entry| entry.0 <= most));
                    row[start..end.max(start)]
                        .iter_mut()
                        .for_each(|entry| entry.1 += 1);
                    self.add_ways(&mut row, source.row, source.shift)?;
                }
            }
            self.rows[number] = row;
        }
        Some(())
    }

    /// Adds to each entry the ways of `link` at its total plus `shift`. Since the totals rise, the
    /// places that are looked up only move one way.
    fn add_ways(&self, entries: &mut [Entry], link: usize, shift: i64) -> Option<()> {
        let (row, target) = (&self.rows[link][..], self.problem.target);
        if self.is_late[link] {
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

    fn count(&self, list: usize, total: i64) -> u128 {
        let source = self.problem.source(list, 0);
        let row = &self.rows[source.row];
        let longer = if self.is_late[source.row] {
            let fits = self.problem.target.shifted(-total);
            let up_to =
                |most: i64| number_before(row, row.partition_point(|entry| entry.0 <= most));
            up_to(fits.high).saturating_sub(up_to(fits.low - 1))
        } else {
            row.binary_search_by_key(&total, |entry| entry.0)
                .map_or(0, |place| row[place].1)
        };
        u128::from(longer) + u128::from(source.ends.contains(total))
    }
}

impl Guide for Halves {
    fn problem(&self) -> &Weighted {
        &self.problem
    }

    fn has_ending(&self, link: usize, total: i64) -> bool {
        self.count(link, total) > 0
    }

    fn bytes(&self) -> u64 {
        self.entries * size_of::<Entry>() as u64
    }
}

impl Ways for Halves {
    fn problem(&self) -> &Weighted {
        &self.problem
    }

    fn ways<'a>(&'a self, link: usize, total: i64, scratch: &'a mut Digits) -> &'a [u64] {
        let count = self.count(link, total);
        *scratch = Digits::from_slice(&[count as u64, (count >> 64) as u64]);
        scratch
    }
}
