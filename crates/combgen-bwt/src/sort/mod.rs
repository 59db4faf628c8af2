//! Sorts the rotations of circular words, each read as an endless repetition, in linear time.
//!
//! This is induced sorting (Nong, Zhang and Chan), carried over to circular words as Bannai,
//! Kärkkäinen, Köppl and Piątkowski describe. A position *rises* if its rotation is less than the
//! next one, and else *falls*; a *valley* rises after a fall.
//!
//! The words are Lyndon words that never increase, side by side. Then each word's start is a valley
//! of the whole text too, and only the step back from a start has to wrap. A word of one letter
//! neither rises nor falls, and sorts between the two.

mod induce;
mod marks;
mod scattered;
mod text;

use alloc::vec::Vec;

use combgen_core::Error;
use combgen_core::engine::prefetch;

pub(crate) use induce::AHEAD;
use induce::Buckets;
pub(crate) use marks::Marks;
pub(crate) use text::{AfterSentinel, Text};

use crate::memory::zeroed;

/// The positions of `text`, whose letters are below `letters`, in the order of their rotations.
pub(crate) fn sorted_rotations(
    text: impl Text,
    letters: usize,
    starts: &Marks,
) -> Result<Vec<u32>, Error> {
    let mut rows: Vec<u32> = zeroed(text.len())?;
    Sorter::new(text, letters, starts)?.sort(&mut rows, &mut [])?;
    Ok(rows)
}

/// One level of the recursion, which at least halves the text.
struct Sorter<'a, T> {
    text: T,
    letters: usize,
    starts: &'a Marks,
    valleys: Marks,
}

impl<'a, T: Text> Sorter<'a, T> {
    fn new(text: T, letters: usize, starts: &'a Marks) -> Result<Self, Error> {
        let mut valleys = Marks::new(text.len(), [])?;
        // First a bit for each rising position.
        let (mut rises, mut next) = (0, 0);
        for (index, word) in valleys.words.iter_mut().enumerate().rev() {
            for position in (64 * index..text.len().min(64 * index + 64)).rev() {
                let letter = text.at(position);
                rises = usize::from(letter < next + rises);
                *word = *word << 1 | rises as u64;
                next = letter;
            }
        }
        let mut carry: u64 = 0;
        for word in &mut valleys.words {
            (*word, carry) = (*word & !(*word << 1 | carry), *word >> 63);
        }
        Ok(Self {
            text,
            letters,
            starts,
            valleys,
        })
    }

    /// The entry that asks for the position before `valley` in its word.
    #[inline(always)]
    fn seed(&self, valley: usize) -> u32 {
        match self.starts.contains(valley) {
            true => self.starts.after(valley) as u32,
            false => valley as u32,
        }
    }

    /// `rows` holds zeros. `spare` is scratch space.
    fn sort(&self, rows: &mut [u32], spare: &mut [u32]) -> Result<(), Error> {
        let count = self.valleys.count();
        if count > 0 && !self.sort_if_scattered(&mut rows[..count])? {
            rows[..count].fill(0);
            self.sort_stretches(rows, spare)?;
            let names = self.name_stretches(rows, count);
            let (order, rest) = rows.split_at_mut(count);
            let (gap, reduced) = rest.split_at_mut(rest.len() - count);
            self.sort_reduced(
                reduced,
                names,
                order,
                if gap.len() > spare.len() { gap } else { spare },
            )?;
            self.valleys
                .for_each(|number, valley| reduced[number] = self.seed(valley));
            for row in 0..count {
                prefetch(
                    reduced,
                    order.get(row + AHEAD).map_or(0, |&number| number as usize),
                );
                order[row] = reduced[order[row] as usize];
            }
        }
        self.sort_from_valleys(rows, count, spare)
    }

    /// Leaves the valleys at the end of `rows`, sorted by the stretch up to the next valley.
    fn sort_stretches(&self, rows: &mut [u32], spare: &mut [u32]) -> Result<(), Error> {
        let mut heap: Vec<u32> = Vec::new();
        let mut buckets = Buckets::new(self.text, self.letters, spare, &mut heap)?;
        buckets.rewind_to_ends();
        self.valleys.for_each(|_, valley| {
            buckets.push_front(self.text.at(valley), self.seed(valley), rows)
        });
        buckets.induce_falling::<false>(self.text, rows);
        buckets.induce_rising::<false>(self.text, rows);
        Ok(())
    }

    /// Replaces the sorted valleys by the reduced text: for each valley, in the order of the text,
    /// the rank of its stretch. Returns the number of different stretches.
    fn name_stretches(&self, rows: &mut [u32], count: usize) -> usize {
        // No two valleys are adjacent, so each has a slot at half its position.
        let (slots, sorted) = rows.split_at_mut(rows.len() - count);
        let mut word_end = 0;
        self.valleys.for_each(|_, valley| {
            if valley >= word_end {
                word_end = self.starts.after(valley);
            }
            slots[valley / 2] = (self.valleys.after(valley).min(word_end) - valley) as u32;
        });
        let (mut names, mut previous, mut previous_len): (u32, usize, usize) = (0, 0, 0);
        for (row, &valley) in sorted.iter().enumerate() {
            let coming = sorted.get(row + AHEAD).map_or(0, |&valley| valley as usize);
            prefetch(slots, coming / 2);
            self.text.prefetch(coming);
            let (valley, len) = (valley as usize, slots[valley as usize / 2] as usize);
            names += u32::from(len != previous_len || !self.text.repeats(previous, valley, len));
            slots[valley / 2] = names - 1;
            (previous, previous_len) = (valley, len);
        }
        self.valleys
            .for_each(|number, valley| sorted[number] = slots[valley / 2]);
        names as usize
    }

    fn sort_reduced(
        &self,
        reduced: &[u32],
        names: usize,
        order: &mut [u32],
        spare: &mut [u32],
    ) -> Result<(), Error> {
        if names == reduced.len() {
            for (number, &name) in reduced.iter().enumerate() {
                order[name as usize] = number as u32;
            }
            return Ok(());
        }
        let mut starts = Marks::new(reduced.len(), [])?;
        self.valleys.for_each(|number, valley| {
            starts.words[number / 64] |= u64::from(self.starts.contains(valley)) << (number % 64);
        });
        order.fill(0);
        Sorter::new(reduced, names, &starts)?.sort(order, spare)
    }

    /// Completes `rows`, which starts with the seeds of the `count` valleys in their true order.
    fn sort_from_valleys(
        &self,
        rows: &mut [u32],
        mut count: usize,
        spare: &mut [u32],
    ) -> Result<(), Error> {
        let mut heap: Vec<u32> = Vec::new();
        let mut buckets = Buckets::new(self.text, self.letters, spare, &mut heap)?;
        buckets.cursors.fill(0);
        self.valleys
            .for_each(|_, valley| buckets.cursors[self.text.at(valley)] += 1);
        rows[count..].fill(0);
        for (&end, &seeds) in buckets.ends.iter().zip(&*buckets.cursors).rev() {
            for row in (end - seeds..end).rev() {
                count -= 1;
                rows[row as usize] = core::mem::take(&mut rows[count]);
            }
        }
        buckets.induce_falling::<true>(self.text, rows);
        buckets.induce_rising::<true>(self.text, rows);
        self.starts.for_each(|_, start| {
            if !self.valleys.contains(start) {
                buckets.push_front(self.text.at(start), start as u32, rows);
            }
        });
        Ok(())
    }
}
