//! Conditions as their definitions state them, on whole objects, and random ones for properties.

use combgen::constraint::{self, ReadyMade};
use combgen::{
    Avoiders, Boxed, Bracelets, Combinations, CyclePermutations, Error, LyndonWords,
    MultisetBracelets, MultisetNecklaces, MultisetPartitions, MultisetPermutations, Necklaces,
    PartialPermutations, Permutations, Prenecklaces, Subsets, Valleys, Words, prelude::*,
};
use combgen_core::engine::{Blueprint, Role, Stock};
use itertools::Itertools;
use proptest::prelude::*;

/// The symbols of every family here are below this.
pub const SYMBOLS: usize = 20;

/// One of each kind of family and order.
pub fn all_families() -> Result<Vec<Boxed>, Error> {
    let cycles = CyclePermutations::new(5)?.cycles(2);
    let mut families = crate::constraints::families()?;
    families.extend([
        Combinations::new(9, 4)?.colex().boxed(),
        Combinations::new(8, 5)?.revolving_door().boxed(),
        Subsets::new(4)?.sizes(9).boxed(),
        Subsets::new(9)?.sizes(3..=6).boxed(),
        Permutations::new(5)?.plain_changes().boxed(),
        Permutations::new(5)?.insertion().boxed(),
        Permutations::new(6)?.boxed(),
        PartialPermutations::new(7, 3)?.boxed(),
        MultisetPermutations::new([2, 2, 2, 0, 1])?.boxed(),
        MultisetPermutations::new([3, 3, 2])?.boxed(),
        MultisetPermutations::new([2, 2, 2, 2])?.partial(5)?.boxed(),
        MultisetPartitions::new([1, 2, 0, 2])?.boxed(),
        Words::new(4, 5)?.boxed(),
        Valleys::new(7)?.boxed(),
        cycles.insertion().boxed(),
        cycles.gray()?.boxed(),
        Avoiders::new(6, ["231".parse::<combgen::Pattern>()?])?.boxed(),
        Necklaces::new(6, 3)?.boxed(),
        Prenecklaces::new(5, 3)?.boxed(),
        LyndonWords::new(5, 3)?.up_to().boxed(),
        Bracelets::new(6, 4)?.boxed(),
        MultisetNecklaces::new([2, 2, 3])?.boxed(),
        MultisetBracelets::new([3, 3, 3])?.boxed(),
        Permutations::new(5)?.ranker()?.span(17..90)?.boxed(),
        Subsets::new(7)?.such_that(constraint::sum(5..))?.boxed(),
    ]);
    Ok(families)
}

#[derive(Clone, Debug)]
pub enum Condition {
    Sum(Vec<i64>, i64, i64),
    Occurs(Vec<usize>, usize, usize),
    At(usize, Vec<usize>, bool),
    Before(usize, usize),
    MaxRun(usize),
    MinGap(usize, Option<Vec<usize>>),
    NotFollowed(Vec<(usize, usize)>),
    NotAdjacent(Vec<(usize, usize)>),
    Matching(usize, usize),
    /// The sum of each prefix, or of the object, is not 1 more than a multiple of this.
    Tested(usize, bool),
    Together(Vec<usize>),
    Apart(Vec<usize>),
    BlockSum(Vec<i64>, i64, i64),
    BlockOccurs(Vec<usize>, usize, usize),
    ByKey(Vec<usize>, Box<Condition>),
    Cyclic(Box<Condition>),
    All(Vec<Condition>),
    Any(Vec<Condition>),
    Not(Box<Condition>),
}

use Condition::*;

