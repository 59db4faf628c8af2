//! The condition on a sum. The library adds whole numbers, so exact numbers are scaled to those.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::Bound;

use num_integer::Integer;

use super::{Number, Refusal};
use crate::constraint::{self, ReadyMade};
use crate::num_bigint::BigInt;

/// The weights of an object's items add up to a total within bounds.
#[derive(Clone, Debug)]
pub struct Sum {
    /// The weight of each item. Without them, an item weighs its own number.
    pub weights: Option<Arc<[Number]>>,
    /// The least total that is allowed, if there is one.
    pub least: Option<Number>,
    /// The greatest total that is allowed, if there is one.
    pub most: Option<Number>,
}

fn too_precise() -> Refusal {
    Refusal::TooLarge(
        "the numbers of a sum need more than 18 digits; round them, or choose a larger unit".into(),
    )
}

fn narrowed(number: &BigInt) -> Result<i64, Refusal> {
    i64::try_from(number).map_err(|_| too_precise())
}

/// The least factor that makes every weight whole: 4 for the weights 0.5 and 0.25.
fn common_scale(weights: &[Number]) -> Result<BigInt, Refusal> {
    let mut scale = BigInt::from(1);
    let Some(first) = weights.iter().find(|weight| !weight.is_zero()) else {
        return Ok(scale);
    };
    for weight in weights {
        if !scale.is_multiple_of(weight.denominator()) {
            scale = scale.lcm(weight.denominator());
            // The scale only grows, so there is no need to go on once one weight is too large.
            narrowed(&first.floor(&scale))?;
        }
    }
    Ok(scale)
}

impl Sum {
    /// The constraint, for objects that have at most `max_len` items.
    pub(super) fn constraint(&self, max_len: usize) -> Result<ReadyMade, Refusal> {
        let scale = common_scale(self.weights.as_deref().unwrap_or_default())?;
        // Every total is whole after scaling, so rounding the bounds inwards loses none.
        let least = self.least.as_ref().map(|least| least.ceil(&scale));
        let most = self.most.as_ref().map(|most| most.floor(&scale));
        let Some(weights) = &self.weights else {
            return Ok(of_symbols(least, most));
        };
        let scaled = weights.iter().map(|weight| narrowed(&weight.floor(&scale)));
        of_weights(scaled.collect::<Result<_, _>>()?, least, most, max_len)
    }
}

/// The constraint that no object meets.
fn impossible() -> ReadyMade {
    constraint::sum(0..0)
}

fn of_symbols(least: Option<BigInt>, most: Option<BigInt>) -> ReadyMade {
    if most.as_ref().is_some_and(|most| *most < BigInt::ZERO) {
        return impossible();
    }
    let clamped = |end: BigInt| usize::try_from(end.max(BigInt::ZERO)).unwrap_or(usize::MAX);
    constraint::sum(least.map_or(0, clamped)..=most.map_or(usize::MAX, clamped))
}

fn of_weights(
    weights: Vec<i64>,
    least: Option<BigInt>,
    most: Option<BigInt>,
    max_len: usize,
) -> Result<ReadyMade, Refusal> {
    // All totals lie between these two. A bound outside them either allows every total or none,
    // so it may have any number of digits.
    let heaviest = weights.iter().map(|weight| weight.unsigned_abs()).max();
    let highest = BigInt::from(heaviest.unwrap_or(0)) * max_len;
    let lowest = -&highest;
    if least.as_ref().is_some_and(|least| *least > highest)
        || most.as_ref().is_some_and(|most| *most < lowest)
    {
        return Ok(impossible());
    }
    let bound = |end: Option<BigInt>| match end {
        Some(end) => narrowed(&end).map(Bound::Included),
        None => Ok(Bound::Unbounded),
    };
    let least = bound(least.filter(|least| *least > lowest))?;
    let most = bound(most.filter(|most| *most < highest))?;
    Ok(constraint::weighted_sum(weights, (least, most)))
}
