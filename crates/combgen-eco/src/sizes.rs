//! The sizes of levels, by counting the nodes of each label from the root down.

use alloc::collections::VecDeque;
use alloc::{vec, vec::Vec};

use combgen_core::limits::{self, Cost};
use combgen_core::{BigUint, Error};

use crate::graph::Wiring;

/// The cost of a table that is filled level by level. How fast its numbers grow is not known in
/// advance, so it is refused as soon as the levels to come, at the present rate, would pass a limit.
#[derive(Default)]
pub(crate) struct Meter {
    work: u64,
    level_work: u64,
    stored: Cost,
}

impl Meter {
    pub(crate) fn add(&mut self, total: &mut BigUint, term: &BigUint, times: usize) {
        self.level_work += term.bits() / 64 + 12;
        match times {
            1 => *total += term,
            _ => *total += term * times,
        }
    }

    pub(crate) fn store(&mut self, number: &BigUint) {
        self.stored = self.stored.plus(1, number.bits());
    }

    /// Ends a level, with `left` more of about its cost to come.
    pub(crate) fn check(&mut self, what: &'static str, left: usize) -> Result<(), Error> {
        let rate = core::mem::take(&mut self.level_work);
        self.work += rate;
        self.stored.check_memory(what)?;
        limits::check_work(
            what,
            self.work.saturating_add(rate.saturating_mul(left as u64)),
        )
    }
}

/// Shows `f` the size of each of the levels `0..=last`, with the meter to note what it keeps.
pub(crate) fn for_each_size(
    wiring: &Wiring,
    last: usize,
    mut f: impl FnMut(BigUint, &mut Meter),
) -> Result<(), Error> {
    const WHAT: &str = "counting these levels";
    // By level from the current one, the nodes of each label.
    let mut rows: VecDeque<Vec<BigUint>> = [vec![BigUint::from(1u8)]].into();
    let (mut meter, mut cells) = (Meter::default(), 1);
    for level in 0..=last {
        let row = rows.pop_front().unwrap_or_default();
        let bits = row.iter().map(BigUint::bits).max().unwrap_or(0);
        let mut size = BigUint::ZERO;
        for (label, nodes) in row.iter().enumerate().filter(|(_, nodes)| nodes.bits() > 0) {
            size += nodes;
            for edge in wiring
                .edges(label)
                .iter()
                .filter(|edge| edge.jump as usize <= last - level)
            {
                let (below, child) = (edge.jump as usize - 1, edge.label as usize);
                if rows.len() <= below {
                    rows.resize(below + 1, Vec::new());
                }
                if rows[below].len() <= child {
                    cells += child + 1 - rows[below].len();
                    Cost::default()
                        .plus(cells as u64, bits)
                        .check_memory(WHAT)?;
                    rows[below].resize(child + 1, BigUint::ZERO);
                }
                meter.add(&mut rows[below][child], nodes, edge.times());
            }
        }
        cells -= row.len();
        meter.level_work += 8 * row.len() as u64;
        f(size, &mut meter);
        meter.check(WHAT, last - level)?;
    }
    Ok(())
}

pub(crate) fn level_sizes(wiring: &Wiring, last: usize) -> Result<Vec<BigUint>, Error> {
    let mut sizes: Vec<BigUint> = Vec::new();
    for_each_size(wiring, last, |size, meter| {
        meter.store(&size);
        sizes.push(size);
    })?;
    Ok(sizes)
}
