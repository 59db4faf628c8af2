//! A score that is checked against one family, with each kind of term summed into one table.

use alloc::{format, vec, vec::Vec};

use super::{Score, Term};
use crate::engine::{Amount, Reading, Role, Shape, Stock, Structure};
use crate::{Error, Symbol, limits};

/// A table of weights with rows of one length. An empty one stands for a term that is absent.
#[derive(Clone, Debug)]
pub(crate) struct Grid<N> {
    columns: usize,
    cells: Vec<N>,
}

impl<N: Amount> Grid<N> {
    const EMPTY: Self = Self {
        columns: 0,
        cells: Vec::new(),
    };

    #[inline(always)]
    pub(crate) fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    pub(super) fn columns(&self) -> usize {
        self.columns
    }

    /// The weight in a cell; 0 if the term is absent.
    #[inline(always)]
    pub(crate) fn get(&self, row: usize, column: usize) -> N {
        self.cells
            .get(row * self.columns + column)
            .copied()
            .unwrap_or(N::ZERO)
    }

    /// The largest size of a weight.
    fn heaviest(&self) -> u128 {
        self.cells
            .iter()
            .map(|&cell| cell.into().unsigned_abs())
            .max()
            .unwrap_or(0)
    }
}

impl Grid<i128> {
    /// Adds `sign` times the part of `matrix` that a family with so many rows and columns reads.
    fn add(
        &mut self,
        what: &'static str,
        matrix: &[Vec<i128>],
        (rows, columns): (usize, usize),
        sign: i128,
    ) -> Result<(), Error> {
        let width = matrix.first().map_or(0, Vec::len);
        let shown = format!("{} by {width}", matrix.len());
        if let Some(ragged) = matrix.iter().position(|row| row.len() != width) {
            return Err(Error::invalid(
                what,
                shown,
                format_args!(
                    "has {} numbers in the row {ragged}, counted from 0",
                    matrix[ragged].len()
                ),
            ));
        }
        if rows > 0 && columns > 0 && (matrix.len() < rows || width < columns) {
            return Err(Error::invalid(
                what,
                shown,
                format_args!("is too small; this family needs {rows} by {columns}"),
            ));
        }
        self.columns = columns;
        self.cells.resize(rows * columns, 0);
        let given = matrix
            .iter()
            .take(rows)
            .flat_map(|row| row.iter().take(columns));
        for (cell, weight) in self.cells.iter_mut().zip(given) {
            *cell = weight
                .checked_mul(sign)
                .and_then(|weight| cell.checked_add(weight))
                .ok_or_else(too_heavy)?;
        }
        Ok(())
    }
}

fn too_heavy() -> Error {
    Error::invalid(
        "the score",
        "its weights",
        "could add up to more than 36 digits; choose a larger unit",
    )
}

/// Scores the objects of one family. The highest total is the best, so the weights are negated if
/// the lowest was asked for.
#[derive(Clone, Debug)]
pub(crate) struct Scorer<N> {
    /// What a symbol adds for each unit of its own value.
    pub(crate) per_unit: i64,
    pub(crate) weights: Grid<N>,
    pub(crate) position: Grid<N>,
    pub(crate) adjacent: Grid<N>,
    pub(crate) pair: Grid<N>,
    /// How a symbol is read; in a set partition, how a position is read as its element.
    reading: Reading,
    pub(crate) is_partition: bool,
    /// Whether `weights` are those of a set partition's elements, and not of its block numbers.
    weighs_elements: bool,
    pub(crate) is_cyclic: bool,
    /// -1 if the weights have been negated, and else 1.
    pub(crate) sign: i128,
    /// A bound on the size of any total, and of any part of one.
    pub(crate) largest: i128,
}

