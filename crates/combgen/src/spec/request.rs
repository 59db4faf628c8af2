//! What a user gave for one family, before it is checked.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::RangeInclusive;

use super::{Choice, Definition, FrontEnd, Parameter, Refusal};
use crate::eco::Label;
use crate::{Error, Level, Pattern};

/// What the objects are made from, without the user's names for it.
#[derive(Clone, Debug)]
pub enum Pool {
    /// The user gave none. Some families need none, and for some the options imply one.
    Absent,
    /// So many distinct elements or letters.
    Distinct(usize),
    /// How often each element occurs.
    Multiset(Vec<usize>),
    /// The size of each factor of a product. A symbol is then a digit, from 0 at each position.
    Radices(Vec<usize>),
    /// The symbols of each factor of a product.
    Factors(Vec<Vec<usize>>),
    /// A level of a succession rule.
    Level(Level<Label>),
}

/// The value of an option. Its [`Form`](super::Form) says which variant to give.
#[derive(Clone, Debug)]
pub enum Value {
    /// A flag that is on. One that is off is not given at all.
    Flag,
    /// One whole number.
    Number(usize),
    /// A range of whole numbers. One that ends at `usize::MAX` has no upper end.
    Range(RangeInclusive<usize>),
    /// A set of numbers or of positions, as such ranges.
    Set(Vec<RangeInclusive<usize>>),
    /// Whole numbers in a row.
    Numbers(Vec<usize>),
    /// Any text.
    Text(String),
    /// Patterns of permutations.
    Patterns(Vec<Pattern>),
}

