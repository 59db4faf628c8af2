//! The two orders in which the largest symbol sweeps across the others. For `n = 3`:
//!
//! ```text
//! insertion      210 120 102 201 021 012
//! plain changes  012 021 201 210 120 102
//! ```

use alloc::vec;
use alloc::vec::Vec;
use core::ops::{ControlFlow, Range};

use combgen_core::engine::{Step, Walk};
use combgen_core::{Change, Symbol};

/// For each symbol, how many smaller ones stand before it.
pub(crate) fn sites(permutation: &[usize]) -> Vec<usize> {
    let mut sites = vec![0; permutation.len()];
    let mut before: Vec<usize> = Vec::new();
    for &symbol in permutation {
        sites[symbol] = before.partition_point(|&other| other < symbol);
        before.insert(sites[symbol], symbol);
    }
    sites
}

/// The permutation with these [`sites`].
pub(crate) fn insert_at(sites: &[usize]) -> Vec<usize> {
    let mut permutation: Vec<usize> = Vec::with_capacity(sites.len());
    for (symbol, &site) in sites.iter().enumerate() {
        permutation.insert(site, symbol);
    }
    permutation
}

/// How far a symbol has come in its sweep across the smaller ones.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Progress {
    steps: usize,
    leftwards: bool,
}

/// The progress of each symbol. In plain changes it runs leftwards if the smaller ones have
/// an even rank.
fn progress(permutation: &[usize], reflects: bool) -> Vec<Progress> {
    let mut rank_is_even = true;
    let of_symbol = |(symbol, site): (usize, usize)| {
        let leftwards = reflects && rank_is_even;
        let steps = if leftwards { symbol - site } else { site };
        rank_is_even = (rank_is_even || symbol % 2 == 1) == (steps % 2 == 0);
        Progress { steps, leftwards }
    };
    sites(permutation)
        .into_iter()
        .enumerate()
        .map(of_symbol)
        .collect()
}

/// The digits of a rank in plain changes.
pub(crate) fn plain_digits(permutation: &[usize]) -> Vec<usize> {
    progress(permutation, true)
        .iter()
        .map(|progress| progress.steps)
        .collect()
}

/// The permutation with these [`plain_digits`].
pub(crate) fn from_plain_digits(digits: &[usize]) -> Vec<usize> {
    let mut rank_is_even = true;
    let site = |(symbol, &steps): (usize, &usize)| {
        let site = if rank_is_even { symbol - steps } else { steps };
        rank_is_even = (rank_is_even || symbol % 2 == 1) == (steps % 2 == 0);
        site
    };
    insert_at(&digits.iter().enumerate().map(site).collect::<Vec<_>>())
}

/// Up to this length, one sweep is too little work for a block.
const SHORT_SWEEP: usize = 32;

/// Lists plain changes if `REFLECTS`, and insertion order if not.
#[derive(Clone, Debug)]
pub struct Sweep<S, const REFLECTS: bool> {
    pub(crate) object: Vec<S>,
    /// By symbol.
    progress: Vec<Progress>,
    /// Whether the object is still to be shown.
    fresh: bool,
}

impl<S: Symbol, const REFLECTS: bool> Sweep<S, REFLECTS> {
    pub(crate) fn new(len: usize) -> Self {
        let symbol = |place| S::from_index(if REFLECTS { place } else { len - 1 - place });
        Self {
            object: (0..len).map(symbol).collect(),
            progress: vec![
                Progress {
                    steps: 0,
                    leftwards: REFLECTS
                };
                len
            ],
            fresh: true,
        }
    }

    /// Moves `symbol` one step, with `offset` larger symbols to its left. Returns the lower
    /// of the two positions.
    #[inline(always)]
    fn shift(&mut self, symbol: usize, offset: usize) -> usize {
        let Progress { steps, leftwards } = &mut self.progress[symbol];
        let position = offset
            + if *leftwards {
                symbol - *steps - 1
            } else {
                *steps
            };
        *steps += 1;
        self.object.swap(position, position + 1);
        position
    }

