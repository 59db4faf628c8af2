//! The last level of the generating tree, at two exchanges an object.
//!
//! A fixed point goes after an element when their images are exchanged. So a block is one fixed
//! point, the *mover*, with the elements that it follows in turn.

use alloc::vec::Vec;
use core::ops::{ControlFlow, Range};

use combgen_core::Symbol;
use combgen_core::engine::{Descent, Progress, Walk};

use super::ranking::CycleTree;
use super::rings::Rings;

#[derive(Clone, Debug)]
pub struct RingWalk<S: Symbol> {
    descent: Descent<Rings, S>,
    /// The parent's choices, with the new element for its own place and for standing alone.
    sites: Vec<usize>,
    /// How many of them lie in its cycle, while those are being listed; the last precedes it.
    own: Option<usize>,
    mover: usize,
    /// The element that the mover follows; itself if none.
    site: usize,
}

impl<S: Symbol> RingWalk<S> {
    pub(super) fn new(rings: Rings) -> Self {
        Self {
            descent: Descent::new(rings),
            sites: Vec::new(),
            own: None,
            mover: 0,
            site: 0,
        }
    }

    /// Lists the choices of a node with one element to come, and puts that in place of the largest.
    #[inline]
    fn open(&mut self) -> Option<Range<usize>> {
        let (node, new) = (self.descent.node()?.state, self.descent.prefix_len() - 1);
        let (rings, next) = self.descent.parts();
        let own = rings.sites_of_last(node, &mut self.sites);
        next.swap(new - 1, new);
        next.swap(new - 1, self.sites[own - 1]);
        (self.own, self.mover, self.site) = (Some(own), new - 1, new - 1);
        Some(0..own)
    }
}

impl<S: Symbol> Walk<S> for RingWalk<S> {
    #[inline]
    fn next_block(&mut self) -> Option<Range<usize>> {
        let next = self.descent.parts().1;
        if self.site != self.mover {
            next.swap(self.mover, self.site);
        }
        if let Some(own) = self.own.take() {
            next.swap(self.mover, self.sites[own - 1]);
            next.swap(self.mover, self.mover + 1);
            (self.mover, self.site) = (self.mover + 1, self.mover + 1);
            return Some(own..self.sites.len());
        }
        self.sites.clear();
        self.site = self.mover;
        let mut descend = false;
        while self.descent.advance(descend) {
            match self.descent.node()?.state.left {
                0 => return Some(0..1),
                1 => return self.open(),
                _ => descend = true,
            }
        }
        None
    }

    fn seek(&mut self, object: &[usize]) -> Range<usize> {
        self.sites.clear();
        (self.own, self.site) = (None, self.mover);
        self.descent.restart();
        for choice in self.descent.parts().0.path(object).unwrap_or_default() {
            if self.descent.is_object() {
                break;
            }
            self.descent.take(choice);
        }
        0..1
    }

    #[inline(always)]
    fn show(&mut self, row: usize) -> &[S] {
        let next = self.descent.parts().1;
        if let Some(&site) = self.sites.get(row) {
            move_after(
                next,
                self.mover,
                core::mem::replace(&mut self.site, site),
                site,
            );
        }
        next
    }

    #[inline(always)]
    fn play<B>(
        &mut self,
        rows: &mut Range<usize>,
        f: &mut impl FnMut(&[S]) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let (next, mover) = (self.descent.parts().1, self.mover);
        let Some(sites) = self.sites.get(rows.clone()) else {
            rows.start = rows.end;
            return f(next);
        };
        let (mut progress, mut last) = (Progress::new(rows), self.site);
        for &site in sites {
            move_after(next, mover, last, site);
            (last, self.site, progress.next) = (site, site, progress.next + 1);
            f(next)?;
        }
        ControlFlow::Continue(())
    }

    fn pass(&mut self, _: Range<usize>) {}
}

/// Makes `mover` follow the element `to` in place of `from`. Either may be the mover itself, which then
/// follows no other.
#[inline(always)]
fn move_after<S: Symbol>(next: &mut [S], mover: usize, from: usize, to: usize) {
    next[from] = next[mover];
    next[mover] = if to == mover {
        S::from_index(to)
    } else {
        next[to]
    };
    next[to] = S::from_index(mover);
}
