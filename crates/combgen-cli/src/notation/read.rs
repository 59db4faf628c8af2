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
    fn symbols(
        &self,
        names: &[String],
        (len, max_symbol): (Option<usize>, usize),
    ) -> Outcome<Vec<usize>> {
        if let ([digits], Self::Numbers(_) | Self::Bits) = (names, self)
            && digits.bytes().all(|byte| byte.is_ascii_digit())
            && (len == Some(digits.len())
                || (max_symbol.saturating_add(self.first_number()) <= 9 && len != Some(1)))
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
                .filter(|letter| !letter.is_whitespace())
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
        let member = |format: Format| -> Outcome<Vec<usize>> {
            let object = self.read_as(format, line, self.extent(family))?;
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
                return member(format.unwrap_or_default())
                    .or_else(|failure| member(Format::Csv).or(Err(failure)));
            }
            _ if line.starts_with("[\"") || line.starts_with("[[") => Format::Jsonl,
            _ if line.contains(',') && !line.contains(['/', '(']) => Format::Csv,
            _ => Format::Text,
        };
        let mut reading = member(format.unwrap_or(likeliest));
        for other in [Format::Text, Format::Csv, Format::Jsonl]
            .into_iter()
            .filter(|&other| format.is_none() && other != likeliest)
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
        line: &str,
        extent: (Option<usize>, usize),
    ) -> Outcome<Vec<usize>> {
        let row = || match format {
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
            Layout::Cycles => Ok(combgen_perms::from_cycles(
                &self.elements(format, line, extent)?,
            )?),
        }
    }

    /// The names in each block, cycle or label.
    fn groups(&self, format: Format, line: &str) -> Outcome<Vec<Vec<String>>> {
        let refusal = |reason: &str| Err(Failure::Data(reason.into()));
        match (format, &self.layout) {
            (Format::Jsonl, _) => json_groups(line, true),
            _ if line.starts_with('[') => refusal("brackets belong to JSON"),
            (Format::Csv, layout) => {
                let group = |field: &String| match text_groups(
                    unguarded(field),
                    if let Layout::Blocks = layout {
                        '/'
                    } else {
                        '('
                    },
                )? {
                    groups if groups.len() > 1 => {
                        Err(Failure::Data("a field holds more than one group".into()))
                    }
                    groups => Ok(groups.concat()),
                };
                csv_row(line)?.iter().map(group).collect()
            }
            // With no slash, commas part the blocks, as they do in CSV.
            (_, Layout::Blocks) => match text_groups(line, '/')? {
                blocks if blocks.len() == 1 && text_groups(line, ',')?.len() > 1 => {
                    refusal("put a slash between blocks")
                }
                blocks => Ok(blocks),
            },
            _ if line.is_empty() => Ok(Vec::new()),
            _ => match line.strip_suffix(')').filter(|_| line.starts_with('(')) {
                Some(open) => text_groups(open, ')'),
                None => refusal("put each cycle or label in parentheses"),
            },
        }
    }

    /// The groups as elements, each named once. Cycles of one element may be left out.
    fn elements(
        &self,
        format: Format,
        line: &str,
        (len, max_symbol): (Option<usize>, usize),
    ) -> Outcome<Vec<Vec<usize>>> {
        let symbols = |group: &Vec<String>| self.names.symbols(group, (None, max_symbol));
        let mut groups: Vec<Vec<usize>> = self
            .groups(format, line)?
            .iter()
            .map(symbols)
            .collect::<Outcome<_>>()?;
        let mut is_named = vec![false; len.unwrap_or(0)];
        let refusal = |element: usize, reason: &str| {
            Err(Failure::Data(format!(
                "the element {} {reason}",
                shorten(&self.names.of(element))
            )))
        };
        for &element in groups.iter().flatten() {
            match is_named
                .get_mut(element)
                .map(|is_named| std::mem::replace(is_named, true))
            {
                Some(false) => {}
                Some(true) => return refusal(element, "stands twice"),
                None => return refusal(element, &format!("is above n = {}", is_named.len())),
            }
        }
        for element in (0..is_named.len()).filter(|&element| !is_named[element]) {
            if matches!(self.layout, Layout::Blocks) || format == Format::Csv {
                return refusal(element, "is missing");
            }
            groups.push(vec![element]);
        }
        Ok(groups)
    }
}
