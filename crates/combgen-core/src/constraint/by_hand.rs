//! A ready-made constraint that is stepped through the methods of [`Constraint`](super::Constraint).
//!
//! The engine never does that: it compiles the formula for the family at hand. But a user's own
//! constraint may hold a ready-made one and step it. Then no family is known, and the state must
//! fit in one number that can be copied. Most do. A larger one is stored here, and stands for its
//! index.

use alloc::{vec, vec::Vec};

use hashbrown::HashMap;
use spin::mutex::SpinMutex;

use crate::engine::{Bounds, Formula, Monitor, Shape, Step, Structure};
use crate::limits::MAX_LEN;

/// The monitor's state, and the prefix if the monitor reads that.
type Unpacked = (Vec<u64>, Vec<usize>);

pub(super) struct ByHand {
    monitor: Monitor,
    /// The states that are too large for a number, by index, and the other way round.
    stored: SpinMutex<(Vec<Unpacked>, HashMap<Unpacked, u128>)>,
}

impl ByHand {
    pub(super) fn new(formula: &Formula) -> Self {
        let shape = Shape {
            lengths: Bounds::new(0, MAX_LEN),
            max_symbol: usize::MAX,
            items: None,
        };
        let nothing = Formula::Any(Vec::new());
        let needs_family = formula
            .leaves()
            .iter()
            .any(|leaf| leaf.test.is_about_groups());
        let monitor = Monitor::new(
            if needs_family { &nothing } else { formula },
            &Structure::default(),
            shape,
        );
        let start: Unpacked = (vec![0; monitor.words()], Vec::new());
        Self {
            monitor,
            stored: SpinMutex::new((vec![start.clone()], [(start, 0)].into_iter().collect())),
        }
    }

    pub(super) fn reads_position(&self) -> bool {
        self.monitor.reads_position()
    }

    fn fits_in_a_number(&self) -> bool {
        self.monitor.words() <= 2 && !self.monitor.reads_prefixes()
    }

    fn look_up(&self, state: u128) -> Option<Unpacked> {
        self.stored
            .lock()
            .0
            .get(usize::try_from(state).ok()?)
            .cloned()
    }

    pub(super) fn step(&self, state: u128, position: usize, symbol: usize) -> Option<u128> {
        let step = Step {
            prefix: &[],
            position,
            symbol,
            left: Bounds::new(0, MAX_LEN),
            unused: &[],
        };
        if self.fits_in_a_number() {
            let mut words = [state as u64, (state >> 64) as u64];
            let is_allowed = self.monitor.step(&mut words, &step, &mut ());
            return is_allowed.then(|| u128::from(words[1]) << 64 | u128::from(words[0]));
        }
        let (mut words, mut prefix) = self.look_up(state)?;
        self.monitor
            .step(
                &mut words,
                &Step {
                    prefix: &prefix,
                    ..step
                },
                &mut (),
            )
            .then_some(())?;
        prefix.extend(self.monitor.reads_prefixes().then_some(symbol));
        let (states, indices) = &mut *self.stored.lock();
        Some(
            *indices
                .entry((words, prefix))
                .or_insert_with_key(|unpacked| {
                    states.push(unpacked.clone());
                    states.len() as u128 - 1
                }),
        )
    }

    pub(super) fn accepts(&self, state: u128) -> bool {
        match self.fits_in_a_number() {
            true => self
                .monitor
                .accepts(&[state as u64, (state >> 64) as u64], &[], &mut ()),
            false => self
                .look_up(state)
                .is_some_and(|(words, prefix)| self.monitor.accepts(&words, &prefix, &mut ())),
        }
    }
}
