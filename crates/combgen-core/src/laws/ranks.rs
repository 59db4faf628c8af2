use alloc::collections::BTreeMap;
use alloc::string::ToString;
use alloc::vec::Vec;

use num_bigint::BigUint;
use proptest::test_runner::{Config, RngSeed, TestCaseError, TestRunner};
use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;

use super::listing::near;
use super::{Listing, Violation, equal, listed, loops, require, same, splits, spread};
use crate::symbol::widen;
use crate::{Batch, Count, Family, Object, Rank, Ranker, Symbol, uniform};

/// The count is the length of the listing.
pub fn count<F: Count>(family: &F) -> Result<(), Violation> {
    equal("the count", family.count()?, listed(family).len().into())
}

/// Rank and unrank match the listing, a seek gives its tail, and spans join back to it.
/// A near miss has no rank. Of a long listing, a few hundred ranks are tried.
pub fn ranks<F: Rank>(family: &F) -> Result<(), Violation> {
    let (ranker, expected) = (family.ranker()?, listed(family));
    let len = expected.len();
    equal("the ranker's count", ranker.count(), &len.into())?;
    for rank in spread(len, 500) {
        equal(
            format_args!("unrank({rank})"),
            &widen(&ranker.unrank(rank)?),
            &expected[rank],
        )?;
        let object = Object::from_indices(&expected[rank]);
        equal(
            format_args!("rank({object:?})"),
            ranker.rank(&object)?,
            rank.into(),
        )?;
    }
    let (mut object, mut batch) = (alloc::vec![F::Symbol::ZERO; 3], Batch::with_capacity(1));
    ranker.unrank_many(spread(len, 20), &mut batch)?;
    let (due, found): (Listing, Listing) = (
        spread(len, 20).map(|rank| expected[rank].clone()).collect(),
        batch.iter().map(widen).collect(),
    );
    same("unrank_many", &found, &due)?;
    for rank in spread(len, 20) {
        ranker.unrank_into(rank, &mut object)?;
        equal(
            format_args!("unrank_into({rank})"),
            &widen(&object),
            &expected[rank],
        )?;
    }
    for stranger in spread(len, 10).flat_map(|rank| near(&expected[rank], F::Symbol::LARGEST)) {
        let object = Object::from_indices(&stranger);
        let unranked = ranker
            .rank_as::<usize>(&object)
            .ok()
            .map(|rank| expected.get(rank));
        let due = family.contains(&object).then_some(Some(&stranger));
        equal(
            format_args!("the object of rank_as({stranger:?})"),
            unranked,
            due,
        )?;
    }
    require(ranker.unrank(len).is_err(), "unrank accepts the count")?;
    require(
        ranker.seek(len + 1).is_err(),
        "seek accepts a rank above the count",
    )?;
    for rank in spread(len + 1, (20_000 / (len + 1)).max(4)) {
        let tail: Listing = ranker
            .seek(rank)?
            .into_iter()
            .map(|object| widen(&object))
            .collect();
        same(
            format_args!("the listing from rank {rank}"),
            &tail,
            &expected[rank..],
        )?;
    }
    let mut joined = Listing::new();
    for shard in 0..7 {
        joined.extend(listed(&ranker.all().shard(shard, 7)?));
    }
    same("seven shards", &joined, &expected)?;
    splits(&ranker.all())
}

/// At random ranks, however large: rank undoes unrank, and the next few thousand objects, by
/// every loop, are the members that unrank gives. A long skip lands on its rank.
pub fn large_ranks<F: Rank>(family: &F) -> Result<(), Violation> {
    let ranker = family.ranker()?;
    equal("the ranker's count", ranker.count(), &family.count()?)?;
    let config = Config {
        cases: 4,
        max_shrink_iters: 0,
        rng_seed: RngSeed::Fixed(0),
        failure_persistence: None,
        ..Config::default()
    };
    let at_seed = |seed: u64| {
        let start =
            uniform::below_big(&mut Xoshiro256PlusPlus::seed_from_u64(seed), ranker.count());
        run_from(&ranker, start).map_err(|violation| TestCaseError::fail(violation.0))
    };
    TestRunner::new(config)
        .run(&proptest::num::u64::ANY, at_seed)
        .map_err(|failure| Violation(failure.to_string()))?;
    run_from(
        &ranker,
        ranker.count() - ranker.count().clone().min(100u8.into()),
    )
}

