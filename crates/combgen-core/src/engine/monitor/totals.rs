//! A sum of weights, and the bounds on what the rest of an object can still add to it.
//!
//! The bounds settle the condition early in both directions. A prefix fails once no ending can
//! bring its total into the range. It holds once none can take the total out of it, and then the
//! total is forgotten, so that all such prefixes share one state.

use alloc::{vec, vec::Vec};

use num_integer::Integer;

use super::formula::{Total, Weights};
use super::symbols::Reading;
use super::watch::{Parts, Record, Setting, States, Step, Verdict, Watch};
use crate::engine::packed::SignedField;
use crate::engine::{Bounds, Ordering, Role, Stock};

/// No object has more symbols. With this cap, no product of a length and a weight overflows.
const LONGEST: usize = u32::MAX as usize;

/// The least and the greatest value of a sum.
pub(super) type Interval = (i128, i128);

/// What some symbols can add to a total.
#[derive(Clone, Copy, Debug)]
struct Supply {
    /// The least and the greatest weight of one of them.
    each: Interval,
    /// The sum of their negative weights and that of their positive ones, with every copy counted.
    all: Interval,
}

impl Supply {
    const NOTHING: Self = Self {
        each: (i128::MAX, i128::MIN),
        all: (0, 0),
    };

    fn with(self, weight: i128, copies: usize) -> Self {
        let whole = weight * copies.min(LONGEST) as i128;
        Self {
            each: (self.each.0.min(weight), self.each.1.max(weight)),
            all: (
                self.all.0.saturating_add(whole.min(0)),
                self.all.1.saturating_add(whole.max(0)),
            ),
        }
    }

    /// Bounds on the sum of so many of the symbols.
    #[inline]
    fn reach(&self, picks: Bounds) -> Interval {
        let (lightest, heaviest) = self.each;
        if lightest > heaviest {
            return (0, 0);
        }
        let (fewest, most) = (
            picks.min.min(LONGEST) as i128,
            picks.max.min(LONGEST) as i128,
        );
        let low = lightest * if lightest < 0 { most } else { fewest };
        let high = heaviest * if heaviest > 0 { most } else { fewest };
        (low.max(self.all.0), high.min(self.all.1))
    }
}

/// What the symbols after a given one can add.
enum Outlook {
    /// They may be any.
    Anywhere(Supply),
    /// Each position has its own. By position, the sum over the later ones.
    ByPosition(Vec<Interval>),
    /// They never fall, as in a selection. By symbol, the supply that may follow it.
    Rising {
        supplies: Vec<Supply>,
        /// By symbol and then by the number of picks, the sums of the lightest and of the heaviest
        /// symbols after it. It is empty if it would be too large.
        extremes: Vec<Vec<(i64, i64)>>,
    },
}

pub(super) struct TotalWatch {
    total: Total,
    reading: Reading,
    outlook: Outlook,
    field: SignedField,
    /// The weight of a typical symbol, by which a distance is measured.
    unit: f64,
}

impl TotalWatch {
    pub(super) fn new(total: &Total, reading: &Reading, setting: &mut Setting<'_>) -> Self {
        let (shape, stock) = (setting.shape, &setting.structure.stock);
        let is_partition = matches!(setting.structure.role, Role::Partition { .. });
        let stock = if is_partition {
            &Stock::Unlimited
        } else {
            stock
        };
        let weight = |symbol: usize| total.weights.of(reading.value(0, symbol));
        let (mut total, symbols) = (total.clone(), shape.max_symbol.saturating_add(1));
        let weights: Option<Vec<i128>> = (!reading.reads_position() && setting.afford(symbols))
            .then(|| (0..symbols).map(weight).collect());
        let supply = match &weights {
            Some(weights) => (0..symbols).fold(Supply::NOTHING, |supply, symbol| {
                supply.with(weights[symbol], stock.copies(symbol))
            }),
            None => any_supply(&total.weights, reading.max_value(shape.max_symbol)),
        };
        let is_rising = setting.structure.role == Role::Selection
            && setting.structure.order != Ordering::Backward;
        let outlook = match &weights {
            Some(weights) if is_rising => rising(weights, &total.weights, setting),
            None if reading.reads_position() && setting.afford(shape.lengths.max) => {
                by_position(&total.weights, reading, shape.lengths.max)
            }
            _ => Outlook::Anywhere(supply),
        };
        // Every total is a multiple of the weights' common factor, so the bounds can move inwards.
        let factor = weights
            .iter()
            .flatten()
            .fold(0, |factor: i128, weight| factor.gcd(weight));
        if factor > 1 && total.least > i128::MIN && total.most < i128::MAX {
            total.least = Integer::next_multiple_of(&total.least, &factor);
            total.most = total.most.prev_multiple_of(&factor);
        }
        // A total that is still open lies within reach of a bound.
        let (low, high) = supply.reach(Bounds::new(0, shape.lengths.max));
        let (low, high) = (
            low.max(total.least.saturating_sub(high)),
            high.min(total.most.saturating_sub(low)),
        );
        Self {
            field: setting
                .fields
                .signed(low.min(0).unsigned_abs().max(high.max(0).unsigned_abs())),
            unit: (supply.each.1.saturating_sub(supply.each.0) as f64 / 4.0).max(1.0),
            total,
            reading: reading.clone(),
            outlook,
        }
    }

    #[inline]
    fn weight(&self, step: &Step<'_>) -> i128 {
        self.total
            .weights
            .of(self.reading.value(step.position, step.symbol))
    }

    #[inline(always)]
    fn add(&self, state: &mut [u64], weight: i128, reach: Interval) -> Verdict {
        let so_far = self.field.get(state) + weight;
        self.field.set(state, so_far);
        self.total.verdict(so_far, reach)
    }

