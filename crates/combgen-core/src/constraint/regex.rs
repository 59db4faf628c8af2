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

/// The state once a match has been seen. All others are the automaton's own.
const MATCHED: i128 = -1;

#[derive(Debug)]
pub(super) struct Matcher {
    automaton: dense::DFA<Vec<u32>>,
    start: StateID,
    letters: Vec<String>,
    wants_match: bool,
}

impl Matcher {
    pub(super) fn new(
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

    pub(super) fn start(&self) -> i128 {
        self.start.as_u32().into()
    }

    /// The automaton's state, unless it is [`MATCHED`].
    fn own(state: i128) -> Option<StateID> {
        StateID::new(state.try_into().ok()?).ok()
    }

    pub(super) fn step(&self, state: i128, symbol: usize) -> Option<i128> {
        let Some(mut state) = Self::own(state) else {
            return Some(MATCHED);
        };
        for byte in self.letters.get(symbol)?.bytes() {
            state = self.automaton.next_state(state, byte);
            if self.automaton.is_match_state(state) {
                return self.wants_match.then_some(MATCHED);
            }
        }
        let is_hopeless = self.wants_match && self.automaton.is_dead_state(state);
        (!is_hopeless).then(|| state.as_u32().into())
    }

    /// The automaton sees a match one byte late, so the end of the text is a step too.
    pub(super) fn accepts(&self, state: i128) -> bool {
        let matches_at_end =
            |state| (self.automaton).is_match_state(self.automaton.next_eoi_state(state));
        Self::own(state).is_none_or(matches_at_end) == self.wants_match
    }
}
