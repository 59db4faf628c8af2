//! The four maps of Baril and Do, *ECO-generation for some restricted classes of compositions*,
//! and their inverses. Permutations are of `0..n`.
//!
//! Each takes linear time. It refuses a sequence outside its domain, and parts that add up to more
//! than [`limits::MAX_LEN`].

use alloc::{format, vec, vec::Vec};

use combgen_core::{Error, limits};

fn check_symbols(
    symbols: &[usize],
    is_allowed: impl Fn(usize) -> bool,
    reason: &'static str,
) -> Result<(), Error> {
    match symbols.iter().position(|&symbol| !is_allowed(symbol)) {
        Some(index) => Err(Error::WrongSymbol {
            index,
            symbol: symbols[index],
            reason,
        }),
        None => Ok(()),
    }
}

fn check_bits(bits: &[usize]) -> Result<(), Error> {
    check_symbols(bits, |bit| bit <= 1, "is no bit")
}

/// The sum of the parts, if it is at least `least`.
fn total(parts: &[usize], least: usize) -> Result<usize, Error> {
    let total = parts.iter().copied().fold(0, usize::saturating_add);
    combgen_core::engine::Bounds::new(least, usize::MAX).check("the sum of the parts", total)?;
    limits::check_len(total).map(|()| total)
}

/// `preimage`, if its `image` is what the caller gave.
fn confirmed(
    preimage: Vec<usize>,
    image: impl Fn(&[usize]) -> Result<Vec<usize>, Error>,
    given: &[usize],
    domain: &str,
) -> Result<Vec<usize>, Error> {
    if image(&preimage).is_ok_and(|image| image == given) {
        return Ok(preimage);
    }
    Err(Error::NotAMember {
        reason: format!("it is no {domain}"),
    })
}

/// A part `c` becomes `c - 1` ones, with a 0 between parts.
///
/// ```
/// use combgen_eco::bijections::*;
///
/// assert_eq!(composition_to_bits(&[1, 3, 2, 3])?, [0, 1, 1, 0, 1, 0, 1, 1]);
/// assert_eq!(bits_to_composition(&[0, 1, 1, 0, 1, 0, 1, 1])?, [1, 3, 2, 3]);
/// # Ok::<(), combgen_eco::Error>(())
/// ```
///
/// # Errors
///
/// If a part is 0, or there is none.
pub fn composition_to_bits(parts: &[usize]) -> Result<Vec<usize>, Error> {
    check_symbols(parts, |part| part > 0, "is no part: parts are at least 1")?;
    let (mut bits, mut end) = (vec![1; total(parts, 1)?], 0);
    for part in parts {
        end += part;
        bits[end - 1] = 0;
    }
    bits.pop();
    Ok(bits)
}

/// The inverse of [`composition_to_bits`].
///
/// # Errors
///
/// If a symbol is no bit.
pub fn bits_to_composition(bits: &[usize]) -> Result<Vec<usize>, Error> {
    check_bits(bits)?;
    Ok(bits
        .split(|&bit| bit == 0)
        .map(|ones| ones.len() + 1)
        .collect())
}

/// A 0 takes the least unused value and a 1 the second least, and one is left for the end. The
/// results are the permutations that avoid 321 and 312.
///
/// ```
/// use combgen_eco::bijections::*;
///
/// assert_eq!(bits_to_permutation(&[0, 1, 1, 0])?, [0, 2, 3, 1, 4]);
/// assert_eq!(permutation_to_bits(&[0, 2, 3, 1, 4])?, [0, 1, 1, 0]);
/// # Ok::<(), combgen_eco::Error>(())
/// ```
///
/// # Errors
///
/// If a symbol is no bit.
pub fn bits_to_permutation(bits: &[usize]) -> Result<Vec<usize>, Error> {
    check_bits(bits)?;
    let mut least = 0;
    let value = |(&bit, second): (&usize, usize)| {
        if bit == 1 {
            second
        } else {
            core::mem::replace(&mut least, second)
        }
    };
    Ok(bits.iter().chain(&[0]).zip(1..).map(value).collect())
}

