//! A wide sum, kept out of the states.
//!
//! A sum that can take 25,000 values makes 25,000 times as many states, and each costs a look-up in
//! a hash table. It is far cheaper to build the graph of the other conditions, the *skeleton*, and
//! to give each of its links a *row*: by the total of the prefix, the number of endings that bring
//! that total into the range. A link's row is that of the rest of its list, plus that of its child
//! shifted by the link's weight. That is the usual dynamic program for a knapsack.
//!
//! A row covers only a *window*: the totals that some prefix has, and that some ending can still
//! bring into the range. Rows come in three forms.
//!
//! | form | a row holds | suits |
//! | --- | --- | --- |
//! | [`dense`] | a count for each total | many solutions, in a range of up to about a million |
//! | [`reachable`] | a bit for each total: whether any ending fits | few solutions, in a range of many millions |
//! | [`halves`] | sorted lists of the totals that occur, which meet in the middle | a few dozen amounts of any size |
//!
//! The rows of [`best`] are dense too, but hold the best score of an ending.
//!
//! Any of the three tells which prefixes lead to a solution, from which [`unfold`] makes the graph of
//! the solutions alone. If they are too many for that, a [`guided`] walk still lists them.

mod best;
mod dense;
mod guided;
mod halves;
mod ranking;
mod reachable;
mod unfold;

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::ops::Range;

use num_integer::Integer;
use smallvec::SmallVec;

pub(crate) use best::BestRows;
pub(crate) use dense::DenseRows;
pub(super) use dense::add_count;
pub(crate) use guided::GuidedWalk;
pub(crate) use halves::Halves;
pub(crate) use ranking::RowRanking;
pub(super) use ranking::from_digits;
pub(crate) use reachable::Reachable;

use super::{Graph, Link};
use crate::engine::magnitude::Magnitude;

/// A count or a rank as 64-bit digits, from the least significant on.
pub(crate) type Digits = SmallVec<[u64; 4]>;

/// The totals from `low` to `high`, both included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Window {
    pub(crate) low: i64,
    pub(crate) high: i64,
}

impl Window {
    /// Totals stay within this bound, so that no sum or difference of a few of them overflows.
    pub(crate) const LARGEST: i64 = 1 << 60;
    const EMPTY: Self = Self {
        low: 2 * Self::LARGEST,
        high: -2 * Self::LARGEST,
    };
    const ZERO: Self = Self { low: 0, high: 0 };

    pub(crate) fn len(self) -> u64 {
        u64::try_from(self.high - self.low + 1).unwrap_or(0)
    }

    #[inline]
    fn contains(self, total: i64) -> bool {
        self.low <= total && total <= self.high
    }

    fn shifted(self, by: i64) -> Self {
        match self.len() {
            0 => Self::EMPTY,
            _ => Self {
                low: self.low + by,
                high: self.high + by,
            },
        }
    }

    /// The least window that holds both.
    fn hull(self, other: Self) -> Self {
        Self {
            low: self.low.min(other.low),
            high: self.high.max(other.high),
        }
    }

    fn meet(self, other: Self) -> Self {
        let both = Self {
            low: self.low.max(other.low),
            high: self.high.min(other.high),
        };
        both.shifted(0)
    }

    /// The totals that some total of `added` brings into this window.
    fn less(self, added: Self) -> Self {
        match self.len().min(added.len()) {
            0 => Self::EMPTY,
            _ => Self {
                low: self.low - added.high,
                high: self.high - added.low,
            },
        }
    }

    /// The places, in a row over this window, of a part of it.
    fn places(self, part: Self) -> Range<usize> {
        match part.len() {
            0 => 0..0,
            len => (part.low - self.low) as usize..(part.low - self.low) as usize + len as usize,
        }
    }
}

impl Default for Window {
    fn default() -> Self {
        Self::EMPTY
    }
}

