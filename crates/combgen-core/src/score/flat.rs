//! A score as plain tables by symbol, for the commonest scan: bytes, in objects of one length.

use alloc::vec::Vec;

use super::Scorer;
use crate::engine::Shape;

/// The most weights by position and symbol.
const MOST_CELLS: usize = 1 << 18;

/// A row has a weight for every byte, so no index needs a check.
type Row = [i64; 256];

static NOTHING: Row = [0; 256];

pub(crate) struct FlatScorer {
    /// By position and symbol.
    own: Vec<Row>,
    /// By the earlier symbol and the later one. They are empty if the score has no such term.
    adjacent: Vec<Row>,
    pair: Vec<Row>,
    is_cyclic: bool,
}

impl FlatScorer {
    pub(crate) fn new(scorer: &Scorer<i64>, shape: Shape) -> Option<Self> {
        let (len, largest) = (shape.lengths.max, shape.max_symbol);
        let is_flat = scorer.reads_symbols_alone()
            && shape.lengths.min == len
            && (2..=MOST_CELLS / 256).contains(&len)
            && largest < 256;
        let table = |rows: usize, weight: &dyn Fn(usize, usize) -> i64| {
            let row = |row: usize| {
                core::array::from_fn(|symbol| {
                    if symbol <= largest {
                        weight(row, symbol)
                    } else {
                        0
                    }
                })
            };
            (0..rows).map(row).collect()
        };
        let (value, rows) = (
            |symbol: usize| scorer.value(0, symbol),
            |is_absent: bool| if is_absent { 0 } else { largest + 1 },
        );
        is_flat.then(|| Self {
            own: table(len, &|position, symbol| scorer.own_gain(position, symbol)),
            adjacent: table(rows(scorer.adjacent.is_empty()), &|a, b| {
                scorer.adjacent.get(value(a), value(b))
            }),
            pair: table(rows(scorer.pair.is_empty()), &|a, b| {
                scorer.pair.get(value(a), value(b))
            }),
            is_cyclic: scorer.is_cyclic && !scorer.adjacent.is_empty(),
        })
    }

    /// Replaces `totals` by those of the objects, which lie one after another in `symbols`.
    pub(crate) fn score(&self, symbols: &[u8], totals: &mut Vec<i64>) {
        // With a length that it knows, the compiler unrolls the loops over a prefix.
        match self.own.len() {
            3 => self.score_with(3, symbols, totals),
            4 => self.score_with(4, symbols, totals),
            5 => self.score_with(5, symbols, totals),
            6 => self.score_with(6, symbols, totals),
            7 => self.score_with(7, symbols, totals),
            8 => self.score_with(8, symbols, totals),
            len => self.score_with(len, symbols, totals),
        }
    }

    #[inline(always)]
    fn gain(&self, prefix: &[u8], symbol: u8) -> i64 {
        let of = |row: &Row| row[usize::from(symbol)];
        let mut gain = of(&self.own[prefix.len()]);
        if !self.pair.is_empty() {
            gain += prefix
                .iter()
                .map(|&earlier| of(&self.pair[usize::from(earlier)]))
                .sum::<i64>();
        }
        gain + prefix
            .last()
            .and_then(|&last| self.adjacent.get(usize::from(last)))
            .map_or(0, of)
    }

    /// Most objects differ from the one before only in their last symbol, and then only that is scored.
    #[inline(always)]
    fn score_with(&self, len: usize, symbols: &[u8], totals: &mut Vec<i64>) {
        /// The rows of pair weights that are kept at hand for the last symbol. Most objects need no more.
        const AT_HAND: usize = 7;
        let (mut previous, mut before): (&[u8], Vec<i64>) = (&[], alloc::vec![0; len]);
        let (mut base, mut pairs, mut adjacent): (i64, [&Row; AT_HAND], &Row) =
            (0, [&NOTHING; AT_HAND], &NOTHING);
        let (own, is_short) = (&self.own[len - 1], len - 1 <= AT_HAND && !self.is_cyclic);
        totals.resize(symbols.len() / len, 0);
        for (object, total) in symbols.chunks_exact(len).zip(totals) {
            let (prefix, last) = (&object[..len - 1], object[len - 1]);
            if prefix != previous {
                let shared = prefix
                    .iter()
                    .zip(previous)
                    .take_while(|(new, old)| new == old)
                    .count();
                for position in shared..len - 1 {
                    before[position + 1] =
                        before[position] + self.gain(&prefix[..position], prefix[position]);
                }
                pairs.iter_mut().zip(prefix).for_each(|(row, &earlier)| {
                    *row = self.pair.get(usize::from(earlier)).unwrap_or(&NOTHING)
                });
                adjacent = self
                    .adjacent
                    .get(usize::from(prefix[len - 2]))
                    .unwrap_or(&NOTHING);
                (previous, base) = (prefix, before[len - 1]);
            }
            *total = base
                + if is_short {
                    let of = |row: &Row| row[usize::from(last)];
                    of(own) + of(adjacent) + pairs[..len - 1].iter().map(|row| of(row)).sum::<i64>()
                } else {
                    self.gain(prefix, last)
                        + if self.is_cyclic {
                            self.adjacent[usize::from(last)][usize::from(prefix[0])]
                        } else {
                            0
                        }
                };
        }
    }
}