fn run_from<F: Rank>(ranker: &Ranker<F>, start: BigUint) -> Result<(), Violation> {
    let end = (&start + 6000u32).min(ranker.count().clone());
    let span = ranker.span(&start..&end)?;
    let run = listed(&span);
    equal("the length of a span", run.len().into(), &end - &start)?;
    for offset in spread(run.len(), 8) {
        let rank = &start + offset;
        let object = ranker.unrank(&rank)?;
        equal(
            format_args!("the object at rank {rank}"),
            &run[offset],
            &widen(&object),
        )?;
        equal(
            format_args!("rank({object:?})"),
            ranker.rank(&object)?,
            rank,
        )?;
    }
    loops(&span)?;
    if let Ok(narrow) = span.with_symbol::<u8>() {
        same("a span in bytes", &listed(&narrow), &run)?;
        loops(&narrow)?;
    }
    let far: u64 = 1 << 60;
    let mut cursor = ranker.seek(&start)?;
    let skipped = BigUint::from(cursor.skip(far));
    equal(
        "the result of a long skip",
        &skipped,
        &(ranker.count() - &start).min(far.into()),
    )?;
    equal(
        "the object after a long skip",
        cursor.next().map(Object::from),
        ranker.unrank(start + skipped).ok(),
    )
}

/// Seeded samples are members, and pass a chi-squared test over up to 20 ranges of the listing.
pub fn samples<F: Rank>(family: &F) -> Result<(), Violation> {
    let (ranker, expected) = (family.ranker()?, listed(family));
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(0);
    let (mut object, mut batch) = (Vec::new(), Batch::new());
    if expected.is_empty() {
        let are_refused = ranker.sample_into(&mut rng, &mut object).is_err()
            && ranker.sample_many(&mut rng, 1, &mut batch).is_err();
        require(are_refused, "an empty family fills a buffer with a sample")?;
        return equal("a sample of an empty family", ranker.sample(&mut rng), None);
    }
    let (mut first_twin, mut second_twin) = (rng.clone(), rng.clone());
    ranker.sample_many(&mut rng.clone(), 5, &mut batch)?;
    equal("the length of sample_many", batch.len(), 5)?;
    for many in &batch {
        ranker.sample_into(&mut first_twin, &mut object)?;
        let sample = ranker.sample(&mut second_twin).unwrap_or_default();
        equal(
            "sample_into and sample_many",
            [&object[..], many],
            [&sample[..]; 2],
        )?;
    }
    let cells = expected.len().min(20);
    let cell_of: BTreeMap<&Vec<usize>, usize> = expected
        .iter()
        .enumerate()
        .map(|(rank, object)| (object, rank * cells / expected.len()))
        .collect();
    let draws = 60 * cells;
    let (mut due, mut drawn) = ([0.0_f64; 20], [0.0_f64; 20]);
    for &cell in cell_of.values() {
        due[cell] += draws as f64 / expected.len() as f64;
    }
    for _ in 0..draws {
        let sample = ranker.sample(&mut rng).map(|object| widen(&object));
        match sample.as_ref().and_then(|sample| cell_of.get(sample)) {
            Some(&cell) => drawn[cell] += 1.0,
            None => return require(false, format_args!("the sample {sample:?} is no member")),
        }
    }
    let statistic: f64 = (0..cells)
        .map(|cell| (drawn[cell] - due[cell]).powi(2) / due[cell])
        .sum();
    // A uniform sampler passes this bound all but about once in ten million times.
    let bound = 26.0 + 2.4 * cells as f64;
    require(
        statistic < bound,
        format_args!(
            "the samples are not uniform: chi-squared is {statistic:.1} over {cells} cells"
        ),
    )
}
