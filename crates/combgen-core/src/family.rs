use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::ops::ControlFlow;

use num_bigint::BigUint;

use crate::constraint::ReadyMade;
use crate::engine::{Bounds, Machine, Node, Sealed, SharedRanking, Stepper};
use crate::over::{Items, Over};
use crate::score::{ByScore, Score, Scored};
use crate::symbol::as_indices;
use crate::{
    Change, Constraint, Cursor, Error, Flow, GrayCursor, Group, Iter, Prefix, Query, Ranker,
    Symbol, WithSymbol,
};

/// A finite, ordered set of objects, each a sequence of symbols.
///
/// A family is only a description: it is cheap to make and to clone, and listing it cannot
/// fail. The trait is sealed; [`tree`](crate::tree) makes a family of your own.
///
/// ```
/// use combgen_core::{prelude::*, tree};
///
/// let pairs = tree::from_choices(2, |_| 0..3)?;
///
/// assert_eq!(pairs.iter().nth(5).unwrap(), [1, 2]);
/// let mut sum = 0;
/// pairs.visit(|pair| sum += pair[0] * pair[1]);
/// assert_eq!(sum, 9);
/// assert!(!pairs.contains(&[0, 3]));
/// # Ok::<(), combgen_core::Error>(())
/// ```
pub trait Family: Sealed {
    /// The type of the symbols: `usize`, unless [`with_symbol`](Self::with_symbol) changed it.
    type Symbol: Symbol;

    /// A cursor before the first object. It lends each object, and allocates nothing for it.
    #[inline]
    fn cursor(&self) -> Cursor<Self> {
        Cursor::new(self)
    }

    /// An iterator over owned objects.
    #[inline]
    fn iter(&self) -> Iter<Self> {
        self.cursor().into_iter()
    }

    /// Shows every object to `f`, in order. This is the fastest loop over single objects.
    #[inline(always)]
    fn visit(&self, f: impl FnMut(&[Self::Symbol])) {
        self.cursor().visit(f);
    }

    /// As [`visit`](Self::visit), but stops at the first `Break` and returns it.
    #[inline(always)]
    fn try_visit<B>(&self, f: impl FnMut(&[Self::Symbol]) -> ControlFlow<B>) -> ControlFlow<B> {
        self.cursor().try_visit(f)
    }

    /// Shows `f` all objects, [`LANES`](crate::LANES) side by side, in order. This is the fastest
    /// way to test or score every object.
    ///
    /// Write `f` as loops over `0..LANES`, with no branch in them, and the compiler vectorises it:
    /// with AVX2 where the processor has it and the feature `std` is on. That takes inlining, so
    /// mark a long closure, and the functions that it calls, `#[inline(always)]`. The narrower the
    /// symbols and the scores, the more lanes an instruction takes.
    ///
    /// ```
    /// use combgen_core::{LANES, prelude::*, tree};
    ///
    /// // Throws of five dice that add up to 13, counted from 0.
    /// let throws = tree::from_choices(5, |_| 0..6)?.max_choice(5).with_symbol::<u8>()?;
    /// let mut count = 0;
    /// throws.visit_columns(|group| {
    ///     let mut sums = [0u8; LANES];
    ///     for column in group.columns() {
    ///         for lane in 0..LANES {
    ///             sums[lane] += column[lane];
    ///         }
    ///     }
    ///     count += sums[..group.len()].iter().filter(|&&sum| sum == 13).count();
    /// })?;
    /// assert_eq!(count, 780);
    /// # Ok::<(), combgen_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Unsupported`] unless the objects have a [`fixed_len`](Self::fixed_len).
    #[inline(always)]
    fn visit_columns(&self, mut f: impl FnMut(&Group<Self::Symbol>)) -> Result<(), Error> {
        let ControlFlow::Continue(()) = self.try_visit_columns(
            #[inline(always)]
            |group| {
                f(group);
                ControlFlow::<Infallible>::Continue(())
            },
        )?;
        Ok(())
    }

    /// As [`visit_columns`](Self::visit_columns), but stops at the first `Break` and returns it.
    ///
    /// # Errors
    ///
    /// The same.
    #[inline(always)]
    fn try_visit_columns<B>(
        &self,
        f: impl FnMut(&Group<Self::Symbol>) -> ControlFlow<B>,
    ) -> Result<ControlFlow<B>, Error> {
        self.cursor().try_visit_columns(f)
    }

