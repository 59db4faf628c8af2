use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::Display;

use num_bigint::{BigInt, BigUint};

/// What went wrong, with the value that caused it.
///
/// ```
/// use combgen_core::{Error, tree};
///
/// let error = tree::from_choices(2_000_000, |_| 0..2).unwrap_err();
/// assert!(matches!(error, Error::TooLarge { value: 2_000_000, .. }));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A size is past its stated limit.
    #[error("{what} is {value}, above the limit of {limit}; choose a smaller one")]
    TooLarge {
        /// The size that was given, such as "the length".
        what: &'static str,
        /// Its value.
        value: u64,
        /// The largest value that is accepted.
        limit: u64,
    },
    /// A count or a table would cost more than its budget in [`limits`](crate::limits).
    #[error(
        "{what} would take about {needed} {unit}, above the limit of {limit}; choose a smaller size"
    )]
    OverBudget {
        /// The work that was refused.
        what: &'static str,
        /// An estimate of its cost.
        needed: u64,
        /// The budget.
        limit: u64,
        /// What `needed` and `limit` measure.
        unit: &'static str,
    },
    /// A search stopped at its limit, so how much more there is stays unknown.
    #[error("the limit of {limit} {what} was reached")]
    LimitReached {
        /// What was counted, such as "labels".
        what: &'static str,
        /// The most that are accepted.
        limit: u64,
    },
    /// The system did not grant a large allocation.
    #[error("{bytes} bytes of memory were not granted; work on less at a time")]
    OutOfMemory {
        /// The size of the allocation.
        bytes: u64,
    },
    /// A text, such as a rule, has a mistake.
    #[error("line {line}, column {column}: {reason}")]
    Syntax {
        /// The line, from 1.
        line: usize,
        /// The column, in characters from 1.
        column: usize,
        /// What was expected there, or what is wrong.
        reason: String,
    },
    /// An argument has no meaning.
    #[error("{what} `{value}` {reason}")]
    Invalid {
        /// The kind of argument, such as "the pattern".
        what: &'static str,
        /// The argument, as text.
        value: String,
        /// Why it is refused.
        reason: String,
    },
    /// The symbol type cannot hold the family's largest symbol.
    #[error("the symbol {symbol} does not fit in {symbol_type}; choose a wider type")]
    SymbolTooWide {
        /// The largest symbol of the family.
        symbol: usize,
        /// The name of the type.
        symbol_type: &'static str,
    },
    /// An object is no member, because of one of its symbols.
    #[error("the symbol {symbol} at index {index} {reason}")]
    WrongSymbol {
        /// Where the symbol stands, from 0.
        index: usize,
        /// The symbol.
        symbol: usize,
        /// What is wrong with it there.
        reason: &'static str,
    },
    /// An object is no member, because of a measure of the whole, such as its length.
    #[error("{what} is {found}, but must be {expected}")]
    WrongMeasure {
        /// The measure, such as "the number of blocks".
        what: &'static str,
        /// Its value for the object.
        found: usize,
        /// The values that the family allows, as text.
        expected: String,
    },
    /// An object is no member, for a reason that no single symbol or measure gives.
    #[error("{reason}")]
    NotAMember {
        /// The reason, such as "it contains the pattern 231".
        reason: String,
    },
    /// A rank or an offset is negative, or past the end.
    #[error("the rank {rank} is out of range: ranks start at 0 and must be below {count}")]
    RankOutOfRange {
        /// The rank that was given.
        rank: BigInt,
        /// The number of valid ranks.
        count: BigUint,
    },
    /// The states of a family, or those of a family and a constraint together, are past the budget.
    #[error(
        "it takes more than {states} states, which is above the limit; choose a smaller size, state the constraint by `subject_to`, or prune a `search`"
    )]
    TooManyStates {
        /// How many had been met when the work stopped, or were foreseen.
        states: u64,
    },
    /// A family was asked at run time for a capability that it lacks.
    #[error("this family does not offer {what}")]
    Unsupported {
        /// The capability, such as "ranks".
        what: &'static str,
    },
    /// The type that a rank was asked in cannot hold it.
    #[error("the rank {rank} does not fit in {rank_type}; choose a wider type")]
    RankTooWide {
        /// The rank.
        rank: BigUint,
        /// The name of the type.
        rank_type: &'static str,
    },
    /// A verb of a [`Query`](crate::Query) cannot be answered within its [`Budget`](crate::Budget).
    #[error("{what} is out of reach: {reason}{}", Remedy::advice(remedies))]
    OutOfReach {
        /// What was asked for, such as "the count".
        what: &'static str,
        /// The limit that was met.
        reason: String,
        /// What would help with this query.
        remedies: Vec<Remedy>,
    },
}

/// What a user can do about an [`Error::OutOfReach`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Remedy {
    /// List the objects, which needs no count.
    List,
    /// Count them, which needs no order.
    Count,
    /// Estimate their number.
    Estimate,
    /// Draw samples by [`SampleMethod::Exact`](crate::SampleMethod::Exact).
    ExactSample,
    /// Draw samples by [`SampleMethod::Chain`](crate::SampleMethod::Chain).
    Chain,
    /// Give the query a larger budget.
    Budget,
}

impl Remedy {
    fn advice(remedies: &[Self]) -> String {
        Self::advice_in(remedies, |remedy| match remedy {
            Self::List => "list the objects",
            Self::Count => "`count` them",
            Self::Estimate => "call `estimate_size`",
            Self::ExactSample => "sample by `SampleMethod::Exact`",
            Self::Chain => "sample by `SampleMethod::Chain`",
            Self::Budget => "raise the budget by `with_budget`",
        })
    }

    /// The end of a message that offers these remedies, each in the words that `spell` gives.
    #[doc(hidden)]
    pub fn advice_in(remedies: &[Self], spell: impl Fn(Self) -> &'static str) -> String {
        let spelt: Vec<&str> = remedies.iter().map(|&remedy| spell(remedy)).collect();
        match spelt.split_last() {
            None => String::new(),
            Some((only, [])) => alloc::format!("; you can {only}"),
            Some((last, others)) => alloc::format!("; you can {}, or {last}", others.join(", ")),
        }
    }
}

impl Error {
    /// Whether the data was wrong (no member, no rank), and not the call or its size.
    #[must_use]
    pub fn is_wrong_data(&self) -> bool {
        matches!(
            self,
            Self::WrongSymbol { .. }
                | Self::WrongMeasure { .. }
                | Self::NotAMember { .. }
                | Self::RankOutOfRange { .. }
        )
    }

    #[doc(hidden)]
    pub fn invalid(what: &'static str, value: impl Display, reason: impl Display) -> Self {
        Self::Invalid {
            what,
            value: value.to_string(),
            reason: reason.to_string(),
        }
    }
}
