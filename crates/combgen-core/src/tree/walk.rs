//! Lists a user's tree. A node adds one symbol and nothing is put back, so the walk need not climb:
//! it notes each fork that has choices left, and after a leaf goes straight to the last of them.
//! That makes it several times as fast as the engine's descent.

use alloc::vec::Vec;
use core::ops::Range;

use super::Tree;
use super::paths::{Depth, Paths, set};
use crate::Symbol;
use crate::engine::{Layout, Machine, Node, Walk};
use crate::limits::MAX_LEN;

/// A prefix, and the next choice that is still to be taken after it.
#[derive(Clone, Copy)]
struct Fork {
    len: usize,
    choice: usize,
}

#[derive(Clone)]
#[expect(
    missing_debug_implementations,
    reason = "a user's state need not have it"
)]
pub struct PathWalk<T: Tree, S> {
    paths: Paths<T>,
    buffer: Vec<S>,
    /// The first `open` count, the deepest last.
    forks: Vec<Fork>,
    open: usize,
    len: usize,
    is_fresh: bool,
}

impl<T: Tree, S: Symbol> PathWalk<T, S> {
    pub(super) fn new(mut paths: Paths<T>) -> Self {
        let mut buffer: Vec<S> = Vec::new();
        Paths::reset(&mut paths, &mut buffer);
        Self {
            paths,
            buffer,
            forks: Vec::new(),
            open: 0,
            len: 0,
            is_fresh: true,
        }
    }

    /// Goes on to the next object of a tree that has states. Its stacks are borrowed as slices of
    /// one length, and the state is a local, so that a step touches memory only to store.
    #[inline(always)]
    fn next_by_states(&mut self) -> Option<()> {
        let (tree, all_states) = self.paths.tree_and_states();
        let (mut len, mut open) = (self.len, self.open);
        let mut state = all_states[len].clone();
        let mut next = tree.next_choice(&state, None);
        loop {
            let room = self.buffer.len().min(self.forks.len());
            let (buffer, forks) = (&mut self.buffer[..room], &mut self.forks[..room]);
            let states = &mut all_states[..room];
            loop {
                let choice = match next {
                    Some(choice) => choice,
                    None => {
                        open = open.checked_sub(1)?;
                        (len, next) = (forks[open].len, Some(forks[open].choice));
                        state = states[len].clone();
                        forks[open].choice
                    }
                };
                if len + 1 >= room {
                    break;
                }
                let later = tree.next_choice(&state, Some(choice));
                forks[open] = Fork {
                    len,
                    choice: later.unwrap_or(0),
                };
                open += usize::from(later.is_some());
                buffer[len] = S::from_index(choice);
                (state, len) = (tree.child(&state, choice), len + 1);
                states[len] = state.clone();
                if tree.is_object(&state) {
                    (self.len, self.open) = (len, open);
                    return Some(());
                }
                next = tree.next_choice(&state, None);
            }
            core::hint::cold_path();
            if len >= MAX_LEN {
                next = None;
            }
            let room = (2 * len + 16).min(MAX_LEN + 1).max(room);
            self.buffer.resize(room, S::ZERO);
            self.forks.resize(room, Fork { len: 0, choice: 0 });
            all_states.resize(room, state.clone());
        }
    }

    /// Makes a choice after the first `len` symbols, and notes the fork if it has more.
    #[inline(always)]
    fn take(&mut self, Fork { len, choice }: Fork) {
        self.len = Paths::write(&mut self.paths, &Depth(len), len, choice, &mut self.buffer);
        let later = self.paths.next_choice(&Depth(len), Some(choice));
        let choice = later.unwrap_or(0);
        set(&mut self.forks, self.open, Fork { len, choice });
        self.open += usize::from(later.is_some());
    }

    /// The same as [`next_by_states`](Self::next_by_states), for a tree that lists its choices.
    #[inline(always)]
    fn next_by_lists(&mut self) -> Option<()> {
        loop {
            let len = self.len;
            let fork = match self.paths.next_choice(&Depth(len), None) {
                Some(choice) => Fork { len, choice },
                None => {
                    self.open = self.open.checked_sub(1)?;
                    self.forks[self.open]
                }
            };
            self.take(fork);
            if self.paths.is_object(&Depth(self.len)) {
                return Some(());
            }
        }
    }
}

impl<T: Tree, S: Symbol> Walk<S> for PathWalk<T, S> {
    #[inline(always)]
    fn next_block(&mut self) -> Option<Range<usize>> {
        match core::mem::take(&mut self.is_fresh) && self.paths.is_object(&Depth(0)) {
            true => {}
            false if T::LISTS_CHOICES => self.next_by_lists()?,
            false => self.next_by_states()?,
        }
        Some(0..1)
    }

    fn seek(&mut self, object: &[usize]) -> Range<usize> {
        *self = Self::new(self.paths.clone());
        self.is_fresh = false;
        for len in 0..object.len() {
            let node = Node {
                state: Depth(len),
                len,
            };
            let choice = Paths::choice_towards(&mut self.paths, &node, object, &self.buffer);
            self.take(Fork { len, choice });
        }
        self.forks
            .resize(object.len() + 1, Fork { len: 0, choice: 0 });
        0..1
    }

    #[inline(always)]
    fn show(&mut self, _: usize) -> &[S] {
        &self.buffer[..self.len]
    }
}
