//! A query behind trait objects, so that the planner and its methods are compiled only once.

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::ControlFlow;

use num_bigint::BigUint;
use spin::Once;

use super::regroup::Regrouped;
use super::table::Table;
use super::{Constrained, Method};
use crate::budget::{Budget, Exceeded};
use crate::constraint::{Constraint, NumberedStates};
use crate::engine::{
    Arrangements, Explorer, Formula, Graph, Members, Monitor, Ordering, Parts, Role, Rows, Shape,
    SharedRanking, Sources, Structure,
};
use crate::symbol::as_indices;
use crate::{Error, Family};

/// A family, and the parts of a constraint that its user wrote.
pub(super) trait Subject {
    fn shape(&self) -> Shape;
    fn structure(&self) -> Structure;
    fn explorer(&self) -> Option<Box<dyn Explorer + '_>>;
    fn parts(&self) -> Box<dyn Parts + '_>;
    fn verify(&self, object: &[usize]) -> Result<(), Error>;
    fn count(&self) -> Result<BigUint, Error>;
    fn ranking(&self) -> Result<SharedRanking, Error>;
    fn visit(&self, f: &mut dyn FnMut(&[usize]) -> ControlFlow<()>) -> ControlFlow<()>;
}

pub(super) struct Borrowed<'a, F, C>(pub(super) &'a F, pub(super) &'a C);

impl<F: Family, C: Constraint> Subject for Borrowed<'_, F, C> {
    fn shape(&self) -> Shape {
        self.0.shape()
    }

    fn structure(&self) -> Structure {
        self.0.structure()
    }

    fn explorer(&self) -> Option<Box<dyn Explorer + '_>> {
        Some(Box::new(self.0.explorer()?))
    }

    fn parts(&self) -> Box<dyn Parts + '_> {
        Box::new(NumberedStates::new(self.1))
    }

    fn verify(&self, object: &[usize]) -> Result<(), Error> {
        self.0.verify(object)
    }

    fn count(&self) -> Result<BigUint, Error> {
        self.0.try_count()
    }

    fn ranking(&self) -> Result<SharedRanking, Error> {
        self.0.try_ranking()
    }

    fn visit(&self, f: &mut dyn FnMut(&[usize]) -> ControlFlow<()>) -> ControlFlow<()> {
        let mut cursor = self.0.cursor();
        while let Some(object) = cursor.next() {
            as_indices(object, &mut *f)?;
        }
        ControlFlow::Continue(())
    }
}

/// Which order a table must be in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Order {
    /// The family's own, as ranks and listings need.
    Own,
    /// Whichever is cheapest, which will do for a count or a sample.
    Any,
}

/// What a table must be able to do. Each goal serves those before it too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Goal {
    Count,
    Ranks,
    /// It must be a graph, which lists at the engine's full speed.
    Graph,
}

/// A value that is made at most once for good. No lock is held while it is made, since that can
/// take seconds, and the user's code or Ctrl-C may end it by unwinding.
pub(super) fn cached<T, E>(cell: &Once<T>, make: impl FnOnce() -> Result<T, E>) -> Result<&T, E> {
    match cell.get() {
        Some(value) => Ok(value),
        None => make().map(|value| cell.call_once(|| value)),
    }
}

/// A table, or how the whole budget was not enough for one.
type Outcome = Result<Arc<Table>, Exceeded>;

/// What the clones of a query share: its formula, and all that its verbs have found out.
pub(super) struct Problem {
    /// It is bound to the family.
    pub(super) formula: Formula,
    pub(super) shape: Shape,
    pub(super) structure: Structure,
    pub(super) budget: Budget,
    /// The only method that may be used. Tests set it, to compare the methods with each other.
    pub(super) only: Option<Method>,
    /// By order and goal.
    pub(super) tables: [[Once<Outcome>; 3]; 2],
    /// By order, the graph of all conditions but the widest sum.
    pub(super) skeletons: [Once<Arc<Graph>>; 2],
    pub(super) count: Once<(BigUint, Method)>,
    /// The ranking of the family without its conditions, if it has one.
    pub(super) whole_ranking: Once<Option<SharedRanking>>,
    /// By round, what a sampler draws from.
    pub(super) sources: [Once<Option<super::sample::Source>>; super::sample::ROUNDS],
    /// The same problem with its items in a better order, if there is one.
    pub(super) regrouped: Once<Option<Box<Regrouped>>>,
    monitor: Once<Monitor>,
}

impl Problem {
    pub(super) fn new(subject: &dyn Subject, formula: &Formula) -> Result<Self, Error> {
        let (shape, structure) = (subject.shape(), subject.structure());
        let formula = formula.bound_to(&structure, shape)?;
        Monitor::check_size(&formula, shape)?;
        Ok(Self::fresh(formula, shape, structure))
    }

    fn fresh(formula: Formula, shape: Shape, structure: Structure) -> Self {
        Self {
            formula,
            shape,
            structure,
            budget: Budget::default(),
            only: None,
            tables: Default::default(),
            skeletons: Default::default(),
            count: Once::new(),
            whole_ranking: Once::new(),
            sources: Default::default(),
            regrouped: Once::new(),
            monitor: Once::new(),
        }
    }

    /// A problem with the same family and settings, of which nothing is known yet.
    pub(super) fn with_formula(&self, formula: Formula) -> Self {
        Self {
            budget: self.budget,
            only: self.only,
            ..Self::fresh(formula, self.shape, self.structure.clone())
        }
    }

