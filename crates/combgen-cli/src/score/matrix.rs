//! A matrix of weights in a CSV file, bare or with names along its edges.
//!
//! Items may be numbers, so a name cannot be told from a weight by its look. The shape tells: a
//! matrix with one row more than it needs has names along the top, and one with a column more has
//! them down the side. Named rows and columns may come in any order.

use std::collections::HashMap;
use std::path::Path;

use combgen::spec::{ItemMap, Matrix, Number};

use crate::amounts::{self, Cell};
use crate::attributes::Attributes;
use crate::failure::{Failure, Outcome, shorten};
use crate::input::Input;
use crate::items::Items;
use crate::notation::Names;
use crate::table::{self, Delimiter, Row};

/// The file is held whole, with a number for each cell.
const MAX_MIB: usize = 16;

/// What the rows of a matrix stand for. Its columns are always items.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rows {
    Positions,
    Items,
}

/// The matrix in the file at `path`, with its columns in the order of `items`, and likewise its
/// rows if they are items.
pub fn read(path: &Path, kind: Rows, items: &Attributes<'_>) -> Outcome<Matrix> {
    let mut input = Input::open(Some(path))?;
    let text = input.text(MAX_MIB, "a matrix")?;
    let read = || Grid::cut(&text)?.matrix(kind, items);
    read().map_err(|failure| failure.about(&input.name).into_wrong_call())
}

/// Whether `cell` is a word, and not a number or the mark of a missing one.
fn is_text(cell: &str) -> bool {
    cell.contains(char::is_alphabetic)
        && !amounts::is_number(cell)
        && !table::is_missing_value(cell)
}

/// The cells of the file. Each row has at least one.
struct Grid {
    rows: Vec<Row>,
    delimiter: Option<Delimiter>,
}

impl Grid {
    /// Cuts `text` at the first of tabs, semicolons and commas that parts all its rows. A matrix is
    /// nearly all numbers, and of those marks a number can hold only the comma.
    fn cut(text: &str) -> Outcome<Self> {
        let declared = table::declared_delimiter(text);
        let rows_by = |delimiter: Delimiter| -> Outcome<Vec<Row>> {
            let mut rows: Vec<Row> = table::rows(text, delimiter).collect::<Outcome<_>>()?;
            rows.retain(|row| {
                let is_note = ["# ", "```"]
                    .iter()
                    .any(|start| row.cells[0].starts_with(start));
                !is_note && (row.line > 1 || declared.is_none())
            });
            Ok(rows)
        };
        let parts_most = |&delimiter: &Delimiter| {
            let is_cut = |row: &&Row| row.cells.len() > 1;
            rows_by(delimiter).is_ok_and(|rows| 2 * rows.iter().filter(is_cut).count() > rows.len())
        };
        let delimiter = declared.or_else(|| Delimiter::ALL.into_iter().find(parts_most));
        let mut rows = rows_by(delimiter.unwrap_or(Delimiter::Comma))?;
        if delimiter.is_none() {
            // NumPy's savetxt parts its numbers by spaces.
            for row in &mut rows {
                let words = row.cells.iter().flat_map(|cell| cell.split_whitespace());
                row.cells = words.map(String::from).collect();
            }
        }
        // A spreadsheet may leave a margin of empty columns on the left.
        let is_filled = |cell: &String| !cell.is_empty();
        let margin = rows
            .iter()
            .filter_map(|row| row.cells.iter().position(is_filled))
            .min();
        for row in &mut rows {
            row.cells.drain(..margin.unwrap_or(0).min(row.cells.len()));
            while row.cells.pop_if(|cell| cell.is_empty()).is_some() {}
        }
        rows.retain(|row| !row.cells.is_empty());
        Ok(Self { rows, delimiter })
    }

    /// The most cells of a row.
    fn widest(&self) -> usize {
        self.rows
            .iter()
            .map(|row| row.cells.len())
            .max()
            .unwrap_or(0)
    }

    fn matrix(mut self, kind: Rows, items: &Attributes<'_>) -> Outcome<Matrix> {
        let shape = items.description.score_shape(&ItemMap::Identity);
        let (width, (height, each)) = match kind {
            Rows::Positions => (shape.items, (shape.positions, "position")),
            Rows::Items => (shape.items, (shape.items, "item")),
        };
        // A title is one cell of text above rows that are wider.
        let is_title = |row: &Row| width > 1 && row.cells.len() == 1 && is_text(&row.cells[0]);
        if self.rows.len() > height && self.rows.first().is_some_and(is_title) {
            self.rows.remove(0);
        }
        let widest = self.widest();
        let wrong_shape = Failure::Call(format!(
            "it has {} rows of up to {widest} cells, but needs {height} rows, one for each {each}, \
             of {width} numbers, one for each item; names may stand along the top and the left",
            self.rows.len()
        ));
        let header = self.take_header(kind, (height, width), items);
        let side = self.take_side(kind, widest > width, items);
        let columns = match &header {
            Some(header) => header_order(header, width, items)?,
            None => (0..width).collect(),
        };
        let rows: Vec<usize> = match (kind, side) {
            (Rows::Positions, _) => (0..self.rows.len()).collect(),
            (Rows::Items, Some(side)) => order_of(&side, width, "row", items)?,
            // Without names of their own, the rows are in the order of the columns.
            (Rows::Items, None) => columns.clone(),
        };
        // In a triangle, the last column may hold nothing but the empty cell of the diagonal.
        let widest = self.widest();
        let may_lack = usize::from(kind == Rows::Items);
        if rows.len() != self.rows.len() || widest > width || widest + may_lack < width {
            return Err(wrong_shape);
        }
        self.numbers(kind, &rows, &columns)
    }

