//! The states, and the step from one to the next.

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::Range;

use combgen_core::Error;
use smallvec::SmallVec;

use super::shapes::{Arrivals, Shape, shapes};

/// What an entry does to the site that it takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Growth {
    /// A site is a gap between entries, which a new one splits in two. There is one at first.
    Inserting,
    /// A site is an empty cell, which a new entry uses up. There are n at first.
    Filling,
}

/// A range of sites, as its start and the complement of its end. So a range holds another if
/// neither of its numbers is greater, and it then sorts first.
type Span = [u16; 2];

fn span(sites: Range<u16>) -> Span {
    [sites.start, !sites.end]
}

fn sites([start, end]: Span) -> Range<u16> {
    start..!end
}

fn holds(wide: Span, narrow: Span) -> bool {
    wide[0] <= narrow[0] && wide[1] <= narrow[1]
}

/// The number of sites, and then each threat: the number of its shape, and a [`Span`] for each entry
/// in order of arrival. The threats are sorted, and none makes another needless.
pub(super) type State = Box<[u16]>;

pub(super) fn site_count(state: &[u16]) -> usize {
    state[0].into()
}

/// A threat of the state in the making. Its spans start at this index of [`ThreatAutomaton::spans`].
#[derive(Clone, Copy, Debug)]
struct Draft {
    shape: u16,
    len: u16,
    start: usize,
}

impl Draft {
    fn new(shape: u16, len: usize, start: usize) -> Self {
        let len = len as u16;
        Self { shape, len, start }
    }

    fn extent(self) -> Range<usize> {
        self.start..self.start + usize::from(self.len)
    }
}

/// The steps of one basis, with room to work in.
#[derive(Clone, Debug)]
pub(super) struct ThreatAutomaton {
    growth: Growth,
    shapes: Arc<[Shape]>,
    basis: Vec<u16>,
    drafts: Vec<Draft>,
    spans: Vec<Span>,
    /// The sites that the last step closed, as disjoint ranges in rising order.
    closed: Vec<Range<u16>>,
    state: Vec<u16>,
    work: u64,
}

/// The threats of a state.
fn threats<'a>(shapes: &'a [Shape], state: &'a [u16]) -> impl Iterator<Item = (u16, &'a [Span])> {
    let mut rest = &state[1..];
    core::iter::from_fn(move || {
        let shape = *rest.split_off_first()?;
        let spans = rest.split_off(..2 * shapes[usize::from(shape)].len)?;
        Some((shape, spans.as_chunks().0))
    })
}

/// Cuts from each range the cells that leave none for the entries to its left or right.
fn tighten(spans: &mut [Span], by_place: &[u8]) {
    for &[left, right] in by_place.array_windows() {
        let least = spans[usize::from(left)][0] + 1;
        let start = &mut spans[usize::from(right)][0];
        *start = least.max(*start);
    }
    for &[left, right] in by_place.array_windows().rev() {
        let least = spans[usize::from(right)][1].saturating_add(1);
        let end = &mut spans[usize::from(left)][1];
        *end = least.max(*end);
    }
}

impl ThreatAutomaton {
    pub(super) fn new(basis: &[Arrivals], growth: Growth) -> Result<Self, Error> {
        let (shapes, basis) = shapes(basis)?;
        Ok(Self {
            growth,
            shapes: shapes.into(),
            basis,
            drafts: Vec::new(),
            spans: Vec::new(),
            closed: Vec::new(),
            state: Vec::new(),
            work: 0,
        })
    }

    /// The work of all steps so far, in the unit of `limits::MAX_WORK`.
    pub(super) fn work(&self) -> u64 {
        self.work
    }

    /// The state of the empty permutation, with `to_come` entries to come.
    pub(super) fn root(&mut self, to_come: usize) -> State {
        let is_shut = |&shape: &u16| self.shapes[usize::from(shape)].len == 1;
        let site_count: u16 = match self.growth {
            _ if self.basis.iter().any(is_shut) => 0,
            Growth::Inserting => 1,
            Growth::Filling => to_come as u16,
        };
        self.drafts.clear();
        self.spans.clear();
        self.closed.clear();
        for &shape in &self.basis {
            let start = self.spans.len();
            let len = self.shapes[usize::from(shape)].len;
            self.drafts.push(Draft::new(shape, len, start));
            self.spans.resize(start + len, span(0..site_count));
        }
        self.finish(site_count, to_come).into()
    }

    /// The state once an entry has taken `site`, and `to_come` more will follow. `None` if that
    /// entry completes a pattern, or a later one must.
    pub(super) fn step(&mut self, state: &[u16], site: usize, to_come: usize) -> Option<&[u16]> {
        let site = site as u16;
        let change: i16 = match self.growth {
            Growth::Inserting => 1,
            Growth::Filling => -1,
        };
        let shift = |bound: u16| bound.wrapping_add_signed(if bound > site { change } else { 0 });
        let shifted = |&old: &Span| shift(sites(old).start)..shift(sites(old).end);
        // The sites below this one lie left of the new entry.
        let divide = site + u16::from(self.growth == Growth::Inserting);
        self.drafts.clear();
        self.spans.clear();
        self.closed.clear();
        self.work += 20 + state.len() as u64;
        for (number, spans) in threats(&self.shapes, state) {
            let shape = &self.shapes[usize::from(number)];
            if sites(spans[0]).contains(&site) {
                let rest = shape.rest?;
                let mut later = spans[1..]
                    .iter()
                    .zip(&shape.is_left)
                    .map(|(old, &is_left)| {
                        let Range { start, end } = shifted(old);
                        match is_left {
                            true => start..end.min(divide),
                            false => start.max(divide)..end,
                        }
                    });
                if shape.len > 2 || self.shapes[usize::from(rest)].is_due {
                    let start = self.spans.len();
                    self.drafts.push(Draft::new(rest, shape.len - 1, start));
                    self.spans.extend(later.map(span));
                } else if let Some(fatal) = later.find(|sites| !sites.is_empty()) {
                    if self.growth == Growth::Filling {
                        return None;
                    }
                    self.closed.push(fatal);
                }
            }
            if !shape.is_due {
                self.drafts
                    .push(Draft::new(number, shape.len, self.spans.len()));
                self.spans.extend(spans.iter().map(shifted).map(span));
            }
        }
        let site_count = self.close_sites(state[0].wrapping_add_signed(change));
        Some(self.finish(site_count, to_come))
    }

