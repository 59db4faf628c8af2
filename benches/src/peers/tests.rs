//! The peers against their definitions, and against published counts.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::ranks::*;
use super::*;

type Objects = Vec<Vec<u8>>;

fn listed(listing: impl FnOnce(&mut dyn FnMut(&[u8]))) -> Objects {
    let mut objects = Vec::new();
    listing(&mut |object| objects.push(object.to_vec()));
    objects
}

fn sorted(objects: Objects) -> Objects {
    objects.into_iter().sorted().collect()
}

/// The words that pass `test`, in lexicographic order.
fn words_where(len: usize, letters: u8, test: impl Fn(&[u8]) -> bool) -> Objects {
    let words = (0..len).map(|_| 0..letters).multi_cartesian_product();
    words.filter(|word| test(word)).collect()
}

fn content(word: &[u8], letters: usize) -> Vec<u8> {
    (0..letters as u8)
        .map(|letter| word.iter().filter(|&&other| other == letter).count() as u8)
        .collect()
}

fn least_rotation(word: &[u8]) -> Vec<u8> {
    (0..word.len())
        .map(|start| [&word[start..], &word[..start]].concat())
        .min()
        .unwrap()
}

fn growth_functions(len: usize) -> Objects {
    (0..len).fold(vec![vec![]], |prefixes: Objects, _| {
        let children = |prefix: Vec<u8>| {
            let blocks = prefix.iter().max().map_or(0, |last| last + 1);
            (0..=blocks).map(move |block| [&prefix[..], &[block]].concat())
        };
        prefixes.into_iter().flat_map(children).collect()
    })
}

fn permutations(n: u8) -> impl Iterator<Item = Vec<u8>> {
    (0..n).permutations(n.into())
}

const MISSISSIPPI: [u8; 4] = [1, 4, 4, 2];

#[test]
fn combinations_and_subsets() {
    for (n, k) in (2..9).flat_map(|n| (1..n).map(move |k| (n, k))) {
        let elements = || 0..n as u8;
        assert_eq!(
            listed(|f| combinations::lex(n, k, f)),
            elements().combinations(k).collect_vec()
        );
        assert_eq!(
            listed(|f| combinations::with_repetition(n, k, f)),
            elements().combinations_with_replacement(k).collect_vec()
        );
    }
    let fits = |word: &[u8]| {
        word.is_sorted()
            && content(word, 4)
                .iter()
                .zip(MISSISSIPPI)
                .all(|(&used, most)| used <= most)
    };
    assert_eq!(words_where(4, 4, fits).len(), 21);
    for k in 1..7 {
        assert_eq!(
            listed(|f| combinations::of_multiset(&MISSISSIPPI, k, f)),
            words_where(k, 4, fits)
        );
    }
    for n in 1..8 {
        let by_size = (0..n).powerset().collect_vec();
        assert_eq!(listed(|f| combinations::subsets_by_size(n, f)), by_size);
        assert_eq!(listed(|f| combinations::subsets_lex(n, f)), sorted(by_size));
    }
}

#[test]
fn products_in_both_orders() {
    let radices = [3, 2, 1, 4, 3];
    let lex = radices
        .iter()
        .map(|&radix| 0..radix)
        .multi_cartesian_product()
        .collect_vec();
    assert_eq!(listed(|f| products::lex(&radices, f)), lex);
    assert_eq!(
        listed(|f| products::by_recursion(4, 3, f)),
        words_where(3, 4, |_| true)
    );
    assert_eq!(sorted(listed(|f| products::gray(&radices, f))), lex);
    assert_eq!(
        listed(|f| products::gray(&[2, 3], f)),
        [[0, 0], [0, 1], [0, 2], [1, 2], [1, 1], [1, 0]]
    );
}