    /// Takes off the first row, if it holds names: it is all text, or it is one row too many and
    /// names every item.
    fn take_header(
        &mut self,
        kind: Rows,
        (height, width): (usize, usize),
        items: &Attributes<'_>,
    ) -> Option<Row> {
        let first = self.rows.first()?;
        let is_all_text =
            first.cells.len() > 1 && first.cells[1..].iter().all(|cell| is_text(cell));
        let is_spare = self.rows.len() == height + 1;
        let has_empty_corner = first.cells[0].is_empty() && (is_spare || kind == Rows::Positions);
        let names_all = is_spare && header_order(first, width, items).is_ok();
        (is_all_text || has_empty_corner || names_all).then(|| self.rows.remove(0))
    }

    /// Takes off the first column, if it holds names: it is all text, or it `is_spare` and holds
    /// items, or the numbers of the positions.
    fn take_side(
        &mut self,
        kind: Rows,
        is_spare: bool,
        items: &Attributes<'_>,
    ) -> Option<Vec<Cell>> {
        let mut firsts = self.rows.iter().map(|row| &row.cells[0]);
        let counts_from = |start: usize| {
            let mut numbered = self.rows.iter().zip(start..);
            numbered.all(|(row, number)| row.cells[0] == number.to_string())
        };
        let has_names = firsts.clone().all(|cell| is_text(cell))
            || match kind {
                Rows::Items => is_spare && firsts.all(|cell| item_called(cell, items).is_some()),
                Rows::Positions => is_spare && (counts_from(0) || counts_from(1)),
            };
        let take = |row: &mut Row| Cell {
            line: row.line,
            text: row.cells.remove(0),
        };
        (has_names && !self.rows.is_empty()).then(|| self.rows.iter_mut().map(take).collect())
    }

    /// The numbers, where `rows` and `columns` give the place in the file of each row and column.
    fn numbers(&self, kind: Rows, rows: &[usize], columns: &[usize]) -> Outcome<Matrix> {
        let cell = |row: usize, column: usize| {
            let Row { line, cells } = &self.rows[rows[row]];
            let text = cells.get(columns[column]).cloned().unwrap_or_default();
            Cell { line: *line, text }
        };
        let is_blank = |cell: &Cell| matches!(cell.text.trim(), "" | "-" | "–" | "—");
        let pairs = || (0..rows.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
        let is_triangle = kind == Rows::Items
            && pairs().all(|(a, b)| is_blank(&cell(a, b)) || is_blank(&cell(b, a)));
        let filled = |row: usize, column: usize| match cell(row, column) {
            given if kind == Rows::Positions || !is_blank(&given) => given,
            Cell { line, .. } if row == column => Cell {
                line,
                text: "0".into(),
            },
            _ if is_triangle => cell(column, row),
            blank => blank,
        };
        let places =
            (0..rows.len()).flat_map(|row| (0..columns.len()).map(move |column| (row, column)));
        let cells: Vec<Cell> = places.map(|(row, column)| filled(row, column)).collect();
        let numbers: Vec<Number> = amounts::read(&cells, self.delimiter)?;
        Ok(numbers
            .chunks(columns.len().max(1))
            .map(<[Number]>::to_vec)
            .collect())
    }
}

/// The item that is called `name`, or else the only one that is called so in another case.
fn item_called(name: &str, items: &Attributes<'_>) -> Option<usize> {
    items.names.symbol(name).ok().or_else(|| {
        let Names::Items(Items { names, .. }) = items.names else {
            return None;
        };
        let folded = name.to_lowercase();
        let mut alike = (0..names.len()).filter(|&item| names[item].to_lowercase() == folded);
        alike.next().filter(|_| alike.next().is_none())
    })
}

/// For each of so many items, its column below `header`, which may start with a corner cell.
fn header_order(header: &Row, count: usize, items: &Attributes<'_>) -> Outcome<Vec<usize>> {
    let is_corner = header.cells.len() > count || item_called(&header.cells[0], items).is_none();
    let cell = |text: &String| Cell {
        line: header.line,
        text: text.clone(),
    };
    let names: Vec<Cell> = header.cells[is_corner.into()..].iter().map(cell).collect();
    order_of(&names, count, "column", items)
}

/// For each of so many items, the place of its name among `names`, which head a row or a column.
fn order_of(
    names: &[Cell],
    count: usize,
    what: &str,
    items: &Attributes<'_>,
) -> Outcome<Vec<usize>> {
    let mut places: HashMap<usize, usize> = HashMap::new();
    for (place, Cell { line, text }) in names.iter().enumerate() {
        let item = item_called(text, items).filter(|&item| item < count);
        let problem = match item.map(|item| places.insert(item, place)) {
            Some(None) => continue,
            Some(Some(_)) => format!("heads two {what}s"),
            None => format!("heads a {what}, but is not one of the items"),
        };
        return Err(Failure::Call(format!(
            "line {line}: `{}` {problem}",
            shorten(text)
        )));
    }
    let place_of = |item: usize| {
        places.get(&item).copied().ok_or_else(|| {
            let name = shorten(&items.names.of(item));
            Failure::Call(format!("there is no {what} for the item `{name}`"))
        })
    };
    (0..count).map(place_of).collect()
}
