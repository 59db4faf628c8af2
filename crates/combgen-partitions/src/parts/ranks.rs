//! Ranks that need no walk over the smaller parts.

use alloc::vec::Vec;

use combgen_core::engine::{Bounds, Natural, Numbering, Scratch, Table};

/// All compositions of a number from 1 to 128. With c - 1 ones for a part c, and a 0 between two
/// parts, a composition spells its own rank in binary.
pub(super) struct Bits(pub(super) usize);

impl Numbering for Bits {
    fn rank<N: Natural>(&self, _: &Table<N>, parts: &[usize]) -> Option<N> {
        // Every bit is 1, but for the last of each part. That of the last part is no bit.
        let (mut left, mut zeros) = (self.0, N::ZERO);
        for &part in parts {
            left = left.checked_sub(part).filter(|_| part > 0)?;
            if left > 0 {
                zeros += &N::from(1).times_power_of_two(left - 1);
            }
        }
        let mut rank = N::from_word((1 << (self.0 - 1)) - 1);
        rank -= &zeros;
        (left == 0).then_some(rank)
    }

    fn unrank<N: Natural>(&self, _: &Table<N>, rank: N, parts: &mut Scratch) {
        // A mark for the last bit of each part, the first part's at the top.
        let mut ends = !(rank.to_word().unwrap_or(0) << 1) << (128 - self.0);
        parts.resize(ends.count_ones() as usize, 0);
        for part in parts.iter_mut() {
            *part = ends.leading_zeros() as usize + 1;
            ends = ends << (*part - 1) << 1;
        }
    }
}

/// Integer partitions. Those that come before a next part are those whose parts are all below it,
/// which the table holds.
pub(super) struct BelowEachPart {
    pub(super) total: usize,
    pub(super) parts: Bounds,
    pub(super) last_level: usize,
    /// 1 if a part may equal the one before it, and else 0.
    pub(super) repeats: usize,
    /// By the bound on the parts, the row of level 0. It changes after each allowed size.
    pub(super) first_rows: Vec<usize>,
}

impl Numbering for BelowEachPart {
    fn rank<N: Natural>(&self, table: &Table<N>, parts: &[usize]) -> Option<N> {
        let (mut rank, mut left, mut below) = (N::ZERO, self.total, self.total + 1);
        for (len, &part) in parts.iter().enumerate() {
            let &[row, next_row] = self.first_rows.get(part..)?.first_chunk()?;
            if part >= below || row == next_row {
                return None;
            }
            rank += table.get(row + len.min(self.last_level), left);
            (left, below) = (left.checked_sub(part)?, part + self.repeats);
        }
        (left == 0 && self.parts.contains(parts.len())).then_some(rank)
    }

    fn unrank<N: Natural>(&self, table: &Table<N>, mut rank: N, parts: &mut Scratch) {
        let (mut left, mut part) = (self.total, self.total);
        for len in 0.. {
            if left == 0 && len >= self.parts.min && rank == N::ZERO {
                return;
            }
            let before = |&row: &usize| table.get(row + len.min(self.last_level), left);
            // Parts never grow, so each search goes on from the last.
            let rows = &self.first_rows[..=part.min(left)];
            part = match len {
                0 => rows.partition_point(|row| *before(row) <= rank) - 1,
                _ => rows
                    .iter()
                    .rposition(|row| *before(row) <= rank)
                    .unwrap_or(0),
            };
            rank -= before(&rows[part]);
            if rows[part] == 0 && part > 0 {
                // No size is smaller, so all that follow are the same.
                return parts.resize(parts.len() + left / part, part);
            }
            parts.push(part);
            left -= part;
        }
    }
}

/// The same ranks for all partitions of a number, with the table turned so that a search reads one row:
/// by what is left and by a size, the endings whose parts are all below that size.
pub(super) struct ByRemainder(pub(super) usize);

impl ByRemainder {
    /// The largest number whose partitions are counted in one word. Above it, adding takes longer than
    /// searching does, and turning the table would not pay.
    pub(super) const LARGEST: usize = 416;

    pub(super) fn table(&self) -> Table {
        let mut rows: Vec<Vec<u64>> = Vec::new();
        for left in 0..=self.0 {
            let mut row: Vec<u64> = alloc::vec![u64::from(left == 0); left + 2];
            for part in 1..=left {
                let rest = &rows[left - part];
                row[part + 1] = row[part] + rest[(part + 1).min(rest.len() - 1)];
            }
            rows.push(row);
        }
        rows.into_iter()
            .map(|row| row.into_iter().map(Into::into).collect())
            .collect()
    }
}

impl Numbering for ByRemainder {
    fn rank<N: Natural>(&self, table: &Table<N>, parts: &[usize]) -> Option<N> {
        let (mut rank, mut left, mut largest) = (N::ZERO, self.0, self.0);
        for (len, &part) in parts.iter().enumerate() {
            if part == 1 {
                let others = parts[len..]
                    .iter()
                    .fold(0, |others, &part| others | part ^ 1);
                return (others == 0 && parts.len() - len == left).then_some(rank);
            }
            (2..=largest.min(left)).contains(&part).then_some(())?;
            rank += table.row(left).get(part)?;
            (left, largest) = (left - part, part);
        }
        (left == 0).then_some(rank)
    }

    fn unrank<N: Natural>(&self, table: &Table<N>, mut rank: N, parts: &mut Scratch) {
        let (mut left, mut len) = (self.0, 0);
        let mut part = table
            .row(left)
            .partition_point(|before| *before <= rank)
            .saturating_sub(1);
        // At rank 0 only ones are left.
        parts.resize(self.0, 1);
        let slots = &mut parts[..];
        while rank > N::ZERO {
            let row = table.row(left);
            // Parts never grow, so each search goes on from the last.
            part = part.min(left);
            while row[part] > rank {
                part -= 1;
            }
            rank -= &row[part];
            slots[len] = part;
            (left, len) = (left - part, len + 1);
        }
        parts.truncate(len + left);
    }
}
