//! A user's tree as the engine walks it.

use alloc::vec::Vec;
use core::ops::Range;

use hashbrown::HashSet;

use super::Tree;
use crate::Symbol;
use crate::engine::{Bounds, Edits, Layout, Machine, Node, Shape, rising};
use crate::limits::MAX_LEN;

/// The choices that are taken from a closure at first. It may give endlessly many.
const FIRST_HELPING: usize = 1024;

/// The length of a prefix. All else that is known of it is on the stacks of its [`Paths`], since a
/// user's state need not be one that can be compared.
#[derive(Clone, Copy, Debug)]
pub struct Depth(pub(super) usize);

/// The choices after one prefix, of a tree that gives them all at once.
#[derive(Clone, Debug)]
pub(super) struct Helping {
    /// Where they lie in the list of all.
    pub(super) choices: Range<usize>,
    /// How many were taken, repeats included, if there may be more.
    taken: Option<usize>,
}

impl Helping {
    /// Appends the choices after `prefix` to `choices`, each where it first stands.
    #[inline(always)]
    pub(super) fn first(tree: &impl Tree, prefix: &[usize], choices: &mut Vec<usize>) -> Self {
        Self::take(tree, prefix, choices, choices.len(), FIRST_HELPING)
    }

    /// Makes sure that the choice at `index` is there, unless the choices end before it. They
    /// must be the last in `choices`. Asking again is safe even if their order then differs.
    #[inline]
    pub(super) fn reach(
        &mut self,
        index: usize,
        tree: &impl Tree,
        prefix: &[usize],
        choices: &mut Vec<usize>,
    ) {
        while let Some(taken) = self.taken.filter(|_| index >= self.choices.end) {
            core::hint::cold_path();
            let start = self.choices.start;
            *self = Self::take(tree, prefix, choices, start, taken.saturating_mul(2));
        }
    }

    #[inline(always)]
    fn take(
        tree: &impl Tree,
        prefix: &[usize],
        choices: &mut Vec<usize>,
        start: usize,
        most: usize,
    ) -> Self {
        let before = choices.len();
        tree.list_choices(prefix, most, choices);
        let taken = Some(most).filter(|&most| choices.len() - before == most);
        if !choices[start..].is_sorted_by(|a, b| a < b) {
            drop_repeats(choices, start);
        }
        Self {
            choices: start..choices.len(),
            taken,
        }
    }
}

#[inline(never)]
fn drop_repeats(choices: &mut Vec<usize>, start: usize) {
    /// Up to this many, looking through them beats hashing.
    const FEW: usize = 32;
    let (mut seen, mut kept) = (HashSet::<usize>::new(), start);
    let is_few = choices.len() - start <= FEW;
    for index in start..choices.len() {
        let choice = choices[index];
        let is_new = match is_few {
            true => !choices[start..kept].contains(&choice),
            false => seen.insert(choice),
        };
        choices[kept] = choice;
        kept += usize::from(is_new);
    }
    choices.truncate(kept);
}

/// Walks the paths of any [`Tree`], in a buffer that lengthens as needed.
#[derive(Clone)]
#[expect(
    missing_debug_implementations,
    reason = "a user's state need not have it"
)]
pub struct Paths<T: Tree> {
    tree: T,
    /// By depth, for a tree that has states. Those past the current prefix are stale.
    states: Vec<T::State>,
    /// For a tree that lists its choices: the prefix, and by depth the choices after it. A choice
    /// of the machine is then an index into `choices`.
    prefix: Vec<usize>,
    helpings: Vec<Helping>,
    choices: Vec<usize>,
}

impl<T: Tree> Paths<T> {
    pub(super) fn new(tree: T) -> Self {
        Self {
            tree,
            states: Vec::new(),
            prefix: Vec::new(),
            helpings: Vec::new(),
            choices: Vec::new(),
        }
    }

    pub(super) fn shape_of(tree: &T) -> Shape {
        let exactly = |len: usize| Bounds::new(len, len);
        Shape {
            lengths: tree.object_len().map_or(Bounds::new(0, MAX_LEN), exactly),
            max_symbol: tree.max_choice(),
            items: tree.max_choice().checked_add(1),
        }
    }

