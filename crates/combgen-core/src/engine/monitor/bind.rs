//! Gives a formula its meaning in one family, or says why it has none there.

use alloc::vec::Vec;

use super::formula::{Formula, Leaf, Test, Total, Weights};
use super::symbols::{Reading, Symbols};
use crate::Error;
use crate::engine::{Role, Shape, Stock, Structure};

impl Formula {
    /// The formula as a [`Monitor`](super::Monitor) takes it for this family.
    ///
    /// Groups become totals where they can. Conditions on blocks come to read the position of an
    /// element. In a ring, every condition on neighbours is cyclic.
    pub(crate) fn bound_to(&self, structure: &Structure, shape: Shape) -> Result<Self, Error> {
        self.try_map(&mut |leaf: &Leaf| match structure.role {
            Role::Partition { .. } if leaf.test.is_about_groups() => {
                leaf.on_blocks(structure, shape)
            }
            Role::Selection if leaf.test.is_about_groups() => leaf.on_selections(structure, shape),
            _ if leaf.test.is_about_groups() => Err(leaf.test.meaningless()),
            role => {
                leaf.check_symbols(shape.max_symbol)?;
                let is_cyclic = leaf.is_cyclic || role == Role::Ring;
                Ok(Self::Leaf(Leaf {
                    is_cyclic,
                    ..leaf.clone()
                }))
            }
        })
    }
}

impl Test {
    /// Whether it needs to know that the objects are selections or set partitions.
    pub(crate) fn is_about_groups(&self) -> bool {
        matches!(
            self,
            Self::Together(_) | Self::Apart(_) | Self::BlockTotal(_)
        )
    }

    /// What users call a test about groups.
    pub(crate) fn name(&self) -> &'static str {
        match self {
            Self::Together(_) => "together",
            Self::Apart(_) => "apart",
            Self::BlockTotal(Total {
                weights: Weights::OneFor(_),
                ..
            }) => "block_occurs",
            _ => "block_sum",
        }
    }

    /// The refusal of a test about groups, with the condition that was probably meant.
    fn meaningless(&self) -> Error {
        let reason = match self.name() {
            "together" => {
                "has a meaning only for selections and set partitions; to place symbols in a row, use `before` or `at`"
            }
            "apart" => {
                "has a meaning only for selections and set partitions; to keep symbols from standing side by side, use `not_adjacent`"
            }
            "block_occurs" => "has a meaning only for set partitions; use `occurs`",
            _ => "has a meaning only for set partitions; use `sum` or `weighted_sum`",
        };
        Error::invalid("the condition", self.name(), reason)
    }
}

impl Leaf {
    /// Refuses a family whose symbols reach `max_symbol`, if some of them lack a key, a weight or
    /// a letter.
    pub(crate) fn check_symbols(&self, max_symbol: usize) -> Result<(), Error> {
        let check = |what: &'static str, given: usize, largest: usize| {
            // A family with no symbol at all has the bound 0 too.
            if given > largest || largest == 0 {
                return Ok(());
            }
            let reason = format_args!("is too small for the symbols 0 to {largest}; give one each");
            Err(Error::invalid(what, given, reason))
        };
        if let Some(keys) = self.reading.keys() {
            check("the number of keys", keys.len(), max_symbol)?;
        }
        let max_value = || self.reading.max_value(max_symbol);
        match &self.test {
            Test::Total(Total {
                weights: Weights::Given(weights),
                ..
            })
            | Test::BlockTotal(Total {
                weights: Weights::Given(weights),
                ..
            }) => check("the number of weights", weights.len(), max_value()),
            #[cfg(feature = "regex")]
            Test::Regex(matcher) => check("the number of letters", matcher.letters(), max_value()),
            _ => Ok(()),
        }
    }

    /// The elements, of so many, that a group names. An element that does not exist is refused,
    /// since a group that names one is surely a mistake.
    fn elements_of(&self, group: &Symbols, elements: usize) -> Result<Vec<usize>, Error> {
        if self.reading.keys().is_some() {
            self.check_symbols(elements.saturating_sub(1))?;
            return Ok((0..elements)
                .filter(|&element| group.contains(self.reading.value(0, element)))
                .collect());
        }
        match group.as_slice().last() {
            Some(&last) if last >= elements => Err(Error::invalid(
                "the element",
                last,
                format_args!("is in a group, but there are only {elements} elements"),
            )),
            _ => Ok(group.as_slice().to_vec()),
        }
    }

    fn on_selections(&self, structure: &Structure, shape: Shape) -> Result<Formula, Error> {
        let (Test::Together(group) | Test::Apart(group)) = &self.test else {
            return Err(self.test.meaningless());
        };
        let members = self.elements_of(group, shape.items.unwrap_or(0))?;
        let occur = |symbols: &[usize], least: i128, most: i128| {
            let weights = Weights::OneFor(Symbols::new(symbols.iter().copied()));
            Formula::from(Test::Total(Total {
                weights,
                least,
                most,
            }))
        };
        let all = match structure.stock {
            _ if matches!(self.test, Test::Apart(_)) => return Ok(occur(&members, 0, 1)),
            Stock::Distinct => occur(&members, members.len() as i128, i128::MAX),
            _ => Formula::All(
                members
                    .chunks(1)
                    .map(|one| occur(one, 1, i128::MAX))
                    .collect(),
            ),
        };
        Ok(Formula::Any([occur(&members, 0, 0), all].into()))
    }

    /// The test on the positions of a growth function, each of which is one copy of an element.
    fn on_blocks(&self, structure: &Structure, shape: Shape) -> Result<Formula, Error> {
        let len = shape.lengths.max;
        let elements = match &structure.stock {
            Stock::Copies(multiset) => multiset.counts().len(),
            _ => len,
        };
        let positions_of = |element: usize| match &structure.stock {
            Stock::Copies(multiset) => {
                multiset.first_copy(element)..multiset.first_copy(element + 1)
            }
            _ => element..element + 1,
        };
        let positions = |group: &Symbols| -> Result<Symbols, Error> {
            Ok(Symbols::new(
                self.elements_of(group, elements)?
                    .into_iter()
                    .flat_map(positions_of),
            ))
        };
        let test = match &self.test {
            Test::Together(group) => Test::Together(positions(group)?),
            Test::Apart(group) => Test::BlockTotal(Total {
                weights: Weights::OneFor(positions(group)?),
                least: 0,
                most: 1,
            }),
            Test::BlockTotal(total) => {
                self.check_symbols(elements.saturating_sub(1))?;
                let weight =
                    |element: usize| total.weights.of(self.reading.value(0, element)) as i64;
                let weights = (0..elements)
                    .flat_map(|element| positions_of(element).map(move |_| weight(element)));
                Test::BlockTotal(Total {
                    weights: Weights::Given(weights.collect()),
                    ..*total
                })
            }
            test => test.clone(),
        };
        Ok(Formula::Leaf(Leaf {
            test,
            reading: Reading::default(),
            is_cyclic: false,
        }))
    }
}
