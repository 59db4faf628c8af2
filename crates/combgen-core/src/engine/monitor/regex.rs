//! A regular expression as an automaton that reads symbols.
//!
//! The expression is first cut down to the characters that the letters hold. Over `ACGT`, `\w` then
//! stands for four characters and not for all of Unicode, which keeps the automaton small.

use alloc::collections::BTreeSet;
use alloc::string::{String, ToString};
use alloc::{vec, vec::Vec};
use core::fmt::Display;

use regex_automata::Anchored;
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson;
use regex_automata::util::primitives::StateID;
use regex_automata::util::start;
use regex_syntax::hir::{
    Class, ClassUnicode, ClassUnicodeRange, Dot, Hir, HirKind, Look, Repetition,
};

use crate::Error;

/// The memory of an expression's automaton, and of each stage of making it.
const MAX_BYTES: usize = 32 << 20;

/// The characters of the letters, and the bytes that the automaton reads for each.
///
/// An automaton over bytes knows only ASCII's word characters. So where the expression asks for
/// Unicode's word boundaries, any other word character is read between two underscores. The
/// underscore is too, so that no character's bytes start those of another.
struct Alphabet {
    characters: BTreeSet<char>,
    marks_words: bool,
}

impl Alphabet {
    fn is_marked(&self, character: char) -> bool {
        self.marks_words
            && (character == '_'
                || !character.is_ascii() && regex_syntax::is_word_character(character))
    }

    fn bytes(&self, text: &str) -> Vec<u8> {
        let spelled = text.chars().flat_map(|character| {
            let mark = self.is_marked(character).then_some('_');
            [mark, Some(character), mark]
        });
        spelled.flatten().collect::<String>().into_bytes()
    }

    fn class(&self, class: &ClassUnicode) -> Hir {
        let members = class
            .iter()
            .flat_map(|range| self.characters.range(range.start()..=range.end()));
        let (marked, plain): (Vec<char>, Vec<char>) =
            members.partition(|&&character| self.is_marked(character));
        let ranges = plain
            .into_iter()
            .map(|character| ClassUnicodeRange::new(character, character));
        let literals = marked
            .into_iter()
            .map(|character| Hir::literal(self.bytes(&character.to_string())));
        Hir::alternation(
            literals
                .chain([Hir::class(Class::Unicode(ClassUnicode::new(ranges)))])
                .collect(),
        )
    }

    /// The expression that matches the same texts of these characters.
    fn narrowed(&self, expression: &Hir) -> Hir {
        let each = |parts: &[Hir]| parts.iter().map(|part| self.narrowed(part)).collect();
        match expression.kind() {
            HirKind::Empty => Hir::empty(),
            HirKind::Literal(literal) => {
                Hir::literal(self.bytes(&String::from_utf8_lossy(&literal.0)))
            }
            HirKind::Class(Class::Unicode(class)) => self.class(class),
            HirKind::Class(Class::Bytes(class)) => {
                self.class(&class.to_unicode_class().unwrap_or_else(ClassUnicode::empty))
            }
            HirKind::Look(look) => Hir::look(match look {
                Look::WordUnicode => Look::WordAscii,
                Look::WordUnicodeNegate => Look::WordAsciiNegate,
                Look::WordStartUnicode => Look::WordStartAscii,
                Look::WordEndUnicode => Look::WordEndAscii,
                Look::WordStartHalfUnicode => Look::WordStartHalfAscii,
                Look::WordEndHalfUnicode => Look::WordEndHalfAscii,
                other => *other,
            }),
            HirKind::Repetition(repetition) => {
                Hir::repetition(repetition.with(self.narrowed(&repetition.sub)))
            }
            HirKind::Capture(capture) => self.narrowed(&capture.sub),
            HirKind::Concat(parts) => Hir::concat(each(parts)),
            HirKind::Alternation(parts) => Hir::alternation(each(parts)),
        }
    }
}

#[derive(Debug)]
pub(crate) struct Matcher {
    automaton: dense::DFA<Vec<u32>>,
    start: StateID,
    letters: Vec<Vec<u8>>,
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
        let mut expression = regex_syntax::parse(pattern).map_err(|error| refuse(&error))?;
        let letters: Vec<String> = letters.into_iter().map(|text| text.to_string()).collect();
        let (characters, looks) = (
            letters.iter().flat_map(|text| text.chars()),
            expression.properties().look_set(),
        );
        let marks_words =
            looks.contains_word_unicode() && !letters.iter().all(|text| text.is_ascii());
        if marks_words && looks.contains_word_ascii() {
            return Err(refuse(
                &"it mixes the word boundaries of ASCII and of Unicode",
            ));
        }
        if !expression
            .properties()
            .look_set_prefix()
            .contains(Look::Start)
        {
            // A match may start at any character, but not within one.
            let skipped = Repetition {
                min: 0,
                max: None,
                greedy: false,
                sub: Hir::dot(Dot::AnyChar).into(),
            };
            expression = Hir::concat(vec![Hir::repetition(skipped), expression]);
        }
        let alphabet = Alphabet {
            characters: characters.collect(),
            marks_words,
        };
        let too_large = || {
            refuse(&format_args!(
                "its automaton would take more than {} MiB; shorten its repetitions",
                MAX_BYTES >> 20
            ))
        };
        let config = thompson::Config::new()
            .nfa_size_limit(Some(MAX_BYTES))
            .which_captures(thompson::WhichCaptures::None);
        let choices = thompson::Compiler::new()
            .configure(config)
            .build_from_hir(&alphabet.narrowed(&expression))
            .map_err(|_| too_large())?;
        let config = dense::Config::new()
            .start_kind(StartKind::Anchored)
            .dfa_size_limit(Some(MAX_BYTES))
            .determinize_size_limit(Some(MAX_BYTES));
        let automaton = dense::Builder::new()
            .configure(config)
            .build_from_nfa(&choices)
            .map_err(|_| too_large())?;
        let start = automaton
            .start_state(&start::Config::new().anchored(Anchored::Yes))
            .map_err(|error| refuse(&error))?;
        Ok(Self {
            automaton,
            start,
            letters: letters.iter().map(|text| alphabet.bytes(text)).collect(),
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
        for &byte in self.letters.get(symbol).ok_or(false)? {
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
