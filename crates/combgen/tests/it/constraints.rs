use combgen::constraint::{self, ReadyMade};
use combgen::{
    Boxed, Combinations, CombinationsWithRepetition, Compositions, CyclePermutations, Derangements,
    DyckWords, Error, IntegerPartitions, Involutions, MultisetCombinations, MultisetPartitions,
    MultisetPermutations, MultisetSubsets, NamedRule, PartialPermutations, Permutations, Product,
    SetPartitions, Subsets, Unimodal, UpDown, Words, prelude::*,
};
use combgen_core::laws;
use itertools::Itertools;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{Outcome, listed};

/// One of each kind of machine that takes constraints.
pub(crate) fn families() -> Result<Vec<Boxed>, Error> {
    let partitions = SetPartitions::new(6)?;
    Ok(vec![
        Words::new(5, 3)?.boxed(),
        Words::new(5, 3)?.co_reflected().boxed(),
        Words::new(0, 3)?.boxed(),
        Combinations::new(9, 4)?.boxed(),
        Combinations::new(5, 5)?.boxed(),
        Combinations::new(2, 3)?.boxed(),
        CombinationsWithRepetition::new(5, 4)?.boxed(),
        MultisetCombinations::new([2, 1, 0, 3, 2], 4)?.boxed(),
        Subsets::new(7)?.boxed(),
        Subsets::new(7)?.sizes(2..=5).lex().boxed(),
        MultisetSubsets::new([2, 1, 3, 2])?.sizes(1..).boxed(),
        MultisetSubsets::new([2, 1, 3, 2])?.lex().boxed(),
        Product::new([2, 4, 3, 5])?.boxed(),
        Product::from_factors([[3, 1], [0, 2], [4, 1], [1, 0], [2, 1]])?
            .gray()
            .boxed(),
        DyckWords::new(5)?.boxed(),
        Permutations::new(5)?.boxed(),
        PartialPermutations::new(5, 4)?.boxed(),
        MultisetPermutations::new([2, 2, 1, 1])?.boxed(),
        MultisetPermutations::new([1, 3, 2])?.partial(4)?.boxed(),
        Derangements::new(5)?.boxed(),
        Involutions::new(7)?.boxed(),
        CyclePermutations::new(5)?.cycles(2..=4).boxed(),
        "U.DD".parse::<UpDown>()?.boxed(),
        Unimodal::new(7)?.boxed(),
        partitions.boxed(),
        partitions.blocks(3..=4).gray().boxed(),
        partitions.ehrlich()?.boxed(),
        partitions.sizes([1, 3])?.boxed(),
        partitions.shape([1, 2, 3])?.boxed(),
        MultisetPartitions::new([2, 3, 1])?.boxed(),
        IntegerPartitions::new(10)?.reverse_lex().boxed(),
        Compositions::new(8)?.boxed(),
        Compositions::new(4)?.parts(..=4)?.sizes(0..)?.boxed(),
        IntegerPartitions::new(13)?.without(2)?.boxed(),
        NamedRule::new("without-p")?.level(7)?.boxed(),
    ])
}

type Filter = fn(&[usize]) -> bool;

#[test]
fn ready_made_constraints_are_filters_of_the_listing() -> Outcome {
    fn text(object: &[usize]) -> String {
        object.iter().map(|&s| (b'a' + s as u8) as char).collect()
    }
    fn weight(object: &[usize]) -> i64 {
        object.iter().map(|&s| 2 * s as i64 - 3).sum()
    }
    let weights = || (0..20).map(|s| 2 * s - 3);
    let cases: [(ReadyMade, Filter); 14] = [
        (constraint::sum(8..=13), |o| {
            (8..=13).contains(&o.iter().sum::<usize>())
        }),
        (constraint::sum(7..), |o| o.iter().sum::<usize>() >= 7),
        (constraint::weighted_sum(weights(), -3..6), |o| {
            (-3..6).contains(&weight(o))
        }),
        (constraint::weighted_sum([-1; 20], ..=-5), |o| o.len() >= 5),
        (constraint::max_run(1), |o| {
            o.iter().tuple_windows().all(|(a, b)| a != b)
        }),
        (constraint::max_run(0), |o| o.is_empty()),
        (constraint::occurs([2, 1], 2..=3), |o| {
            (2..=3).contains(&o.iter().filter(|s| [1, 2].contains(s)).count())
        }),
        (constraint::at(3, [1, 4]), |o| {
            matches!(o.get(3), Some(1 | 4))
        }),
        (constraint::not_at(3, [1, 4]), |o| {
            !matches!(o.get(3), Some(1 | 4))
        }),
        (constraint::before(2, 1), |o| {
            o.iter().take_while(|&&s| s != 2).all(|&s| s != 1)
        }),
        (constraint::matching("bc", 'a'..='z')?, |o| {
            text(o).contains("bc")
        }),
        (constraint::matching("^a.*b$", 'a'..='z')?, |o| {
            text(o).starts_with('a') && text(o).ends_with('b')
        }),
        (constraint::matching("", 'a'..='z')?, |_| true),
        (constraint::not_matching("aa|cb", 'a'..='z')?, |o| {
            !text(o).contains("aa") && !text(o).contains("cb")
        }),
    ];
    for family in families()? {
        let all = listed(&family);
        let kept =
            |keep: &dyn Fn(&[usize]) -> bool| all.iter().filter(|o| keep(o)).cloned().collect_vec();
        for ((first, keeps), (second, also)) in cases.iter().circular_tuple_windows() {
            let constrained = family.such_that(first)?;
            laws::listing(&constrained, &kept(keeps))?;
            laws::count(&constrained)?;
            let both = kept(&|object| keeps(object) && also(object));
            assert_eq!(listed(&constrained.such_that(second)?), both);
            assert_eq!(listed(&family.such_that(first.and(second))?), both);
            assert_eq!(listed(&family.such_that(vec![first, second])?), both);
        }
        let (constraint, keeps) = &cases[8];
        laws::ranked(&family.such_that(constraint)?, &kept(keeps))?;
        laws::search(&family.such_that(constraint)?)?;
    }
    Ok(())
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(0),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_machine_is_a_filter_of_the_listing(
        family in prop::sample::select(families().unwrap()),
        steps in prop::collection::vec(prop::option::weighted(0.85, 0..4usize), 4 * 2 * 3),
        endings in prop::array::uniform4(any::<bool>()),
    ) {
        let step = |&state: &usize, at: usize, symbol: usize| steps[6 * state + 3 * (at % 2) + symbol % 3];
        let last_state = |object: &[usize]| {
            let end = object.iter().enumerate().try_fold(0, |state, (at, &s)| step(&state, at, s));
            end.filter(|&state| endings[state])
        };
        let machine = constraint::from_fn(0, step).ending(|&state| endings[state]);
        let kept = listed(&family).into_iter().filter(|o| last_state(o).is_some()).collect_vec();
        let constrained = family.such_that(machine)?;
        laws::listing(&constrained, &kept)?;
        laws::ranks(&constrained)?;
        let by_state = kept.iter().filter_map(|object| last_state(object)).counts();
        let by_state = by_state.into_iter().map(|(state, count)| (state, count.into())).collect();
        prop_assert_eq!(family.count_by(machine, |&state| state)?, by_state);
    }
}

