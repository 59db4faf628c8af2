//! The family of a description, as the Python half holds it.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use combgen::spec::{Description, ItemMap, Kind, Pool};
use combgen::{BigUint, Boxed, Budget, Count, Error, Family, IntoBoxed};
use combgen_core::engine::{Blueprint, Shape, Stock, shard_ranks};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::budget;
use crate::conditions::{Condition, clause};
use crate::errors::{Outcome, out_of_range};
use crate::integers::{Integer, Natural};
use crate::objects::{Objects, QUICK_LEN};
use crate::part::part;
use crate::reader::Ranks;
use crate::requests::request;
use crate::seed::Seed;
use crate::spelling::Spelling;
use crate::waiting::wait_unless;

#[pyclass(frozen, module = "combgen._native")]
pub struct Listing {
    /// The objects under the default budget.
    usual: Arc<Objects>,
    /// The objects under the budget that was last asked for.
    rebudgeted: OnceLock<Mutex<Arc<Objects>>>,
}

impl From<Arc<Objects>> for Listing {
    fn from(usual: Arc<Objects>) -> Self {
        Self {
            usual,
            rebudgeted: OnceLock::new(),
        }
    }
}

impl Listing {
    /// The objects under the caller's budget. Outside any `with`, a larger one stays in force, so
    /// that the tables which it made room for still serve.
    #[inline]
    pub fn objects(&self, py: Python<'_>) -> Outcome<Arc<Objects>> {
        let wanted = budget::current(py)?;
        if wanted.is_none() && self.rebudgeted.get().is_none() {
            return Ok(self.usual.clone());
        }
        let kept = self.rebudgeted.get_or_init(|| self.usual.clone().into());
        let mut kept = kept.lock().unwrap_or_else(PoisonError::into_inner);
        match wanted {
            Some(budget) if budget != kept.description.budget() => {
                *kept = (self.usual).changed(self.usual.description.clone().with_budget(budget)?);
            }
            None if kept.description.budget().bytes() <= Budget::default().bytes() => {
                return Ok(self.usual.clone());
            }
            _ => {}
        }
        Ok(kept.clone())
    }

    /// The listing of `family`, which holds some of these objects in an order of its own.
    fn of_part(&self, family: Boxed) -> Self {
        let description = self.usual.description.of_part(family);
        Objects::new(description, self.usual.calls_python, true).into()
    }
}

#[pymethods]
impl Listing {
    /// The family called `name`. Every other listing is made from one of these.
    #[new]
    fn new(name: &str, pool: &Bound<'_, PyAny>, options: &Bound<'_, PyDict>) -> Outcome<Self> {
        let request = request(name, pool, options)?;
        let is_quick = request.is_small();
        let description = wait_unless(pool.py(), is_quick, || Ok(Description::new(request)))??;
        let is_slow = description.definition().can_stall;
        Ok(Objects::new(description, false, is_slow).into())
    }

    /// The number of distinct items or letters, whether they were given or implied by the options.
    #[getter]
    fn pool_size(&self) -> Option<usize> {
        match self.usual.description.pool() {
            Pool::Distinct(size) => Some(*size),
            _ => None,
        }
    }

    #[getter]
    fn has_blocks(&self) -> bool {
        self.usual.description.definition().kind == Kind::SetPartition
    }

    #[getter]
    fn is_selection(&self) -> bool {
        self.usual.description.definition().kind == Kind::Selection
    }

    /// Whether no object has a symbol twice, or no set partition an element.
    #[getter]
    fn has_distinct_symbols(&self) -> bool {
        self.usual.family().structure().stock == Stock::Distinct
    }

    #[getter]
    fn is_query(&self) -> bool {
        self.usual.is_query()
    }

    #[getter]
    fn max_symbol(&self) -> usize {
        self.usual.description.max_symbol()
    }

    /// The most positions of an object, or the most blocks of a set partition.
    #[getter]
    fn positions(&self) -> usize {
        (self.usual.description.score_shape(&ItemMap::Identity)).positions
    }

    /// A bound on the length, which the conditions do not narrow.
    #[getter]
    fn max_len(&self) -> usize {
        self.usual.max_len()
    }

    /// The one length of all objects, if the family has one without its conditions.
    #[getter]
    fn fixed_len(&self) -> Option<usize> {
        self.usual.family().fixed_len()
    }

    /// The least and the greatest length. For a query they come from its graph, and are `None` if
    /// it is empty or the graph is out of reach.
    fn lengths(&self, py: Python<'_>) -> Outcome<Option<(usize, usize)>> {
        let objects = self.objects(py)?;
        let ends = |shape: Shape| Some((shape.lengths.min, shape.lengths.max));
        if !objects.is_query() || self.fixed_len().is_some() {
            return Ok(ends(objects.family().shape()));
        }
        objects.run(py, false, move |objects| {
            match objects.description.query()?.compile() {
                Ok(graph) if graph.count()? > BigUint::ZERO => Ok(ends(graph.shape())),
                Ok(_) | Err(Error::OutOfReach { .. } | Error::Unsupported { .. }) => Ok(None),
                Err(error) => Err(error),
            }
        })
    }

    fn count(&self, py: Python<'_>) -> Outcome<Natural> {
        self.objects(py)?.count(py).map(Natural)
    }

    /// The count, if it takes no work.
    fn known_count(&self, py: Python<'_>) -> Outcome<Option<Natural>> {
        Ok(self.objects(py)?.known_count().cloned().map(Natural))
    }

    fn count_up_to(&self, py: Python<'_>, most: Integer) -> Outcome<Natural> {
        (self.objects(py)?.count_up_to(py, most.natural())).map(Natural)
    }

