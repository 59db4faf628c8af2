//! Operations on single permutations of `0..n`, in one-line notation.

use alloc::vec;
use alloc::vec::Vec;

use combgen_core::Error;
use combgen_core::engine::Shape;

/// Refuses anything but a permutation of `0..len`.
pub(crate) fn verify(len: usize, object: &[usize]) -> Result<(), Error> {
    Shape::fixed(len, len).check_len(object)?;
    inverse(object).map(drop)
}

/// The permutation that undoes this one.
///
/// ```
/// assert_eq!(combgen_perms::inverse(&[2, 0, 1]), Ok(vec![1, 2, 0]));
/// ```
///
/// # Errors
///
/// [`Error::WrongSymbol`] at the first symbol that is repeated or too large.
pub fn inverse(permutation: &[usize]) -> Result<Vec<usize>, Error> {
    let mut places = vec![usize::MAX; permutation.len()];
    for (index, &symbol) in permutation.iter().enumerate() {
        let reason = match places.get_mut(symbol) {
            Some(place) if *place == usize::MAX => {
                *place = index;
                continue;
            }
            Some(_) => "is repeated",
            None => "is too large for a permutation of this length",
        };
        return Err(Error::WrongSymbol {
            index,
            symbol,
            reason,
        });
    }
    Ok(places)
}

/// The permutation that takes `i` to `outer[inner[i]]`.
///
/// ```
/// assert_eq!(combgen_perms::compose(&[1, 0, 2], &[0, 2, 1]), Ok(vec![1, 2, 0]));
/// ```
///
/// # Errors
///
/// If either is no permutation, or their lengths differ.
pub fn compose(outer: &[usize], inner: &[usize]) -> Result<Vec<usize>, Error> {
    inverse(outer)?;
    apply(inner, outer)
}

/// The items rearranged, so that place `i` holds `items[permutation[i]]`.
///
/// ```
/// assert_eq!(combgen_perms::apply(&[2, 0, 1], &['a', 'b', 'c']), Ok(vec!['c', 'a', 'b']));
/// ```
///
/// # Errors
///
/// If `permutation` is no permutation of as many elements as there are items.
pub fn apply<T: Clone>(permutation: &[usize], items: &[T]) -> Result<Vec<T>, Error> {
    verify(items.len(), permutation)?;
    Ok(permutation
        .iter()
        .map(|&index| items[index].clone())
        .collect())
}

/// The positions, from 0, whose item is greater than the next.
///
/// ```
/// assert_eq!(combgen_perms::descents(&[3, 1, 4, 2]), [0, 2]);
/// ```
#[must_use]
pub fn descents<T: Ord>(items: &[T]) -> Vec<usize> {
    (0..items.len().saturating_sub(1))
        .filter(|&position| items[position] > items[position + 1])
        .collect()
}

/// The cycles in canonical notation: each starts with its largest element, and those ascend.
///
/// ```
/// assert_eq!(combgen_perms::to_cycles(&[2, 1, 0]), Ok(vec![vec![1], vec![2, 0]]));
/// ```
///
/// # Errors
///
/// Those of [`inverse`].
pub fn to_cycles(permutation: &[usize]) -> Result<Vec<Vec<usize>>, Error> {
    inverse(permutation)?;
    let mut seen = vec![false; permutation.len()];
    let mut cycles: Vec<Vec<usize>> = Vec::new();
    for mut element in (0..permutation.len()).rev() {
        let mut cycle: Vec<usize> = Vec::new();
        while !core::mem::replace(&mut seen[element], true) {
            cycle.push(element);
            element = permutation[element];
        }
        if !cycle.is_empty() {
            cycles.push(cycle);
        }
    }
    cycles.reverse();
    Ok(cycles)
}

/// The permutation with these cycles, in any order and rotation. Fixed points must be given.
///
/// ```
/// assert_eq!(combgen_perms::from_cycles(&[vec![0, 2], vec![1]]), Ok(vec![2, 1, 0]));
/// ```
///
/// # Errors
///
/// Those of [`inverse`], for the cycles written one after another.
pub fn from_cycles(cycles: &[impl AsRef<[usize]>]) -> Result<Vec<usize>, Error> {
    let elements: Vec<usize> = cycles.iter().flat_map(AsRef::as_ref).copied().collect();
    let mut permutation = inverse(&elements)?;
    for cycle in cycles.iter().map(AsRef::as_ref) {
        for (&element, &image) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
            permutation[element] = image;
        }
    }
    Ok(permutation)
}
