//! Scores every object. Threads take ranges of ranks in turn, and their results are merged.

use alloc::collections::{BTreeMap, BinaryHeap};
use alloc::vec::Vec;
use core::cmp::Reverse;
use core::ops::Range;
use core::sync::atomic::{AtomicUsize, Ordering};

use hashbrown::HashMap;
use num_bigint::BigUint;

use super::{Ranked, Scoring};
use crate::engine::{Amount, SharedRanking, checkpoint, report_progress};
use crate::query::problem::{Goal, Order};
use crate::score::{FlatScorer, Scorer};
use crate::{Batch, Cursor, Family, Symbol};

/// A scan of fewer objects than this is not worth a second thread.
const FEWEST_TO_SHARE: u64 = 1 << 20;

/// The ranges for each thread, so that a slow thread holds up the others only briefly.
const RANGES_A_THREAD: u64 = 8;

/// Objects in the narrowest symbols that hold them.
pub(super) enum AnyBatch<'a> {
    Narrow(&'a Batch<u8>),
    Wide(&'a Batch),
}

/// The objects of a family whose type is forgotten.
pub(super) trait Feed: Sync {
    /// Shows `f` the objects of these ranks, a batch at a time, until it returns false. There must be
    /// a ranking unless they start at 0.
    fn feed(
        &self,
        ranking: Option<&SharedRanking>,
        ranks: Range<u64>,
        f: &mut dyn FnMut(AnyBatch<'_>) -> bool,
    );
}

impl<F: Family + Sync> Feed for F {
    fn feed(
        &self,
        ranking: Option<&SharedRanking>,
        ranks: Range<u64>,
        f: &mut dyn FnMut(AnyBatch<'_>) -> bool,
    ) {
        match (self.with_symbol::<u8>(), self.with_symbol::<usize>()) {
            (Ok(narrow), _) => feed(&narrow, ranking, ranks, |batch| f(AnyBatch::Narrow(batch))),
            (_, Ok(wide)) => feed(&wide, ranking, ranks, |batch| f(AnyBatch::Wide(batch))),
            _ => {}
        }
    }
}

fn feed<F: Family>(
    family: &F,
    ranking: Option<&SharedRanking>,
    ranks: Range<u64>,
    mut f: impl FnMut(&Batch<F::Symbol>) -> bool,
) {
    let sought = ranking.and_then(|ranking| Cursor::at(family, ranking, ranks.start.into()).ok());
    let mut cursor = sought.unwrap_or_else(|| {
        let mut cursor = family.cursor();
        cursor.walk_past(ranks.start);
        cursor
    });
    let (mut batch, mut left) = (Batch::new(), ranks.end - ranks.start);
    while left > 0 && cursor.fill(&mut batch) > 0 {
        batch.truncate(usize::try_from(left).unwrap_or(usize::MAX));
        left = if f(&batch) {
            left - batch.len() as u64
        } else {
            0
        };
    }
}

/// Gathers what a verb wants to know of the totals.
pub(super) trait Collector: Clone + Send + Sync {
    /// A total up to which objects are of no interest. It is asked once for each batch.
    fn to_beat(&self) -> Option<i128> {
        None
    }

    /// Takes note of an object. `place` rises with its rank.
    fn add<S: Symbol>(&mut self, place: u64, object: &[S], total: i128);

    fn merge(&mut self, other: Self);

    /// Whether it has no room for more, so that the scan is in vain.
    fn is_full(&self) -> bool {
        false
    }
}

/// The best so many objects.
#[derive(Clone)]
pub(super) struct Best {
    count: usize,
    /// The worst is on top.
    heap: BinaryHeap<(Reverse<i128>, u64, Vec<usize>)>,
}

impl Best {
    pub(super) fn new(count: usize) -> Self {
        Self {
            count,
            heap: BinaryHeap::new(),
        }
    }

    pub(super) fn into_ranked(self) -> Ranked {
        self.heap
            .into_sorted_vec()
            .into_iter()
            .map(|(Reverse(total), _, object)| (object, total))
            .collect()
    }
}

impl Collector for Best {
    fn to_beat(&self) -> Option<i128> {
        self.heap
            .peek()
            .filter(|_| self.heap.len() == self.count)
            .map(|worst| worst.0.0)
    }

    fn add<S: Symbol>(&mut self, place: u64, object: &[S], total: i128) {
        if self.heap.len() == self.count {
            if self
                .heap
                .peek()
                .is_some_and(|worst| (worst.0, worst.1) < (Reverse(total), place))
            {
                return;
            }
            self.heap.pop();
        }
        self.heap.push((
            Reverse(total),
            place,
            object.iter().map(|symbol| symbol.index()).collect(),
        ));
    }

    fn merge(&mut self, other: Self) {
        other
            .heap
            .into_iter()
            .for_each(|(Reverse(total), place, object)| self.add(place, &object, total));
    }
}

/// How many objects have each total.
#[derive(Clone)]
pub(super) struct Tally {
    most: usize,
    objects: HashMap<i128, u64>,
}

impl Tally {
    /// It gives up after `most` different totals.
    pub(super) fn new(most: usize) -> Self {
        Self {
            most,
            objects: HashMap::new(),
        }
    }

    pub(super) fn into_totals(self) -> BTreeMap<i128, BigUint> {
        self.objects
            .into_iter()
            .map(|(total, objects)| (total, objects.into()))
            .collect()
    }
}

impl Collector for Tally {
    #[inline]
    fn add<S: Symbol>(&mut self, _: u64, _: &[S], total: i128) {
        *self.objects.entry(total).or_default() += 1;
    }

    fn merge(&mut self, other: Self) {
        other
            .objects
            .into_iter()
            .for_each(|(total, objects)| *self.objects.entry(total).or_default() += objects);
    }

    fn is_full(&self) -> bool {
        self.objects.len() > self.most
    }
}

#[inline(never)]
fn collect<N: Amount, S: Symbol>(
    scorer: &Scorer<N>,
    batch: &Batch<S>,
    mut place: u64,
    collector: &mut impl Collector,
) {
    let to_beat = collector.to_beat().map_or(N::NONE, N::narrowed);
    scorer.score_each(batch.iter(), |object, total| {
        if total > to_beat {
            collector.add(place, object, total.into());
        }
        place += 1;
    });
}

/// Makes all threads stop if it is dropped early, as when Ctrl-C unwinds the caller's thread.
struct StopGuard<'a> {
    /// The next range that no thread has taken, or [`StopGuard::STOPPED`].
    next: &'a AtomicUsize,
    is_finished: bool,
}

impl StopGuard<'_> {
    const STOPPED: usize = usize::MAX / 2;
}

impl Drop for StopGuard<'_> {
    fn drop(&mut self) {
        if !self.is_finished {
            self.next.store(Self::STOPPED, Ordering::Relaxed);
        }
    }
}

