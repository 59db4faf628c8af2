//! Reads the blocks, cycles or labels of a line.

use super::fields::{csv_row, is_cut, json_groups, text_groups, unguarded};
use super::{Format, Layout, Notation};
use crate::failure::{Failure, Outcome, shorten};

impl Notation {
    /// The names in each block, cycle or label.
    pub(super) fn groups(&self, format: Format, line: &str) -> Outcome<Vec<Vec<String>>> {
        let refusal = |reason: &str| Err(Failure::Data(reason.into()));
        match (format, &self.layout) {
            (Format::Jsonl, _) => json_groups(line, true),
            _ if line.starts_with('[') => refusal(
                "square brackets belong to JSON, where each block, cycle or label is an array of its own",
            ),
            (Format::Csv, _) => {
                let group = |field: &String| {
                    let field = unguarded(field);
                    match is_cut(field, &['/', '(', ')', '[', ']'])? {
                        true => Err(Failure::Data("a field holds more than one group".into())),
                        false => Ok(text_groups(field, '/')?.concat()),
                    }
                };
                // A spreadsheet pads short rows with empty fields.
                csv_row(line.trim_end_matches(','))?
                    .iter()
                    .map(group)
                    .collect()
            }
            (_, Layout::Blocks) if is_cut(line, &[')', ']'])? => {
                refusal("put a slash between blocks, and no brackets around them")
            }
            // With no slash, commas part the blocks, as they do in CSV.
            (_, Layout::Blocks) if is_cut(line, &[','])? && !is_cut(line, &['/'])? => {
                refusal("put a slash between blocks")
            }
            (_, Layout::Blocks) => text_groups(line, '/'),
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

    /// The groups as elements, each named once. Cycles of one element may be left out.
    pub(super) fn elements(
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
