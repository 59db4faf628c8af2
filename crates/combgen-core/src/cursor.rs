use alloc::boxed::Box;
use core::convert::Infallible;
use core::fmt;
use core::ops::{ControlFlow, Range};

use crate::engine::{SharedRanking, Walk};
use crate::symbol::widen;
use crate::{Batch, Family, Iter};

/// How many blocks [`Cursor::skip`] walks before it turns to ranks: about a millisecond's worth.
const BLOCKS_BEFORE_A_LEAP: usize = 1 << 15;

/// A place in a listing. It lends each object in turn, and allocates nothing for it.
///
/// Its methods may be mixed freely; each goes on where the last one stopped. A cursor that has
/// ended stays ended. It is no `Iterator`, because an object is valid only until the next call;
/// `into_iter` gives one over owned objects.
///
/// ```
/// use combgen_core::{prelude::*, tree};
///
/// let mut cursor = tree::from_choices(2, |_| 0..2)?.cursor();
/// assert_eq!(cursor.next(), Some(&[0, 0][..]));
/// assert_eq!(cursor.skip(1), 1);
/// assert_eq!(cursor.into_iter().collect::<Vec<_>>(), [[1, 0], [1, 1]]);
/// # Ok::<(), combgen_core::Error>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct Cursor<F: Family> {
    /// The rows of the current block that are still to come.
    rows: Range<usize>,
    /// Boxed, so that the address of `rows` never escapes and it can live in registers.
    source: Box<Source<F>>,
}

#[derive(Clone)]
struct Source<F: Family> {
    walk: F::Walk<F::Symbol>,
    ended: bool,
    family: F,
    /// The ranks that long skips use: unset until one is needed, then `None` if there are none.
    shortcut: Option<Option<SharedRanking>>,
}

impl<F: Family> Source<F> {
    /// The rows of the next block that has any; empty at the end.
    #[inline(never)]
    fn refill(&mut self) -> Range<usize> {
        while !self.ended {
            match self.walk.next_block() {
                Some(rows) if rows.is_empty() => {}
                Some(rows) => return rows,
                None => self.ended = true,
            }
        }
        0..0
    }
}

impl<F: Family> Cursor<F> {
    #[inline]
    pub(crate) fn new(family: &F) -> Self {
        let source = Source {
            walk: family.walk(),
            ended: false,
            family: family.clone(),
            shortcut: None,
        };
        Self {
            rows: 0..0,
            source: Box::new(source),
        }
    }

    /// A cursor before `object`, which is a member, or an ended one for `None`.
    pub(crate) fn at(family: &F, ranking: &SharedRanking, object: Option<&[usize]>) -> Self {
        let mut cursor = Self::new(family);
        cursor.source.shortcut = Some(Some(ranking.clone()));
        cursor.move_to(object);
        cursor
    }

    fn move_to(&mut self, object: Option<&[usize]>) {
        self.source.ended = object.is_none();
        self.rows = object.map_or(0..0, |object| self.source.walk.seek(object));
    }

    /// Makes `rows` non-empty, unless the listing has ended.
    #[inline(always)]
    fn has_rows(&mut self) -> bool {
        if self.rows.start >= self.rows.end {
            core::hint::cold_path();
            self.rows = self.source.refill();
            return self.rows.start < self.rows.end;
        }
        true
    }

    /// Takes at most `limit` of the current rows.
    #[inline]
    fn take_rows(&mut self, limit: usize) -> Range<usize> {
        let start = self.rows.start;
        self.rows.start += self.rows.len().min(limit);
        start..self.rows.start
    }

    /// The next object, or `None` at the end.
    #[inline(always)]
    #[expect(clippy::should_implement_trait, reason = "an iterator cannot lend")]
    pub fn next(&mut self) -> Option<&[F::Symbol]> {
        if !self.has_rows() {
            return None;
        }
        let row = self.rows.start;
        self.rows.start += 1;
        Some(self.source.walk.show(row))
    }

    /// Shows every remaining object to `f`. This is the fastest loop.
    #[inline(always)]
    pub fn visit(&mut self, mut f: impl FnMut(&[F::Symbol])) {
        let ControlFlow::Continue(()) = self.try_visit(
            #[inline(always)]
            |object| {
                f(object);
                ControlFlow::<Infallible>::Continue(())
            },
        );
    }

    /// As [`visit`](Self::visit), but stops after the object at which `f` breaks.
    #[inline(always)]
    pub fn try_visit<B>(
        &mut self,
        mut f: impl FnMut(&[F::Symbol]) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        while self.has_rows() {
            self.source.walk.play(&mut self.rows, &mut f)?;
        }
        ControlFlow::Continue(())
    }

    /// Replaces the content of `batch` by the next objects, as many as it takes, and returns
    /// their number: 0 only at the end.
    pub fn fill(&mut self, batch: &mut Batch<F::Symbol>) -> usize {
        batch.clear();
        let max_len = self.source.family.shape().lengths.max;
        loop {
            let room = batch.room(max_len);
            if room == 0 || !self.has_rows() {
                return batch.len();
            }
            let rows = self.take_rows(room);
            self.source.walk.copy(rows, batch);
        }
    }

    /// Passes over `count` objects and returns their number, which is less only at the end.
    ///
    /// A short skip walks, many objects at a step. A long one jumps if the family has ranks,
    /// and builds their tables the first time.
    pub fn skip(&mut self, count: u64) -> u64 {
        let mut left = count;
        let mut blocks: usize = 0;
        while left > 0 && self.has_rows() {
            blocks = blocks.saturating_add(1);
            if blocks == BLOCKS_BEFORE_A_LEAP {
                left -= self.leap(left);
                continue;
            }
            let rows = self.take_rows(usize::try_from(left).unwrap_or(usize::MAX));
            left -= rows.len() as u64;
            self.source.walk.pass(rows);
        }
        count - left
    }

    /// Skips up to `count` objects by rank, and at least one if there are ranks.
    #[cold]
    fn leap(&mut self, count: u64) -> u64 {
        let Source {
            family, shortcut, ..
        } = &mut *self.source;
        let Some(ranking) = shortcut.get_or_insert_with(|| family.shortcut()).clone() else {
            return 0;
        };
        let Some(object) = self.next().map(widen) else {
            return 0;
        };
        let Ok(rank) = ranking.rank(&object) else {
            return 1;
        };
        let target = &rank + count;
        if target >= *ranking.count() {
            self.move_to(None);
            let left = ranking.count() - rank.min(ranking.count().clone());
            return u64::try_from(left).unwrap_or(count);
        }
        let Ok(object) = ranking.unrank(target) else {
            return 1;
        };
        self.move_to(Some(&object));
        count
    }
}

impl<F: Family> IntoIterator for Cursor<F> {
    type Item = crate::Object<F::Symbol>;
    type IntoIter = Iter<F>;

    #[inline]
    fn into_iter(self) -> Iter<F> {
        let max_len = self.source.family.shape().lengths.max;
        Iter::new(self, max_len)
    }
}

impl<F: Family> fmt::Debug for Cursor<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cursor")
            .field("ended", &self.source.ended)
            .finish_non_exhaustive()
    }
}
