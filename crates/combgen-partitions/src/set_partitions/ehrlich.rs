//! Ehrlich's order, which changes one symbol a step. For `n = 4`:
//!
//! ```text
//! 0000 0001 0011 0012 0010 0110 0112 0111 0121 0122 0123 0120 0100 0102 0101
//! ```

use alloc::vec::Vec;
use core::ops::ControlFlow;

use combgen_core::engine::{Changed, Machine, Stepper};
use combgen_core::{Change, Error, GrayCode, Symbol};

use super::SetPartitions;
use super::order::Sealed;
use super::siblings::{SiblingOrder, next_in_ehrlich};

/// Ehrlich's order: a symbol runs 0, m, .., 1 and then 1, .., m, 0, where m is the largest it may
/// be, so that each step moves one element.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Ehrlich;

impl Sealed for Ehrlich {
    fn sibling_order(_: usize) -> SiblingOrder {
        SiblingOrder::Ehrlich
    }
}

impl SetPartitions {
    /// The same partitions in [`Ehrlich`] order. Its [`changes`](GrayCode::changes) take constant
    /// time in the worst case.
    ///
    /// ```
    /// # use combgen_partitions::{prelude::*, SetPartitions};
    /// let family = SetPartitions::new(3)?.ehrlich()?;
    /// assert!(family.iter().eq([[0, 0, 0], [0, 0, 1], [0, 1, 1], [0, 1, 2], [0, 1, 0]]));
    /// # Ok::<(), combgen_partitions::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if [`blocks`](Self::blocks) has left any partition out.
    pub fn ehrlich(self) -> Result<SetPartitions<Ehrlich>, Error> {
        if self != Self::new(self.elements)? {
            let reason = "has no meaning with a bound on the blocks; use the Gray order";
            return Err(Error::invalid("the order", "ehrlich", reason));
        }
        Ok(self.ordered())
    }
}

impl GrayCode for SetPartitions<Ehrlich> {
    type Stepper<S: Symbol> = Loopless<S>;

    #[inline]
    fn stepper<S: Symbol>(&self) -> Loopless<S> {
        Loopless::at(*self, &alloc::vec![0; self.elements])
    }

    fn max_changes(&self) -> usize {
        1
    }
}

#[derive(Clone, Copy, Debug)]
struct Place {
    rising: bool,
    /// Whether its symbol is 2 or more, and the first of its block.
    opens_high_block: bool,
    /// Itself; but for the last of a run of places that have ended, the place before the run.
    focus: usize,
}

/// Steps without a loop. When a symbol moves, all those after it have ended on 0 or 1, so the
/// maximum before it follows from the number of blocks above 1.
///
/// Most steps move the last symbol, and need none of that: its run is kept apart.
#[derive(Clone, Debug)]
pub struct Loopless<S> {
    /// The steps that are left of the last symbol's run, and its present symbol.
    steps: usize,
    symbol: usize,
    rising: bool,
    change: [Change<S>; 1],
    others: Others<S>,
}

/// The places before the last.
#[derive(Clone, Debug)]
struct Others<S> {
    family: SetPartitions<Ehrlich>,
    object: Vec<S>,
    places: Vec<Place>,
    /// The blocks above 1 that they open.
    high_blocks: usize,
    /// The first place that has moved. Only zeros stand before it.
    first_moved: usize,
    /// The steps that are left of the last symbol's first run, until the first object is shown.
    first_run: Option<usize>,
}

impl<S: Symbol> Loopless<S> {
    /// A stepper before the member `object`.
    #[inline]
    fn at(family: SetPartitions<Ehrlich>, object: &[usize]) -> Self {
        let (others, rising) = Others::at(family, object);
        Self {
            steps: 0,
            symbol: object.last().copied().unwrap_or(0),
            rising,
            change: [Change::PLACEHOLDER],
            others,
        }
    }
}