impl Scorer<i128> {
    pub(crate) fn new(score: &Score, structure: &Structure, shape: Shape) -> Result<Self, Error> {
        let (len, is_partition) = (
            shape.lengths.max,
            matches!(structure.role, Role::Partition { .. }),
        );
        let (mut reading, mut largest_index) = (score.reading.clone(), shape.max_symbol);
        if is_partition {
            largest_index = len.saturating_sub(1);
            if let Stock::Copies(multiset) = &structure.stock {
                reading = reading.after(&Reading::new(multiset.elements().into(), None));
            }
        }
        if let Some(keys) = reading.keys() {
            limits::check_size(
                "the largest symbol that has a key",
                largest_index,
                keys.len().saturating_sub(1),
            )?;
        }
        let has_symbols = len > 0 && shape.items != Some(0);
        let count = |largest: usize| {
            if has_symbols {
                largest.saturating_add(1)
            } else {
                0
            }
        };
        let (values, symbols) = (
            count(reading.max_value(largest_index)),
            count(shape.max_symbol),
        );
        let mut scorer = Self {
            per_unit: 0,
            weights: Grid::EMPTY,
            position: Grid::EMPTY,
            adjacent: Grid::EMPTY,
            pair: Grid::EMPTY,
            reading,
            is_partition,
            weighs_elements: is_partition && score.reading.keys().is_some(),
            is_cyclic: score.is_cyclic || structure.role == Role::Ring,
            sign: if score.is_lowest_first { -1 } else { 1 },
            largest: 0,
        };
        let sign = scorer.sign;
        for term in &score.terms {
            match &**term {
                Term::Symbols => scorer.per_unit += sign as i64,
                Term::Weights(weights) => {
                    let due = if is_partition && !scorer.weighs_elements {
                        symbols
                    } else {
                        values
                    };
                    if weights.len() < due {
                        return Err(Error::invalid(
                            "the number of weights",
                            weights.len(),
                            format_args!(
                                "is too small for the symbols 0 to {}; give one each",
                                due - 1
                            ),
                        ));
                    }
                    scorer.weights.add(
                        "the weights",
                        core::slice::from_ref(weights),
                        (1, due),
                        sign,
                    )?;
                }
                Term::Position(matrix) => scorer.position.add(
                    "the matrix of position weights",
                    matrix,
                    (if is_partition { symbols } else { len }, values),
                    sign,
                )?,
                Term::Adjacent(_) if is_partition => {
                    return Err(Error::invalid(
                        "the term",
                        "adjacent_weights",
                        "has no meaning for set partitions; use `pair_weights`",
                    ));
                }
                Term::Adjacent(matrix) => scorer.adjacent.add(
                    "the matrix of adjacent weights",
                    matrix,
                    (values, values),
                    sign,
                )?,
                Term::Pair(matrix) => {
                    scorer
                        .pair
                        .add("the matrix of pair weights", matrix, (values, values), sign)?
                }
            }
        }
        let own = u128::from(scorer.per_unit.unsigned_abs()) * shape.max_symbol as u128;
        let each = [
            own,
            scorer.weights.heaviest(),
            scorer.position.heaviest(),
            scorer.adjacent.heaviest(),
            scorer.pair.heaviest().saturating_mul(len as u128),
        ];
        let largest = each
            .into_iter()
            .fold(0, u128::saturating_add)
            .saturating_mul(len as u128 + 1);
        scorer.largest = i128::try_from(largest)
            .ok()
            .filter(|&largest| largest <= i128::LARGEST / (len as i128 + 2))
            .ok_or_else(too_heavy)?;
        Ok(scorer)
    }

    /// The same scorer for symbols that each stand for one of these `items`, if the order of an object's
    /// symbols does not matter to it.
    pub(crate) fn renumbered(&self, items: &[usize]) -> Option<Self> {
        (self.ignores_position() && self.adjacent.is_empty() && self.pair.is_empty()).then(|| {
            Self {
                per_unit: 0,
                weights: Grid {
                    columns: items.len(),
                    cells: items.iter().map(|&item| self.own_gain(0, item)).collect(),
                },
                reading: Reading::default(),
                ..self.clone()
            }
        })
    }

    /// The same scorer in a type that [`largest`](Self::largest) fits in.
    pub(crate) fn narrowed<N: Amount>(&self) -> Scorer<N> {
        let narrow = |grid: &Grid<i128>| Grid {
            columns: grid.columns,
            cells: grid.cells.iter().copied().map(N::narrowed).collect(),
        };
        Scorer {
            weights: narrow(&self.weights),
            position: narrow(&self.position),
            adjacent: narrow(&self.adjacent),
            pair: narrow(&self.pair),
            reading: self.reading.clone(),
            per_unit: self.per_unit,
            is_partition: self.is_partition,
            weighs_elements: self.weighs_elements,
            is_cyclic: self.is_cyclic,
            sign: self.sign,
            largest: self.largest,
        }
    }
}