impl Condition {
    pub fn ready_made(&self) -> ReadyMade {
        let letter = |symbol: usize| (b'a' + symbol as u8) as char;
        match self.clone() {
            Sum(weights, least, most) => constraint::weighted_sum(weights, least..=most),
            Occurs(symbols, least, most) => constraint::occurs(symbols, least..=most),
            At(position, symbols, true) => constraint::at(position, symbols),
            At(position, symbols, false) => constraint::not_at(position, symbols),
            Before(first, second) => constraint::before(first, second),
            MaxRun(longest) => constraint::max_run(longest),
            MinGap(gap, None) => constraint::min_gap(gap),
            MinGap(gap, Some(symbols)) => constraint::min_gap_among(symbols, gap),
            NotFollowed(pairs) => constraint::not_followed_by(pairs),
            NotAdjacent(pairs) => constraint::not_adjacent(pairs),
            Matching(a, b) => {
                constraint::matching(&format!("{}.?{}", letter(a), letter(b)), 'a'..='z').unwrap()
            }
            Tested(modulus, true) => {
                constraint::from_prefix(move |p| p.iter().sum::<usize>() % modulus != 1)
            }
            Tested(modulus, false) => {
                constraint::from_object(move |o| o.iter().sum::<usize>() % modulus != 1)
            }
            Together(group) => constraint::together(group),
            Apart(group) => constraint::apart(group),
            BlockSum(weights, least, most) => constraint::block_sum(weights, least..=most),
            BlockOccurs(group, least, most) => constraint::block_occurs(group, least..=most),
            ByKey(keys, inner) => inner.ready_made().by_key(keys),
            Cyclic(inner) => inner.ready_made().cyclic(),
            All(all) => ReadyMade::all_of(all.iter().map(Self::ready_made)),
            Any(any) => ReadyMade::any_of(any.iter().map(Self::ready_made)),
            Not(inner) => inner.ready_made().negated(),
        }
    }

    /// Whether an object of `family` meets it.
    pub fn holds(&self, family: &Boxed, object: &[usize]) -> bool {
        let structure = family.structure();
        let (elements, blocks) = match (structure.role, &structure.stock) {
            (Role::Partition { .. }, Stock::Copies(multiset)) => {
                (multiset.counts().len(), Some(multiset.elements().to_vec()))
            }
            (Role::Partition { .. }, _) => (object.len(), Some((0..object.len()).collect())),
            _ => (family.shape().items.unwrap_or(0), None),
        };
        let blocks = blocks.map(|elements| {
            object
                .iter()
                .copied()
                .zip(elements)
                .into_group_map()
                .into_values()
                .collect()
        });
        let seen = Seen {
            object,
            elements,
            blocks,
            keys: (0..SYMBOLS).collect(),
            is_cyclic: structure.role == Role::Ring,
        };
        self.holds_as(&seen)
    }

