//! The value of `--sum`, and the items that it adds up.

use std::sync::Arc;

use combgen::spec::{Number, NumberError, Sum};

use crate::failure::{Failure, Outcome, shorten};

const SPELLING: &str = "write 150, 10-20 or 2.5-, with a decimal point and no grouping; or LOW..HIGH, which allows negative numbers";

const TOO_LONG: &str = "has too many digits, or too large an exponent";

/// The totals that `text` allows, as a sum that has no weights yet.
pub fn totals(text: &str) -> Result<Sum, String> {
    let text = text.trim();
    let is_number = |text: &str| text.parse::<Number>().is_ok();
    let (low, high) = match (text.split_once(".."), text.split_once('-')) {
        (Some(_), _) if text.contains("...") || text == ".." => return Err(SPELLING.into()),
        (Some(ends), _) => ends,
        (None, Some(("", rest))) if is_number(rest) => {
            return Err(format!(
                "that has two readings; write ..{rest} for at most {rest}, or {text}..{text} for the negative number"
            ));
        }
        // The hyphen of `1e-3` belongs to the exponent.
        (None, Some(_)) if is_number(text) => (text, text),
        (None, Some((low, high))) if !low.is_empty() && !high.contains('-') => (low, high),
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

/// The numbers that these names spell.
pub fn weights(names: &[String]) -> Outcome<Arc<[Number]>> {
    let weight = |name: &String| {
        name.parse().map_err(|error| {
            let reason = match error {
                NumberError::Malformed => {
                    "is no number; write each with a decimal point, and with no unit or grouping"
                }
                NumberError::TooLong => TOO_LONG,
            };
            Failure::Call(format!("`{}` {reason}", shorten(name)))
        })
    };
    names.iter().map(weight).collect()
}
