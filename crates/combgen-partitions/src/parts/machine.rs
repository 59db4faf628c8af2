//! The prefixes of compositions and integer partitions. Every prefix leads to an object.

use alloc::vec::Vec;

use combgen_core::engine::{
    Bounds, Edits, Forward, Layout, Machine, Shape, SharedRanking, Table, by_sizes,
    fill_background, numbered,
};
use combgen_core::{BigUint, Error, Symbol};

use super::ranks::{BelowEachPart, Bits, ByRemainder};
use super::reach::Reach;
use super::sums::{Arrangement, Remainder};
use super::{Parts, composition_counts, partition_counts};

impl<K: Clone> Parts<K> {
    /// The fewest and the most parts that may follow a prefix.
    #[inline]
    fn parts_left(&self, state: &Remainder) -> (usize, usize) {
        let parts = self.sums.parts;
        (
            parts.min.saturating_sub(state.level),
            parts.max - state.level,
        )
    }

    /// The least and the greatest next part that leave the other parts a sum within their means.
    #[inline(always)]
    fn bracket(&self, state: &Remainder) -> (usize, usize) {
        let (sums, (fewest, most)) = (&self.sums, self.parts_left(state));
        let least = match sums.arrangement {
            Arrangement::Any => {
                (state.left).saturating_sub((most - 1).saturating_mul(sums.largest))
            }
            _ => state.left.div_ceil(most),
        };
        let needed_by_others = fewest.saturating_sub(1) * sums.smallest;
        (least, state.left.saturating_sub(needed_by_others))
    }

    /// Whether a part within the [`bracket`](Self::bracket) leads to an object.
    #[inline(always)]
    fn leads_on(&self, state: &Remainder, part: usize) -> bool {
        matches!(self.reach, Reach::Bracketed)
            || self.reach.completes(&self.sums, &self.step(state, part))
    }

    /// The greatest next part that is below `bound`.
    #[inline]
    fn part_below(&self, state: &Remainder, mut bound: usize) -> Option<usize>
    where
        K: Clone,
    {
        let sizes = &self.sums.sizes;
        if let Reach::Everything = self.reach {
            return sizes.below(bound);
        }
        if state.level >= self.sums.parts.max {
            return None;
        }
        let (needed, affordable) = self.bracket(state);
        bound = bound.min(affordable + 1);
        loop {
            bound = sizes.below(bound).filter(|&part| part >= needed)?;
            if self.leads_on(state, bound) {
                return Some(bound);
            }
        }
    }

    /// The number of parts that are left, if all of them must be the filler.
    #[inline]
    fn forced_fillers(&self, state: &Remainder) -> Option<usize> {
        let (sums, filler) = (&self.sums, self.sums.filler);
        let (fewest, most) = self.parts_left(state);
        // The parts that must come use up the sum, even at their smallest.
        if filler == sums.smallest && fewest > 0 && state.left == fewest * filler {
            return Some(fewest);
        }
        // Any part of a composition's ending could come first. So if the smallest size alone may come
        // next, no other comes later. Without a gap in the sizes, such an ending is short.
        if !sums.is_interval()
            && sums.arrangement == Arrangement::Any
            && filler == sums.smallest
            && state.left.checked_rem(filler) == Some(0)
            && self.next_choice(state, Some(filler)).is_none()
        {
            return Some(state.left / filler);
        }
        // The other two cases need the filler to be the greatest size that may still come.
        if filler != sums.largest.min(state.below.saturating_sub(1)) || filler == 0 {
            return None;
        }
        match filler {
            // It is the only size. The common case of ones needs no division.
            1 if sums.smallest == 1 => Some(state.left),
            _ if filler == sums.smallest => Some(state.left / filler),
            // The parts that may come just reach the sum, at their largest.
            _ => (most.checked_mul(filler) == Some(state.left)).then_some(most),
        }
    }
}

impl<K: Clone> Machine for Parts<K> {
    type State = Remainder;
    type Layout = Self;

    fn shape(&self) -> Shape {
        Shape {
            lengths: self.sums.lengths(),
            max_symbol: self.sums.largest,
            items: None,
        }
    }

    fn start(&self) -> Option<Remainder> {
        let whole = Remainder {
            level: 0,
            left: self.total,
            below: self.total + 1,
        };
        (!self.sums.parts.is_empty() && self.reach.completes(&self.sums, &whole)).then_some(whole)
    }

    #[inline]
    fn next_choice(&self, state: &Remainder, after: Option<usize>) -> Option<usize> {
        if self.is_reversed {
            return self.part_below(state, after.unwrap_or(state.below));
        }
        let (sizes, mut least) = (&self.sums.sizes, after.map_or(0, |part| part + 1));
        if let Reach::Everything = self.reach {
            return sizes.ceil(least).filter(|&part| part < state.below);
        }
        if state.level >= self.sums.parts.max {
            return None;
        }
        let (needed, affordable) = self.bracket(state);
        least = least.max(needed);
        loop {
            let part = sizes
                .ceil(least)
                .filter(|&part| part <= affordable && part < state.below)?;
            if self.leads_on(state, part) {
                return Some(part);
            }
            least = part + 1;
        }
    }

