//! And, or and not.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::symbols::Reading;
use super::watch::{Parts, Record, Step, Verdict, Watch};
use crate::engine::packed::Field;

/// A watch whose verdict the state records.
pub(super) struct Clause {
    pub(super) watch: Box<dyn Watch>,
    pub(super) record: Record,
}

impl Clause {
    #[inline]
    pub(super) fn step(
        &self,
        state: &mut [u64],
        step: &Step<'_>,
        parts: &mut dyn Parts,
    ) -> Verdict {
        self.record
            .step(state, |state| self.watch.step(state, step, parts))
    }

    #[inline]
    pub(super) fn accepts(&self, state: &[u64], object: &[usize], parts: &mut dyn Parts) -> bool {
        match self.record.verdict(state) {
            Verdict::Open => self.watch.accepts(state, object, parts),
            verdict => verdict == Verdict::Holds,
        }
    }
}

/// Clauses that must all hold, or of which any one must.
pub(super) struct Junction {
    pub(super) clauses: Vec<Clause>,
    /// The verdict of one clause that settles the whole: a failure for "all", a success for "any".
    pub(super) decisive: Verdict,
}

impl Watch for Junction {
    #[inline]
    fn step(&self, state: &mut [u64], step: &Step<'_>, parts: &mut dyn Parts) -> Verdict {
        let mut verdict = opposite(self.decisive);
        for clause in &self.clauses {
            match clause.step(state, step, parts) {
                Verdict::Open => verdict = Verdict::Open,
                settled if settled == self.decisive => return settled,
                _ => {}
            }
        }
        verdict
    }

    fn accepts(&self, state: &[u64], object: &[usize], parts: &mut dyn Parts) -> bool {
        let decisive = self.decisive == Verdict::Holds;
        self.clauses
            .iter()
            .any(|clause| clause.accepts(state, object, parts) == decisive)
            == decisive
    }

    fn distance(&self, object: &[usize]) -> Option<f64> {
        let mut distances = self
            .clauses
            .iter()
            .map(|clause| clause.watch.distance(object));
        match self.decisive {
            Verdict::Fails => distances.sum(),
            _ => distances.try_fold(1e6, |least: f64, distance| Some(least.min(distance?))),
        }
    }

    fn value_fields(&self) -> Vec<(Field, &Reading)> {
        self.clauses
            .iter()
            .flat_map(|clause| clause.watch.value_fields())
            .collect()
    }
}

fn opposite(verdict: Verdict) -> Verdict {
    match verdict {
        Verdict::Open => Verdict::Open,
        Verdict::Holds => Verdict::Fails,
        Verdict::Fails => Verdict::Holds,
    }
}

/// A watch that must not hold.
pub(super) struct Negation(pub(super) Box<dyn Watch>);

impl Watch for Negation {
    fn step(&self, state: &mut [u64], step: &Step<'_>, parts: &mut dyn Parts) -> Verdict {
        opposite(self.0.step(state, step, parts))
    }

    fn accepts(&self, state: &[u64], object: &[usize], parts: &mut dyn Parts) -> bool {
        !self.0.accepts(state, object, parts)
    }

    fn distance(&self, object: &[usize]) -> Option<f64> {
        Some(if self.0.distance(object)? == 0.0 {
            1.0
        } else {
            0.0
        })
    }

    fn value_fields(&self) -> Vec<(Field, &Reading)> {
        self.0.value_fields()
    }
}
