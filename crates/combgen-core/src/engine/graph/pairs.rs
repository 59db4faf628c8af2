//! The pairs of states that the builder has met, so that it explores each only once.

use alloc::vec::Vec;
use core::hash::{BuildHasher, Hash};
use core::ops::Range;

use hashbrown::{DefaultHashBuilder, HashTable};

use super::{Link, hash_and_weigh};

/// What decides the future of a prefix.
pub(super) struct Pair<State> {
    state: State,
    /// The automaton's state.
    watcher: u32,
    /// The prefix's length, if the automaton reads it.
    position: u32,
    /// The symbols left to draw, as a range of [`Met::pools`].
    pool: Range<u32>,
    hash: u32,
    /// Its links, once they are known; without the end, if it is an object.
    pub(super) list: u32,
}

/// The pairs that have been met.
pub(super) struct Met<State> {
    pub(super) pairs: Vec<Pair<State>>,
    /// Each symbol in groups of 7 bits, the last group marked by its eighth.
    pub(super) pools: Vec<u8>,
    numbers: HashTable<u32>,
    hasher: DefaultHashBuilder,
    /// What the states hold on the heap.
    pub(super) outside: u64,
}

impl<State: Clone + Eq + Hash> Met<State> {
    pub(super) fn new() -> Self {
        Self {
            pairs: Vec::new(),
            pools: Vec::new(),
            numbers: HashTable::new(),
            hasher: DefaultHashBuilder::default(),
            outside: 0,
        }
    }

    /// The number of a pair, whether it is new, and the bytes that looking it up took.
    pub(super) fn meet(
        &mut self,
        state: &State,
        watcher: u32,
        position: u32,
        pool: &[usize],
    ) -> (usize, bool, u64) {
        let start = self.pools.len();
        for &symbol in pool {
            let mut rest = symbol;
            while rest >= 0x80 {
                self.pools.push(rest as u8 & 0x7f);
                rest >>= 7;
            }
            self.pools.push(rest as u8 | 0x80);
        }
        let (pairs, pools, pool) = (&self.pairs, &self.pools, &self.pools[start..]);
        let (state_hash, outside) = hash_and_weigh(&self.hasher, state);
        let hash = self.hasher.hash_one((state_hash, watcher, position, pool)) as u32;
        // The table reads both ends of a hash.
        let doubled = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let is_same = |&number: &u32| {
            let pair = &pairs[number as usize];
            (pair.hash, pair.watcher, pair.position) == (hash, watcher, position)
                && pair.state == *state
                && pools[pair.pool.start as usize..pair.pool.end as usize] == *pool
        };
        let bytes = outside + pool.len() as u64;
        if let Some(&number) = self.numbers.find(doubled(hash), is_same) {
            self.pools.truncate(start);
            return (number as usize, false, bytes);
        }
        let number = pairs.len();
        self.numbers
            .insert_unique(doubled(hash), number as u32, |&number| {
                doubled(pairs[number as usize].hash)
            });
        self.pairs.push(Pair {
            state: state.clone(),
            watcher,
            position,
            pool: start as u32..self.pools.len() as u32,
            hash,
            list: Link::NONE,
        });
        self.outside += outside;
        (number, true, bytes)
    }
}
