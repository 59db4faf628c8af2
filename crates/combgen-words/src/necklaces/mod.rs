//! Necklaces, prenecklaces and Lyndon words, which share one walk and one ranking.

mod ranking;
mod search;
mod tails;
mod walk;

use core::marker::PhantomData;

use combgen_core::engine::{
    Blueprint, Bounds, MachineExplorer, Shape, SharedRanking, Stock, Structure, Unshared,
};
use combgen_core::{BigUint, Count, Error, Family, Rank, Search, Symbol, limits};

pub(crate) use ranking::lyndon_words;
pub(crate) use tails::TabledWalk;

use crate::below::check_letters;
use crate::factors::Prenecklace;

/// The words that are their own least rotation.
///
/// The order is lexicographic.
///
/// ```
/// use combgen_words::{Necklaces, prelude::*};
///
/// let family = Necklaces::new(4, 2)?; // 0000 0001 0011 0101 0111 1111
/// assert_eq!(family.ranker()?.unrank(3)?, [0, 1, 0, 1]);
/// # Ok::<(), combgen_words::Error>(())
/// ```
///
/// OEIS A000031 counts the binary ones. Listing takes constant amortised time, a rank O(n²)
/// big-number steps, an unrank O(n³ log k), and a sample O(n) draws. Length 0 has the empty
/// necklace.
pub type Necklaces = PrenecklaceFamily<NecklaceMark>;

/// The prefixes of necklaces.
///
/// The order is lexicographic.
///
/// ```
/// use combgen_words::{Prenecklaces, prelude::*};
///
/// let family = Prenecklaces::new(3, 2)?; // 000 001 010 011 111
/// assert_eq!(family.ranker()?.unrank(2)?, [0, 1, 0]);
/// # Ok::<(), combgen_words::Error>(())
/// ```
///
/// OEIS A062692 counts the binary ones. Costs and length 0 are as for [`Necklaces`].
pub type Prenecklaces = PrenecklaceFamily<PrenecklaceMark>;

/// The words that are less than each of their other rotations.
///
/// The order is lexicographic. `up_to` adds the shorter ones, each before its extensions.
///
/// ```
/// use combgen_words::{LyndonWords, prelude::*};
///
/// let family = LyndonWords::new(3, 2)?.up_to(); // 0 001 01 011 1
/// assert_eq!(family.ranker()?.unrank(2)?, [0, 1]);
/// # Ok::<(), combgen_words::Error>(())
/// ```
///
/// OEIS A001037 counts the binary ones. Costs are as for [`Necklaces`]. The empty word is not one.
pub type LyndonWords = PrenecklaceFamily<LyndonMark>;

/// Marks a [`PrenecklaceFamily`] as [`Necklaces`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct NecklaceMark;

/// Marks a [`PrenecklaceFamily`] as [`Prenecklaces`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct PrenecklaceMark;

/// Marks a [`PrenecklaceFamily`] as [`LyndonWords`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct LyndonMark;

/// [`Necklaces`], [`Prenecklaces`] or [`LyndonWords`], which have the same capabilities.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PrenecklaceFamily<M>(Selection, PhantomData<M>);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Kind {
    Necklace,
    Prenecklace,
    Lyndon,
    LyndonUpTo,
}

/// Which prenecklaces a family holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Selection {
    kind: Kind,
    len: usize,
    letters: usize,
}

impl Selection {
    fn shape(self) -> Shape {
        let mut shape = Shape::fixed(self.len, self.letters);
        if self.kind == Kind::LyndonUpTo {
            shape.lengths = Bounds::new(self.len.min(1), self.len);
        }
        shape
    }

    /// Whether a prenecklace of this length and period belongs.
    #[inline]
    fn keeps(self, len: usize, period: usize) -> bool {
        match self.kind {
            Kind::Necklace => len.is_multiple_of(period),
            Kind::Prenecklace => true,
            Kind::Lyndon | Kind::LyndonUpTo => period == len,
        }
    }
}

impl<M> PrenecklaceFamily<M> {
    fn checked(kind: Kind, len: usize, letters: usize) -> Result<Self, Error> {
        limits::check_len(len)?;
        limits::check_size("the number of letters k", letters, limits::MAX_LEN)?;
        Ok(Self(Selection { kind, len, letters }, PhantomData))
    }
}

impl Necklaces {
    /// Those of length `n` on the letters `0..k`. Refuses either above [`limits::MAX_LEN`].
    pub fn new(n: usize, k: usize) -> Result<Self, Error> {
        Self::checked(Kind::Necklace, n, k)
    }
}

impl Prenecklaces {
    /// Those of length `n` on the letters `0..k`. Refuses either above [`limits::MAX_LEN`].
    pub fn new(n: usize, k: usize) -> Result<Self, Error> {
        Self::checked(Kind::Prenecklace, n, k)
    }
}

impl LyndonWords {
    /// Those of length `n` on the letters `0..k`. Refuses either above [`limits::MAX_LEN`].
    pub fn new(n: usize, k: usize) -> Result<Self, Error> {
        Self::checked(Kind::Lyndon, n, k)
    }

    /// Those of every length from 1 to `n`.
    #[must_use]
    pub fn up_to(mut self) -> Self {
        self.0.kind = Kind::LyndonUpTo;
        self
    }
}

/// The state of a prefix is all of it, so tables by state would never be met again. These families
/// have a walk of their own.
impl<M: Clone> Blueprint for PrenecklaceFamily<M> {
    type Walk<S: Symbol> = TabledWalk<S>;
    type Explorer = MachineExplorer<search::Prefixes, Unshared>;

    fn walk<S: Symbol>(&self) -> Self::Walk<S> {
        TabledWalk::new(self.0)
    }

    fn shape(&self) -> Shape {
        self.0.shape()
    }

    fn verify(&self, word: &[usize]) -> Result<(), Error> {
        self.shape().check_len(word)?;
        check_letters(word, self.0.letters)?;
        let Prenecklace { len, period } = Prenecklace::longest_prefix(word);
        if let Some(&symbol) = word.get(len) {
            return Err(Error::WrongSymbol {
                index: len,
                symbol,
                reason: "makes a rotation less than the word",
            });
        }
        if self.0.keeps(len, period) {
            return Ok(());
        }
        let reason = match len {
            0 => "the empty word is no Lyndon word",
            _ if len.is_multiple_of(period) => "it repeats a shorter word",
            _ => "one of its rotations is less than it",
        };
        Err(Error::NotAMember {
            reason: reason.into(),
        })
    }

    fn try_count(&self) -> Result<BigUint, Error> {
        self.0.count()
    }

    fn try_ranking(&self) -> Result<SharedRanking, Error> {
        self.0.ranking()
    }

    fn explorer(&self) -> Option<Self::Explorer> {
        Some(MachineExplorer::new(self.prefixes()))
    }

    fn structure(&self) -> Structure {
        match self.0.kind {
            Kind::Prenecklace => Structure::default(),
            _ => Structure::rings(Stock::Unlimited),
        }
    }
}

combgen_core::iterable!(PrenecklaceFamily<M>);

impl<M: Clone> Family for PrenecklaceFamily<M> {
    type Symbol = usize;
}

impl<M: Clone> Count for PrenecklaceFamily<M> {}

impl<M: Clone> Rank for PrenecklaceFamily<M> {}

impl<M: Clone> Search for PrenecklaceFamily<M> {
    type Prefixes = search::Prefixes;

    fn prefixes(&self) -> search::Prefixes {
        search::Prefixes::new(self.0)
    }
}
