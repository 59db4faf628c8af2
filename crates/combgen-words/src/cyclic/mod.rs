//! Bracelets, and the necklaces, Lyndon words and bracelets of a multiset. They share one tree of
//! prefixes, have no ranks, and split by subtrees.

mod beads;
mod count;
mod leading;
mod pieces;
mod trailing;
mod tree;

use core::marker::PhantomData;

use combgen_core::engine::{
    Blueprint, Cuts, Either, MachineExplorer, Multiset, Shape, Stock, Structure, TailWalk, Unshared,
};
use combgen_core::{BigUint, Count, Error, Family, Search, Split, Symbol, limits};

use crate::below::check_letters;
use crate::{LyndonMark, NecklaceMark, is_lyndon, is_necklace, least_rotation};
use leading::LeadingRuns;
use pieces::Piece;
use trailing::TrailingRuns;
use tree::Tree;

/// The words that are the least among their rotations and those of their reversal.
///
/// The order is lexicographic.
///
/// ```
/// use combgen_words::{Bracelets, prelude::*};
///
/// let family = Bracelets::new(6, 2)?;
/// assert!(family.contains(&[0, 0, 1, 0, 1, 1]) && !family.contains(&[0, 0, 1, 1, 0, 1]));
/// assert_eq!(family.count()?, BigUint::from(13u8));
/// # Ok::<(), combgen_words::Error>(())
/// ```
///
/// OEIS A000029 counts the binary ones. Listing takes constant amortised time, and a count a few
/// powers. Length 0 has the empty bracelet.
///
/// The listing follows Sawada, *Generating bracelets in constant amortized time* (2001).
pub type Bracelets = CyclicWords<BraceletMark>;

/// The [`Necklaces`](crate::Necklaces) of fixed content: letter `i` occurs `counts[i]` times.
///
/// The order is lexicographic.
///
/// ```
/// use combgen_words::{MultisetNecklaces, prelude::*};
///
/// assert!(MultisetNecklaces::new([2, 2])?.iter().eq([[0, 0, 1, 1], [0, 1, 0, 1]]));
/// # Ok::<(), combgen_words::Error>(())
/// ```
///
/// OEIS A047996 counts the binary ones. Listing takes constant amortised time if no letter is more
/// frequent than the last, and otherwise up to a step for each letter of a word. The empty
/// multiset has the empty necklace.
///
/// The listing follows Sawada, *A fast algorithm to generate necklaces with fixed content* (2003).
pub type MultisetNecklaces = CyclicWords<NecklaceMark>;

/// The [`LyndonWords`](crate::LyndonWords) of fixed content: letter `i` occurs `counts[i]` times.
///
/// ```
/// use combgen_words::{MultisetLyndonWords, prelude::*};
///
/// assert!(MultisetLyndonWords::new([2, 2])?.iter().eq([[0, 0, 1, 1]]));
/// # Ok::<(), combgen_words::Error>(())
/// ```
///
/// OEIS A051168 counts the binary ones. Order and costs are as for [`MultisetNecklaces`]. The
/// empty word is not one.
pub type MultisetLyndonWords = CyclicWords<LyndonMark>;

/// The [`Bracelets`] of fixed content: letter `i` occurs `counts[i]` times.
///
/// ```
/// use combgen_words::{MultisetBracelets, prelude::*};
///
/// assert!(MultisetBracelets::new([1, 1, 1])?.iter().eq([[0, 1, 2]]));
/// # Ok::<(), combgen_words::Error>(())
/// ```
///
/// OEIS A052307 counts the binary ones. Order, costs and the empty multiset are as for
/// [`MultisetNecklaces`].
pub type MultisetBracelets = CyclicWords<MultisetBraceletMark>;

/// Marks [`CyclicWords`] as [`Bracelets`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct BraceletMark;

/// Marks [`CyclicWords`] as [`MultisetBracelets`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct MultisetBraceletMark;

/// [`Bracelets`], [`MultisetNecklaces`], [`MultisetLyndonWords`] or [`MultisetBracelets`], which
/// have the same capabilities.
///
/// They count by formula and split by subtrees, but have no ranks. A search
/// may show a prefix that no object starts with.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct CyclicWords<M>(Selection, PhantomData<M>);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Kind {
    Necklace,
    Lyndon,
    Bracelet,
}

/// Which words a family holds.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Selection {
    kind: Kind,
    len: usize,
    letters: usize,
    content: Option<Multiset>,
    piece: Piece,
    cuts: Cuts,
}

impl Bracelets {
    /// Those of length `n` on the letters `0..k`. Refuses either above [`limits::MAX_LEN`].
    pub fn new(n: usize, k: usize) -> Result<Self, Error> {
        limits::check_len(n)?;
        limits::check_size("the number of letters k", k, limits::MAX_LEN)?;
        Ok(Self::whole(Kind::Bracelet, n, k, None))
    }
}

impl MultisetNecklaces {
    /// Those with these counts. Refuses a sum above [`limits::MAX_LEN`].
    pub fn new(counts: impl IntoIterator<Item = usize>) -> Result<Self, Error> {
        Ok(Self::with_content(Kind::Necklace, Multiset::new(counts)?))
    }
}

impl MultisetLyndonWords {
    /// Those with these counts. Refuses a sum above [`limits::MAX_LEN`].
    pub fn new(counts: impl IntoIterator<Item = usize>) -> Result<Self, Error> {
        Ok(Self::with_content(Kind::Lyndon, Multiset::new(counts)?))
    }
}

