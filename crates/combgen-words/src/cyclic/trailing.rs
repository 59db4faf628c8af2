//! The walk by [beads](super::beads) for words whose greatest letter is frequent.
//!
//! A bead is one of the other letters, with the run that follows it:
//!
//! ```text
//! 0 2 2 1 2 0 2 2 2     is the beads   022 12 0222
//! ```
//!
//! Beads compare by their letters, and then a shorter run is less. Once two beads are left, only the
//! place of the last one's letter varies, and those objects are one block.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ops::{ControlFlow, Range};

use combgen_core::Symbol;
use combgen_core::engine::{Progress, Walk};

use super::Selection;
use super::beads::{Bead, Strand, Strung};

#[derive(Clone, Debug)]
pub struct TrailingRuns<S> {
    /// It never holds the last bead.
    strand: Strand<S>,
    /// The last bead's letter, its position in row 0 of the block, and its position in the word now.
    slider: S,
    origin: usize,
    at: usize,
    /// The block that the listing starts with, until it is taken.
    first: Option<Range<usize>>,
    /// The beads of the first object past the listing, if it is a piece that has one.
    end: Option<Vec<Bead>>,
}

impl<S: Symbol> TrailingRuns<S> {
    pub(super) fn new(selection: &Selection, frequent: usize) -> Self {
        let [first, end] = selection.first_and_end().map(|word| -> Option<Vec<Bead>> {
            let beads = word.as_ref()?.chunk_by(|_, &next| next == frequent);
            Some(beads.map(|bead| (bead[0], bead.len() - 1)).collect())
        });
        let mut walk = Self {
            strand: Strand::new(selection, frequent),
            slider: S::ZERO,
            origin: 0,
            at: selection.len - 1,
            first: None,
            end,
        };
        if let Some(beads @ [.., (_, run), _]) = first.as_deref() {
            beads[..beads.len() - 1]
                .iter()
                .for_each(|&bead| walk.push(bead));
            walk.first = Some(*run..walk.open().end);
        }
        walk
    }

    /// The length of the prefix, in letters.
    #[inline(always)]
    fn written(&self) -> usize {
        self.strand.len.checked_sub(1).map_or(0, |last| {
            let Strung { bead, position, .. } = self.strand.beads[last];
            position + 1 + bead.1
        })
    }

    #[inline(always)]
    fn push(&mut self, bead: Bead) {
        self.strand.push(bead, self.written(), self.strand.len > 0);
    }

    /// The least bead from `least` on that can come next. No bead with the first letter has a shorter run
    /// than the first bead, so those runs must be left over for them.
    #[inline(always)]
    fn fitting(&self, least: Bead) -> Option<Bead> {
        let (first, first_run) = self.strand.beads[0].bead;
        let room =
            self.strand.word.len() - self.written() - (self.strand.beads.len() - self.strand.len);
        if self.strand.len == 0 {
            return (least.0 == first && least.1 * self.strand.unused[first] <= room)
                .then_some(least);
        }
        let fits = |&(letter, run): &Bead| {
            self.strand.unused[letter] > 0
                && run + first_run * (self.strand.unused[first] - usize::from(letter == first))
                    <= room
        };
        let later = (least.0 + 1..self.strand.frequent).map(|letter| (letter, 0));
        core::iter::once(least).chain(later).find(fits)
    }

    /// The block in which the last bead but one has its present letter, and any run from its present one on.
    /// A row is the length of that run.
    #[inline(always)]
    fn open(&mut self) -> Range<usize> {
        let (len, first) = (self.strand.len, self.strand.beads[0].bead);
        let Strung {
            bead: (_, run),
            position,
            period,
        } = self.strand.beads[len - 1];
        let letter = self
            .strand
            .unused
            .iter()
            .position(|&copies| copies > 0)
            .unwrap_or(0);
        (self.slider, self.origin) = (S::from_index(letter), position + 1);
        // The two runs add up to this. With any longer run than the present one, the period is the whole
        // prefix, and so the last bead must be greater than the first.
        let both = self.strand.word.len() - position - 2;
        let end = if letter > first.0 {
            both + 1
        } else {
            both.saturating_sub(first.1)
        };
        let is_object = match (letter, both - run).cmp(&self.strand.least()) {
            Ordering::Equal => self.strand.keeps(period),
            outcome => outcome.is_gt(),
        };
        let mut rows = run + usize::from(!is_object)..end.max(run + 1);
        if let Some(end) = &self.end
            && end[len - 1].0 == self.strand.beads[len - 1].bead.0
            && self.strand.starts_as(end, len - 1)
        {
            (rows.end, self.strand.len) = (end[len - 1].1, 0);
        }
        rows
    }

    #[inline(always)]
    fn slide(word: &mut [S], from: usize, to: usize, [last, slider]: [S; 2]) {
        word[from] = last;
        word[to] = slider;
    }
}

impl<S: Symbol> Walk<S> for TrailingRuns<S> {
    #[inline]
    fn next_block(&mut self) -> Option<Range<usize>> {
        if self.first.is_some() {
            return self.first.take();
        }
        // Where no row was shown, this is the last position, at which no other bead stands.
        let at = core::mem::replace(&mut self.at, self.strand.word.len() - 1);
        self.strand.word[at] = S::from_index(self.strand.frequent);
        let mut least: Bead = (self.strand.pop()?.0 + 1, 0);
        loop {
            match (least.0 < self.strand.frequent)
                .then(|| self.fitting(least))
                .flatten()
            {
                Some(bead) => {
                    self.push(bead);
                    if self.strand.len + 1 == self.strand.beads.len() {
                        return Some(self.open());
                    }
                    least = self.strand.least();
                }
                None => {
                    let (letter, run) = self.strand.pop()?;
                    least = (letter, run + 1);
                }
            }
        }
    }

    #[inline(always)]
    fn show(&mut self, row: usize) -> &[S] {
        let from = core::mem::replace(&mut self.at, self.origin + row);
        Self::slide(
            &mut self.strand.word,
            from,
            self.at,
            [S::from_index(self.strand.frequent), self.slider],
        );
        &self.strand.word
    }

    #[inline(always)]
    fn play<B>(
        &mut self,
        rows: &mut Range<usize>,
        f: &mut impl FnMut(&[S]) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let (word, letters) = (
            &mut self.strand.word[..],
            [S::from_index(self.strand.frequent), self.slider],
        );
        let (places, mut from) = (self.origin + rows.start..self.origin + rows.end, self.at);
        let mut progress = Progress::new(rows);
        for to in places {
            Self::slide(word, from, to, letters);
            (from, self.at, progress.next) = (to, to, progress.next + 1);
            f(word)?;
        }
        ControlFlow::Continue(())
    }

    fn pass(&mut self, _: Range<usize>) {}
}