    /// The sites that the last step closed, from the left, as numbered just after the split.
    pub(super) fn closed(&self) -> impl DoubleEndedIterator<Item = Range<usize>> {
        self.closed
            .iter()
            .map(|sites| sites.start.into()..sites.end.into())
    }

    /// Numbers the sites anew, without the closed ones. Returns how many are left.
    fn close_sites(&mut self, site_count: u16) -> u16 {
        if self.closed.is_empty() {
            return site_count;
        }
        self.closed.sort_unstable_by_key(|sites| sites.start);
        self.closed.dedup_by(|next, kept| {
            let touches = next.start <= kept.end;
            if touches {
                kept.end = kept.end.max(next.end);
            }
            touches
        });
        let renumber = |bound: u16| {
            let below = |gone: &Range<u16>| bound.clamp(gone.start, gone.end) - gone.start;
            bound - self.closed.iter().map(below).sum::<u16>()
        };
        for old in &mut self.spans {
            *old = span(renumber(sites(*old).start)..renumber(sites(*old).end));
        }
        renumber(site_count)
    }

    /// Brings the drafts into normal form, and packs them.
    fn finish(&mut self, site_count: u16, to_come: usize) -> &[u16] {
        let is_filling = self.growth == Growth::Filling;
        self.drafts.retain(|draft| {
            let own = &mut self.spans[draft.extent()];
            if is_filling {
                tighten(own, &self.shapes[usize::from(draft.shape)].by_place);
            }
            own.len() <= to_come && own.iter().all(|&entry| !sites(entry).is_empty())
        });
        self.drop_needless();
        // Where entries are inserted, widening merges few states and doubles the work.
        while is_filling && self.widen() {
            self.drop_needless();
        }
        self.state.clear();
        self.state.push(if to_come == 0 { 0 } else { site_count });
        for draft in &self.drafts {
            self.state.push(draft.shape);
            self.state.extend(self.spans[draft.extent()].as_flattened());
        }
        &self.state
    }

    /// The ways in which the pattern of `outer` holds that of `inner`.
    fn embeddings(&self, inner: Draft, outer: Draft) -> impl Iterator<Item = &[u8]> {
        let outer = &self.shapes[usize::from(outer.shape)];
        let mut ways = &outer.embeddings[usize::from(inner.shape)][..];
        core::iter::from_fn(move || ways.split_off(..usize::from(inner.len)))
    }

    /// Sorts the drafts, and drops each that cannot come true unless another does.
    fn drop_needless(&mut self) {
        // A threat that makes another needless then stands before it.
        self.drafts
            .sort_unstable_by_key(|draft| (draft.shape, &self.spans[draft.extent()]));
        let mut kept: usize = 0;
        for index in 0..self.drafts.len() {
            let draft = self.drafts[index];
            let (own, mut tries) = (&self.spans[draft.extent()], 0u64);
            let is_needless = self.drafts[..kept].iter().rev().any(|&other| {
                let wider = &self.spans[other.extent()];
                self.embeddings(other, draft).any(|way| {
                    tries += 1;
                    let mut pairs = way.iter().zip(wider);
                    pairs.all(|(&entry, &wide)| holds(wide, own[usize::from(entry)]))
                })
            });
            self.work += 30 + 2 * kept as u64 + 3 * tries;
            if !is_needless {
                self.drafts[kept] = draft;
                kept += 1;
            }
        }
        self.drafts.truncate(kept);
    }

    /// Widens each range over the sites next to it for which a threat of the same shape already
    /// stands. That changes no future, and gives one form to threats that history has cut into
    /// different pieces. Returns whether any grew.
    fn widen(&mut self) -> bool {
        let mut has_grown = false;
        let groups = self
            .drafts
            .chunk_by(|first, second| first.shape == second.shape);
        for group in groups.filter(|group| group.len() > 1) {
            let by_place = &self.shapes[usize::from(group[0].shape)].by_place;
            self.work += 5 * group.len().pow(2) as u64;
            for draft in group {
                let mut own: SmallVec<[Span; 8]> =
                    SmallVec::from_slice(&self.spans[draft.extent()]);
                for other in group {
                    let theirs = &self.spans[other.extent()];
                    let mut misfits =
                        (0..own.len()).filter(|&entry| !holds(theirs[entry], own[entry]));
                    if let (Some(entry), None) = (misfits.next(), misfits.next())
                        && let (mine, next) = (sites(own[entry]), sites(theirs[entry]))
                        && mine.start <= next.end
                        && next.start <= mine.end
                    {
                        own[entry] = span(mine.start.min(next.start)..mine.end.max(next.end));
                    }
                }
                if own[..] != self.spans[draft.extent()] {
                    tighten(&mut own, by_place);
                    has_grown |= own[..] != self.spans[draft.extent()];
                    self.spans[draft.extent()].copy_from_slice(&own);
                }
            }
        }
        has_grown
    }
}