    /// Moves the largest symbol that can move, and restarts those above it.
    #[inline]
    pub(crate) fn step(&mut self) -> Option<usize> {
        let mut offset = 0;
        for symbol in (1..self.object.len()).rev() {
            let Progress { steps, leftwards } = &mut self.progress[symbol];
            if *steps < symbol {
                let position = self.shift(symbol, offset);
                if !REFLECTS {
                    let restarted = self.object.len() - 1 - symbol;
                    self.object.rotate_right(restarted);
                    self.object[..restarted].reverse();
                }
                return Some(position);
            }
            offset += usize::from(*leftwards);
            (*steps, *leftwards) = (0, REFLECTS && !*leftwards);
        }
        None
    }

    /// The progress of the three largest symbols.
    #[inline]
    pub(crate) fn top_three(&mut self) -> Option<&mut [Progress; 3]> {
        self.progress.last_chunk_mut()
    }

    /// Their directions, as three bits, if all are about to start.
    #[inline]
    pub(crate) fn directions(&mut self) -> Option<usize> {
        let bit = |bits: usize, symbol: &Progress| {
            (symbol.steps == 0).then_some(2 * bits + usize::from(symbol.leftwards))
        };
        self.top_three()?.iter().try_fold(0, bit)
    }

    /// The rest of this sweep and, where sweeps are short, of the second symbol's too. Row 0 is the
    /// current object, and each other one is a step on.
    fn rows(&self) -> Range<usize> {
        let len = self.object.len();
        0..match self.progress[..] {
            [] => 1,
            [.., second, largest] if len <= SHORT_SWEEP => {
                (len - 1 - second.steps) * len - largest.steps
            }
            [.., largest] => len - largest.steps,
        }
    }
}

impl<S: Symbol, const REFLECTS: bool> Walk<S> for Sweep<S, REFLECTS> {
    #[inline]
    fn next_block(&mut self) -> Option<Range<usize>> {
        if !core::mem::take(&mut self.fresh) {
            self.step()?;
        }
        Some(self.rows())
    }

    fn seek(&mut self, object: &[usize]) -> Range<usize> {
        self.object = object.iter().map(|&symbol| S::from_index(symbol)).collect();
        self.progress = progress(object, REFLECTS);
        self.fresh = false;
        self.rows()
    }

    #[inline(always)]
    fn show(&mut self, row: usize) -> &[S] {
        if row > 0 {
            self.step();
        }
        &self.object
    }

    #[inline(always)]
    fn play<B>(
        &mut self,
        rows: &mut Range<usize>,
        f: &mut impl FnMut(&[S]) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        while let Some(row) = rows.next() {
            f(self.show(row))?;
            let Some(largest) = self.progress.last_mut() else {
                break;
            };
            let (object, mut steps) = (&mut self.object[..], largest.steps);
            let top = object.len() - 1;
            let (mut at, stride) = if largest.leftwards {
                (top - steps, -1)
            } else {
                (steps, 1)
            };
            let (end, mut flow) = (top.min(steps + rows.len()), ControlFlow::Continue(()));
            while flow.is_continue() && steps < end {
                let to = at.wrapping_add_signed(stride);
                (object[at], object[to]) = (object[to], S::from_index(top));
                (at, steps) = (to, steps + 1);
                flow = f(object);
            }
            rows.start += steps - core::mem::replace(&mut largest.steps, steps);
            flow?;
        }
        ControlFlow::Continue(())
    }
}

impl<S: Symbol> Step<S> for Sweep<S, true> {
    #[inline]
    fn advance(&mut self, changes: &mut Vec<Change<S>>) -> bool {
        if core::mem::take(&mut self.fresh) {
            return true;
        }
        let Some(low) = self.step() else {
            return false;
        };
        changes.extend(
            [(low, low + 1), (low + 1, low)].map(|(position, other)| Change {
                position,
                old: self.object[other],
            }),
        );
        true
    }

    #[inline]
    fn object(&self) -> &[S] {
        &self.object
    }

    fn start_at(&mut self, object: &[usize]) {
        self.seek(object);
        self.fresh = true;
    }
}
