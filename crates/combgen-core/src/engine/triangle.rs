use alloc::vec::Vec;
use core::ops::RangeInclusive;

use num_bigint::BigUint;

use super::Bounds;
use crate::Error;
use crate::limits::{Cost, bits};

/// Counts of Stirling's kind: each of `len` steps starts a new group, or joins one in several ways.
#[derive(Clone, Copy, Debug)]
pub struct Triangle<W> {
    /// The number of steps.
    pub len: usize,
    /// The number of groups at the end.
    pub groups: Bounds,
    /// The ways to join, by the steps left (this one included) and the groups so far.
    pub ways: W,
    /// A bound on those.
    pub most_ways: usize,
}

/// The completions after one number of steps, by the groups so far.
#[derive(Clone, Debug)]
struct Row {
    fewest_groups: usize,
    completions: Vec<BigUint>,
}

impl Row {
    fn get(&self, groups: usize) -> Option<&BigUint> {
        self.completions
            .get(groups.checked_sub(self.fewest_groups)?)
    }
}

/// Every row of a [`Triangle`], by the steps left. An empty family has none.
#[derive(Clone, Debug)]
pub struct TriangleTable(Vec<Row>);

impl TriangleTable {
    /// The completions with `left` steps to come; `None` stands for 0.
    #[must_use]
    pub fn get(&self, left: usize, groups: usize) -> Option<&BigUint> {
        self.0.get(left)?.get(groups)
    }
}

impl<W: Fn(usize, usize) -> usize> Triangle<W> {
    /// The numbers of groups from which the end can be reached.
    fn band(&self, left: usize) -> RangeInclusive<usize> {
        self.groups.min.saturating_sub(left)..=self.groups.max.min(self.len - left)
    }

    fn cost(&self) -> Cost {
        // Each step picks a way; or, with many groups, a few steps pick any other step.
        let by_joins = 2 * bits(self.len) * self.len.saturating_sub(self.groups.min) as u64;
        (0..=self.len).fold(Cost::default(), |cost, left| {
            cost.plus(
                self.band(left).count() as u64,
                by_joins.min(left as u64 * bits(self.most_ways)),
            )
        })
    }

    /// The row for `left` steps to come, from the one for a step less.
    fn row(&self, left: usize, below: Option<&Row>) -> Row {
        let completions = |groups: usize| match below {
            None => BigUint::from(1u8),
            Some(below) => {
                let joining = below
                    .get(groups)
                    .map_or(BigUint::ZERO, |each| each * (self.ways)(left, groups));
                joining + below.get(groups + 1).unwrap_or(&BigUint::ZERO)
            }
        };
        let band = self.band(left);
        Row {
            fewest_groups: *band.start(),
            completions: band.map(completions).collect(),
        }
    }

    /// The total, from one row at a time.
    pub fn count(&self) -> Result<BigUint, Error> {
        if self.groups.is_empty() {
            return Ok(BigUint::ZERO);
        }
        self.cost().check_work("the count")?;
        let top = (0..=self.len).fold(None, |below: Option<Row>, left| {
            Some(self.row(left, below.as_ref()))
        });
        Ok(top.and_then(|top| top.get(0).cloned()).unwrap_or_default())
    }

    /// The whole table.
    pub fn table(&self) -> Result<TriangleTable, Error> {
        let mut rows: Vec<Row> = Vec::new();
        if !self.groups.is_empty() {
            self.cost().check_memory("the rank table")?;
            for left in 0..=self.len {
                rows.push(self.row(left, rows.last()));
            }
        }
        Ok(TriangleTable(rows))
    }
}
