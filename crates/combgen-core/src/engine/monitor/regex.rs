//! A regular expression as an automaton that reads symbols.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::error::Error as _;
use core::fmt::Display;

use regex_automata::Anchored;
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson;
use regex_automata::util::primitives::StateID;
use regex_automata::util::start;

use crate::Error;

/// The memory of an expression's automaton, and of each stage of making it.
const MAX_BYTES: usize = 32 << 20;

#[derive(Debug)]
pub(crate) struct Matcher {
    automaton: dense::DFA<Vec<u32>>,
    start: StateID,
    letters: Vec<String>,
    wants_match: bool,
}

impl Matcher {
    pub(crate) fn new(
        pattern: &str,
        letters: impl IntoIterator<Item = impl Display>,
        wants_match: bool,
    ) -> Result<Self, Error> {
        let refuse = |reason: &dyn Display| {
            let reason = reason.to_string();
            // A message about syntax draws the pattern, and names the mistake on its last line.
            let cause = reason.lines().last().unwrap_or_default();
            let reason = format_args!("cannot be used: {}", cause.trim_start_matches("error: "));
            Error::invalid("the regular expression", pattern, reason)
        };
        let config = dense::Config::new()
            .start_kind(StartKind::Unanchored)
            .dfa_size_limit(Some(MAX_BYTES))
            .determinize_size_limit(Some(MAX_BYTES));
        let automaton = dense::Builder::new()
            .configure(config)
            .thompson(thompson::Config::new().nfa_size_limit(Some(MAX_BYTES)))
            .build(pattern)
            .map_err(|error| {
                let causes = core::iter::successors(error.source(), |&cause| cause.source());
                refuse(causes.last().unwrap_or(&error))
            })?;
        let start = automaton
            .start_state(&start::Config::new().anchored(Anchored::No))
            .map_err(|error| refuse(&error))?;
        Ok(Self {
            automaton,
            start,
            letters: letters.into_iter().map(|text| text.to_string()).collect(),
            wants_match,
        })
    }

    pub(super) fn letters(&self) -> usize {
        self.letters.len()
    }

    pub(super) fn start(&self) -> u32 {
        self.start.as_u32()
    }

    /// The state after one more symbol; or, once the rest no longer matters, whether the condition
    /// holds.
    pub(super) fn step(&self, state: u32, symbol: usize) -> Result<u32, bool> {
        let mut state = StateID::new(state as usize).map_err(|_| false)?;
        for byte in self.letters.get(symbol).ok_or(false)?.bytes() {
            state = self.automaton.next_state(state, byte);
            if self.automaton.is_match_state(state) {
                return Err(self.wants_match);
            }
        }
        match self.automaton.is_dead_state(state) {
            true => Err(!self.wants_match),
            false => Ok(state.as_u32()),
        }
    }

    /// The automaton sees a match one byte late, so the end of the text is a step too.
    pub(super) fn accepts(&self, state: u32) -> bool {
        let matches_at_end =
            |state: StateID| (self.automaton).is_match_state(self.automaton.next_eoi_state(state));
        StateID::new(state as usize).is_ok_and(matches_at_end) == self.wants_match
    }
}
