//! The best objects and distributions, against sorting and counting the listing.

use std::collections::BTreeMap;

use combgen::score::{self, Score};
use combgen::{
    Boxed, Combinations, Error, Permutations, SetPartitions, Words, constraint, prelude::*,
};
use combgen_core::Method;
use combgen_core::engine::{Blueprint, Role, Stock};
use itertools::Itertools;
use proptest::prelude::*;

use crate::oracle::{Condition, SYMBOLS, filtered, problems, seeded, weights};
use crate::queries::scattered;
use crate::{Outcome, listed};

type Matrix = Vec<Vec<i64>>;

#[derive(Clone, Debug)]
struct Terms {
    symbols: bool,
    weights: Option<Vec<i64>>,
    position: Option<Matrix>,
    adjacent: Option<Matrix>,
    pair: Option<Matrix>,
    is_cyclic: bool,
    is_lowest_first: bool,
}

impl Terms {
    fn score(&self) -> Score {
        let terms = [
            self.symbols.then(score::symbols),
            self.weights.clone().map(score::weights),
            self.position.clone().map(score::position_weights),
            self.adjacent.clone().map(score::adjacent_weights),
            self.pair.clone().map(score::pair_weights),
        ];
        let sum = terms
            .into_iter()
            .flatten()
            .fold(score::weights([0; SYMBOLS]), |sum, term| sum + term);
        let sum = if self.is_cyclic { sum.cyclic() } else { sum };
        if self.is_lowest_first {
            sum.lowest_first()
        } else {
            sum
        }
    }

    fn total(&self, family: &Boxed, object: &[usize]) -> i64 {
        let structure = family.structure();
        let cell = |matrix: &Option<Matrix>, a: usize, b: usize| {
            matrix.as_ref().map_or(0, |matrix| matrix[a][b])
        };
        let own: i64 = object
            .iter()
            .map(|&s| {
                i64::from(self.symbols) * s as i64 + self.weights.as_ref().map_or(0, |w| w[s])
            })
            .sum();
        let (places, pairs) = (
            0..object.len(),
            (0..object.len()).array_combinations().map(|[i, j]| (i, j)),
        );
        if let Role::Partition { .. } = structure.role {
            let element = |at: usize| match &structure.stock {
                Stock::Copies(multiset) => multiset.elements()[at],
                _ => at,
            };
            let together = pairs.filter(|&(i, j)| object[i] == object[j]);
            return own
                + places
                    .map(|at| cell(&self.position, object[at], element(at)))
                    .sum::<i64>()
                + together
                    .map(|(i, j)| cell(&self.pair, element(i), element(j)))
                    .sum::<i64>();
        }
        let closes = (self.is_cyclic || structure.role == Role::Ring) && object.len() > 1;
        let round = object.iter().chain(object.first().filter(|_| closes));
        own + places
            .map(|at| cell(&self.position, at, object[at]))
            .sum::<i64>()
            + round
                .tuple_windows()
                .map(|(&a, &b)| cell(&self.adjacent, a, b))
                .sum::<i64>()
            + pairs
                .map(|(i, j)| cell(&self.pair, object[i], object[j]))
                .sum::<i64>()
    }
}

fn terms() -> impl Strategy<Value = Terms> {
    let row = || weights().prop_map(|(row, _)| row);
    // Each row is a rotation of one, which keeps a case small and makes many ties.
    let matrix = || {
        (row(), 1..SYMBOLS).prop_map(|(row, by)| {
            (0..SYMBOLS)
                .map(|a| {
                    (0..SYMBOLS)
                        .map(|b| row[(a * a * by + b) % SYMBOLS])
                        .collect()
                })
                .collect()
        })
    };
    let sometimes = || prop::option::weighted(0.3, matrix());
    (
        prop::bool::weighted(0.2),
        prop::option::of(row()),
        sometimes(),
        sometimes(),
        sometimes(),
        any::<(bool, bool)>(),
    )
        .prop_map(
            |(symbols, weights, position, adjacent, pair, (is_cyclic, is_lowest_first))| Terms {
                symbols,
                weights,
                position,
                adjacent,
                pair,
                is_cyclic,
                is_lowest_first,
            },
        )
}

proptest! {
    #![proptest_config(seeded(1200))]

    #[test]
    fn every_method_sorts_and_counts_the_listing(
        (family, condition) in problems(),
        is_plain in prop::bool::weighted(0.3),
        mut terms in terms(),
        count in prop::sample::select(vec![0, 1, 1, 3, 10, 40, usize::MAX]),
    ) {
        let condition = if is_plain { Condition::All(Vec::new()) } else { condition };
        if let Role::Partition { .. } = family.structure().role {
            terms.adjacent = None;
        }
        let sign = if terms.is_lowest_first { 1 } else { -1 };
        let scored = filtered(&family, &condition).into_iter().map(|object| (terms.total(&family, &object), object));
        let sorted = scored.map(|(total, object)| (object.into(), total)).sorted_by_key(|entry| sign * entry.1).collect_vec();
        let tally = sorted.iter().counts_by(|entry| entry.1).into_iter().map(|(total, objects)| (total, objects.into()));
        let (tally, score) = (tally.collect::<BTreeMap<_, _>>(), terms.score());
        let planned = family.subject_to(condition.ready_made())?;
        for method in [Some(Method::Graph), Some(Method::Rows), Some(Method::Bound), Some(Method::Walk), None] {
            let query = method.map_or(planned.clone(), |method| planned.by_method(method));
            prop_assert_eq!(query.top(count, &score)?, &sorted[..count.min(sorted.len())], "{:?}", method);
            prop_assert_eq!(&query.distribution(&score)?, &tally, "{:?}", method);
        }
        prop_assert_eq!(planned.by_score(&score)?.take(70).collect::<Result<Vec<_>, _>>()?, &sorted[..sorted.len().min(70)]);
    }
}

