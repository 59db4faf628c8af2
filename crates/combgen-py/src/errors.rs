//! The library's errors as Python's own exceptions.

use combgen::Error;
use combgen::spec::{FrontEnd, Refusal};
use pyo3::exceptions::{PyIndexError, PyMemoryError, PyOverflowError, PyTypeError, PyValueError};
use pyo3::prelude::*;

/// An exception. Unlike `PyErr`, it can be made from an [`Error`] by `?`.
pub struct Raised(PyErr);

pub type Outcome<T> = Result<T, Raised>;

/// What a sequence raises for an index past either end.
pub fn out_of_range() -> Raised {
    PyIndexError::new_err("family index out of range").into()
}

/// Refuses a `value` that is none of the `known` names for `what`.
pub fn unknown(what: &'static str, value: &str, known: &str) -> Error {
    Error::invalid(what, value, format_args!("is not one of: {known}"))
}

impl From<Error> for Raised {
    fn from(error: Error) -> Self {
        Self(match error {
            Error::RankOutOfRange { .. } => return out_of_range(),
            Error::OutOfReach { .. } => return FrontEnd::Python.refusal(error).into(),
            Error::TooManyStates { states } => PyMemoryError::new_err(format!(
                "{states} states were met, and more are above the limit; choose a smaller size"
            )),
            Error::OutOfMemory { .. } | Error::OverBudget { unit: "MiB", .. } => {
                PyMemoryError::new_err(error.to_string())
            }
            Error::TooLarge { .. } | Error::OverBudget { .. } | Error::LimitReached { .. } => {
                PyOverflowError::new_err(error.to_string())
            }
            _ => PyValueError::new_err(error.to_string()),
        })
    }
}

impl From<Refusal> for Raised {
    fn from(refusal: Refusal) -> Self {
        Self(match refusal {
            Refusal::Library(error) => return error.into(),
            Refusal::Meaningless(message) => PyValueError::new_err(message),
            Refusal::Malformed(message) => PyTypeError::new_err(message),
            Refusal::TooLarge(message) => PyOverflowError::new_err(message),
            Refusal::TooManyStates(message) => PyMemoryError::new_err(message),
        })
    }
}

impl From<PyErr> for Raised {
    fn from(error: PyErr) -> Self {
        Self(error)
    }
}

impl From<Raised> for PyErr {
    fn from(Raised(error): Raised) -> Self {
        error
    }
}