    /// The same objects as your own items, of any type: symbol `i` stands for `items[i]`.
    ///
    /// ```
    /// use combgen_core::{prelude::*, tree};
    ///
    /// let meals = tree::from_choices(2, |_| 0..2)?.max_choice(1).over(&["tea", "jam"])?;
    /// assert_eq!(meals.iter().nth(1).unwrap(), [&"tea", &"jam"]);
    /// meals.visit(|row| println!("{} comes first", row[0]));
    /// # Ok::<(), combgen_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::WrongMeasure`] unless there is one item for each of the family's elements or
    /// letters. [`Error::Unsupported`] if its symbols are none: sizes of parts, blocks, or digits
    /// of a product. Set partitions and products have an `over` of their own, and take their
    /// constraints after it.
    fn over<'a, T>(&self, items: &'a [T]) -> Result<Over<Self, Items<'a, T>>, Error> {
        let what = "items in place of its symbols; for set partitions and products, call `over` before any other adapter";
        let due = self.shape().items.ok_or(Error::Unsupported { what })?;
        Bounds::new(due, due).check("the number of items", items.len())?;
        Ok(Over::new(self.clone(), Items(items)))
    }

    /// The objects that meet `constraint`, in the same order, as a [`Query`].
    ///
    /// Nothing is built here. Each verb of the query does the least work that answers it, so the
    /// first object comes at once even where the count is out of reach.
    ///
    /// ```
    /// use combgen_core::{constraint, prelude::*, tree};
    ///
    /// let digits = tree::from_choices(40, |_| 0..10)?.max_choice(9);
    /// let query = digits.subject_to(constraint::max_run(1).and(constraint::at(0, [7])))?;
    /// assert_eq!(query.iter().next().unwrap()[..4], [7, 0, 1, 0]);
    /// # Ok::<(), combgen_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if the constraint has no meaning for this family: it lacks a weight for
    /// some symbol, say, or speaks of blocks where there are none.
    fn subject_to<C: Constraint>(&self, constraint: C) -> Result<Query<Self, C>, Error> {
        Query::new(self.clone(), constraint)
    }

    /// The `count` objects with the highest totals of a [`score`](crate::score), the best first, each
    /// with its total. There are fewer if the family has fewer. Ties go in the family's order.
    ///
    /// It folds the score over the family's states where they tell it, and else searches with a
    /// bound, or scores every object on all cores.
    ///
    /// ```
    /// use combgen_core::{constraint, prelude::*, score, tree};
    ///
    /// let picks = tree::from_choices(3, |_| 0..4)?.max_choice(3).subject_to(constraint::max_run(1))?;
    /// let best = picks.top(2, &score::weights([5, 1, 9, 2]))?;
    /// assert_eq!(best, [([2, 0, 2].into(), 23), ([2, 3, 2].into(), 20)]);
    /// # Ok::<(), combgen_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if a table of the score is too small for the family, or a total does not fit
    /// in `i64`. [`Error::OutOfReach`] if no method ends within the [`Budget`](crate::Budget).
    fn top(&self, count: usize, score: &Score) -> Result<Vec<Scored<Self::Symbol>>, Error>
    where
        Self: Sync,
    {
        self.subject_to(Vec::<ReadyMade>::new())?.top(count, score)
    }

    /// The first of [`top`](Self::top), or `None` if the family is empty. It has the same errors.
    fn best(&self, score: &Score) -> Result<Option<Scored<Self::Symbol>>, Error>
    where
        Self: Sync,
    {
        Ok(self.top(1, score)?.pop())
    }

    /// All objects in the order of [`top`](Self::top), found as they are taken. It has the same errors.
    fn by_score(&self, score: &Score) -> Result<ByScore<Self, Vec<ReadyMade>>, Error>
    where
        Self: Sync,
    {
        self.subject_to(Vec::new())?.by_score(score)
    }

    /// Each total that a [`score`](crate::score) takes, with its number of objects. It has the errors
    /// of [`top`](Self::top).
    fn distribution(&self, score: &Score) -> Result<BTreeMap<i64, BigUint>, Error>
    where
        Self: Sync,
    {
        self.subject_to(Vec::<ReadyMade>::new())?
            .distribution(score)
    }

    /// Whether `object` is a member.
    fn contains(&self, object: &[Self::Symbol]) -> bool {
        self.check(object).is_ok()
    }

    /// As [`contains`](Self::contains), with the reason why not as an error.
    fn check(&self, object: &[Self::Symbol]) -> Result<(), Error> {
        as_indices(object, |object| self.verify(object))
    }

    /// The length of the objects, if they are all known to have the same.
    fn fixed_len(&self) -> Option<usize> {
        let lengths = self.shape().lengths;
        (lengths.min == lengths.max).then_some(lengths.max)
    }

    /// A bound that no symbol exceeds.
    fn max_symbol(&self) -> usize {
        self.shape().max_symbol
    }

    /// The same family with symbols of type `S`. Call it after the constraints and the order.
    ///
    /// # Errors
    ///
    /// [`Error::SymbolTooWide`] if [`max_symbol`](Self::max_symbol) does not fit in `S`.
    fn with_symbol<S: Symbol>(&self) -> Result<WithSymbol<Self, S>, Error> {
        WithSymbol::new(self)
    }
}

