//! The condition on a sum. The library adds whole numbers, so the user's are scaled to those.
//!
//! Where some numbers are computed, the bounds are widened by as much as rounding can have moved a
//! total. An object that misses a bound by less than that is kept, and no solution is lost.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::Bound;

use super::scale::{error_of, shared_error, too_precise};
use super::{Number, Refusal, Scale};
use crate::constraint::{self, ReadyMade};
use crate::num_bigint::BigInt;

/// The drift of a total is measured in this many bits below the unit of the whole numbers.
const DRIFT_BITS: u32 = 96;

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

/// The bounds on a total of whole weights.
type Bounds = (Bound<i64>, Bound<i64>);

impl Sum {
    /// Whether the least total is above the greatest, by more than their rounding errors.
    #[must_use]
    pub fn runs_backwards(&self) -> bool {
        matches!(self.ends(), (Some(least), Some(most)) if least > most)
    }

    /// The bounds, each moved outwards by its own rounding error.
    fn ends(&self) -> (Option<Number>, Option<Number>) {
        (
            self.least.as_ref().map(|least| least - &least.error()),
            self.most.as_ref().map(|most| most + &most.error()),
        )
    }

    /// The constraint, for objects that have at most `max_len` items.
    pub(super) fn constraint(&self, max_len: usize) -> Result<ReadyMade, Refusal> {
        let Some(weights) = &self.weights else {
            return Ok(self.of_symbols());
        };
        let (weights, bounds) = self.in_whole_numbers(weights, max_len)?;
        Ok(constraint::weighted_sum(weights, bounds))
    }

    /// The constraint that each block of a partition of so many `elements` has such a sum.
    pub(super) fn block_constraint(&self, elements: usize) -> Result<ReadyMade, Refusal> {
        let own_numbers = || {
            (0..elements)
                .map(|item| BigInt::from(item).into())
                .collect()
        };
        let weights: Arc<[Number]> = self.weights.clone().unwrap_or_else(own_numbers);
        let (weights, bounds) = self.in_whole_numbers(&weights, elements)?;
        Ok(constraint::block_sum(weights, bounds))
    }

    fn of_symbols(&self) -> ReadyMade {
        let ((least, most), one) = (self.ends(), Number::from(BigInt::from(1)));
        if most.as_ref().is_some_and(Number::is_negative) {
            return constraint::sum(0..0);
        }
        let clamped = |end: BigInt| usize::try_from(end.max(BigInt::ZERO)).unwrap_or(usize::MAX);
        let least = least.map_or(0, |least| clamped(least.ceil(&one)));
        constraint::sum(least..=most.map_or(usize::MAX, |most| clamped(most.floor(&one))))
    }

    fn in_whole_numbers(
        &self,
        weights: &[Number],
        max_len: usize,
    ) -> Result<(Vec<i64>, Bounds), Refusal> {
        let scale = Scale::for_sum(weights.iter(), max_len)?;
        let wholes: Vec<i64> = weights.iter().map(|weight| scale.whole(weight)).collect();
        let drift = Drift::new(weights, &wholes, &scale, max_len);
        // Every total is whole after scaling, so rounding the bounds inwards loses none.
        let (least, most) = self.ends();
        let least = least.map(|least| (&least - &drift.near(&least)).ceil(&scale.0));
        let most = most.map(|most| (&most + &drift.near(&most)).floor(&scale.0));
        let bounds = narrowed(least, most, &wholes, max_len)?;
        Ok((wholes, bounds))
    }
}

/// How far a total of whole weights can be from the total that the user means.
struct Drift<'a> {
    /// For each weight that is not exact, its whole number and how far off that may be. Both are
    /// absolute values, times two to the power of [`DRIFT_BITS`].
    inexact: Vec<(BigInt, BigInt)>,
    has_one_sign: bool,
    scale: &'a Scale,
    max_len: usize,
}

impl<'a> Drift<'a> {
    fn new(weights: &[Number], wholes: &[i64], scale: &'a Scale, max_len: usize) -> Self {
        let fine = &scale.0 * &(BigInt::from(1) << DRIFT_BITS).into();
        let shared = shared_error(weights.iter());
        let inexact = |(weight, &whole): (&Number, &i64)| {
            let (size, whole) = (
                weight.abs(),
                BigInt::from(whole.unsigned_abs()) << DRIFT_BITS,
            );
            let rounding = (size.ceil(&fine) - &whole).max(&whole - size.floor(&fine));
            let off = rounding + error_of(weight, shared.as_ref()).ceil(&fine);
            (off != BigInt::ZERO).then_some((whole, off))
        };
        let is_positive = |weight: &Number| *weight.numerator() > BigInt::ZERO;
        Self {
            inexact: match weights.iter().any(Number::is_computed) {
                true => weights.iter().zip(wholes).filter_map(inexact).collect(),
                false => Vec::new(),
            },
            has_one_sign: !weights.iter().any(Number::is_negative)
                || !weights.iter().any(is_positive),
            scale,
            max_len,
        }
    }

    /// The most drift of a total that rounding could carry across `bound`.
    fn near(&self, bound: &Number) -> Number {
        let grain = Number::reduced(1.into(), BigInt::from(1) << DRIFT_BITS);
        let bound = bound.abs().ceil(&self.scale.0) << DRIFT_BITS;
        // Weights of one sign never cancel. So one that is heavier than the bound is in no such
        // total, and the others drift at most in proportion to their share of it.
        let share = |(whole, off): &(BigInt, BigInt)| match whole - off {
            lightest if !self.has_one_sign || lightest <= BigInt::ZERO => (off.clone(), None),
            lightest if lightest > bound => (BigInt::ZERO, Some(BigInt::ZERO)),
            lightest => (off.clone(), Some(off * &bound / lightest + 1)),
        };
        let (mut of_one, mut in_proportion) = (BigInt::ZERO, Some(BigInt::ZERO));
        for (off, proportional) in self.inexact.iter().map(share) {
            of_one = of_one.max(off);
            in_proportion = in_proportion.zip(proportional).map(|(a, b)| a.max(b));
        }
        let of_all = of_one * self.max_len;
        let drift = in_proportion.filter(|drift| *drift < of_all);
        &self.scale.number(drift.unwrap_or(of_all)) * &grain
    }
}

/// The bounds in 64 bits, for totals of at most `max_len` of the `weights`.
fn narrowed(
    least: Option<BigInt>,
    most: Option<BigInt>,
    weights: &[i64],
    max_len: usize,
) -> Result<Bounds, Refusal> {
    // All totals lie between these two. A bound outside them either allows every total or none,
    // so it may have any number of digits.
    let heaviest = weights.iter().map(|weight| weight.unsigned_abs()).max();
    let highest = BigInt::from(heaviest.unwrap_or(0)) * max_len;
    let lowest = -&highest;
    if least.as_ref().is_some_and(|least| *least > highest)
        || most.as_ref().is_some_and(|most| *most < lowest)
    {
        return Ok((Bound::Included(0), Bound::Excluded(0)));
    }
    let bound = |end: Option<BigInt>| match end.map(i64::try_from) {
        Some(end) => end.map(Bound::Included).map_err(|_| too_precise()),
        None => Ok(Bound::Unbounded),
    };
    Ok((
        bound(least.filter(|least| *least > lowest))?,
        bound(most.filter(|most| *most < highest))?,
    ))
}
