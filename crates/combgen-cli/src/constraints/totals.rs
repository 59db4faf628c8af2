//! The value of `--sum` and of `--block-sum`.

use combgen::spec::{Number, NumberError, Sum};

use crate::amounts::TOO_LONG;
use crate::failure::shorten;

const SPELLING: &str = "write 150, 10-20 or 2.5-, with a decimal point and no grouping; or LOW..HIGH, which allows negative numbers";

/// Bounds on a sum, as in `10-20` or `salary:0-50000`.
#[derive(Clone, Debug)]
pub struct Totals {
    /// The column that gives the weights.
    pub column: Option<String>,
    /// The bounds. It has no weights yet.
    pub sum: Sum,
}

impl Totals {
    pub fn parse(text: &str) -> Result<Self, String> {
        let (column, range) = match text.rsplit_once(':') {
            Some((column, range)) => (Some(column.to_owned()), range),
            None => (None, text),
        };
        totals(range).map(|sum| Self { column, sum })
    }
}

/// The two sides of the first hyphen that does not belong to an exponent, as that of `1e-3` does.
fn split_at_hyphen(text: &str) -> Option<(&str, &str)> {
    let mut sides = (text.match_indices('-')).map(|(at, _)| (&text[..at], &text[at + 1..]));
    sides.find(|(before, _)| !before.ends_with(['e', 'E']))
}

/// The totals that `text` allows, as a sum that has no weights yet.
fn totals(text: &str) -> Result<Sum, String> {
    let text = text.trim();
    let is_number = |text: &str| text.parse::<Number>().is_ok();
    let (low, high) = match (text.split_once(".."), split_at_hyphen(text)) {
        (Some(_), _) if text.contains("...") || text == ".." => return Err(SPELLING.into()),
        (Some(ends), _) => ends,
        (None, Some(("", rest))) if is_number(rest) => {
            return Err(format!(
                "that has two readings; write ..{rest} for at most {rest}, or {text}..{text} for the negative number"
            ));
        }
        (None, Some((low, high))) if !low.is_empty() && split_at_hyphen(high).is_none() => {
            (low, high)
        }
        (None, None) if !text.is_empty() => (text, text),
        (None, _) => return Err(SPELLING.into()),
    };
    let end = |end: &str| match end.parse::<Number>() {
        Ok(number) => Ok(Some(number)),
        Err(_) if end.trim().is_empty() => Ok(None),
        Err(NumberError::Malformed) => Err(SPELLING.to_owned()),
        Err(NumberError::TooLong) => Err(format!("`{}` {TOO_LONG}", shorten(end))),
    };
    match (end(low)?, end(high)?) {
        (Some(least), Some(most)) if least > most => {
            Err(format!("the range runs backwards; write {high}..{low}"))
        }
        (least, most) => Ok(Sum {
            weights: None,
            least,
            most,
        }),
    }
}