    #[inline]
    fn step(&self, state: &Remainder, part: usize) -> Remainder {
        let left = state.left - part;
        Remainder {
            level: self.sums.last_level().min(state.level + 1),
            left,
            below: self.sums.arrangement.bound_after(part).min(left + 1),
        }
    }

    #[inline]
    fn is_object(&self, state: &Remainder) -> bool {
        state.left == 0 && state.level >= self.sums.parts.min
    }

    #[inline]
    fn background(&self, _position: usize) -> usize {
        self.sums.filler
    }

    #[inline(always)]
    fn forced(&self, state: &Remainder) -> Option<(usize, Remainder)> {
        let fillers = self.forced_fillers(state).filter(|&fillers| fillers > 0)?;
        let end = Remainder {
            level: self.sums.last_level().min(state.level + fillers),
            left: 0,
            below: self.sums.arrangement.bound_after(self.sums.filler).min(1),
        };
        Some((fillers, end))
    }

    #[inline]
    fn recurs(&self, state: &Remainder) -> bool {
        state.left > 0 && state.level + 1 < self.sums.parts.max
    }

    #[inline]
    fn remaining(&self, state: &Remainder) -> Bounds {
        Bounds::new(
            0,
            state
                .left
                .checked_div(self.sums.smallest)
                .unwrap_or(usize::MAX),
        )
    }

    fn total(&self) -> Result<BigUint, Error> {
        match self.arrangement {
            _ if self.sums.parts.is_empty() => Ok(BigUint::ZERO),
            Arrangement::Any => composition_counts::count(&self.sums),
            _ => partition_counts::count(&self.sums),
        }
    }

    fn ranks(&self) -> Result<SharedRanking, Error> {
        let (sums, total, last_level) = (&self.sums, self.total, self.sums.last_level());
        let has_all_sizes = sums.smallest == 1 && sums.size_count() == total as u64;
        let is_free = has_all_sizes && last_level == 0 && !sums.is_capped;
        if is_free
            && self.arrangement.bound_after(0) == 1
            && !self.is_reversed
            && (1..=ByRemainder::LARGEST).contains(&total)
        {
            let table = ByRemainder(total).table();
            return Ok(numbered(
                ByRemainder(total),
                table.get(total, total + 1).clone(),
                table,
            ));
        }
        if self.arrangement != Arrangement::Any {
            let (table, first_rows) = partition_counts::table(sums)?;
            if self.is_reversed {
                let cell =
                    move |state: &Remainder| (first_rows[state.below] + state.level, state.left);
                return Ok(by_sizes(self.marked::<()>(), table, cell));
            }
            let count = table.get(first_rows[total + 1], total).clone();
            let ranks = BelowEachPart {
                total,
                parts: sums.parts,
                last_level,
                repeats: self.arrangement.bound_after(0),
                first_rows,
            };
            return Ok(numbered(ranks, count, table));
        }
        if is_free && (1..=128).contains(&total) {
            return Ok(numbered(Bits(total), self.total()?, Table::default()));
        }
        let cell = move |state: &Remainder| (last_level - state.level, state.left);
        Ok(by_sizes(
            self.marked::<()>(),
            composition_counts::table(sums)?,
            cell,
        ))
    }

    fn membership(&self, object: &[usize]) -> Result<(), Error> {
        self.verify_parts(object)
    }
}

impl<K: Clone> Layout<Self> for Parts<K> {
    type Tails<S: Symbol> = Edits<S>;

    #[inline]
    fn buffer_len(family: &Self) -> usize {
        family.sums.parts.max
    }

    fn reset<S: Symbol>(family: &mut Self, buffer: &mut Vec<S>) {
        if let Reach::Unknown = family.reach {
            family.reach = Reach::new(&family.sums);
        }
        fill_background(family, buffer);
    }
}

impl<K: Clone> Forward for Parts<K> {}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Compositions;

    /// The steps that a walk takes below `state`, and the objects that it finds.
    fn walk(family: &Compositions, state: &Remainder) -> (usize, usize) {
        let state = &family.forced(state).map_or(*state, |(_, end)| end);
        let (mut steps, mut objects, mut part) = (0, family.is_object(state).into(), None);
        while let Some(next) = family.next_choice(state, part) {
            let below = walk(family, &family.step(state, next));
            (steps, objects, part) = (steps + 1 + below.0, objects + below.1, Some(next));
        }
        (steps, objects)
    }

    #[test]
    fn two_sizes_far_apart_take_a_few_steps_an_object() -> Result<(), Error> {
        for (n, sizes) in [
            (30, [1, 10]),
            (250, [1, 100]),
            (1100, [1, 500]),
            (400, [2, 101]),
        ] {
            let mut family = Compositions::new(n)?.sizes(sizes)?;
            Compositions::reset::<usize>(&mut family, &mut Vec::new());
            let (steps, objects) = walk(&family, &family.start().unwrap());
            assert_eq!(family.total()?, objects.into());
            assert!(steps <= 3 * objects, "{sizes:?}: {steps} for {objects}");
        }
        Ok(())
    }
}
