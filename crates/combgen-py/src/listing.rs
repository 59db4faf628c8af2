//! A whole family of symbols, with the count and the tables that its slices share.

use std::sync::{Arc, OnceLock};

use combgen::spec::{Clause, Description, Kind, Pool, Refusal};
use combgen::{
    BigUint, Boxed, Count, Cursor, Error, Family, IntoBoxed, Locator, Object, Ranker, Symbol,
    WithSymbol,
};
use combgen_core::engine::{Blueprint, shard_ranks};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::conditions::Condition;
use crate::errors::Outcome;
use crate::integers::{Integer, Natural};
use crate::requests::request;
use crate::spelling::Spelling;
use crate::waiting::{wait_for, wait_unless};

/// The first ranks are reached by walking, which needs no count and no table.
const SHORT_WALK: u64 = 4096;

/// Up to this length and this size of count, a rank takes well under a second in any family.
const QUICK_LEN: usize = 128;
const QUICK_BITS: u64 = 1024;

pub struct Shared {
    pub family: Boxed,
    /// Whether the next object can take long, as it can where a tree has dead ends.
    pub can_stall: bool,
    count: OnceLock<BigUint>,
    locator: OnceLock<Result<Locator, Error>>,
}

/// The value of `cell`. No lock is held while it is made, since the thread may be abandoned.
fn once<T>(cell: &OnceLock<T>, make: impl FnOnce() -> T) -> &T {
    cell.get().unwrap_or_else(|| {
        let value = make();
        cell.get_or_init(|| value)
    })
}

impl Shared {
    fn new(family: Boxed, description: &Description) -> Arc<Self> {
        Arc::new(Self {
            family,
            can_stall: description.definition().can_stall,
            count: OnceLock::new(),
            locator: OnceLock::new(),
        })
    }

    pub fn max_len(&self) -> usize {
        self.family.shape().lengths.max
    }

    pub fn locator(&self) -> Result<&Locator, Error> {
        let locator = once(&self.locator, || self.family.locator());
        locator.as_ref().map_err(Error::clone)
    }

    /// The ranker, if it has been built and answers at once.
    #[inline]
    pub fn quick_ranker(&self) -> Option<&Ranker<Boxed>> {
        let ranker = self.locator.get()?.as_ref().ok()?.ranker()?;
        (self.max_len() <= QUICK_LEN && ranker.count().bits() <= QUICK_BITS).then_some(ranker)
    }

    /// The count, if it is had at once.
    fn known_count(&self) -> Option<&BigUint> {
        self.count.get().or_else(|| {
            let count = match self.locator.get() {
                Some(Ok(locator)) => locator.ranker()?.count().clone(),
                _ => self.family.quick_count()?,
            };
            Some(self.count.get_or_init(|| count))
        })
    }

    pub fn count(self: &Arc<Self>, py: Python<'_>) -> Outcome<BigUint> {
        if let Some(count) = self.known_count() {
            return Ok(count.clone());
        }
        let shared = self.clone();
        let count = wait_for(py, move || shared.family.count())?;
        Ok(self.count.get_or_init(|| count).clone())
    }

    /// A cursor whose next object has `rank`, which is at most the count.
    pub fn seek<S: Symbol>(&self, rank: &BigUint) -> Result<Cursor<WithSymbol<Boxed, S>>, Error> {
        if *rank > SHORT_WALK.into()
            && let Some(ranker) = self.locator()?.ranker()
        {
            let rest = ranker.span(rank.clone()..)?.boxed();
            return Ok(rest.with_symbol()?.cursor());
        }
        let mut cursor = self.family.with_symbol()?.cursor();
        cursor.walk_past(Locator::check_walk(rank)?);
        Ok(cursor)
    }

    /// The object of `rank`, or `None` past the end.
    pub fn unrank(&self, rank: &BigUint) -> Result<Option<Object>, Error> {
        let is_near = *rank <= SHORT_WALK.into();
        let walked = || Ok(self.seek::<usize>(rank)?.next().map(Object::from));
        // Such a family can take seconds to find out that it has no ranks.
        if is_near && self.can_stall && self.locator.get().is_none() {
            return walked();
        }
        match self.locator().and_then(|locator| locator.unrank(rank)) {
            Err(Error::RankOutOfRange { .. }) => Ok(None),
            Err(Error::OverBudget { .. }) if is_near => walked(),
            Err(Error::OverBudget { .. }) if self.family.count().is_ok_and(|n| n <= *rank) => {
                Ok(None)
            }
            object => object.map(Some),
        }
    }
}

/// The family of a description.
#[pyclass(frozen, module = "combgen._native")]
pub struct Listing {
    description: Description,
    /// The objects in the cheapest order. They answer every question that does not see the order.
    unordered: Arc<Shared>,
    /// The objects in the order that was chosen. If that is another one, they are built on demand.
    ordered: OnceLock<Arc<Shared>>,
    #[pyo3(get)]
    max_len: usize,
    #[pyo3(get)]
    fixed_len: Option<usize>,
}