/// A skeleton whose links have weights, with the range that the total of an object must lie in.
#[derive(Debug)]
pub(crate) struct Weighted {
    graph: Arc<Graph>,
    /// By link, its weight, divided by the common factor of all.
    weights: Vec<i64>,
    target: Window,
    /// By link, the window of its row.
    windows: Vec<Window>,
    /// A bound on the states of a graph that held the total too.
    pub(crate) most_states: u64,
    /// Whether any link has several totals from which every ending fits.
    pub(crate) has_safe_totals: bool,
    /// By link, the totals from which every ending fits.
    safe: Vec<Window>,
    /// By link, roughly how many endings its list has.
    endings: Vec<Magnitude>,
}

/// The weights of a skeleton's links, and the totals that its lists can add.
pub(crate) struct LinkWeights {
    graph: Arc<Graph>,
    weights: Vec<i64>,
    /// The weights have been divided by this.
    pub(crate) factor: i64,
    spans: Vec<Window>,
}

impl LinkWeights {
    /// The memory that the weights, windows and estimates of one link take.
    pub(crate) const BYTES_A_LINK: u64 = 96;

    /// `weights` has one for each link. It returns `None` if totals could pass [`Window::LARGEST`].
    pub(crate) fn new(graph: Arc<Graph>, weights: &[i128]) -> Option<Self> {
        let longest = graph.lengths().map_or(0, |lengths| lengths.max);
        let factor = weights
            .iter()
            .fold(
                0,
                |factor: i128, weight| if factor == 1 { 1 } else { factor.gcd(weight) },
            )
            .max(1);
        let heaviest = weights.iter().map(|weight| weight.abs()).max().unwrap_or(0) / factor;
        if heaviest.checked_mul(longest.max(1) as i128)? > Window::LARGEST.into() {
            return None;
        }
        let weights: Vec<i64> = weights
            .iter()
            .map(|&weight| if factor == 1 { weight } else { weight / factor } as i64)
            .collect();
        let mut own = weights[1..].iter();
        let spans = graph.fold_from_ends(Window::EMPTY, |_, child, later| {
            child
                .unwrap_or(&Window::ZERO)
                .shifted(own.next().copied().unwrap_or(0))
                .hull(*later)
        });
        Some(Self {
            graph,
            weights,
            factor: factor.try_into().ok()?,
            spans,
        })
    }

    /// The totals that objects can have, in units of the common factor.
    pub(crate) fn span(&self) -> Window {
        self.spans[self.graph.root as usize]
    }

    /// The problem of the objects whose total is from `least` to `most`.
    pub(crate) fn between(self, least: i128, most: i128) -> Weighted {
        let (factor, limit) = (i128::from(self.factor), i128::from(Window::LARGEST) + 1);
        let low = Integer::div_ceil(&least, &factor).clamp(-limit, limit) as i64;
        let high = Integer::div_floor(&most, &factor).clamp(-limit, limit) as i64;
        let target = Window { low, high }.meet(self.span());
        self.with(Window::ZERO, target)
    }

    /// The problem whose root row is the distribution of the totals, from the greatest down. An
    /// object has the total `t` exactly if it brings a start of `-t` to 0.
    pub(crate) fn for_every_total(self) -> Weighted {
        let starts = Window::ZERO.less(self.span());
        self.with(starts, Window::ZERO)
    }

    fn with(self, starts: Window, target: Window) -> Weighted {
        let Self {
            graph,
            weights,
            spans,
            ..
        } = self;
        let endings = graph.fold_from_ends(Magnitude::ZERO, |_, child, &later| {
            *child.unwrap_or(&Magnitude::ONE) + later
        });
        let mut windows: Vec<Window> = alloc::vec![Window::EMPTY; weights.len()];
        let safe_for = |span: &Window| Window {
            low: target.low - span.low,
            high: target.high - span.high,
        };
        let safe: Vec<Window> = spans.iter().map(safe_for).collect();
        let (mut most_states, mut has_safe_totals): (u64, bool) = (0, false);
        let Ok(()) = graph.fold_from_root(
            (starts, Magnitude::ONE),
            |number, link, (totals, prefixes), lists| {
                let window = totals.meet(target.less(spans[number]));
                windows[number] = window;
                // The totals from which every ending fits would be one state.
                let merged = window.meet(safe[number]).len();
                most_states =
                    most_states.saturating_add(prefixes.at_most(1 + window.len() - merged));
                has_safe_totals |= merged > 1;
                for (list, shift) in link.moves(weights[number]) {
                    let list = &mut lists[list];
                    *list = (list.0.hull(window.shifted(shift)), list.1 + prefixes);
                }
                Ok::<(), Infallible>(())
            },
        );
        Weighted {
            graph,
            weights,
            target,
            windows,
            most_states,
            has_safe_totals,
            safe,
            endings,
        }
    }
}

