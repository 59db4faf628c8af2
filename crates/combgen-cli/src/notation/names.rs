//! What symbols are called, and how their names are read back.

use std::collections::HashSet;

use combgen_core::Error;

use super::fields::{is_separator, text_groups};
use crate::alphabet::Alphabet;
use crate::failure::{Failure, Outcome, shorten};
use crate::items::Items;
use crate::{numbers, table, values};

/// What a symbol is called.
#[derive(Debug)]
pub enum Names {
    /// A number, from this first one.
    Numbers(usize),
    /// A number from 0, with no spaces in text.
    Bits,
    Letters(Alphabet),
    Items(Items),
}

impl Names {
    /// The user's items, or else numbers from 1.
    pub fn elements(items: Option<Items>) -> Self {
        items.map_or(Self::Numbers(1), Self::Items)
    }

    /// The user's letters, or else numbers from 0.
    pub fn letters(alphabet: Option<&Alphabet>) -> Self {
        alphabet.cloned().map_or(Self::Numbers(0), Self::Letters)
    }

    pub fn of(&self, symbol: usize) -> String {
        let name = match self {
            Self::Letters(alphabet) => alphabet.letters().get(symbol).map(char::to_string),
            Self::Items(items) => items.names.get(symbol).cloned(),
            Self::Numbers(_) | Self::Bits => None,
        };
        name.unwrap_or_else(|| symbol.saturating_add(self.first_number()).to_string())
    }

    pub(super) fn first_number(&self) -> usize {
        match *self {
            Self::Numbers(first) => first,
            Self::Items(_) => 1,
            Self::Bits | Self::Letters(_) => 0,
        }
    }

    pub(super) fn are_numbers(&self) -> bool {
        matches!(self, Self::Numbers(_) | Self::Bits)
    }

    /// The library's message, with a wrong symbol as the user wrote it.
    pub fn explain(&self, error: Error) -> Failure {
        match error {
            Error::WrongSymbol {
                index,
                symbol,
                reason,
            } => Failure::Data(format!(
                "`{}` at position {} {reason}",
                shorten(&self.of(symbol)),
                index + 1
            )),
            error => error.into(),
        }
    }

    /// The symbol that is called `name`.
    pub fn symbol(&self, name: &str) -> Outcome<usize> {
        match self {
            Self::Items(items) => items.index_of(name),
            Self::Letters(alphabet) => match alphabet.respell(name.trim()).parse() {
                Ok(letter) => alphabet.symbol(letter),
                Err(_) => Err(Failure::Data(format!(
                    "`{}` is not one letter",
                    shorten(name)
                ))),
            },
            Self::Numbers(_) | Self::Bits => {
                let number = values::number::<usize>(name).map_err(Failure::Data)?;
                number
                    .checked_sub(self.first_number())
                    .ok_or_else(|| Failure::Data("elements count from 1, so 0 is none".into()))
            }
        }
    }

    /// Items of one character may run together, and so may digits where `max_symbol` or `len` makes
    /// that unambiguous.
    pub(super) fn symbols(
        &self,
        names: &[String],
        (len, max_symbol): (Option<usize>, usize),
    ) -> Outcome<Vec<usize>> {
        let has_two_digit_symbol = |digits: &str| {
            let largest = max_symbol.saturating_add(self.first_number());
            let pairs = digits.as_bytes().array_windows();
            pairs
                .map(|[tens, ones]| usize::from(10 * (tens - b'0') + (ones - b'0')))
                .any(|number| (10..=largest).contains(&number))
        };
        match (names, self) {
            ([digits], Self::Numbers(_) | Self::Bits)
                if numbers::is_digits(digits)
                    && (len == Some(digits.len())
                        || (len != Some(1) && !has_two_digit_symbol(digits))) =>
            {
                let digits = digits.split_inclusive(|_| true);
                digits.map(|digit| self.symbol(digit)).collect()
            }
            ([run], Self::Items(items)) if items.are_letters() && items.find(run).is_none() => {
                items.indices_of_run(run)
            }
            _ => names.iter().map(|name| self.symbol(name)).collect(),
        }
    }

