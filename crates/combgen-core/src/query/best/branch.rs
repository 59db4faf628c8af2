//! The best objects by branch and bound.
//!
//! A depth-first search skips every prefix whose score, with a bound on what its endings add, stays
//! below a threshold. The first search has the bound of the empty prefix as its threshold, and each
//! next one a lower threshold, until enough objects reach it. So the best prefixes are explored first,
//! as in a best-first search, but only the results are stored. Since the search goes in the family's
//! order, an object displaces an earlier one only if it is strictly better.

use alloc::{vec, vec::Vec};

use super::scan::{Best, Collector};
use super::{Ranked, Scoring};
use crate::budget::Budget;
use crate::engine::{Reader, Sources, Tried, checkpoint};
use crate::query::problem::Order;
use crate::score::{Optimist, Prospect};

impl Scoring<'_> {
    /// It is `None` if the budget is not enough, or the family has no prefixes to explore.
    pub(super) fn top_by_branching(
        self,
        count: usize,
        order: Order,
        budget: Budget,
    ) -> Option<Ranked> {
        let (scorer, problem) = (self.scorer, self.planner.problem);
        let mut view = self.planner.view(&problem.formula, order)?;
        let (monitor, mut parts) = (view.monitor(&view.formula), self.planner.subject.parts());
        let optimist = Optimist::new(scorer, &view.structure, view.shape)?;
        let sources = &mut Sources {
            explorer: &mut *view.explorer,
            monitor: &monitor,
            parts: &mut *parts,
        };
        let (mut reader, highest) = (Reader::new(sources).0, optimist.prospect(&[]).best);
        let mut threshold = highest;
        loop {
            // The highest bound or total that this search has passed over for its threshold.
            let (mut best, mut passed_over, mut place) = (Best::new(count), None, 0);
            // For the prefix and each shorter one, its score and its prospect.
            let mut trail: Vec<(i128, Prospect)> = vec![(0, optimist.prospect(&[]))];
            let mut is_fresh = reader.restart(sources);
            trail.truncate(is_fresh.into());
            while let Some((score, prospect)) = trail.last() {
                checkpoint();
                let least = best.to_beat().map_or(threshold, |total| total + 1);
                let mut reaches = |total: i128| {
                    passed_over = passed_over.max((total < least).then_some(total));
                    total >= least
                };
                if core::mem::take(&mut is_fresh) && reader.is_object(sources) {
                    let total = score + scorer.closing(reader.prefix());
                    if reaches(total) {
                        place += 1;
                        best.add(place, reader.prefix(), total);
                    }
                }
                let (bytes, steps) = reader.load(sources);
                budget.check(0, bytes, steps).ok()?;
                match if reaches(score + prospect.best) {
                    reader.try_next(sources)
                } else {
                    Tried::Exhausted
                } {
                    Tried::Refused => {}
                    Tried::Exhausted => {
                        trail.pop();
                        reader.ascend(sources);
                    }
                    Tried::Taken => {
                        let (&symbol, before) = reader.prefix().split_last()?;
                        if reaches(
                            score + prospect.best - prospect.losses.get(symbol).unwrap_or(&0),
                        ) {
                            let child = (
                                score + scorer.gain(before, symbol),
                                optimist.prospect(reader.prefix()),
                            );
                            reader.steps += child.1.steps;
                            trail.push(child);
                            is_fresh = true;
                        } else {
                            reader.ascend(sources);
                        }
                    }
                }
            }
            match passed_over.filter(|_| best.to_beat().is_none()) {
                Some(next) => threshold = next.min(threshold - (highest - threshold) / 3),
                None => return Some(best.into_ranked()),
            }
        }
    }
}
