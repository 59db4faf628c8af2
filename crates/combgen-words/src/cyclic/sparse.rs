//! Necklaces and Lyndon words in which the last letter is by far the most frequent.
//!
//! Such a word is a few other letters, each followed by a run of the last one. We call a letter with its
//! run a *bead*:
//!
//! ```text
//! 0 2 2 1 2 0 2 2 2     is the beads   (0, 2) (1, 1) (0, 3)
//! ```
//!
//! Words compare as their beads do, so a word is a necklace exactly if its beads are. The search chooses a
//! whole bead at each step. Once two beads are left, only the place of the last letter varies, and those
//! objects are one block.

use alloc::{vec, vec::Vec};
use core::ops::{ControlFlow, Range};

use combgen_core::Symbol;
use combgen_core::engine::{Descent, Progress, Walk};

use super::pieces::Piece;
use super::tree::Tree;
use super::{Kind, Selection};

/// A letter, and the length of the run after it.
type Bead = (usize, usize);

/// A bead of the current prefix.
#[derive(Clone, Copy, Debug, Default)]
struct Strung {
    bead: Bead,
    /// Where its letter stands in the word.
    position: usize,
    /// The period, in beads, of the prefix that ends with it.
    period: usize,
}

#[derive(Clone, Debug)]
pub struct SparseWalk<S> {
    word: Vec<S>,
    last: usize,
    is_lyndon: bool,
    /// By letter, the copies to come. The last letter has no entry.
    unused: Vec<usize>,
    /// Room for all beads but the last. The first `len` have been placed.
    beads: Vec<Strung>,
    len: usize,
    /// The last bead's letter, its position in row 0 of the block, and its position in the word now.
    slider: S,
    origin: usize,
    at: usize,
    /// The block that the listing starts with, until it is taken.
    first: Option<Range<usize>>,
    /// The beads of the first object past the listing, if it is a piece that has one.
    end: Option<Vec<Bead>>,
}

impl Selection {
    /// Whether beads list it faster than cached tails do.
    pub(super) fn is_sparse(&self) -> bool {
        let runs = self
            .content
            .as_ref()
            .and_then(|content| content.counts().iter().rfind(|&&copies| copies > 0));
        runs.is_some_and(|&runs| {
            self.kind != Kind::Bracelet && (3..=runs / 2).contains(&(self.len - runs))
        })
    }

    /// The beads of the first object of a piece, if it has any.
    fn first_beads(&self, piece: Piece, last: usize) -> Option<Vec<Bead>> {
        let mut descent = Descent::<Tree, usize>::new(Tree::new(&Self {
            piece,
            ..self.clone()
        }));
        while descent.advance(true) {
            if descent.is_object() {
                let beads = descent.prefix().chunk_by(|_, &next| next == last);
                return Some(beads.map(|bead| (bead[0], bead.len() - 1)).collect());
            }
        }
        None
    }
}

impl<S: Symbol> SparseWalk<S> {
    /// The selection must be [sparse](Selection::is_sparse).
    pub(super) fn new(selection: &Selection) -> Self {
        let counts = selection
            .content
            .as_ref()
            .map_or(&[][..], |content| content.counts());
        let last = counts.iter().rposition(|&copies| copies > 0).unwrap_or(0);
        let after = |from: Vec<usize>| selection.first_beads(Piece { from, to: None }, last);
        let mut walk = Self {
            word: vec![S::from_index(last); selection.len],
            last,
            is_lyndon: selection.kind == Kind::Lyndon,
            unused: counts[..last].to_vec(),
            beads: vec![Strung::default(); selection.len - counts[last] - 1],
            len: 0,
            slider: S::ZERO,
            origin: 0,
            at: selection.len - 1,
            first: None,
            end: selection.piece.to.clone().and_then(after),
        };
        if let Some(beads) = selection.first_beads(selection.piece.clone(), last) {
            let run = beads[beads.len() - 2].1;
            beads[..beads.len() - 1]
                .iter()
                .for_each(|&bead| walk.push(bead));
            walk.first = Some(run..walk.open().end);
        }
        walk
    }

    /// The least bead that may come next: the one that continues the period.
    #[inline(always)]
    fn least(&self, len: usize) -> Bead {
        self.beads[len - self.beads[len - 1].period].bead
    }

    /// The position after the first `len` beads.
    #[inline(always)]
    fn end_of(&self, len: usize) -> usize {
        len.checked_sub(1).map_or(0, |before| {
            self.beads[before].position + 1 + self.beads[before].bead.1
        })
    }