impl Weighted {
    /// The links, by rising number, so that each comes after those that it points to.
    fn links(&self) -> impl DoubleEndedIterator<Item = (usize, Link)> {
        self.graph.links.iter().copied().enumerate().skip(1)
    }

    pub(crate) fn graph(&self) -> &Arc<Graph> {
        &self.graph
    }

    /// What a link adds to the total.
    #[inline]
    pub(crate) fn weight(&self, link: u32) -> i64 {
        self.weights[link as usize]
    }

    /// The window of the row that a link stores. An end stores none, since it differs from the rest
    /// of its list by one object only. For subsets that halves the rows.
    fn row_window(&self, number: usize) -> Window {
        if self.graph.links[number].is_end() {
            Window::EMPTY
        } else {
            self.windows[number]
        }
    }

    /// Where the endings of a list are stored, for a way to it that adds `shift` to the total.
    #[inline]
    fn source(&self, list: usize, shift: i64) -> Inflow {
        match self.graph.links[list] {
            link if link.is_end() => Inflow {
                row: link.next as usize,
                shift,
                ends: self.target.shifted(-shift),
            },
            _ => Inflow {
                row: list,
                shift,
                ends: Window::EMPTY,
            },
        }
    }

    /// What the row of a link is made from: its child, and then the rest of its list.
    fn sources(&self, number: usize, link: Link) -> impl Iterator<Item = Inflow> {
        let moves = link
            .moves(self.weights[number])
            .filter(move |_| !link.is_end());
        moves.map(|(list, shift)| self.source(list, shift))
    }

    /// The totals in all rows together.
    pub(crate) fn cells(&self) -> u64 {
        self.links().fold(0, |cells, (number, _)| {
            cells.saturating_add(self.row_window(number).len())
        })
    }

    /// By link, the last link whose row is made from its own, after which that can be dropped.
    fn last_uses(&self) -> Vec<usize> {
        let mut last_uses: Vec<usize> = alloc::vec![usize::MAX; self.weights.len()];
        for (number, link) in self.links() {
            self.sources(number, link)
                .for_each(|source| last_uses[source.row] = number);
        }
        last_uses[self.source(self.graph.root as usize, 0).row] = usize::MAX;
        last_uses
    }
}

/// The endings of one list, as a link that leads to it sees them.
#[derive(Clone, Copy)]
struct Inflow {
    /// The link whose row holds the endings that are not empty.
    row: usize,
    shift: i64,
    /// The totals, before the shift, for which the empty ending is a solution too.
    ends: Window,
}

/// Rows that tell whether a prefix leads to a solution.
pub(crate) trait Guide {
    /// The problem that they are the rows of.
    fn problem(&self) -> &Weighted;

    /// Whether the list `link` has an ending that brings `total` into the target.
    fn has_ending(&self, link: usize, total: i64) -> bool;

    /// The memory that they take.
    fn bytes(&self) -> u64;
}

/// Rows that tell in how many ways it does.
pub(crate) trait Ways {
    /// The problem that they are the rows of.
    fn problem(&self) -> &Weighted;

    /// The number of endings of the list `link` that bring `total` into the target, as 64-bit digits from the
    /// least significant on.
    fn ways<'a>(&'a self, link: usize, total: i64, scratch: &'a mut Digits) -> &'a [u64];
}
