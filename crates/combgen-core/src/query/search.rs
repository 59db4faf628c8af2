//! A depth-first search for objects, which needs no table and so gives the first one at once.
//!
//! The monitor prunes the prefixes that it knows to be hopeless. Where that is not enough, the same
//! dead end would be explored after every prefix that leads to it, so the search remembers the key
//! of each state below which it found nothing. That memory is only a cache, and is emptied when it
//! is full.

use alloc::{vec, vec::Vec};

use crate::engine::packed::StateMap;
use crate::engine::{Reader, Sources, Tried, checkpoint};

/// The memory of the dead ends, and again that of the states which their keys name.
const MOST_BYTES: u64 = 48 << 20;

/// The steps between two looks at the memory.
const STEPS_A_LOOK: u64 = 1 << 12;

/// Why [`Search::advance`] returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Halt {
    /// The reader's prefix is an object.
    Found,
    /// It has taken the steps that it was given.
    Paused,
    Ended,
}

#[derive(Clone, Debug)]
pub(super) struct Search {
    pub(super) reader: Reader,
    dead_ends: StateMap,
    /// The keys that have been met on the way here since the last object, and the length of the
    /// prefix at each. If that prefix is left before another object is found, they are dead ends.
    suspects: Vec<u64>,
    suspect_lens: Vec<usize>,
    /// For the prefix and each shorter one, the symbols that have been tried after it. It is empty
    /// at the end.
    tried: Vec<usize>,
    /// Whether the prefix has yet to be tested as an object.
    is_fresh: bool,
    next_look: u64,
}

impl Search {
    pub(super) fn new(sources: &mut Sources<'_>) -> Self {
        let (mut reader, dead_ends) = Reader::new(sources);
        let tried = if reader.restart(sources) {
            vec![0]
        } else {
            Vec::new()
        };
        Self {
            reader,
            dead_ends,
            suspects: Vec::new(),
            suspect_lens: Vec::new(),
            tried,
            is_fresh: true,
            next_look: 0,
        }
    }

    /// A search whose next object has these symbols. No two offers may have the same symbol.
    pub(super) fn from(symbols: impl Iterator<Item = usize>, sources: &mut Sources<'_>) -> Self {
        let mut search = Self::new(sources);
        for symbol in symbols {
            loop {
                match search.try_next(sources) {
                    Tried::Taken if search.reader.prefix().last() == Some(&symbol) => break,
                    Tried::Taken => search.ascend(sources),
                    Tried::Refused => {}
                    Tried::Exhausted => return search,
                }
            }
        }
        search
    }

    #[inline]
    fn try_next(&mut self, sources: &mut Sources<'_>) -> Tried {
        let tried = self.reader.try_next(sources);
        self.tried
            .last_mut()
            .into_iter()
            .for_each(|count| *count += 1);
        if tried == Tried::Taken {
            self.tried.push(0);
        }
        tried
    }

    #[inline]
    fn ascend(&mut self, sources: &mut Sources<'_>) {
        self.tried.pop();
        self.reader.ascend(sources);
    }

    /// Goes on to the next object, unless the reader's steps pass `pause_at` first.
    pub(super) fn advance(&mut self, sources: &mut Sources<'_>, pause_at: u64) -> Halt {
        while !self.tried.is_empty() {
            if self.is_fresh {
                if self.reader.steps >= self.next_look {
                    self.bound_memory(sources);
                }
                self.is_fresh = false;
                if self.reader.is_object(sources) {
                    self.suspects.clear();
                    self.suspect_lens.clear();
                    return Halt::Found;
                }
            }
            if self.reader.steps > pause_at {
                return Halt::Paused;
            }
            let tried = if self.is_dead_end(sources) {
                Tried::Exhausted
            } else {
                self.try_next(sources)
            };
            self.is_fresh = tried == Tried::Taken;
            if tried == Tried::Exhausted {
                self.remember_dead_ends();
                self.ascend(sources);
            }
        }
        Halt::Ended
    }

    /// Whether the symbols that are still to be tried here are known to lead to no object.
    #[inline]
    fn is_dead_end(&mut self, sources: &mut Sources<'_>) -> bool {
        let len = self.reader.prefix().len();
        let Some(key) = self.reader.key(sources) else {
            return false;
        };
        let is_dead = self.dead_ends.len() > 0 && self.dead_ends.get(key).is_some();
        if !is_dead {
            key.iter().for_each(|&word| self.suspects.push(word));
            self.suspect_lens.push(len);
        }
        is_dead
    }

    #[inline]
    fn remember_dead_ends(&mut self) {
        let len = self.reader.prefix().len();
        while self.suspect_lens.pop_if(|&mut own| own == len).is_some() {
            let start = self.suspects.len() - self.dead_ends.words();
            self.dead_ends.insert(&self.suspects[start..], 0);
            self.suspects.truncate(start);
        }
    }

    /// Forgets the dead ends if they have filled their memory. If the numbered states have, it
    /// forgets those too, and numbers the states of the current prefix anew.
    #[cold]
    fn bound_memory(&mut self, sources: &mut Sources<'_>) {
        checkpoint();
        self.next_look = self.reader.steps + STEPS_A_LOOK;
        if self.dead_ends.bytes() > 2 * MOST_BYTES {
            self.dead_ends.clear();
        }
        // A prefix needs its own states, however many those are.
        let own = 1024 * self.tried.len() as u64;
        if sources.explorer.load().0 + sources.parts.load().0 > MOST_BYTES + own {
            self.dead_ends.clear();
            self.suspects.clear();
            self.suspect_lens.clear();
            sources.parts.forget();
            self.reader.restart(sources);
            for &tried in &self.tried[..self.tried.len() - 1] {
                self.reader.take(tried - 1, sources);
            }
        }
    }
}
