use std::collections::HashSet;

use combgen_bwt::{DeBruijnTransform, Extended, Place, Transform, Variant};
use combgen_core::rand::rngs::Xoshiro256PlusPlus;
use combgen_core::rand::{RngExt, SeedableRng};
use combgen_words::lyndon_factors;
use itertools::Itertools;
use proptest::collection::vec;
use proptest::prelude::{any, proptest};

use crate::{Outcome, VARIANTS, seeded};

/// All rotations of the words, sorted as endless repetitions.
fn sorted_rows<T: Ord + Clone>(words: &[&[T]]) -> Vec<Vec<T>> {
    let rows = words
        .iter()
        .flat_map(|word| (0..word.len()).map(|at| [&word[at..], &word[..at]].concat()));
    rows.sorted_by(|a, b| a.iter().chain(b).cmp(b.iter().chain(a)))
        .collect()
}

fn last_letters<T: Clone>(rows: &[Vec<T>]) -> Vec<T> {
    rows.iter().filter_map(|row| row.last().cloned()).collect()
}

fn by_definition(variant: Variant, text: &[u8]) -> (Vec<u8>, usize) {
    match variant {
        Variant::Cyclic => {
            let rows = sorted_rows(&[text]);
            (
                last_letters(&rows),
                rows.iter().take_while(|row| *row != text).count(),
            )
        }
        Variant::Sentinel => {
            let marked: Vec<Option<u8>> = text.iter().copied().map(Some).chain([None]).collect();
            let column = last_letters(&sorted_rows(&[&marked]));
            (
                column.iter().flatten().copied().collect(),
                column.iter().take_while(|letter| letter.is_some()).count(),
            )
        }
        _ => (
            last_letters(&sorted_rows(&lyndon_factors(text).collect_vec())),
            0,
        ),
    }
}

/// Both sorters agree, and the inverse gives the text back.
fn transform(variant: Variant, text: &[u8]) -> (Vec<u8>, usize) {
    let transform = Transform::of(variant, text).unwrap();
    assert!(
        Transform::without_libsais(variant, text.to_vec()).unwrap() == transform,
        "{variant:?}"
    );
    assert!(transform.clone().inverse().unwrap() == text, "{variant:?}");
    (transform.bytes().to_vec(), transform.index())
}

fn words(len: usize, letters: u8) -> impl Iterator<Item = Vec<u8>> {
    (0..len).map(move |_| 0..letters).multi_cartesian_product()
}

#[test]
fn known_transforms() -> Outcome {
    for (text, cyclic, row, sentinel, bijective) in [
        ("banana", "nnbaaa", 3, "annb$aa", "annbaa"),
        ("abab", "bbaa", 0, "bb$aa", "bbaa"),
        ("bab", "bba", 1, "bba$", "bab"),
        (
            "mississippi",
            "pssmipissii",
            4,
            "ipssm$pissii",
            "ipssmpissii",
        ),
    ] {
        assert_eq!(
            transform(Variant::Cyclic, text.as_bytes()),
            (cyclic.into(), row)
        );
        assert_eq!(
            Transform::of(Variant::Sentinel, text)?.into_marked(b'$')?,
            sentinel.as_bytes()
        );
        assert_eq!(
            Transform::from_marked(sentinel, b'$')?.inverse()?,
            text.as_bytes()
        );
        assert_eq!(
            transform(Variant::Bijective, text.as_bytes()).0,
            bijective.as_bytes()
        );
    }
    for (n, k, digits) in [
        (5, 2, "10010101010101011010010110101010"),
        (3, 3, "201021021012021012201021201"),
        (2, 4, "3012031201323012"),
        (4, 1, "0"),
    ] {
        let (transform, letters) = (
            DeBruijnTransform::new(n, k)?,
            digits.bytes().map(|digit| digit - b'0').collect_vec(),
        );
        for offset in 0..=letters.len() {
            assert_eq!(
                transform.letters_from(offset)?.collect_vec(),
                letters[offset..]
            );
            assert_eq!(
                transform.letters().nth(offset).as_ref(),
                letters.get(offset)
            );
            assert_eq!(transform.letter(offset).ok().as_ref(), letters.get(offset));
        }
    }
    Ok(())
}