impl<N: Amount> Scorer<N> {
    /// The index into the tables for `symbol` at `position`.
    #[inline(always)]
    pub(crate) fn value(&self, position: usize, symbol: usize) -> usize {
        if self.is_partition {
            self.reading.value(0, position)
        } else {
            self.reading.value(position, symbol)
        }
    }

    /// Whether a symbol adds the same wherever it stands, if its neighbours are left aside.
    pub(crate) fn ignores_position(&self) -> bool {
        self.position.is_empty() && self.reads_symbols_alone()
    }

    /// Whether two symbols never have one value.
    pub(super) fn reads_symbols_themselves(&self) -> bool {
        self.reading.keys().is_none()
    }

    /// Whether a symbol has the same value at every position.
    pub(crate) fn reads_symbols_alone(&self) -> bool {
        !self.reading.reads_position() && !self.is_partition
    }

    /// What `symbol` adds at `position`, whatever the other symbols are.
    #[inline(always)]
    pub(crate) fn own_gain(&self, position: usize, symbol: usize) -> N {
        let value = self.value(position, symbol);
        let own = N::narrowed(i128::from(self.per_unit) * symbol as i128);
        match self.is_partition {
            true => {
                own + self
                    .weights
                    .get(0, if self.weighs_elements { value } else { symbol })
                    + self.position.get(symbol, value)
            }
            false => own + self.weights.get(0, value) + self.position.get(position, value),
        }
    }

    /// What `symbol` at `position` adds by making pairs with the symbols of `prefix`.
    #[inline(always)]
    pub(crate) fn pair_gain<S: Symbol>(&self, prefix: &[S], position: usize, symbol: usize) -> N {
        let value = self.value(position, symbol);
        let earlier = prefix.iter().map(|other| other.index()).enumerate();
        if self.pair.is_empty() {
            N::ZERO
        } else if self.is_partition {
            earlier
                .filter(|&(_, block)| block == symbol)
                .fold(N::ZERO, |sum, (at, block)| {
                    sum + self.pair.get(self.value(at, block), value)
                })
        } else if self.reading.keys().is_some() {
            earlier.fold(N::ZERO, |sum, (at, other)| {
                sum + self.pair.get(self.value(at, other), value)
            })
        } else {
            earlier.fold(N::ZERO, |sum, (_, other)| sum + self.pair.get(other, value))
        }
    }

    /// What `symbol` adds after `prefix`.
    #[inline(always)]
    pub(crate) fn gain<S: Symbol>(&self, prefix: &[S], symbol: usize) -> N {
        let position = prefix.len();
        let gain = self.own_gain(position, symbol) + self.pair_gain(prefix, position, symbol);
        match prefix.last().filter(|_| !self.adjacent.is_empty()) {
            Some(last) => {
                gain + self.adjacent.get(
                    self.value(position - 1, last.index()),
                    self.value(position, symbol),
                )
            }
            None => gain,
        }
    }

    /// What the step from the last symbol of an object back to its first adds.
    #[inline(always)]
    pub(crate) fn closing<S: Symbol>(&self, object: &[S]) -> N {
        match object {
            [first, .., last] if self.is_cyclic => self.adjacent.get(
                self.value(object.len() - 1, last.index()),
                self.value(0, first.index()),
            ),
            _ => N::ZERO,
        }
    }

    /// Shows `f` the total of each object in turn. Neighbours in a listing share most of their
    /// prefix, so the totals of the last object's prefixes are kept, and only the rest is scored.
    #[inline(always)]
    pub(crate) fn score_each<'a, S: Symbol>(
        &self,
        objects: impl Iterator<Item = &'a [S]>,
        mut f: impl FnMut(&'a [S], N),
    ) {
        let (mut previous, mut totals): (&[S], Vec<N>) = (&[], vec![N::ZERO]);
        for object in objects {
            if totals.len() <= object.len() {
                totals.resize(object.len() + 1, N::ZERO);
            }
            let shared = object
                .iter()
                .zip(previous)
                .take_while(|(new, old)| new == old)
                .count();
            let mut total = totals[shared];
            for position in shared..object.len() {
                total = total + self.gain(&object[..position], object[position].index());
                totals[position + 1] = total;
            }
            f(object, total + self.closing(object));
            previous = object;
        }
    }
}