    /// The symbols of a line of plain text.
    pub fn read_text(&self, line: &str, extent: (Option<usize>, usize)) -> Outcome<Vec<usize>> {
        self.refuse_empty_cell(line, extent.0.is_some())?;
        match self {
            Self::Letters(alphabet) => alphabet
                .respell(line)
                .chars()
                .filter(|&letter| !alphabet.is_punctuation(letter))
                .map(|letter| alphabet.symbol(letter))
                .collect(),
            Self::Items(_) => self.symbols(&text_groups(line, '/')?.concat(), extent),
            Self::Numbers(_) | Self::Bits => {
                let bare = [('[', ']'), ('(', ')')]
                    .iter()
                    .find_map(|&(open, close)| line.strip_prefix(open)?.strip_suffix(close));
                let fields = bare
                    .unwrap_or(line)
                    .split(|letter: char| table::is_delimiter(letter) || letter.is_whitespace());
                self.symbols(
                    &fields
                        .filter(|field| !field.is_empty())
                        .map(String::from)
                        .collect::<Vec<String>>(),
                    extent,
                )
            }
        }
    }

    /// Plain text passes over any number of separators, which would hide a value that is missing.
    /// Padding at the end hides nothing. Nor does a margin, or tabs that align, if the length is known.
    fn refuse_empty_cell(&self, line: &str, is_len_fixed: bool) -> Outcome {
        let is_mark = |letter: char| match self {
            Self::Letters(alphabet) => alphabet.is_punctuation(letter),
            Self::Items(_) => is_separator(letter),
            Self::Numbers(_) | Self::Bits => is_separator(letter) || letter == ';',
        };
        let has_quotes = matches!(self, Self::Items(_));
        // The commas and semicolons, and the tabs, since the last name.
        let (mut commas, mut tabs, mut names): (usize, usize, usize) = (0, 0, 0);
        let (mut is_in_name, mut is_name_quoted, mut is_in_quotes) = (false, false, false);
        for letter in line.chars() {
            if !is_in_quotes && is_mark(letter) {
                commas += usize::from(matches!(letter, ',' | ';'));
                tabs += usize::from(letter == '\t' && !is_len_fixed);
                is_in_name = false;
                continue;
            }
            if !is_in_name {
                let delimiters = if commas > 0 { commas } else { tabs };
                let is_margin = names == 0 && is_len_fixed;
                if delimiters > names.min(1) && !is_margin {
                    return Err(empty_cell(names));
                }
                (commas, tabs, names) = (0, 0, names + 1);
                (is_in_name, is_name_quoted) = (true, has_quotes && letter == '"');
            }
            is_in_quotes ^= is_name_quoted && letter == '"';
        }
        Ok(())
    }

    /// Whether `line`, which is no object, looks like a header: it hardly names a symbol.
    pub fn is_heading(&self, line: &str) -> bool {
        let is_symbol = |name: &str| self.symbol(name).is_ok();
        let is_mostly_symbols = |word: &str| {
            let is_known = |letter: &&str| {
                is_symbol(&letter.to_lowercase()) || is_symbol(&letter.to_uppercase())
            };
            let known = word.split_inclusive(|_| true).filter(is_known).count();
            2 * known > word.chars().count()
        };
        let mut words =
            line.split(|letter: char| letter.is_whitespace() || ",;/[](){}\"'".contains(letter));
        match self {
            // NumPy writes its header as a comment.
            _ if line.starts_with("# ") && !is_symbol("#") => true,
            Self::Numbers(_) | Self::Bits => numbers::is_heading(line),
            Self::Items(items) if !items.are_letters() => {
                let cells = line.split(table::is_delimiter);
                let typed: HashSet<String> = cells
                    .map(|cell| cell.trim_matches([' ', '"']))
                    .chain(words)
                    .map(str::to_lowercase)
                    .collect();
                !typed.iter().any(|name| is_symbol(name))
                    && !items
                        .names
                        .iter()
                        .any(|name| typed.contains(&name.to_lowercase()))
            }
            Self::Letters(_) | Self::Items(_) => !words.any(is_mostly_symbols),
        }
    }
}

pub(super) fn empty_cell(index: usize) -> Failure {
    Failure::Data(format!(
        "cell {} is empty; fill it, or take out its separator",
        index + 1
    ))
}
