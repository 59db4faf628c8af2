//! The least sequence in worst-case constant time a letter: Radoszewski's algorithm L'.
//!
//! The Lyndon words between two of full length are all prefixes of the second. So that one can be
//! given out while it is being worked out, with one letter copied, and perhaps raised, at a step.

use alloc::vec::Vec;
use core::iter::FusedIterator;
use core::ops::{IndexMut, Range};

use combgen_core::BigUint;

use super::DeBruijn;

/// A letter of the word in progress.
#[derive(Clone, Copy, Debug)]
struct Slot {
    letter: u8,
    /// How many last letters of the alphabet end here.
    run: u32,
}

/// The algorithm, over any storage, so that a test can count its accesses.
#[derive(Clone, Debug)]
struct Machine<T> {
    slots: T,
    len: usize,
    last_letter: u8,
    /// The length of the latest Lyndon word, which starts `slots`.
    period: usize,
    /// The slot to be worked out next, and the one to be raised next.
    position: usize,
    raised: usize,
    /// Slots that are given out as they stand, before any other work.
    ready: Range<usize>,
    /// Whether the Lyndon word is to be given out once more, as the start of a longer one.
    echo: bool,
    is_last_word: bool,
}

impl<T: IndexMut<usize, Output = Slot> + FromIterator<Slot>> Machine<T> {
    fn new(necklace: &[u8], written: usize, last_letter: u8) -> Self {
        let mut run: u32 = 0;
        let slot = |&letter: &u8| {
            run = if letter == last_letter { run + 1 } else { 0 };
            Slot { letter, run }
        };
        let period = crate::primitive_root(necklace).len();
        let mut machine = Self {
            slots: necklace.iter().map(slot).collect(),
            len: necklace.len(),
            last_letter,
            period,
            position: 0,
            raised: 0,
            ready: written..period,
            echo: false,
            is_last_word: false,
        };
        machine.found(period);
        machine
    }

    /// Plans the steps after a Lyndon word of length `period`.
    #[inline]
    fn found(&mut self, period: usize) {
        let is_short = period < self.len;
        let end = if is_short {
            (self.len - 1) % period
        } else {
            period - 1
        };
        self.is_last_word = self.slots[0].letter == self.last_letter;
        self.period = period;
        self.position = if is_short { period } else { 0 };
        self.raised = (self.len - 1).saturating_sub(self.slots[end].run as usize);
        self.echo = is_short && end + 1 == period;
    }

    #[inline]
    fn next(&mut self) -> Option<u8> {
        if let Some(index) = self.ready.next() {
            return Some(self.slots[index].letter);
        }
        if self.is_last_word {
            return None;
        }
        if self.echo {
            (self.echo, self.ready) = (false, 1..self.period);
            return Some(self.slots[0].letter);
        }
        let index = self.position;
        let source = index.checked_sub(self.period).unwrap_or(index);
        let letter = self.slots[source].letter + u8::from(index == self.raised);
        let run = match letter == self.last_letter {
            true => {
                1 + index
                    .checked_sub(1)
                    .map_or(0, |before| self.slots[before].run)
            }
            false => 0,
        };
        self.slots[index] = Slot { letter, run };
        self.position += 1;
        if index == self.raised {
            self.found(index + 1);
        }
        Some(letter)
    }
}

/// The letters of the least sequence, each in worst-case constant time, from
/// [`DeBruijn::letters`].
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct Letters {
    machine: Machine<Vec<Slot>>,
    sequence: DeBruijn,
    /// Where it started, and how far it has come since.
    origin: BigUint,
    advance: u64,
}

impl Letters {
    /// Starts at `offset`, which is `written` letters into the root of `necklace`.
    pub(super) fn new(
        sequence: DeBruijn,
        necklace: &[usize],
        written: usize,
        offset: BigUint,
    ) -> Self {
        let necklace: Vec<u8> = necklace.iter().map(|&letter| letter as u8).collect();
        Self {
            machine: Machine::new(&necklace, written, sequence.last_letter()),
            sequence,
            origin: offset,
            advance: 0,
        }
    }
}

impl Iterator for Letters {
    type Item = u8;

    #[inline]
    fn next(&mut self) -> Option<u8> {
        self.advance += 1;
        self.machine.next()
    }

    /// Seeks, where that is the shorter way.
    fn nth(&mut self, n: usize) -> Option<u8> {
        let far = self
            .sequence
            .window_len()
            .saturating_pow(3)
            .saturating_mul(16);
        let target = || (&self.origin + self.advance + n).min(self.sequence.length());
        match (n > far).then(|| self.sequence.letters_from(target())) {
            Some(Ok(letters)) => *self = letters,
            _ => (0..n).try_for_each(|_| self.next().map(drop))?,
        }
        self.next()
    }
}

impl FusedIterator for Letters {}

#[cfg(test)]
mod tests {
    use alloc::vec;
    use core::cell::Cell;
    use core::ops::Index;

    use super::*;

    /// Storage that counts its reads and writes.
    struct Counted(Vec<Slot>, Cell<usize>);

    impl Index<usize> for Counted {
        type Output = Slot;

        fn index(&self, index: usize) -> &Slot {
            self.1.update(|steps| steps + 1);
            &self.0[index]
        }
    }

    impl IndexMut<usize> for Counted {
        fn index_mut(&mut self, index: usize) -> &mut Slot {
            self.1.update(|steps| steps + 1);
            &mut self.0[index]
        }
    }

    impl FromIterator<Slot> for Counted {
        fn from_iter<I: IntoIterator<Item = Slot>>(slots: I) -> Self {
            Self(slots.into_iter().collect(), Cell::new(0))
        }
    }

    fn most_steps_between_letters(necklace: &[u8], last_letter: u8) -> usize {
        let mut machine = Machine::<Counted>::new(necklace, 0, last_letter);
        machine.slots.1.set(0);
        let steps = core::iter::from_fn(|| machine.next().map(|_| machine.slots.1.take()));
        steps.take(1 << 18).max().unwrap_or(0)
    }

    #[test]
    fn the_steps_between_letters_do_not_grow_with_the_window() {
        for last_letter in [1, 3] {
            let small = most_steps_between_letters(&[0; 4], last_letter);
            assert!(small > 0);
            for len in [6, 12, 18, 100, 1000, 10_000] {
                // After this word the plain algorithm works for Θ(n²) steps and gives no letter.
                let half = [vec![last_letter - 1], vec![last_letter; len / 2 - 1]].concat();
                for start in [vec![0; len], half.repeat(2)] {
                    assert_eq!(most_steps_between_letters(&start, last_letter), small);
                }
            }
        }
    }
}