    #[inline(always)]
    fn push(&mut self, bead: Bead) {
        let (len, position) = (self.len, self.end_of(self.len));
        let period = if len > 0 && bead == self.least(len) {
            self.beads[len - 1].period
        } else {
            len + 1
        };
        (self.beads[len], self.word[position]) = (
            Strung {
                bead,
                position,
                period,
            },
            S::from_index(bead.0),
        );
        self.unused[bead.0] -= 1;
        self.len += 1;
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<Bead> {
        self.len = self.len.checked_sub(1)?;
        let Strung { bead, position, .. } = self.beads[self.len];
        self.word[position] = S::from_index(self.last);
        self.unused[bead.0] += 1;
        Some(bead)
    }

    /// The least bead from `least` on that can come next. No bead with the first letter has a shorter run
    /// than the first bead, so those runs must be left over for them.
    #[inline(always)]
    fn fitting(&self, least: Bead) -> Option<Bead> {
        let (first, first_run) = self.beads[0].bead;
        let room = self.word.len() - self.end_of(self.len) - (self.beads.len() + 1 - self.len);
        if self.len == 0 {
            return (least.0 == first && least.1 * self.unused[first] <= room).then_some(least);
        }
        let fits = |&(letter, run): &Bead| {
            self.unused[letter] > 0
                && run + first_run * (self.unused[first] - usize::from(letter == first)) <= room
        };
        let later = (least.0 + 1..self.last).map(|letter| (letter, 0));
        core::iter::once(least).chain(later).find(fits)
    }

    /// The block in which the last bead but one has its present letter, and any run from its present one on.
    /// A row is the length of that run.
    #[inline(always)]
    fn open(&mut self) -> Range<usize> {
        let (len, first) = (self.len, self.beads[0].bead);
        let Strung {
            bead: (_, run),
            position,
            period,
        } = self.beads[len - 1];
        let letter = self
            .unused
            .iter()
            .position(|&copies| copies > 0)
            .unwrap_or(0);
        (self.slider, self.origin) = (S::from_index(letter), position + 1);
        // The two runs add up to this. With any longer run than the present one, the period is the whole
        // prefix, and so the last bead must be greater than the first.
        let both = self.word.len() - position - 2;
        let end = if letter > first.0 {
            both + 1
        } else {
            both.saturating_sub(first.1)
        };
        let is_object = match (letter, both - run).cmp(&self.least(len)) {
            core::cmp::Ordering::Equal => !self.is_lyndon && (len + 1).is_multiple_of(period),
            outcome => outcome.is_gt(),
        };
        let mut rows = run + usize::from(!is_object)..end.max(run + 1);
        if let Some(end) = &self.end
            && end[len - 1].0 == self.beads[len - 1].bead.0
            && self.beads[..len - 1]
                .iter()
                .zip(end)
                .rev()
                .all(|(strung, bead)| strung.bead == *bead)
        {
            (rows.end, self.len) = (end[len - 1].1, 0);
        }
        rows
    }

    #[inline(always)]
    fn slide(word: &mut [S], from: usize, to: usize, [last, slider]: [S; 2]) {
        word[from] = last;
        word[to] = slider;
    }
}

impl<S: Symbol> Walk<S> for SparseWalk<S> {
    #[inline]
    fn next_block(&mut self) -> Option<Range<usize>> {
        if self.first.is_some() {
            return self.first.take();
        }
        // Where no row was shown, this is the last position, at which no other bead stands.
        let at = core::mem::replace(&mut self.at, self.word.len() - 1);
        self.word[at] = S::from_index(self.last);
        let mut least: Bead = (self.pop()?.0 + 1, 0);
        loop {
            match (least.0 < self.last).then(|| self.fitting(least)).flatten() {
                Some(bead) => {
                    self.push(bead);
                    if self.len == self.beads.len() {
                        return Some(self.open());
                    }
                    least = self.least(self.len);
                }
                None => {
                    let (letter, run) = self.pop()?;
                    least = (letter, run + 1);
                }
            }
        }
    }

    #[inline(always)]
    fn show(&mut self, row: usize) -> &[S] {
        let from = core::mem::replace(&mut self.at, self.origin + row);
        Self::slide(
            &mut self.word,
            from,
            self.at,
            [S::from_index(self.last), self.slider],
        );
        &self.word
    }

    #[inline(always)]
    fn play<B>(
        &mut self,
        rows: &mut Range<usize>,
        f: &mut impl FnMut(&[S]) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let (word, letters) = (&mut self.word[..], [S::from_index(self.last), self.slider]);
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