#[test]
fn each_kind_of_problem_takes_the_method_that_scales() -> Outcome {
    let grid = |n: usize| {
        scattered(n * n, 999)
            .chunks(n)
            .map(<[i64]>::to_vec)
            .collect_vec()
    };
    let knapsack = Combinations::new(60, 20)?
        .subject_to(constraint::weighted_sum(scattered(60, 500), ..=4000))?;
    assert_eq!(
        knapsack.wide_top(5, &score::weights(scattered(60, 77)))?.1,
        Method::Rows
    );
    let plain = |n: usize| Permutations::new(n)?.subject_to(Vec::<constraint::ReadyMade>::new());
    assert_eq!(
        plain(12)?
            .wide_top(5, &score::adjacent_weights(grid(12)))?
            .1,
        Method::Graph
    );
    // By the rearrangement inequality, the sum of i·p(i) is greatest at the identity alone.
    let products = score::position_weights((0..40).map(|i| (0..40).map(move |j| i * j)));
    let (found, method) = plain(40)?.wide_top(2, &products)?;
    assert_eq!(
        (found[0].clone(), found[1].1, method),
        (
            ((0..40).collect(), 39 * 40 * 79 / 6),
            39 * 40 * 79 / 6 - 1,
            Method::Bound
        )
    );
    Ok(())
}

#[test]
fn a_scan_gives_the_same_on_any_number_of_threads() -> Outcome {
    let bonus = scattered(22 * 22, 3)
        .chunks(22)
        .map(<[i64]>::to_vec)
        .collect_vec();
    let (family, score) = (Words::new(5, 17)?, score::pair_weights(bonus.clone()));
    let total = |word: &[usize]| {
        word.iter()
            .array_combinations()
            .map(|[&a, &b]| bonus[a][b])
            .sum::<i64>()
    };
    let mut ranked: Vec<(i64, u32)> = Vec::new();
    family.visit(|word| ranked.push((-total(word), ranked.len() as u32)));
    let ranker = family.ranker()?;
    let best: Vec<_> = ranked
        .into_iter()
        .k_smallest(300)
        .map(|(negated, rank)| (ranker.unrank(rank).unwrap(), -negated))
        .collect();
    let scanned = family
        .subject_to(Vec::<constraint::ReadyMade>::new())?
        .by_method(Method::Walk);
    for threads in [1, 3] {
        assert_eq!(scanned.top(300, &score.clone().on_threads(threads))?, best);
    }
    Ok(())
}

#[test]
fn distributions_match_published_values() -> Outcome {
    let counts = |totals: BTreeMap<i64, BigUint>| {
        totals
            .into_values()
            .map(|count| count.to_string())
            .join(" ")
    };
    // Three dice, and the Mahonian numbers of OEIS A008302.
    assert_eq!(
        counts(Words::new(3, 6)?.distribution(&score::weights(1..=6))?),
        "1 3 6 10 15 21 25 27 27 25 21 15 10 6 3 1"
    );
    let inversions = score::pair_weights((0..5).map(|a| (0..5).map(move |b| i64::from(a > b))));
    assert_eq!(
        counts(Permutations::new(5)?.distribution(&inversions)?),
        "1 4 9 15 20 22 20 15 9 4 1"
    );
    Ok(())
}

#[test]
fn a_score_that_does_not_fit_is_refused_by_name() -> Outcome {
    let (rows, message) = (Permutations::new(3)?, |error: Error| error.to_string());
    let refusals = [
        (rows.best(&score::weights([1, 2])), "number of weights"),
        (
            rows.best(&score::position_weights([[1, 2, 3]])),
            "needs 3 by 3",
        ),
        (
            rows.best(&score::pair_weights([
                vec![1, 2, 3],
                vec![1],
                vec![1, 2, 3],
            ])),
            "in the row 1",
        ),
        (
            rows.best(&score::weights([i64::MAX; 3])),
            "does not fit in i64",
        ),
        (
            SetPartitions::new(2)?.best(&score::adjacent_weights([[0, 1], [1, 0]])),
            "use `pair_weights`",
        ),
    ];
    for (refusal, words) in refusals {
        let said = message(refusal.unwrap_err());
        assert!(said.contains(words), "{said}");
    }
    let bonus = scattered(60 * 60, 999)
        .chunks(60)
        .map(<[i64]>::to_vec)
        .collect_vec();
    let large = Combinations::new(60, 30)?;
    let said = message(large.distribution(&score::pair_weights(bonus)).unwrap_err());
    assert!(said.contains("118264581564861424"), "{said}");
    // A total beyond `i64` that is not the best one does not matter.
    let extremes = score::weights([i64::MIN, 0, 1]);
    assert_eq!(Words::new(2, 3)?.best(&extremes)?, Some(([2, 2].into(), 2)));
    assert_eq!(listed(&rows).len(), rows.top(100, &score::symbols())?.len());
    Ok(())
}