impl MultisetBracelets {
    /// Those with these counts. Refuses a sum above [`limits::MAX_LEN`].
    pub fn new(counts: impl IntoIterator<Item = usize>) -> Result<Self, Error> {
        Ok(Self::with_content(Kind::Bracelet, Multiset::new(counts)?))
    }
}

impl<M> CyclicWords<M> {
    fn with_content(kind: Kind, content: Multiset) -> Self {
        Self::whole(kind, content.size(), content.counts().len(), Some(content))
    }

    fn whole(kind: Kind, len: usize, letters: usize, content: Option<Multiset>) -> Self {
        let piece = Piece::default();
        Self(
            Selection {
                kind,
                len,
                letters,
                content,
                piece,
                cuts: Cuts::default(),
            },
            PhantomData,
        )
    }

    fn only(&self, piece: Piece) -> Self {
        Self(
            Selection {
                piece,
                cuts: Cuts::default(),
                ..self.0.clone()
            },
            PhantomData,
        )
    }

    /// Piece `index`, from 0, of `shards` that join back to this listing. Each is a run of whole
    /// subtrees, so their sizes differ, and it is found without listing those before it. A piece
    /// is counted by walking it.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] unless `index < shards`, and [`Error::TooLarge`] above a million shards.
    pub fn shard(&self, index: u64, shards: u64) -> Result<Self, Error> {
        Ok(self.only(self.0.shard(index, shards)?))
    }
}

impl<M: Clone> Blueprint for CyclicWords<M> {
    type Walk<S: Symbol> = Either<TailWalk<Tree, S>, Either<TrailingRuns<S>, LeadingRuns<S>>>;
    type Explorer = MachineExplorer<Tree, Unshared>;

    fn walk<S: Symbol>(&self) -> Self::Walk<S> {
        let is_greatest = |letter: usize| {
            self.0.counts()[letter + 1..]
                .iter()
                .all(|&copies| copies == 0)
        };
        match self.0.frequent_letter() {
            None => Either::Left(TailWalk::new(Tree::new(&self.0))),
            Some(letter) if is_greatest(letter) => {
                Either::Right(Either::Left(TrailingRuns::new(&self.0, letter)))
            }
            Some(letter) => Either::Right(Either::Right(LeadingRuns::new(&self.0, letter))),
        }
    }

    fn shape(&self) -> Shape {
        Shape::fixed(self.0.len, self.0.letters)
    }

    fn verify(&self, word: &[usize]) -> Result<(), Error> {
        self.shape().check_len(word)?;
        check_letters(word, self.0.letters)?;
        (self.0.content.iter()).try_for_each(|content| content.check_holds(word))?;
        let is_reversal_less = || {
            let mut reversed = word.to_vec();
            reversed.reverse();
            let start = least_rotation(&reversed);
            reversed.rotate_left(start);
            *reversed < *word
        };
        let reason = match self.0.kind {
            _ if !is_necklace(word) => "one of its rotations is less than it",
            Kind::Lyndon if word.is_empty() => "the empty word is no Lyndon word",
            Kind::Lyndon if !is_lyndon(word) => "it repeats a shorter word",
            Kind::Bracelet if is_reversal_less() => "a rotation of its reversal is less than it",
            _ if !self.0.piece.holds(word) => "it lies in another shard",
            _ => return Ok(()),
        };
        Err(Error::NotAMember {
            reason: reason.into(),
        })
    }

    fn try_count(&self) -> Result<BigUint, Error> {
        if self.0.piece.is_whole() {
            return self.0.count();
        }
        let walked = self.cursor().skip(limits::MAX_WALK + 1);
        match walked <= limits::MAX_WALK {
            true => Ok(walked.into()),
            false => Err(Error::LimitReached {
                what: "objects",
                limit: limits::MAX_WALK,
            }),
        }
    }

    fn quick_count(&self) -> Option<BigUint> {
        (self.0.piece.is_whole() && self.shape().is_small()).then(|| self.0.count().ok())?
    }

    fn explorer(&self) -> Option<Self::Explorer> {
        Some(MachineExplorer::new(self.prefixes()))
    }

    fn structure(&self) -> Structure {
        Structure::rings(
            self.0
                .content
                .clone()
                .map_or(Stock::Unlimited, Stock::Copies),
        )
    }

    fn walk_can_end(&self) -> bool {
        self.0
            .count()
            .is_ok_and(|count| count <= limits::MAX_WALK.into())
    }

    fn shard_by_subtrees(&self, index: u64, shards: u64) -> Option<Result<Self, Error>> {
        Some(self.shard(index, shards))
    }
}

combgen_core::iterable!(CyclicWords<M>);

impl<M: Clone> Family for CyclicWords<M> {
    type Symbol = usize;
}

impl<M: Clone> Count for CyclicWords<M> {}

impl<M: Clone> Split for CyclicWords<M> {
    fn split(&self) -> Option<(Self, Self)> {
        let (first, second) = self.0.halves()?;
        Some((self.only(first), self.only(second)))
    }

    fn unevenness(&self) -> usize {
        8
    }
}

impl<M: Clone> Search for CyclicWords<M> {
    type Prefixes = Tree;

    fn prefixes(&self) -> Tree {
        Tree::new(&self.0)
    }
}
