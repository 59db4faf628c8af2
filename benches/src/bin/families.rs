//! Bare listings of the families that the first release lacks, beside their textbook algorithms.

use std::hint::black_box;

use combgen_benches::consumer::{Consumer, Opaque, visit};
use combgen_benches::listings::textbook_partitions;
use combgen_benches::peers::{arrangements, changes, combinations, partitions, products, words};
use combgen_benches::{Contest, Entrant, Outcome, serve};
use combgen_core::{Count, Family, Symbol};
use combgen_partitions::{IntegerPartitions, MultisetPartitions, SetPartitions};
use combgen_perms::{Derangements, Involutions, MultisetPermutations, PartialPermutations};
use combgen_subsets::{Combinations, CombinationsWithRepetition, MultisetCombinations, Subsets};
use combgen_words::{Bracelets, DyckWords, MultisetNecklaces, Product};
use itertools::Itertools;
use permutohedron::LexicalPermutation;

/// The contest against a peer's listing, whose arguments are hidden from the compiler. It is a
/// macro because each listing must be compiled around the closure, with no call through a pointer.
macro_rules! textbook {
    ($name:literal, $objects:expr, $listing:path, $($argument:expr),*) => {
        Contest::new($name, $objects).against("textbook", || {
            let mut objects: u64 = 0;
            $listing($(black_box($argument),)* |object: &[u8]| {
                Opaque::take(object);
                objects += 1;
            });
            objects
        })
    };
}

/// Our row: `visit` on bytes.
fn row(family: impl Family + 'static, target: f64) -> Outcome<Entrant> {
    Ok(visit::<Opaque>("u8", family.with_symbol::<u8>()?)
        .aiming_at(target)
        .headline())
}

fn revolving_door(n: u8, k: u8, mut visit: impl FnMut(&[u8])) {
    visit(&Vec::from_iter(0..k));
    changes::revolving_door(n, k.into(), |object, _, _| visit(object));
}

fn selections() -> Outcome<Vec<Contest>> {
    const RADICES: &[u8] = &[3, 4, 5, 6, 7, 8, 9, 10, 3, 4, 5];
    let product = Product::new(RADICES.iter().map(|&radix| radix.into()))?;
    let by_itertools = || {
        (0..black_box(26u8))
            .combinations(black_box(12))
            .map(black_box)
            .count() as u64
    };
    Ok(vec![
        textbook!("12 of 32, lex", 225_792_840, combinations::lex, 32, 12)
            .with(row(Combinations::new(32, 12)?, 2.5)?),
        Contest::new("12 of 26, lex", 9_657_700)
            .against("itertools", by_itertools)
            .with(row(Combinations::new(26, 12)?, 20.0)?),
        textbook!(
            "12 of 32, revolving door",
            225_792_840,
            revolving_door,
            32,
            12
        )
        .with(row(Combinations::new(32, 12)?.revolving_door(), 2.5)?),
        textbook!(
            "12 of 18, with repetition",
            51_895_935,
            combinations::with_repetition,
            18,
            12
        )
        .with(row(CombinationsWithRepetition::new(18, 12)?, 2.0)?),
        textbook!(
            "12 of 18 elements, 3 of each",
            33_342_474,
            combinations::of_multiset,
            &[3; 18],
            12
        )
        .with(row(MultisetCombinations::new([3; 18], 12)?, 2.0)?),
        textbook!("subsets of 26, lex", 1 << 26, combinations::subsets_lex, 26)
            .with(row(Subsets::new(26)?.lex(), 1.5)?),
        textbook!(
            "subsets of 26, by size",
            1 << 26,
            combinations::subsets_by_size,
            26
        )
        .with(row(Subsets::new(26)?, 2.0)?),
        textbook!(
            "a product of 11 factors, lex",
            108_864_000,
            products::lex,
            RADICES
        )
        .with(row(product.clone(), 2.0)?),
        textbook!(
            "a product of 11 factors, gray",
            108_864_000,
            products::gray,
            RADICES
        )
        .with(row(product.gray(), 2.0)?),
    ])
}

