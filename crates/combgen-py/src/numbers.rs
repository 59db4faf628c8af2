//! The numbers of sums, on their way from Python.

use combgen::spec::{Number, NumberError};
use pyo3::Borrowed;
use pyo3::exceptions::{PyOverflowError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyString, PyTuple};

use crate::integers::Integer;

/// A float of 32 bits. Python has no such type, and it prints in fewer digits than its value has.
#[pyclass(frozen, module = "combgen._native")]
pub struct Single(f32);

#[pymethods]
impl Single {
    #[new]
    fn new(value: f32) -> Self {
        Self(value)
    }
}

/// A number, given as an `int`, a `float`, a [`Single`], the text of a decimal, or
/// `(numerator, denominator)`.
pub struct GivenNumber(pub Number);

impl<'py> FromPyObject<'_, 'py> for GivenNumber {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let number = if let Ok(float) = object.cast::<PyFloat>() {
            Number::from_f64(float.value()).ok_or(NumberError::Malformed)
        } else if let Ok(single) = object.cast::<Single>() {
            Number::from_f32(single.get().0).ok_or(NumberError::Malformed)
        } else if object.is_instance_of::<PyString>() {
            object.extract::<&str>()?.parse()
        } else if object.is_instance_of::<PyTuple>() {
            let (Integer(numerator), Integer(denominator)) = object.extract()?;
            Number::fraction(numerator, denominator).ok_or(NumberError::Malformed)
        } else {
            Ok(object.extract::<Integer>()?.0.into())
        };
        number.map(Self).map_err(|error| match error {
            NumberError::Malformed => PyValueError::new_err("a sum takes only finite numbers"),
            NumberError::TooLong => PyOverflowError::new_err(
                "a number of a sum has too many digits, or too large an exponent; round it",
            ),
        })
    }
}