/// One family, with the values that a user gave for it.
#[derive(Clone, Debug)]
pub struct Request {
    pub(super) front_end: FrontEnd,
    pub(super) definition: &'static Definition,
    pub(super) pool: Pool,
    pub(super) order: &'static str,
    pub(super) notation: &'static str,
    values: Vec<(&'static str, Value)>,
    row: Option<Vec<usize>>,
}

/// The name among `choices` that equals `name`.
fn choose(what: &'static str, name: &str, choices: &[Choice]) -> Result<&'static str, Error> {
    let names = choices.iter().map(|&(known, _)| known);
    names.clone().find(|&known| known == name).ok_or_else(|| {
        let known = names.collect::<Vec<&str>>().join(", ");
        Error::invalid(what, name, format_args!("is not one of: {known}"))
    })
}

/// What a front end calls to fill a request.
impl Request {
    /// A request in which every option has its default.
    #[must_use]
    pub fn new(front_end: FrontEnd, definition: &'static Definition, pool: Pool) -> Self {
        Self {
            front_end,
            definition,
            pool,
            order: definition.orders[0].0,
            notation: definition.notations[0].0,
            values: Vec::new(),
            row: None,
        }
    }

    /// Gives a value to one of the family's options.
    pub fn set(&mut self, parameter: &Parameter, value: Value) {
        self.values.push((parameter.name, value));
    }

    /// Says in which order the user gave the copies of a multiset: for `books` it is 0, 1, 1, 2, 3.
    /// Only derangements depend on it. Without it, the copies are taken to be sorted.
    pub fn set_row(&mut self, row: Vec<usize>) {
        self.row = Some(row);
    }

    /// Chooses the order, or refuses a name that the family does not have.
    pub fn set_order(&mut self, name: &str) -> Result<(), Error> {
        self.order = choose("the order", name, self.definition.orders)?;
        Ok(())
    }

    /// Chooses the notation, or refuses a name that the family does not have.
    pub fn set_notation(&mut self, name: &str) -> Result<(), Error> {
        self.notation = choose("the notation", name, self.definition.notations)?;
        Ok(())
    }

    /// Whether the objects are so short that the family is certain to be made at once.
    #[must_use]
    pub fn is_small(&self) -> bool {
        const SMALL: usize = 128;

        let given_length = self.values.iter().find_map(|(_, value)| match value {
            Value::Number(length) => Some(*length),
            _ => None,
        });
        match &self.pool {
            Pool::Absent => given_length.is_some_and(|length| length <= SMALL),
            Pool::Distinct(size) => given_length.unwrap_or(*size) <= SMALL,
            Pool::Multiset(counts) => total(counts) <= SMALL,
            Pool::Radices(radices) => radices.len() <= SMALL,
            Pool::Factors(factors) => factors.iter().map(Vec::len).sum::<usize>() <= SMALL,
            Pool::Level(_) => true,
        }
    }
}

/// The sum of `numbers`, or `usize::MAX` if it is larger, which every limit then refuses.
pub(super) fn total(numbers: &[usize]) -> usize {
    numbers.iter().copied().fold(0, usize::saturating_add)
}

/// What a family's entry calls to read a request, and to refuse it.
impl Request {
    fn value(&self, parameter: &Parameter) -> Option<&Value> {
        let mut values = self.values.iter();
        values.find_map(|(name, value)| (*name == parameter.name).then_some(value))
    }

    pub(super) fn has(&self, parameter: &Parameter) -> bool {
        self.value(parameter).is_some()
    }

    /// The number of distinct elements or letters.
    pub(super) fn size(&self) -> Result<usize, Refusal> {
        match self.pool {
            Pool::Distinct(size) => Ok(size),
            _ => Err(self.front_end.missing_pool(self.definition.source)),
        }
    }

    /// How often each element occurs, if the elements are a multiset.
    pub(super) fn multiset(&self) -> Option<Vec<usize>> {
        match &self.pool {
            Pool::Multiset(counts) => Some(counts.clone()),
            _ => None,
        }
    }

    /// The copies of a multiset in the user's order. Any other pool has none.
    pub(super) fn row(&self) -> Vec<usize> {
        let copies = |(symbol, &count): (usize, &usize)| core::iter::repeat_n(symbol, count);
        match (&self.pool, &self.row) {
            (Pool::Multiset(_), Some(row)) => row.clone(),
            (Pool::Multiset(counts), None) => counts.iter().enumerate().flat_map(copies).collect(),
            _ => Vec::new(),
        }
    }

    /// The number, or a refusal that says that it is missing.
    pub(super) fn number(&self, parameter: &Parameter) -> Result<usize, Refusal> {
        match self.value(parameter) {
            Some(Value::Number(number)) => Ok(*number),
            _ => Err(Refusal::Malformed(format!(
                "a size is missing; give {}",
                self.front_end.option(parameter.name)
            ))),
        }
    }

    /// The range, or every number if none was given.
    pub(super) fn range(&self, parameter: &Parameter) -> RangeInclusive<usize> {
        match self.value(parameter) {
            Some(Value::Range(range)) => range.clone(),
            _ => 0..=usize::MAX,
        }
    }

    pub(super) fn ranges(&self, parameter: &Parameter) -> Option<&[RangeInclusive<usize>]> {
        match self.value(parameter)? {
            Value::Set(ranges) => Some(ranges),
            _ => None,
        }
    }

    pub(super) fn numbers(&self, parameter: &Parameter) -> Option<&[usize]> {
        match self.value(parameter)? {
            Value::Numbers(numbers) => Some(numbers),
            _ => None,
        }
    }

    pub(super) fn text(&self, parameter: &Parameter) -> Option<&str> {
        match self.value(parameter)? {
            Value::Text(text) => Some(text),
            _ => None,
        }
    }

    pub(super) fn patterns(&self, parameter: &Parameter) -> &[Pattern] {
        match self.value(parameter) {
            Some(Value::Patterns(patterns)) => patterns,
            _ => &[],
        }
    }

    /// The refusal of `what` beside the option `other`. The caller has already spelt `what`.
    pub(super) fn clash(&self, what: &str, other: &str, remedy: &str) -> Refusal {
        let other = self.front_end.option(other);
        Refusal::Meaningless(format!("{what} has no meaning with {other}; {remedy}"))
    }

    /// Refuses `parameter` if it was given, because it has no meaning beside the option `other`.
    pub(super) fn forbid(&self, parameter: &Parameter, other: &str) -> Result<(), Refusal> {
        if !self.has(parameter) {
            return Ok(());
        }
        let option = self.front_end.option(parameter.name);
        Err(self.clash(&option, other, "leave one of them out"))
    }

    /// Refuses any order but lex, because the option `cause` leaves the family no other.
    pub(super) fn only_lex(&self, cause: &str) -> Result<(), Refusal> {
        if self.order == "lex" {
            return Ok(());
        }
        let order = self.front_end.choice("order", self.order);
        Err(self.clash(&order, cause, "the only order is then lex"))
    }
}