    #[inline(always)]
    pub(super) fn tree_and_states(&mut self) -> (&T, &mut Vec<T::State>) {
        (&self.tree, &mut self.states)
    }

    #[inline(always)]
    fn ask(&mut self) {
        let helping = Helping::first(&self.tree, &self.prefix, &mut self.choices);
        self.helpings.push(helping);
    }
}

impl<T: Tree> Machine for Paths<T> {
    type State = Depth;
    type Layout = Self;

    fn shape(&self) -> Shape {
        Self::shape_of(&self.tree)
    }

    fn start(&self) -> Option<Depth> {
        Some(Depth(0))
    }

    #[inline]
    fn next_choice(&self, &Depth(len): &Depth, after: Option<usize>) -> Option<usize> {
        if T::LISTS_CHOICES {
            let Range { start, end } = self.helpings[len].choices;
            return rising(start, end, after);
        }
        (len < MAX_LEN).then(|| self.tree.next_choice(&self.states[len], after))?
    }

    #[inline]
    fn step(&self, &Depth(len): &Depth, _: usize) -> Depth {
        Depth(len + 1)
    }

    #[inline]
    fn is_object(&self, &Depth(len): &Depth) -> bool {
        match T::LISTS_CHOICES {
            true => Some(len) == self.tree.object_len(),
            false => self.tree.is_object(&self.states[len]),
        }
    }
}

impl<T: Tree> Layout<Self> for Paths<T> {
    type Tails<S: Symbol> = Edits<S>;

    const HAS_STABLE_CHOICES: bool = !T::LISTS_CHOICES;

    fn reset<S: Symbol>(paths: &mut Self, buffer: &mut Vec<S>) {
        *paths = Self::new(paths.tree.clone());
        buffer.clear();
        match T::LISTS_CHOICES {
            true => paths.ask(),
            false => paths.states.push(paths.tree.root()),
        }
    }

    #[inline(always)]
    fn write<S: Symbol>(
        paths: &mut Self,
        _: &Depth,
        len: usize,
        choice: usize,
        buffer: &mut Vec<S>,
    ) -> usize {
        let mut symbol = choice;
        if T::LISTS_CHOICES {
            paths.prefix.truncate(len);
            paths.helpings.truncate(len + 1);
            let helping = &mut paths.helpings[len];
            paths.choices.truncate(helping.choices.end);
            helping.reach(choice + 1, &paths.tree, &paths.prefix, &mut paths.choices);
            // Only a closure that changes its mind has no such choice any more.
            symbol = paths.choices.get(choice).copied().unwrap_or_default();
            paths.prefix.push(symbol);
            paths.ask();
        } else {
            let child = paths.tree.child(&paths.states[len], choice);
            set(&mut paths.states, len + 1, child);
        }
        set(buffer, len, S::from_index(symbol));
        len + 1
    }

    #[inline]
    fn erase<S: Symbol>(_: &mut Self, _: &Depth, _: usize, _: usize, _: &mut [S]) {}

    /// A symbol that is not among the choices gets the number after theirs.
    #[inline]
    fn choice_towards<S: Symbol>(
        paths: &mut Self,
        node: &Node<Depth>,
        object: &[usize],
        _: &[S],
    ) -> usize {
        let symbol = object[node.len];
        let Some(helping) = paths.helpings.get_mut(node.len) else {
            return symbol;
        };
        let mut index = helping.choices.start;
        while index < helping.choices.end && paths.choices[index] != symbol {
            index += 1;
            helping.reach(index, &paths.tree, &paths.prefix, &mut paths.choices);
        }
        index
    }
}

/// Puts `item` at `index`, which is at most the length.
#[inline(always)]
pub(super) fn set<I>(stack: &mut Vec<I>, index: usize, item: I) {
    match stack.get_mut(index) {
        Some(place) => *place = item,
        None => *stack = pushed(core::mem::take(stack), item),
    }
}

/// By value, so that the address of no walk escapes, and its fields can stay in registers.
#[cold]
#[inline(never)]
fn pushed<I>(mut stack: Vec<I>, item: I) -> Vec<I> {
    stack.push(item);
    stack
}
