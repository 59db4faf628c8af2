//! Tiny families, which a program makes by the million in an inner loop.
//!
//! To describe a family in Python takes far longer than to list the pairs of four items. But all tiny
//! families of one size have the same symbols. So those are listed once, and a later family of that
//! size is only those symbols and its own items. It is described in full when a method needs that.

use std::sync::{Mutex, PoisonError};

use pyo3::prelude::*;
use pyo3::types::{PyInt, PyList, PyString, PyTuple};
use pyo3::{PyTraverseError, PyVisit};

use crate::errors::Outcome;
use crate::listing::Listing;
use crate::spelling::Spelling;
use crate::view::View;

/// A tiny family has fewer items than this, and so do its objects.
const FEW: usize = 24;

/// Makes the families of one function that takes items and a number `k`, with its default options.
#[pyclass(frozen, module = "combgen._native")]
pub struct TinyFamilies {
    /// The function that describes such a family in full.
    describe: Py<PyAny>,
    /// `View.__new__`, bound to the class of families.
    allocate: Py<PyAny>,
    /// By the number of items and by `k`, the listing, once a family of that size has proved tiny.
    listings: Mutex<Vec<Option<Py<Listing>>>>,
}

/// The items, as an argument that cannot change, and their number; `None` unless they are of a plain type.
fn frozen<'py>(items: &Bound<'py, PyAny>) -> Option<(Bound<'py, PyAny>, usize)> {
    let is_list = items.is_exact_instance_of::<PyList>();
    (is_list
        || items.is_exact_instance_of::<PyString>()
        || items.is_exact_instance_of::<PyTuple>())
    .then_some(())?;
    let len = items.len().ok().filter(|&len| len < FEW)?;
    Some((
        if is_list {
            items.cast::<PyList>().ok()?.to_tuple().into_any()
        } else {
            items.clone()
        },
        len,
    ))
}

#[pymethods]
impl TinyFamilies {
    #[new]
    fn new(describe: Py<PyAny>, allocate: Py<PyAny>) -> Self {
        Self {
            describe,
            allocate,
            listings: Mutex::new((0..FEW * FEW).map(|_| None).collect()),
        }
    }

    /// The family, whether or not it is tiny. A `k` of `None` stands for all the items.
    fn make<'py>(
        &self,
        items: &Bound<'py, PyAny>,
        k: &Bound<'py, PyAny>,
    ) -> Outcome<Bound<'py, PyAny>> {
        let (py, describe) = (items.py(), self.describe.bind(items.py()));
        let sized = frozen(items).and_then(|(items, len)| {
            let picked = match k.is_exact_instance_of::<PyInt>() {
                true => k.extract().ok().filter(|&k: &usize| k < FEW)?,
                false => k.is_none().then_some(len)?,
            };
            Some((items, len, len * FEW + picked))
        });
        let Some((items, len, size)) = sized else {
            return Ok(describe.call1((items, k))?);
        };
        let listings = || self.listings.lock().unwrap_or_else(PoisonError::into_inner);
        let known = listings()[size]
            .as_ref()
            .map(|listing| listing.clone_ref(py));
        let Some(listing) = known else {
            let family = describe.call1((items, k))?;
            let listing = family
                .cast::<View>()
                .map_err(PyErr::from)?
                .get()
                .listing
                .clone_ref(py);
            if listing.get().objects(py)?.keep_if_tiny() {
                listings()[size] = Some(listing);
            }
            return Ok(family);
        };
        let mut table: Vec<Py<PyAny>> = Vec::with_capacity(len);
        for item in items.try_iter()? {
            table.push(item?.unbind());
        }
        let spelling = Spelling::new(py, table, Vec::new(), false);
        Ok(self
            .allocate
            .bind(py)
            .call1((listing, spelling, py.None(), (describe, items, k)))?)
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        visit.call(&self.describe)?;
        visit.call(&self.allocate)
    }
}