    fn holds_as(&self, seen: &Seen<'_>) -> bool {
        let values = seen
            .object
            .iter()
            .map(|&symbol| seen.keys[symbol])
            .collect_vec();
        let len = values.len();
        // Each two different positions, with the others between them in the direction of reading.
        let spaced = || {
            (0..len)
                .cartesian_product(0..len)
                .filter(|(i, j)| i < j || (i > j && seen.is_cyclic))
                .map(|(i, j)| (values[i], values[j], (j + len - i) % len - 1))
        };
        let members = |group: &[usize], of: &[usize]| {
            of.iter()
                .filter(|&&e| group.contains(&seen.keys[e]))
                .count()
        };
        let blocks = || seen.blocks.iter().flatten();
        match self {
            Sum(weights, least, most) => {
                (*least..=*most).contains(&values.iter().map(|&v| weights[v]).sum())
            }
            Occurs(symbols, least, most) => {
                (*least..=*most).contains(&members(symbols, seen.object))
            }
            At(position, symbols, is_wanted) => {
                values.get(*position).is_some_and(|v| symbols.contains(v)) == *is_wanted
            }
            Before(first, second) => values
                .iter()
                .take_while(|v| *v != first)
                .all(|v| v != second),
            MaxRun(longest) => (0..len).all(|start| {
                let onward = values.iter().cycle().skip(start).take(if seen.is_cyclic {
                    len
                } else {
                    len - start
                });
                onward.take_while(|&&v| v == values[start]).count() <= *longest
            }),
            MinGap(gap, None) => spaced().all(|(a, b, between)| a != b || between >= *gap),
            MinGap(gap, Some(set)) => spaced()
                .all(|(a, b, between)| !set.contains(&a) || !set.contains(&b) || between >= *gap),
            NotFollowed(pairs) => {
                spaced().all(|(a, b, between)| between > 0 || !pairs.contains(&(a, b)))
            }
            NotAdjacent(pairs) => spaced().all(|(a, b, between)| {
                between > 0 || !pairs.contains(&(a, b)) && !pairs.contains(&(b, a))
            }),
            Matching(a, b) => {
                (0..len).any(|i| values[i] == *a && values[i + 1..].iter().take(2).contains(b))
            }
            Tested(modulus, of_prefixes) => (if *of_prefixes { 1 } else { len }..=len)
                .all(|end| values[..end].iter().sum::<usize>() % modulus != 1),
            Together(group) if seen.blocks.is_some() => {
                blocks().filter(|block| members(group, block) > 0).count() <= 1
            }
            Together(group) => (0..seen.elements)
                .filter(|&e| group.contains(&seen.keys[e]))
                .map(|e| seen.object.contains(&e))
                .all_equal(),
            Apart(group) if seen.blocks.is_some() => {
                blocks().all(|block| members(group, block) <= 1)
            }
            Apart(group) => members(group, seen.object) <= 1,
            BlockSum(weights, least, most) => blocks().all(|block| {
                (*least..=*most).contains(&block.iter().map(|&e| weights[seen.keys[e]]).sum())
            }),
            BlockOccurs(group, least, most) => {
                blocks().all(|block| (*least..=*most).contains(&members(group, block)))
            }
            ByKey(keys, inner) => inner.holds_as(&Seen {
                keys: seen.keys.iter().map(|&key| keys[key]).collect(),
                ..seen.clone()
            }),
            Cyclic(inner) => inner.holds_as(&Seen {
                is_cyclic: true,
                ..seen.clone()
            }),
            All(all) => all.iter().all(|one| one.holds_as(seen)),
            Any(any) => any.iter().any(|one| one.holds_as(seen)),
            Not(inner) => !inner.holds_as(seen),
        }
    }
}

/// An object as a condition sees it.
#[derive(Clone)]
struct Seen<'a> {
    object: &'a [usize],
    elements: usize,
    blocks: Option<Vec<Vec<usize>>>,
    keys: Vec<usize>,
    is_cyclic: bool,
}

/// Weights of one sign or both, narrow or wide, with a common factor or without.
pub fn weights() -> impl Strategy<Value = (Vec<i64>, i64)> + Clone {
    let scales = prop::sample::select(vec![
        (0, 4, 1),
        (-5, 6, 1),
        (1, 90, 1),
        (-40, 99, 6),
        (0, 5, 1 << 40),
        (-1_000_000, 3_000_000, 1),
    ]);
    scales.prop_flat_map(|(low, high, factor): (i64, i64, i64)| {
        (
            prop::collection::vec((low..high).prop_map(move |w| w * factor), SYMBOLS),
            Just(high * factor),
        )
    })
}

fn sums() -> impl Strategy<Value = (Vec<i64>, i64, i64)> + Clone {
    (weights(), prop::collection::vec(0..6usize, 1..5), 0..5).prop_map(
        |((weights, scale), picked, kind)| {
            let total = picked.iter().map(|&symbol| weights[symbol]).sum::<i64>();
            let (least, most) = [
                (total, total),
                (i64::MIN, total),
                (total, i64::MAX),
                (total - scale / 2, total + scale),
                (total - 1, total + 2),
            ][kind as usize];
            (weights, least, most)
        },
    )
}

