use alloc::string::String;
use alloc::{format, vec, vec::Vec};
use core::fmt;
use core::str::FromStr;

use combgen_core::{Error, limits};
use smallvec::SmallVec;

use crate::basics::inverse;
use crate::notation::{check_elements, elements, is_separator};
use crate::occurrences::Matcher;

/// The longest pattern.
const MAX_PATTERN_LEN: usize = 200;

/// The longest dotted pattern, which holds its first part in up to C(16, 8) ways.
const MAX_DOTTED_LEN: usize = 16;

/// A permutation pattern: classical, barred or dotted.
///
/// | kind | text | a permutation avoids it if |
/// | --- | --- | --- |
/// | classical | `231`, or `2,3,1` | no three of its entries are in that relative order |
/// | barred | `21[3]54` | each occurrence of the unbarred entries extends to one of the whole, with the new entries in the barred places |
/// | dotted | `231:2341` | each occurrence of the first lies inside an occurrence of the second |
///
/// ```
/// use combgen_perms::Pattern;
///
/// let pattern: Pattern = "21[34]".parse()?;
/// assert!(!pattern.is_contained_in(&[2, 1, 3, 4]));
/// assert!(pattern.is_contained_in(&[2, 1, 4, 3, 5]));
/// assert_eq!(pattern.to_string(), "21[34]");
/// # Ok::<(), combgen_perms::Error>(())
/// ```
///
/// A pattern has at most 200 entries, and a dotted one 16. The definitions are those of Baril and
/// Do, *ECO-generation for some restricted classes of compositions*.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Pattern {
    /// What is looked for.
    sought: Matcher,
    /// What excuses an occurrence: a larger one that holds it at one of these lists of places.
    whole: Matcher,
    excuses: Vec<Vec<usize>>,
    is_dotted: bool,
}

fn checked(entries: &[usize], limit: usize) -> Result<Matcher, Error> {
    limits::check_size("the length of the pattern", entries.len(), limit)?;
    if entries.is_empty() {
        return Err(Error::invalid(
            "the pattern",
            "",
            "is empty, and so occurs everywhere",
        ));
    }
    inverse(entries).map(|_| Matcher::new(entries))
}

impl Pattern {
    /// The classical pattern of a permutation of `0..k`.
    ///
    /// # Errors
    ///
    /// If `entries` is empty, too long, or no permutation.
    pub fn classical(entries: &[usize]) -> Result<Self, Error> {
        let sought = checked(entries, MAX_PATTERN_LEN)?;
        Ok(Self {
            whole: sought.clone(),
            sought,
            excuses: Vec::new(),
            is_dotted: false,
        })
    }

    /// The pattern with bars over the places `bars`, from 0. With none, it is classical.
    ///
    /// # Errors
    ///
    /// Those of [`classical`](Self::classical); also if a bar is past the end, or all is barred.
    pub fn barred(entries: &[usize], bars: &[usize]) -> Result<Self, Error> {
        let classical = Self::classical(entries)?;
        if let Some(bar) = bars.iter().find(|&&bar| bar >= entries.len()) {
            return Err(Error::invalid(
                "the bar",
                bar,
                "is past the last entry of the pattern",
            ));
        }
        let places: Vec<usize> = (0..entries.len())
            .filter(|place| !bars.contains(place))
            .collect();
        if places.is_empty() {
            return Err(Error::invalid(
                "the pattern",
                format_args!("[{classical}]"),
                "has no unbarred entry",
            ));
        }
        let unbarred: Vec<usize> = places.iter().map(|&place| entries[place]).collect();
        let excuses = if bars.is_empty() {
            Vec::new()
        } else {
            vec![places]
        };
        Ok(Self {
            sought: Matcher::new(&unbarred),
            excuses,
            ..classical
        })
    }

