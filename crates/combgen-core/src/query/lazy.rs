//! The public type of a query.

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;

use num_bigint::BigUint;
use rand::Rng;

use super::problem::{Borrowed, Goal, Order, Planner, Problem};
use super::walk::QueryWalk;
use super::{Constrained, Estimate, Method, Verb};
use crate::constraint::{And, Constraint};
use crate::engine::{Blueprint, NoExplorer, Shape, SharedRanking, Structure};
use crate::{Budget, Count, Error, Family, Rank, Symbol};

/// A family with its conditions, from [`Family::subject_to`]. It is itself a family.
///
/// Making one builds nothing. Each verb does the least work that answers it, and clones share what
/// the verbs have built. The order in which the conditions are stated makes no difference.
///
/// | verb | what it needs |
/// | --- | --- |
/// | [`iter`](Family::iter), [`visit`](Family::visit) and the other loops | a pruned search, which moves to a graph once that pays |
/// | [`contains`](Family::contains) | nothing but the object |
/// | [`count`](Count::count) | a table in whichever order is cheapest, or a walk of up to a minute |
/// | [`ranker`](Rank::ranker) | a table in the family's order |
/// | [`sampler`](Self::sampler) | a table, or random objects that often enough meet the conditions |
/// | [`estimate_size`](Self::estimate_size) | the same |
///
/// A verb that cannot be answered within the [`Budget`] gives [`Error::OutOfReach`] after a few
/// seconds, and says which others still work. Listing has no budget, and is never refused.
///
/// In an order that does not keep the objects with a common prefix together, such as plain changes,
/// the listing tests every object of the family, unless the solutions are few enough to be sorted.
pub struct Query<F, C> {
    pub(super) family: F,
    pub(super) constraint: Arc<C>,
    pub(super) problem: Arc<Problem>,
}

impl<F: Family, C: Constraint> Query<F, C> {
    pub(crate) fn new(family: F, constraint: C) -> Result<Self, Error> {
        Self::sharing(family, Arc::new(constraint))
    }

    fn sharing(family: F, constraint: Arc<C>) -> Result<Self, Error> {
        let formula = constraint.formula(&mut Vec::new(), family.max_symbol())?;
        let problem = Arc::new(Problem::new(&Borrowed(&family, &*constraint), &formula)?);
        Ok(Self {
            family,
            constraint,
            problem,
        })
    }

