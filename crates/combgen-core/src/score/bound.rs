//! An upper bound on what the rest of an object can add to its score. It ignores the conditions, and
//! lets each symbol have its best neighbours, but uses no symbol more often than it has copies.

use alloc::{vec, vec::Vec};

use super::Scorer;
use super::assignment::assign;
use crate::engine::{Ordering, Role, Shape, Stock, Structure};

/// The most operations of one assignment problem. A larger one gives each position its best symbol.
const LARGEST_ASSIGNMENT: usize = 1 << 25;

/// The operations that take as long as a step of a budget.
const OPERATIONS_A_STEP: usize = 3;

/// A bound on the score of the endings of a prefix.
pub(crate) struct Prospect {
    pub(crate) best: i128,
    /// By symbol, how much lower the bound is if that symbol comes next. It may be empty.
    pub(crate) losses: Vec<i128>,
    pub(crate) steps: u64,
}

pub(crate) struct Optimist<'a> {
    scorer: &'a Scorer<i128>,
    shape: Shape,
    stock: &'a Stock,
    is_rising: bool,
    /// By value: the most that it adds for the symbol before it, and for one pair with an earlier one.
    best_before: Vec<i128>,
    best_pair: Vec<i128>,
}

impl<'a> Optimist<'a> {
    /// It is `None` if the symbols are too many to look at each for every prefix.
    pub(crate) fn new(
        scorer: &'a Scorer<i128>,
        structure: &'a Structure,
        shape: Shape,
    ) -> Option<Self> {
        let (len, symbols) = (shape.lengths.max, shape.max_symbol.checked_add(1)?);
        (len.saturating_mul(symbols) <= 1 << 22).then_some(())?;
        let values = scorer.pair.columns().max(scorer.adjacent.columns());
        // A symbol that has one copy is never its own neighbour.
        let repeats = structure.stock != Stock::Distinct || !scorer.reads_symbols_themselves();
        let best_of = |weight: &dyn Fn(usize, usize) -> i128| {
            (0..values)
                .map(|b| {
                    (0..values)
                        .filter(|&a| repeats || a != b)
                        .map(|a| weight(a, b))
                        .max()
                        .unwrap_or(0)
                })
                .collect()
        };
        Some(Self {
            scorer,
            shape,
            stock: if scorer.is_partition {
                &Stock::Unlimited
            } else {
                &structure.stock
            },
            is_rising: structure.role == Role::Selection && structure.order != Ordering::Backward,
            best_before: best_of(&|a, b| scorer.adjacent.get(a, b)),
            best_pair: best_of(&|a, b| scorer.pair.get(a, b)),
        })
    }

    /// The most that `symbol` adds at a position after `prefix`, where `pairs` is what it adds by
    /// making pairs with the prefix.
    fn gain(&self, prefix: &[usize], position: usize, symbol: usize, pairs: i128) -> i128 {
        let scorer = self.scorer;
        if position == prefix.len() {
            return scorer.gain(prefix, symbol);
        }
        let value = scorer.value(position, symbol);
        let of = |best: &[i128]| best.get(value).copied().unwrap_or(0);
        // In a set partition, the elements between may just as well be in other blocks.
        let each_pair = if scorer.is_partition {
            of(&self.best_pair).max(0)
        } else {
            of(&self.best_pair)
        };
        scorer.own_gain(position, symbol)
            + pairs
            + of(&self.best_before)
            + each_pair * (position - prefix.len()) as i128
    }

    pub(crate) fn prospect(&self, prefix: &[usize]) -> Prospect {
        let (scorer, lengths, start) = (self.scorer, self.shape.lengths, prefix.len());
        let least = prefix
            .last()
            .copied()
            .filter(|_| self.is_rising)
            .unwrap_or(0);
        let mut copies: Vec<usize> = (0..=self.shape.max_symbol)
            .map(|symbol| {
                if symbol < least {
                    0
                } else {
                    self.stock.copies(symbol)
                }
            })
            .collect();
        prefix
            .iter()
            .for_each(|&symbol| copies[symbol] = copies[symbol].saturating_sub(1));
        let (rows, needed) = (lengths.max - start, lengths.min.saturating_sub(start));
        let symbols: Vec<usize> = (0..copies.len())
            .filter(|&symbol| copies[symbol] > 0)
            .collect();
        let same_pairs = scorer.reads_symbols_alone();
        let pairs: Vec<i128> = symbols
            .iter()
            .map(|&symbol| {
                if same_pairs {
                    scorer.pair_gain(prefix, start, symbol)
                } else {
                    0
                }
            })
            .collect();
        let gain = |row: usize, index: usize| {
            let pairs = if same_pairs {
                pairs[index]
            } else {
                scorer.pair_gain(prefix, start + row, symbols[index])
            };
            self.gain(prefix, start + row, symbols[index], pairs)
        };
        let closing = match prefix.first() {
            _ if !scorer.is_cyclic => 0,
            Some(&first) => self
                .best_before
                .get(scorer.value(0, first))
                .map_or(0, |&best| {
                    if rows == needed && lengths.max > 1 {
                        best
                    } else {
                        best.max(0)
                    }
                }),
            None => self.best_before.iter().copied().fold(0, i128::max),
        };
        let mut operations = copies.len()
            + symbols.len()
                * (rows
                    + if scorer.pair.is_empty() {
                        0
                    } else {
                        start * if same_pairs { 1 } else { rows }
                    });
        let columns: Vec<usize> = match self.stock {
            Stock::Unlimited => Vec::new(),
            _ => (0..symbols.len())
                .flat_map(|index| core::iter::repeat_n(index, copies[symbols[index]].min(rows)))
                .collect(),
        };
        let mut losses: Vec<i128> = Vec::new();
        let is_plain =
            scorer.ignores_position() && scorer.adjacent.is_empty() && scorer.pair.is_empty();
        let best = if is_plain && !columns.is_empty() {
            // The heaviest symbols, as many as must come, and then as many as add anything.
            let mut gains: Vec<i128> = columns.iter().map(|&index| gain(0, index)).collect();
            gains.sort_unstable_by(|a, b| b.cmp(a));
            operations = 8 * copies.len();
            gains
                .iter()
                .take(rows)
                .enumerate()
                .map(|(taken, &gain)| if taken < needed { gain } else { gain.max(0) })
                .sum()
        } else if rows == needed
            && (1..=columns.len()).contains(&rows)
            && rows * rows * columns.len() <= LARGEST_ASSIGNMENT
        {
            let gains: Vec<i128> = (0..rows)
                .flat_map(|row| (0..symbols.len()).map(move |index| gain(row, index)))
                .collect();
            let assignment = assign(rows, columns.len(), |row, column| {
                gains[row * symbols.len() + columns[column]]
            });
            losses = vec![0; copies.len()];
            columns
                .iter()
                .zip(assignment.losses)
                .for_each(|(&index, loss)| losses[symbols[index]] = loss);
            operations += rows * columns.len() * (2 + rows / 8);
            assignment.total
        } else {
            let best_in = |row: usize| {
                (0..symbols.len())
                    .map(|index| gain(row, index))
                    .max()
                    .unwrap_or(0)
            };
            (0..rows)
                .map(|row| {
                    if row < needed {
                        best_in(row)
                    } else {
                        best_in(row).max(0)
                    }
                })
                .sum()
        };
        Prospect {
            best: best + closing,
            losses,
            steps: 15 + (operations / OPERATIONS_A_STEP) as u64,
        }
    }
}