#[test]
fn kinds_of_permutations() {
    for n in 3..8 {
        let len = usize::from(n);
        let deranged = permutations(n).filter(|p| p.iter().zip(0..).all(|(&to, from)| to != from));
        assert_eq!(
            listed(|f| arrangements::derangements(len, f)),
            deranged.collect_vec()
        );
        let involutions = permutations(n).filter(|p| {
            p.iter()
                .zip(0..)
                .all(|(&to, from)| p[usize::from(to)] == from)
        });
        assert_eq!(
            listed(|f| arrangements::involutions(len, f)),
            involutions.collect_vec()
        );
        for k in 2..=len {
            assert_eq!(
                listed(|f| arrangements::by_recursion(len, k, f)),
                (0..n).permutations(k).collect_vec()
            );
            assert_eq!(
                listed(|f| arrangements::partial(len, k, f)),
                (0..n).permutations(k).collect_vec()
            );
        }
    }
    assert_eq!(
        listed(|f| arrangements::of_multiset(&[2, 1, 3], f)),
        words_where(6, 3, |word| content(word, 3) == [2, 1, 3])
    );
    assert_eq!(
        listed(|f| arrangements::of_multiset(&MISSISSIPPI, f)).len(),
        34_650
    );
}

#[test]
fn dyck_words_bracelets_and_necklaces() {
    for pairs in 2..7 {
        let is_dyck = |word: &[u8]| {
            let step = |height: u8, &letter: &u8| (height + 1).checked_sub(2 * letter);
            word.iter().try_fold(0, step) == Some(0)
        };
        let expected = words_where(2 * pairs, 2, is_dyck);
        assert_eq!(listed(|f| words::dyck(pairs, f)), expected);
        assert_eq!(listed(|f| searches::dyck(pairs, f)), expected);
    }
    let is_necklace = |word: &[u8]| least_rotation(word) == word;
    let is_bracelet = |word: &[u8]| {
        is_necklace(word) && *word <= *least_rotation(&word.iter().rev().copied().collect_vec())
    };
    assert_eq!(words_where(6, 3, is_bracelet).len(), 92);
    for (len, letters) in (2..14).map(|len| (len, 2)).chain([(6, 3), (7, 3), (5, 4)]) {
        assert_eq!(
            listed(|f| words::bracelets(len, letters, f)),
            words_where(len, letters, is_bracelet)
        );
    }
    for counts in [
        &[2, 2, 2][..],
        &[1, 1],
        &[1, 3],
        &[6, 6],
        &[3, 1, 4],
        &[1, 2, 2, 2],
    ] {
        let (len, letters) = (counts.iter().sum::<u8>().into(), counts.len());
        let expected = words_where(len, letters as u8, |word| {
            content(word, letters) == counts && is_necklace(word)
        });
        assert_eq!(listed(|f| words::fixed_content(counts, f)), expected);
    }
}

#[test]
fn partitions_by_the_sizes_of_their_blocks() {
    let those = |test: &dyn Fn(Vec<u8>) -> bool| -> Objects {
        let shape = |object: &[u8]| {
            content(object, 8)
                .into_iter()
                .filter(|&size| size > 0)
                .sorted()
                .collect()
        };
        growth_functions(8)
            .into_iter()
            .filter(|object| test(shape(object)))
            .collect()
    };
    for sizes in [&[2, 3][..], &[1, 4], &[8], &[3]] {
        let expected = those(&|shape| shape.iter().all(|size| sizes.contains(size)));
        assert_eq!(
            sorted(listed(|f| partitions::with_block_sizes(8, sizes, f))),
            expected
        );
    }
    for shape in [&[2, 3, 3][..], &[1, 1, 2, 4], &[4, 4]] {
        assert_eq!(
            sorted(listed(|f| partitions::of_shape(shape, f))),
            those(&|found| found == shape)
        );
    }
    assert_eq!(
        listed(|f| partitions::with_block_sizes(8, &[2, 3], f)).len(),
        385
    );
}

#[test]
fn partitions_of_multisets() {
    for (counts, expected) in [(&[2, 1, 1][..], 11), (&[2, 2, 2], 66), (&MISSISSIPPI, 6033)] {
        let mut distinct = BTreeSet::new();
        partitions::of_multiset(counts, |shares, starts| {
            let block = |(start, end): (usize, usize)| {
                let copies = shares[start..end]
                    .iter()
                    .map(|share| vec![share.element; share.taken.into()]);
                copies.concat()
            };
            let bounds = starts
                .iter()
                .map(|&start| start.into())
                .chain([shares.len()]);
            let blocks = sorted(bounds.tuple_windows().map(block).collect());
            assert_eq!(content(&blocks.concat(), counts.len()), counts);
            assert!(distinct.insert(blocks));
        });
        assert_eq!(distinct.len(), expected);
    }
}

