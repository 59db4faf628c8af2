//! Reads the blocks, cycles or labels of a line.

use super::fields::{is_cut, json_groups, text_groups, unguarded};
use super::literal::literal_groups;
use super::read::{Syntax, no_run};
use super::{Names, Notation, Style};
use crate::failure::{Failure, Outcome, shorten};
use crate::table::{self, Delimiter};

impl Notation {
    /// The names of the group that is one cell of a row.
    fn group_in_cell(&self, cell: &str, delimiter: Delimiter) -> Outcome<Vec<String>> {
        let cell = unguarded(cell.trim());
        let names = || -> Outcome<Vec<String>> {
            // Either of them could part the groups, and the other the names within one.
            let other = if delimiter == Delimiter::Tab {
                ','
            } else {
                '\t'
            };
            if is_cut(cell, &[other])? {
                return Err(Failure::Data(
                    "it has both tabs and commas; put one of them between groups, and spaces within".into(),
                ));
            }
            match is_cut(cell, &['/', '(', ')', '[', ']'])? {
                true => Err(Failure::Data("a field holds more than one group".into())),
                false => Ok(text_groups(cell, '/')?.concat()),
            }
        };
        match (names(), &self.names) {
            (Ok(names), Names::Items(items))
                if names.iter().all(|name| items.find(name).is_some()) =>
            {
                Ok(names)
            }
            // Alone in its cell, an item such as `Jo Lee` needs no quotes of its own.
            (_, Names::Items(items)) if items.find(cell).is_some() => Ok(vec![cell.into()]),
            (names, _) => names,
        }
    }

    /// The names in each block, cycle or label.
    pub(super) fn groups(
        &self,
        syntax: Syntax,
        is_guessed: bool,
        line: &str,
    ) -> Outcome<Vec<Vec<String>>> {
        let refusal = |reason: &str| Err(Failure::Data(reason.into()));
        let delimiters: &[char] = if is_guessed { &[',', '\t'] } else { &[','] };
        match (syntax, &self.style) {
            (Syntax::Json, _) => json_groups(line, true),
            (Syntax::Literal, _) => literal_groups(line, true),
            (Syntax::Run, _) => Err(no_run()),
            _ if line.starts_with('[') => refusal(
                "square brackets belong to JSON, where each block, cycle or label is an array of its own",
            ),
            (Syntax::Cells(delimiter), _) => table::unpadded_cells(line, delimiter)?
                .iter()
                .map(|cell| self.group_in_cell(cell, delimiter))
                .collect(),
            (_, Style::Blocks(_)) if is_cut(line, &[')', ']'])? => {
                refusal("put a slash between blocks, and no brackets around them")
            }
            // With no slash, commas and tabs part the blocks, as they do in a table.
            (_, Style::Blocks(_)) if is_cut(line, delimiters)? && !is_cut(line, &['/'])? => {
                refusal("put a slash between blocks")
            }
            (_, Style::Blocks(_)) => text_groups(line, '/'),
            _ if line.is_empty() => Ok(Vec::new()),
            _ => {
                // Both kinds of parenthesis cut alike only if no name stands outside a pair.
                let inner = line
                    .strip_prefix('(')
                    .and_then(|rest| rest.strip_suffix(')'));
                match inner.map(|inner| (text_groups(inner, '('), text_groups(inner, ')'))) {
                    Some((Ok(opened), Ok(closed))) if opened == closed => Ok(closed),
                    Some((Err(failure), _)) => Err(failure),
                    _ => refusal("put each cycle or label in one pair of parentheses"),
                }
            }
        }
    }

    /// The groups as elements, each named once. If `may_omit`, one that is left out stands alone.
    pub(super) fn elements(
        &self,
        groups: &[Vec<String>],
        may_omit: bool,
        (len, max_symbol): (Option<usize>, usize),
    ) -> Outcome<Vec<Vec<usize>>> {
        let symbols = |group: &Vec<String>| self.names.symbols(group, (None, max_symbol));
        let mut groups: Vec<Vec<usize>> = groups.iter().map(symbols).collect::<Outcome<_>>()?;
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
            if !may_omit {
                return refusal(element, "is missing");
            }
            groups.push(vec![element]);
        }
        Ok(groups)
    }
}
