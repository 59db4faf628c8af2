//! Why a request is refused, and how each front end spells the things that a message names.

use alloc::format;
use alloc::string::String;

use super::{Definition, Source};
use crate::{Error, Remedy};

/// Why a description cannot be made or built. The variant decides Python's type of exception.
#[derive(Clone, Debug)]
pub enum Refusal {
    /// The library refused.
    Library(Error),
    /// A value has no meaning, alone or beside another one.
    Meaningless(String),
    /// Something that is needed is missing, or was given in two ways at once.
    Malformed(String),
    /// A number is past a limit.
    TooLarge(String),
    /// A verb is out of reach, since the family and its conditions have too many states together.
    TooManyStates(String),
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self::Library(error)
    }
}

/// The program that the user is talking to. Only the wording of messages depends on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FrontEnd {
    /// The command `combgen`.
    Command,
    /// The Python package.
    Python,
}

impl FrontEnd {
    /// An error of the library as this front end words it. A verb that is out of reach gets its
    /// remedies in the user's own spelling, and every other error stays as it is.
    #[must_use]
    pub fn refusal(self, error: Error) -> Refusal {
        let Error::OutOfReach {
            what,
            reason,
            remedies,
        } = error
        else {
            return Refusal::Library(error);
        };
        let advice = Remedy::advice_in(&remedies, |remedy| self.remedy(remedy));
        Refusal::TooManyStates(format!("{what} is out of reach: {reason}{advice}"))
    }

    fn remedy(self, remedy: Remedy) -> &'static str {
        let [command, python] = match remedy {
            Remedy::List => ["list the objects", "iterate over the objects"],
            Remedy::Count => ["count them", "read .size"],
            Remedy::Estimate => ["use count --estimate", "call estimate_size()"],
            Remedy::ExactSample => ["use sample --method exact", "call sample(method='exact')"],
            Remedy::Chain => ["use sample --method chain", "call sample(method='chain')"],
            Remedy::Budget => [
                "raise the budget, as with --max-memory 8G",
                "raise the budget, as in `with combgen.budget(memory=8 << 30):`",
            ],
            _ => ["choose a smaller size"; 2],
        };
        match self {
            Self::Command => command,
            Self::Python => python,
        }
    }

    pub(super) fn family(self, definition: &Definition) -> &'static str {
        match self {
            Self::Command => definition.command,
            Self::Python => definition.name,
        }
    }

    /// The option `name`, as in `--up-to` or `up_to=`.
    pub(super) fn option(self, name: &str) -> String {
        match (self, name) {
            (Self::Command, "multiset") => "--counts or --multiset".into(),
            (Self::Command, _) if name.len() == 1 => format!("-{name}"),
            (Self::Command, _) => format!("--{}", name.replace('_', "-")),
            (Self::Python, _) => format!("{name}="),
        }
    }

    /// The option `name` with a value, as in `--order gray` or `order='gray'`.
    pub(super) fn choice(self, name: &str, value: &str) -> String {
        match self {
            Self::Command => format!("--{name} {value}"),
            Self::Python => format!("{name}='{value}'"),
        }
    }

    /// The number that the user gives to the position `index`, which counts from 0.
    pub(super) fn position(self, index: usize) -> usize {
        index.saturating_add(usize::from(self == Self::Command))
    }

    /// What the things that are permuted are called.
    pub(super) fn elements(self) -> &'static str {
        match self {
            Self::Command => "elements",
            Self::Python => "items",
        }
    }

    /// The refusal of a request that does not say what the objects are made from.
    pub(super) fn missing_pool(self, source: Source) -> Refusal {
        let message = match (self, source) {
            (Self::Command, Source::Alphabet) => {
                "the letters are missing; give -k, --alphabet or --letters"
            }
            (Self::Command, _) => "the size is missing; give -n, --items or --items-file",
            (Self::Python, Source::Alphabet) => "the letters are missing; give alphabet=",
            (Self::Python, _) => "the items are missing; give items=",
        };
        Refusal::Malformed(message.into())
    }
}
