//! Integers of any size, to and from Python. PyO3 converts only an older num-bigint's.

use combgen::BigUint;
use combgen::num_bigint::{BigInt, Sign};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyInt};
use pyo3::{Borrowed, intern};

/// An `int`, or anything that stands for one in an index.
pub struct Integer(pub BigInt);

impl Integer {
    /// A count or a rank, which the Python half never lets be negative.
    pub fn natural(self) -> BigUint {
        self.0.into_parts().1
    }
}

/// A count or a rank, on its way to Python.
pub struct Natural(pub BigUint);

impl<'py> FromPyObject<'_, 'py> for Integer {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        if let Ok(small) = object.extract::<i64>() {
            return Ok(Self(small.into()));
        }
        let py = object.py();
        let operator = py.import(intern!(py, "operator"))?;
        let number = operator.call_method1(intern!(py, "index"), (object,))?;
        let sign = match number.lt(0)? {
            true => Sign::Minus,
            false => Sign::Plus,
        };
        let bits: usize = number.call_method0(intern!(py, "bit_length"))?.extract()?;
        let layout = (bits.div_ceil(8), intern!(py, "little"));
        let bytes = (number.abs()?).call_method1(intern!(py, "to_bytes"), layout)?;
        Ok(Self(BigInt::from_bytes_le(sign, bytes.extract()?)))
    }
}

impl<'py> IntoPyObject<'py> for Natural {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        if let Ok(small) = u64::try_from(&self.0) {
            return Ok(PyInt::new(py, small).into_any());
        }
        let bytes = PyBytes::new(py, &self.0.to_bytes_le());
        (py.get_type::<PyInt>()).call_method1(intern!(py, "from_bytes"), (bytes, "little"))
    }
}

impl<'py> IntoPyObject<'py> for Integer {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        let (sign, size) = self.0.into_parts();
        let size = Natural(size).into_pyobject(py)?;
        match sign {
            Sign::Minus => size.neg(),
            _ => Ok(size),
        }
    }
}
