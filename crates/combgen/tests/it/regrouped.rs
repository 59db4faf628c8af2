//! Selections whose items the planner puts in another order, against the listing and against formulas.

use std::collections::BTreeMap;

use combgen::rand::SeedableRng;
use combgen::rand::rngs::Xoshiro256PlusPlus;
use combgen::{
    Budget, Combinations, CombinationsWithRepetition, Error, SampleMethod, Subsets, constraint,
    prelude::*, score,
};
use combgen_core::Method;
use itertools::Itertools;
use proptest::prelude::*;

use crate::oracle::{Condition, filtered, seeded, weights};
use crate::queries::{query, scattered};
use crate::{Outcome, listed};

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn quotas_on_scattered_items_give_a_filter_of_the_listing(
        kind in 0..5usize,
        quotas in prop::collection::vec((prop::collection::vec(0..10usize, 1..5), 0..2usize, 1..3usize), 0..5),
        (pay, _) in weights(),
        (points, _) in weights(),
        picked in prop::collection::vec(0..10usize, 3),
        count in 1..30usize,
    ) {
        let family = [
            Combinations::new(10, 4)?.boxed(),
            Combinations::new(10, 5)?.colex().boxed(),
            CombinationsWithRepetition::new(10, 3)?.boxed(),
            Subsets::new(10)?.boxed(),
            Subsets::new(10)?.sizes(2..=6).lex().boxed(),
        ][kind].clone();
        let cap = Condition::Sum(pay.clone(), i64::MIN, picked.iter().map(|&item| pay[item]).sum());
        let quotas = quotas.into_iter().map(|(items, least, most)| Condition::Occurs(items, least, most));
        let condition = Condition::All(quotas.chain([cap]).collect());
        let (kept, planned) = (filtered(&family, &condition), family.subject_to(condition.ready_made())?);
        let scored = kept.iter().map(|object| (object.clone().into(), object.iter().map(|&item| points[item]).sum::<i64>()));
        let sorted = scored.sorted_by_key(|entry| -entry.1).collect_vec();
        let tally: BTreeMap<_, _> = sorted.iter().counts_by(|entry| entry.1).into_iter().map(|(total, objects)| (total, objects.into())).collect();
        for query in [Method::Rows, Method::Halves, Method::Sorting].map(|method| planned.by_method(method)).into_iter().chain([planned]) {
            prop_assert_eq!(query.count()?, kept.len().into());
            prop_assert_eq!(query.top(count, &score::weights(points.clone()))?, &sorted[..count.min(sorted.len())]);
            prop_assert_eq!(&query.distribution(&score::weights(points.clone()))?, &tally);
            let all = query.sampler(SampleMethod::Exact)?.sample_distinct(&mut Xoshiro256PlusPlus::seed_from_u64(1), kept.len())?;
            prop_assert!(all.into_iter().map(Vec::from).sorted().eq(kept.iter().cloned().sorted()));
            match query.ranker() {
                Err(Error::Unsupported { .. }) => {}
                ranker => prop_assert_eq!(&listed(&ranker?.span(0..)?), &kept),
            }
        }
    }
}

#[test]
fn groups_that_lie_far_apart_are_counted_one_after_another() -> Outcome {
    // Each of 20 picks takes one of 50 groups, and one of its 3 members.
    let groups = (0..50).map(|first| constraint::apart([first, 50 + first * 7 % 50, 149 - first]));
    let picks = query(Combinations::new(150, 20)?, groups)?;
    assert_eq!(
        picks.count()?,
        Combinations::new(50, 20)?.count()? * BigUint::from(3u8).pow(20)
    );
    let (best, total) = picks.best(&score::symbols())?.unwrap();
    assert_eq!(
        (Vec::from(best), total),
        ((130..150).collect(), (130..150).sum())
    );
    Ok(())
}

#[test]
fn a_few_solutions_are_listed_in_order_where_only_another_order_finds_them() -> Outcome {
    // Only one of the large amounts fits, and it needs the small ones that are the bits of its shortfall.
    let shortfalls = scattered(30, 1 << 22);
    let amounts = shortfalls
        .iter()
        .map(|short| (1 << 40) - short)
        .chain((0..23).map(|bit| 1 << bit));
    let payments = query(
        Subsets::new(53)?,
        [constraint::weighted_sum(amounts, 1 << 40..=1 << 40)],
    )?
    .with_budget(Budget::memory(4 << 20));
    let payment = |(large, short): (usize, i64)| {
        [large]
            .into_iter()
            .chain((30..53).filter(|small| short >> (small - 30) & 1 == 1))
            .collect_vec()
    };
    let expected = shortfalls
        .into_iter()
        .enumerate()
        .map(payment)
        .sorted_by_key(Vec::len)
        .collect_vec();
    assert_eq!(listed(&payments), expected);
    assert_eq!(payments.ranker()?.unrank(17)?, expected[17]);
    Ok(())
}

#[test]
fn selections_of_no_items_or_of_one_have_their_few_objects() -> Outcome {
    for (items, total, count) in [(0, 0, 1u8), (0, 5, 0), (1, 0, 1), (1, 5, 1), (1, 3, 0)] {
        let sum = constraint::weighted_sum(vec![5; items], total..=total);
        assert_eq!(Subsets::new(items)?.subject_to(sum)?.count()?, count.into());
    }
    Ok(())
}
