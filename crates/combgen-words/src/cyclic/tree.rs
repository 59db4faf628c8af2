//! The prefixes of necklaces and bracelets, with or without a fixed content.
//!
//! A prefix of a necklace repeats its longest Lyndon prefix, whose length is its *period*. The
//! next letter continues the period, or exceeds that letter and makes the whole prefix the period.
//!
//! A necklace is a bracelet if no prefix is greater than its own reversal, and neither is what
//! follows the longest prefix that is a palindrome: the *rest*.
//!
//! ```text
//! 00100 | 1011     the rest 1011 is less than 1101: a bracelet
//! 00100 | 1101     the same necklace turned over
//! ```
//!
//! A short ending is compared with only a few stretches of the prefix. Those are the state, so
//! prefixes that agree in them share a table of tails.

use alloc::{vec, vec::Vec};
use core::cmp::Ordering;

use combgen_core::Symbol;
use combgen_core::engine::{Layout, Machine, Overlay, Shape, fill_background};

use super::{Kind, Selection};

/// The bits of a letter or of a count in a [`Summary`].
const BITS: usize = 4;

/// The most tails of a table. With longer ones, too few prefixes would share it.
const MAX_TAILS: usize = 1024;

/// The machine. Its choices depend on the whole prefix, which it keeps.
#[derive(Clone, Debug)]
pub struct Tree {
    selection: Selection,
    word: Vec<usize>,
    /// By length, what is known of each prefix of `word`.
    known: Vec<Known>,
    /// By letter, the copies to come. Without a fixed content it is empty.
    unused: Vec<usize>,
    /// The greatest letter of the content.
    last: usize,
    /// At the start of each finished run of that letter, its length.
    last_runs: Vec<usize>,
    /// The longest ending that has a [`Summary`].
    reach: usize,
}

/// What is known of a prefix.
#[derive(Clone, Copy, Debug)]
struct Known {
    period: usize,
    /// The length of the run of one letter that it ends in.
    run: usize,
    /// The length of the run that it starts with.
    first_run: usize,
    /// The length of the run of the last letter that follows that one.
    first_gap: usize,
    /// The length of its longest prefix that is a palindrome.
    palindrome: usize,
    /// Whether the rest is greater than its reversal, judging by the pairs of letters so far.
    is_rest_greater: bool,
    /// Whether it starts the prefix at which the piece starts, and that at which it ends.
    on_edges: [bool; 2],
    /// Whether its ending is forced and makes it an object.
    is_finished: bool,
}

/// All that the tails of a prefix depend on. Letters are packed, as many as are still to come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Summary {
    /// The word's first letters.
    head: u64,
    /// The letters that would continue the period.
    sequel: u64,
    /// The first letters of the rest.
    rest: u64,
    unused: u64,
    /// Whether the period would do for an object; whether the rest is greater so far; and for each
    /// number of letters dropped from the start, how the prefix compares with its reversal.
    outcomes: u64,
}

#[inline]
fn pack<'a>(numbers: impl Iterator<Item = &'a usize>) -> u64 {
    numbers.fold(0, |packed, &number| packed << BITS | number as u64)
}

/// The letters still to come, and a summary if they are few.
type State = (usize, Option<Summary>);

impl Tree {
    pub(super) fn new(selection: &Selection) -> Self {
        let content = selection.content.as_ref();
        let last = content.and_then(|content| content.elements().last());
        let tails = |len: &usize| selection.letters.saturating_pow(*len as u32);
        // A summary holds up to three stretches as long as the tail, and prefixes share it only
        // if they have many letters besides.
        let share = if selection.kind == Kind::Bracelet {
            4
        } else {
            3
        };
        let lengths = (1..64 / BITS)
            .take(selection.len / share)
            .filter(|len| tails(len) <= MAX_TAILS);
        Self {
            word: Vec::new(),
            known: Vec::new(),
            unused: Vec::new(),
            last: last.copied().unwrap_or(0),
            last_runs: Vec::new(),
            reach: lengths
                .max()
                .filter(|_| selection.letters <= 1 << BITS)
                .unwrap_or(0),
            selection: selection.clone(),
        }
    }

    fn has_content(&self) -> bool {
        self.selection.content.is_some()
    }

    /// Whether a whole word of this period is an object, as far as its rotations tell.
    #[inline]
    fn keeps(&self, period: usize) -> bool {
        let Selection { len, kind, .. } = self.selection;
        period == len || kind != Kind::Lyndon && 2 * period <= len && len.is_multiple_of(period)
    }

    /// The length of the run of the last letter that starts at `position`, and ends in the prefix.
    #[inline]
    fn last_run(&self, position: usize) -> usize {
        if self.word[position] == self.last {
            self.last_runs[position]
        } else {
            0
        }
    }

