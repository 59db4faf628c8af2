//! Users' text within a line: how it is quoted, and how a line is cut up again.

use std::borrow::Cow;

use serde_json::Value;

use crate::failure::{Failure, Outcome};

fn is_separator(letter: char) -> bool {
    letter.is_whitespace() || matches!(letter, ',' | '/' | '[' | ']' | '(' | ')')
}

fn quoted(text: Cow<'_, str>, is_special: impl Fn(char) -> bool) -> Cow<'_, str> {
    match text.contains(|letter| letter == '"' || is_special(letter)) {
        true => format!("\"{}\"", text.replace('"', "\"\"")).into(),
        false => text,
    }
}

/// A name in plain text.
pub fn text_field(name: &str) -> Cow<'_, str> {
    quoted(name.into(), is_separator)
}

/// Whether a spreadsheet would run the cell, or would but for the apostrophes that start it.
fn is_formula(text: &str) -> bool {
    text.trim_start_matches('\'')
        .starts_with(['=', '+', '-', '@'])
}

pub fn csv_field(text: &str) -> Cow<'_, str> {
    let is_negative_number = |digits: &str| {
        digits.starts_with(|letter: char| letter.is_ascii_digit()) && digits.parse::<f64>().is_ok()
    };
    let needs_guard = is_formula(text) && !text.strip_prefix('-').is_some_and(is_negative_number);
    let guarded = if needs_guard {
        format!("'{text}").into()
    } else {
        Cow::from(text)
    };
    quoted(guarded, |letter| matches!(letter, ',' | ';' | '\t'))
}

/// The fields of one CSV row, without the spaces around them.
pub fn csv_row(row: &str) -> Outcome<Vec<String>> {
    Ok(split(row, |letter| letter == ',', |_| false)?
        .concat()
        .iter()
        .map(|field| field.trim().to_owned())
        .collect())
}

/// Undoes the guard of [`csv_field`].
pub fn unguarded(field: &str) -> &str {
    field
        .strip_prefix('\'')
        .filter(|rest| is_formula(rest))
        .unwrap_or(field)
}

/// The names of a line of plain text, in groups that each end with `end`.
pub fn text_groups(line: &str, end: char) -> Outcome<Vec<Vec<String>>> {
    let mut groups = split(line, is_separator, |letter| letter == end)?;
    groups
        .iter_mut()
        .for_each(|group| group.retain(|name| !name.is_empty()));
    Ok(groups)
}

/// Whether one of the separators `ends` stands outside quotes in a line of plain text.
pub fn is_cut(line: &str, ends: &[char]) -> Outcome<bool> {
    Ok(split(line, is_separator, |letter| ends.contains(&letter))?.len() > 1)
}

/// Cuts at each separator outside quotes. A quotation mark counts as one only where a field starts.
fn split(
    line: &str,
    separates: impl Fn(char) -> bool,
    ends_group: impl Fn(char) -> bool,
) -> Outcome<Vec<Vec<String>>> {
    let (mut groups, mut group): (Vec<Vec<String>>, Vec<String>) = (Vec::new(), Vec::new());
    let (mut field, mut in_quotes, mut letters) = (String::new(), false, line.chars().peekable());
    while let Some(letter) = letters.next() {
        match letter {
            '"' if in_quotes && letters.next_if_eq(&'"').is_some() => field.push('"'),
            '"' if in_quotes || field.trim_start().is_empty() => in_quotes = !in_quotes,
            _ if in_quotes || !separates(letter) => field.push(letter),
            _ => {
                group.push(std::mem::take(&mut field));
                groups.extend(ends_group(letter).then(|| std::mem::take(&mut group)));
            }
        }
    }
    if in_quotes {
        return Err(Failure::Data("a quotation mark is not closed".into()));
    }
    group.push(field);
    groups.extend((!line.is_empty()).then_some(group));
    Ok(groups)
}

/// A JSON array whose entries are names or, if `is_nested`, arrays of names. A name is a group.
pub fn json_groups(line: &str, is_nested: bool) -> Outcome<Vec<Vec<String>>> {
    let groups: Result<Vec<Vec<Value>>, _> = match is_nested {
        true => serde_json::from_str(line),
        false => serde_json::from_str(line).map(|names| vec![names]),
    };
    let name = |value: &Value| {
        value
            .as_str()
            .map_or_else(|| value.to_string(), str::to_owned)
    };
    let groups = groups.map_err(|error| {
        Failure::Data(format!("this is no JSON array of the right shape: {error}"))
    })?;
    Ok(groups
        .iter()
        .map(|group| group.iter().map(name).collect())
        .collect())
}
