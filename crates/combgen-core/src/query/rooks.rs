//! Counts the arrangements in which some symbols must keep away from some positions, as in a gift draw.
//!
//! Think of a board with a row for each position and a column for each copy of a symbol, on which the
//! forbidden cells are marked. If `r(k)` is the number of ways to put `k` rooks on marked cells, no two
//! in one row or column, then by inclusion and exclusion the orders of `n` copies that use no marked
//! cell number the sum of `(-1)^k · r(k) · (n - k)!`.
//!
//! The rooks are placed row by row. A state holds only the columns that a later row still marks, so the
//! states are few wherever the marked cells fall into small groups or form a band.

use alloc::collections::BTreeMap;
use alloc::{vec, vec::Vec};

use num_bigint::{BigInt, BigUint};

use super::Method;
use super::problem::View;
use super::table::{Content, Table};
use crate::budget::Budget;
use crate::engine::{Arrangements, Formula, Leaf, Test, checkpoint, multiply_within_budget};

/// With more states than this after one row, another method is likely to be faster.
const MOST_STATES: usize = 1 << 12;

/// By position, the symbols that may not stand there, unless the formula says anything else too.
fn forbidden(formula: &Formula, pool: &Arrangements, budget: Budget) -> Option<Vec<Vec<usize>>> {
    let (conjuncts, symbols) = (formula.conjuncts(), 0..pool.copies.len());
    let cells = conjuncts.len() as u64 * symbols.len() as u64;
    budget.check(0, 8 * cells, cells).ok()?;
    let own = |position: usize| Some(position).filter(|&symbol| !pool.allows(position, symbol));
    let mut rows: Vec<Vec<usize>> = (0..pool.len)
        .map(|position| Vec::from_iter(own(position)))
        .collect();
    for conjunct in conjuncts {
        let Formula::Leaf(Leaf {
            test:
                Test::At {
                    position,
                    symbols: named,
                    is_wanted,
                },
            reading,
            ..
        }) = conjunct
        else {
            return None;
        };
        let is_forbidden =
            |&symbol: &usize| named.contains(reading.value(*position, symbol)) != *is_wanted;
        rows.get_mut(*position)?
            .extend(symbols.clone().filter(is_forbidden));
    }
    for row in &mut rows {
        row.sort_unstable();
        row.dedup();
    }
    Some(rows)
}

/// The rows that mark anything, in an order in which those that share a column follow each other.
fn in_groups(mut rows: Vec<Vec<usize>>, symbols: usize) -> Vec<Vec<usize>> {
    let mut columns: Vec<Vec<usize>> = vec![Vec::new(); symbols];
    for (position, row) in rows.iter().enumerate() {
        row.iter()
            .for_each(|&symbol| columns[symbol].push(position));
    }
    let (mut ordered, mut waiting): (Vec<Vec<usize>>, Vec<usize>) =
        (Vec::new(), (0..rows.len()).collect());
    while let Some(position) = waiting.pop() {
        let row = core::mem::take(&mut rows[position]);
        row.iter()
            .for_each(|&symbol| waiting.append(&mut columns[symbol]));
        ordered.extend(Some(row).filter(|row| !row.is_empty()));
    }
    ordered
}

/// By the number of rooks, the ways to place them; and the states that it took.
fn rook_numbers(
    rows: &[Vec<usize>],
    copies: &[usize],
    budget: Budget,
) -> Option<(Vec<BigUint>, u64)> {
    let mut last_row: Vec<usize> = vec![0; copies.len()];
    for (index, row) in rows.iter().enumerate() {
        row.iter().for_each(|&symbol| last_row[symbol] = index);
    }
    // A state is the sorted symbols that hold a rook and are marked again later.
    let mut layer: BTreeMap<Vec<usize>, Vec<BigUint>> = [(Vec::new(), vec![1u8.into()])].into();
    let (mut states, mut steps): (u64, u64) = (0, 0);
    for (index, row) in rows.iter().enumerate() {
        for (taken, ways) in core::mem::take(&mut layer) {
            checkpoint();
            let words: u64 = ways.iter().map(|count| 4 + count.bits() / 256).sum();
            steps += (row.len() as u64 + 1) * (20 + words + taken.len() as u64);
            budget
                .check(0, 32 * words * layer.len() as u64, steps)
                .ok()
                .filter(|()| layer.len() <= MOST_STATES)?;
            for rook in row.iter().copied().map(Some).chain([None]) {
                let free = rook.map_or(1, |symbol| {
                    copies[symbol] - taken.iter().filter(|&&other| other == symbol).count()
                });
                if free == 0 {
                    continue;
                }
                let mut next: Vec<usize> = taken
                    .iter()
                    .copied()
                    .chain(rook)
                    .filter(|&symbol| last_row[symbol] > index)
                    .collect();
                next.sort_unstable();
                let (sums, added) = (layer.entry(next).or_default(), usize::from(rook.is_some()));
                sums.resize(sums.len().max(ways.len() + added), BigUint::ZERO);
                sums[added..]
                    .iter_mut()
                    .zip(&ways)
                    .for_each(|(sum, count)| *sum += count * free);
            }
        }
        states += layer.len() as u64;
    }
    Some((layer.pop_first()?.1, states))
}

/// The count, if the conditions only forbid positions and the budget is enough.
pub(super) fn count(view: &View<'_>, budget: Budget) -> Option<Table> {
    let pool = view.pool.as_ref()?;
    let all = pool.copies.iter().copied().fold(0, usize::saturating_add);
    // The copies are told apart, and each object must then stand for equally many arrangements.
    let is_distinct = pool.copies.iter().all(|&copies| copies <= 1);
    (all == pool.len || is_distinct && all > pool.len).then_some(())?;
    let rows = in_groups(forbidden(&view.formula, pool, budget)?, pool.copies.len());
    let (rooks, states) = rook_numbers(&rows, &pool.copies, budget)?;
    let product = |factors: Vec<usize>| multiply_within_budget("the count", &factors).ok();
    // Horner's rule takes out the factor that the ways to fill the other positions have in common.
    let signed = |(k, ways): (usize, BigUint)| {
        (
            k,
            if k % 2 == 0 {
                BigInt::from(ways)
            } else {
                -BigInt::from(ways)
            },
        )
    };
    let most = rooks.len() - 1;
    let sum = rooks
        .into_iter()
        .enumerate()
        .map(signed)
        .fold(BigInt::ZERO, |sum, (k, ways)| sum * (all - k + 1) + ways);
    let common = product((all - pool.len + 1..=all - most).collect())?;
    let orders_of_copies = product(pool.copies.iter().flat_map(|&copies| 2..=copies).collect())?;
    let count = sum.into_parts().1 * common / orders_of_copies;
    Some(Table {
        method: Method::Rooks,
        states,
        bytes: count.bits() / 8 * (most as u64 + 1),
        content: Content::Count(count),
    })
}
