//! Conditions on the blocks of a set partition. The position is an element, and the symbol there
//! is the number of its block.

use alloc::vec::Vec;

use smallvec::SmallVec;

use super::formula::{Total, Weights};
use super::symbols::Symbols;
use super::totals::Interval;
use super::watch::{Parts, Setting, Step, Verdict, Watch};
use crate::engine::Role;
use crate::engine::packed::{Field, SignedField};

/// Some elements are all in one block.
pub(super) struct SameBlock {
    members: Symbols,
    block: Field,
}

impl SameBlock {
    pub(super) fn new(members: &Symbols, setting: &mut Setting<'_>) -> Self {
        setting.reads_positions_to(members.as_slice().last().copied().unwrap_or(0));
        Self {
            members: members.clone(),
            block: setting.fields.up_to(setting.shape.max_symbol),
        }
    }
}

impl Watch for SameBlock {
    fn step(&self, state: &mut [u64], step: &Step<'_>, _: &mut dyn Parts) -> Verdict {
        match self.members.slot(step.position) {
            None => return Verdict::Open,
            Some(0) => self.block.set(state, step.symbol),
            Some(_) if self.block.get(state) != step.symbol => return Verdict::Fails,
            Some(_) => {}
        }
        match self.members.as_slice().last() == Some(&step.position) {
            true => Verdict::Holds,
            false => Verdict::Open,
        }
    }

    fn distance(&self, object: &[usize]) -> Option<f64> {
        let members = self.members.as_slice();
        let starts_a_block = |&slot: &usize| {
            members[..slot]
                .iter()
                .all(|&earlier| object[earlier] != object[members[slot]])
        };
        Some((1..members.len()).filter(starts_a_block).count() as f64)
    }
}

/// The weights of each block's elements add up to a total within bounds.
pub(super) struct BlockTotals {
    total: Total,
    /// The elements that have a weight, and by their slot: the weight, and the sums of the negative
    /// and of the positive weights from it on. That list has one more entry, for the end.
    weighted: Symbols,
    weights: Vec<i128>,
    supplies: Vec<Interval>,
    /// The least and the greatest weight of any element.
    each: Interval,
    /// By block, its total so far.
    totals: Vec<SignedField>,
    /// The number of blocks so far. It is kept only if a total of 0 would not do.
    blocks: Option<Field>,
    /// By block, its size so far. They are kept only if they help, and the family bounds them.
    sizes: Vec<Field>,
    largest_block: usize,
}

impl BlockTotals {
    pub(super) fn new(total: &Total, setting: &mut Setting<'_>) -> Self {
        let (len, blocks) = (setting.shape.lengths.max, setting.shape.max_symbol + 1);
        let weighted = match &total.weights {
            Weights::OneFor(elements) => elements.clone(),
            weights => Symbols::new((0..len).filter(|&element| weights.of(element) != 0)),
        };
        let weights: Vec<i128> = weighted
            .as_slice()
            .iter()
            .map(|&element| total.weights.of(element))
            .collect();
        let mut supplies: Vec<Interval> = alloc::vec![(0, 0); weights.len() + 1];
        for (slot, &weight) in weights.iter().enumerate().rev() {
            supplies[slot] = (
                supplies[slot + 1].0 + weight.min(0),
                supplies[slot + 1].1 + weight.max(0),
            );
        }
        let largest_block = match setting.structure.role {
            Role::Partition { largest_block } => largest_block,
            _ => len,
        };
        let each = weights
            .iter()
            .fold((0, 0), |(low, high): Interval, &weight| {
                (low.min(weight), high.max(weight))
            });
        let ((low, high), needs_weight) = (supplies[0], total.least > 0 || total.most < 0);
        let (low, high) = (
            low.max(total.least.saturating_sub(high)),
            high.min(total.most.saturating_sub(low)),
        );
        let largest = low.min(0).unsigned_abs().max(high.max(0).unsigned_abs());
        setting.reads_positions_to(if needs_weight {
            len
        } else {
            weighted.as_slice().last().copied().unwrap_or(0)
        });
        setting.cost += if needs_weight { blocks as u64 / 2 } else { 0 };
        let sized_blocks = if needs_weight && largest_block < len {
            blocks
        } else {
            0
        };
        Self {
            total: total.clone(),
            weighted,
            weights,
            supplies,
            each,
            totals: (0..blocks)
                .map(|_| setting.fields.signed(largest))
                .collect(),
            blocks: needs_weight.then(|| setting.fields.up_to(blocks)),
            sizes: (0..sized_blocks)
                .map(|_| setting.fields.up_to(largest_block))
                .collect(),
            largest_block,
        }
    }

