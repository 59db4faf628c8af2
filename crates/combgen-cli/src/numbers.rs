//! Whole numbers as people type them, and as spreadsheets and NumPy save them.

use combgen_core::BigUint;

use crate::failure::shorten;
use crate::table;

/// More digits than any rank within the limits has, and few enough to read in seconds.
pub const MAX_DIGITS: usize = 1_300_000;

/// From here on, floating point cannot hold every whole number.
pub const FIRST_INEXACT_FLOAT: u64 = 1 << f64::MANTISSA_DIGITS;

/// What stands between groups of three digits, in one country or another.
pub const GROUP_MARKS: [char; 8] = [',', '.', ' ', '\'', '’', '\u{A0}', '\u{2009}', '\u{202F}'];

pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether `text` is like `1,234,567` or `1.000`.
fn is_grouped(text: &str) -> bool {
    text.split_once(GROUP_MARKS).is_some_and(|(first, rest)| {
        is_digits(first)
            && first.len() <= 3
            && !first.starts_with('0')
            && rest
                .split(GROUP_MARKS)
                .all(|group| group.len() == 3 && is_digits(group))
    })
}

/// Whether `text` only makes sense as the end of a number such as `1,000` or `2,050`.
pub fn is_group_of_thousands(text: &str) -> bool {
    text.len() == 3 && text.starts_with('0') && is_digits(text)
}

/// The digits of `12.5e1`, and how many of them stand after the point: `125` and 0.
fn digits_and_decimals(text: &str) -> Option<(String, i64)> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = format!("{whole}{fraction}");
    let decimals = fraction.len() as i64 - i64::from(exponent.parse::<i32>().ok()?);
    (is_digits(whole) && is_digits(&digits)).then_some((digits, decimals))
}

/// A whole number that was saved as a float, provided that none of its digits can have been lost.
fn whole_float(text: &str) -> Result<BigUint, &'static str> {
    const NOT_WHOLE: &str = "is no whole number from 0 up; write decimal digits";
    const ROUNDED: &str = "may have lost digits to a spreadsheet's rounding; write every digit, and keep long numbers in cells formatted as text";

    if is_grouped(text) {
        return Err(
            "looks like a spreadsheet's grouping of thousands; write the digits alone, or with _ between them",
        );
    }
    let Some((digits, decimals)) = digits_and_decimals(text) else {
        let has_decimal_comma =
            text.contains(['e', 'E']) && digits_and_decimals(&text.replacen(',', ".", 1)).is_some();
        return Err(if has_decimal_comma {
            ROUNDED
        } else {
            NOT_WHOLE
        });
    };
    let decimals = usize::try_from(decimals).map_err(|_| ROUNDED)?;
    let (whole, fraction) = digits.split_at(digits.len().saturating_sub(decimals));
    if fraction.bytes().any(|digit| digit != b'0') {
        return Err(NOT_WHOLE);
    }
    let number = format!("0{whole}").parse::<u64>().ok();
    let exact = number.filter(|&number| number < FIRST_INEXACT_FLOAT);
    exact.map(BigUint::from).ok_or(ROUNDED)
}

/// `12` for `'12` or `="12"`, which are how a spreadsheet is told to keep a number as text.
pub fn without_text_mark(cell: &str) -> &str {
    let formula = cell
        .strip_prefix("=\"")
        .and_then(|rest| rest.strip_suffix('"'));
    let bare = formula.unwrap_or(cell);
    bare.strip_prefix('\'').unwrap_or(bare)
}

/// `1234`, `1_234`, `"1234"`, `1234.0` or `1.234000e+03`.
pub fn big_number(text: &str) -> Result<BigUint, String> {
    let typed = text.trim();
    let cell = table::lone_cell(typed);
    let cell = cell.as_deref().unwrap_or(typed).trim();
    let bare = without_text_mark(cell);
    let digits = bare.strip_prefix('+').unwrap_or(bare).replace('_', "");
    if digits.len() > MAX_DIGITS {
        return Err(format!("a number has at most {MAX_DIGITS} digits"));
    }
    match is_digits(&digits).then(|| digits.parse()) {
        Some(Ok(number)) => Ok(number),
        _ => whole_float(&digits).map_err(|reason| format!("`{}` {reason}", shorten(text))),
    }
}

/// Whether `text` is a number with or without a sign or a unit, as `-3`, `$5` and `9%` are.
pub fn looks_like_number(text: &str) -> bool {
    text.chars()
        .find(|letter| letter.is_alphanumeric())
        .is_some_and(|letter| letter.is_ascii_digit())
}

/// Whether `line` could be the header above rows of numbers: it has words, and no cell is a number.
/// A lone cell such as `about 12` is a spoilt number, unless it is a comment.
pub fn is_heading(line: &str) -> bool {
    let mut cells = line.split(table::is_delimiter);
    let is_spoilt = !line.starts_with("# ")
        && !line.contains(table::is_delimiter)
        && line.split_whitespace().any(is_digits);
    line.contains(char::is_alphabetic) && !is_spoilt && !cells.any(looks_like_number)
}
