//! States as fields of bits in a few words, and a hash table with such words as its keys.

use alloc::{vec, vec::Vec};
use core::ops::Range;

/// The bits that the numbers from 0 to `largest` take.
pub(crate) fn width_of(largest: usize) -> u32 {
    usize::BITS - largest.leading_zeros()
}

/// A number within a packed state. It never straddles two words.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Field {
    word: u32,
    shift: u32,
    /// Its bits, before the shift.
    mask: u64,
}

impl Field {
    #[inline]
    pub(crate) fn bits(self, state: &[u64]) -> u64 {
        state[self.word as usize] >> self.shift & self.mask
    }

    /// Stores the low bits of `bits`, as many as the field has.
    #[inline]
    pub(crate) fn set_bits(self, state: &mut [u64], bits: u64) {
        let word = &mut state[self.word as usize];
        *word = *word & !(self.mask << self.shift) | (bits & self.mask) << self.shift;
    }

    #[inline]
    pub(crate) fn get(self, state: &[u64]) -> usize {
        self.bits(state) as usize
    }

    #[inline]
    pub(crate) fn set(self, state: &mut [u64], value: usize) {
        self.set_bits(state, value as u64);
    }

    /// The word that holds it, and its bits there.
    pub(crate) fn place(self) -> (usize, u64) {
        (self.word as usize, self.mask << self.shift)
    }
}

/// A signed number within a packed state, which may need two words.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SignedField {
    low: Field,
    high: Option<Field>,
    /// The leading bits of an `i128` that are not stored.
    spare: u32,
}

impl SignedField {
    #[inline]
    pub(crate) fn get(self, state: &[u64]) -> i128 {
        let high = self.high.map_or(0, |high| high.bits(state));
        ((u128::from(high) << 64 | u128::from(self.low.bits(state))) << self.spare) as i128
            >> self.spare
    }

    #[inline]
    pub(crate) fn set(self, state: &mut [u64], value: i128) {
        self.low.set_bits(state, value as u64);
        if let Some(high) = self.high {
            high.set_bits(state, (value >> 64) as u64);
        }
    }
}

/// Hands out the fields of a state, one after another. Every field starts as 0.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Fields {
    used: usize,
}

impl Fields {
    /// A field of up to 64 bits.
    pub(crate) fn of_width(&mut self, width: u32) -> Field {
        if width == 0 {
            return Field {
                word: 0,
                shift: 0,
                mask: 0,
            };
        }
        if self.used % 64 + width as usize > 64 {
            self.used = self.used.next_multiple_of(64);
        }
        let (word, shift) = ((self.used / 64) as u32, (self.used % 64) as u32);
        self.used += width as usize;
        Field {
            word,
            shift,
            mask: u64::MAX >> (64 - width),
        }
    }

    /// A field for the numbers from 0 to `largest`.
    pub(crate) fn up_to(&mut self, largest: usize) -> Field {
        self.of_width(width_of(largest))
    }

    /// A field for the numbers from `-largest` to `largest`.
    pub(crate) fn signed(&mut self, largest: u128) -> SignedField {
        let width = (u128::BITS + 1 - largest.leading_zeros()).min(u128::BITS);
        SignedField {
            low: self.of_width(width.min(64)),
            high: (width > 64).then(|| self.of_width(width - 64)),
            spare: u128::BITS - width,
        }
    }

    /// The bits that have been handed out or passed over.
    pub(crate) fn used(self) -> usize {
        self.used
    }

    /// The words of a key that has these fields, and room for a [`tag`].
    pub(crate) fn key_words(self) -> usize {
        (self.used + 32).div_ceil(64)
    }

    /// The words of a state. There is at least one, which fields of no width point to.
    pub(crate) fn words(self) -> usize {
        self.used.div_ceil(64).max(1)
    }
}

/// Sets a range of bits to 0.
#[inline]
pub(crate) fn clear(state: &mut [u64], bits: &Range<usize>) {
    let mut start = bits.start;
    while start < bits.end {
        let width = (bits.end - start).min(64 - start % 64);
        state[start / 64] &= !(u64::MAX >> (64 - width) << (start % 64));
        start += width;
    }
}

/// A hash table from packed states to numbers below `u32::MAX`.
///
/// A look-up in a large table costs one miss of the processor's cache, since each entry holds its
/// key and its value side by side. The value lives in the top half of the key's last word, which
/// the key leaves free. It is stored plus 1, so that an entry of zeros is an empty one.
#[derive(Clone, Debug)]
pub(crate) struct StateMap {
    words: usize,
    entries: Vec<u64>,
    /// The number of entries less 1. That number is a power of 2.
    last: usize,
    len: usize,
}