    /// How the reversal of `word[start..end]` compares with it.
    #[inline]
    fn turned(&self, start: usize, end: usize) -> Ordering {
        let stretch = &self.word[start..end];
        let (front, back) = stretch.split_at(stretch.len() / 2);
        let mut pairs = back.iter().rev().zip(front);
        pairs
            .find(|(back, front)| back != front)
            .map_or(Ordering::Equal, |(back, front)| back.cmp(front))
    }

    /// The prefix of length `len` with one more letter, unless that plainly leads to no object.
    /// The letter is in stock, and not below the one that continues the period.
    #[inline(always)]
    fn extended(&self, len: usize, letter: usize) -> Option<Known> {
        let (word, old, whole) = (&self.word[..len], self.known[len], self.selection.len);
        let mut new = old;
        new.run = if word.last() == Some(&letter) {
            old.run + 1
        } else {
            1
        };
        if new.run == len + 1 {
            (new.first_run, new.palindrome) = (new.run, new.run);
        } else {
            if letter != word[len - old.period] {
                new.period = len + 1;
            }
            if self.selection.kind == Kind::Bracelet {
                self.reflect(len, letter, &mut new)?;
            }
        }
        if old.on_edges != [false; 2] {
            new.on_edges = self.edges(len, letter, old.on_edges)?;
        }
        let left = whole - len - 1;
        let unused = |other: usize| self.unused[other] - usize::from(other == letter);
        if left == 0 || self.has_content() && left == unused(self.last) {
            return self.finished(len, left, new);
        }
        if self.has_content() {
            // No run of the first letter is longer than the first one, and none ends the word.
            let first = *word.first().unwrap_or(&letter);
            let to_place = unused(first) + if letter == first { new.run } else { 0 };
            if new.run <= len && to_place > new.first_run.saturating_mul(left - unused(first)) {
                return None;
            }
            if letter == self.last && new.first_run + new.run == len + 1 {
                new.first_gap = new.run;
            }
            // If the first letter stands alone, no copy is followed by fewer of the last letter.
            if new.first_run == 1 && new.first_gap.saturating_mul(unused(first)) > unused(self.last)
            {
                return None;
            }
        }
        Some(new)
    }

    /// Compares with the reversal, for a letter after the first run.
    #[inline(always)]
    fn reflect(&self, len: usize, letter: usize, new: &mut Known) -> Option<()> {
        if letter == self.word[0] && new.run == new.first_run {
            match self.turned(new.run, len + 1 - new.run) {
                Ordering::Less => return None,
                Ordering::Equal => (new.palindrome, new.is_rest_greater) = (len + 1, false),
                Ordering::Greater => {}
            }
        }
        // Each pair lies further out than those before it, and so overrules them.
        let opposite = new.palindrome + self.selection.len - 1 - len;
        if opposite < len && self.word[opposite] != letter {
            new.is_rest_greater = self.word[opposite] > letter;
        }
        Some(())
    }

    /// Which edges of the piece the longer prefix is on, unless it is outside.
    #[cold]
    fn edges(&self, len: usize, letter: usize, [low, high]: [bool; 2]) -> Option<[bool; 2]> {
        let (from, to) = (
            &self.selection.piece.from,
            self.selection.piece.to.as_deref(),
        );
        let to = to.unwrap_or_default();
        let is_before = low && letter < from[len];
        let is_after = high && (letter > to[len] || letter == to[len] && to.len() == len + 1);
        (!is_before && !is_after).then(|| {
            [
                low && letter == from[len] && from.len() > len + 1,
                high && letter == to[len],
            ]
        })
    }

    /// The same prefix, if `left` copies of the last letter after it make an object.
    #[inline(always)]
    fn finished(&self, len: usize, left: usize, mut new: Known) -> Option<Known> {
        if left > 0 {
            // The letter is not the last one, so the runs of the last one are finished.
            let run_from = |position: usize| match position {
                _ if position >= len => 0,
                _ if position + self.known[len].run == len => {
                    usize::from(self.word[position] == self.last) * (len - position)
                }
                _ => self.last_run(position),
            };
            if run_from(len + 1 - new.period) < left {
                new.period = self.selection.len;
            }
            new.is_rest_greater &= run_from(new.palindrome) >= left;
        }
        new.is_finished = true;
        (self.keeps(new.period) && !new.is_rest_greater).then_some(new)
    }

    fn summary(&self, len: usize, left: usize) -> Option<Summary> {
        let known = self.known[len];
        let is_bracelet = self.selection.kind == Kind::Bracelet;
        // The stretches must lie within the prefix, and the first run must have ended.
        let needed = left + if is_bracelet { known.palindrome } else { 1 };
        if known.is_finished || len < needed || known.run == len || known.on_edges != [false; 2] {
            return None;
        }
        let sequel = self.word[len - known.period..len].iter().cycle().take(left);
        let mut summary = Summary {
            head: pack(self.word[..left].iter()),
            sequel: pack(sequel),
            rest: 0,
            unused: pack(self.unused.iter()),
            outcomes: self.keeps(known.period).into(),
        };
        if is_bracelet {
            summary.rest = pack(self.word[known.palindrome..][..left].iter());
            summary.outcomes = summary.outcomes << 1 | u64::from(known.is_rest_greater);
            // Only an ending that brings a run as long as the first one can tie with the head.
            let ending_run = if self.word[len - 1] == self.word[0] {
                known.run
            } else {
                0
            };
            for dropped in 1..left {
                let can_tie = dropped + ending_run >= known.first_run;
                let outcome = if can_tie {
                    self.turned(dropped, len)
                } else {
                    Ordering::Greater
                };
                summary.outcomes = summary.outcomes << 2 | (outcome as i8 + 1) as u64;
            }
        }
        Some(summary)
    }

