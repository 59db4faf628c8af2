use combgen::words::CyclicWords;
use combgen::{
    Bracelets, DyckWords, Error, MultisetBracelets, MultisetLyndonWords, MultisetNecklaces,
    Necklaces, Product, prelude::*,
};
use combgen_core::laws;
use itertools::Itertools;

use crate::{COUNTS, Listing, Outcome, check, check_large, copies, count, grown, rows};

/// Nested loops; if `reflects`, the inner ones run backwards every other time.
fn nested(factors: &[Vec<usize>], reflects: bool) -> Listing {
    let Some((first, others)) = factors.split_first() else {
        return vec![vec![]];
    };
    let (mut inner, mut all) = (nested(others, reflects), Listing::new());
    for &symbol in first {
        all.extend(inner.iter().map(|rest| [&[symbol], &rest[..]].concat()));
        if reflects {
            inner.reverse();
        }
    }
    all
}

#[test]
fn products_obey_the_laws_in_both_orders() -> Outcome {
    for radices in
        COUNTS
            .into_iter()
            .chain([&[3, 2, 5, 1, 4, 3, 2][..], &[2, 600], &[1, 1, 1, 2, 600]])
    {
        let digits = radices
            .iter()
            .map(|&radix| (0..radix).collect_vec())
            .collect_vec();
        let own = radices
            .iter()
            .map(|&radix| (radix..2 * radix).rev().collect_vec())
            .collect_vec();
        for (family, factors) in [
            (Product::new(radices.to_vec())?, digits),
            (Product::from_factors(own.clone())?, own),
        ] {
            check(family.clone(), &nested(&factors, false))?;
            laws::gray(&family.clone().gray())?;
            check(family.gray(), &nested(&factors, true))?;
        }
    }
    assert!(matches!(
        Product::from_factors([[1, 2], [3, 3]]),
        Err(Error::Invalid { .. })
    ));
    assert!(Product::new(0..).is_err() && Product::from_factors([0..]).is_err());
    Ok(laws::allocations(&Product::new(2..9)?)?)
}

#[test]
fn dyck_words_obey_the_laws() -> Outcome {
    for n in 0..=9 {
        let is_balanced = |prefix: &[usize]| {
            let closed = prefix.iter().sum::<usize>();
            2 * closed <= prefix.len() && prefix.len() - closed <= n
        };
        check(DyckWords::new(n)?, &grown(2 * n, 2, is_balanced))?;
    }
    Ok(laws::allocations(&DyckWords::new(11)?)?)
}

#[test]
fn large_families_rank_both_ways() -> Outcome {
    let product = Product::new((0..90).map(|position| 2 + position % 5))?;
    let dyck = [36, 70].map(|n| DyckWords::new(n).unwrap().boxed());
    check_large(
        [product.clone().boxed(), product.gray().boxed()]
            .into_iter()
            .chain(dyck),
    )
}

fn rotations(word: &[usize]) -> impl Iterator<Item = Vec<usize>> {
    (0..word.len()).map(|start| [&word[start..], &word[..start]].concat())
}

fn is_least(word: &[usize], turned: &[usize]) -> bool {
    rotations(turned).all(|rotation| *word <= *rotation)
}

fn is_bracelet(word: &[usize]) -> bool {
    is_least(word, word) && is_least(word, &word.iter().rev().copied().collect_vec())
}

fn check_cyclic<M: Clone + std::fmt::Debug + Send + Sync + 'static>(
    family: CyclicWords<M>,
    oracle: Listing,
) -> Outcome {
    let blame = |violation| format!("{family:?}: {violation}");
    let boxed = family.clone().boxed();
    (laws::listing(&boxed, &oracle).and_then(|()| laws::loops(&boxed)))
        .and_then(|()| laws::count(&boxed))
        .and_then(|()| laws::search(&family))
        .and_then(|()| laws::splits(&family))
        .map_err(blame)?;
    for shards in [1, 3, 40] {
        let mut rest = &oracle[..];
        for index in 0..shards {
            let shard = family.shard(index, shards)?;
            let own = rest.split_off(..usize::try_from(shard.count()?)?).unwrap();
            assert!(
                shard.iter().map(Vec::from).eq(own.iter().cloned()),
                "{shard:?}"
            );
            assert!(own.first().is_none_or(|first| shard.contains(first)));
            assert!(rest.first().is_none_or(|later| !shard.contains(later)));
        }
        assert!(rest.is_empty(), "{shards} shards of {family:?}");
    }
    Ok(())
}