const KEY_HALF: u64 = u32::MAX as u64;

impl StateMap {
    const FIRST_CAPACITY: usize = 16;

    /// An empty table for keys that have these fields.
    pub(crate) fn new(key: Fields) -> Self {
        let words = key.key_words();
        Self {
            words,
            entries: vec![0; words * Self::FIRST_CAPACITY],
            last: Self::FIRST_CAPACITY - 1,
            len: 0,
        }
    }

    /// The length of a key. Its words past its fields are 0.
    pub(crate) fn words(&self) -> usize {
        self.words
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// Its memory. If it is about to grow, that includes the new table beside the old one.
    pub(crate) fn bytes(&self) -> u64 {
        let is_nearly_full = 16 * self.len > 11 * self.last;
        size_of_val(&self.entries[..]) as u64 * if is_nearly_full { 3 } else { 1 }
    }

    /// The steps of a budget that a look-up takes beyond the usual, once the table is far larger than
    /// the processor's cache.
    #[inline]
    pub(crate) fn miss_cost(&self) -> u64 {
        if self.entries.len() > 1 << 19 { 4 } else { 0 }
    }

    /// The entry at which the search for `key` starts. The top half of its last word is ignored.
    #[inline]
    fn first_slot(&self, key: &[u64]) -> usize {
        const GOLDEN_RATIO: u128 = 0x9e37_79b9_7f4a_7c15;
        let mix = |hash: u64, word: u64| {
            let product = u128::from(hash ^ word) * GOLDEN_RATIO;
            product as u64 ^ (product >> 64) as u64
        };
        let front = key[..key.len() - 1]
            .iter()
            .fold(GOLDEN_RATIO as u64, |hash, &word| mix(hash, word));
        mix(mix(front, key[key.len() - 1] & KEY_HALF), 1) as usize & self.last
    }

    /// The entry that holds `key`, or else the empty one where it belongs.
    #[inline(always)]
    fn find(&self, key: &[u64]) -> usize {
        let words = key.len();
        let (front, back) = (&key[..words - 1], key[words - 1] & KEY_HALF);
        let mut slot = self.first_slot(key);
        loop {
            let entry = &self.entries[slot * words..][..words];
            let stored = entry[words - 1];
            let is_same =
                || stored & KEY_HALF == back && entry.iter().zip(front).all(|(a, b)| a == b);
            if stored <= KEY_HALF || is_same() {
                return slot * words;
            }
            slot = (slot + 1) & self.last;
        }
    }

    #[inline]
    pub(crate) fn get(&self, key: &[u64]) -> Option<u32> {
        let stored = self.entries[self.find(key) + self.words - 1];
        ((stored >> 32) as u32).checked_sub(1)
    }

    /// Enters a key that the table does not hold.
    #[inline]
    pub(crate) fn insert(&mut self, key: &[u64], value: u32) {
        if 4 * self.len >= 3 * self.last {
            self.grow();
        }
        let start = self.find(key);
        let entry = &mut self.entries[start..][..self.words];
        copy_words(entry, key);
        entry[self.words - 1] |= u64::from(value + 1) << 32;
        self.len += 1;
    }

    /// Shows `f` the [tag] and the value of each of many keys. A new key is entered, with the number of
    /// those before it as its value, and is appended to `distinct`.
    #[inline(always)]
    pub(crate) fn number_each(
        &mut self,
        keys: &[u64],
        distinct: &mut Vec<u64>,
        mut f: impl FnMut(u32, u32),
    ) {
        /// The keys whose entries are being fetched from memory at any time.
        const AHEAD: usize = 12;
        /// The keys for which room is made at once.
        const BATCH: usize = 256;
        with_known_words(
            self.words,
            #[inline(always)]
            |words| {
                let mut ahead = keys.chunks_exact(words).skip(AHEAD);
                for batch in keys.chunks(BATCH * words) {
                    while 2 * self.len + 2 * batch.len() / words > self.last {
                        self.grow();
                    }
                    let is_large = self.entries.len() > 1 << 13;
                    for key in batch.chunks_exact(words) {
                        if let Some(later) = ahead.next().filter(|_| is_large) {
                            super::prefetch(&self.entries, self.first_slot(later) * words);
                        }
                        let start = self.find(key);
                        let entry = &mut self.entries[start..][..words];
                        if tag(entry) == 0 {
                            self.len += 1;
                            copy_words(entry, key);
                            set_tag(entry, self.len as u32);
                            distinct.extend_from_slice(key);
                        }
                        f(tag(key), tag(entry) - 1);
                    }
                }
            },
        );
    }

    /// Forgets every key, and makes room for about so many.
    pub(crate) fn reset(&mut self, expected: usize) {
        let capacity = (2 * expected).next_power_of_two().max(Self::FIRST_CAPACITY);
        self.entries.clear();
        self.entries.resize(capacity * self.words, 0);
        (self.last, self.len) = (capacity - 1, 0);
    }

    #[cold]
    fn grow(&mut self) {
        let doubled = vec![0; 2 * self.entries.len()];
        let old = core::mem::replace(&mut self.entries, doubled);
        self.last = 2 * self.last + 1;
        for entry in old
            .chunks_exact(self.words)
            .filter(|entry| entry[entry.len() - 1] > KEY_HALF)
        {
            let start = self.find(entry);
            copy_words(&mut self.entries[start..][..self.words], entry);
        }
    }

    /// Forgets every key, and keeps the memory.
    pub(crate) fn clear(&mut self) {
        self.entries.fill(0);
        self.len = 0;
    }
}

/// The number in the top half of a key's last word, which the key's fields leave free. While many
/// states are worked on together, this *tag* says where each came from.
#[inline(always)]
pub(crate) fn tag(key: &[u64]) -> u32 {
    (key[key.len() - 1] >> 32) as u32
}

#[inline(always)]
pub(crate) fn set_tag(key: &mut [u64], tag: u32) {
    let last = &mut key[key.len() - 1];
    *last = *last & KEY_HALF | u64::from(tag) << 32;
}

/// Calls `f` with `words`. For the commonest lengths of a state it is a constant there, so that the
/// compiler keeps a state in registers.
#[inline(always)]
fn with_known_words<T>(words: usize, f: impl FnOnce(usize) -> T) -> T {
    match words {
        1 => f(1),
        2 => f(2),
        _ => f(words),
    }
}

/// Lets `keeps` change each of the states, which lie one after another, and moves those that it keeps
/// to the front. Returns how many words they take.
#[inline(always)]
pub(crate) fn retain(
    states: &mut [u64],
    words: usize,
    mut keeps: impl FnMut(&mut [u64]) -> bool,
) -> usize {
    /// Which states are kept is a matter of chance, so there is no branch on it.
    #[inline(always)]
    fn of_length<const WORDS: usize>(
        states: &mut [u64],
        keeps: &mut impl FnMut(&mut [u64]) -> bool,
    ) -> usize {
        let (states, mut kept) = (states.as_chunks_mut::<WORDS>().0, 0);
        for index in 0..states.len() {
            let mut state = states[index];
            let is_kept = keeps(&mut state);
            states[kept] = state;
            kept += usize::from(is_kept);
        }
        kept * WORDS
    }
    match words {
        1 => of_length::<1>(states, &mut keeps),
        2 => of_length::<2>(states, &mut keeps),
        _ => (0..states.len()).step_by(words).fold(0, |kept, start| {
            let is_kept = keeps(&mut states[start..][..words]);
            if is_kept && kept < start {
                states.copy_within(start..start + words, kept);
            }
            kept + words * usize::from(is_kept)
        }),
    }
}

/// Fills `target` from the start of `source`. Most states are a word or two, for which a call of
/// `memcpy` would cost more than the copy.
#[inline(always)]
pub(crate) fn copy_words(target: &mut [u64], source: &[u64]) {
    match target {
        [only] => *only = source[0],
        [first, second] => (*first, *second) = (source[0], source[1]),
        _ => target.copy_from_slice(&source[..target.len()]),
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec;

    use super::{Fields, StateMap, clear};

    #[test]
    fn fields_keep_their_values_and_leave_each_other_alone() {
        let mut fields = Fields::default();
        let (small, wide) = (fields.up_to(5), fields.signed(1 << 70));
        let before = fields.used();
        let (narrow, last) = (fields.signed(3), fields.of_width(64));
        let mut state = vec![0; fields.words()];
        small.set(&mut state, 5);
        wide.set(&mut state, -(1 << 70));
        narrow.set(&mut state, -3);
        last.set_bits(&mut state, u64::MAX);
        assert_eq!((narrow.get(&state), last.bits(&state)), (-3, u64::MAX));
        clear(&mut state, &(before..fields.used()));
        assert_eq!((narrow.get(&state), last.bits(&state)), (0, 0));
        assert_eq!((small.get(&state), wide.get(&state)), (5, -(1 << 70)));
    }

    #[test]
    fn the_table_finds_what_it_was_given_as_it_grows() {
        let mut fields = Fields::default();
        fields.of_width(64);
        let mut table = StateMap::new(fields);
        (0..1000).for_each(|number| table.insert(&[number << 40, 0], number as u32));
        assert!((0..1000).all(|number| table.get(&[number << 40, 0]) == Some(number as u32)));
        assert_eq!(table.get(&[1, 0]), None);
    }
}
