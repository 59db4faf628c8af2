use combgen_core::laws;
use combgen_perms::{Avoiders, Error, Pattern, Permutations, discover_rule, prelude::*};
use itertools::Itertools;

use crate::Outcome;

fn avoiders(n: usize, patterns: &str) -> Result<Avoiders, Error> {
    let patterns: Vec<Pattern> = patterns.split_whitespace().map(str::parse).try_collect()?;
    Avoiders::new(n, patterns)
}

/// The lists of positions at which `p` is ordered as the digits of `pattern` are.
fn occurrences(p: &[usize], pattern: &str) -> Vec<Vec<usize>> {
    let digits = pattern.bytes().filter(u8::is_ascii_digit).collect_vec();
    let matches = |at: &Vec<usize>| {
        (0..at.len())
            .array_combinations()
            .all(|[i, j]| (p[at[i]] < p[at[j]]) == (digits[i] < digits[j]))
    };
    (0..p.len())
        .combinations(digits.len())
        .filter(matches)
        .collect()
}

fn avoids(p: &[usize], pattern: &str) -> bool {
    if let Some((entries, boxes)) = pattern.split_once('/') {
        let is_shaded = |at: &[usize], i: usize| {
            let column = at.iter().filter(|&&j| j < i).count();
            let row = at.iter().filter(|&&j| p[j] < p[i]).count();
            !at.contains(&i) && boxes.split('/').contains(&*format!("{column},{row}"))
        };
        return occurrences(p, entries)
            .iter()
            .all(|at| (0..p.len()).any(|i| is_shaded(at, i)));
    }
    if pattern.contains('-') {
        let keeps_blocks = |mut at: &[usize]| {
            pattern.split('-').all(|block| {
                let block = at.split_off(..block.len()).unwrap_or_default();
                block.iter().tuple_windows().all(|(i, j)| i + 1 == *j)
            })
        };
        return !occurrences(p, pattern).iter().any(|at| keeps_blocks(at));
    }
    if let Some((inner, outer)) = pattern.split_once(':') {
        let outer = occurrences(p, outer);
        return occurrences(p, inner).iter().all(|at| {
            outer
                .iter()
                .any(|whole| at.iter().all(|i| whole.contains(i)))
        });
    }
    let Some((before, barred, after)) = pattern.split(['[', ']']).collect_tuple() else {
        return occurrences(p, pattern).is_empty();
    };
    let unbarred =
        |at: &Vec<usize>| [&at[..before.len()], &at[before.len() + barred.len()..]].concat();
    let extended = occurrences(p, pattern).iter().map(unbarred).collect_vec();
    occurrences(p, &[before, after].concat())
        .iter()
        .all(|at| extended.contains(at))
}

#[test]
fn avoiders_obey_the_laws() -> Outcome {
    let single = (1..=4)
        .flat_map(|len| (1..=len).permutations(len))
        .map(|pattern| pattern.iter().join(""));
    let mixed = [
        "",
        "123 321",
        "25314 41352",
        "246135 321",
        "2341 3[5]241",
        "21[34]",
        "[1]32",
        "231:2341 321",
        "21:231",
        "1:12",
        "1-23",
        "12-3",
        "132-",
        "21-",
        "2-41-3 3-14-2",
        "12-34 321",
        "132/0,0/1,1/2,2",
        "12/1,2/2,2 3[1]2",
        "1/0,0/0,1",
        "231/1,0/1,1/1,2/1,3/3,3 4321",
    ];
    for (patterns, n) in single
        .chain(mixed.map(String::from))
        .cartesian_product(0..=7)
    {
        let family = avoiders(n, &patterns)?;
        let all = Permutations::new(n)?.insertion().iter().map(Vec::from);
        let oracle = all
            .filter(|p| {
                patterns
                    .split_whitespace()
                    .all(|pattern| avoids(p, pattern))
            })
            .collect_vec();
        laws::listing(&family, &oracle)?;
        laws::loops(&family)?;
        laws::splits(&family)?;
        assert_eq!(family.count_by_walking()?, oracle.len().into());
        assert_eq!(family.count()?, oracle.len().into());
        if !patterns.contains(['[', ':', '-', '/']) && n != 7 {
            let ranker = family.ranker()?;
            laws::listing(&ranker.all(), &oracle)?;
            laws::splits(&ranker.all())?;
            for (rank, object) in oracle.iter().enumerate() {
                assert_eq!(ranker.rank_as::<usize>(object)?, rank);
                assert_eq!(ranker.seek(rank)?.next(), Some(&object[..]));
            }
        }
        let mut rest = &oracle[..];
        for index in 0..3 {
            let shard = family.shard(index, 3)?;
            let due = rest
                .split_off(..usize::try_from(shard.count_by_walking()?)?)
                .ok_or("too many")?;
            laws::listing(&shard, due)?;
        }
        assert!(rest.is_empty());
    }
    Ok(laws::allocations(&avoiders(8, "1324 21[3]54")?)?)
}

