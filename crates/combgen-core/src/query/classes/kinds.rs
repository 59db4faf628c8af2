//! Sorts the symbols of a family into kinds and classes, by what the conditions can tell of them.

use alloc::collections::BTreeMap;
use alloc::{vec, vec::Vec};

use crate::engine::{Leaf, Members, Ordering, Role, Symbols, Test};
use crate::query::problem::View;

/// How the copies of a symbol are counted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Copies {
    /// They never run out, as in words.
    Unlimited,
    /// Each has a label of its own.
    Labelled,
    /// They are alike, and each symbol is a kind of its own. This serves where a row leaves some
    /// copies over, since its endings then differ in the number of ways to label them.
    Alike,
}

pub(super) struct Kind {
    /// One of its symbols, which stands for all when the conditions are asked.
    pub(super) symbol: usize,
    pub(super) symbols: usize,
    /// The kinds of one class stand together.
    pub(super) class: usize,
}

/// The symbols of a family, sorted into kinds and classes.
pub(in crate::query) struct Kinds {
    pub(super) kinds: Vec<Kind>,
    pub(super) kind_of: Vec<usize>,
    /// By symbol, its copies; 0 where they are unlimited.
    pub(super) pool: Vec<usize>,
    pub(super) copies: Copies,
}

/// Splits groups of things until those in one group agree in one more feature.
fn refine(groups: &mut [usize], feature: impl Fn(usize) -> i128) {
    let mut numbers: BTreeMap<(usize, i128), usize> = BTreeMap::new();
    for (index, group) in groups.iter_mut().enumerate() {
        let unused = numbers.len();
        *group = *numbers.entry((*group, feature(index))).or_insert(unused);
    }
}

impl Leaf {
    /// Whether the test only compares values with each other, and names none.
    fn only_compares(&self) -> bool {
        matches!(
            self.test,
            Test::MaxRun(_) | Test::MinGap { among: None, .. }
        )
    }

    /// A function of the symbol that is equal for two symbols only if the test cannot tell them
    /// apart; `None` if that cannot be known.
    fn feature(&self) -> Option<impl Fn(usize) -> i128> {
        let named = match &self.test {
            _ if self.reading.reads_position() => return None,
            Test::Part { .. } | Test::Steps(_) | Test::Prefixes(_) | Test::Whole(_) => return None,
            &Test::Before(first, second) => Some(Symbols::new([first, second])),
            Test::NotFollowed(pairs) => Some(Symbols::new(pairs.iter().flat_map(|&(a, b)| [a, b]))),
            _ => None,
        };
        Some(move |symbol: usize| {
            let value = self.reading.value(0, symbol);
            match (&self.test, &named) {
                (_, Some(named)) => named.slot(value).map_or(-1, |slot| slot as i128),
                (Test::Total(total), _) => total.weights.of(value),
                (
                    Test::At { symbols, .. }
                    | Test::MinGap {
                        among: Some(symbols),
                        ..
                    },
                    _,
                ) => symbols.contains(value).into(),
                _ => value as i128,
            }
        })
    }
}

impl Kinds {
    /// The most pairs of a test and a symbol that are looked at.
    const MOST_LOOKS: usize = 1 << 22;

    /// The kinds of a family that holds all rows of one length, if its conditions are all known.
    pub(in crate::query) fn of(view: &View<'_>) -> Option<Self> {
        let (structure, shape, leaves) = (&view.structure, view.shape, view.formula.leaves());
        let symbols = shape.items.filter(|_| {
            structure.members == Members::All
                && structure.role != Role::Selection
                && structure.order == Ordering::Lex
        })?;
        (symbols.saturating_mul(leaves.len()) <= Self::MOST_LOOKS).then_some(())?;
        let (copies, pool) = match structure.pool(shape) {
            None => (Copies::Unlimited, vec![0; symbols]),
            Some(pool)
                if pool.iter().all(|&copies| copies <= 1)
                    || structure.whole_pool(shape).is_some() =>
            {
                (Copies::Labelled, pool)
            }
            Some(pool) => (Copies::Alike, pool),
        };
        let mut class_of: Vec<usize> = vec![0; symbols];
        for leaf in leaves.iter().filter(|leaf| !leaf.only_compares()) {
            refine(&mut class_of, leaf.feature()?);
        }
        let mut kind_of: Vec<usize> = if copies == Copies::Alike {
            (0..symbols).collect()
        } else {
            class_of.clone()
        };
        for leaf in leaves.iter().filter(|leaf| leaf.only_compares()) {
            refine(&mut kind_of, leaf.feature()?);
        }
        let mut kinds: Vec<Kind> = Vec::new();
        for (symbol, &kind) in kind_of.iter().enumerate() {
            match kinds.get_mut(kind) {
                Some(kind) => kind.symbols += 1,
                None => kinds.push(Kind {
                    symbol,
                    symbols: 1,
                    class: class_of[symbol],
                }),
            }
        }
        // Two kinds may change places if each comparing test reads them as one value, or each as a
        // value that no other kind has.
        let mut classes: Vec<usize> = kinds.iter().map(|kind| kind.class).collect();
        for leaf in leaves.iter().filter(|leaf| leaf.only_compares()) {
            let value = |kind: usize| leaf.reading.value(0, kinds[kind].symbol);
            let mut sharers: BTreeMap<usize, usize> = BTreeMap::new();
            (0..kinds.len()).for_each(|kind| *sharers.entry(value(kind)).or_default() += 1);
            refine(&mut classes, |kind| {
                if sharers[&value(kind)] == 1 {
                    -1
                } else {
                    value(kind) as i128
                }
            });
        }
        if copies == Copies::Unlimited {
            refine(&mut classes, |kind| kinds[kind].symbols as i128);
        }
        let mut kinds: Vec<(usize, Kind)> = kinds
            .into_iter()
            .zip(classes)
            .map(|(kind, class)| Kind { class, ..kind })
            .enumerate()
            .collect();
        kinds.sort_by_key(|(_, kind)| kind.class);
        let mut places: Vec<usize> = vec![0; kinds.len()];
        kinds
            .iter()
            .enumerate()
            .for_each(|(place, &(kind, _))| places[kind] = place);
        Some(Self {
            kinds: kinds.into_iter().map(|(_, kind)| kind).collect(),
            kind_of: kind_of.into_iter().map(|kind| places[kind]).collect(),
            pool,
            copies,
        })
    }

    /// By kind, its copies.
    pub(super) fn totals(&self) -> Vec<usize> {
        let mut totals: Vec<usize> = vec![0; self.kinds.len()];
        self.kind_of
            .iter()
            .zip(&self.pool)
            .for_each(|(&kind, copies)| totals[kind] += copies);
        totals
    }

    /// Whether so many states merge that it pays for the dearer steps.
    pub(in crate::query) fn are_few(&self) -> bool {
        let classes = self.kinds.chunk_by(|a, b| a.class == b.class);
        if self.copies == Copies::Unlimited {
            return 16 * classes.count() <= self.kind_of.len();
        }
        let pays = 4.0 + self.kinds.len() as f64 / 2.0;
        // By kind, the states of its symbols apart for each state of the kind.
        let mut merged: Vec<f64> = self
            .totals()
            .iter()
            .map(|&copies| 1.0 / (copies + 1) as f64)
            .collect();
        self.kind_of
            .iter()
            .zip(&self.pool)
            .for_each(|(&kind, copies)| merged[kind] *= (copies + 1) as f64);
        let orders = classes.flat_map(|class| (1..=class.len()).map(|place| place as f64));
        merged.into_iter().chain(orders).product::<f64>() >= pays
    }
}