#[test]
fn bracelets_obey_the_laws() -> Outcome {
    for (n, k) in (0..7)
        .cartesian_product(0..4)
        .chain([(9, 1), (2, 20), (4, 17), (7, 5)])
    {
        let mut oracle = grown(n, k, |_| true);
        oracle.retain(|word| is_bracelet(word));
        check_cyclic(Bracelets::new(n, k)?, oracle)?;
    }
    // Long enough for tables.
    for (n, k) in [(15, 2), (19, 2), (20, 2), (11, 3), (12, 3), (9, 4)] {
        let necklaces = Necklaces::new(n, k)?.iter().map(Vec::from);
        let oracle = necklaces.filter(|word| is_bracelet(word)).collect_vec();
        laws::listing(&Bracelets::new(n, k)?.boxed(), &oracle)?;
    }
    assert_eq!(count(Bracelets::new(6, 3)?), "92");
    Ok(laws::allocations(&Bracelets::new(20, 2)?)?)
}

#[test]
fn words_of_fixed_content_obey_the_laws() -> Outcome {
    let long: [&[usize]; 21] = [
        &[2, 8, 2],
        &[1, 8, 3],
        &[0, 1, 1, 0, 8, 1, 1],
        &[3, 9, 1],
        &[12, 4],
        &[8, 2, 2],
        &[0, 9, 0, 3, 1, 0],
        &[7, 1, 1, 1],
        &[4, 12],
        &[2, 2, 8],
        &[0, 1, 3, 0, 9, 0],
        &[3, 1, 8],
        &[1, 1, 1, 7],
        &[9, 9],
        &[6, 12],
        &[12, 6],
        &[3, 21],
        &[20, 3],
        &[4, 4, 4],
        &[2, 3, 7],
        &[2, 2, 1, 2, 2],
    ];
    for counts in COUNTS.into_iter().chain(long) {
        let mut necklaces = rows(counts, copies(counts).len());
        necklaces.retain(|word| is_least(word, word));
        let kept =
            |keep: fn(&[usize]) -> bool| necklaces.iter().filter(|w| keep(w)).cloned().collect();
        let is_lyndon = |word: &[usize]| !word.is_empty() && rotations(word).all_unique();
        check_cyclic(MultisetLyndonWords::new(counts.to_vec())?, kept(is_lyndon))?;
        check_cyclic(MultisetBracelets::new(counts.to_vec())?, kept(is_bracelet))?;
        check_cyclic(MultisetNecklaces::new(counts.to_vec())?, necklaces)?;
    }
    assert_eq!(count(MultisetBracelets::new([2, 2, 2])?), "11");
    Ok(laws::allocations(&MultisetNecklaces::new([10, 11])?)?)
}

#[test]
fn long_listings_of_fixed_content_are_as_long_as_burnside_says() -> Outcome {
    fn check(family: impl Count) {
        assert_eq!(
            family.count().unwrap(),
            family.cursor().skip(u64::MAX).into()
        );
    }
    for counts in [
        &[13, 13][..],
        &[8, 20],
        &[20, 8],
        &[6, 4, 6],
        &[4, 4, 2, 4],
        &[6, 36],
        &[36, 6],
        &[18, 3, 3],
        &[3, 18, 3],
        &[2, 2, 12, 2],
        &[3, 3, 18],
    ] {
        check(MultisetNecklaces::new(counts.to_vec())?.boxed());
        check(MultisetLyndonWords::new(counts.to_vec())?.boxed());
        check(MultisetBracelets::new(counts.to_vec())?.boxed());
    }
    for (n, k) in [(26, 2), (27, 2), (16, 3), (12, 4)] {
        check(Bracelets::new(n, k)?.boxed());
    }
    Ok(())
}

#[test]
fn shards_of_bracelets_are_about_even() -> Outcome {
    let family = Bracelets::new(24, 2)?;
    for index in 0..8 {
        assert!(family.shard(index, 8)?.count()? < family.count()? / 3u8);
    }
    assert!(family.shard(8, 8).is_err() && family.shard(0, 0).is_err());
    Ok(())
}
