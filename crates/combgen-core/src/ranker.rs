use core::fmt;

use num_bigint::BigUint;
use rand::Rng;

use crate::engine::SharedRanking;
use crate::symbol::widen;
use crate::{Cursor, Error, Family, IntoRank, IntoRanks, Object, Span};

/// A family with the tables that find its objects by rank, from [`Rank::ranker`](crate::Rank::ranker).
///
/// Ranks start at 0 and follow the family's order. Clones share the tables.
///
/// ```
/// use combgen_core::{prelude::*, tree};
///
/// let digits = tree::from_choices(30, |_| 0..10)?
///     .completions(|prefix| BigUint::from(10u8).pow(30 - prefix.len() as u32));
/// let ranker = digits.ranker()?;
///
/// let object = ranker.unrank(2026)?;
/// assert_eq!(object[26..], [2, 0, 2, 6]);
/// assert_eq!(ranker.rank(&object)?, BigUint::from(2026u32));
/// assert_eq!(ranker.seek(2026)?.next(), Some(&object[..]));
/// assert!(digits.contains(&ranker.sample(&mut rand::rng()).unwrap()));
/// assert_eq!(ranker.span(10..25)?.iter().count(), 15);
/// assert_eq!(ranker.span(10..=25)?.iter().count(), 16);
/// assert_eq!(ranker.span(..=25)?.iter().count(), ranker.span(..26)?.iter().count());
/// assert_eq!(ranker.span(ranker.count() - 3u8..)?.iter().count(), 3);
/// # Ok::<(), combgen_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Ranker<F> {
    family: F,
    pub(crate) ranking: SharedRanking,
}

impl<F: Family> Ranker<F> {
    pub(crate) fn new(family: F, ranking: SharedRanking) -> Self {
        Self { family, ranking }
    }

    /// The family.
    pub fn family(&self) -> &F {
        &self.family
    }

    /// The number of objects.
    pub fn count(&self) -> &BigUint {
        self.ranking.count()
    }

    /// The number of objects before `object`.
    ///
    /// # Errors
    ///
    /// Those of [`Family::check`], if it is no member.
    pub fn rank(&self, object: &[F::Symbol]) -> Result<BigUint, Error> {
        let object = widen(object);
        self.family.verify(&object)?;
        self.ranking.rank(&object)
    }

    /// The object of this rank.
    ///
    /// # Errors
    ///
    /// [`Error::RankOutOfRange`] unless the rank is below the count.
    pub fn unrank(&self, rank: impl IntoRank) -> Result<Object<F::Symbol>, Error> {
        let object = self.ranking.unrank(rank.below(self.count())?)?;
        Ok(Object::from_indices(&object))
    }

    /// A cursor whose next object has this rank. The count itself gives an ended cursor.
    ///
    /// # Errors
    ///
    /// [`Error::RankOutOfRange`] if the rank is above the count.
    pub fn seek(&self, rank: impl IntoRank) -> Result<Cursor<F>, Error> {
        let rank = rank.at_most(self.count())?;
        let object = (rank < *self.count())
            .then(|| self.ranking.unrank(rank))
            .transpose()?;
        Ok(Cursor::at(&self.family, &self.ranking, object.as_deref()))
    }

    /// An exactly uniform object, or `None` if the family is empty.
    ///
    /// The same generator in the same state gives the same object in every release.
    pub fn sample<R: Rng + ?Sized>(&self, mut rng: &mut R) -> Option<Object<F::Symbol>> {
        if *self.count() == BigUint::ZERO {
            return None;
        }
        let object = self.ranking.sample(&mut rng).ok()?;
        Some(Object::from_indices(&object))
    }

    /// The objects whose ranks lie in `ranks`, as a family.
    ///
    /// # Errors
    ///
    /// [`Error::RankOutOfRange`] if the range reaches past the last object.
    pub fn span(&self, ranks: impl IntoRanks) -> Result<Span<F>, Error> {
        let [start, end] = ranks.ends(self.count())?;
        let end = end.max(start.clone());
        Span::new(self.clone(), start..end)
    }

    /// The span of all ranks.
    pub fn all(&self) -> Span<F> {
        Span::whole(self.clone())
    }
}

impl<F: Family + fmt::Debug> fmt::Debug for Ranker<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Ranker")
            .field("family", &self.family)
            .field("count", self.count())
            .finish_non_exhaustive()
    }
}