    /// The pattern `inner`, except inside an occurrence of `outer`.
    ///
    /// # Errors
    ///
    /// Those of [`classical`](Self::classical); also unless `outer` is longer and contains `inner`.
    pub fn dotted(inner: &[usize], outer: &[usize]) -> Result<Self, Error> {
        let (sought, whole) = (
            checked(inner, MAX_DOTTED_LEN)?,
            checked(outer, MAX_DOTTED_LEN)?,
        );
        let mut excuses: Vec<Vec<usize>> = Vec::new();
        sought.any(outer, &[], &mut |places| {
            excuses.push(places.to_vec());
            false
        });
        let pattern = Self {
            sought,
            whole,
            excuses,
            is_dotted: true,
        };
        if pattern.excuses.is_empty() || inner.len() == outer.len() {
            return Err(Error::invalid(
                "the pattern",
                pattern,
                "needs a longer second part that contains the first",
            ));
        }
        Ok(pattern)
    }

    /// Whether `items` fails to avoid the pattern. Equal items match no two entries.
    ///
    /// The search backtracks: for `k` entries it takes O(n^k) steps at worst.
    pub fn is_contained_in<T: Ord>(&self, items: &[T]) -> bool {
        let mut pins: SmallVec<[Option<usize>; 16]> = SmallVec::new();
        self.sought.any(items, &[], &mut |positions| {
            !self.excuses.iter().any(|places| {
                pins.clear();
                pins.resize(self.whole.entries().len(), None);
                places
                    .iter()
                    .zip(positions)
                    .for_each(|(&place, &position)| pins[place] = Some(position));
                self.whole.any(items, &pins, &mut |_| true)
            })
        })
    }

    /// The entries, if the pattern is classical.
    pub(crate) fn as_classical(&self) -> Option<&[usize]> {
        self.excuses.is_empty().then(|| self.sought.entries())
    }
}

/// The entries and the barred places of one part of a pattern's text.
fn read_part(text: &str) -> Result<(Vec<usize>, Vec<usize>), String> {
    let by_digit = !text.trim().contains(is_separator);
    let (mut entries, mut bars): (Vec<usize>, Vec<usize>) = (Vec::new(), Vec::new());
    let mut rest = text;
    while let Some((before, after)) = rest.split_once('[') {
        let (barred, after) = after
            .split_once(']')
            .ok_or("has a `[` that is not closed")?;
        entries.extend(elements(before, by_digit)?);
        let start = entries.len();
        entries.extend(elements(barred, by_digit)?);
        if entries.len() == start {
            return Err("has brackets with no entry between them".into());
        }
        bars.extend(start..entries.len());
        rest = after;
    }
    entries.extend(elements(rest, by_digit)?);
    check_elements(&entries).map(|()| (entries, bars))
}

impl FromStr for Pattern {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let refusal = |reason: String| Error::invalid("the pattern", text, reason);
        let Some((inner, outer)) = text.split_once(':') else {
            let (entries, bars) = read_part(text).map_err(refusal)?;
            return Self::barred(&entries, &bars);
        };
        if text.contains('[') {
            return Err(refusal("is both barred and dotted".into()));
        }
        Self::dotted(
            &read_part(inner).map_err(refusal)?.0,
            &read_part(outer).map_err(refusal)?.0,
        )
    }
}

fn part_text(entries: &[usize], is_barred: impl Fn(usize) -> bool) -> String {
    let entry = |(place, entry): (usize, &usize)| {
        let opens = is_barred(place) && (place == 0 || !is_barred(place - 1));
        let closes = is_barred(place) && (place + 1 == entries.len() || !is_barred(place + 1));
        format!(
            "{}{}{}",
            &"["[..opens.into()],
            entry + 1,
            &"]"[..closes.into()]
        )
    };
    let texts: Vec<String> = entries.iter().enumerate().map(entry).collect();
    texts.join(if entries.len() < 10 { "" } else { "," })
}

impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_dotted {
            write!(f, "{}:", part_text(self.sought.entries(), |_| false))?;
        }
        let is_barred = |place: usize| {
            !self.is_dotted && self.excuses.iter().any(|kept| !kept.contains(&place))
        };
        f.write_str(&part_text(self.whole.entries(), is_barred))
    }
}