    pub(super) fn plan<T>(&self, verb: impl FnOnce(Planner<'_>) -> T) -> T {
        verb(Planner::new(
            &self.problem,
            &Borrowed(&self.family, &*self.constraint),
        ))
    }

    fn with_settings(&self, budget: Budget, only: Option<Method>) -> Self {
        let mut problem = self.problem.with_formula(self.problem.formula.clone());
        (problem.budget, problem.only) = (budget, only);
        Self {
            problem: Arc::new(problem),
            ..self.clone()
        }
    }

    /// The family without the conditions.
    pub fn family(&self) -> &F {
        &self.family
    }

    /// One query with this constraint too.
    ///
    /// # Errors
    ///
    /// Those of [`Family::subject_to`].
    pub fn subject_to<D: Constraint>(
        &self,
        constraint: D,
    ) -> Result<Query<F, And<Arc<C>, D>>, Error> {
        let query = Query::new(self.family.clone(), self.constraint.clone().and(constraint))?;
        Ok(query.with_budget(self.problem.budget))
    }

    /// The same query with another budget. It shares no tables with this one.
    #[must_use]
    pub fn with_budget(&self, budget: Budget) -> Self {
        self.with_settings(budget, self.problem.only)
    }

    /// The same query, which uses `method` wherever that applies, and else the graph of all states.
    #[doc(hidden)]
    #[must_use]
    pub fn by_method(&self, method: Method) -> Self {
        self.with_settings(self.problem.budget, Some(method))
    }

    /// The graph of all its objects, as [`such_that`](crate::Constrain::such_that) gives it.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfReach`] if it is past the budget, and [`Error::Unsupported`] for an order that
    /// does not keep the objects with a common prefix together.
    pub fn compile(&self) -> Result<Constrained, Error> {
        self.plan(|planner| planner.compile())
    }

    /// An estimate of the number of objects, for a count that is out of reach.
    ///
    /// It is exact if a cheap table gives the count. Otherwise it comes from the share of random
    /// objects that meet the conditions or, if those are too rare, from random paths down the tree
    /// of prefixes.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfReach`] if neither gives an interval that can be trusted.
    pub fn estimate_size<R: Rng + ?Sized>(&self, mut rng: &mut R) -> Result<Estimate, Error> {
        match self.problem.has_no_conditions() {
            true => self.family.try_count().map(Estimate::exactly),
            false => self.plan(|planner| planner.estimate(&mut rng)),
        }
    }

    /// A line each on how it lists, counts, ranks and samples, with the states and the memory that
    /// each takes. To know those it does the work, which the query keeps for later verbs. The words
    /// are for people, and may change.
    #[must_use]
    pub fn explain(&self) -> String {
        [Verb::List, Verb::Count, Verb::Rank, Verb::Sample]
            .map(|verb| self.explain_verb(verb))
            .join("\n")
    }

    /// One line of [`explain`](Self::explain).
    #[doc(hidden)]
    #[must_use]
    pub fn explain_verb(&self, verb: Verb) -> String {
        self.plan(|planner| planner.explain(verb))
    }

    /// Whether it has the graph, so that each next object comes at once.
    #[doc(hidden)]
    #[must_use]
    pub fn is_compiled(&self) -> bool {
        self.plan(|planner| planner.known_table(Order::Own, Goal::Graph).is_some())
    }
}

impl<F: Family, C: Constraint> Blueprint for Query<F, C> {
    type Walk<S: Symbol> = QueryWalk<F, C, S>;
    type Explorer = NoExplorer;

    fn walk<S: Symbol>(&self) -> Self::Walk<S> {
        QueryWalk::new(self)
    }

    fn shape(&self) -> Shape {
        self.problem.shape
    }

    fn verify(&self, object: &[usize]) -> Result<(), Error> {
        self.family.verify(object)?;
        match self.plan(|planner| planner.holds(object)) {
            true => Ok(()),
            false => Err(Error::NotAMember {
                reason: "it does not meet the constraints".into(),
            }),
        }
    }

    fn try_count(&self) -> Result<BigUint, Error> {
        match self.problem.has_no_conditions() {
            true => self.family.try_count(),
            false => self.plan(|planner| planner.counted().map(|count| count.0.clone())),
        }
    }

    fn quick_count(&self) -> Option<BigUint> {
        self.problem.count.get().map(|count| count.0.clone())
    }

    fn try_ranking(&self) -> Result<SharedRanking, Error> {
        self.plan(|planner| planner.ranking())
    }

    fn structure(&self) -> Structure {
        self.problem.structure.clone().of_a_part()
    }

    fn walk_can_end(&self) -> bool {
        self.problem
            .count
            .get()
            .is_some_and(|count| count.1 == Method::Walk)
            || self.family.walk_can_end()
    }

    fn shard_by_subtrees(&self, index: u64, shards: u64) -> Option<Result<Self, Error>> {
        let shard = self.family.shard_by_subtrees(index, shards)?;
        Some(shard.and_then(|shard| {
            Ok(Self::sharing(shard, self.constraint.clone())?.with_budget(self.problem.budget))
        }))
    }
}

impl<F: Family, C: Constraint> Family for Query<F, C> {
    type Symbol = F::Symbol;
}

impl<F: Family, C: Constraint> Count for Query<F, C> {}

impl<F: Family, C: Constraint> Rank for Query<F, C> {}

crate::iterable!(Query<F, C>);

impl<F: Clone, C> Clone for Query<F, C> {
    fn clone(&self) -> Self {
        Self {
            family: self.family.clone(),
            constraint: self.constraint.clone(),
            problem: self.problem.clone(),
        }
    }
}

impl<F: fmt::Debug, C> fmt::Debug for Query<F, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Query")
            .field("family", &self.family)
            .field("conditions", &self.problem.formula)
            .finish()
    }
}