/// A few of many, in symbols of type `S`. `recursion` lists the same objects, and returns their number.
fn few_of_many<S: Symbol>(
    work: &str,
    family: impl Count + 'static,
    recursion: impl Fn() -> u64 + 'static,
) -> Outcome<Contest> {
    let symbol = std::any::type_name::<S>();
    let ours = visit::<Opaque>(symbol, family.with_symbol::<S>()?);
    Ok(
        Contest::new(format!("{work}, as {symbol}"), family.count()?.try_into()?)
            .against("recursion that ends in a loop", recursion)
            .with(ours.aiming_at(0.9).headline()),
    )
}

/// Lists `k` of `n` by one of the recursions of the peers. It is a macro for the reason given above.
macro_rules! recursion {
    ($listing:expr, $n:expr, $k:expr) => {
        || {
            let mut objects: u64 = 0;
            $listing(black_box($n), black_box($k), |object: &[_]| {
                Opaque::take(object);
                objects += 1;
            });
            objects
        }
    };
}

fn short_selections() -> Outcome<Vec<Contest>> {
    use combinations::by_recursion as picks;
    Ok(vec![
        few_of_many::<u8>(
            "6 of 70",
            Combinations::new(70, 6)?,
            recursion!(picks::<u8, 1>, 70, 6),
        )?,
        few_of_many::<u8>(
            "4 of 250",
            Combinations::new(250, 4)?,
            recursion!(picks::<u8, 1>, 250, 4),
        )?,
        few_of_many::<u16>(
            "3 of 1000",
            Combinations::new(1000, 3)?,
            recursion!(picks::<u16, 1>, 1000, 3),
        )?,
        few_of_many::<usize>(
            "3 of 1000",
            Combinations::new(1000, 3)?,
            recursion!(picks::<usize, 1>, 1000, 3),
        )?,
        few_of_many::<u16>(
            "2 of 20,000",
            Combinations::new(20_000, 2)?,
            recursion!(picks::<u16, 1>, 20_000, 2),
        )?,
        few_of_many::<usize>(
            "2 of 20,000",
            Combinations::new(20_000, 2)?,
            recursion!(picks::<usize, 1>, 20_000, 2),
        )?,
        few_of_many::<u16>(
            "3 of 1000 with repetition",
            CombinationsWithRepetition::new(1000, 3)?,
            recursion!(picks::<u16, 0>, 1000, 3),
        )?,
        few_of_many::<u8>(
            "5 of 40 in order",
            PartialPermutations::new(40, 5)?,
            recursion!(arrangements::by_recursion::<u8>, 40, 5),
        )?,
        few_of_many::<u16>(
            "3 of 500 in order",
            PartialPermutations::new(500, 3)?,
            recursion!(arrangements::by_recursion::<u16>, 500, 3),
        )?,
        few_of_many::<u8>(
            "a product of 4 factors of 100",
            Product::new([100; 4])?,
            recursion!(products::by_recursion::<u8>, 100, 4),
        )?,
        few_of_many::<usize>(
            "a product of 3 factors of 500",
            Product::new([500; 3])?,
            recursion!(products::by_recursion::<usize>, 500, 3),
        )?,
    ])
}

