//! A short cut for noise, such as compressed data, whose valleys a few letters tell apart.

use alloc::vec::Vec;

use combgen_core::Error;

use super::{AHEAD, Sorter, Text};
use crate::memory::{with_capacity, zeroed};

/// The bits of a letter, which may be a byte or the sentinel.
const BITS: usize = 9;

/// The letters of a key, and the most keys that two valleys are compared by.
const KEY: usize = 7;
const DEEPEST: usize = 10;

/// The valleys that show whether the text looks like noise.
const SAMPLE: usize = 1 << 14;

/// A bound on the valleys that share their first two letters, which keeps the time linear.
const MAX_GROUP: usize = 1 << 16;

impl<T: Text> Sorter<'_, T> {
    /// Fills `order` with the seeds of the valleys of a text of one word, sorted by their first
    /// letters. Returns false if those do not decide, and then `order` may hold anything.
    pub(super) fn sort_if_scattered(&self, order: &mut [u32]) -> Result<bool, Error> {
        let len = self.text.len();
        if order.len() < SAMPLE || self.letters > 1 << BITS || self.starts.after(0) < len {
            return Ok(false);
        }
        let key = |start: usize, letters: usize| match start + letters <= len {
            true => {
                (start..start + letters).fold(0, |key, at| key << BITS | self.text.at(at) as u64)
            }
            false => (start..start + letters)
                .fold(0, |key, at| key << BITS | self.text.at(at % len) as u64),
        };
        let mut ends: Vec<u32> = zeroed(1 << (2 * BITS))?;
        let sample = (0..SAMPLE).map(|index| self.valleys.after(index * (len / SAMPLE)));
        sample.for_each(|valley| ends[key(valley, 2) as usize] += 1);
        if ends.iter().any(|&count| count as usize > SAMPLE / 256) {
            return Ok(false);
        }

        ends.fill(0);
        self.valleys
            .for_each(|_, valley| ends[key(valley, 2) as usize] += 1);
        let mut total: u32 = 0;
        for end in &mut ends {
            total += core::mem::replace(end, total);
        }
        self.valleys.for_each(|_, valley| {
            let end = &mut ends[key(valley, 2) as usize];
            order[*end as usize] = valley as u32;
            *end += 1;
        });

        let (mut start, mut group): (usize, Vec<(u64, u32)>) = (0, with_capacity(MAX_GROUP)?);
        Ok(ends.into_iter().all(|end| {
            let rows = core::mem::replace(&mut start, end as usize)..end as usize;
            if rows.len() > MAX_GROUP {
                return false;
            }
            group.clear();
            group.extend(rows.clone().map(|row| {
                self.text
                    .prefetch(order.get(row + AHEAD).map_or(0, |&valley| valley as usize));
                (key(order[row] as usize + 2, KEY), order[row])
            }));
            group.sort_unstable_by_key(|&(key, _)| key);
            let deeper = |&(_, valley): &(u64, u32)| {
                (1..=DEEPEST).map(move |depth| key(valley as usize + 2 + KEY * depth, KEY))
            };
            let is_decided = group
                .chunk_by_mut(|a, b| a.0 == b.0)
                .filter(|tied| tied.len() > 1)
                .all(|tied| {
                    tied.sort_unstable_by(|a, b| deeper(a).cmp(deeper(b)));
                    tied.array_windows().all(|[a, b]| deeper(a).ne(deeper(b)))
                });
            order[rows]
                .iter_mut()
                .zip(&group)
                .for_each(|(slot, &(_, valley))| {
                    *slot = if valley == 0 { len as u32 } else { valley }
                });
            is_decided
        }))
    }
}