    /// Why `symbols` is no member, or `None` if it is one.
    fn objection(&self, py: Python<'_>, symbols: Vec<usize>) -> Outcome<Option<String>> {
        let objects = self.objects(py)?;
        let is_quick = !objects.is_slow && objects.max_len() <= QUICK_LEN;
        objects.run(py, is_quick, move |objects| {
            match objects.family().check(&symbols) {
                Err(error) if error.is_wrong_data() => Ok(Some(error.to_string())),
                checked => checked.map(|()| None),
            }
        })
    }

    /// Whether ranks come from a table, which this builds, and not from a walk.
    fn has_ranks(&self, py: Python<'_>) -> Outcome<bool> {
        (self.objects(py)?).run(py, false, |objects| Ok(objects.ranker()?.is_some()))
    }

    fn rank(&self, py: Python<'_>, symbols: Vec<usize>) -> Outcome<Natural> {
        let objects = self.objects(py)?;
        let is_quick = objects.quick_ranker().is_some();
        (objects.run(py, is_quick, move |objects| objects.rank(&symbols))).map(Natural)
    }

    fn unrank(&self, py: Python<'_>, rank: Integer) -> Outcome<Vec<usize>> {
        let (objects, rank) = (self.objects(py)?, rank.natural());
        let is_quick = objects.quick_ranker().is_some();
        let object = objects.run(py, is_quick, move |objects| objects.unrank(&rank))?;
        Ok(object.ok_or_else(out_of_range)?.to_vec())
    }

    /// How many of the first `few` objects are members of `kept`, which calls no function of the
    /// user's that this family does not.
    fn count_kept(&self, py: Python<'_>, few: usize, kept: &Self) -> Outcome<usize> {
        let kept = kept.usual.family().clone();
        self.objects(py)?.run(py, false, move |objects| {
            let first = objects.family().iter().take(few);
            Ok(first.filter(|object| kept.contains(object)).count())
        })
    }

    /// Refuses the keyword `name` of `where`, if it has no meaning for this family.
    fn check_option(&self, name: &str) -> Outcome<()> {
        Ok(self.usual.description.check_option(name)?)
    }

    /// The family whose description has these conditions as well, on the items of `spelling`.
    fn with_conditions(
        &self,
        py: Python<'_>,
        conditions: Vec<Py<Condition>>,
        spelling: &Spelling,
        calls_python: bool,
    ) -> Outcome<Self> {
        let (whole, clause) = (self.usual.clone(), clause(&conditions, spelling));
        let description = whole.description.clone();
        let kept = wait_unless(py, false, move || Ok(description.with(clause)))??;
        Ok(Objects::new(kept, calls_python || whole.calls_python, whole.is_slow).into())
    }

    /// The ways in which those conditions may not mean what they seem to.
    fn warnings(
        &self,
        conditions: Vec<Py<Condition>>,
        spelling: &Spelling,
        has_own_items: bool,
    ) -> Vec<String> {
        (self.usual.description).warnings(&clause(&conditions, spelling), has_own_items)
    }

    /// The objects of a slice, as a whole family.
    fn part(&self, py: Python<'_>, ranks: (Integer, Integer, Integer)) -> Outcome<Self> {
        let ranks = Ranks::from(ranks);
        let len = ranks.len.clone().unwrap_or_default();
        let family = (self.objects(py)?).run(py, false, |objects| part(objects, ranks, len))?;
        Ok(self.of_part(family))
    }

    fn shuffled(&self, py: Python<'_>, seed: u64) -> Outcome<Self> {
        let shuffled = self.objects(py)?.run(py, false, move |objects| {
            let ranker = objects.locator()?.ranker();
            Ok(ranker.map(|ranker| ranker.shuffled(seed).boxed()))
        })?;
        let message = "shuffled() needs ranks, which this family lacks in this order; choose the \
                       order lex if it has others, or call sample(replace=False)";
        Ok(self.of_part(shuffled.ok_or_else(|| PyValueError::new_err(message))?))
    }

    /// The low end of a 95% interval for the count, the estimate, and the high end.
    fn estimate(&self, py: Python<'_>, seed: Seed) -> Outcome<(Natural, Natural, Natural)> {
        let mut rng = seed.generator();
        let found = self.objects(py)?.run(py, false, move |objects| {
            objects.description.query()?.estimate_size(&mut rng)
        })?;
        Ok((
            Natural(found.low),
            Natural(found.estimate),
            Natural(found.high),
        ))
    }

    fn explain(&self, py: Python<'_>) -> Outcome<String> {
        (self.objects(py)?).run(py, false, |objects| {
            Ok(objects.description.query()?.explain())
        })
    }

    /// Piece `index` of `shards`, if the family is cut by subtrees and not by ranks.
    fn shard_by_subtrees(&self, py: Python<'_>, index: u64, shards: u64) -> Outcome<Option<Self>> {
        let piece = self.usual.run(py, !self.usual.is_slow, move |whole| {
            whole.description.shard_by_subtrees(index, shards)
        })?;
        Ok(piece.map(|piece| self.usual.changed(piece).into()))
    }

    /// Where piece `index` of `shards` starts and ends, among `size` objects.
    #[staticmethod]
    fn shard_ends(size: Integer, index: u64, shards: u64) -> Outcome<(Natural, Natural)> {
        let ranks = shard_ranks(&(BigUint::ZERO..size.natural()), index, shards)?;
        Ok((Natural(ranks.start), Natural(ranks.end)))
    }
}
