use std::ops::RangeInclusive;

use combgen_core::laws;
use combgen_partitions::prelude::*;
use combgen_partitions::{Compositions, Error, IntegerPartitions, Parts};
use itertools::{Itertools, iproduct};

use crate::Outcome;

/// All lists of at most `most` of `sizes` that add up to `total`, in lexicographic order.
fn sums(total: usize, most: usize, sizes: &[usize]) -> Vec<Vec<usize>> {
    let mut lists: Vec<Vec<usize>> = (total == 0).then(Vec::new).into_iter().collect();
    for &first in sizes.iter().filter(|&&size| size <= total && most > 0) {
        lists.extend(
            sums(total - first, most - 1, sizes)
                .iter()
                .map(|rest| [&[first], &rest[..]].concat()),
        );
    }
    lists
}

fn check<K: Clone>(family: Parts<K>, oracle: &[Vec<usize>]) -> Outcome {
    laws::listing(&family, oracle)?;
    laws::count(&family)?;
    laws::search(&family)?;
    let mut prefixes = 0;
    family.search(|_| {
        prefixes += 1;
        Flow::Continue
    });
    let live = oracle
        .iter()
        .flat_map(|object| (0..=object.len()).map(|len| &object[..len]));
    assert_eq!(prefixes, live.unique().count(), "a dead end");
    Ok(laws::ranks(&family)?)
}

fn check_kinds(total: usize, parts: &RangeInclusive<usize>, sizes: &[usize]) -> Outcome {
    let mut oracle = sums(total, *parts.end(), sizes);
    oracle.retain(|list| parts.contains(&list.len()));
    check(
        Compositions::new(total)?
            .parts(parts.clone())?
            .sizes(sizes)?,
        &oracle,
    )?;
    let partitions = IntegerPartitions::new(total)?
        .parts(parts.clone())?
        .sizes(sizes)?;
    oracle.retain(|list| list.is_sorted_by(|a, b| a >= b));
    check(partitions.clone(), &oracle)?;
    oracle.retain(|list| list.iter().all_unique());
    check(partitions.distinct()?, &oracle)
}

#[test]
fn every_combination_of_constraints_matches_the_oracle() -> Outcome {
    let mut size_sets: Vec<Vec<usize>> = (0..5).powerset().collect();
    size_sets.extend([
        (0..10).collect(),
        (1..10).collect(),
        (2..10).collect(),
        vec![2, 3, 7],
        vec![1, 2, 4, 5, 6, 7, 8],
    ]);
    let ranges = [
        0..=0,
        0..=2,
        1..=1,
        1..=4,
        2..=2,
        2..=3,
        3..=3,
        4..=5,
        0..=99,
        1..=99,
        3..=99,
        RangeInclusive::new(5, 2),
    ];
    for (total, parts, sizes) in iproduct!([0, 1, 2, 3, 5, 8], &ranges, &size_sets) {
        if !sizes.contains(&0) || *parts.end() < 99 {
            check_kinds(total, parts, sizes)
                .map_err(|error| format!("{total}, {parts:?}, {sizes:?}: {error}"))?;
        }
    }
    Ok(())
}

#[test]
fn listings_long_enough_for_tables_obey_the_laws() -> Outcome {
    let all: Vec<usize> = (1..=15).collect();
    laws::ranked(&Compositions::new(15)?, &sums(15, 15, &all))?;
    laws::ranked(
        &Compositions::new(16)?.sizes(1..=15)?.without(3..=15)?,
        &sums(16, 16, &[1, 2]),
    )?;
    laws::ranked(
        &Compositions::new(9)?.parts(..=7)?.sizes(0..=4)?,
        &sums(9, 7, &[0, 1, 2, 3, 4]),
    )?;
    let mut partitions: Vec<Vec<usize>> = vec![vec![]];
    for _ in 0..36 {
        // A partition of n + 1 is one of n with a part raised, or a new one.
        let raise = |list: &Vec<usize>, i: usize| {
            let mut list = [&list[..], &[0]].concat();
            list[i] += 1;
            list.into_iter()
                .filter(|&part| part > 0)
                .sorted()
                .rev()
                .collect::<Vec<usize>>()
        };
        partitions = partitions
            .iter()
            .flat_map(|list| (0..=list.len()).map(move |i| raise(list, i)))
            .sorted()
            .dedup()
            .collect();
    }
    laws::ranked(&IntegerPartitions::new(36)?, &partitions)?;
    partitions.retain(|list| list.len() >= 5 && !list.contains(&2));
    Ok(laws::ranked(
        &IntegerPartitions::new(36)?.parts(5..)?.without(2)?,
        &partitions,
    )?)
}

