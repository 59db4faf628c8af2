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
    scan::<T, ByLetter>(word).start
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
    &word[..scan::<T, ByLetter>(word).root_len]
}

/// The least rotation of the [`primitive_root`] of `word`: a Lyndon word, unless `word` is empty.
///
/// ```
/// assert_eq!(combgen_words::lyndon_root(b"bababa"), b"ab");
/// ```
#[must_use]
pub fn lyndon_root<T: Ord + Clone>(word: &[T]) -> Vec<T> {
    let Root { start, root_len } = scan::<T, ByLetter>(word);
    [&word[start..root_len], &word[..start]].concat()
}

/// Where the least rotation first starts, which is inside the primitive root.
#[derive(Clone, Copy, Debug)]
pub struct Root {
    /// See [`least_rotation`].
    pub start: usize,
    /// The length of the [`primitive_root`].
    pub root_len: usize,
}

/// The root of a long text, found eight bytes at a time.
#[must_use]
pub fn root_of_bytes(text: &[u8]) -> Root {
    scan::<u8, ByEight>(text)
}

/// The two inner loops of [`scan`].
trait Stride<T> {
    /// How many of `rivals` are seen at a glance to start a greater rotation than `leader` does.
    fn losers(leader: &[T], rivals: &[T]) -> usize;

    /// The length of the common prefix.
    fn matched(left: &[T], right: &[T]) -> usize;
}

struct ByLetter;

impl<T: Ord> Stride<T> for ByLetter {
    #[inline]
    fn losers(leader: &[T], rivals: &[T]) -> usize {
        rivals
            .iter()
            .take_while(|&letter| *letter > leader[0])
            .count()
    }

    #[inline]
    fn matched(left: &[T], right: &[T]) -> usize {
        left.iter()
            .zip(right)
            .take_while(|(left, right)| left == right)
            .count()
    }
}

struct ByEight;

impl Stride<u8> for ByEight {
    #[inline]
    fn losers(leader: &[u8], rivals: &[u8]) -> usize {
        let key = leader
            .first_chunk()
            .map_or(u64::MAX, |&key| u64::from_be_bytes(key));
        let keys = rivals.array_windows().map(|&key| u64::from_be_bytes(key));
        keys.take_while(|&rival| rival > key).count()
    }

    #[inline]
    fn matched(left: &[u8], right: &[u8]) -> usize {
        let whole = 8 * ByLetter::matched(left.as_chunks::<8>().0, right.as_chunks::<8>().0);
        whole + ByLetter::matched(&left[whole..], &right[whole..])
    }
}

/// Compares two rotations at a time. Every index below `rival`, except `start`, is known to start a
/// rotation that is not least, so a tie between the two gives the length of the root.
fn scan<T: Ord, S: Stride<T>>(word: &[T]) -> Root {
    let len = word.len();
    let (mut start, mut rival) = (0, 1);
    while rival < len {
        // In text most rivals lose at their first letter, and this loop predicts well.
        rival += S::losers(&word[start..], &word[rival..]);
        if rival == len {
            break;
        }
        let Some((matched, order)) = first_difference::<T, S>(word, start, rival) else {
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
fn first_difference<T: Ord, S: Stride<T>>(
    word: &[T],
    start: usize,
    rival: usize,
) -> Option<(usize, Ordering)> {
    let mut matched = 0;
    let mut compare = |left: &[T], right: &[T]| {
        let equal = S::matched(left, right);
        matched += equal;
        Some((matched, left.get(equal)?.cmp(right.get(equal)?)))
    };
    // Three straight stretches, cut where each rotation wraps, keep the wrap out of the loop.
    let gap = rival - start;
    compare(&word[start..], &word[rival..])
        .or_else(|| compare(&word[word.len() - gap..], word))
        .or_else(|| compare(&word[..start], &word[gap..]))
}
