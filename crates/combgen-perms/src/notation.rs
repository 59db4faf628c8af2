//! Permutations as text. Here, as in print, the elements count from 1.

use alloc::string::{String, ToString};
use alloc::{format, vec, vec::Vec};

use combgen_core::{Error, limits};

use crate::basics::{from_cycles, inverse, to_cycles};

fn spaced(elements: &[usize]) -> String {
    let numbers: Vec<String> = elements
        .iter()
        .map(|element| (element + 1).to_string())
        .collect();
    numbers.join(" ")
}

/// One-line notation.
///
/// ```
/// assert_eq!(combgen_perms::format_one_line(&[0, 2, 1])?, "1 3 2");
/// # Ok::<(), combgen_perms::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`inverse`].
pub fn format_one_line(permutation: &[usize]) -> Result<String, Error> {
    inverse(permutation).map(|_| spaced(permutation))
}

/// Canonical cycle notation; see [`to_cycles`].
///
/// ```
/// assert_eq!(combgen_perms::format_cycles(&[0, 2, 1])?, "(1)(3 2)");
/// # Ok::<(), combgen_perms::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`inverse`].
pub fn format_cycles(permutation: &[usize]) -> Result<String, Error> {
    Ok(to_cycles(permutation)?
        .iter()
        .map(|cycle| format!("({})", spaced(cycle)))
        .collect())
}

pub(crate) fn is_separator(letter: char) -> bool {
    letter == ',' || letter.is_whitespace()
}

/// The numbers in `text`, less 1 each. If `by_digit`, each digit is a number.
pub(crate) fn elements(text: &str, by_digit: bool) -> Result<Vec<usize>, String> {
    let fields = text
        .split(is_separator)
        .flat_map(|field| field.split_inclusive(move |_| by_digit));
    let element = |field: &str| {
        let number: Option<usize> = field.parse().ok().filter(|_| !field.starts_with('+'));
        number
            .and_then(|number| number.checked_sub(1))
            .ok_or_else(|| format!("has `{field}`, which is no number from 1 up"))
    };
    fields.map(element).collect()
}

/// Says why `elements` is no permutation, counting from 1.
pub(crate) fn check_elements(elements: &[usize]) -> Result<(), String> {
    match inverse(elements) {
        Err(Error::WrongSymbol { symbol, reason, .. }) => {
            Err(format!("is no permutation: {} {reason}", symbol + 1))
        }
        _ => Ok(()),
    }
}

/// Reads `3 1 2`, `3,1,2`, `[3, 1, 2]` or `312`.
///
/// ```
/// assert_eq!(combgen_perms::parse_one_line("312")?, [2, 0, 1]);
/// # Ok::<(), combgen_perms::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::Invalid`] unless the numbers are those from 1 to some `n`, once each.
pub fn parse_one_line(text: &str) -> Result<Vec<usize>, Error> {
    let bare = text.trim();
    let bare = bare
        .strip_prefix('[')
        .and_then(|rest| rest.strip_suffix(']'))
        .unwrap_or(bare)
        .trim();
    elements(bare, !bare.contains(is_separator))
        .and_then(|elements| check_elements(&elements).map(|()| elements))
        .map_err(|reason| Error::invalid("the text", text, reason))
}

/// Reads a permutation of `n` elements from cycles such as `(1)(3 2)`, in any order and rotation.
/// Fixed points may be left out, and spaces too if `n` is below 10.
///
/// ```
/// assert_eq!(combgen_perms::parse_cycles("(23)", 4)?, [0, 2, 1, 3]);
/// # Ok::<(), combgen_perms::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::Invalid`] for anything else, and [`Error::TooLarge`] if `n` is above [`limits::MAX_LEN`].
pub fn parse_cycles(text: &str, n: usize) -> Result<Vec<usize>, Error> {
    limits::check_len(n)?;
    let refusal = |reason: String| Error::invalid("the text", text, reason);
    let cycle = |written: &str| {
        let inner = written
            .trim()
            .strip_prefix('(')
            .and_then(|rest| rest.strip_suffix(')'));
        elements(
            inner.ok_or("is not a series of cycles in parentheses")?,
            n < 10,
        )
    };
    let cycles = text.trim().split_inclusive(')').map(cycle);
    let mut cycles: Vec<Vec<usize>> = cycles.collect::<Result<_, _>>().map_err(refusal)?;
    let mut is_named = vec![false; n];
    for &element in cycles.iter().flatten() {
        let beyond = || refusal(format!("has {}, which is above n = {n}", element + 1));
        *is_named.get_mut(element).ok_or_else(beyond)? = true;
    }
    cycles.extend(
        (0..n)
            .filter(|&element| !is_named[element])
            .map(|element| vec![element]),
    );
    check_elements(&cycles.concat()).map_err(refusal)?;
    from_cycles(&cycles)
}