impl Scoring<'_> {
    /// Scores so many `objects`, which are all that there are, into copies of the `empty` collector.
    pub(super) fn scan<C: Collector>(self, objects: u64, empty: &C) -> C {
        let (planner, problem) = (self.planner, self.planner.problem);
        let threads = if objects < FEWEST_TO_SHARE {
            1
        } else {
            self.threads.unwrap_or_else(all_threads).min(256)
        };
        let ranking = match threads {
            1 => None,
            _ if problem.has_no_conditions() => planner.whole_ranking().cloned(),
            _ => planner
                .table(Order::Own, Goal::Graph, objects)
                .and_then(|table| table.ranking(problem.budget))
                .ok(),
        };
        let (threads, ranges) = if ranking.is_some() {
            (threads, threads as u64 * RANGES_A_THREAD)
        } else {
            (1, 1)
        };
        let narrow = (self.scorer.largest <= i64::LARGEST).then(|| self.scorer.narrowed::<i64>());
        let flat = narrow
            .as_ref()
            .and_then(|narrow| FlatScorer::new(narrow, problem.shape));
        let (next, feed, wide) = (AtomicUsize::new(0), self.feed, self.scorer);
        let work = || {
            let mut totals: Vec<i64> = Vec::new();
            let (mut guard, mut collector, mut done) = (
                StopGuard {
                    next: &next,
                    is_finished: false,
                },
                empty.clone(),
                0,
            );
            while let range = next.fetch_add(1, Ordering::Relaxed) as u64
                && range < ranges
            {
                let cut = |range: u64| {
                    (u128::from(objects) * u128::from(range) / u128::from(ranges)) as u64
                };
                let mut place = cut(range);
                feed.feed(ranking.as_ref(), place..cut(range + 1), &mut |batch| {
                    checkpoint();
                    let len = match (batch, &flat) {
                        (AnyBatch::Narrow(batch), Some(flat)) => {
                            flat.score(batch.symbols(), &mut totals);
                            let to_beat = collector.to_beat().map_or(i64::NONE, i64::narrowed);
                            for (index, &total) in totals
                                .iter()
                                .enumerate()
                                .filter(|&(_, &total)| total > to_beat)
                            {
                                collector.add(
                                    place + index as u64,
                                    batch.get(index).unwrap_or_default(),
                                    total.into(),
                                );
                            }
                            batch.len() as u64
                        }
                        (AnyBatch::Narrow(batch), None) => {
                            score_batch(narrow.as_ref(), wide, batch, place, &mut collector)
                        }
                        (AnyBatch::Wide(batch), _) => {
                            score_batch(narrow.as_ref(), wide, batch, place, &mut collector)
                        }
                    };
                    (place, done) = (place + len, done + len);
                    report_progress(done.saturating_mul(threads as u64).min(objects), objects);
                    !collector.is_full() && next.load(Ordering::Relaxed) < StopGuard::STOPPED
                });
            }
            guard.is_finished = !collector.is_full();
            collector
        };
        on_threads(threads, &work)
    }
}

fn score_batch<S: Symbol>(
    narrow: Option<&Scorer<i64>>,
    wide: &Scorer<i128>,
    batch: &Batch<S>,
    place: u64,
    collector: &mut impl Collector,
) -> u64 {
    match narrow {
        Some(narrow) => collect(narrow, batch, place, collector),
        None => collect(wide, batch, place, collector),
    }
    batch.len() as u64
}

fn all_threads() -> usize {
    #[cfg(feature = "std")]
    return std::thread::available_parallelism().map_or(1, usize::from);
    #[cfg(not(feature = "std"))]
    1
}

/// Runs `work` on so many threads, of which the caller's is one, and merges what they return. They
/// are threads of its own, since a pool would not survive a fork of a Python process.
#[cfg(feature = "std")]
fn on_threads<C: Collector>(threads: usize, work: &(dyn Fn() -> C + Sync)) -> C {
    std::thread::scope(|scope| {
        // The others do the share of a thread that cannot be started.
        let others: Vec<_> = (1..threads)
            .filter_map(|_| std::thread::Builder::new().spawn_scoped(scope, work).ok())
            .collect();
        others.into_iter().fold(work(), |mut all, other| {
            all.merge(
                other
                    .join()
                    .unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            );
            all
        })
    })
}

#[cfg(not(feature = "std"))]
fn on_threads<C: Collector>(_: usize, work: &(dyn Fn() -> C + Sync)) -> C {
    let mut all = work();
    all.merge(work());
    all
}
