//! How symbols become a tuple of the user's items.

use combgen::spec::ItemMap;
use combgen::{MultisetPartitions, Symbol};
use pyo3::prelude::*;
use pyo3::{PyTraverseError, PyVisit};

use crate::errors::Outcome;
use crate::tuples;

/// The symbols of the partition of a multiset that has these blocks of elements, if they are one.
#[pyfunction]
pub fn multiset_growth(counts: Vec<usize>, blocks: Vec<Vec<usize>>) -> Outcome<Option<Vec<usize>>> {
    Ok(MultisetPartitions::new(counts)?.growth_of(&blocks).ok())
}

#[pyclass(frozen, module = "combgen._native")]
pub struct Spelling {
    /// A symbol past their end stands for itself, so plain numbers need none.
    items: Vec<Py<PyAny>>,
    /// In a product, where each position's items start. Otherwise it is empty.
    starts: Vec<usize>,
    /// Whether a symbol is the block that the item of its position lies in.
    pub is_blocks: bool,
    /// Whether some item can be part of a reference cycle.
    pub holds_containers: bool,
}

#[pymethods]
impl Spelling {
    #[new]
    fn new(py: Python<'_>, items: Vec<Py<PyAny>>, starts: Vec<usize>, is_blocks: bool) -> Self {
        Self {
            holds_containers: items.iter().any(|item| tuples::is_container(item.bind(py))),
            items,
            starts,
            is_blocks,
        }
    }

    /// Like a tuple it never changes, so a cycle through it is broken at some other object.
    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        self.items.iter().try_for_each(|item| visit.call(item))
    }
}

impl Spelling {
    /// Which item each symbol is to a condition. `classes` has a number for each of the items,
    /// which equal ones share; without it, each symbol is an item of its own.
    pub fn item_map(&self, classes: Option<Vec<usize>>) -> ItemMap {
        match classes {
            None => ItemMap::Identity,
            Some(items) if self.starts.is_empty() => ItemMap::BySymbol(items.into()),
            Some(items) => ItemMap::ByPosition {
                items: items.into(),
                starts: self.starts[..].into(),
            },
        }
    }

    /// What `symbol` stands for at `position`.
    #[inline]
    pub fn item<'py>(
        &self,
        py: Python<'py>,
        position: usize,
        symbol: usize,
    ) -> PyResult<Bound<'py, PyAny>> {
        let index = self.starts.get(position).unwrap_or(&0) + symbol;
        match self.items.get(index) {
            Some(item) => Ok(item.bind(py).clone()),
            None => tuples::number(py, symbol),
        }
    }

    #[inline]
    pub fn tuple<'py, S: Symbol>(
        &self,
        py: Python<'py>,
        object: &[S],
    ) -> PyResult<Bound<'py, PyAny>> {
        if self.is_blocks {
            return self.blocks(py, object, &mut Vec::new());
        }
        let item = |position: usize| self.item(py, position, object[position].index());
        tuples::build(py, object.len(), self.holds_containers, item)
    }

    /// A tuple for each block. Blocks are numbered as they first occur, so all are below the length.
    pub fn blocks<'py, S: Symbol>(
        &self,
        py: Python<'py>,
        object: &[S],
        scratch: &mut Vec<usize>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let len = object.len();
        scratch.clear();
        scratch.resize(3 * len, 0);
        // Each block is a chain of positions: its first, and after each position the next.
        let (sizes, chains) = scratch.split_at_mut(len);
        let (first, next) = chains.split_at_mut(len);
        let mut blocks: usize = 0;
        for (position, block) in object.iter().map(|block| block.index()).enumerate().rev() {
            next[position] = std::mem::replace(&mut first[block], position);
            sizes[block] += 1;
            blocks = blocks.max(block + 1);
        }
        tuples::build(py, blocks, self.holds_containers, |block| {
            let mut position = first[block];
            tuples::build(py, sizes[block], self.holds_containers, |_| {
                let element = position;
                position = next[element];
                self.item(py, 0, element)
            })
        })
    }
}
