use std::cmp::Ordering;
use std::collections::HashMap;
use std::path::PathBuf;

use combgen_core::limits;
use combgen_core::num_bigint::BigInt;

use crate::failure::{Failure, Outcome, shorten};
use crate::input::Input;
use crate::notation::csv_row;
use crate::values;

/// An object names every item, and must stay short enough to be read back.
const MAX_BYTES: usize = 8 << 20;

/// The elements of a family: a number of them, or the user's own.
#[derive(Debug, clap::Args)]
#[group(multiple = false)]
pub struct Elements {
    /// The number of elements
    #[arg(short, value_parser = values::number::<usize>, allow_negative_numbers = true)]
    n: Option<usize>,
    /// Your own elements, as one CSV row: ann,bo,"cy, jr"
    #[arg(long, allow_hyphen_values = true)]
    items: Option<String>,
    /// A file of your own elements, one a line
    #[arg(long, value_name = "FILE")]
    items_file: Option<PathBuf>,
}

/// Distinct names for the elements.
#[derive(Debug, Default)]
pub struct Items {
    pub names: Vec<String>,
    indices: HashMap<String, usize>,
    bytes: usize,
}

impl Items {
    fn push(&mut self, name: &str) -> Outcome {
        if name.is_empty() || name.contains(['\n', '\r']) {
            let place = self.names.len() + 1;
            return Err(Failure::Call(format!(
                "item {place} is empty or holds a line break; give it a name on one line"
            )));
        }
        self.bytes += name.len();
        limits::check_size("the number of items", self.names.len() + 1, limits::MAX_LEN)?;
        limits::check_size("the length of all items", self.bytes, MAX_BYTES)?;
        if self
            .indices
            .insert(name.to_owned(), self.names.len())
            .is_some()
        {
            return Err(Failure::Call(format!(
                "the item `{}` is repeated; items must be distinct",
                shorten(name)
            )));
        }
        self.names.push(name.to_owned());
        Ok(())
    }

    /// The items in increasing order: as numbers if all are numbers, and else as text.
    pub fn sorted(mut self) -> Outcome<Self> {
        // Whole numbers stay apart where a float cannot tell them.
        let value = |name: &String| {
            let float = name.parse::<f64>().ok().filter(|float| float.is_finite())?;
            Some((
                float,
                name.parse::<BigInt>()
                    .unwrap_or_else(|_| (float as i128).into()),
            ))
        };
        self.names.sort_unstable();
        if self.names.iter().all(|name| value(name).is_some()) {
            self.names
                .sort_by(|a, b| value(a).partial_cmp(&value(b)).unwrap_or(Ordering::Equal));
            if let Some([a, b]) = self
                .names
                .array_windows()
                .find(|[a, b]| value(a) == value(b))
            {
                return Err(Failure::Call(format!(
                    "the item `{}` is repeated as `{}`; items must be distinct",
                    shorten(a),
                    shorten(b)
                )));
            }
        }
        self.indices = self.names.iter().cloned().zip(0..).collect();
        Ok(self)
    }

    pub fn index_of(&self, name: &str) -> Outcome<usize> {
        let index = self.indices.get(name).copied();
        index.ok_or_else(|| Failure::Data(format!("`{}` is not one of the items", shorten(name))))
    }
}

impl Elements {
    pub fn are_given(&self) -> bool {
        self.n.is_some() || self.items.is_some() || self.items_file.is_some()
    }

    /// The number of elements, and their names if they have any.
    pub fn read(&self) -> Outcome<(usize, Option<Items>)> {
        let mut items = Items::default();
        if let Some(n) = self.n {
            return Ok((n, None));
        } else if let Some(path) = &self.items_file {
            Input::open(Some(path))?.for_each_line(|line| {
                if line.is_empty() {
                    Ok(())
                } else {
                    items.push(line)
                }
            })?;
        } else if let Some(row) = &self.items {
            let names = csv_row(row)
                .map_err(|_| Failure::Call("a quotation mark in --items is not closed".into()))?;
            names.iter().try_for_each(|name| items.push(name))?;
        } else {
            return Err(Failure::Call(
                "the size is missing; give -n, --items or --items-file".into(),
            ));
        }
        if items.names.is_empty() {
            return Err(Failure::Call(
                "there are no items; for the empty set, give -n 0".into(),
            ));
        }
        Ok((items.names.len(), Some(items)))
    }
}