    /// The length of the prefix of a state.
    #[inline]
    fn len_at(&self, &(left, _): &State) -> usize {
        self.selection.len - left
    }
}

/// Unlike other machines it has dead ends, though not in its last choice.
impl Machine for Tree {
    type State = State;
    type Layout = Self;

    fn shape(&self) -> Shape {
        Shape::fixed(self.selection.len, self.selection.letters)
    }

    fn start(&self) -> Option<State> {
        let has_objects = !self.known[0].is_finished || self.keeps(1) && self.selection.len > 0;
        let is_empty_word = self.selection.len == 0 && self.selection.kind != Kind::Lyndon;
        let is_cut_off = self.selection.piece.to.as_ref().is_some_and(Vec::is_empty);
        ((has_objects || is_empty_word) && !is_cut_off).then_some((self.selection.len, None))
    }

    #[inline]
    fn next_choice(&self, state: &State, after: Option<usize>) -> Option<usize> {
        let len = self.len_at(state);
        let (least, end) = match len {
            _ if state.0 == 0 => return None,
            // A word starts with its least letter.
            0 if self.has_content() => (self.word[0], self.word[0] + 1),
            0 => (0, self.selection.letters),
            _ => (
                self.word[len - self.known[len].period],
                self.selection.letters,
            ),
        };
        (after.map_or(least, |letter| letter + 1)..end).find(|&letter| {
            self.unused.get(letter) != Some(&0) && self.extended(len, letter).is_some()
        })
    }

    #[inline]
    fn step(&self, state: &State, _: usize) -> State {
        let (len, left) = (self.len_at(state) + 1, state.0 - 1);
        // Every other length is enough for the longer tails to be walked quickly at first.
        let is_due = (2..=self.reach).contains(&left) && (self.reach - left).is_multiple_of(2);
        (left, is_due.then(|| self.summary(len, left)).flatten())
    }

    #[inline]
    fn is_object(&self, state: &State) -> bool {
        state.0 == 0
    }

    #[inline]
    fn background(&self, _position: usize) -> usize {
        self.last
    }

    #[inline]
    fn forced(&self, state: &State) -> Option<(usize, State)> {
        self.known[self.len_at(state)]
            .is_finished
            .then_some((state.0, (0, None)))
    }

    #[inline]
    fn recurs(&self, state: &State) -> bool {
        state.1.is_some()
    }
}

impl Layout<Self> for Tree {
    type Tails<S: Symbol> = Overlay<S, 8>;

    fn reset<S: Symbol>(tree: &mut Self, buffer: &mut Vec<S>) {
        let Selection {
            len,
            content,
            piece,
            ..
        } = &tree.selection;
        let first = content
            .as_ref()
            .and_then(|content| content.elements().first());
        let empty = Known {
            period: 1,
            run: 0,
            first_run: 0,
            first_gap: 0,
            palindrome: 0,
            is_rest_greater: false,
            on_edges: [!piece.from.is_empty(), piece.to.is_some()],
            is_finished: *len == 0 || first == Some(&tree.last),
        };
        tree.word = vec![first.copied().unwrap_or(0); *len];
        (tree.known, tree.last_runs) = (vec![empty; len + 1], vec![0; *len]);
        tree.unused = content
            .as_ref()
            .map_or(vec![], |content| content.counts().to_vec());
        fill_background(tree, buffer);
    }

    #[inline]
    fn write<S: Symbol>(
        tree: &mut Self,
        _: &State,
        len: usize,
        letter: usize,
        buffer: &mut Vec<S>,
    ) -> usize {
        if let Some(known) = tree.extended(len, letter) {
            tree.known[len + 1] = known;
        }
        if let Some(copies) = tree.unused.get_mut(letter) {
            *copies -= 1;
            let run = tree.known[len].run;
            if letter != tree.last && len > 0 {
                tree.last_runs[len - run] = run;
            }
        }
        (tree.word[len], buffer[len]) = (letter, S::from_index(letter));
        len + 1
    }

    #[inline]
    fn erase<S: Symbol>(tree: &mut Self, _: &State, len: usize, letter: usize, buffer: &mut [S]) {
        if let Some(copies) = tree.unused.get_mut(letter) {
            *copies += 1;
        }
        buffer[len] = S::from_index(tree.last);
    }
}
