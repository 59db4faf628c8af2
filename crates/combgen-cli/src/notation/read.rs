//! Reads an object as `list` prints it in any text format, or as people and programs write it.
//!
//! A line is tried in the syntaxes that `list` prints, and is refused if two of them give different
//! objects. Only if none fits is it tried in the others, so those never change what a listing means.

use combgen_core::{Error, Family};
use combgen_eco::Label;

use super::fields::{json_groups, unguarded};
use super::literal::literal_groups;
use super::names::empty_cell;
use super::{Format, Names, Notation, Style};
use crate::failure::{Failure, Outcome};
use crate::table::{self, Delimiter};

/// A way to cut a line into names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Syntax {
    Text,
    Cells(Delimiter),
    Json,
    /// A list as Python prints it.
    Literal,
    /// Items of one character, with nothing between them, even if they are punctuation.
    Run,
}

const CSV: Syntax = Syntax::Cells(Delimiter::Comma);
const TABS: Syntax = Syntax::Cells(Delimiter::Tab);
const SEMICOLONS: Syntax = Syntax::Cells(Delimiter::Semicolon);

impl Notation {
    /// The member of `family` that `line` stands for. Without a `format`, each is tried.
    pub fn read(
        &self,
        line: &str,
        format: Option<Format>,
        family: &impl Family<Symbol = usize>,
    ) -> Outcome<Vec<usize>> {
        let extent = self.extent(family);
        let member = |line: &str, syntax: Syntax| -> Outcome<Vec<usize>> {
            let object = self.read_as(syntax, format.is_none(), line, extent)?;
            family.check(&object).map_err(|error| match self.style {
                Style::Symbols => self.names.explain(error),
                Style::Recoded(_) | Style::RecodedCycles(_) => Names::Numbers(0)
                    .explain(error)
                    .about("in the plain notation"),
                _ => Names::Numbers(1)
                    .explain(error)
                    .about("in one-line notation"),
            })?;
            Ok(object)
        };
        if let Some(object) = self.only_reading(line, format, &member)? {
            return Ok(object);
        }
        // A spreadsheet may hold the whole object in one cell.
        if let Some(cell) = table::lone_cell(line).filter(|cell| !cell.is_empty())
            && let Some(object) = self.only_reading(cell.trim(), format, &member)?
        {
            return Ok(object);
        }
        member(line, self.likeliest(line, format)).map_err(|failure| {
            let is_numeric_row = self.is_row() && self.names.are_numbers();
            let has_groups = line.contains('/') || line.matches('(').count() > 1;
            let is_one_run = line.len() > 2 && crate::numbers::is_digits(line);
            failure
                .advise(
                    is_numeric_row && has_groups && !self.is_one_line(),
                    "for blocks or labels, give --notation",
                )
                .advise(
                    is_numeric_row && is_one_run && extent.1 > 9,
                    "put spaces between the numbers",
                )
        })
    }

    /// The object that `member` finds in `line`, if any. Two different ones are a failure.
    fn only_reading(
        &self,
        line: &str,
        format: Option<Format>,
        member: &dyn Fn(&str, Syntax) -> Outcome<Vec<usize>>,
    ) -> Outcome<Option<Vec<usize>>> {
        use Syntax::{Json, Literal, Run, Text};

        let [usual, others]: [&[Syntax]; 2] = match format {
            // A row of numbers means the same in each syntax that it fits.
            None if self.is_row() && self.names.are_numbers() => {
                [&[Text], &[CSV, TABS, SEMICOLONS, Literal]]
            }
            None => [&[Text, CSV, Json, Run], &[TABS, SEMICOLONS, Literal]],
            Some(Format::Csv) => [&[CSV], &[TABS, SEMICOLONS]],
            Some(Format::Jsonl) if self.is_row() && self.names.are_numbers() => [&[Json], &[CSV]],
            Some(Format::Jsonl) => [&[Json], &[]],
            Some(_) if self.is_row() && self.names.are_numbers() => [&[Text], &[CSV]],
            Some(_) => [&[Text], &[Run]],
        };
        for syntaxes in [usual, others] {
            let mut objects = syntaxes.iter().flat_map(|&syntax| member(line, syntax));
            if let Some(first) = objects.next() {
                return match objects.all(|other| other == first) {
                    true => Ok(Some(first)),
                    false => Err(Failure::Data(
                        "it means different objects in two formats; give --format".into(),
                    )),
                };
            }
        }
        Ok(None)
    }

