//! The verbs that build a graph at once: `such_that` and `count_by`.

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use num_bigint::BigUint;

use super::Constrained;
use super::problem::{Borrowed, Order, Planner, Problem, Subject};
use crate::constraint::{Constraint, NumberedStates, as_one_part};
use crate::engine::{Explorer, Formula, Graph, Ordering, Parts};
use crate::{Error, Family};

/// A family whose prefixes share states, so that all its objects under a
/// [constraint](crate::constraint) can be stored as one graph.
///
/// Every family has the lazy form, [`subject_to`](Family::subject_to).
pub trait Constrain: Family {
    /// The objects that meet `constraint`, in the same order, as a family with every verb. A Gray
    /// order is then no Gray code any more.
    ///
    /// It builds, at once, the graph of the states that some prefix reaches, drops the dead ends,
    /// and counts. The cost is that of the states, and not of the objects; some ten million fit in
    /// the budget. If nothing meets the constraint, the family is empty. Constraints that each rule
    /// out much are cheaper joined by [`and`](Constraint::and) than one after another.
    ///
    /// # Errors
    ///
    /// [`Error::TooManyStates`], within seconds, if the graph is past the budget; a
    /// [`Query`](crate::Query) may still answer. [`Error::OverBudget`] if its counts are. Those of
    /// [`subject_to`](Family::subject_to).
    fn such_that(&self, constraint: impl Constraint) -> Result<Constrained, Error> {
        let formula = constraint.formula(&mut Vec::new(), self.max_symbol())?;
        let subject = Borrowed(self, &constraint);
        let problem = eager_problem(&subject, &formula)?;
        let graph = Planner::new(&problem, &subject).graph()?;
        Ok(problem.constrained(graph.clone(), Some(graph.ranking()?)))
    }

    /// The distribution of a statistic, with no listing: how many of the objects that meet
    /// `constraint` have each `key` of their last state. A key that none has is left out.
    ///
    /// # Errors
    ///
    /// Those of [`such_that`](Self::such_that).
    fn count_by<C: Constraint, K: Ord>(
        &self,
        constraint: C,
        mut key: impl FnMut(&C::State) -> K,
    ) -> Result<BTreeMap<K, BigUint>, Error> {
        let formula = as_one_part(&constraint, &[], self.max_symbol())?;
        let mut classes: BTreeMap<K, u32> = BTreeMap::new();
        let classify = |state: &C::State| {
            let unused = classes.len() as u32;
            *classes.entry(key(state)).or_insert(unused)
        };
        let mut parts = Classified {
            states: NumberedStates::new(&constraint),
            classify,
            class: 0,
        };
        let mut sizes = class_sizes(&Borrowed(self, &constraint), &formula, &mut parts)?;
        let with_size = |(key, class): (K, u32)| Some((key, sizes.remove(&class)?));
        Ok(classes.into_iter().filter_map(with_size).collect())
    }
}

/// The problem of a family whose type, if it is boxed, may not have told that it shares no states.
fn eager_problem(subject: &dyn Subject, formula: &Formula) -> Result<Problem, Error> {
    let problem = Problem::new(subject, formula)?;
    let has_keys = |explorer: Box<dyn Explorer + '_>| explorer.key_width().is_some();
    if problem.structure.order == Ordering::Backward || !subject.explorer().is_some_and(has_keys) {
        return Err(Error::Unsupported {
            what: "constraints",
        });
    }
    Graph::check_shape(problem.shape).map(|()| problem)
}

fn class_sizes(
    subject: &dyn Subject,
    formula: &Formula,
    parts: &mut dyn Parts,
) -> Result<BTreeMap<u32, BigUint>, Error> {
    let problem = eager_problem(subject, formula)?;
    let planner = Planner::new(&problem, subject);
    let mut view = planner
        .view(&problem.formula, Order::Any)
        .ok_or(Error::Unsupported {
            what: "constraints",
        })?;
    let monitor = &view.monitor(&view.formula);
    let (graph, _) = planner.graph_along(&mut view, monitor, parts, problem.budget)?;
    Ok(graph.class_sizes(problem.budget)?)
}

/// The states of a constraint, with a class for each in which an object ends.
struct Classified<'a, C: Constraint, K> {
    states: NumberedStates<&'a C>,
    classify: K,
    class: u32,
}

impl<C: Constraint, K: FnMut(&C::State) -> u32> Parts for Classified<'_, C, K> {
    fn step(&mut self, path: &[usize], state: u32, position: usize, symbol: usize) -> Option<u32> {
        self.states.step(path, state, position, symbol)
    }

    fn accepts(&mut self, path: &[usize], state: u32) -> bool {
        let is_accepted = self.states.accepts(path, state);
        if is_accepted {
            self.class = (self.classify)(self.states.state(state));
        }
        is_accepted
    }

    fn class(&self) -> u32 {
        self.class
    }

    fn load(&self) -> (u64, u64) {
        self.states.load()
    }
}