#[test]
fn published_counts_and_thin_classes() -> Outcome {
    assert_eq!(avoiders(10, "1324")?.count_by_walking()?, 591_950u32.into());
    #[cfg(feature = "rayon")]
    assert_eq!(
        avoiders(10, "1324")?.par_count_by_walking()?,
        591_950u32.into()
    );
    assert_eq!(
        avoiders(7, "2341 3[5]241")?.count_by_walking()?,
        1938u32.into()
    );
    assert!(avoiders(1000, "1324")?.count_by_walking().is_err());
    // Simion and Schmidt's counts.
    for n in [62, 63, 64, 65, 126, 127, 130] {
        assert_eq!(
            avoiders(n, "123 231")?.count_by_walking()?,
            (n * (n - 1) / 2 + 1).into()
        );
        assert_eq!(avoiders(n, "132 213 231")?.iter().count(), n);
    }
    assert!(
        avoiders(1000, "12")?
            .iter()
            .eq([(0..1000).rev().collect_vec()])
    );
    Ok(())
}

#[test]
fn states_reach_lengths_that_no_walk_does() -> Outcome {
    for (patterns, n, count) in [
        ("123 3214", 40, "14472334024676221"),
        ("1234", 26, "32159907636432567578"),
        ("12345", 16, "1801013405436"),
        ("4321 3142", 20, "38705706374"),
        ("1342", 14, "956560748"),
        ("213", 40, "2622127042276492108820"),
    ] {
        let family = avoiders(n, patterns)?;
        assert_eq!(family.count_by_states()?.to_string(), count);
        let ranker = family.ranker()?;
        assert_eq!(ranker.count().to_string(), count);
        let rank = ranker.count() / 3u8;
        let object = ranker.unrank(rank.clone())?;
        assert_eq!(ranker.rank(&object)?, rank);
        // The walk goes on from there, and knows nothing of the states.
        let later = ranker.seek(rank.clone())?.into_iter().take(100).last();
        assert_eq!(later, Some(ranker.unrank(rank + 99u8)?));
    }
    let power_of_two = BigUint::from(1u8) << 499;
    assert_eq!(avoiders(500, "321 231")?.count_by_states()?, power_of_two);
    // The Bell number of 20, and the Baxter number of 12.
    assert_eq!(
        avoiders(20, "1-23")?.count_by_states()?,
        51_724_158_235_372u64.into()
    );
    assert_eq!(
        avoiders(12, "2-41-3 3-14-2")?.count_by_states()?,
        11_140_560u32.into()
    );
    assert!(avoiders(40, "231")?.iter().nth(1 << 30).is_some());
    Ok(())
}

#[test]
fn what_has_no_states_says_so() -> Outcome {
    let unsupported = |error: Option<Error>| matches!(error, Some(Error::Unsupported { .. }));
    assert!(unsupported(avoiders(5, "1-23")?.ranker().err()));
    assert!(unsupported(avoiders(5, "21[3]")?.count_by_states().err()));
    assert!(unsupported(avoiders(9, "231")?.shard(1, 3)?.ranker().err()));
    let hard = avoiders(1000, "1324")?;
    assert!(matches!(hard.ranker(), Err(Error::TooManyStates { .. })));
    assert!(matches!(hard.count(), Err(Error::OverBudget { .. })));
    Ok(())
}

#[test]
fn vincular_and_mesh_patterns_prune() -> Outcome {
    // Neither ends if all n! permutations are tested.
    assert!(
        avoiders(40, "12-")?
            .iter()
            .eq([(0..40).rev().collect_vec()])
    );
    assert_eq!(avoiders(30, "21/2,0")?.iter().count(), 1);
    assert_eq!(avoiders(7, "132/0,0/1,1/2,2")?.count()?, 931u32.into());
    Ok(())
}

#[test]
fn a_long_permutation_is_listed_and_tested_at_once() -> Outcome {
    let (rising, falling) = ((0..300).collect_vec(), (0..300).rev().collect_vec());
    assert_eq!(
        avoiders(300, "564312")?.iter().next().ok_or("empty")?[..],
        falling
    );
    Ok(avoiders(300, "1234576")?.check(&rising)?)
}

#[test]
fn a_rule_names_its_symmetry_or_is_refused() -> Outcome {
    let discover = |basis: &str| {
        let patterns: Vec<Pattern> = basis.split(' ').map(str::parse).try_collect()?;
        discover_rule(&patterns)
    };
    assert!(!discover("321 312")?.contains("Symmetry"));
    assert!(discover("321 231")?.contains("Symmetry: inverse. The tree is that of 321 312"));
    assert!(discover("12")?.ends_with("axiom (1)\n(1) -> (1)\n"));
    for (basis, cause) in [
        ("231", "infinitely many labels"),
        ("1-23 321", "not classical"),
        ("1", "no permutation"),
    ] {
        assert!(discover(basis).is_err_and(|error| error.to_string().contains(cause)));
    }
    Ok(())
}

#[test]
fn a_consecutive_pattern_has_its_first_avoider_without_a_long_search() -> Outcome {
    let first = avoiders(60, "321-")?.iter().next().ok_or("none")?;
    assert!(first.iter().tuple_windows().all(|(a, b, c)| a < b || b < c));
    Ok(())
}
