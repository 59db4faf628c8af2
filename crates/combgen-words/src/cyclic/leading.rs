//! The walk by [beads](super::beads) for words whose frequent letter is not the greatest.
//!
//! A bead is a run of the frequent letter, with the letter that ends it. If the frequent letter is
//! not the least, the word starts with a rare one. That letter then ends the last bead, which wraps
//! around.
//!
//! ```text
//! 0 0 0 1 0 2 0 0 1     is the beads   0001 02 001
//! 0 1 1 2 1 0 1 1 1     is the beads   112 10 1110
//! ```
//!
//! Beads compare as words do. First come those whose letter is below the frequent one, from the
//! shortest run up. Then come those whose letter is above it, from the longest run down.

use alloc::vec::Vec;
use core::ops::Range;

use combgen_core::Symbol;
use combgen_core::engine::Walk;

use super::Selection;
use super::beads::{Bead, Strand, Strung};

/// Each object is a block of its own.
#[derive(Clone, Debug)]
pub struct LeadingRuns<S> {
    strand: Strand<S>,
    /// The letter that every word starts with, if that is a rare one.
    opening: Option<usize>,
    /// Whether the strand holds the first object, which is still to be shown.
    is_fresh: bool,
    /// The beads of the first object past the listing, if it is a piece that has one.
    end: Option<Vec<Bead>>,
}

impl<S: Symbol> LeadingRuns<S> {
    pub(super) fn new(selection: &Selection, frequent: usize) -> Self {
        let opening: Option<usize> = selection.counts()[..frequent]
            .iter()
            .position(|&copies| copies > 0);
        let [first, end] = selection.first_and_end().map(|word| -> Option<Vec<Bead>> {
            let mut word: Vec<usize> = word?;
            word.rotate_left(opening.is_some().into());
            let beads = word.split_inclusive(|&letter| letter != frequent);
            Some(
                beads
                    .map(|bead| (bead[bead.len() - 1], bead.len() - 1))
                    .collect(),
            )
        });
        let mut walk = Self {
            strand: Strand::new(selection, frequent),
            opening,
            is_fresh: first.is_some(),
            end,
        };
        first.into_iter().flatten().for_each(|bead| walk.push(bead));
        walk
    }

    /// The position at which the next bead starts.
    #[inline(always)]
    fn written(&self) -> usize {
        match self.strand.len.checked_sub(1) {
            Some(last) => self.strand.beads[last].position + 1,
            None => self.opening.is_some().into(),
        }
    }

    /// Whether the next bead is compared with an earlier one. After a whole period it is compared with
    /// the first bead, but only if it follows the same letter as that does.
    #[inline(always)]
    fn is_compared(&self) -> bool {
        self.strand.len.checked_sub(1).is_some_and(|last| {
            let Strung { bead, period, .. } = self.strand.beads[last];
            period <= last || self.opening.is_none_or(|letter| letter == bead.0)
        })
    }

    #[inline(always)]
    fn push(&mut self, bead: Bead) {
        let position: usize = self.written() + bead.1;
        let wrapped: usize = if position == self.strand.word.len() {
            0
        } else {
            position
        };
        self.strand.push(bead, wrapped, self.is_compared());
    }

    /// The shortest and the longest run that the next bead can have.
    #[inline(always)]
    fn runs(&self) -> (usize, usize) {
        let Strand {
            word, beads, len, ..
        } = &self.strand;
        let beads_left: usize = beads.len() - len;
        let end: usize = word.len() + usize::from(self.opening.is_some());
        let copies_left: usize = end - self.written() - beads_left;
        let shortest: usize = match (self.opening, len) {
            _ if beads_left == 1 => copies_left,
            (Some(_), _) => 0,
            // No run of the least letter is longer than the first one, so this run must take what the
            // later ones have no room for.
            (None, 0) => copies_left.div_ceil(beads_left),
            (None, _) => copies_left.saturating_sub(beads[0].bead.1.saturating_mul(beads_left - 1)),
        };
        (shortest, copies_left)
    }

    /// The first of these `letters` that the next bead can have.
    #[inline(always)]
    fn available(&self, mut letters: Range<usize>) -> Option<usize> {
        let Strand {
            beads, unused, len, ..
        } = &self.strand;
        let kept_for_last = |letter: usize| self.opening == Some(letter) && len + 1 < beads.len();
        letters.find(|&letter| unused[letter] > kept_for_last(letter).into())
    }

    /// The least bead that can come next, from that of `letter` and `run` on.
    #[inline(always)]
    fn fitting(&self, (mut letter, mut run): Bead) -> Option<Bead> {
        let (frequent, letters) = (self.strand.frequent, self.strand.unused.len());
        let (shortest, longest) = self.runs();
        if letter <= frequent {
            if let Some(least) = self.available(0..frequent).filter(|_| run <= longest) {
                match self.available(letter..frequent) {
                    _ if run < shortest => return Some((least, shortest)),
                    Some(letter) => return Some((letter, run)),
                    None if run < longest => return Some((least, run + 1)),
                    None => {}
                }
            }
            run = usize::MAX;
        }
        if run > longest {
            (letter, run) = (frequent + 1, longest);
        }
        let bead: Bead = match self.available(letter..letters) {
            Some(letter) => (letter, run),
            None => (self.available(frequent + 1..letters)?, run.checked_sub(1)?),
        };
        (bead.1 >= shortest).then_some(bead)
    }
}

impl<S: Symbol> Walk<S> for LeadingRuns<S> {
    #[inline]
    fn next_block(&mut self) -> Option<Range<usize>> {
        if core::mem::take(&mut self.is_fresh) {
            return Some(0..1);
        }
        let all: usize = self.strand.beads.len();
        // The last bead is what the others leave, so it has no alternative.
        self.strand.pop()?;
        loop {
            let (letter, run) = self.strand.pop()?;
            let mut least: Bead = (letter + 1, run);
            while let Some(bead) = self.fitting(least) {
                self.push(bead);
                if self.strand.len < all {
                    least = if self.is_compared() {
                        self.strand.least()
                    } else {
                        (0, 0)
                    };
                } else if self.strand.keeps(self.strand.beads[all - 1].period) {
                    let is_past = |end: &Vec<Bead>| self.strand.starts_as(end, all);
                    return (!self.end.as_ref().is_some_and(is_past)).then_some(0..1);
                } else {
                    break;
                }
            }
        }
    }

    #[inline(always)]
    fn show(&mut self, _: usize) -> &[S] {
        &self.strand.word
    }

    fn pass(&mut self, _: Range<usize>) {}
}
