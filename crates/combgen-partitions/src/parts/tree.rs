use combgen_core::engine::PathTree;
use combgen_core::tree::Tree;

use super::reach::Reach;
use super::sums::{Arrangement, Sums};

/// The prefixes of compositions or integer partitions. Every prefix leads to an object.
#[derive(Clone, Debug)]
pub struct PartTree {
    sums: Sums,
    reach: Reach,
    /// The size that long forced endings consist of: the smallest, unless the parts are so few
    /// that most must be the largest.
    filler: usize,
}

/// What a prefix of parts leaves to be decided.
#[derive(Clone, Copy, Debug)]
pub struct Remainder {
    /// The parts so far.
    pub(super) len: usize,
    /// What the other parts add up to.
    pub(super) left: usize,
    /// What each of them is below.
    pub(super) below: usize,
}

impl PartTree {
    pub(super) fn new(sums: Sums) -> Self {
        let spare = sums
            .parts
            .max
            .saturating_mul(sums.largest)
            .saturating_sub(sums.total);
        let is_full = sums.is_capped
            && spare
                < sums
                    .total
                    .saturating_sub(sums.parts.min.saturating_mul(sums.smallest));
        let filler = if is_full { sums.largest } else { sums.smallest };
        Self {
            reach: Reach::new(&sums),
            sums,
            filler,
        }
    }

    #[inline]
    fn completes(&self, state: &Remainder) -> bool {
        self.reach
            .completes(&self.sums, state.len, state.left, state.below)
    }

    /// The least and the greatest next part that leave the other parts a sum within their means.
    fn bracket(&self, state: &Remainder) -> (usize, usize) {
        let sums = &self.sums;
        let (fewest, most) = (
            sums.parts.min.saturating_sub(state.len + 1),
            sums.parts.max - state.len - 1,
        );
        let least = match sums.arrangement {
            Arrangement::Any => state.left.saturating_sub(most.saturating_mul(sums.largest)),
            _ => state.left.div_ceil(most + 1),
        };
        (least, state.left.saturating_sub(fewest * sums.smallest))
    }
}

impl Tree for PartTree {
    type State = Remainder;

    fn root(&self) -> Remainder {
        Remainder {
            len: 0,
            left: self.sums.total,
            below: usize::MAX,
        }
    }

    #[inline]
    fn next_choice(&self, state: &Remainder, after: Option<usize>) -> Option<usize> {
        let mut least = after.map_or(0, |part| part + 1);
        if let Reach::Everything = self.reach {
            return self
                .sums
                .sizes
                .ceil(least)
                .filter(|&part| part <= state.left && part < state.below);
        }
        if state.len >= self.sums.parts.max {
            return None;
        }
        let (needed, affordable) = self.bracket(state);
        least = least.max(needed);
        loop {
            let part = self
                .sums
                .sizes
                .ceil(least)
                .filter(|&part| part <= affordable && part < state.below)?;
            if self.completes(&self.child(state, part)) {
                return Some(part);
            }
            least = part + 1;
        }
    }

    #[inline]
    fn child(&self, state: &Remainder, part: usize) -> Remainder {
        Remainder {
            len: state.len + 1,
            left: state.left - part,
            below: self.sums.arrangement.bound_after(part),
        }
    }

    #[inline]
    fn is_object(&self, state: &Remainder) -> bool {
        state.left == 0 && state.len >= self.sums.parts.min
    }
}

impl PathTree for PartTree {
    fn max_len(&self) -> Option<usize> {
        (!self.sums.parts.is_empty() && self.completes(&self.root())).then_some(self.sums.parts.max)
    }

    #[inline]
    fn prefix_len(&self, state: &Remainder) -> usize {
        state.len
    }

    #[inline]
    fn background(&self, _position: usize) -> usize {
        self.filler
    }

    #[inline]
    fn skip_forced(&self, state: Remainder) -> Remainder {
        let (sums, filler) = (&self.sums, self.filler);
        let (fewest, most) = (
            sums.parts.min.saturating_sub(state.len),
            sums.parts.max - state.len,
        );
        let greatest = sums.largest.min(state.below.saturating_sub(1));
        let forced = if filler == sums.smallest && fewest > 0 && state.left == fewest * filler {
            fewest
        } else if filler != greatest || filler == 0 {
            return state;
        } else if filler == sums.smallest {
            if filler == 1 {
                state.left
            } else {
                state.left / filler
            }
        } else if most.checked_mul(filler) == Some(state.left) {
            most
        } else {
            return state;
        };
        let below = if forced > 0 {
            sums.arrangement.bound_after(filler)
        } else {
            state.below
        };
        Remainder {
            len: state.len + forced,
            left: 0,
            below,
        }
    }

    #[inline]
    fn key(&self, state: &Remainder) -> Option<u64> {
        let (level, below) = (
            state.len.min(self.sums.last_level()),
            state.below.min(state.left + 1),
        );
        let has_choices = state.left > 0 && state.len + 1 < self.sums.parts.max;
        has_choices.then_some((state.left as u64) << 42 | (below as u64) << 21 | level as u64)
    }
}
