//! Objects as the rows of NumPy arrays, written with the interpreter lock released.

use std::time::Instant;

use combgen::{Batch, Error, Symbol};
use numpy::{Element, PyReadwriteArray2, PyUntypedArrayMethods};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PySlice;
use pyo3::{PyTraverseError, PyVisit, intern};

use crate::errors::Outcome;
use crate::reader::{AnyReader, ByWidth, Reader};
use crate::view::View;
use crate::waiting::PATIENCE;

/// The symbols of a batch. A steady one stays in the fastest cache; another is worth a thread.
const STEADY_SYMBOLS: usize = 1 << 14;
const OTHER_SYMBOLS: usize = 1 << 20;

#[derive(FromPyObject)]
enum Array<'py> {
    U8(PyReadwriteArray2<'py, u8>),
    U16(PyReadwriteArray2<'py, u16>),
    U32(PyReadwriteArray2<'py, u32>),
    U64(PyReadwriteArray2<'py, u64>),
}

/// The part of an array that is still to be written.
struct Blank<'a, T> {
    cells: &'a mut [T],
    rows: usize,
    width: usize,
    /// What follows an object that is shorter than its row.
    pad: T,
}

impl<T: Symbol> Blank<'_, T> {
    /// How many objects to read next, if they are to hold about `symbols`.
    fn room(&self, symbols: usize) -> usize {
        (symbols / self.width.max(1)).max(1).min(self.rows)
    }

    fn write<S: Symbol>(&mut self, batch: &Batch<S>) {
        let convert = |cells: &mut [T], symbols: &[S]| {
            for (cell, symbol) in cells.iter_mut().zip(symbols) {
                *cell = T::from_index(symbol.index());
            }
        };
        let (cells, rest) = std::mem::take(&mut self.cells).split_at_mut(batch.len() * self.width);
        (self.cells, self.rows) = (rest, self.rows - batch.len());
        if batch.symbols().len() == cells.len() {
            return convert(cells, batch.symbols());
        }
        for (row, object) in cells.chunks_exact_mut(self.width).zip(batch) {
            row.fill(self.pad);
            convert(row, object);
        }
    }

    /// Writes from a steady reader until it is time to look for signals, or nothing is left.
    fn write_a_while<S: Symbol>(&mut self, reader: &mut Reader<S>) -> Result<(), Error> {
        let start = Instant::now();
        loop {
            reader.fill(self.room(STEADY_SYMBOLS))?;
            self.write(&reader.batch);
            if reader.batch.is_empty() || start.elapsed() > PATIENCE {
                return Ok(());
            }
        }
    }

    fn write_all<S: Symbol>(&mut self, py: Python<'_>, reader: &mut Reader<S>) -> Outcome<()> {
        while self.rows > 0 {
            py.check_signals()?;
            if reader.is_steady() {
                py.detach(|| self.write_a_while(reader))?;
            } else {
                reader.read(py, self.room(OTHER_SYMBOLS))?;
                py.detach(|| self.write(&reader.batch));
            }
            if reader.batch.is_empty() {
                break;
            }
        }
        Ok(())
    }
}

/// An array, and the number of its rows that have been written.
struct Unfinished {
    array: Py<PyAny>,
    written: usize,
}

/// The iterator of `batches`. It is native so that no signal can fall between two of its steps,
/// and it keeps an array that Ctrl-C left unfinished.
#[pyclass(module = "combgen._native")]
pub struct Batches {
    family: Py<View>,
    reader: AnyReader,
    /// A `RowFormat` of the Python half, which makes the arrays.
    format: Py<PyAny>,
    /// The index, in the family, of the next array's first row.
    passed: u64,
    next: Option<Unfinished>,
}

fn fill<T: Symbol + Element>(
    mut array: PyReadwriteArray2<'_, T>,
    reader: &mut AnyReader,
    pad: usize,
    written: &mut usize,
) -> Outcome<()> {
    let (py, rows, width) = (array.py(), array.shape()[0], array.shape()[1]);
    let scattered = |_| PyValueError::new_err("the array is not contiguous");
    let mut blank = Blank {
        cells: &mut array.as_slice_mut().map_err(scattered)?[*written * width..],
        rows: rows - *written,
        width,
        pad: T::from_index(pad),
    };
    let outcome = match reader {
        ByWidth::Narrow(reader) => blank.write_all(py, reader),
        ByWidth::Wide(reader) => blank.write_all(py, reader),
    };
    *written = rows - blank.rows;
    outcome
}

fn blank_array(format: &Bound<'_, PyAny>) -> PyResult<Unfinished> {
    Ok(Unfinished {
        array: format.call_method0(intern!(format.py(), "empty"))?.unbind(),
        written: 0,
    })
}

#[pymethods]
impl Batches {
    /// The rows of `family` from the index `start` on. The first array is made at once, so that a
    /// size that cannot fit is refused at once.
    #[new]
    fn new(family: Bound<'_, View>, format: Bound<'_, PyAny>, start: u64) -> Outcome<Self> {
        Ok(Self {
            next: Some(blank_array(&format)?),
            reader: family.get().reader(family.py(), start)?,
            family: family.unbind(),
            format: format.unbind(),
            passed: start,
        })
    }

    fn __iter__(slf: PyRef<'_, Self>) -> PyRef<'_, Self> {
        slf
    }

    fn __next__<'py>(&mut self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        let format = self.format.bind(py);
        let Unfinished { array, written } = match &mut self.next {
            Some(next) => next,
            none => none.insert(blank_array(format)?),
        };
        // Only the low bits of the pad count, so a signed array is filled through a view.
        let pad: isize = format.getattr(intern!(py, "pad"))?.extract()?;
        let unsigned = format.getattr(intern!(py, "unsigned_type"))?;
        let (array, reader, pad) = (array.bind(py), &mut self.reader, pad.cast_unsigned());
        let view = array.call_method1(intern!(py, "view"), (unsigned,))?;
        match view.extract()? {
            Array::U8(view) => fill(view, reader, pad, written)?,
            Array::U16(view) => fill(view, reader, pad, written)?,
            Array::U32(view) => fill(view, reader, pad, written)?,
            Array::U64(view) => fill(view, reader, pad, written)?,
        }
        let rows = match *written {
            0 => return Ok(None),
            all if all == array.len()? => array.clone(),
            some => array.get_item(PySlice::new(py, 0, some as isize, 1))?,
        };
        self.passed += *written as u64;
        self.next = None;
        Ok(Some(rows))
    }

    fn __reduce__(&self, py: Python<'_>) -> PyResult<Py<PyAny>> {
        let [rows, pad] = ["rows", "given_pad"].map(|name| self.format.getattr(py, name));
        let call = ("batches_from", self.passed, rows?, pad?);
        self.family.call_method1(py, "_resumption", call)
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        visit.call(&self.family)?;
        visit.call(&self.format)
    }
}
