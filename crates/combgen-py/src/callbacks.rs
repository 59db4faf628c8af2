//! Constraints that call the user's functions.
//!
//! The cycle collector cannot see into the library's constraints, and a user's function often leads
//! back to its family, as a method of the object that holds the family does. So a constraint refers
//! to Python's objects weakly, and the `Family` of the Python half keeps them alive.

use std::collections::HashMap;
use std::hash::Hash;
use std::sync::{Arc, Mutex, PoisonError};

use combgen::constraint::{self, ReadyMade};
use combgen_core::engine::Steps;
use pyo3::exceptions::{PyReferenceError, PyRuntimeError, PyStopIteration};
use pyo3::prelude::*;
use pyo3::types::PyWeakrefReference;

use crate::spelling::Spelling;
use crate::waiting::raise;

/// An object that the Python half keeps alive.
struct Lent(Py<PyWeakrefReference>);

impl Lent {
    fn new(object: &Bound<'_, PyAny>) -> PyResult<Self> {
        Ok(Self(PyWeakrefReference::new(object)?.unbind()))
    }

    fn get<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let gone = || PyReferenceError::new_err("the family of this condition is gone");
        self.0.bind(py).upgrade().ok_or_else(gone)
    }
}

/// The answer to `question`. An exception ends the verb that asked.
fn ask<T>(question: impl FnOnce(Python<'_>) -> PyResult<T>) -> T {
    let answer = Python::attach(|py| {
        question(py).map_err(|error| {
            if !error.is_instance_of::<PyStopIteration>(py) {
                return error;
            }
            // It would end a loop over the family without a word, so it is treated as a generator's.
            let replacement = PyRuntimeError::new_err("a condition raised StopIteration");
            replacement.set_cause(py, Some(error));
            replacement
        })
    });
    answer.unwrap_or_else(|error| raise(error))
}

/// The constraint that `test` is true of the whole object, or of each of its prefixes.
pub fn from_test(
    test: &Bound<'_, PyAny>,
    spelling: &Bound<'_, Spelling>,
    is_of_prefixes: bool,
) -> PyResult<ReadyMade> {
    let (test, spelling) = (Lent::new(test)?, Lent::new(spelling)?);
    let passes = move |symbols: &[usize]| {
        ask(|py| {
            let spelling = spelling.get(py)?.cast_into::<Spelling>()?;
            let object = spelling.get().tuple(py, symbols)?;
            test.get(py)?.call1((object,))?.is_truthy()
        })
    };
    Ok(match is_of_prefixes {
        true => constraint::from_prefix(passes),
        false => constraint::from_object(passes),
    })
}

/// The constraint of an automaton whose states are numbers, from 0 at the start. Each of
/// `step(state, position, item)` and `accepts(state)` is asked once for each input.
pub fn from_steps(step: &Bound<'_, PyAny>, accepts: &Bound<'_, PyAny>) -> PyResult<ReadyMade> {
    Ok(constraint::from_steps(Arc::new(Automaton {
        step: Lent::new(step)?,
        accepts: Lent::new(accepts)?,
        steps: Mutex::default(),
        endings: Mutex::default(),
    })))
}

/// The answers that a function has given.
type Cache<Input, Output> = Mutex<HashMap<Input, Output>>;

struct Automaton {
    step: Lent,
    accepts: Lent,
    steps: Cache<(u32, usize, usize), Option<u32>>,
    endings: Cache<u32, bool>,
}

/// The answer for `input`. The lock is not held while Python runs, which may switch threads.
fn cached<Input: Eq + Hash, Output: Copy>(
    cache: &Cache<Input, Output>,
    input: Input,
    question: impl FnOnce(Python<'_>) -> PyResult<Output>,
) -> Output {
    let answers = || cache.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(&known) = answers().get(&input) {
        return known;
    }
    let answer = ask(question);
    *answers().entry(input).or_insert(answer)
}

impl Steps for Automaton {
    fn step(&self, state: u32, position: usize, item: usize) -> Option<u32> {
        let input = (state, position, item);
        cached(&self.steps, input, |py| {
            self.step.get(py)?.call1(input)?.extract()
        })
    }

    fn accepts(&self, state: u32) -> bool {
        cached(&self.endings, state, |py| {
            self.accepts.get(py)?.call1((state,))?.is_truthy()
        })
    }
}