/// The inverse of [`bits_to_permutation`].
///
/// # Errors
///
/// If it is empty, or no permutation that avoids 321 and 312.
pub fn permutation_to_bits(permutation: &[usize]) -> Result<Vec<usize>, Error> {
    let bits = permutation
        .iter()
        .zip(1..permutation.len())
        .map(|(&value, second)| usize::from(value == second));
    confirmed(
        bits.collect(),
        bits_to_permutation,
        permutation,
        "non-empty permutation that avoids 321 and 312",
    )
}

/// After the first entry, a 0 makes a new least entry and a 1 a new greatest. The results are the
/// permutations that avoid 132 and 312.
///
/// ```
/// use combgen_eco::bijections::*;
///
/// assert_eq!(bits_to_records(&[1, 0, 0, 1])?, [2, 3, 1, 0, 4]);
/// assert_eq!(records_to_bits(&[2, 3, 1, 0, 4])?, [1, 0, 0, 1]);
/// # Ok::<(), combgen_eco::Error>(())
/// ```
///
/// # Errors
///
/// If a symbol is no bit.
pub fn bits_to_records(bits: &[usize]) -> Result<Vec<usize>, Error> {
    check_bits(bits)?;
    let first = bits.iter().filter(|&&bit| bit == 0).count();
    let mut records = [first; 2];
    let record = |&bit: &usize| {
        records[bit] = records[bit] + 2 * bit - 1;
        records[bit]
    };
    Ok([first].into_iter().chain(bits.iter().map(record)).collect())
}

/// The inverse of [`bits_to_records`].
///
/// # Errors
///
/// If it is empty, or no permutation that avoids 132 and 312.
pub fn records_to_bits(permutation: &[usize]) -> Result<Vec<usize>, Error> {
    let bits = permutation
        .array_windows()
        .map(|[before, entry]| usize::from(entry > before));
    confirmed(
        bits.collect(),
        bits_to_records,
        permutation,
        "non-empty permutation that avoids 132 and 312",
    )
}

fn check_part_size(p: usize) -> Result<(), Error> {
    if p < 2 {
        return Err(Error::invalid("the part size p", p, "must be at least 2"));
    }
    limits::check_len(p)
}

/// A part 1 becomes a 0, and a part `p` a 1 with `p - 1` zeros; the last `p - 1` zeros are dropped.
/// The results are the bit strings with at least `p - 1` zeros between two ones.
///
/// ```
/// use combgen_eco::bijections::*;
///
/// assert_eq!(one_or_p_to_bits(&[1, 3, 3, 1], 3)?, [0, 1, 0, 0, 1, 0]);
/// assert_eq!(bits_to_one_or_p(&[0, 1, 0, 0, 1, 0], 3)?, [1, 3, 3, 1]);
/// # Ok::<(), combgen_eco::Error>(())
/// ```
///
/// # Errors
///
/// If `p` is below 2, a part is neither 1 nor `p`, or the parts add up to less than `p - 1`.
pub fn one_or_p_to_bits(parts: &[usize], p: usize) -> Result<Vec<usize>, Error> {
    check_part_size(p)?;
    check_symbols(parts, |part| part == 1 || part == p, "is neither 1 nor p")?;
    let len = total(parts, p - 1)? - (p - 1);
    let bits = parts
        .iter()
        .flat_map(|&part| (0..part).map(move |place| usize::from(place == 0 && part == p)));
    Ok(bits.take(len).collect())
}

/// The inverse of [`one_or_p_to_bits`].
///
/// # Errors
///
/// If `p` is below 2, a symbol is no bit, or two ones are too close.
pub fn bits_to_one_or_p(bits: &[usize], p: usize) -> Result<Vec<usize>, Error> {
    check_part_size(p)?;
    limits::check_len(bits.len() + p - 1)?;
    let (mut parts, mut sum) = (Vec::new(), 0);
    while sum < bits.len() + p - 1 {
        let part = if bits.get(sum) == Some(&1) { p } else { 1 };
        parts.push(part);
        sum += part;
    }
    confirmed(
        parts,
        |parts| one_or_p_to_bits(parts, p),
        bits,
        "string of bits with at least p - 1 zeros between two ones",
    )
}