/// A family that is counted by a formula or a table, never by listing.
pub trait Count: Family {
    /// The number of objects.
    ///
    /// # Errors
    ///
    /// [`Error::OverBudget`], before any work, if the count is past the [`limits`](crate::limits).
    fn count(&self) -> Result<BigUint, Error> {
        self.try_count()
    }
}

/// A family whose objects are found by rank, without listing those before them.
pub trait Rank: Count {
    #[doc(hidden)]
    fn ranking(&self) -> Result<SharedRanking, Error> {
        self.try_ranking()
    }

    /// Builds the tables that rank, unrank, seek, sample and split.
    ///
    /// # Errors
    ///
    /// [`Error::OverBudget`], before any work, if they are past the [`limits`](crate::limits).
    fn ranker(&self) -> Result<Ranker<Self>, Error> {
        Ok(Ranker::new(self.clone(), self.ranking()?))
    }

    /// A parallel iterator over the objects, split by rank.
    ///
    /// # Errors
    ///
    /// Those of [`ranker`](Self::ranker).
    #[cfg(feature = "rayon")]
    fn par_iter(&self) -> Result<crate::ParIter<crate::Span<Self>>, Error> {
        Ok(Split::par_iter(&self.ranker()?.all()))
    }
}

/// A listing that splits in two: a [`Span`](crate::Span) of ranks, or a set of subtrees.
pub trait Split: Family {
    /// Two listings that give this one when joined in order, or `None` if it is too small.
    fn split(&self) -> Option<(Self, Self)>;

    /// How many times more parts than usual it takes to share the work evenly.
    #[doc(hidden)]
    fn unevenness(&self) -> usize {
        1
    }

    /// A parallel iterator over the objects.
    #[cfg(feature = "rayon")]
    fn par_iter(&self) -> crate::ParIter<Self> {
        crate::ParIter::new(self.clone())
    }
}

/// A family in a Gray order, which can say what each step changes.
pub trait GrayCode: Family {
    #[doc(hidden)]
    type Stepper<S: Symbol>: Stepper<S>;

    #[doc(hidden)]
    fn stepper<S: Symbol>(&self) -> Self::Stepper<S>;

    /// The most positions in which two neighbours differ.
    fn max_changes(&self) -> usize;

    /// A cursor that gives each object together with its changes.
    #[inline]
    fn changes(&self) -> GrayCursor<Self> {
        GrayCursor::new(self)
    }

    /// Shows `f` each object together with its changes, by increasing position. The first object has
    /// none. This is the fastest way to keep a score up to date from one object to the next.
    #[inline(always)]
    fn visit_changes(&self, mut f: impl FnMut(&[Self::Symbol], &[Change<Self::Symbol>])) {
        let ControlFlow::Continue(()) = self.try_visit_changes(
            #[inline(always)]
            |object, changes| {
                f(object, changes);
                ControlFlow::<Infallible>::Continue(())
            },
        );
    }

    /// As [`visit_changes`](Self::visit_changes), but stops at the first `Break` and returns it.
    #[inline(always)]
    fn try_visit_changes<B>(
        &self,
        f: impl FnMut(&[Self::Symbol], &[Change<Self::Symbol>]) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        self.stepper().run(f)
    }
}

/// A family whose objects with a common prefix stand together, so that a search can skip them.
pub trait Search: Family {
    #[doc(hidden)]
    type Prefixes: Machine;

