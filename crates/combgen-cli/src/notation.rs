//! How an object is spelt, and how a typed one is read back.

use std::borrow::Cow;

use combgen_core::{Error, Family, Symbol};
use combgen_partitions::{from_blocks, to_blocks};

use crate::alphabet::Alphabet;
use crate::failure::{Failure, Outcome, shorten};
use crate::items::Items;
use crate::values;

#[derive(Debug)]
pub enum Notation {
    /// The symbols as numbers.
    Plain,
    /// The user's letters, with no spaces.
    Letters(Alphabet),
    /// The blocks of a set partition: `1 3 / 2 / 4`, or the same of items.
    Blocks(Option<Items>),
}

/// The names of the elements in each block: the items, or numbers from 1.
pub fn named_blocks<'a, S: Symbol>(
    growth: &[S],
    items: Option<&'a Items>,
) -> Outcome<Vec<Vec<Cow<'a, str>>>> {
    let name = |element: usize| match items {
        Some(items) => Cow::from(&items.names[element]),
        None => Cow::from((element + 1).to_string()),
    };
    Ok(to_blocks(growth)?
        .into_iter()
        .map(|block| block.into_iter().map(name).collect())
        .collect())
}

fn is_separator(letter: char) -> bool {
    letter.is_whitespace() || matches!(letter, ',' | '/' | '[' | ']')
}

/// A block as text: its names between spaces, quoted as in CSV where they hold a separator.
pub fn block_text(block: &[Cow<'_, str>]) -> String {
    let quoted =
        |name: &Cow<'_, str>| match name.contains(|letter| is_separator(letter) || letter == '"') {
            true => format!("\"{}\"", name.replace('"', "\"\"")),
            false => name.to_string(),
        };
    block.iter().map(quoted).collect::<Vec<String>>().join(" ")
}

impl Notation {
    pub fn parse(&self, text: &str, family: &impl Family) -> Outcome<Vec<usize>> {
        let items = match self {
            Self::Plain => return parse_plain(text, family.max_symbol(), family.fixed_len()),
            Self::Letters(alphabet) => return alphabet.symbols(text),
            Self::Blocks(items) => items,
        };
        let element = |name: &String| match items {
            Some(items) => items.index_of(name),
            None => values::number::<usize>(name)
                .map_err(Failure::Data)?
                .checked_sub(1)
                .ok_or_else(|| Failure::Data("elements count from 1, so 0 is none".into())),
        };
        let blocks = split_blocks(text)?
            .into_iter()
            .map(|block| block.iter().map(element).collect());
        match from_blocks(&blocks.collect::<Outcome<Vec<Vec<usize>>>>()?) {
            Err(Error::WrongSymbol { symbol, reason, .. }) => {
                let name = items.as_ref().map_or_else(
                    || (symbol + 1).to_string(),
                    |items| shorten(&items.names[symbol]),
                );
                Err(Failure::Data(format!("the element {name} {reason}")))
            }
            growth => Ok(growth?.into()),
        }
    }
}

/// Numbers, which may stand as bare digits if `max_symbol` or `len` makes that unambiguous.
pub fn parse_plain(text: &str, max_symbol: usize, len: Option<usize>) -> Outcome<Vec<usize>> {
    let inner = [('[', ']'), ('(', ')')]
        .iter()
        .find_map(|&(open, close)| text.strip_prefix(open)?.strip_suffix(close));
    let fields = inner
        .unwrap_or(text)
        .split(|letter: char| letter == ',' || letter.is_whitespace());
    let fields: Vec<&str> = fields.filter(|field| !field.is_empty()).collect();
    if let [digits] = fields[..]
        && digits.bytes().all(|byte| byte.is_ascii_digit())
        && (max_symbol <= 9 || len == Some(digits.len()))
    {
        return Ok(digits
            .bytes()
            .map(|digit| usize::from(digit - b'0'))
            .collect());
    }
    fields
        .into_iter()
        .map(|field| values::number(field).map_err(Failure::Data))
        .collect()
}

/// The names in `a "b c" / d`, or in a JSON array of arrays.
fn split_blocks(text: &str) -> Outcome<Vec<Vec<String>>> {
    if text.starts_with('[') {
        let blocks: Vec<Vec<serde_json::Value>> = serde_json::from_str(text)
            .map_err(|error| Failure::Data(format!("this is no JSON array of blocks: {error}")))?;
        let name = |value: &serde_json::Value| {
            value
                .as_str()
                .map_or_else(|| value.to_string(), str::to_owned)
        };
        return Ok(blocks
            .iter()
            .map(|block| block.iter().map(name).collect())
            .collect());
    }
    let (mut blocks, mut block): (Vec<Vec<String>>, Vec<String>) = (Vec::new(), Vec::new());
    let (mut name, mut in_quotes) = (String::new(), false);
    let mut letters = text
        .chars()
        .chain((!text.is_empty()).then_some('/'))
        .peekable();
    while let Some(letter) = letters.next() {
        match letter {
            '"' if in_quotes && letters.next_if_eq(&'"').is_some() => name.push('"'),
            '"' => in_quotes = !in_quotes,
            _ if in_quotes || !is_separator(letter) => name.push(letter),
            _ => {
                block.extend((!name.is_empty()).then(|| std::mem::take(&mut name)));
                blocks.extend((letter == '/').then(|| std::mem::take(&mut block)));
            }
        }
    }
    if in_quotes {
        return Err(Failure::Data("a quotation mark is not closed".into()));
    }
    Ok(blocks)
}
