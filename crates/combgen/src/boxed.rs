//! One type for any family.

use alloc::boxed::Box;
use alloc::sync::Arc;
use core::any::Any;
use core::fmt::{self, Debug};

use combgen_core::engine::{AnyExplorer, Blueprint, Shape, SharedRanking, Structure};
use combgen_core::{Batch, BigUint, Constrain, Count, Error, Family, Rank, Symbol};

use crate::Locator;
use crate::blocks::{Blocks, BoxedWalk, Source};

/// A family that can be [`boxed`](Self::boxed): each of these crates', and any of yours that can
/// be shared between threads.
pub trait IntoBoxed: Family<Symbol = usize> {
    /// The same family, in a type that all share.
    ///
    /// ```
    /// use combgen::{Boxed, Combinations, Permutations, prelude::*};
    ///
    /// fn named(name: &str) -> Result<Boxed, combgen::Error> {
    ///     Ok(match name {
    ///         "pairs" => Combinations::new(4, 2)?.boxed(),
    ///         _ => Permutations::new(4)?.boxed(),
    ///     })
    /// }
    ///
    /// assert_eq!(named("pairs")?.count()?, BigUint::from(6u8));
    /// assert_eq!(named("orders")?.ranker()?.unrank(23)?, [3, 2, 1, 0]);
    /// # Ok::<(), combgen::Error>(())
    /// ```
    fn boxed(self) -> Boxed;
}

impl<F> IntoBoxed for F
where
    F: Family<Symbol = usize> + Debug + Send + Sync + 'static,
    F::Walk<u8>: Send + Sync,
    F::Walk<usize>: Send + Sync,
    F::Explorer: Debug + Send + Sync,
{
    fn boxed(self) -> Boxed {
        match (&self as &dyn Any).downcast_ref::<Boxed>() {
            Some(boxed) => boxed.clone(),
            None => Boxed {
                shape: self.shape(),
                family: Arc::new(Erase(self)),
            },
        }
    }
}

/// A family chosen at run time, from [`IntoBoxed::boxed`]. Clones share it.
///
/// It has the order, the ranks and the samples of the family inside, and makes one virtual call
/// for a block of objects. Its type cannot say what that family offers, so:
///
/// - `count` walks the listing if nothing else counts it;
/// - `ranker` and `such_that` give [`Error::Unsupported`] where the family has none;
/// - a [`locator`](Self::locator) ranks and samples any family, by walking where it must.
#[derive(Clone)]
pub struct Boxed {
    family: Arc<dyn Erased>,
    shape: Shape,
}

impl Boxed {
    /// Finds objects by rank: as a ranker does where the family has one, and else by walking.
    ///
    /// # Errors
    ///
    /// [`Error::OverBudget`] if the family has ranks, but their tables are past the limits.
    pub fn locator(&self) -> Result<Locator, Error> {
        Locator::new(self)
    }
}

/// The part of [`Blueprint`] that has no type parameter.
trait Erased: Debug + Send + Sync {
    fn bytes(&self) -> Box<dyn Blocks<u8>>;
    fn indices(&self) -> Box<dyn Blocks<usize>>;
    fn verify(&self, object: &[usize]) -> Result<(), Error>;
    fn try_count(&self) -> Result<BigUint, Error>;
    fn quick_count(&self) -> Option<BigUint>;
    fn try_ranking(&self) -> Result<SharedRanking, Error>;
    fn explorer(&self) -> Option<Box<dyn AnyExplorer>>;
    fn structure(&self) -> Structure;
    fn walk_can_end(&self) -> bool;
    fn shard_by_subtrees(&self, index: u64, shards: u64) -> Option<Result<Boxed, Error>>;
}

struct Erase<F>(F);

impl<F> Erased for Erase<F>
where
    F: Family<Symbol = usize> + Debug + Send + Sync + 'static,
    F::Walk<u8>: Send + Sync,
    F::Walk<usize>: Send + Sync,
    F::Explorer: Debug + Send + Sync,
{
    fn bytes(&self) -> Box<dyn Blocks<u8>> {
        Box::new(self.0.walk::<u8>())
    }

    fn indices(&self) -> Box<dyn Blocks<usize>> {
        Box::new(self.0.walk::<usize>())
    }

    fn verify(&self, object: &[usize]) -> Result<(), Error> {
        self.0.verify(object)
    }

    fn try_count(&self) -> Result<BigUint, Error> {
        self.0.try_count()
    }

    fn quick_count(&self) -> Option<BigUint> {
        self.0.quick_count()
    }

    fn try_ranking(&self) -> Result<SharedRanking, Error> {
        self.0.try_ranking()
    }

    fn explorer(&self) -> Option<Box<dyn AnyExplorer>> {
        Some(Box::new(self.0.explorer()?))
    }

    fn structure(&self) -> Structure {
        self.0.structure()
    }

    fn walk_can_end(&self) -> bool {
        self.0.walk_can_end()
    }

    fn shard_by_subtrees(&self, index: u64, shards: u64) -> Option<Result<Boxed, Error>> {
        Some(self.0.shard_by_subtrees(index, shards)?.map(F::boxed))
    }
}

impl Blueprint for Boxed {
    type Walk<S: Symbol> = BoxedWalk<S>;
    type Explorer = Box<dyn AnyExplorer>;

    fn walk<S: Symbol>(&self) -> BoxedWalk<S> {
        let direct = as_walk_of::<S, u8>(|| self.family.bytes())
            .or_else(|| as_walk_of::<S, usize>(|| self.family.indices()));
        let narrowed = || Source::Narrowed(self.family.indices(), Batch::new());
        BoxedWalk::new(
            direct.map_or_else(narrowed, Source::Direct),
            self.shape.lengths.max,
        )
    }

    fn shape(&self) -> Shape {
        self.shape
    }

    fn verify(&self, object: &[usize]) -> Result<(), Error> {
        self.family.verify(object)
    }

    fn try_count(&self) -> Result<BigUint, Error> {
        match self.family.try_count() {
            Err(Error::Unsupported { .. }) => Ok(self.cursor().skip(u64::MAX).into()),
            counted => counted,
        }
    }

    fn quick_count(&self) -> Option<BigUint> {
        self.family.quick_count()
    }

    fn try_ranking(&self) -> Result<SharedRanking, Error> {
        self.family.try_ranking()
    }

    fn explorer(&self) -> Option<Box<dyn AnyExplorer>> {
        self.family.explorer()
    }

    fn structure(&self) -> Structure {
        self.family.structure()
    }

    fn walk_can_end(&self) -> bool {
        self.family.walk_can_end()
    }

    fn shard_by_subtrees(&self, index: u64, shards: u64) -> Option<Result<Self, Error>> {
        self.family.shard_by_subtrees(index, shards)
    }
}

/// The walk that `make` gives, if `T` is `S`.
fn as_walk_of<S: Symbol, T: Symbol>(
    make: impl FnOnce() -> Box<dyn Blocks<T>>,
) -> Option<Box<dyn Blocks<S>>> {
    let mut walk: Option<Box<dyn Blocks<S>>> = None;
    if let Some(slot) = (&mut walk as &mut dyn Any).downcast_mut() {
        *slot = Some(make());
    }
    walk
}

combgen_core::iterable!(Boxed);

impl Family for Boxed {
    type Symbol = usize;
}

impl Count for Boxed {}

impl Rank for Boxed {}

impl Constrain for Boxed {}

impl<F: Debug> Debug for Erase<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Debug for Boxed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Boxed").field(&self.family).finish()
    }
}