#[test]
fn counts_match_known_values() -> Outcome {
    let count =
        |family: Result<combgen::Constrained, Error>| family?.count().map(|n| n.to_string());
    assert_eq!(
        count(Words::new(10, 2)?.such_that(constraint::max_run(2)))?,
        "178"
    );
    assert_eq!(
        count(Combinations::new(49, 6)?.such_that(constraint::sum(144)))?,
        "165772"
    );
    let twenty = Combinations::new(100, 20)?.such_that(constraint::sum(980));
    assert_eq!(count(twenty)?, "1821443039179601521");
    let barcodes = |len, strong| {
        let rules = constraint::max_run(3).and(constraint::occurs([1, 2], strong));
        Words::new(len, 4)?
            .such_that(rules.and(constraint::not_matching("GAATTC", "ACGT".chars())?))
    };
    assert_eq!(count(barcodes(8, 3..=5))?, "45092");
    assert_eq!(count(barcodes(20, 8..=12))?, "677869154732");
    laws::large_ranks(&barcodes(80, 32..=48)?)?;
    let order = [(0, 1), (0, 2), (3, 2)].map(|(a, b)| constraint::before(a, b));
    assert_eq!(
        count(Permutations::new(5)?.such_that(order.to_vec()))?,
        "25"
    );

    // Two chains of 20 interleave in C(40, 20) ways.
    let chains = (0..38)
        .map(|low| constraint::before(low, low + 2))
        .collect_vec();
    assert_eq!(
        count(Permutations::new(40)?.such_that(chains))?,
        "137846528820"
    );

    // The Catalan number 15, and row 12 of OEIS A008292.
    let balanced = constraint::from_fn(0usize, |&height, _position, letter| match letter {
        0 => Some(height + 1),
        _ => height.checked_sub(1),
    })
    .ending(|&height| height == 0);
    let dyck = Words::new(30, 2)?.such_that(balanced)?;
    assert_eq!(dyck.count()?, 9_694_845u32.into());
    let rank: u64 = dyck
        .ranker()?
        .rank_as(&dyck.iter().nth(1_000_000).unwrap())?;
    assert_eq!(rank, 1_000_000);
    let descents = constraint::from_fn((0usize, 0u32), |&(last, d), _, s| {
        Some((s, d + u32::from(last > s)))
    });
    let eulerian = Permutations::new(12)?.count_by(descents, |&(_, d)| d)?;
    let half = [1u32, 4083, 478_271, 10_187_685, 66_318_474, 162_512_286];
    let row = half
        .iter()
        .chain(half.iter().rev())
        .map(|&count| BigUint::from(count));
    assert!(eulerian.into_iter().eq((0..).zip(row)));
    Ok(())
}

#[test]
fn constraints_without_a_meaning_or_past_the_budget_are_refused() -> Outcome {
    let words = Words::new(300, 4)?;
    let whole_prefix = constraint::from_fn(Vec::new(), |prefix: &Vec<usize>, _, symbol| {
        Some([prefix, &[symbol][..]].concat())
    });
    let error = words.such_that(whole_prefix).unwrap_err();
    assert!(matches!(error, Error::TooManyStates { states: 10_000.. }));
    assert!(error.to_string().contains("`search`"));
    assert!(
        words
            .such_that(constraint::weighted_sum([1, 2, 3], ..))
            .is_err()
    );
    assert!(
        words
            .such_that(constraint::matching("A", "ACG".chars())?)
            .is_err()
    );
    let unclosed = constraint::matching("(A", ["A"]).unwrap_err();
    assert!(
        unclosed.to_string().ends_with("unclosed group"),
        "{unclosed}"
    );
    assert_eq!(
        words.such_that(constraint::sum(901))?.count()?,
        BigUint::ZERO
    );
    Ok(())
}
