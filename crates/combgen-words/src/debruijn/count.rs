//! How many sequences there are, by de Bruijn and van Aardenne-Ehrenfest's formula.

use combgen_core::{BigUint, Error, limits};

use super::DeBruijn;

/// The number of sequences, where rotations count as one: `k!^(k^(n-1)) / k^n`.
///
/// ```
/// assert_eq!(combgen_words::debruijn::count(5, 2)?, 2048u32.into());
/// # Ok::<(), combgen_words::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`count_rooted`].
pub fn count(n: usize, k: usize) -> Result<BigUint, Error> {
    Ok(count_rooted(n, k)? / DeBruijn::new(n, k)?.length())
}

/// The number of sequences with a marked start: `k!^(k^(n-1))`.
///
/// # Errors
///
/// Those of [`DeBruijn::new`], and [`Error::OverBudget`] past about a million digits.
pub fn count_rooted(n: usize, k: usize) -> Result<BigUint, Error> {
    let vertices = DeBruijn::new(n, k)?.saturating_length() / k as u64;
    let orders: BigUint = (1..=k).product();
    let bits = vertices.saturating_mul((&orders - 1u8).bits());
    limits::check_bits("counting these de Bruijn sequences", bits)?;
    Ok(orders.pow(vertices as u32))
}