    /// The monitor that checks whole objects.
    pub(super) fn monitor(&self) -> &Monitor {
        self.monitor.call_once(|| self.new_monitor())
    }

    pub(super) fn new_monitor(&self) -> Monitor {
        // It reads from left to right, whichever way the family's explorer does.
        Monitor::new(
            &self.formula,
            &self.structure.clone().in_order(Ordering::Other),
            self.shape,
        )
    }

    pub(super) fn has_no_conditions(&self) -> bool {
        self.formula.conjuncts().is_empty()
    }

    pub(super) fn allows(&self, method: Method) -> bool {
        self.only.is_none_or(|only| only == method)
    }

    pub(super) fn constrained(
        &self,
        graph: Arc<Graph>,
        ranking: Option<SharedRanking>,
    ) -> Constrained {
        Constrained::new(graph, ranking, self.shape, &self.structure)
    }

    /// The conjuncts that `keeps` chooses, and the others.
    pub(super) fn split(
        formula: &Formula,
        mut keeps: impl FnMut(&Formula) -> bool,
    ) -> (Formula, Formula) {
        let (kept, others): (Vec<Formula>, Vec<Formula>) = formula
            .conjuncts()
            .into_iter()
            .cloned()
            .partition(|conjunct| keeps(conjunct));
        (Formula::All(kept), Formula::All(others))
    }
}

/// A way to explore the family, and a formula as it reads there.
pub(super) struct View<'a> {
    pub(super) explorer: Box<dyn Explorer + 'a>,
    /// What the explorer goes through, if that is all rows of a pool.
    pub(super) pool: Option<Arrangements>,
    /// The graph of what the explorer goes through, if that is at hand.
    pub(super) graph: Option<Arc<Graph>>,
    /// Whether the explorer goes in the family's own order, or in a cheaper one.
    pub(super) order: Order,
    pub(super) formula: Formula,
    pub(super) structure: Structure,
    pub(super) shape: Shape,
}

impl View<'_> {
    pub(super) fn monitor(&self, formula: &Formula) -> Monitor {
        Monitor::new(formula, &self.structure, self.shape)
    }

    /// Whether the explorer reads objects from their end.
    pub(super) fn is_backward(&self) -> bool {
        self.structure.order == Ordering::Backward
    }
}

/// Answers the verbs of one problem. Each file beside this one adds its own methods.
#[derive(Clone, Copy)]
pub(super) struct Planner<'a> {
    pub(super) problem: &'a Problem,
    pub(super) subject: &'a dyn Subject,
}

impl<'a> Planner<'a> {
    pub(super) fn new(problem: &'a Problem, subject: &'a dyn Subject) -> Self {
        Self { problem, subject }
    }

    /// The cheapest way to explore the family in this order, if the formula can be read along it.
    pub(super) fn view(self, formula: &Formula, order: Order) -> Option<View<'a>> {
        let (structure, shape, asked) = (&self.problem.structure, self.problem.shape, order);
        let view = |explorer: Box<dyn Explorer + 'a>, formula: Formula, order: Ordering| View {
            explorer,
            pool: None,
            graph: None,
            order: if self.has_cheaper_order() {
                asked
            } else {
                Order::Own
            },
            formula,
            structure: structure.clone().in_order(order),
            shape,
        };
        if (order == Order::Any || structure.order == Ordering::Lex)
            && let Some(pool) = Arrangements::of(structure, shape)
        {
            let rows = Box::new(Rows::new(pool.clone()));
            return Some(View {
                pool: Some(pool),
                ..view(rows, formula.clone(), Ordering::Lex)
            });
        }
        if let Some(cheaper) = structure
            .cheaper_order
            .clone()
            .filter(|_| order == Order::Any)
        {
            return Some(view(cheaper, formula.clone(), Ordering::Other));
        }
        let formula = match structure.order {
            Ordering::Backward => formula.mirrored(shape.lengths.max)?,
            _ => formula.clone(),
        };
        Some(view(self.subject.explorer()?, formula, structure.order))
    }

    /// Lends `read` the prefixes of a view, under its formula.
    pub(super) fn reading<T>(
        self,
        view: &mut View<'_>,
        read: impl FnOnce(&mut Sources<'_>) -> T,
    ) -> T {
        let (monitor, mut parts) = (view.monitor(&view.formula), self.subject.parts());
        read(&mut Sources {
            explorer: &mut *view.explorer,
            monitor: &monitor,
            parts: &mut *parts,
        })
    }

    /// The same for the whole problem, in its cheapest order, unless it has no prefixes to explore.
    pub(super) fn exploring<T>(
        self,
        read: impl FnOnce(&mut Sources<'_>) -> Option<T>,
    ) -> Option<T> {
        self.reading(&mut self.view(&self.problem.formula, Order::Any)?, read)
    }

    /// Whether the cheapest order is another than the family's own.
    pub(super) fn has_cheaper_order(self) -> bool {
        let structure = &self.problem.structure;
        structure.cheaper_order.is_some()
            || (structure.members != Members::Some
                && structure.role != Role::Selection
                && structure.order != Ordering::Lex)
    }

    pub(super) fn whole_ranking(self) -> Option<&'a SharedRanking> {
        let ranking = cached(&self.problem.whole_ranking, || {
            Ok::<_, Error>(self.subject.ranking().ok())
        });
        ranking.ok()?.as_ref()
    }

    /// Whether a member of the family meets the conditions.
    pub(super) fn holds(self, object: &[usize]) -> bool {
        self.problem
            .monitor()
            .holds(object, &mut *self.subject.parts())
    }
}
