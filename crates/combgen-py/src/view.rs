//! The base class of `Family`: indexing and iteration, with no Python code on the way.

use std::sync::Arc;

use combgen::num_bigint::{BigInt, Sign};
use combgen::rand::Rng;
use combgen::{BigUint, Error, Object};
use combgen_core::engine::{checkpoint, distinct};
use combgen_core::uniform;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyList, PySlice};
use pyo3::{PyTraverseError, PyVisit, intern};

use crate::arrays::Rows;
use crate::errors::{Outcome, out_of_range};
use crate::integers::Integer;
use crate::iterator::FamilyIterator;
use crate::listing::{Listing, Shared};
use crate::reader::{AnyReader, Ranks};
use crate::seed::Seed;
use crate::spelling::Spelling;
use crate::waiting::wait_unless;

/// The symbols that are drawn, and then made into tuples, between two looks for signals.
const SYMBOLS_A_ROUND: usize = 1 << 18;

/// Some ranks of a listing.
struct Selection {
    listing: Arc<Shared>,
    ranks: Ranks,
}

impl Selection {
    /// A whole family draws as the library's does. Any slice draws a rank, as a span does.
    fn draw(&self, rng: &mut impl Rng) -> Result<Option<Object>, Error> {
        checkpoint();
        match &self.ranks.len {
            None => self.listing.locator()?.try_sample(rng),
            Some(len) => (self.listing).unrank(&self.ranks.get(uniform::below_big(rng, len))),
        }
    }

    fn draw_distinct(&self, rng: &mut impl Rng, amount: usize) -> Result<Vec<Object>, Error> {
        match &self.ranks.len {
            None => self.listing.locator()?.sample_distinct(rng, amount),
            Some(len) => distinct(len, amount, || self.draw(rng)),
        }
    }

    /// The object at `index`, which counts from the end if it is negative.
    fn get(&self, py: Python<'_>, mut index: BigInt) -> Outcome<Object> {
        if index.sign() == Sign::Minus {
            index += BigInt::from(match &self.ranks.len {
                Some(len) => len.clone(),
                None => self.listing.count(py)?,
            });
        }
        let is_within = |index: &BigUint| self.ranks.len.as_ref().is_none_or(|len| index < len);
        let index = BigUint::try_from(index).ok().filter(is_within);
        let rank = self.ranks.get(index.ok_or_else(out_of_range)?);
        let (is_quick, listing) = (self.listing.quick_ranker().is_some(), self.listing.clone());
        wait_unless(py, is_quick, move || listing.unrank(&rank))?.ok_or_else(out_of_range)
    }

    fn reader(self) -> AnyReader {
        AnyReader::new(self.listing, self.ranks)
    }
}

#[pyclass(frozen, subclass, sequence, module = "combgen._native")]
pub struct View {
    listing: Py<Listing>,
    ranks: Ranks,
    spelling: Py<Spelling>,
}

impl View {
    fn selection(&self, py: Python<'_>) -> Outcome<Selection> {
        Ok(Selection {
            listing: self.listing.get().ordered(py)?.clone(),
            ranks: self.ranks.clone(),
        })
    }
}

#[pymethods]
impl View {
    /// `ranks` is the first, the step and the length of a slice.
    #[new]
    fn new(
        listing: Py<Listing>,
        spelling: Py<Spelling>,
        ranks: Option<(Integer, Integer, Integer)>,
    ) -> Self {
        let slice = |(first, step, len): (Integer, Integer, Integer)| Ranks {
            first: first.0,
            step: step.0,
            len: Some(len.0.into_parts().1),
        };
        Self {
            listing,
            ranks: ranks.map_or_else(Ranks::all, slice),
            spelling,
        }
    }

    fn __getitem__<'py>(
        slf: &Bound<'py, Self>,
        index: &Bound<'py, PyAny>,
    ) -> Outcome<Bound<'py, PyAny>> {
        let (py, view) = (slf.py(), slf.get());
        let spelling = view.spelling.get();
        if index.is_exact_instance_of::<PyInt>() {
            if view.ranks.len.is_none()
                && let Some(ranker) = view.listing.get().ordered(py)?.quick_ranker()
                && let Ok(rank @ 0..) = index.extract::<i64>()
            {
                return Ok(spelling.tuple(py, &ranker.unrank(rank)?)?);
            }
        } else if index.is_instance_of::<PySlice>() {
            return Ok(slf.call_method1(intern!(py, "_slice"), (index,))?);
        } else if !index.hasattr(intern!(py, "__index__"))? {
            let kind = index.get_type().name()?;
            let message = format!("family indices must be integers or slices, not {kind}");
            return Err(PyTypeError::new_err(message).into());
        }
        let object = view.selection(py)?.get(py, index.extract::<Integer>()?.0)?;
        Ok(spelling.tuple(py, &object)?)
    }

    fn __iter__(&self, py: Python<'_>) -> PyResult<FamilyIterator> {
        let reader = self.selection(py)?.reader();
        FamilyIterator::new(py, reader, self.spelling.clone_ref(py))
    }

    fn _rows(&self, py: Python<'_>) -> Outcome<Rows> {
        Ok(Rows(self.selection(py)?.reader()))
    }

    /// `amount` objects of a family that has some.
    fn _sample<'py>(
        &self,
        py: Python<'py>,
        amount: usize,
        seed: Seed,
        replace: bool,
    ) -> Outcome<Bound<'py, PyList>> {
        let (samples, mut rng) = (PyList::empty(py), seed.generator());
        let listing = self.listing.get().ordered(py)?;
        let round = (SYMBOLS_A_ROUND / listing.max_len().max(16)).max(1);
        let is_quick = amount == 1 && listing.quick_ranker().is_some();
        let mut left = amount;
        while left > 0 {
            let draws = if replace { left.min(round) } else { left };
            let (selection, objects): (Selection, Vec<Object>);
            selection = self.selection(py)?;
            (objects, rng) = wait_unless(py, is_quick, move || {
                let objects = match replace {
                    true => (0..draws)
                        .filter_map(|_| selection.draw(&mut rng).transpose())
                        .collect(),
                    false => selection.draw_distinct(&mut rng, draws),
                };
                Ok((objects?, rng))
            })?;
            for objects in objects.chunks(round) {
                py.check_signals()?;
                for object in objects {
                    samples.append(self.spelling.get().tuple(py, object)?)?;
                }
            }
            left -= draws;
        }
        Ok(samples)
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        visit.call(&self.spelling)
    }
}
