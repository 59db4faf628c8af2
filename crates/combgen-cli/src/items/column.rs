//! Items that are one column of a table.
//!
//! A table does not say what parts its cells, so it is read with each delimiter, and the one that
//! gives the most rows of one width is taken. A file that none of them fits has one column.

use std::collections::BTreeMap;

use super::{Sheet, composed};
use crate::failure::{Failure, Outcome, shorten, warn};
use crate::input::Input;
use crate::numbers::is_digits;
use crate::table::{self, Delimiter, Row};
use crate::values;

/// The table is held whole, since it is read once for each delimiter.
const MAX_TABLE_MIB: usize = 32;

/// The rows among which a header is looked for. A title and notes may stand above it.
const MAX_HEADER_ROW: usize = 20;

#[derive(Clone, Debug)]
pub enum Column {
    Name(String),
    /// From 0, though users count from 1.
    Index(usize),
}

impl Column {
    pub fn parse(text: &str) -> Result<Self, String> {
        match text.trim() {
            "" => Err("give the name of a column, or its number".into()),
            digits if is_digits(digits) => values::number::<usize>(digits)?
                .checked_sub(1)
                .map(Self::Index)
                .ok_or_else(|| "columns count from 1".into()),
            name => Ok(Self::Name(name.into())),
        }
    }
}

/// A text, and what parts its cells. With no delimiter, a line is a cell.
#[derive(Clone, Copy)]
pub(super) struct Table<'a> {
    pub(super) text: &'a str,
    pub(super) delimiter: Option<Delimiter>,
}

/// The commonest number of cells in a row, and how many rows have it.
#[derive(Clone, Copy)]
struct Fit {
    width: usize,
    rows: usize,
}

/// Where the items stand.
#[derive(Debug)]
pub(super) struct Place {
    pub(super) index: usize,
    /// The line of the header, or 0 for none.
    pub(super) header_line: usize,
    pub(super) width: usize,
}

impl Place {
    /// The item that `row` gives, unless that cell is empty.
    pub(super) fn item_of<'a>(&self, row: &'a Row) -> Option<&'a String> {
        row.cells.get(self.index).filter(|cell| !cell.is_empty())
    }
}

/// The places of the cells that are called `name`: exactly so or, if there are none, in any case.
pub(super) fn places_of(name: &str, cells: &[String]) -> Vec<usize> {
    let exact = |text: &str| composed(text.trim()).into_owned();
    let folded = |text: &str| exact(text).to_lowercase();
    let places = |form: &dyn Fn(&str) -> String| -> Vec<usize> {
        let is_named = |&index: &usize| form(&cells[index]) == form(name);
        (0..cells.len()).filter(is_named).collect()
    };
    let exact_places = places(&exact);
    match exact_places.is_empty() {
        true => places(&folded),
        false => exact_places,
    }
}

impl<'a> Table<'a> {
    pub(super) fn rows(self) -> Box<dyn Iterator<Item = Outcome<Row>> + 'a> {
        let Some(delimiter) = self.delimiter else {
            let rows = self
                .text
                .lines()
                .map(str::trim)
                .zip(1..)
                .map(|(text, line)| Row {
                    line,
                    cells: vec![table::unquote(text).unwrap_or_else(|| text.into())],
                });
            return Box::new(rows.filter(|row| !row.cells[0].is_empty()).map(Ok));
        };
        Box::new(table::rows(self.text, delimiter))
    }

    /// Rows after a wrong quotation mark do not count, so a delimiter that meets one seldom wins.
    fn fit(self) -> Fit {
        let mut counts: BTreeMap<usize, usize> = BTreeMap::new();
        for row in self.rows().flatten() {
            *counts.entry(row.cells.len()).or_default() += 1;
        }
        let (width, rows) = counts
            .into_iter()
            .max_by_key(|&(_, rows)| rows)
            .unwrap_or((1, 0));
        Fit { width, rows }
    }

    /// The first row that has a cell called `name`, with the places of all such cells.
    fn header_with(self, name: &str) -> Option<(Row, Vec<usize>)> {
        let mut top = self.rows().take(MAX_HEADER_ROW).flatten();
        top.find_map(|row| {
            let places = places_of(name, &row.cells);
            (!places.is_empty()).then_some((row, places))
        })
    }

    /// Whether `name` heads one of several columns.
    fn has_among_others(self, name: &str) -> bool {
        self.header_with(name)
            .is_some_and(|(row, _)| row.cells.len() > 1)
    }

    fn detect(text: &'a str, column: &Column) -> Outcome<Self> {
        let with = |delimiter: Option<Delimiter>| Self { text, delimiter };
        let mut candidates: Vec<(Delimiter, usize)> = Vec::new();
        for delimiter in Delimiter::ALL {
            let (table, fit) = (with(Some(delimiter)), with(Some(delimiter)).fit());
            let is_candidate = match column {
                Column::Name(name) => table.has_among_others(name),
                Column::Index(_) => fit.width > 1,
            };
            candidates.extend(is_candidate.then_some((delimiter, fit.rows)));
        }
        let most_rows = candidates.iter().map(|&(_, rows)| rows).max();
        candidates.retain(|&(_, rows)| Some(rows) == most_rows);
        // Commas and semicolons are common within cells, and tabs are not, so tabs win a tie.
        match candidates[..] {
            [(Delimiter::Semicolon, _), _] => Err(Failure::Call(
                "both commas and semicolons could part its cells; add `sep=,` or `sep=;` as its first line".into(),
            )),
            _ => Ok(with(candidates.first().map(|&(delimiter, _)| delimiter))),
        }
    }

    fn place_of_name(self, name: &str) -> Outcome<Place> {
        let Some((row, places)) = self.header_with(name) else {
            let first = self.rows().next().transpose()?;
            let first = first.map_or_else(String::new, |row| row.cells.join(", "));
            return Err(Failure::Call(format!(
                "no column is called `{}`; the first row is `{}`",
                shorten(name),
                shorten(&first)
            )));
        };
        if let [first, second, ..] = places[..] {
            return Err(Failure::Call(format!(
                "columns {} and {} are both called `{}`; give the number of one, and --header",
                first + 1,
                second + 1,
                shorten(name)
            )));
        }
        Ok(Place {
            index: places[0],
            header_line: row.line,
            width: row.cells.len(),
        })
    }

    fn place_of_index(self, index: usize, has_header: bool) -> Outcome<Place> {
        let width = self.fit().width;
        // A title fills the first cell alone.
        let is_title = |row: &Row| width > 1 && row.cells[1..].iter().all(String::is_empty);
        let mut top = self.rows().take(MAX_HEADER_ROW).flatten().peekable();
        let first_line = top.peek().map_or(0, |row| row.line);
        let is_titled = top.peek().is_some_and(is_title);
        let full_row = top.find(|row| !is_title(row)).filter(|_| has_header);
        let (header_line, width) = match full_row {
            Some(header) => (header.line, width.max(header.cells.len())),
            None => (if has_header { first_line } else { 0 }, width),
        };
        if index >= width {
            // A wrong quotation mark may be why the table seems so narrow.
            self.rows().try_for_each(|row| row.map(drop))?;
            return Err(Failure::Call(format!(
                "there is no column {}; its rows end at column {width}",
                index + 1
            )));
        }
        if is_titled && header_line > first_line {
            warn(format_args!(
                "line {header_line} is taken as the header, and what stands above it as a title"
            ));
        }
        Ok(Place {
            index,
            header_line,
            width,
        })
    }
}

