//! `combgen._native`: the half of the Python package that calls the library.
//!
//! The Python half reads arguments, knows the user's items, and holds the docs. This half works on
//! symbols, and does all that happens once an object. `_native.pyi` gives its signatures.
//!
//! | module | job |
//! | --- | --- |
//! | `requests`, `conditions`, `numbers` | arguments as the parts of a description, from `combgen::spec` |
//! | `callbacks` | conditions that call the user's functions |
//! | `listing`, `objects`, `budget` | the family that is described, with its count and its ranks |
//! | `view`, `reader`, `part` | the objects of a range of ranks |
//! | `samples`, `seed` | random objects |
//! | `scores` | the best objects, and the distribution of a score |
//! | `spelling`, `iterator`, `tuples`, `arrays` | objects as tuples of items, or as rows |
//! | `tiny` | tiny families, which share their symbols |
//! | `debruijn`, `bwt`, `rules` | what is no family |
//! | `waiting`, `errors`, `integers` | Ctrl-C, exceptions, and integers of any size |

mod arrays;
mod budget;
mod bwt;
mod callbacks;
mod conditions;
mod debruijn;
mod errors;
mod integers;
mod iterator;
mod listing;
mod numbers;
mod objects;
mod part;
mod reader;
mod requests;
mod rules;
mod samples;
mod scores;
mod seed;
mod spelling;
mod tiny;
mod tuples;
mod view;
mod waiting;

use pyo3::prelude::*;

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    waiting::install();
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add("MAX_LEN", combgen::limits::MAX_LEN)?;
    module.add("CHUNK", debruijn::CHUNK)?;
    module.add_class::<arrays::Batches>()?;
    module.add_class::<conditions::Condition>()?;
    module.add_class::<debruijn::LetterIterator>()?;
    module.add_class::<debruijn::Letters>()?;
    module.add_class::<debruijn::Sequence>()?;
    module.add_class::<iterator::FamilyIterator>()?;
    module.add_class::<listing::Listing>()?;
    module.add_class::<numbers::Single>()?;
    module.add_class::<rules::Level>()?;
    module.add_class::<rules::Rule>()?;
    module.add_class::<scores::Score>()?;
    module.add_class::<spelling::Spelling>()?;
    module.add_class::<tiny::TinyFamilies>()?;
    module.add_class::<view::View>()?;
    module.add_function(wrap_pyfunction!(budget::watch_budget, module)?)?;
    module.add_function(wrap_pyfunction!(spelling::multiset_growth, module)?)?;
    bwt::add_to(module)
}
