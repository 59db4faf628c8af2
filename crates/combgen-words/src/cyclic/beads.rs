//! Necklaces and Lyndon words in which one letter is by far the most frequent.
//!
//! Going letter by letter, a walk would spend nearly all its time inside the runs of that letter.
//! So we join each run to one of the other letters, and call the two a *bead*. Words compare as their
//! beads do, so a word is a necklace exactly if its beads are, and the walk can choose a whole bead at
//! each step. [`trailing`](super::trailing) does so where the frequent letter is the greatest, and
//! [`leading`](super::leading) where it is any other.

use alloc::{vec, vec::Vec};

use combgen_core::Symbol;
use combgen_core::engine::Descent;

use super::pieces::Piece;
use super::tree::Tree;
use super::{Kind, Selection};

/// A rare letter, and the length of its run.
pub(super) type Bead = (usize, usize);

/// A bead of the current prefix.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Strung {
    pub(super) bead: Bead,
    /// Where its letter stands in the word.
    pub(super) position: usize,
    /// The period, in beads, of the prefix that ends with it.
    pub(super) period: usize,
}

/// A prefix of a necklace, as beads.
#[derive(Clone, Debug)]
pub(super) struct Strand<S> {
    /// It holds the frequent letter wherever no bead has put another.
    pub(super) word: Vec<S>,
    pub(super) frequent: usize,
    is_lyndon: bool,
    /// By letter, the copies to come. The frequent letter has none.
    pub(super) unused: Vec<usize>,
    /// Room for all beads. The first `len` have been placed.
    pub(super) beads: Vec<Strung>,
    pub(super) len: usize,
}

impl Selection {
    pub(super) fn counts(&self) -> &[usize] {
        (self.content.as_ref()).map_or(&[], |content| content.counts())
    }

    /// The letter that is so frequent that beads list the words faster than cached tails do, if any.
    pub(super) fn frequent_letter(&self) -> Option<usize> {
        let is_frequent = |&copies: &usize| (3..=copies / 2).contains(&(self.len - copies));
        (self.counts().iter().position(is_frequent)).filter(|_| self.kind != Kind::Bracelet)
    }

    /// The first word of the listing, and the first word past its end. Each is `None` if there is none.
    pub(super) fn first_and_end(&self) -> [Option<Vec<usize>>; 2] {
        let after = (self.piece.to.clone()).map(|from| Piece { from, to: None });
        [Some(self.piece.clone()), after].map(|piece| {
            let selection = Self {
                piece: piece?,
                ..self.clone()
            };
            let mut descent = Descent::<Tree, usize>::new(Tree::new(&selection));
            while descent.advance(true) {
                if descent.is_object() {
                    return Some(descent.prefix().to_vec());
                }
            }
            None
        })
    }
}

impl<S: Symbol> Strand<S> {
    /// The empty prefix.
    pub(super) fn new(selection: &Selection, frequent: usize) -> Self {
        let mut unused: Vec<usize> = selection.counts().to_vec();
        let copies: usize = core::mem::take(&mut unused[frequent]);
        Self {
            word: vec![S::from_index(frequent); selection.len],
            frequent,
            is_lyndon: selection.kind == Kind::Lyndon,
            unused,
            beads: vec![Strung::default(); selection.len - copies],
            len: 0,
        }
    }

    /// The least bead that may come next: the one that continues the period. The prefix is not empty.
    #[inline(always)]
    pub(super) fn least(&self) -> Bead {
        self.beads[self.len - self.beads[self.len - 1].period].bead
    }

    /// Whether all the beads make an object, if this is their period.
    #[inline(always)]
    pub(super) fn keeps(&self, period: usize) -> bool {
        period == self.beads.len() || !self.is_lyndon && self.beads.len().is_multiple_of(period)
    }

    /// Adds a bead whose letter goes to `position`. It can continue the period only if it
    /// `is_compared` with the [`least`](Self::least).
    #[inline(always)]
    pub(super) fn push(&mut self, bead: Bead, position: usize, is_compared: bool) {
        let period: usize = match is_compared && bead == self.least() {
            true => self.beads[self.len - 1].period,
            false => self.len + 1,
        };
        self.beads[self.len] = Strung {
            bead,
            position,
            period,
        };
        self.word[position] = S::from_index(bead.0);
        self.unused[bead.0] -= 1;
        self.len += 1;
    }

    #[inline(always)]
    pub(super) fn pop(&mut self) -> Option<Bead> {
        self.len = self.len.checked_sub(1)?;
        let Strung { bead, position, .. } = self.beads[self.len];
        self.word[position] = S::from_index(self.frequent);
        self.unused[bead.0] += 1;
        Some(bead)
    }

    /// Whether the first `len` beads are those of `other`. The last ones are the likeliest to differ.
    #[inline(always)]
    pub(super) fn starts_as(&self, other: &[Bead], len: usize) -> bool {
        let mut pairs = self.beads[..len].iter().zip(other).rev();
        pairs.all(|(strung, bead)| strung.bead == *bead)
    }
}