fn digits(objects: &Objects) -> String {
    objects
        .iter()
        .map(|object| object.iter().join(""))
        .join(" ")
}

/// The objects of a Gray code, each made from the last by the change that was reported.
struct Replay(Objects);

impl Replay {
    fn step(&mut self, object: &[u8], change: impl FnOnce(&mut Vec<u8>)) {
        let mut changed = self.0.last().unwrap().clone();
        change(&mut changed);
        assert_eq!(changed, object);
        self.0.push(changed);
    }
}

#[test]
fn gray_codes_report_their_changes() {
    let plain = |n: u8| {
        let mut replay = Replay(vec![(0..n).collect()]);
        changes::plain(n.into(), |object, left| {
            replay.step(object, |last| last.swap(left, left + 1))
        });
        replay.0
    };
    assert_eq!(digits(&plain(3)), "012 021 201 210 120 102");
    assert_eq!(sorted(plain(6)), permutations(6).collect_vec());

    let ehrlich = |n: usize| {
        let mut replay = Replay(vec![vec![0; n]]);
        changes::ehrlich(n, |object, position, old| {
            replay.step(object, |last| {
                assert_eq!(
                    std::mem::replace(&mut last[position], object[position]),
                    old
                )
            });
        });
        replay.0
    };
    assert_eq!(
        digits(&ehrlich(4)),
        "0000 0001 0011 0012 0010 0110 0112 0111 0121 0122 0123 0120 0100 0102 0101"
    );
    assert_eq!(sorted(ehrlich(8)), growth_functions(8));

    let door = |n: u8, k: u8| {
        let mut replay = Replay(vec![(0..k).collect()]);
        changes::revolving_door(n, k.into(), |object, left, entered| {
            replay.step(object, |last| {
                *last.iter_mut().find(|element| **element == left).unwrap() = entered;
                last.sort_unstable();
            });
        });
        replay.0
    };
    assert_eq!(
        digits(&door(5, 3)),
        "012 023 123 013 034 134 234 024 124 014"
    );
    for k in 1..=9 {
        assert_eq!(
            sorted(door(9, k)),
            (0..9).combinations(k.into()).collect_vec()
        );
    }
}

#[test]
fn ranks_follow_lexicographic_order() {
    fn check(ranks: impl WordRanks, objects: Objects) {
        assert_eq!(ranks.count(), objects.len() as u64);
        for (object, rank) in objects.iter().zip(0..) {
            assert_eq!(ranks.rank(object), rank);
            assert_eq!(ranks.unrank(rank, &mut [0; 128]), object);
        }
    }
    fn compositions(total: u8) -> Objects {
        let starting = |first: u8| {
            compositions(total - first)
                .into_iter()
                .map(move |rest| [vec![first], rest].concat())
        };
        if total == 0 {
            vec![vec![]]
        } else {
            (1..=total).flat_map(starting).collect()
        }
    }
    check(Lehmer::new(6), permutations(6).collect());
    check(SetPartitionTable::new(7), growth_functions(7));
    check(CompositionTable::new(9), compositions(9));
    let partitions = compositions(13)
        .into_iter()
        .filter(|parts| parts.iter().rev().is_sorted());
    check(PartitionTable::new(13), partitions.collect());
    assert_eq!(SetPartitionTable::new(20).count(), 51_724_158_235_372);
    assert_eq!(PartitionTable::new(100).count(), 190_569_292);
}

#[test]
fn tours_and_queens() {
    let distances: searches::Distances = std::array::from_fn(|from| {
        std::array::from_fn(|to| ((from * 31 + to * to * 17) % 101) as u32)
    });
    let length = |order: Vec<usize>| {
        [&[7], &order[..], &[7]]
            .concat()
            .windows(2)
            .map(|leg| distances[leg[0]][leg[1]])
            .sum()
    };
    assert_eq!(
        Some(searches::shortest_tour(&distances, 7)),
        (0..7).permutations(7).map(length).min()
    );
    // OEIS A000170.
    assert_eq!([1, 4, 6, 8].map(searches::queens), [1, 2, 4, 92]);
}
