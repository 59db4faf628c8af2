//! The options that give the elements of a family.

use std::path::PathBuf;

use combgen::spec::Pool;

use super::column::{self, Column};
use super::{Items, lines, row};
use crate::failure::{Failure, Outcome};
use crate::input::Input;
use crate::values;

/// The elements of a family: a number of them, or the user's own.
#[derive(Debug, clap::Args)]
pub struct Elements {
    /// The number of elements
    #[arg(short, group = "elements", value_parser = values::number::<usize>, allow_negative_numbers = true)]
    n: Option<usize>,
    /// Your own elements, as one CSV row: ann,bo,"cy, jr"
    #[arg(long, group = "elements", allow_hyphen_values = true)]
    items: Option<String>,
    /// A file of your own elements, one a line
    #[arg(long, group = "elements", value_name = "FILE")]
    items_file: Option<PathBuf>,
    /// That file is a table: take the column of this name, or of this number from 1
    #[arg(long, value_name = "NAME-OR-NUMBER", value_parser = Column::parse)]
    column: Option<Column>,
    /// The first row of that file is a header; the name of a column implies it
    #[arg(long)]
    header: bool,
}

impl Elements {
    /// The elements, and their names if they have any.
    pub fn read(&self) -> Outcome<(Pool, Option<Items>)> {
        self.read_by(Items::push)
    }

    /// The same, where `add` decides what each name adds to the items.
    pub(super) fn read_by(
        &self,
        mut add: impl FnMut(&mut Items, &str) -> Outcome,
    ) -> Outcome<(Pool, Option<Items>)> {
        let items = match (&self.items_file, &self.items, self.n) {
            (Some(path), ..) => {
                let (mut input, mut items) = (Input::open(Some(path))?, Items::default());
                let push = |name: &str| add(&mut items, name);
                match &self.column {
                    Some(column) => {
                        let sheet = column::read(&mut input, column, self.header, push)?;
                        items.sheet = Some(Box::new(sheet));
                    }
                    None => lines::read(&mut input, self.header, push)?,
                }
                items.warn_of_stray(&input.name);
                items
            }
            _ if self.column.is_some() || self.header => {
                return Err(Failure::Call(
                    "--column and --header have no meaning without --items-file".into(),
                ));
            }
            (_, Some(row), _) => {
                let (names, mut items) = (row::names("--items", row)?, Items::default());
                names.iter().try_for_each(|name| add(&mut items, name))?;
                items
            }
            (.., n) => return Ok((n.map_or(Pool::Absent, Pool::Distinct), None)),
        };
        if items.names.is_empty() {
            return Err(Failure::Call(
                "there are no items; for the empty set, give -n 0".into(),
            ));
        }
        items.warn_of_lookalikes();
        Ok((Pool::Distinct(items.names.len()), Some(items)))
    }
}
