use num_bigint::BigUint;

use super::{Bounds, Explorer, SharedRanking, Structure, Walk};
use crate::limits::MAX_WALK;
use crate::{Error, Symbol};

/// What is known of a family's objects without listing them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    /// Bounds on their length.
    pub lengths: Bounds,
    /// A bound on their symbols.
    pub max_symbol: usize,
    /// The number of items that the symbols stand for, if they are indices into one list.
    pub items: Option<usize>,
}

impl Shape {
    /// Objects of `len` symbols, which stand for so many `items`.
    #[must_use]
    pub fn fixed(len: usize, items: usize) -> Self {
        Self::varying(Bounds::new(len, len), items)
    }

    /// The same, for objects that differ in length.
    #[must_use]
    pub fn varying(lengths: Bounds, items: usize) -> Self {
        Self {
            lengths,
            max_symbol: items.saturating_sub(1),
            items: Some(items),
        }
    }

    /// The same, where a symbol is no item: it is a block, say, or a digit of its own factor.
    #[must_use]
    pub fn without_items(self) -> Self {
        Self {
            items: None,
            ..self
        }
    }

    /// Refuses an object of another length.
    pub fn check_len(self, object: &[usize]) -> Result<(), Error> {
        self.lengths.check("the length", object.len())
    }

    /// Whether a closed form counts such objects in well under a millisecond.
    #[must_use]
    pub fn is_small(self) -> bool {
        self.lengths.max <= 128 && self.max_symbol <= 128
    }
}

/// All that the public traits ask of a family. Every [`Machine`](super::Machine) has one.
///
/// A method that a family leaves out is refused. The public traits, such as
/// [`Count`](crate::Count), are its promise that it has not left one out.
pub trait Blueprint: Clone {
    /// The loop that lists it.
    type Walk<S: Symbol>: Walk<S>;

    /// Its tree of prefixes, or [`NoExplorer`](super::NoExplorer).
    type Explorer: Explorer + Clone;

    /// A walk before the first block. Every symbol fits in `S`.
    fn walk<S: Symbol>(&self) -> Self::Walk<S>;

    /// Bounds on the objects.
    fn shape(&self) -> Shape;

    /// Says why `object` is no member.
    fn verify(&self, object: &[usize]) -> Result<(), Error>;

    /// The number of objects, by the quickest means that the family has.
    fn try_count(&self) -> Result<BigUint, Error> {
        Err(Error::Unsupported { what: "a count" })
    }

    /// The number of objects, if finding it takes next to no time.
    fn quick_count(&self) -> Option<BigUint> {
        self.shape().is_small().then(|| self.try_count().ok())?
    }

    /// The rank that users know its first object by: 0, unless it is part of another family.
    fn first_rank(&self) -> &BigUint {
        &BigUint::ZERO
    }

    /// The tables that rank and unrank.
    fn try_ranking(&self) -> Result<SharedRanking, Error> {
        Err(Error::Unsupported { what: "ranks" })
    }

    /// Its prefixes, in the order of the listing, if objects with a common prefix stand together.
    /// Without an explorer, a query can only filter the listing.
    fn explorer(&self) -> Option<Self::Explorer> {
        None
    }

    /// What its objects are.
    fn structure(&self) -> Structure {
        Structure::default()
    }

    /// Whether the family is small enough to reach any rank by going through the listing, which is what
    /// an order without ranks has to do.
    fn walk_can_end(&self) -> bool {
        self.try_count().is_ok_and(|count| count <= MAX_WALK.into())
    }

    /// Piece `index` of `shards`, in a family whose shards are runs of subtrees, and not of ranks.
    fn shard_by_subtrees(&self, _index: u64, _shards: u64) -> Option<Result<Self, Error>> {
        None
    }
}

/// A supertrait of [`Family`](crate::Family) that users cannot name. It keeps them from implementing
/// that trait, so that later releases can add methods to it.
pub trait Sealed: Blueprint {}

impl<B: Blueprint> Sealed for B {}

/// Lets `for object in &family` list a family. No generic impl can, as `IntoIterator` is foreign.
#[doc(hidden)]
#[macro_export]
macro_rules! iterable {
    ($family:ident $(<$($parameter:ident),*>)?) => {
        impl $(<$($parameter),*>)? ::core::iter::IntoIterator for &$family $(<$($parameter),*>)?
        where
            $family $(<$($parameter),*>)?: $crate::Family,
        {
            type Item = $crate::Object<<$family $(<$($parameter),*>)? as $crate::Family>::Symbol>;
            type IntoIter = $crate::Iter<$family $(<$($parameter),*>)?>;

            fn into_iter(self) -> Self::IntoIter {
                $crate::Family::iter(self)
            }
        }
    };
}
