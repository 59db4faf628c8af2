//! The least rotation and the roots of a word, which one scan finds together.

use alloc::vec::Vec;
use core::cmp::Ordering;

/// The first index at which the least rotation of `word` starts, or 0 if it is empty.
///
/// Takes linear time and constant memory.
///
/// ```
/// let mut word = *b"banana";
/// let start = combgen_words::least_rotation(&word);
/// word.rotate_left(start);
/// assert_eq!(&word, b"abanan");
/// ```
#[must_use]
pub fn least_rotation<T: Ord>(word: &[T]) -> usize {
    scan(word).start
}

/// The shortest prefix of which `word` is a power.
///
/// Takes linear time and constant memory.
///
/// ```
/// use combgen_words::primitive_root;
///
/// assert_eq!(primitive_root(b"bababa"), b"ba");
/// assert_eq!(primitive_root(b"babab"), b"babab");
/// ```
#[must_use]
pub fn primitive_root<T: Ord>(word: &[T]) -> &[T] {
    &word[..scan(word).root_len]
}

/// The least rotation of the [`primitive_root`] of `word`: a Lyndon word, unless `word` is empty.
///
/// ```
/// assert_eq!(combgen_words::lyndon_root(b"bababa"), b"ab");
/// ```
#[must_use]
pub fn lyndon_root<T: Ord + Clone>(word: &[T]) -> Vec<T> {
    let Root { start, root_len } = scan(word);
    [&word[start..root_len], &word[..start]].concat()
}

/// Where the least rotation first starts, which is inside the primitive root.
struct Root {
    start: usize,
    root_len: usize,
}

/// Compares two rotations at a time. Every index below `rival`, except `start`, is known to start a
/// rotation that is not least, so a tie between the two gives the length of the root.
fn scan<T: Ord>(word: &[T]) -> Root {
    let len = word.len();
    let (mut start, mut rival) = (0, 1);
    while rival < len {
        // In text most rivals lose at their first letter, and this loop predicts well.
        let first = &word[start];
        let Some(losers) = word[rival..].iter().position(|letter| letter <= first) else {
            break;
        };
        rival += losers;
        let Some((matched, order)) = first_difference(word, start, rival) else {
            let root_len = rival - start;
            return Root { start, root_len };
        };
        // The loser's rotations up to the difference each lose to their twin in the winner.
        if order.is_lt() {
            rival += matched + 1;
        } else {
            start = rival.max(start + matched + 1);
            rival = start + 1;
        }
    }
    Root {
        start,
        root_len: len,
    }
}

/// Where and how the rotation at `start` first differs from the later one at `rival`.
#[inline]
fn first_difference<T: Ord>(word: &[T], start: usize, rival: usize) -> Option<(usize, Ordering)> {
    let mut matched = 0;
    let mut compare = |left: &[T], right: &[T]| {
        for (left, right) in left.iter().zip(right) {
            if left != right {
                return Some((matched, left.cmp(right)));
            }
            matched += 1;
        }
        None
    };
    // Three straight stretches, cut where each rotation wraps, keep the wrap out of the loop.
    let gap = rival - start;
    compare(&word[start..], &word[rival..])
        .or_else(|| compare(&word[word.len() - gap..], word))
        .or_else(|| compare(&word[..start], &word[gap..]))
}
