//! The walk of a query: a [`Lister`] at first, and the walk of the graph once there is one.

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;
use core::ops::{ControlFlow, Range};

use super::lister::{Lister, Means, Next, walk_after};
use super::problem::Borrowed;
use super::{Constrained, Query};
use crate::constraint::{Constraint, NumberedStates};
use crate::engine::{Explorer, TailWalk, Walk};
use crate::{Batch, Cursor, Family, Group, Symbol};

/// A lister, with everything that it borrows.
struct Lazy<F: Family, C: Constraint> {
    lister: Lister,
    query: Query<F, C>,
    explorer: Option<F::Explorer>,
    parts: NumberedStates<Arc<C>>,
    cursor: Option<Cursor<F>>,
}

impl<F: Family, C: Constraint> Clone for Lazy<F, C> {
    fn clone(&self) -> Self {
        Self {
            lister: self.lister.clone(),
            query: self.query.clone(),
            explorer: self.explorer.clone(),
            parts: self.parts.clone(),
            cursor: self.cursor.clone(),
        }
    }
}

impl<F: Family, C: Constraint> Lazy<F, C> {
    fn with_means<T>(&mut self, work: impl FnOnce(&mut Lister, &mut Means<'_>) -> T) -> T {
        let (family, cursor) = (&self.query.family, &mut self.cursor);
        let mut next_of_family = |object: &mut Vec<usize>| {
            let next = cursor.get_or_insert_with(|| family.cursor()).next();
            object.clear();
            next.map(|next| object.extend(next.iter().map(|symbol| symbol.index())))
                .is_some()
        };
        let mut means = Means {
            subject: &Borrowed(family, &*self.query.constraint),
            explorer: self
                .explorer
                .as_mut()
                .map(|explorer| explorer as &mut dyn Explorer),
            parts: &mut self.parts,
            next_of_family: &mut next_of_family,
        };
        work(&mut self.lister, &mut means)
    }
}

/// Lists a [`Query`].
pub struct QueryWalk<F: Family, C: Constraint, S: Symbol> {
    lazy: Box<Lazy<F, C>>,
    /// The lister's object. Each is a block of its own.
    object: Vec<S>,
    compiled: Option<TailWalk<Constrained, S>>,
}

impl<F: Family, C: Constraint, S: Symbol> Clone for QueryWalk<F, C, S> {
    fn clone(&self) -> Self {
        Self {
            lazy: self.lazy.clone(),
            object: self.object.clone(),
            compiled: self.compiled.clone(),
        }
    }
}

impl<F: Family, C: Constraint, S: Symbol> QueryWalk<F, C, S> {
    pub(super) fn new(query: &Query<F, C>) -> Self {
        let lazy = Lazy {
            lister: Lister::new(query.problem.clone()),
            explorer: query.family.explorer(),
            parts: NumberedStates::new(query.constraint.clone()),
            query: query.clone(),
            cursor: None,
        };
        Self {
            lazy: Box::new(lazy),
            object: Vec::new(),
            compiled: None,
        }
    }

    #[inline(never)]
    fn next_lazily(&mut self) -> Option<Range<usize>> {
        let next = self.lazy.with_means(Lister::next);
        let object = self.lazy.lister.object();
        match next {
            Next::Object => {
                self.object.clear();
                self.object
                    .extend(object?.iter().copied().map(S::from_index));
                Some(0..1)
            }
            Next::Compiled(family) => self
                .compiled
                .insert(walk_after(family, object))
                .next_block(),
            Next::Ended => None,
        }
    }
}

impl<F: Family, C: Constraint, S: Symbol> Walk<S> for QueryWalk<F, C, S> {
    #[inline]
    fn next_block(&mut self) -> Option<Range<usize>> {
        match &mut self.compiled {
            Some(walk) => walk.next_block(),
            None => self.next_lazily(),
        }
    }

    fn seek(&mut self, object: &[usize]) -> Range<usize> {
        if self.compiled.is_none() {
            self.lazy.lister = Lister::new(self.lazy.query.problem.clone());
            self.compiled = self
                .lazy
                .with_means(|lister, means| lister.start(Some(object), means))
                .map(TailWalk::new);
        }
        match &mut self.compiled {
            Some(walk) => walk.seek(object),
            None => self.next_lazily().unwrap_or(0..0),
        }
    }

    #[inline(always)]
    fn show(&mut self, row: usize) -> &[S] {
        match &mut self.compiled {
            Some(walk) => walk.show(row),
            None => &self.object,
        }
    }

    #[inline(always)]
    fn play<B>(
        &mut self,
        rows: &mut Range<usize>,
        f: &mut impl FnMut(&[S]) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        match &mut self.compiled {
            Some(walk) => walk.play(rows, f),
            None => rows.try_for_each(|_| f(&self.object)),
        }
    }

    fn pass(&mut self, rows: Range<usize>) {
        self.compiled
            .iter_mut()
            .for_each(|walk| walk.pass(rows.clone()));
    }

    fn copy(&mut self, rows: Range<usize>, batch: &mut Batch<S>) {
        match &mut self.compiled {
            Some(walk) => walk.copy(rows, batch),
            None => batch.push(&self.object),
        }
    }

    fn spread(&mut self, rows: Range<usize>, group: &mut Group<S>) {
        match &mut self.compiled {
            Some(walk) => walk.spread(rows, group),
            None => group.push(&self.object),
        }
    }
}

impl<F: Family, C: Constraint, S: Symbol> fmt::Debug for QueryWalk<F, C, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("QueryWalk")
            .field("is_compiled", &self.compiled.is_some())
            .finish_non_exhaustive()
    }
}
