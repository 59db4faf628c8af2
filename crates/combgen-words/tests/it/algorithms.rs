use std::cell::Cell;
use std::cmp::Ordering;

use combgen_words::*;

use crate::all_words;

fn small_words() -> impl Iterator<Item = Vec<u8>> {
    [(13, 2), (8, 3), (6, 4)]
        .into_iter()
        .flat_map(|(longest, letters)| (0..=longest).flat_map(move |len| all_words(len, letters)))
}

fn rotated(word: &[u8], start: usize) -> Vec<u8> {
    [&word[start..], &word[..start]].concat()
}

fn necklace_by_definition(word: &[u8]) -> bool {
    (1..word.len()).all(|start| *word <= *rotated(word, start))
}

fn lyndon_by_definition(word: &[u8]) -> bool {
    !word.is_empty() && (1..word.len()).all(|start| *word < *rotated(word, start))
}

#[test]
fn borders_and_periods_match_their_definitions() {
    for word in small_words() {
        let len = word.len();
        let expected = (0..len).rev().filter(|&end| word.ends_with(&word[..end]));
        assert!(borders(&word).eq(expected), "{word:?}");
        let expected = (1..=len).filter(|&shift| word[shift..] == word[..len - shift]);
        assert_eq!(period(&word), expected.clone().next().unwrap_or(0));
        assert!(periods(&word).eq(expected), "{word:?}");
    }
}

#[test]
fn rotations_and_roots_match_their_definitions() {
    for word in small_words() {
        let len = word.len();
        let start = (0..len).min_by_key(|&start| rotated(&word, start));
        let start = start.unwrap_or(0);
        let root_len = (1..=len).find(|&end| word[..end].repeat(len / end) == word);
        let root_len = root_len.unwrap_or(0);
        assert_eq!(least_rotation(&word), start, "{word:?}");
        assert_eq!(primitive_root(&word), &word[..root_len]);
        let root = root_of_bytes(&word);
        assert_eq!((root.start, root.root_len), (start, root_len));
        assert_eq!(lyndon_root(&word), rotated(&word, start)[..root_len]);
    }
}

#[test]
fn predicates_match_their_definitions() {
    for word in small_words() {
        assert_eq!(is_necklace(&word), necklace_by_definition(&word));
        assert_eq!(is_lyndon(&word), lyndon_by_definition(&word));
        // If any ending makes a necklace, a run of the greatest letter does.
        let extended = [word.clone(), vec![u8::MAX; word.len()]].concat();
        assert_eq!(is_prenecklace(&word), necklace_by_definition(&extended));
    }
}

#[test]
fn factors_are_lyndon_words_that_never_increase() {
    for word in small_words() {
        let factors: Vec<_> = lyndon_factors(&word).collect();
        assert_eq!(factors.concat(), word);
        assert!(factors.iter().all(|factor| lyndon_by_definition(factor)));
        assert!(factors.iter().rev().is_sorted(), "{word:?}");
    }
}

/// A letter that counts its comparisons.
struct Counted<'a>(u8, &'a Cell<usize>);

impl Ord for Counted<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.1.set(self.1.get() + 1);
        self.0.cmp(&other.0)
    }
}

impl PartialOrd for Counted<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Counted<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Counted<'_> {}

#[test]
fn comparisons_are_linear_on_repetitive_words() {
    const LEN: usize = 20_000;
    let shapes: [fn(usize) -> bool; 6] = [
        |_| false,
        |index| index == LEN - 1,
        |index| index != LEN - 1,
        |index| index == LEN / 2,
        |index| index % 2 == 0,
        |index| index.count_ones() % 2 == 0,
    ];
    let algorithms: [fn(&[Counted]) -> usize; 3] = [
        |word| period(word),
        |word| least_rotation(word),
        |word| lyndon_factors(word).count(),
    ];
    for shape in shapes {
        let comparisons = Cell::new(0);
        let letter = |index| Counted(shape(index).into(), &comparisons);
        let word: Vec<_> = (0..LEN).map(letter).collect();
        for algorithm in algorithms {
            algorithm(&word);
            assert!((LEN - 1..=6 * LEN).contains(&comparisons.take()));
        }
    }
}
