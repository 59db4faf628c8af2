//! What a family's objects are, as far as conditions and queries need to know.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::hash::Hash;

use super::{AnyExplorer, Machine, MachineExplorer, Multiset, Shape, Shared};

/// What the symbols of an object mean. It decides which conditions have a meaning.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Role {
    /// Symbols in a row.
    #[default]
    Sequence,
    /// Symbols in a circle, so that the last one neighbours the first.
    Ring,
    /// The elements that are picked, in rising order, as in a combination or a subset.
    Selection,
    /// The block of each element of a set partition.
    Partition {
        /// No block has more elements.
        largest_block: usize,
    },
}

/// How often an object may use each symbol. In a set partition, how often each element occurs.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Stock {
    /// Any number of times.
    #[default]
    Unlimited,
    /// At most once.
    Distinct,
    /// At most as often as this multiset holds it.
    Copies(Multiset),
}

impl Stock {
    /// The copies of `symbol`; `usize::MAX` if there is no limit.
    #[inline]
    #[must_use]
    pub fn copies(&self, symbol: usize) -> usize {
        match self {
            Self::Unlimited => usize::MAX,
            Self::Distinct => 1,
            Self::Copies(multiset) => multiset.counts().get(symbol).copied().unwrap_or(0),
        }
    }
}

/// Which of the rows of one length that a family's stock allows are its objects. For selections: which of
/// those that have the family's sizes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Members {
    /// Some of them: only the family itself knows which.
    #[default]
    Some,
    /// All of them, as for permutations, words and combinations.
    All,
    /// Those in which no symbol equals its position.
    Deranged,
}

/// The order of a family's listing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Ordering {
    /// Any other.
    #[default]
    Other,
    /// Lexicographic, with each object before its extensions.
    Lex,
    /// By length, and lexicographic within a length.
    ByLength,
    /// One whose explorer reads each object from its last symbol to its first.
    Backward,
}

/// What is known of a family beyond its [`Shape`]. The default promises nothing.
///
/// A query uses it to give conditions their meaning, to see early that a prefix is hopeless, and
/// to choose its methods. A wrong promise gives wrong results, which the laws catch.
#[derive(Clone, Debug, Default)]
pub struct Structure {
    /// What the symbols mean.
    pub role: Role,
    /// How often each may be used.
    pub stock: Stock,
    /// Which sequences are objects.
    pub members: Members,
    /// The order of the listing.
    pub order: Ordering,
    /// The same objects in an order that has fewer states, for the verbs that see no order.
    pub cheaper_order: Option<Box<dyn AnyExplorer>>,
}

impl Structure {
    /// All ways to put symbols from `stock` in a row, in lexicographic order.
    #[must_use]
    pub fn all_rows(stock: Stock) -> Self {
        Self {
            role: Role::Sequence,
            stock,
            members: Members::All,
            order: Ordering::Lex,
            cheaper_order: None,
        }
    }

    /// All ways to pick from `stock`, in the sizes that the family has.
    #[must_use]
    pub fn selections(stock: Stock) -> Self {
        Self {
            role: Role::Selection,
            stock,
            members: Members::All,
            ..Self::default()
        }
    }

    /// Circles of symbols from `stock`.
    #[must_use]
    pub fn rings(stock: Stock) -> Self {
        Self {
            role: Role::Ring,
            stock,
            ..Self::default()
        }
    }

    /// Some of the permutations.
    #[must_use]
    pub fn some_permutations() -> Self {
        Self {
            stock: Stock::Distinct,
            ..Self::default()
        }
    }

    /// Some of the partitions of `stock`, none of whose blocks is larger than `largest_block`.
    #[must_use]
    pub fn partitions(stock: Stock, largest_block: usize) -> Self {
        Self {
            role: Role::Partition { largest_block },
            stock,
            ..Self::default()
        }
    }

    /// The same objects in another order.
    #[must_use]
    pub fn in_order(self, order: Ordering) -> Self {
        Self { order, ..self }
    }

    /// The same, where `machine` gives the same objects with fewer states.
    #[must_use]
    pub fn cheaper_as<M>(self, machine: M) -> Self
    where
        M: Machine<State: Eq + Hash + Send + Sync> + Send + Sync + 'static,
    {
        Self {
            cheaper_order: Some(Box::new(MachineExplorer::<M, Shared<M::State>>::new(
                machine,
            ))),
            ..self
        }
    }

    /// The structure of any part of this family, such as the objects that meet a condition.
    #[must_use]
    pub fn of_a_part(self) -> Self {
        Self {
            members: Members::Some,
            cheaper_order: None,
            ..self
        }
    }

    /// By symbol, its copies, if the objects are rows that draw on a limited stock.
    pub(crate) fn pool(&self, shape: Shape) -> Option<Vec<usize>> {
        let is_row = matches!(self.role, Role::Sequence | Role::Ring);
        let symbols = shape
            .items
            .filter(|_| is_row && self.stock != Stock::Unlimited)?;
        Some(
            (0..symbols)
                .map(|symbol| self.stock.copies(symbol))
                .collect(),
        )
    }

    /// The same, if every object uses the whole of that stock.
    pub(crate) fn whole_pool(&self, shape: Shape) -> Option<Vec<usize>> {
        self.pool(shape)
            .filter(|pool| pool.iter().sum::<usize>() == shape.lengths.min)
    }
}