/// The table below a first line that declares its delimiter.
fn declared(text: &str) -> Option<Table<'_>> {
    let delimiter = table::declared_delimiter(text)?;
    Some(Table {
        // The line end stays, so that lines keep their numbers.
        text: &text[text.find('\n')?..],
        delimiter: Some(delimiter),
    })
}

/// The table in `text`, and where `column` stands in it.
fn locate<'a>(text: &'a str, column: &Column, has_header: bool) -> Outcome<(Table<'a>, Place)> {
    let table = declared(text).map_or_else(|| Table::detect(text, column), Ok)?;
    let place = match column {
        Column::Name(name) => table.place_of_name(name)?,
        Column::Index(index) => table.place_of_index(*index, has_header)?,
    };
    Ok((table, place))
}

/// Hands the cells at `place` to `push`. Returns the lines whose cell is empty.
fn take(
    table: Table<'_>,
    place: &Place,
    mut push: impl FnMut(&str) -> Outcome,
) -> Outcome<Vec<usize>> {
    let (mut empty_lines, mut short_line): (Vec<usize>, Option<usize>) = (Vec::new(), None);
    for row in table.rows() {
        let row = row?;
        let (line, cells) = (row.line, &row.cells);
        if line <= place.header_line {
            continue;
        }
        if cells.iter().skip(place.width).any(|cell| !cell.is_empty()) {
            return Err(Failure::Call(format!(
                "line {line} has {} cells, and the table has {} columns; put double quotes around a cell that holds {}",
                cells.len(),
                place.width,
                table.delimiter.map_or("", Delimiter::plural)
            )));
        }
        match place.item_of(&row) {
            Some(cell) => {
                push(cell).map_err(|failure| failure.about(&format!("line {line}")))?;
                short_line = short_line.or((cells.len() < place.width).then_some(line));
            }
            None => empty_lines.push(line),
        }
    }
    if let Some(line) = short_line {
        warn(format_args!(
            "line {line} gives an item, but has fewer cells than the table has columns; if it is a title or a note, remove it"
        ));
    }
    Ok(empty_lines)
}

/// Hands each item in `column` of `input` to `push`, and returns the table.
pub fn read(
    input: &mut Input,
    column: &Column,
    has_header: bool,
    push: impl FnMut(&str) -> Outcome,
) -> Outcome<Sheet> {
    let text = input.text(MAX_TABLE_MIB, "a table")?;
    let about_file = |failure: Failure| failure.about(&input.name);
    let (table, place) = locate(&text, column, has_header).map_err(about_file)?;
    let empty_lines = take(table, &place, push).map_err(about_file)?;
    if let Some(first) = empty_lines.first() {
        warn(format_args!(
            "{}: rows with nothing in that column are left out: {} in all, from line {first} on",
            input.name,
            empty_lines.len()
        ));
    }
    Ok(Sheet {
        file: input.name.clone(),
        text: table.text.to_owned(),
        delimiter: table.delimiter,
        place,
    })
}