impl<S: Symbol> Stepper<S> for Loopless<S> {
    #[inline(always)]
    fn next(&mut self) -> Option<Changed<'_, S>> {
        let others = &mut self.others;
        if self.steps > 0 {
            // It runs 1, 2, .., m, 0, or 0, m, .., 2, 1.
            let new = match self.rising {
                true => (self.symbol + 1) * usize::from(self.steps > 1),
                false => self.steps,
            };
            let position = others.object.len() - 1;
            let old = S::from_index(core::mem::replace(&mut self.symbol, new));
            others.object[position] = S::from_index(new);
            (self.change, self.steps) = ([Change { position, old }], self.steps - 1);
        } else if let Some(steps) = others.first_run {
            core::hint::cold_path();
            (self.steps, others.first_run) = (steps, None);
            return Some((&others.object, &self.change[..0]));
        } else {
            self.change = [others.step()?];
            // A run has as many steps as its largest symbol, which opens a new block.
            (self.steps, self.rising) = (others.high_blocks + 2, !self.rising);
        }
        Some((&others.object, &self.change))
    }

    #[inline(always)]
    fn run<B>(mut self, mut f: impl FnMut(&[S], &[Change<S>]) -> ControlFlow<B>) -> ControlFlow<B> {
        // The first run may have been joined half-way, so it is taken a step at a time.
        while self.steps > 0 || self.others.first_run.is_some() {
            self.next()
                .map_or(ControlFlow::Continue(()), |(object, changes)| {
                    f(object, changes)
                })?;
        }
        let (mut others, mut is_rising) = (self.others, self.rising);
        while let Some(change) = others.step() {
            let (object, top) = (&mut others.object[..], others.high_blocks + 2);
            f(object, &[change])?;
            let position = object.len() - 1;
            is_rising = !is_rising;
            let (mut old, mut new, stride) = if is_rising { (1, 2, 1) } else { (0, top, -1) };
            for _ in 0..top {
                object[position] = S::from_index(if new > top { 0 } else { new });
                f(
                    object,
                    &[Change {
                        position,
                        old: S::from_index(old),
                    }],
                )?;
                (old, new) = (new, new.wrapping_add_signed(stride));
            }
        }
        ControlFlow::Continue(())
    }

    fn start_at(&mut self, object: &[usize]) {
        *self = Self::at(self.others.family, object);
    }
}

impl<S: Symbol> Others<S> {
    /// Those of the member `object`, with the last place's direction.
    fn at(family: SetPartitions<Ehrlich>, object: &[usize]) -> (Self, bool) {
        let mut others = Self {
            family,
            object: object.iter().copied().map(S::from_index).collect(),
            places: Vec::new(),
            high_blocks: 0,
            first_moved: object.iter().take_while(|&&symbol| symbol == 0).count(),
            first_run: Some(0),
        };
        let mut state = family.empty_prefix();
        let Some((&last, earlier)) = object.split_last() else {
            return (others, false);
        };
        for (position, &symbol) in earlier.iter().enumerate() {
            let has_ended = position > 0 && family.next_choice(&state, Some(symbol)).is_none();
            others.places.push(Place {
                rising: (state.directions & 1 == 1) != has_ended,
                opens_high_block: symbol == state.blocks && symbol > 1,
                focus: position,
            });
            if has_ended {
                others.pass_focus(position);
            }
            state = family.step(&state, symbol);
        }
        others.high_blocks = state.blocks.saturating_sub(2);
        let later = |&symbol: &usize| family.next_choice(&state, Some(symbol));
        others.first_run = Some(core::iter::successors(later(&last), later).count());
        (others, state.directions & 1 == 1)
    }

    /// Moves one of them, unless all have ended.
    #[inline(always)]
    fn step(&mut self) -> Option<Change<S>> {
        let last = self.places.len().checked_sub(1)?;
        let position = Some(self.places[last].focus).filter(|&position| position > 0)?;
        self.places[last].focus = last;
        let place = &mut self.places[position];
        self.high_blocks -= usize::from(place.opens_high_block);
        self.first_moved = self.first_moved.min(position);
        let top = match position == self.first_moved {
            true => 1,
            false => self.high_blocks + 2,
        };
        let old = self.object[position];
        let symbol = next_in_ehrlich(place.rising, top, Some(old.index())).unwrap_or(0);
        self.object[position] = S::from_index(symbol);
        place.opens_high_block = symbol == top && top > 1;
        self.high_blocks += usize::from(place.opens_high_block);
        if symbol == usize::from(!place.rising) {
            place.rising = !place.rising;
            self.pass_focus(position);
        }
        Some(Change { position, old })
    }

    /// Joins a place that has just ended to the run of ended places before it.
    #[inline]
    fn pass_focus(&mut self, position: usize) {
        self.places[position].focus =
            core::mem::replace(&mut self.places[position - 1].focus, position - 1);
    }
}
