//! The public verbs on scores.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;

use num_bigint::BigUint;

use super::Scoring;
use super::scan::Feed;
use crate::query::{Method, Query};
use crate::score::{Score, Scored, Scorer};
use crate::{Constraint, Error, Family, Object};

/// Objects with their totals, and the method that found them.
type Found<S> = (Vec<(Object<S>, i128)>, Method);

fn narrowed(total: i128) -> Result<i64, Error> {
    i64::try_from(total).map_err(|_| {
        Error::invalid(
            "the total",
            total,
            "does not fit in i64; choose a larger unit",
        )
    })
}

impl<F: Family, C: Constraint> Query<F, C>
where
    Self: Sync,
    F: Sync,
{
    fn scoring<T>(
        &self,
        score: &Score,
        verb: impl FnOnce(Scoring<'_>) -> Result<T, Error>,
    ) -> Result<(T, i128), Error> {
        let scorer = &Scorer::new(score, &self.problem.structure, self.problem.shape)?;
        let feed: &dyn Feed = if self.problem.has_no_conditions() {
            &self.family
        } else {
            self
        };
        Ok((
            self.plan(|planner| {
                verb(Scoring {
                    planner,
                    scorer,
                    feed,
                    threads: score.threads,
                })
            })?,
            scorer.sign,
        ))
    }

    /// As [`Family::top`], where the conditions guide the search.
    ///
    /// # Errors
    ///
    /// The same.
    pub fn top(&self, count: usize, score: &Score) -> Result<Vec<Scored<F::Symbol>>, Error> {
        self.wide_top(count, score)?
            .0
            .into_iter()
            .map(|(object, total)| Ok((object, narrowed(total)?)))
            .collect()
    }

    /// As [`Family::best`], where the conditions guide the search.
    ///
    /// # Errors
    ///
    /// Those of [`Family::top`].
    pub fn best(&self, score: &Score) -> Result<Option<Scored<F::Symbol>>, Error> {
        Ok(self.top(1, score)?.pop())
    }

    /// As [`Family::by_score`], where the conditions guide the search.
    ///
    /// # Errors
    ///
    /// Those of [`Family::top`]. The iterator reports those that only the search finds.
    pub fn by_score(&self, score: &Score) -> Result<ByScore<F, C>, Error> {
        Scorer::new(score, &self.problem.structure, self.problem.shape)?;
        Ok(ByScore {
            query: self.clone(),
            score: score.clone(),
            ready: Vec::new().into_iter(),
            asked: 0,
            has_more: true,
        })
    }

    /// As [`Family::distribution`], from the graph of the conditions.
    ///
    /// # Errors
    ///
    /// The same.
    pub fn distribution(&self, score: &Score) -> Result<BTreeMap<i64, BigUint>, Error> {
        self.wide_distribution(score)?
            .0
            .into_iter()
            .map(|(total, objects)| Ok((narrowed(total)?, objects)))
            .collect()
    }

    /// As [`top`](Self::top), with totals of 128 bits and the method that found them.
    #[doc(hidden)]
    pub fn wide_top(&self, count: usize, score: &Score) -> Result<Found<F::Symbol>, Error> {
        let ((found, method), sign) = self.scoring(score, |scoring| scoring.top(count))?;
        Ok((
            found
                .into_iter()
                .map(|(object, total)| (Object::from_indices(&object), sign * total))
                .collect(),
            method,
        ))
    }

    /// As [`distribution`](Self::distribution), with totals of 128 bits and the method that found them.
    #[doc(hidden)]
    pub fn wide_distribution(
        &self,
        score: &Score,
    ) -> Result<(BTreeMap<i128, BigUint>, Method), Error> {
        let ((totals, method), sign) = self.scoring(score, |scoring| scoring.distribution())?;
        Ok((
            totals
                .into_iter()
                .map(|(total, objects)| (sign * total, objects))
                .collect(),
            method,
        ))
    }
}

/// The objects of a family from the best on, with their totals, from [`Family::by_score`].
///
/// It finds four times as many each time that it runs out, so it costs about as much as
/// [`top`](Family::top) does for the objects that are taken. After an error it ends.
#[must_use]
pub struct ByScore<F: Family, C> {
    query: Query<F, C>,
    score: Score,
    ready: alloc::vec::IntoIter<Scored<F::Symbol>>,
    /// How many of the best have been found, and whether there may be more.
    asked: usize,
    has_more: bool,
}

impl<F: Family + Sync, C: Constraint> Iterator for ByScore<F, C>
where
    Query<F, C>: Sync,
{
    type Item = Result<Scored<F::Symbol>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.ready.len() == 0 && core::mem::take(&mut self.has_more) {
            let count = self.asked.saturating_mul(4).max(16);
            let mut found = match self.query.top(count, &self.score) {
                Ok(found) => found,
                Err(error) => return Some(Err(error)),
            };
            self.has_more = found.len() == count;
            self.ready = found
                .split_off(core::mem::replace(&mut self.asked, count))
                .into_iter();
        }
        self.ready.next().map(Ok)
    }
}

impl<F: Family + Sync, C: Constraint> FusedIterator for ByScore<F, C> where Query<F, C>: Sync {}

impl<F: Family + fmt::Debug, C> fmt::Debug for ByScore<F, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ByScore")
            .field("query", &self.query)
            .finish_non_exhaustive()
    }
}
