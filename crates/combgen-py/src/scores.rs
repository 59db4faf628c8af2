//! Turns the arguments of `top`, `best` and `distribution` into a score, and asks for it.

use combgen::spec::{self, ItemMap, Number, Term};
use combgen::{BigUint, Object};
use pyo3::prelude::*;

use crate::errors::Outcome;
use crate::integers::{Integer, Natural};
use crate::listing::Listing;
use crate::numbers::GivenNumber;
use crate::spelling::Spelling;

/// A total as its numerator and its denominator. The Python half gives it its type.
type Total = (Integer, Integer);

type GivenMatrix = Vec<Vec<GivenNumber>>;

fn total(number: &Number) -> Total {
    let [numerator, denominator] = [number.numerator(), number.denominator()];
    (Integer(numerator.clone()), Integer(denominator.clone()))
}

fn numbers<Row: FromIterator<Number>>(row: Vec<GivenNumber>) -> Row {
    row.into_iter().map(|number| number.0).collect()
}

/// A sum of terms, whose numbers stand beside the items of a [`Spelling`].
#[pyclass(frozen, module = "combgen._native")]
pub struct Score {
    terms: Vec<Term>,
    is_cyclic: bool,
}

impl Score {
    fn on(&self, items: ItemMap, calls_python: bool) -> spec::Score {
        spec::Score {
            items,
            terms: self.terms.clone(),
            is_cyclic: self.is_cyclic,
            // Another thread would wait for the interpreter lock, which the caller holds.
            threads: calls_python.then_some(1),
        }
    }
}

#[pymethods]
impl Score {
    #[new]
    fn new(
        weights: Option<Vec<GivenNumber>>,
        position: Option<GivenMatrix>,
        adjacent: Option<GivenMatrix>,
        pair: Option<GivenMatrix>,
        is_cyclic: bool,
    ) -> Self {
        let matrix = |rows: GivenMatrix| rows.into_iter().map(numbers).collect();
        let terms = [
            weights.map(numbers).map(Term::Weights),
            position.map(matrix).map(Term::Position),
            adjacent.map(matrix).map(Term::Adjacent),
            pair.map(matrix).map(Term::Pair),
        ];
        Self {
            terms: terms.into_iter().flatten().collect(),
            is_cyclic,
        }
    }

    /// The `count` objects of `listing` that have the highest totals, or the lowest.
    fn top<'py>(
        &self,
        py: Python<'py>,
        listing: &Listing,
        spelling: &Spelling,
        count: usize,
        is_lowest_first: bool,
    ) -> Outcome<Vec<(Bound<'py, PyAny>, Total)>> {
        let objects = listing.objects(py)?;
        let score = self.on(spelling.item_map(), objects.calls_python);
        let best = objects.run(py, false, move |objects| {
            Ok(objects.description.top(count, &score, is_lowest_first))
        })??;
        let spelt = |(object, number): &(Object, Number)| {
            py.check_signals()?;
            Ok((spelling.tuple(py, object)?, total(number)))
        };
        best.objects.iter().map(spelt).collect()
    }

    /// Each total of an object of `listing`, rising, with the number of objects that have it.
    fn distribution(
        &self,
        py: Python<'_>,
        listing: &Listing,
        spelling: &Spelling,
    ) -> Outcome<Vec<(Total, Natural)>> {
        let objects = listing.objects(py)?;
        let score = self.on(spelling.item_map(), objects.calls_python);
        let counted = |found: spec::Distribution| {
            let entry =
                |(number, count): (Number, &BigUint)| (total(&number), Natural(count.clone()));
            found.totals().map(entry).collect()
        };
        Ok(objects.run(py, false, move |objects| {
            Ok(objects.description.distribution(&score).map(counted))
        })??)
    }
}
