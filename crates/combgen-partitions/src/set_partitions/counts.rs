use alloc::vec::Vec;
use core::ops::RangeInclusive;

use combgen_core::engine::{Bounds, Sizes};
use combgen_core::limits::{Cost, bits};
use combgen_core::{BigUint, Error};

use super::tree::Growth;

/// The completions of the prefixes of one length, by their number of blocks.
#[derive(Clone, Debug)]
struct Row {
    fewest_blocks: usize,
    completions: Vec<BigUint>,
}

impl Row {
    fn get(&self, blocks: usize) -> Option<&BigUint> {
        self.completions
            .get(blocks.checked_sub(self.fewest_blocks)?)
    }
}

/// The numbers of blocks that a prefix of a member can have, with `left` symbols to come.
fn band(len: usize, blocks: Bounds, left: usize) -> RangeInclusive<usize> {
    blocks.min.saturating_sub(left)..=blocks.max.min(len - left)
}

fn cost(len: usize, blocks: Bounds) -> Cost {
    // Each element picks a block; or, with many blocks, a few elements pick any other element.
    let by_elements = 2 * bits(len) * len.saturating_sub(blocks.min) as u64;
    (0..=len).fold(Cost::default(), |cost, left| {
        cost.plus(
            band(len, blocks, left).count() as u64,
            by_elements.min(left as u64 * bits(blocks.max)),
        )
    })
}

/// The row for `left` symbols to come, from the one for a symbol less.
fn row(len: usize, blocks: Bounds, left: usize, below: Option<&Row>) -> Row {
    let completions = |used: usize| match below {
        None => BigUint::from(1u8),
        Some(below) => {
            let joining = below.get(used).map_or(BigUint::ZERO, |each| each * used);
            joining + below.get(used + 1).unwrap_or(&BigUint::ZERO)
        }
    };
    let band = band(len, blocks, left);
    Row {
        fewest_blocks: *band.start(),
        completions: band.map(completions).collect(),
    }
}

pub(super) fn count(len: usize, blocks: Bounds) -> Result<BigUint, Error> {
    if blocks.is_empty() {
        return Ok(BigUint::ZERO);
    }
    cost(len, blocks).check_work("counting these set partitions")?;
    let top = (0..=len).fold(None, |below: Option<Row>, left| {
        Some(row(len, blocks, left, below.as_ref()))
    });
    Ok(top.and_then(|top| top.get(0).cloned()).unwrap_or_default())
}

/// The completions of every prefix, by the symbols to come. It has no rows for an empty family.
#[derive(Clone, Debug)]
pub(super) struct Completions(Vec<Row>);

impl Completions {
    pub(super) fn new(len: usize, blocks: Bounds) -> Result<Self, Error> {
        let mut rows: Vec<Row> = Vec::new();
        if !blocks.is_empty() {
            cost(len, blocks).check_memory("the rank table of these set partitions")?;
            for left in 0..=len {
                rows.push(row(len, blocks, left, rows.last()));
            }
        }
        Ok(Self(rows))
    }
}

impl Sizes<Growth> for Completions {
    fn size(&self, state: &Growth) -> Option<&BigUint> {
        self.0.get(state.left)?.get(state.blocks)
    }
}
