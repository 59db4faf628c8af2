//! The table that the items came from, kept for the sake of its other columns.

use crate::amounts::Cell;
use crate::failure::{Failure, Outcome, shorten};
use crate::table::Delimiter;

use super::column::{Column, Place, Table, places_of};

#[derive(Debug)]
pub struct Sheet {
    /// The name of its file.
    pub file: String,
    pub(super) text: String,
    pub delimiter: Option<Delimiter>,
    pub(super) place: Place,
}

impl Sheet {
    fn table(&self) -> Table<'_> {
        Table {
            text: &self.text,
            delimiter: self.delimiter,
        }
    }

    /// The index of the column that holds the items.
    pub fn items_column(&self) -> usize {
        self.place.index
    }

    /// The index of the column that has this name in the header, or else this number.
    pub fn column(&self, name: &str) -> Outcome<usize> {
        let mut rows = self.table().rows().flatten();
        let header = rows.find(|row| row.line >= self.place.header_line);
        let header = header.filter(|row| row.line == self.place.header_line);
        let header: Vec<String> = header.map(|row| row.cells).unwrap_or_default();
        let complaint = match (&places_of(name, &header)[..], Column::parse(name)) {
            (&[index], _) => return Ok(index),
            ([], Ok(Column::Index(index))) if index < self.place.width => return Ok(index),
            ([first, second, ..], _) => format!(
                "columns {} and {} are both called `{}`; give the number of one",
                first + 1,
                second + 1,
                shorten(name)
            ),
            _ if header.is_empty() => format!(
                "there is no column `{}`; give a number from 1 to {}, or --header if the first row \
                 names the columns",
                shorten(name),
                self.place.width
            ),
            _ => format!(
                "no column is called `{}`; the header is `{}`",
                shorten(name),
                shorten(&header.join(", "))
            ),
        };
        Err(Failure::Call(complaint).about(&self.file))
    }

    /// The cells of a column, one for each row that gave an item.
    pub fn cells(&self, index: usize) -> Vec<Cell> {
        let rows = self.table().rows().flatten();
        rows.filter(|row| row.line > self.place.header_line && self.place.item_of(row).is_some())
            .map(|row| Cell {
                line: row.line,
                text: row.cells.into_iter().nth(index).unwrap_or_default(),
            })
            .collect()
    }
}
