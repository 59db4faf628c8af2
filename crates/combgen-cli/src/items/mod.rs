//! The user's own names for the elements of a family.
//!
//! [`Items`] is the names, and finds one again. [`Elements`] is the options that give them: as a
//! `row`, as the `lines` of a file, or as a `column` of a table. Each of those modules only hands
//! over the names that it reads, so [`Items::push`] alone decides what an item may be.

mod column;
mod elements;
mod lines;
mod repeats;
mod row;
mod sheet;

use std::borrow::Cow;
use std::cmp::Ordering;
use std::collections::HashMap;
use std::sync::OnceLock;

use combgen_core::limits;
use combgen_core::num_bigint::BigInt;
use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::failure::{Failure, Outcome, shorten, warn};
use crate::numbers::{FIRST_INEXACT_FLOAT, looks_like_number};
pub use elements::Elements;
pub use repeats::RepeatedElements;
pub use sheet::Sheet;

/// An object names every item, and must stay short enough to be read back.
const MAX_BYTES: usize = 8 << 20;

/// Distinct names for the elements.
#[derive(Debug, Default)]
pub struct Items {
    pub names: Vec<String>,
    /// The index of each name as the user gave them, repeats included: 0, 1, 0 for `a,b,a`.
    pub as_given: Vec<usize>,
    /// The table that they are a column of, if they are.
    pub sheet: Option<Box<Sheet>>,
    indices: HashMap<String, usize>,
    /// By [`plain_form`], and `None` where two items share one. Most runs never need it.
    by_plain_form: OnceLock<HashMap<String, Option<usize>>>,
    has_long_name: bool,
    bytes: usize,
}

/// `text` with each accent joined to its letter. Systems differ in whether they do that.
fn composed(text: &str) -> Cow<'_, str> {
    match is_nfc(text) {
        true => text.into(),
        false => text.nfc().collect(),
    }
}

fn as_float(name: &str) -> Option<f64> {
    name.parse().ok().filter(|float: &f64| float.is_finite())
}

/// What stays of a name when another program saves it: `2.5` may come back as `2.500e+00`, and
/// a space as one that does not break.
fn plain_form(name: &str) -> String {
    let name = name.trim();
    match as_float(name).filter(|float| float.abs() < FIRST_INEXACT_FLOAT as f64) {
        Some(float) => format!("{float:e}"),
        None => composed(name).replace(char::is_whitespace, " "),
    }
}

impl Items {
    /// The items of one CSV row that was given with `option`.
    pub fn from_row(option: &str, text: &str) -> Outcome<Self> {
        let mut items = Self::default();
        for name in row::names(option, text)? {
            items.push(&name)?;
        }
        Ok(items)
    }