/// Random conditions that have a meaning for `family`.
pub fn conditions(family: &Boxed) -> BoxedStrategy<Condition> {
    let role = family.structure().role;
    let set = || prop::collection::vec(0..5usize, 0..4);
    let pairs = || prop::collection::vec((0..5usize, 0..5usize), 0..4);
    let mut leaves = vec![
        (
            3,
            sums()
                .prop_map(|(w, least, most)| Sum(w, least, most))
                .boxed(),
        ),
        (
            2,
            (set(), 0..3usize, 0..4usize)
                .prop_map(|(s, least, more)| Occurs(s, least, least + more))
                .boxed(),
        ),
        (
            3,
            (0..6usize, set(), any::<bool>())
                .prop_map(|(p, s, is_wanted)| At(p, s, is_wanted))
                .boxed(),
        ),
        (
            2,
            (0..5usize, 0..5usize)
                .prop_map(|(a, b)| Before(a, b))
                .boxed(),
        ),
        (
            2,
            prop::sample::select(vec![0, 1, 1, 1, 2, 2, 3, 9])
                .prop_map(MaxRun)
                .boxed(),
        ),
        (
            3,
            (0..4usize, prop::option::of(set()))
                .prop_map(|(gap, s)| MinGap(gap, s))
                .boxed(),
        ),
        (1, pairs().prop_map(NotFollowed).boxed()),
        (1, pairs().prop_map(NotAdjacent).boxed()),
        (
            1,
            (0..4usize, 0..4usize)
                .prop_map(|(a, b)| Matching(a, b))
                .boxed(),
        ),
        (
            1,
            (3..9usize, any::<bool>())
                .prop_map(|(m, of_prefixes)| Tested(m, of_prefixes))
                .boxed(),
        ),
    ];
    let group = || prop::collection::vec(0..3usize, 0..4);
    if matches!(role, Role::Partition { .. })
        || (role == Role::Selection && family.max_symbol() >= 2)
    {
        leaves.extend([
            (4, group().prop_map(Together).boxed()),
            (4, group().prop_map(Apart).boxed()),
        ]);
    }
    if let Role::Partition { .. } = role {
        leaves.push((
            6,
            sums()
                .prop_map(|(w, least, most)| BlockSum(w, least, most))
                .boxed(),
        ));
        leaves.push((
            6,
            (set(), 0..2usize, 0..3usize)
                .prop_map(|(s, least, more)| BlockOccurs(s, least, least + more))
                .boxed(),
        ));
    }
    let one = prop::strategy::Union::new_weighted(leaves).prop_recursive(3, 6, 2, |inner| {
        prop_oneof![
            3 => (prop::collection::vec(0..4usize, SYMBOLS), inner.clone()).prop_map(|(keys, c)| ByKey(keys, c.into())),
            2 => inner.clone().prop_map(|c| Cyclic(c.into())),
            1 => prop::collection::vec(inner.clone(), 0..3).prop_map(All),
            2 => prop::collection::vec(inner.clone(), 1..3).prop_map(Any),
            1 => inner.prop_map(|c| Not(c.into())),
        ]
    });
    prop::collection::vec(one, 1..4).prop_map(All).boxed()
}

/// A family, and conditions for it.
pub fn problems() -> impl Strategy<Value = (Boxed, Condition)> {
    prop::sample::select(all_families().unwrap())
        .prop_flat_map(|family| (Just(family.clone()), conditions(&family)))
}

/// The objects of the plain listing that meet the condition.
pub fn filtered(family: &Boxed, condition: &Condition) -> Vec<Vec<usize>> {
    crate::listed(family)
        .into_iter()
        .filter(|object| condition.holds(family, object))
        .collect()
}

/// A seeded run of so many cases, or of as many as `PROPTEST_CASES` says.
pub fn seeded(cases: u32) -> ProptestConfig {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |cases| cases.parse().unwrap());
    ProptestConfig {
        cases,
        rng_seed: proptest::test_runner::RngSeed::Fixed(0),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}