    #[doc(hidden)]
    fn prefixes(&self) -> Self::Prefixes;

    /// Searches the descendants of `node`, which has been shown, and breaks at a [`Flow::Stop`].
    /// The machine and the buffer are of no use afterwards.
    #[doc(hidden)]
    #[inline(always)]
    fn search_below<S: Symbol, T: Clone>(
        machine: &mut Self::Prefixes,
        buffer: &mut Vec<S>,
        node: Node<<Self::Prefixes as Machine>::State>,
        carried: T,
        mut f: impl FnMut(&mut T, Prefix<'_, S>) -> Flow,
    ) -> ControlFlow<()> {
        crate::search::below(machine, buffer, node, carried, &mut f)
    }

    /// Shows `f` each prefix, from the empty one on, depth first and in the family's order.
    /// The answer decides whether its extensions are shown too.
    ///
    /// ```
    /// use combgen_core::{prelude::*, tree};
    ///
    /// // Of 10^9 words of digits, those whose sum is at most 1.
    /// let mut found = 0;
    /// tree::from_choices(9, |_| 0..10)?.search(|prefix| {
    ///     if prefix.iter().sum::<usize>() > 1 {
    ///         return Flow::Prune;
    ///     }
    ///     found += usize::from(prefix.is_object());
    ///     Flow::Continue
    /// });
    /// assert_eq!(found, 10);
    /// # Ok::<(), combgen_core::Error>(())
    /// ```
    #[inline]
    fn search(&self, mut f: impl FnMut(Prefix<'_, Self::Symbol>) -> Flow) {
        self.search_with(
            (),
            #[inline(always)]
            |(), prefix| f(prefix),
        );
    }

    /// As [`search`](Self::search), with a state that is carried down the tree, so that a cost or
    /// a test takes one step for each prefix. The empty prefix gets `start`, and each other one a
    /// copy of its parent's, as `f` left it.
    ///
    /// ```
    /// use combgen_core::{prelude::*, tree};
    ///
    /// let mut found = 0;
    /// tree::from_choices(9, |_| 0..10)?.search_with(0, |sum, prefix| {
    ///     *sum += prefix.last().unwrap_or(&0);
    ///     found += usize::from(prefix.is_object() && *sum <= 1);
    ///     if *sum <= 1 { Flow::Continue } else { Flow::Prune }
    /// });
    /// assert_eq!(found, 10);
    /// # Ok::<(), combgen_core::Error>(())
    /// ```
    #[inline]
    fn search_with<T: Clone>(
        &self,
        start: T,
        f: impl FnMut(&mut T, Prefix<'_, Self::Symbol>) -> Flow,
    ) {
        crate::search::search(self, start, f);
    }

    /// As [`search`](Self::search), on all threads of rayon's pool. A prefix is shown after its
    /// parent, but in no other order. A [`Flow::Stop`], or a panic, stops all threads at once.
    ///
    /// ```
    /// use std::sync::atomic::{AtomicUsize, Ordering};
    /// use combgen_core::{prelude::*, tree};
    ///
    /// let rising = AtomicUsize::new(0);
    /// tree::from_choices(5, |_| 0..10)?.par_search(|prefix| {
    ///     if !prefix.is_sorted_by(|a, b| a < b) {
    ///         return Flow::Prune;
    ///     }
    ///     rising.fetch_add(usize::from(prefix.is_object()), Ordering::Relaxed);
    ///     Flow::Continue
    /// });
    /// assert_eq!(rising.into_inner(), 252);
    /// # Ok::<(), combgen_core::Error>(())
    /// ```
    #[cfg(feature = "rayon")]
    fn par_search(&self, f: impl Fn(Prefix<'_, Self::Symbol>) -> Flow + Sync)
    where
        Self: Sync,
    {
        self.par_search_with(
            (),
            #[inline(always)]
            |(), prefix| f(prefix),
        );
    }

    /// As [`search_with`](Self::search_with), on all threads; see [`par_search`](Self::par_search).
    #[cfg(feature = "rayon")]
    fn par_search_with<T: Clone + Send>(
        &self,
        start: T,
        f: impl Fn(&mut T, Prefix<'_, Self::Symbol>) -> Flow + Sync,
    ) where
        Self: Sync,
    {
        crate::parallel::search(self, start, f);
    }
}
