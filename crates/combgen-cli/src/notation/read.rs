//! Reads an object as `list` prints it in any text format, or as people type it.

use combgen_core::{Error, Family};
use combgen_eco::Label;

use super::fields::{csv_row, json_groups, text_groups, unguarded};
use super::{Format, Layout, Names, Notation};
use crate::failure::{Failure, Outcome, shorten};
use crate::values;

impl Names {
    fn symbol(&self, name: &str) -> Outcome<usize> {
        match self {
            Self::Items(items) => items.index_of(name),
            Self::Letters(alphabet) => match name.parse() {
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

    /// Numbers may stand as bare digits where `max_symbol` or `len` makes that unambiguous.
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
        if let ([digits], Self::Numbers(_) | Self::Bits) = (names, self)
            && digits.bytes().all(|byte| byte.is_ascii_digit())
            && (len == Some(digits.len()) || (len != Some(1) && !has_two_digit_symbol(digits)))
        {
            return digits
                .split_inclusive(|_| true)
                .map(|digit| self.symbol(digit))
                .collect();
        }
        names.iter().map(|name| self.symbol(name)).collect()
    }

    /// The symbols of a line of plain text.
    pub fn read_text(&self, line: &str, extent: (Option<usize>, usize)) -> Outcome<Vec<usize>> {
        match self {
            Self::Letters(alphabet) => line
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
                    .split(|letter: char| matches!(letter, ',' | ';') || letter.is_whitespace());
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
}

impl Notation {
    /// The member of `family` that `line` stands for. Without a `format`, each is tried.
    pub fn read(
        &self,
        line: &str,
        format: Option<Format>,
        family: &impl Family<Symbol = usize>,
    ) -> Outcome<Vec<usize>> {
        let (extent, is_guessed) = (self.extent(family), format.is_none());
        let member = |format: Format| -> Outcome<Vec<usize>> {
            let object = self.read_as(format, is_guessed, line, extent)?;
            family.check(&object).map_err(|error| match self.layout {
                Layout::Symbols => self.names.explain(error),
                Layout::Recoded(_) => Names::Numbers(0)
                    .explain(error)
                    .about("in the plain notation"),
                _ => Names::Numbers(1)
                    .explain(error)
                    .about("in one-line notation"),
            })?;
            Ok(object)
        };
        // The likeliest comes first, since its complaint is the one to show.
        let likeliest = match (&self.layout, &self.names) {
            (Layout::Symbols | Layout::Recoded(_), Names::Numbers(_) | Names::Bits) => {
                let advise = |failure: Failure| {
                    let has_groups = line.contains('/') || line.matches('(').count() > 1;
                    let is_one_run =
                        line.len() > 2 && line.bytes().all(|byte| byte.is_ascii_digit());
                    failure
                        .advise(
                            has_groups && !self.is_one_line(),
                            "for blocks or labels, give --notation",
                        )
                        .advise(is_one_run && extent.1 > 9, "put spaces between the numbers")
                };
                return member(format.unwrap_or_default())
                    .or_else(|failure| member(Format::Csv).or(Err(advise(failure))));
            }
            _ if line.starts_with("[\"") || line.starts_with("[[") => Format::Jsonl,
            _ if line.contains(',') && !line.contains(['/', '(']) => Format::Csv,
            _ => Format::Text,
        };
        let mut reading = member(format.unwrap_or(likeliest));
        for other in [Format::Text, Format::Csv, Format::Jsonl]
            .into_iter()
            .filter(|&other| is_guessed && other != likeliest)
        {
            match (&reading, member(other)) {
                (Ok(first), Ok(second)) if *first != second => {
                    return Err(Failure::Data(
                        "it means different objects in two formats; give --format".into(),
                    ));
                }
                (Err(_), Ok(object)) => reading = Ok(object),
                _ => {}
            }
        }
        reading
    }

    fn read_as(
        &self,
        format: Format,
        is_guessed: bool,
        line: &str,
        extent: (Option<usize>, usize),
    ) -> Outcome<Vec<usize>> {
        let row = || match format {
            Format::Text if self.is_one_line() && line.starts_with('(') => Err(Failure::Data(
                "parentheses mark cycles; give --notation cycles, or leave them out".into(),
            )),
            Format::Text | Format::Npy => self.names.read_text(line, extent),
            Format::Csv => csv_row(line)?
                .iter()
                .map(|field| self.names.symbol(unguarded(field)))
                .collect(),
            Format::Jsonl => json_groups(line, false)?
                .concat()
                .iter()
                .map(|name| self.names.symbol(name))
                .collect(),
        };
        match &self.layout {
            Layout::Symbols => row(),
            Layout::Recoded(recoding) => {
                (recoding.decode)(&row()?).map_err(|error| self.names.explain(error))
            }
            Layout::Labels(level) => {
                let label = |values: &Vec<String>| format!("({})", values.join(",")).parse();
                let labels = self
                    .groups(format, line)?
                    .iter()
                    .map(label)
                    .collect::<Result<Vec<Label>, Error>>();
                Ok(level
                    .path_of_labels(&labels.map_err(|error| Failure::Data(error.to_string()))?)?)
            }
            Layout::Blocks => Ok(combgen_partitions::from_blocks(
                &self.elements(format, line, extent)?,
            )?),
            Layout::Cycles => {
                let cycles = self.elements(format, line, extent)?;
                let object = combgen_perms::from_cycles(&cycles)?;
                // One-line notation would pass for a row of cycles, so a guess takes only what `list` prints.
                if is_guessed
                    && format == Format::Csv
                    && cycles != combgen_perms::to_cycles(&object)?
                {
                    return Err(Failure::Data(
                        "put each cycle in parentheses, or give --format csv".into(),
                    ));
                }
                Ok(object)
            }
        }
    }
}
