//! Turns the arguments of `where` into the conditions of a description.

use combgen::spec::{self, Number, NumberError, Sum};
use pyo3::Borrowed;
use pyo3::exceptions::{PyOverflowError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyString, PyTuple};

use crate::integers::Integer;
use crate::requests::Run;

/// A number, given as an `int`, as the text of a decimal, or as `(numerator, denominator)`.
struct Exact(Number);

impl<'py> FromPyObject<'_, 'py> for Exact {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let number = if object.is_instance_of::<PyString>() {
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

/// One condition. It names each item by the number that equal items share.
#[pyclass(frozen, module = "combgen._native")]
pub struct Condition(pub spec::Condition);

#[pymethods]
impl Condition {
    /// An empty `range` allows no total, but a pair of ends that run backwards is a mistake.
    #[staticmethod]
    fn sum(
        weights: Option<Vec<Exact>>,
        least: Option<Exact>,
        most: Option<Exact>,
        is_range: bool,
    ) -> PyResult<Self> {
        let [least, most] = [least, most].map(|end| end.map(|Exact(number)| number));
        if !is_range && most.is_some() && least > most {
            let message = "sum runs backwards; give (least, most)";
            return Err(PyValueError::new_err(message));
        }
        let weights = weights.map(|all| all.into_iter().map(|Exact(number)| number).collect());
        Ok(Self(spec::Condition::Sum(Sum {
            weights,
            least,
            most,
        })))
    }

    #[staticmethod]
    fn max_run(longest: usize) -> Self {
        Self(spec::Condition::MaxRun(longest))
    }

    #[staticmethod]
    fn occurs(items: Vec<usize>, times: Run) -> Self {
        let times = times.0;
        Self(spec::Condition::Occurs { items, times })
    }

    #[staticmethod]
    fn at(position: usize, items: Vec<usize>, is_wanted: bool) -> Self {
        Self(spec::Condition::At {
            position,
            items,
            is_wanted,
        })
    }

    #[staticmethod]
    fn before(first: usize, second: usize) -> Self {
        Self(spec::Condition::Before(first, second))
    }

    #[staticmethod]
    fn matching(pattern: String, names: Vec<String>, is_wanted: bool) -> Self {
        Self(spec::Condition::Matching {
            pattern,
            names: names.into(),
            is_wanted,
        })
    }
}
