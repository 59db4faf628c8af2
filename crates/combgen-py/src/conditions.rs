//! Turns the arguments of `where` into the conditions of a description.

use combgen::spec::{self, Clause, ItemMap, Sum};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::callbacks;
use crate::numbers::GivenNumber;
use crate::requests::Run;
use crate::spelling::Spelling;

/// One condition. It numbers the items as the family's [`Spelling`] does, except inside
/// [`by_key`](Self::by_key), where it names their keys.
#[pyclass(frozen, module = "combgen._native")]
pub struct Condition(spec::Condition);

fn unwrapped(conditions: &[Py<Condition>]) -> Vec<spec::Condition> {
    conditions.iter().map(|one| one.get().0.clone()).collect()
}

/// The clause that all of `conditions` hold, on the items of `spelling`.
pub fn clause(conditions: &[Py<Condition>], spelling: &Spelling) -> Clause {
    Clause {
        items: spelling.item_map(),
        conditions: unwrapped(conditions),
    }
}

#[pymethods]
impl Condition {
    /// The total of an object, or of each of its blocks, lies from `least` to `most`. An empty
    /// `range` allows no total, but a pair of ends that run backwards is a mistake.
    #[staticmethod]
    fn sum(
        weights: Option<Vec<GivenNumber>>,
        least: Option<GivenNumber>,
        most: Option<GivenNumber>,
        is_range: bool,
        is_of_blocks: bool,
    ) -> PyResult<Self> {
        let sum = Sum {
            weights: weights.map(|all| all.into_iter().map(|weight| weight.0).collect()),
            least: least.map(|end| end.0),
            most: most.map(|end| end.0),
        };
        if !is_range && sum.runs_backwards() {
            let name = if is_of_blocks { "block_sum" } else { "sum" };
            let message = format!("{name} runs backwards; give (least, most)");
            return Err(PyValueError::new_err(message));
        }
        Ok(Self(match is_of_blocks {
            true => spec::Condition::BlockSum(sum),
            false => spec::Condition::Sum(sum),
        }))
    }

    #[staticmethod]
    fn max_run(longest: usize) -> Self {
        Self(spec::Condition::MaxRun(longest))
    }

    #[staticmethod]
    fn min_gap(gap: usize, among: Option<Vec<usize>>) -> Self {
        Self(spec::Condition::MinGap { gap, among })
    }

    #[staticmethod]
    fn occurs(items: Vec<usize>, times: Run, is_of_blocks: bool) -> Self {
        let times = times.0;
        Self(match is_of_blocks {
            true => spec::Condition::BlockOccurs { items, times },
            false => spec::Condition::Occurs { items, times },
        })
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
    fn not_neighbours(pairs: Vec<(usize, usize)>, is_directed: bool) -> Self {
        Self(match is_directed {
            true => spec::Condition::NotFollowedBy(pairs),
            false => spec::Condition::NotAdjacent(pairs),
        })
    }

    #[staticmethod]
    fn group(items: Vec<usize>, is_together: bool) -> Self {
        Self(match is_together {
            true => spec::Condition::Together(items),
            false => spec::Condition::Apart(items),
        })
    }

    #[staticmethod]
    fn matching(pattern: String, names: Vec<String>, is_wanted: bool) -> Self {
        Self(spec::Condition::Matching {
            pattern,
            names: names.into(),
            is_wanted,
        })
    }

    /// `test` is true of the object, or of each of its prefixes, as `spelling` writes them.
    #[staticmethod]
    fn from_test(
        test: &Bound<'_, PyAny>,
        spelling: &Bound<'_, Spelling>,
        is_of_prefixes: bool,
    ) -> PyResult<Self> {
        let constraint = callbacks::from_test(test, spelling, is_of_prefixes)?;
        // The spelling reads symbols, so this condition must not be shown the items' numbers.
        Ok(Self(spec::Condition::All(vec![Clause {
            items: ItemMap::Identity,
            conditions: vec![spec::Condition::Custom(constraint)],
        }])))
    }

    /// An automaton accepts the object; see [`callbacks::from_steps`].
    #[staticmethod]
    fn from_steps(
        step: &Bound<'_, PyAny>,
        accepts: &Bound<'_, PyAny>,
        firsts: Option<Vec<usize>>,
    ) -> PyResult<Self> {
        let constraint = callbacks::from_steps(step, accepts)?;
        Ok(Self(spec::Condition::Custom(match firsts {
            Some(firsts) => constraint.by_key(firsts),
            None => constraint,
        })))
    }

    #[staticmethod]
    fn by_key(keys: Vec<usize>, conditions: Vec<Py<Self>>) -> Self {
        Self(spec::Condition::ByKey {
            keys: keys.into(),
            conditions: unwrapped(&conditions),
        })
    }

    #[staticmethod]
    fn cyclic(conditions: Vec<Py<Self>>) -> Self {
        Self(spec::Condition::Cyclic(unwrapped(&conditions)))
    }

    /// For at least one of the `options`, all of its conditions hold.
    #[staticmethod]
    fn any(options: Vec<Vec<Py<Self>>>, spelling: &Spelling) -> Self {
        let clauses = options.iter().map(|option| clause(option, spelling));
        Self(spec::Condition::Any(clauses.collect()))
    }

    #[staticmethod]
    fn not_all(conditions: Vec<Py<Self>>, spelling: &Spelling) -> Self {
        Self(spec::Condition::Not(Box::new(clause(
            &conditions,
            spelling,
        ))))
    }
}
