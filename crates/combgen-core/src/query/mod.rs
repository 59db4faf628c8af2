//! A family with its conditions, and the verbs that answer questions about it.
//!
//! | file | job |
//! | --- | --- |
//! | `lazy`, `sampler`, `eager`, `constrained` | the public types: [`Query`], [`Sampler`], and `such_that` with its result |
//! | `problem` | a query behind trait objects, and what its verbs have found out |
//! | `plan`, `states`, `regroup`, `sums`, `in_turn`, `table`, `classes`, `rooks`, `probe` | choosing a method, and making the table that counts or ranks |
//! | `lister`, `search`, `walk` | listing |
//! | `count` | the count and the ranks, from a table or by a walk |
//! | `sample`, `chain`, `moves`, `estimate` | exact samples, samples by a chain, and estimates |
//! | `best` | the best objects by a score, and the distribution of a score |
//! | `explain` | the words for a method and for a refusal |

mod best;
mod chain;
mod classes;
mod constrained;
mod count;
mod eager;
mod estimate;
mod explain;
mod in_turn;
mod lazy;
mod lister;
mod moves;
mod plan;
mod probe;
mod problem;
mod regroup;
mod rooks;
mod sample;
mod sampler;
mod search;
mod states;
mod sums;
mod table;
mod walk;

pub use best::ByScore;
pub use constrained::Constrained;
pub use eager::Constrain;
pub use estimate::Estimate;
pub use explain::Verb;
pub use lazy::Query;
pub use sampler::{SampleMethod, Sampler};
pub use table::Method;