#[test]
fn every_short_text_matches_the_definition_and_nothing_else_inverts() {
    for (len, letters) in (0..=11).map(|len| (len, 2)).chain([(7, 3)]) {
        for variant in VARIANTS {
            let mut columns: HashSet<(Vec<u8>, usize)> = HashSet::new();
            for text in words(len, letters) {
                assert_eq!(
                    transform(variant, &text),
                    by_definition(variant, &text),
                    "{text:?}"
                );
                columns.insert(by_definition(variant, &text));
            }
            for (column, index) in words(len, letters).cartesian_product(vec![0, 1, len, len + 1]) {
                let text =
                    Transform::from_parts(variant, &column[..], index).and_then(Transform::inverse);
                match text {
                    Ok(text) => assert_eq!(by_definition(variant, &text).0, column),
                    Err(_) => assert!(!columns.contains(&(column, index))),
                }
            }
        }
    }
}

#[test]
fn long_texts_of_every_shape_come_back() {
    const LEN: usize = 300_000;
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(0);
    let noise: Vec<u8> = (0..LEN).map(|_| rng.random()).collect();
    let (mut shorter, mut fibonacci) = (vec![1], vec![0]);
    while fibonacci.len() < LEN {
        (shorter, fibonacci) = (fibonacci.clone(), [fibonacci, shorter].concat());
    }
    let shapes: [fn(usize) -> u8; 7] = [
        |_| 7,
        |at| u8::from(at == LEN - 1),
        |at| u8::from(at != LEN / 2),
        |at| (at % 2) as u8,
        |at| at as u8,
        |at| (255 - at * 256 / LEN) as u8,
        |at| (at.count_ones() % 2) as u8,
    ];
    let texts = shapes.map(|shape| (0..LEN).map(shape).collect_vec());
    let dna = noise.iter().map(|byte| byte % 4).collect_vec();
    for text in texts.into_iter().chain([
        noise[..LEN / 2].repeat(2),
        [&noise[..], &noise[100..130], &noise[5000..5200]].concat(),
        [&noise[..], &noise[100..130]].concat(),
        noise[..147].repeat(2048),
        dna,
        fibonacci,
        noise,
    ]) {
        for variant in VARIANTS {
            assert_eq!(transform(variant, &text).0.len(), text.len());
        }
        let unsorted = Transform::from_parts(Variant::Bijective, &text[..], 0).unwrap();
        assert!(transform(Variant::Bijective, &unsorted.inverse().unwrap()).0 == text);
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_text_matches_the_definition(bytes in vec(any::<u8>(), 0..300), mask: u8, copies in 1..4usize) {
        let text = bytes.iter().map(|byte| byte & mask).collect_vec().repeat(copies);
        for variant in VARIANTS {
            assert_eq!(transform(variant, &text), by_definition(variant, &text));
        }
    }

    #[test]
    fn any_list_of_words_matches_the_definition(words in vec(vec(0..2u8, 0..9), 0..12)) {
        let rows = sorted_rows(&words.iter().map(Vec::as_slice).collect_vec());
        let place = |word: &Vec<u8>| {
            let differs = |row: &&Vec<u8>| [&row[..], word].concat() != [word, &row[..]].concat();
            Place { row: rows.iter().take_while(differs).count(), len: word.len() }
        };
        let expected = Extended::from_parts(last_letters(&rows), words.iter().map(place).collect_vec())?;
        assert_eq!(Extended::of(&words)?, expected);
        assert_eq!(expected.inverse()?, words);
    }
}

#[test]
fn wrong_parts_are_refused() -> Outcome {
    assert!(
        Transform::of(Variant::Sentinel, "a$")?
            .into_marked(b'$')
            .is_err()
    );
    assert!(Transform::from_marked("a$$", b'$').is_err());
    assert!(Extended::from_parts("ab", [Place { row: 2, len: 2 }]).is_err());
    assert!(
        Extended::from_parts("ab", [Place { row: 0, len: 2 }])?
            .inverse()
            .is_err()
    );
    Ok(())
}
