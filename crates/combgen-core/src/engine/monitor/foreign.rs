//! Conditions whose logic lies elsewhere: in a regular expression, or in the user's own code.

use alloc::sync::Arc;

use smallvec::SmallVec;

use super::formula::{Predicate, Steps};
use super::symbols::Reading;
use super::watch::{Parts, Step, Verdict, Watch};
use crate::engine::packed::Field;

/// Who steps an automaton whose states are numbers.
pub(super) enum Stepper {
    Part {
        path: Arc<[usize]>,
        reads_position: bool,
    },
    Steps(Arc<dyn Steps>),
}

/// A user's automaton.
pub(super) struct Automaton {
    pub(super) stepper: Stepper,
    pub(super) reading: Reading,
    pub(super) number: Field,
}

impl Watch for Automaton {
    #[inline(always)]
    fn step(&self, state: &mut [u64], step: &Step<'_>, parts: &mut dyn Parts) -> Verdict {
        let (number, value) = (
            self.number.bits(state) as u32,
            self.reading.value(step.position, step.symbol),
        );
        let next = match &self.stepper {
            // Without the position, more steps are found in the cache.
            Stepper::Part {
                path,
                reads_position,
            } => parts.step(
                path,
                number,
                if *reads_position { step.position } else { 0 },
                value,
            ),
            Stepper::Steps(steps) => steps.step(number, step.position, value),
        };
        self.number.set_bits(state, next.unwrap_or(0).into());
        Verdict::open_if(next.is_some())
    }

    fn accepts(&self, state: &[u64], _: &[usize], parts: &mut dyn Parts) -> bool {
        let number = self.number.bits(state) as u32;
        match &self.stepper {
            Stepper::Part { path, .. } => parts.accepts(path, number),
            Stepper::Steps(steps) => steps.accepts(number),
        }
    }
}

/// A user's test of every prefix, or of whole objects alone.
pub(super) struct Tested {
    pub(super) test: Arc<Predicate>,
    pub(super) reading: Reading,
    pub(super) tests_prefixes: bool,
}

impl Tested {
    fn passes(&self, symbols: impl Iterator<Item = usize>) -> bool {
        let values = symbols
            .enumerate()
            .map(|(position, symbol)| self.reading.value(position, symbol));
        (self.test)(&values.collect::<SmallVec<[usize; 32]>>())
    }
}

impl Watch for Tested {
    fn step(&self, _: &mut [u64], step: &Step<'_>, _: &mut dyn Parts) -> Verdict {
        Verdict::open_if(
            !self.tests_prefixes || self.passes(step.prefix.iter().copied().chain([step.symbol])),
        )
    }

    fn accepts(&self, _: &[u64], object: &[usize], _: &mut dyn Parts) -> bool {
        self.tests_prefixes || self.passes(object.iter().copied())
    }
}

/// A regular expression that must match, or must not.
#[cfg(feature = "regex")]
pub(super) struct Matching {
    pub(super) matcher: Arc<super::regex::Matcher>,
    pub(super) reading: Reading,
    /// The matcher's state, as its difference from the start by exclusive or.
    pub(super) number: Field,
}

#[cfg(feature = "regex")]
impl Watch for Matching {
    fn step(&self, state: &mut [u64], step: &Step<'_>, _: &mut dyn Parts) -> Verdict {
        let (start, value) = (
            self.matcher.start(),
            self.reading.value(step.position, step.symbol),
        );
        match self
            .matcher
            .step(self.number.bits(state) as u32 ^ start, value)
        {
            Ok(next) => {
                self.number.set_bits(state, (next ^ start).into());
                Verdict::Open
            }
            Err(true) => Verdict::Holds,
            Err(false) => Verdict::Fails,
        }
    }

    fn accepts(&self, state: &[u64], _: &[usize], _: &mut dyn Parts) -> bool {
        self.matcher
            .accepts(self.number.bits(state) as u32 ^ self.matcher.start())
    }
}