    /// The totals of the blocks that can miss the bounds.
    fn open_totals(&self, state: &[u64]) -> impl Iterator<Item = i128> {
        let blocks = self
            .blocks
            .map_or(self.totals.len(), |blocks| blocks.get(state));
        self.totals[..blocks].iter().map(|total| total.get(state))
    }
}

impl Watch for BlockTotals {
    fn step(&self, state: &mut [u64], step: &Step<'_>, _: &mut dyn Parts) -> Verdict {
        let slot = self.weighted.slot(step.position);
        if slot.is_none() && self.blocks.is_none() {
            return Verdict::Open;
        }
        let later = self
            .weighted
            .as_slice()
            .partition_point(|&element| element <= step.position);
        let (supply, field) = (self.supplies[later], self.totals[step.symbol]);
        let (mut so_far, mut reach) = (
            field.get(state) + slot.map_or(0, |slot| self.weights[slot]),
            supply,
        );
        if let Some(size) = self.sizes.get(step.symbol) {
            size.set(state, size.get(state) + 1);
            let room = self.largest_block.saturating_sub(size.get(state)) as i128;
            reach = (
                reach.0.max(room * self.each.0),
                reach.1.min(room * self.each.1),
            );
        }
        match self.total.verdict(so_far, reach) {
            Verdict::Fails => return Verdict::Fails,
            // All totals that are safe are as good as each other, so one stands for them. With
            // weights of one sign, the least such total stays safe.
            Verdict::Holds if self.each.0 == 0 => so_far = self.total.least.max(0),
            _ => {}
        }
        field.set(state, so_far);
        let Some(blocks) = self.blocks else {
            let is_settled = later == self.weights.len() && self.each.0 == 0;
            return if is_settled {
                Verdict::Holds
            } else {
                Verdict::Open
            };
        };
        blocks.set(state, blocks.get(state).max(step.symbol + 1));
        let lacking = self
            .open_totals(state)
            .map(|total| self.total.least.saturating_sub(total).max(0));
        Verdict::open_if(lacking.fold(0, i128::saturating_add) <= supply.1)
    }

    fn accepts(&self, state: &[u64], _: &[usize], _: &mut dyn Parts) -> bool {
        self.open_totals(state)
            .all(|total| (self.total.least..=self.total.most).contains(&total))
    }

    fn distance(&self, object: &[usize]) -> Option<f64> {
        let (members, unit) = (
            self.weighted.as_slice(),
            ((self.each.1 - self.each.0) as f64 / 4.0).max(1.0),
        );
        if let (&[first, second], None, Weights::OneFor(_)) =
            (members, self.blocks, &self.total.weights)
        {
            let totals = if object[first] == object[second] {
                [2, 0]
            } else {
                [1, 1]
            };
            return Some(
                totals
                    .map(|total| self.total.distance(total, unit))
                    .iter()
                    .sum(),
            );
        }
        let blocks = object.iter().max().map_or(0, |last| last + 1);
        let mut totals: SmallVec<[i128; 32]> = SmallVec::from_elem(0, blocks);
        members
            .iter()
            .zip(&self.weights)
            .for_each(|(&element, weight)| totals[object[element]] += weight);
        Some(
            totals
                .iter()
                .map(|&total| self.total.distance(total, unit))
                .sum(),
        )
    }
}
