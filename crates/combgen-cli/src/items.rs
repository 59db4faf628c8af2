use std::collections::HashMap;
use std::fs::File;
use std::io::BufReader;
use std::path::PathBuf;

use combgen_core::limits;

use crate::failure::{Failure, Outcome, shorten};
use crate::{input, values};

/// The elements of a family: a number of them, or the user's own.
#[derive(Debug, clap::Args)]
#[group(required = true, multiple = false)]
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
}

impl Items {
    fn push(&mut self, name: &str) -> Outcome {
        if name.is_empty() || name.contains(['\n', '\r']) {
            let place = self.names.len() + 1;
            return Err(Failure::Call(format!(
                "item {place} is empty or holds a line break; give it a name on one line"
            )));
        }
        limits::check_len(self.names.len() + 1)?;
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

    pub fn index_of(&self, name: &str) -> Outcome<usize> {
        let index = self.indices.get(name).copied();
        index.ok_or_else(|| Failure::Data(format!("`{}` is not one of the items", shorten(name))))
    }
}

impl Elements {
    /// The number of elements, and their names if they have any.
    pub fn read(&self) -> Outcome<(usize, Option<Items>)> {
        let mut items = Items::default();
        if let Some(n) = self.n {
            return Ok((n, None));
        } else if let Some(path) = &self.items_file {
            let name = path.display().to_string();
            let file = File::open(path)
                .map_err(|error| Failure::Call(format!("cannot read {name}: {error}")))?;
            let mut item = |line: &str| {
                if line.is_empty() {
                    Ok(())
                } else {
                    items.push(line)
                }
            };
            input::for_each_line(&name, &mut BufReader::new(file), &mut item)?;
        } else if let Some(row) = &self.items {
            let mut reader = csv::ReaderBuilder::new()
                .has_headers(false)
                .flexible(true)
                .from_reader(row.as_bytes());
            for record in reader.records() {
                let record = record.map_err(|error| Failure::Call(format!("--items: {error}")))?;
                record.iter().try_for_each(|name| items.push(name.trim()))?;
            }
        }
        if items.names.is_empty() {
            return Err(Failure::Call(
                "there are no items; for the empty set, give -n 0".into(),
            ));
        }
        Ok((items.names.len(), Some(items)))
    }
}