    /// The syntax whose complaint about `line` is the one to show.
    fn likeliest(&self, line: &str, format: Option<Format>) -> Syntax {
        let mut delimiters = Delimiter::ALL.into_iter();
        let cells = delimiters
            .find(|delimiter| line.contains(delimiter.letter()))
            .map(Syntax::Cells);
        let is_numeric_row = self.is_row() && self.names.are_numbers();
        match format {
            Some(Format::Csv) => cells.unwrap_or(CSV),
            Some(Format::Jsonl) => Syntax::Json,
            Some(Format::Text | Format::Npy) => Syntax::Text,
            None if line.starts_with(['[', '(', '{']) && line.contains('\'') => Syntax::Literal,
            None if is_numeric_row && !line.starts_with('"') => Syntax::Text,
            None if line.starts_with("[\"") || line.starts_with("[[") => Syntax::Json,
            None if line.contains(['/', '(']) => Syntax::Text,
            None => cells.unwrap_or(Syntax::Text),
        }
    }

    fn read_row(
        &self,
        syntax: Syntax,
        line: &str,
        extent: (Option<usize>, usize),
    ) -> Outcome<Vec<usize>> {
        // Strings in single quotes show that parentheses are those of a tuple.
        let is_tuple = syntax == Syntax::Literal && line.contains('\'');
        let names: Vec<String> = match (syntax, &self.names) {
            (Syntax::Text | Syntax::Literal, _)
                if self.is_one_line() && line.starts_with('(') && !is_tuple =>
            {
                return Err(Failure::Data(
                    "parentheses mark cycles; give --notation cycles, or leave them out".into(),
                ));
            }
            (Syntax::Run, Names::Items(items)) if items.are_letters() => {
                return items.indices_of_run(line);
            }
            (Syntax::Run, _) => return Err(no_run()),
            (Syntax::Text, _) => return self.names.read_text(line, extent),
            (Syntax::Json, _) => json_groups(line, false)?.concat(),
            (Syntax::Literal, _) => literal_groups(line, false)?.concat(),
            (Syntax::Cells(delimiter), _) => {
                let cells = match (delimiter, &self.names) {
                    // A comma at the end may be a letter of a word in plain text.
                    (_, Names::Letters(alphabet))
                        if alphabet.symbol(delimiter.letter()).is_ok() =>
                    {
                        table::cells(line, delimiter)?
                    }
                    _ => table::unpadded_cells(line, delimiter)?,
                };
                let symbol = |(index, cell): (usize, &String)| match cell.is_empty() {
                    true => Err(empty_cell(index)),
                    false => self.names.symbol(unguarded(cell)),
                };
                return cells.iter().enumerate().map(symbol).collect();
            }
        };
        names.iter().map(|name| self.names.symbol(name)).collect()
    }

    fn read_as(
        &self,
        syntax: Syntax,
        is_guessed: bool,
        line: &str,
        extent: (Option<usize>, usize),
    ) -> Outcome<Vec<usize>> {
        let groups = || self.groups(syntax, is_guessed, line);
        match &self.style {
            Style::Symbols => self.read_row(syntax, line, extent),
            Style::Recoded(recoding) => (recoding.decode)(&self.read_row(syntax, line, extent)?)
                .map_err(|error| self.names.explain(error)),
            Style::Labels(level) => {
                let label = |values: &Vec<String>| format!("({})", values.join(",")).parse();
                let labels: Result<Vec<Label>, Error> = groups()?.iter().map(label).collect();
                Ok(level
                    .path_of_labels(&labels.map_err(|error| Failure::Data(error.to_string()))?)?)
            }
            Style::Blocks(Some(multiset)) => {
                let extent = (None, multiset.copies().last().copied().unwrap_or(0));
                let symbols = |group: &Vec<String>| self.names.symbols(group, extent);
                let blocks: Vec<Vec<usize>> =
                    groups()?.iter().map(symbols).collect::<Outcome<_>>()?;
                multiset
                    .growth_of(&blocks)
                    .map_err(|error| self.names.explain(error))
            }
            Style::Blocks(None) => {
                let blocks = self.elements(&groups()?, false, extent)?;
                Ok(combgen_partitions::from_blocks(&blocks)?)
            }
            Style::Cycles | Style::RecodedCycles(_) => {
                let (groups, is_cells) = (groups()?, matches!(syntax, Syntax::Cells(_)));
                let cycles = self.elements(&groups, !is_cells, extent)?;
                let object = combgen_perms::from_cycles(&cycles)?;
                let has_run_of_items = !self.names.are_numbers()
                    && groups.iter().map(Vec::len).sum::<usize>() < object.len();
                // One-line notation would pass for a row of cycles, so a guess takes only what `list` prints.
                if is_guessed
                    && is_cells
                    && (has_run_of_items || cycles != combgen_perms::to_cycles(&object)?)
                {
                    return Err(Failure::Data(
                        "put each cycle in parentheses, or give --format csv".into(),
                    ));
                }
                match &self.style {
                    Style::RecodedCycles(recoding) => Ok((recoding.decode)(&object)?),
                    _ => Ok(object),
                }
            }
        }
    }
}

pub(super) fn no_run() -> Failure {
    Failure::Data("only a row of items of one character runs together".into())
}
