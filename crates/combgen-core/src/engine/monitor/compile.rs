//! Turns a formula into watches.

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::blocks::{BlockTotals, SameBlock};
use super::foreign::{Automaton, Stepper, Tested};
use super::formula::{Formula, Leaf, Test, sorted_pairs};
use super::logic::{Clause, Junction, Negation};
use super::neighbours::{Followers, Gaps, GapsAmong, Runs};
use super::places::{Placement, Places, Precedence};
use super::symbols::Reading;
use super::totals::TotalWatch;
use super::watch::{Record, Setting, Verdict, Watch};

/// What a step of the user's own code costs, in steps of a budget: little for Rust that is compiled
/// with the library, and much for a function that may well be written in Python.
const PART_COST: u64 = 2;
const CALLBACK_COST: u64 = 40;

/// Tests that become one watch if they read symbols in the same way.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Mergeable {
    Places,
    Precedence,
    Followers { is_cyclic: bool },
}

impl Formula {
    /// The conjuncts, in the bundles that become one watch each. Cheap watches come first, and
    /// the user's own code last, so that it is asked only about what the others allow.
    pub(crate) fn bundles(&self) -> Vec<Vec<&Self>> {
        let mut merged: BTreeMap<(Mergeable, &Reading), Vec<&Self>> = BTreeMap::new();
        let mut alone: Vec<&Self> = Vec::new();
        for conjunct in self.conjuncts() {
            let Self::Leaf(leaf) = conjunct else {
                alone.push(conjunct);
                continue;
            };
            let kind = match leaf.test {
                Test::At { .. } => Mergeable::Places,
                Test::Before(..) => Mergeable::Precedence,
                Test::NotFollowed(_) => Mergeable::Followers {
                    is_cyclic: leaf.is_cyclic,
                },
                _ => {
                    alone.push(conjunct);
                    continue;
                }
            };
            merged
                .entry((kind, &leaf.reading))
                .or_default()
                .push(conjunct);
        }
        alone.sort_by_cached_key(|conjunct| {
            conjunct.leaves().iter().map(|leaf| leaf.test.cost()).max()
        });
        merged
            .into_values()
            .chain(alone.into_iter().map(|one| alloc::vec![one]))
            .collect()
    }
}

impl Test {
    /// What reading a symbol costs beyond the least that any watch does, in steps of a budget.
    fn cost(&self) -> u64 {
        match self {
            Self::Part { .. } | Self::Steps(_) => PART_COST,
            Self::Prefixes(_) | Self::Whole(_) => CALLBACK_COST,
            _ => 0,
        }
    }
}

impl Setting<'_> {
    pub(super) fn all(&mut self, formula: &Formula) -> Junction {
        let clauses = formula
            .bundles()
            .iter()
            .map(|bundle| self.clause(bundle))
            .collect();
        Junction {
            clauses,
            decisive: Verdict::Fails,
        }
    }

    fn clause(&mut self, bundle: &[&Formula]) -> Clause {
        let start = self.fields.used();
        let watch = self.watch(bundle);
        Clause {
            watch,
            record: Record {
                bits: start..self.fields.used(),
                verdict: self.fields.up_to(2),
            },
        }
    }

    fn watch(&mut self, bundle: &[&Formula]) -> Box<dyn Watch> {
        match bundle[0] {
            Formula::Leaf(_) => self.leaf_watch(
                &bundle
                    .iter()
                    .flat_map(|one| one.leaves())
                    .collect::<Vec<&Leaf>>(),
            ),
            Formula::All(_) => Box::new(self.all(bundle[0])),
            Formula::Not(inner) => Box::new(Negation(self.watch(&[inner]))),
            Formula::Any(any) => {
                let clauses = any.iter().map(|one| self.clause(&[one])).collect();
                Box::new(Junction {
                    clauses,
                    decisive: Verdict::Holds,
                })
            }
        }
    }

    /// The watch of one leaf, or of several that merge.
    fn leaf_watch(&mut self, leaves: &[&Leaf]) -> Box<dyn Watch> {
        let Leaf {
            test,
            reading,
            is_cyclic,
        } = leaves[0];
        let (tests, is_cyclic) = (leaves.iter().map(|leaf| &leaf.test), *is_cyclic);
        self.cost += 1 + test.cost();
        if reading.reads_position()
            || matches!(
                test,
                Test::Steps(_)
                    | Test::Part {
                        reads_position: true,
                        ..
                    }
            )
        {
            self.reads_positions_to(usize::MAX);
        }
        match test {
            Test::Total(total) => Box::new(TotalWatch::new(total, reading, self)),
            Test::At { .. } => {
                let placements = tests.filter_map(|test| match test.clone() {
                    Test::At {
                        position,
                        symbols,
                        is_wanted,
                    } => Some(Placement {
                        position,
                        symbols,
                        is_wanted,
                    }),
                    _ => None,
                });
                Box::new(Places::new(placements.collect(), reading, self))
            }
            Test::Before(..) => {
                let pairs = tests.filter_map(|test| match *test {
                    Test::Before(first, second) => Some((first, second)),
                    _ => None,
                });
                Box::new(Precedence::new(
                    &pairs.collect::<Vec<(usize, usize)>>(),
                    reading,
                    self,
                ))
            }
            Test::NotFollowed(_) => {
                let pairs = tests.flat_map(|test| match test {
                    Test::NotFollowed(pairs) => &pairs[..],
                    _ => &[],
                });
                Box::new(Followers::new(
                    &sorted_pairs(pairs.copied()),
                    reading,
                    is_cyclic,
                    self,
                ))
            }
            &Test::MaxRun(longest) => Box::new(Runs::new(longest, reading, is_cyclic, self)),
            &Test::MinGap { gap, among: None } => {
                Box::new(Gaps::new(gap, reading, is_cyclic, self))
            }
            Test::MinGap {
                gap,
                among: Some(members),
            } => Box::new(GapsAmong::new(*gap, members, reading, is_cyclic, self)),
            Test::Together(members) => Box::new(SameBlock::new(members, self)),
            Test::BlockTotal(total) => Box::new(BlockTotals::new(total, self)),
            // Binding a formula to a family turns this into a total.
            Test::Apart(_) => self.watch(&[&Formula::Any(Vec::new())]),
            #[cfg(feature = "regex")]
            Test::Regex(matcher) => Box::new(super::foreign::Matching {
                matcher: matcher.clone(),
                reading: reading.clone(),
                number: self.fields.of_width(26),
            }),
            Test::Part {
                path,
                reads_position,
            } => self.automaton(
                Stepper::Part {
                    path: path.clone(),
                    reads_position: *reads_position,
                },
                reading,
            ),
            Test::Steps(steps) => self.automaton(Stepper::Steps(steps.0.clone()), reading),
            Test::Prefixes(predicate) | Test::Whole(predicate) => Box::new(Tested {
                test: predicate.0.clone(),
                reading: reading.clone(),
                tests_prefixes: matches!(test, Test::Prefixes(_)),
            }),
        }
    }

    fn automaton(&mut self, stepper: Stepper, reading: &Reading) -> Box<dyn Watch> {
        Box::new(Automaton {
            stepper,
            reading: reading.clone(),
            number: self.fields.of_width(32),
        })
    }
}
