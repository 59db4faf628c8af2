//! The assignment problem, by shortest augmenting paths (the Hungarian method of Kuhn, 1955).
//!
//! Each row and each column has a price, and no gain exceeds the prices of its row and column
//! together. Rows are added one at a time. Each is matched along a path whose gains all equal their
//! prices, and prices change by the least amount that makes such a path exist. At the end the prices
//! add up to the gains that were chosen, which proves that no choice is better.

use alloc::{vec, vec::Vec};

/// The best way to give each row a column of its own.
pub(super) struct Assignment {
    pub(super) total: i128,
    /// By column, a bound on how much less the total is if the first row must take that column.
    pub(super) losses: Vec<i128>,
}

/// There must be at least one row, and at least as many columns.
pub(super) fn assign(
    rows: usize,
    columns: usize,
    gain: impl Fn(usize, usize) -> i128,
) -> Assignment {
    let (mut row_prices, mut column_prices) = (vec![0; rows], vec![0; columns]);
    let mut owners: Vec<Option<usize>> = vec![None; columns];
    // By column: the least loss on a path to it, and the column before it there.
    let (mut reach, mut is_settled) = (vec![(i128::MAX, None); columns], vec![false; columns]);
    for new_row in 0..rows {
        reach.fill((i128::MAX, None));
        is_settled.fill(false);
        let (mut row, mut through, mut so_far): (usize, Option<usize>, i128) = (new_row, None, 0);
        loop {
            let mut nearest: (i128, usize) = (i128::MAX, 0);
            for column in (0..columns).filter(|&column| !is_settled[column]) {
                let loss = so_far + row_prices[row] + column_prices[column] - gain(row, column);
                if loss < reach[column].0 {
                    reach[column] = (loss, through);
                }
                nearest = nearest.min((reach[column].0, column));
            }
            (so_far, through, is_settled[nearest.1]) = (nearest.0, Some(nearest.1), true);
            match owners[nearest.1] {
                Some(owner) => row = owner,
                None => break,
            }
        }
        row_prices[new_row] -= so_far;
        for column in (0..columns).filter(|&column| is_settled[column]) {
            let change = so_far - reach[column].0;
            column_prices[column] += change;
            owners[column]
                .into_iter()
                .for_each(|owner| row_prices[owner] -= change);
        }
        while let Some(column) = through {
            through = reach[column].1;
            owners[column] = through.map_or(Some(new_row), |before| owners[before]);
        }
    }
    Assignment {
        total: row_prices.iter().chain(&column_prices).sum(),
        losses: (0..columns)
            .map(|column| row_prices[0] + column_prices[column] - gain(0, column))
            .collect(),
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::assign;

    #[test]
    fn it_finds_the_best_of_all_assignments_and_bounds_the_others() {
        for (seed, (rows, columns)) in (0..40).cartesian_product([(1, 3), (4, 4), (3, 6), (5, 5)]) {
            let gain =
                |row: usize, column: usize| ((seed + 7 * row + 3 * column).pow(3) % 23) as i128 - 9;
            let total = |taken: &[usize]| {
                taken
                    .iter()
                    .enumerate()
                    .map(|(row, &column)| gain(row, column))
                    .sum::<i128>()
            };
            let found = assign(rows, columns, gain);
            let all = (0..columns).permutations(rows).collect_vec();
            assert_eq!(
                Some(found.total),
                all.iter().map(|taken| total(taken)).max()
            );
            assert!(
                all.iter()
                    .all(|taken| total(taken) <= found.total - found.losses[taken[0]])
            );
        }
    }
}