#[test]
fn ranks_hold_at_large_sizes() -> Outcome {
    laws::large_ranks(&Compositions::new(300)?)?;
    laws::large_ranks(&Compositions::new(300)?.sizes([1, 7])?)?;
    laws::large_ranks(&Compositions::new(300)?.parts(40..=50)?.without(3)?)?;
    laws::large_ranks(&Compositions::new(495)?.parts(100)?.sizes(1..=5)?)?;
    laws::large_ranks(&Compositions::new(300)?.parts(296)?)?;
    laws::large_ranks(&Compositions::new(100)?.parts(60)?.sizes(0..)?)?;
    laws::large_ranks(&IntegerPartitions::new(1500)?)?;
    laws::large_ranks(&IntegerPartitions::new(900)?.sizes(1..=3)?)?;
    laws::large_ranks(&IntegerPartitions::new(300)?.distinct()?)?;
    laws::large_ranks(&IntegerPartitions::new(200)?.parts(7..=12)?.sizes(3..=40)?)?;
    laws::large_ranks(
        &IntegerPartitions::new(200)?
            .parts(7..=12)?
            .sizes(3..=40)?
            .distinct()?,
    )?;
    Ok(laws::large_ranks(
        &IntegerPartitions::new(200)?
            .parts(9)?
            .without([2, 5])?
            .distinct()?,
    )?)
}

#[test]
fn listing_allocates_nothing_for_an_object() -> Outcome {
    laws::allocations(&Compositions::new(20)?.without(3)?)?;
    Ok(laws::allocations(&IntegerPartitions::new(60)?)?)
}

#[test]
fn counts_match_the_published_ones() -> Outcome {
    for (n, expected) in (1..).zip([1u32, 2, 3, 6, 11, 21, 39, 73, 136]) {
        assert_eq!(Compositions::new(n)?.without(3)?.count()?, expected.into());
    }
    assert_eq!(
        Compositions::new(50)?.parts(..=16)?.sizes(1..=5)?.count()?,
        11_662_471_411u64.into()
    );
    assert_eq!(
        IntegerPartitions::new(1000)?.count()?.to_string(),
        "24061467864032622473692149727991"
    );
    // Euler: as many partitions into distinct parts as into odd ones.
    let odd: Vec<usize> = (1..500).step_by(2).collect();
    assert_eq!(
        IntegerPartitions::new(500)?.distinct()?.count()?,
        IntegerPartitions::new(500)?.sizes(odd)?.count()?
    );
    Ok(())
}

#[test]
fn what_cannot_be_done_is_refused() -> Outcome {
    assert!(matches!(
        Compositions::new(5)?.sizes(0..=2),
        Err(Error::Invalid { .. })
    ));
    assert!(matches!(
        Compositions::new(5)?.parts(..1 << 30)?.sizes(0..),
        Err(Error::TooLarge { .. })
    ));
    assert!(matches!(
        Compositions::new(1_000_000)?.parts(300_000)?.without(3),
        Err(Error::OverBudget { .. })
    ));
    assert!(matches!(
        IntegerPartitions::new(1_000_000)?.count(),
        Err(Error::OverBudget { .. })
    ));
    assert!(matches!(
        IntegerPartitions::new(10_000)?.ranker(),
        Err(Error::OverBudget { .. })
    ));
    Ok(())
}