    fn push(&mut self, name: &str) -> Outcome {
        if name.trim().is_empty() || name.contains(['\n', '\r']) {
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
        self.has_long_name |= composed(name).chars().nth(1).is_some();
        self.as_given.push(self.names.len());
        self.names.push(name.to_owned());
        Ok(())
    }

    /// The index of the item of exactly this name, which is added if it is new.
    pub fn find_or_push(&mut self, name: &str) -> Outcome<usize> {
        match self.indices.get(name) {
            Some(&index) => {
                self.as_given.push(index);
                Ok(index)
            }
            None => self.push(name).map(|()| self.names.len() - 1),
        }
    }

    /// `text` as the name of a key, for which it does not matter how accents and spaces are stored.
    pub fn key_form(text: &str) -> String {
        composed(text).replace(char::is_whitespace, " ")
    }

    /// By item, its value among `values`, which has one for each name [as given](Self::as_given).
    /// If a repeated item has two different values, the error gives their places.
    pub fn by_item<T: Clone + PartialEq>(&self, values: &[T]) -> Result<Vec<T>, [usize; 2]> {
        let mut first_places: Vec<Option<usize>> = vec![None; self.names.len()];
        for (place, &item) in self.as_given.iter().enumerate() {
            let first = *first_places[item].get_or_insert(place);
            if values[first] != values[place] {
                return Err([first, place]);
            }
        }
        let places = first_places.into_iter().flatten();
        Ok(places.map(|place| values[place].clone()).collect())
    }

    /// Warns of two items that differ only in how an accent is stored, or in the space around them.
    pub fn warn_of_lookalikes(&self) {
        let has_twin = |name: &&String| {
            let plain = composed(name.trim());
            plain != **name && self.indices.contains_key(&*plain)
        };
        if let Some(name) = self.names.iter().find(has_twin) {
            warn(format_args!(
                "two items look like `{}`, and count as different; they differ in spaces, or in how an accent is stored",
                shorten(name.trim())
            ));
        }
    }

    /// Warns of the first item that looks like something else that a file holds.
    fn warn_of_stray(&self, file: &str) {
        let kind = |(index, name): (usize, &String)| {
            let is_last = index + 1 == self.names.len();
            let is_sum = ["total", "totals", "grand total", "sum"].contains(&&*name.to_lowercase());
            let kind = match name.as_str() {
                _ if is_last && is_sum => "a row of totals",
                _ if name.starts_with("```") => "a fence of Markdown",
                _ if name.starts_with("# ") => "a comment",
                _ if name.contains('\u{1B}') => "text with a terminal's colour codes",
                _ if name.starts_with('"') && name.matches('"').count() == 1 => {
                    "the start of a cell with a line break"
                }
                _ => return None,
            };
            Some((shorten(name), kind))
        };
        if let Some((name, kind)) = self.names.iter().enumerate().find_map(kind) {
            warn(format_args!(
                "{file}: {name:?} is taken as an item, but looks like {kind}"
            ));
        }
    }

    /// The items in increasing order: as numbers if all are numbers, and else as text.
    pub fn sorted(mut self) -> Outcome<Self> {
        // Whole numbers stay apart where a float cannot tell them.
        let value = |name: &String| {
            let float = as_float(name.trim())?;
            let whole = name.trim().parse::<BigInt>();
            Some((float, whole.unwrap_or_else(|_| (float as i128).into())))
        };
        self.warn_of_text_order();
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
        // The names were distinct, so the old index of each is its place as given.
        for (index, name) in self.names.iter().enumerate() {
            self.as_given[self.indices[name]] = index;
        }
        self.indices = self.names.iter().cloned().zip(0..).collect();
        self.by_plain_form.take();
        Ok(self)
    }

    /// Warns if the items were probably meant as numbers, and one of them is none.
    fn warn_of_text_order(&self) {
        // A small letter after numbers is no unit, header or missing value: text was meant.
        let is_deliberate = |index: usize, name: &str| {
            index > 0 && matches!(name.as_bytes(), [letter] if letter.is_ascii_lowercase())
        };
        let mut names = self.names.iter().enumerate();
        let stray = names
            .find(|(index, name)| as_float(name.trim()).is_none() && !is_deliberate(*index, name));
        if let Some((index, name)) = stray
            && self.names.iter().any(|name| looks_like_number(name))
        {
            let remedy = match index == 0 && !looks_like_number(name) {
                true => "if it is a file's header, give --header",
                false => "write numbers with a decimal point, and with no unit or grouping",
            };
            warn(format_args!(
                "`{}` is no number, so the items are compared as text, where 10 comes before 9; {remedy}",
                shorten(name)
            ));
        }
    }

    /// The item of this name, or else the only one of which `name` is another spelling.
    pub fn find(&self, name: &str) -> Option<usize> {
        let by_plain_form = || {
            let mut forms: HashMap<String, Option<usize>> = HashMap::new();
            for (index, name) in self.names.iter().enumerate() {
                let shared = forms
                    .entry(plain_form(name))
                    .and_modify(|only| *only = None);
                shared.or_insert(Some(index));
            }
            forms
        };
        self.indices.get(name).copied().or_else(|| {
            // `01` is not taken for `1`, since it may be the items 0 and 1 run together.
            if crate::numbers::is_digits(name) && name.starts_with('0') {
                return None;
            }
            *self
                .by_plain_form
                .get_or_init(by_plain_form)
                .get(&plain_form(name))?
        })
    }

    pub fn index_of(&self, name: &str) -> Outcome<usize> {
        self.find(name)
            .ok_or_else(|| Failure::Data(format!("`{}` is not one of the items", shorten(name))))
    }

    /// Whether each item is one character, so that they can run together as in `cab`.
    pub fn are_letters(&self) -> bool {
        !self.has_long_name
    }

    /// The items that run together in `run`.
    pub fn indices_of_run(&self, run: &str) -> Outcome<Vec<usize>> {
        composed(run)
            .split_inclusive(|_| true)
            .map(|letter| self.index_of(letter))
            .collect()
    }
}
