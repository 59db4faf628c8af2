//! Which remainders can still be completed, so that a listing meets no dead end.

use alloc::vec;
use alloc::vec::Vec;

use combgen_core::{BigUint, Error, limits};

use super::sums::{Arrangement, Remainder, Sums};

const WHAT: &str = "avoiding dead ends under these constraints";

/// The completable remainders. Sets of remainders are the bits of a big number.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Reach {
    /// Not worked out yet.
    Unknown,
    /// Sizes from 1 on with no gap, any number of parts, repeats allowed: everything.
    Everything,
    /// Sizes with no gap, where every part completes that leaves the later parts neither too much nor
    /// too little. That is so if parts may repeat, and either their number is fixed or they may be 1.
    Bracketed,
    /// Other sizes with no gap: arithmetic decides.
    Interval,
    /// Compositions: the remainders of each level.
    Sets(Vec<BigUint>),
    /// Partitions: for each level and remainder, the least bound on the parts that completes it.
    LeastBounds(Vec<Vec<u32>>),
}

pub(super) fn check_budget(sums: &Sums) -> Result<(), Error> {
    if sums.is_interval() {
        return Ok(());
    }
    let (levels, remainders) = (sums.last_level() as u64 + 1, sums.total as u64 + 1);
    let (bytes, shifts) = match sums.arrangement {
        Arrangement::Any => {
            let ranges = sums.sizes.ranges().iter();
            let doublings: u64 = ranges
                .map(|range| 1 + limits::bits(range.max - range.min + 1))
                .sum();
            let closure = sums.size_count().min(sums.smallest as u64) * limits::bits(sums.total);
            (levels * remainders / 8, levels * doublings + closure)
        }
        _ => (
            levels * remainders * 4,
            (levels + limits::bits(sums.total)) * sums.size_count(),
        ),
    };
    limits::check_memory(WHAT, 2 * bytes)?;
    limits::check_work(WHAT, shifts.saturating_mul(4 * (remainders / 64 + 16)))
}

impl Reach {
    pub(super) fn new(sums: &Sums) -> Self {
        let is_free = sums.smallest == 1 && sums.last_level() == 0 && !sums.is_capped;
        match sums.arrangement {
            Arrangement::Any | Arrangement::Decreasing if is_free => Self::Everything,
            Arrangement::Any | Arrangement::Decreasing
                if sums.is_interval()
                    && (sums.parts.min == sums.parts.max || sums.smallest == 1) =>
            {
                Self::Bracketed
            }
            _ if sums.is_interval() => Self::Interval,
            Arrangement::Any => Self::Sets(composable(sums)),
            _ => Self::LeastBounds(least_bounds(sums)),
        }
    }

    /// Whether a prefix that leaves this remainder leads to an object.
    #[inline]
    pub(super) fn completes(&self, sums: &Sums, remainder: &Remainder) -> bool {
        let Remainder { level, left, below } = *remainder;
        debug_assert!(*self != Self::Unknown, "a walk starts with a reset");
        match self {
            Self::Unknown | Self::Everything => true,
            Self::Bracketed | Self::Interval => fits_interval(sums, level, left as u64, below),
            Self::Sets(sets) => sets[level].bit(left as u64),
            Self::LeastBounds(bounds) => bounds[level][left] as usize <= below,
        }
    }
}

/// The more parts there are, the more they can add up to: so try the most that `left` affords.
fn fits_interval(sums: &Sums, len: usize, left: u64, below: usize) -> bool {
    let (least, end) = (sums.smallest as u64, below.min(sums.largest + 1) as u64);
    let sizes = end.saturating_sub(least);
    let mut parts =
        ((sums.parts.max - len) as u64).min(left.checked_div(least).unwrap_or(u64::MAX));
    let mut stairs = 0;
    if sums.arrangement == Arrangement::Distinct {
        // The greatest k with k * least + k(k - 1)/2 <= left.
        let affordable = (((2 * least).abs_diff(1).pow(2) + 8 * left).isqrt() + 1 - 2 * least) / 2;
        parts = parts.min(sizes).min(affordable);
        stairs = parts * parts.saturating_sub(1) / 2;
    } else if sizes == 0 {
        parts = 0;
    }
    len as u64 + parts >= sums.parts.min as u64 && left + stairs <= parts * end.saturating_sub(1)
}

/// Sets of remainders up to a total.
struct Remainders {
    all: BigUint,
    total: usize,
}

impl Remainders {
    fn new(total: usize) -> Self {
        Self {
            all: (BigUint::from(1u8) << (total + 1)) - 1u8,
            total,
        }
    }

    fn plus(&self, set: &BigUint, size: usize) -> BigUint {
        (set << size) & &self.all
    }

    /// `set` plus 0, 1, .., `most` times `size`.
    fn plus_multiples(&self, mut set: BigUint, size: usize, most: usize) -> BigUint {
        let most = most.min(self.total / size);
        let mut covered = 0;
        while covered < most {
            let step = (covered + 1).min(most - covered);
            set |= self.plus(&set, step * size);
            covered += step;
        }
        set
    }
}

fn endings(sums: &Sums) -> Vec<BigUint> {
    (0..=sums.last_level())
        .map(|level| u8::from(sums.may_end(level)).into())
        .collect()
}

fn composable(sums: &Sums) -> Vec<BigUint> {
    let (remainders, mut sets) = (Remainders::new(sums.total), endings(sums));
    for level in (0..sets.len()).rev() {
        let mut set = core::mem::take(&mut sets[level]);
        match sums.next_level(level) {
            Some(next) if next == level && set.bit(0) => {
                for size in sums.sizes.iter() {
                    if !set.bit(size as u64) {
                        set = remainders.plus_multiples(set, size, usize::MAX);
                    }
                }
            }
            Some(next) => {
                for range in sums.sizes.ranges() {
                    let least = remainders.plus(&sets[next], range.min);
                    set |= remainders.plus_multiples(least, 1, range.max - range.min);
                }
            }
            None => {}
        }
        sets[level] = set;
    }
    sets
}

fn least_bounds(sums: &Sums) -> Vec<Vec<u32>> {
    let (remainders, mut sets) = (Remainders::new(sums.total), endings(sums));
    let mut bounds: Vec<Vec<u32>> = vec![vec![u32::MAX; sums.total + 1]; sets.len()];
    for level in (0..sets.len()).filter(|&level| sums.may_end(level)) {
        bounds[level][0] = 0;
    }
    let repeats = sums.arrangement == Arrangement::Decreasing;
    for size in sums.sizes.iter() {
        for step in 0..sets.len() {
            // The next level holds this size already if it is done first.
            let level = if repeats { sets.len() - 1 - step } else { step };
            let grown = match sums.next_level(level) {
                Some(next) if repeats && next == level => {
                    remainders.plus_multiples(sets[level].clone(), size, usize::MAX)
                }
                Some(next) => remainders.plus(&sets[next], size) | &sets[level],
                None => continue,
            };
            for (word, mut new) in (&grown ^ &sets[level]).iter_u64_digits().enumerate() {
                while new != 0 {
                    bounds[level][64 * word + new.trailing_zeros() as usize] = size as u32 + 1;
                    new &= new - 1;
                }
            }
            sets[level] = grown;
        }
    }
    bounds
}
