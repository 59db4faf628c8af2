//! De Bruijn sequences, as symbols from 0.

use std::sync::Arc;

use combgen::BigUint;
use combgen::debruijn::{self, DeBruijn, Form};
use combgen::sequence::{self, Construction, Fill};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyBytes;
use pyo3::{PyTraverseError, PyVisit};

use crate::errors::{Outcome, unknown};
use crate::integers::{Integer, Natural};
use crate::seed::Seed;
use crate::spelling::Spelling;
use crate::waiting::{wait_for, wait_unless};

/// Up to this order, an offset takes well under a second.
const QUICK_ORDER: usize = 64;

/// The letters that are read between two looks for signals.
pub const CHUNK: usize = 1 << 18;

#[pyclass(frozen, module = "combgen._native")]
pub struct Sequence {
    letters: Arc<sequence::Sequence>,
    least: DeBruijn,
}

impl Sequence {
    fn reader(&self, py: Python<'_>, offset: BigUint) -> Outcome<Letters> {
        let letters = self.letters.clone();
        let is_quick = self.least.window_len() <= QUICK_ORDER;
        wait_unless(py, is_quick, move || letters.read_from(offset)).map(Letters)
    }
}

#[pymethods]
impl Sequence {
    #[new]
    fn new(
        py: Python<'_>,
        size: (usize, usize),
        method: String,
        seed: Seed,
        polynomial: Option<Vec<u8>>,
        linear: bool,
    ) -> Outcome<Self> {
        let ((n, k), mut rng) = (size, seed.generator());
        wait_for(py, move || {
            let construction = match &*method {
                "least" => Construction::Least,
                "lfsr" => Construction::Lfsr(polynomial.as_deref()),
                "greedy" => Construction::Greedy,
                "euler" => Construction::Euler,
                "random" => Construction::Random(&mut rng),
                "lift" => Construction::Lift,
                "double" => Construction::Double,
                _ => {
                    let known = "least, lfsr, greedy, euler, random, lift, double";
                    return Err(unknown("the method", &method, known));
                }
            };
            Ok(Self {
                letters: Arc::new(sequence::Sequence::new(n, k, construction, linear)?),
                least: DeBruijn::new(n, k)?,
            })
        })
    }

    fn length(&self, py: Python<'_>) -> Natural {
        Natural(py.detach(|| self.letters.length()))
    }

    fn read_from(&self, py: Python<'_>, offset: Integer) -> Outcome<Letters> {
        self.reader(py, offset.natural())
    }

    /// The offset of `window` in the least sequence, or `None` if it does not occur.
    fn locate(&self, py: Python<'_>, window: Vec<u8>) -> Outcome<Option<Natural>> {
        let (least, is_quick) = (self.least, window.len() <= QUICK_ORDER);
        wait_unless(py, is_quick, move || match least.locate(&window) {
            Err(error) if error.is_wrong_data() => Ok(None),
            offset => Ok(Some(Natural(offset?))),
        })
    }

    #[staticmethod]
    fn count(py: Python<'_>, n: usize, k: usize, rooted: bool) -> Outcome<Natural> {
        let count = move || match rooted {
            true => debruijn::count_rooted(n, k),
            false => debruijn::count(n, k),
        };
        wait_for(py, count).map(Natural)
    }

    /// Whether `letters` is in the linear form. It raises if it is in neither.
    #[staticmethod]
    fn verify(py: Python<'_>, n: usize, k: usize, letters: PyBackedBytes) -> Outcome<bool> {
        let verdict = wait_for(py, move || {
            let mut verifier = debruijn::Verifier::new(n, k)?;
            verifier.push(&letters);
            Ok(verifier.finish())
        })?;
        let refuse = |flaw| PyValueError::new_err(format!("this is no de Bruijn sequence: {flaw}"));
        Ok(verdict.map_err(refuse)? == Form::Linear)
    }
}

/// A place in a sequence.
#[pyclass(module = "combgen._native")]
pub struct Letters(Fill);

#[pymethods]
impl Letters {
    /// The next `count` letters, or fewer at the end.
    fn read<'py>(&mut self, py: Python<'py>, count: usize) -> Bound<'py, PyBytes> {
        let mut letters = vec![0; count];
        let len = py.detach(|| (self.0)(&mut letters));
        PyBytes::new(py, &letters[..len])
    }
}

/// The iterator of a sequence, in either direction. It is native so that no signal can fall between
/// two of its steps, and it goes on after Ctrl-C.
#[pyclass(module = "combgen._native")]
pub struct LetterIterator {
    /// The `DeBruijn` of the Python half.
    owner: Py<PyAny>,
    sequence: Py<Sequence>,
    spelling: Py<Spelling>,
    is_reversed: bool,
    /// The number of letters that have been given, or are in the chunk.
    read: BigUint,
    /// Where the next chunk starts, if the letters go forwards and some have been read.
    place: Option<Letters>,
    /// The letters to give next, with the first of them at the end.
    chunk: Vec<u8>,
}

impl LetterIterator {
    #[cold]
    fn read_ahead(&mut self, py: Python<'_>) -> Outcome<()> {
        py.check_signals()?;
        let sequence = self.sequence.get();
        let left = sequence.letters.length() - &self.read;
        let count = usize::try_from(&left).map_or(CHUNK, |left| left.min(CHUNK));
        if count == 0 {
            return Ok(());
        }
        let place = match &mut self.place {
            place if self.is_reversed => place.insert(sequence.reader(py, left - count)?),
            Some(place) => place,
            none => none.insert(sequence.reader(py, self.read.clone())?),
        };
        self.chunk.resize(count, 0);
        py.detach(|| (place.0)(&mut self.chunk));
        if !self.is_reversed {
            self.chunk.reverse();
        }
        self.read += count;
        Ok(())
    }

    fn ask_owner(&self, py: Python<'_>, method: &str) -> PyResult<Py<PyAny>> {
        let given = Natural(&self.read - self.chunk.len());
        (self.owner).call_method1(py, method, (given, self.is_reversed))
    }
}

#[pymethods]
impl LetterIterator {
    /// The letters of `sequence` after the first `start` in its direction.
    #[new]
    fn new(
        owner: Py<PyAny>,
        sequence: Py<Sequence>,
        spelling: Py<Spelling>,
        start: Integer,
        is_reversed: bool,
    ) -> Self {
        Self {
            read: start.natural().min(sequence.get().letters.length()),
            owner,
            sequence,
            spelling,
            is_reversed,
            place: None,
            chunk: Vec::new(),
        }
    }

    fn __iter__(slf: PyRef<'_, Self>) -> PyRef<'_, Self> {
        slf
    }

    fn __next__<'py>(&mut self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        if self.chunk.is_empty() {
            self.read_ahead(py)?;
        }
        let letter = |symbol: u8| self.spelling.get().item(py, 0, symbol.into());
        self.chunk.pop().map(letter).transpose()
    }

    fn __length_hint__(&self, py: Python<'_>) -> PyResult<Py<PyAny>> {
        self.ask_owner(py, "_length_hint")
    }

    fn __reduce__(&self, py: Python<'_>) -> PyResult<Py<PyAny>> {
        self.ask_owner(py, "_resumption")
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        visit.call(&self.owner)?;
        visit.call(&self.spelling)
    }
}