fn kinds_of_words() -> Outcome<Vec<Contest>> {
    Ok(vec![
        textbook!("Dyck words of 17 pairs", 129_644_790, words::dyck, 17)
            .with(row(DyckWords::new(17)?, 3.0)?),
        textbook!(
            "bracelets, n = 30, k = 2",
            17_920_860,
            words::bracelets,
            30,
            2
        )
        .with(row(Bracelets::new(30, 2)?, 1.0)?),
        textbook!(
            "necklaces of 5 + 5 + 4 + 4",
            42_882_840,
            words::fixed_content,
            &[5, 5, 4, 4]
        )
        .with(row(MultisetNecklaces::new([5, 5, 4, 4])?, 1.0)?),
        textbook!(
            "necklaces of 7 + 76",
            50_023_116,
            words::fixed_content,
            &[7, 76]
        )
        .with(row(MultisetNecklaces::new([7, 76])?, 1.0)?),
        textbook!(
            "necklaces of 3 + 3 + 40",
            4_072_530,
            words::fixed_content,
            &[3, 3, 40]
        )
        .with(row(MultisetNecklaces::new([3, 3, 40])?, 1.0)?),
        textbook!(
            "necklaces of 40 + 6",
            203_665,
            words::fixed_content,
            &[40, 6]
        )
        .with(row(MultisetNecklaces::new([40, 6])?, 1.0)?),
        textbook!(
            "necklaces of 3 + 24 + 3",
            395_856,
            words::fixed_content,
            &[3, 24, 3]
        )
        .with(row(MultisetNecklaces::new([3, 24, 3])?, 1.0)?),
    ])
}

fn kinds_of_permutations() -> Outcome<Vec<Contest>> {
    let by_permutohedron = || {
        let mut object: Vec<u8> = black_box((0..16).map(|position| position / 4).collect());
        let mut objects: u64 = 0;
        loop {
            Opaque::take(&object);
            objects += 1;
            if !object.next_permutation() {
                return objects;
            }
        }
    };
    Ok(vec![
        textbook!(
            "8 of 13, in order",
            51_891_840,
            arrangements::partial,
            13,
            8
        )
        .with(row(PartialPermutations::new(13, 8)?, 2.0)?),
        textbook!(
            "permutations of 4 + 4 + 4 + 4",
            63_063_000,
            arrangements::of_multiset,
            &[4; 4]
        )
        .against("permutohedron, lex", by_permutohedron)
        .with(row(MultisetPermutations::new([4; 4])?, 4.0)?),
        textbook!(
            "derangements of 12",
            176_214_841,
            arrangements::derangements,
            12
        )
        .with(row(Derangements::new(12)?, 2.0)?),
        textbook!(
            "involutions of 16",
            46_206_736,
            arrangements::involutions,
            16
        )
        .with(row(Involutions::new(16)?, 2.0)?),
    ])
}

fn kinds_of_partitions() -> Outcome<Vec<Contest>> {
    let of_multiset = || {
        let mut objects: u64 = 0;
        partitions::of_multiset(black_box(&[3; 5]), |shares, starts| {
            black_box((shares, starts));
            objects += 1;
        });
        objects
    };
    let reverse_lex = || textbook_partitions::<Opaque>(black_box(100));
    Ok(vec![
        textbook!(
            "set partitions of 15 into blocks of 2 or 3",
            27_152_125,
            partitions::with_block_sizes,
            15,
            &[2, 3]
        )
        .with(row(SetPartitions::new(15)?.sizes([2, 3])?, 2.0)?),
        textbook!(
            "set partitions of the shape 2, 2, 3, 4, 4",
            23_648_625,
            partitions::of_shape,
            &[2, 2, 3, 4, 4]
        )
        .with(row(SetPartitions::new(15)?.shape([2, 2, 3, 4, 4])?, 2.0)?),
        Contest::new("partitions of 3 + 3 + 3 + 3 + 3", 1_688_360)
            .against("textbook", of_multiset)
            .with(row(MultisetPartitions::new([3; 5])?, 1.0)?),
        Contest::new("partitions of 100, reverse lex", 190_569_292)
            .against("textbook", reverse_lex)
            .with(row(IntegerPartitions::new(100)?.reverse_lex(), 2.0)?),
    ])
}

fn main() -> Outcome {
    let groups = [
        selections()?,
        short_selections()?,
        kinds_of_words()?,
        kinds_of_permutations()?,
        kinds_of_partitions()?,
    ];
    serve(groups.into_iter().flatten())
}
