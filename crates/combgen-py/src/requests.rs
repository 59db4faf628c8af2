//! Turns the arguments of a Python function into a request for a family.
//!
//! The Python half has already checked their types, and written each in one standard way. What a
//! family allows is left to [`combgen::spec`].

use std::ops::RangeInclusive;

use combgen::spec::{Definition, Form, FrontEnd, Pool, Request, Source, Value};
use combgen::{Error, Pattern};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyInt, PyTuple};
use pyo3::{Borrowed, intern};

use crate::errors::Outcome;
use crate::rules::Level;

/// Consecutive numbers, given as one `int`, as `(least, None)`, or as a `range` with the step 1.
pub struct Run(pub RangeInclusive<usize>);

impl<'py> FromPyObject<'_, 'py> for Run {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        if object.is_instance_of::<PyInt>() {
            let number: usize = object.extract()?;
            return Ok(Self(number..=number));
        }
        if object.is_instance_of::<PyTuple>() {
            return Ok(Self(object.get_item(0)?.extract()?..=usize::MAX));
        }
        let start: usize = object.getattr(intern!(object.py(), "start"))?.extract()?;
        let stop: u128 = object.getattr(intern!(object.py(), "stop"))?.extract()?;
        Ok(Self(start..=usize::try_from(stop.saturating_sub(1))?))
    }
}

pub fn parse_patterns(patterns: &[String]) -> Result<Vec<Pattern>, Error> {
    patterns.iter().map(|text| text.parse()).collect()
}

fn pool(source: Source, given: &Bound<'_, PyAny>) -> PyResult<Pool> {
    Ok(match source {
        _ if given.is_none() => Pool::Absent,
        Source::Rule => Pool::Level(given.extract::<PyRef<'_, Level>>()?.0.clone()),
        Source::Factors => Pool::Radices(given.extract()?),
        _ if given.is_instance_of::<PyTuple>() => Pool::Multiset(given.extract()?),
        _ => Pool::Distinct(given.extract()?),
    })
}

fn value(form: Form, given: &Bound<'_, PyAny>) -> Outcome<Value> {
    Ok(match form {
        Form::Flag => Value::Flag,
        Form::Number => Value::Number(given.extract()?),
        Form::Range => Value::Range(given.extract::<Run>()?.0),
        Form::Set | Form::Positions => {
            let runs: Vec<Run> = given.extract()?;
            Value::Set(runs.into_iter().map(|run| run.0).collect())
        }
        Form::Numbers => Value::Numbers(given.extract()?),
        Form::Text => Value::Text(given.extract()?),
        Form::Patterns => Value::Patterns(parse_patterns(&given.extract::<Vec<String>>()?)?),
    })
}

/// The request for the family `name`. `options` holds only those that differ from their defaults,
/// so a flag in it is on. One that is `None` counts as not given. Beside the family's own options,
/// it may hold the `order`, and the `row` in which the user gave the copies of a multiset.
pub fn request(
    name: &str,
    given_pool: &Bound<'_, PyAny>,
    options: &Bound<'_, PyDict>,
) -> Outcome<Request> {
    let definition = Definition::named(name)
        .ok_or_else(|| PyTypeError::new_err(format!("there is no family {name}")))?;
    let pool = pool(definition.source, given_pool)?;
    let mut request = Request::new(FrontEnd::Python, definition, pool);
    for (key, given) in options.iter().filter(|(_, given)| !given.is_none()) {
        let key: &str = key.extract()?;
        if key == "order" {
            request.set_order(given.extract()?)?;
            continue;
        }
        if key == "row" {
            request.set_row(given.extract()?);
            continue;
        }
        let mut parameters = definition.parameters.iter();
        let parameter = parameters
            .find(|parameter| parameter.name == key)
            .ok_or_else(|| PyTypeError::new_err(format!("{name} has no option {key}")))?;
        request.set(parameter, value(parameter.form, &given)?);
    }
    Ok(request)
}