    #[inline]
    fn reach(&self, step: &Step<'_>) -> Interval {
        match &self.outlook {
            Outlook::Anywhere(supply) => supply.reach(step.left),
            Outlook::ByPosition(later) => later[step.position],
            Outlook::Rising { supplies, extremes } => {
                let row = extremes
                    .get(step.symbol)
                    .filter(|_| step.left.min == step.left.max);
                match row.and_then(|row| row.get(step.left.min)) {
                    Some(&(low, high)) => (low.into(), high.into()),
                    None => supplies[step.symbol].reach(step.left),
                }
            }
        }
    }
}

/// A supply that is found without looking at each symbol.
fn any_supply(weights: &Weights, max_value: usize) -> Supply {
    let with = |supply: Supply, weight: i128| supply.with(weight, usize::MAX);
    match weights {
        Weights::Itself => [0, max_value as i128]
            .into_iter()
            .fold(Supply::NOTHING, with),
        Weights::OneFor(_) => [0, 1].into_iter().fold(Supply::NOTHING, with),
        Weights::Given(weights) => weights
            .iter()
            .map(|&weight| weight.into())
            .fold(Supply::NOTHING, with),
    }
}

fn by_position(weights: &Weights, reading: &Reading, len: usize) -> Outlook {
    let mut later: Vec<Interval> = vec![(0, 0); len];
    let own: Vec<Interval> = reading.by_position(|keys| {
        let own = keys.iter().map(|&key| weights.of(key));
        (own.clone().min().unwrap_or(0), own.max().unwrap_or(0))
    });
    for position in (1..len).rev() {
        let ((low, high), own) = (
            later[position],
            own.get(position).copied().unwrap_or_default(),
        );
        later[position - 1] = (low + own.0, high + own.1);
    }
    Outlook::ByPosition(later)
}

fn rising(weights: &[i128], kind: &Weights, setting: &mut Setting<'_>) -> Outlook {
    let (stock, longest) = (&setting.structure.stock, setting.shape.lengths.max);
    let is_distinct = *stock == Stock::Distinct;
    let (mut supplies, mut above) = (vec![Supply::NOTHING; weights.len()], Supply::NOTHING);
    for (symbol, &weight) in weights.iter().enumerate().rev() {
        let with_it = above.with(weight, stock.copies(symbol));
        supplies[symbol] = if is_distinct { above } else { with_it };
        above = with_it;
    }
    let mut extremes: Vec<Vec<(i64, i64)>> = Vec::new();
    let fits = i64::try_from(above.all.1.max(above.all.0.saturating_neg())).is_ok();
    // For weights of 0 and 1 the supplies are already exact enough.
    if is_distinct
        && fits
        && !matches!(kind, Weights::OneFor(_))
        && setting.afford(weights.len().saturating_mul(longest) / 2)
    {
        let mut sorted: Vec<i64> = Vec::new();
        for &weight in weights.iter().rev() {
            let ends = sorted.iter().zip(sorted.iter().rev()).take(longest);
            let sums = ends.scan((0, 0), |sums: &mut (i64, i64), (light, heavy)| {
                *sums = (sums.0 + light, sums.1 + heavy);
                Some(*sums)
            });
            extremes.push([(0, 0)].into_iter().chain(sums).collect());
            sorted.insert(
                sorted.partition_point(|&other| other < weight as i64),
                weight as i64,
            );
            // Only the lightest and the heaviest are ever added.
            if sorted.len() > 2 * longest {
                sorted.remove(longest);
            }
        }
        extremes.reverse();
    }
    Outlook::Rising { supplies, extremes }
}

impl Total {
    /// What is settled about a total `so_far`, to which something within `reach` is still added.
    #[inline]
    pub(super) fn verdict(&self, so_far: i128, (low, high): Interval) -> Verdict {
        let (low, high) = (so_far + low, so_far + high);
        if low.max(self.least) > high.min(self.most) {
            Verdict::Fails
        } else if self.least <= low && high <= self.most {
            Verdict::Holds
        } else {
            Verdict::Open
        }
    }

    /// How far `total` lies outside the bounds, where `unit` counts as 1. Any miss counts a little,
    /// so that a search for an object does not settle for a near one.
    pub(super) fn distance(&self, total: i128, unit: f64) -> f64 {
        match self
            .least
            .saturating_sub(total)
            .max(total.saturating_sub(self.most))
        {
            ..=0 => 0.0,
            excess => 0.25 + excess as f64 / unit,
        }
    }
}

impl Watch for TotalWatch {
    fn step(&self, state: &mut [u64], step: &Step<'_>, _: &mut dyn Parts) -> Verdict {
        self.add(state, self.weight(step), self.reach(step))
    }

    fn sift(
        &self,
        record: &Record,
        states: States<'_>,
        step: &Step<'_>,
        _: &mut dyn Parts,
    ) -> usize {
        let (weight, reach) = (self.weight(step), self.reach(step));
        record.sift(
            states,
            #[inline(always)]
            |state| self.add(state, weight, reach),
        )
    }

    fn accepts(&self, state: &[u64], _: &[usize], _: &mut dyn Parts) -> bool {
        (self.total.least..=self.total.most).contains(&self.field.get(state))
    }

    fn distance(&self, object: &[usize]) -> Option<f64> {
        let values = object
            .iter()
            .enumerate()
            .map(|(position, &symbol)| self.reading.value(position, symbol));
        Some(self.total.distance(
            values.map(|value| self.total.weights.of(value)).sum(),
            self.unit,
        ))
    }
}