impl Listing {
    fn of(description: Description) -> Result<Self, Refusal> {
        let built = description.build_in_any_order()?;
        let unordered = Shared::new(built.family, &description);
        let ordered = match built.is_chosen_order {
            true => OnceLock::from(unordered.clone()),
            false => OnceLock::new(),
        };
        Ok(Self {
            max_len: unordered.max_len(),
            fixed_len: unordered.family.fixed_len(),
            description,
            unordered,
            ordered,
        })
    }

    /// The objects in the order that was chosen.
    #[inline]
    pub fn ordered(&self, py: Python<'_>) -> Outcome<&Arc<Shared>> {
        if let Some(shared) = self.ordered.get() {
            return Ok(shared);
        }
        let description = self.description.clone();
        let family = wait_for(py, move || Ok(description.build()))??;
        Ok((self.ordered).get_or_init(|| Shared::new(family, &self.description)))
    }
}

#[pymethods]
impl Listing {
    /// The family called `name`. This is the one way in which any family is made.
    #[new]
    fn new(name: &str, pool: &Bound<'_, PyAny>, options: &Bound<'_, PyDict>) -> Outcome<Self> {
        let request = request(name, pool, options)?;
        let is_quick = request.is_small();
        let make = move || Ok(Description::new(request).and_then(Self::of));
        Ok(wait_unless(pool.py(), is_quick, make)??)
    }

    /// The number of distinct items or letters, whether they were given or implied by the options.
    #[getter]
    fn pool_size(&self) -> Option<usize> {
        match self.description.pool() {
            Pool::Distinct(size) => Some(*size),
            _ => None,
        }
    }

    #[getter]
    fn has_blocks(&self) -> bool {
        self.description.definition().kind == Kind::SetPartition
    }

    #[getter]
    fn max_symbol(&self) -> usize {
        self.unordered.family.max_symbol()
    }

    fn count(&self, py: Python<'_>) -> Outcome<Natural> {
        self.unordered.count(py).map(Natural)
    }

    /// The count, or `most` if there are more. A few objects are found without a count.
    fn count_up_to(&self, py: Python<'_>, most: Integer) -> Outcome<Natural> {
        let (most, shared) = (most.0.into_parts().1, self.unordered.clone());
        Ok(Natural(match u64::try_from(&most) {
            Ok(few @ ..=SHORT_WALK) if shared.known_count().is_none() => {
                wait_for(py, move || Ok(shared.family.cursor().walk_past(few)))?.into()
            }
            _ => shared.count(py)?.min(most),
        }))
    }

    /// Why `symbols` is no member, or `None` if it is one.
    fn objection(&self, py: Python<'_>, symbols: Vec<usize>) -> Outcome<Option<String>> {
        let is_quick = !self.unordered.can_stall && self.unordered.max_len() <= QUICK_LEN;
        let shared = self.unordered.clone();
        wait_unless(py, is_quick, move || match shared.family.check(&symbols) {
            Err(error) if error.is_wrong_data() => Ok(Some(error.to_string())),
            checked => checked.map(|()| None),
        })
    }

    fn rank(&self, py: Python<'_>, symbols: Vec<usize>) -> Outcome<Natural> {
        let shared = self.ordered(py)?.clone();
        let is_quick = shared.quick_ranker().is_some();
        wait_unless(py, is_quick, move || shared.locator()?.rank(&symbols)).map(Natural)
    }

    fn unrank(&self, py: Python<'_>, rank: Integer) -> Outcome<Vec<usize>> {
        let shared = self.ordered(py)?.clone();
        let is_quick = shared.quick_ranker().is_some();
        let unrank = move || shared.locator()?.unrank(rank.0.magnitude());
        Ok(wait_unless(py, is_quick, unrank)?.to_vec())
    }

    /// The family whose description has these conditions as well. They name the items of
    /// `spelling` by their `classes`, or by their symbols if there are none.
    fn with_conditions(
        &self,
        py: Python<'_>,
        conditions: Vec<Py<Condition>>,
        spelling: &Spelling,
        classes: Option<Vec<usize>>,
    ) -> Outcome<Self> {
        let description = self.description.clone().with(Clause {
            items: spelling.item_map(classes),
            conditions: conditions.iter().map(|one| one.get().0.clone()).collect(),
        })?;
        let mut kept = wait_for(py, move || Ok(Self::of(description)))??;
        // An empty family has no lengths of its own, so its arrays keep the width they had before.
        if kept.unordered.known_count() == Some(&BigUint::ZERO) {
            (kept.max_len, kept.fixed_len) = (self.max_len, self.fixed_len);
        }
        Ok(kept)
    }

    /// Piece `index` of `shards`, if the family is cut by subtrees and not by ranks.
    fn shard_by_subtrees(&self, py: Python<'_>, index: u64, shards: u64) -> Outcome<Option<Self>> {
        let whole = self.description.clone();
        let cut = move || Ok(whole.shard_by_subtrees(index, shards)?.map(Self::of));
        Ok(wait_unless(py, !self.unordered.can_stall, cut)?.transpose()?)
    }

    /// Where piece `index` of `shards` starts and ends, among `size` objects.
    #[staticmethod]
    fn shard_ends(size: Integer, index: u64, shards: u64) -> Outcome<(Natural, Natural)> {
        let ranks = shard_ranks(&(BigUint::ZERO..size.0.into_parts().1), index, shards)?;
        Ok((Natural(ranks.start), Natural(ranks.end)))
    }
}
