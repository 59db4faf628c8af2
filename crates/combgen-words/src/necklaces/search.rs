//! The tree of prefixes, for a pruned search.

use alloc::{vec, vec::Vec};

use combgen_core::Symbol;
use combgen_core::engine::{Edits, Layout, Machine, Shape};

use super::{Kind, Selection};

/// Grows the prenecklaces that start some object.
#[derive(Clone, Debug)]
pub struct Prefixes {
    selection: Selection,
    /// The current prefix, which its choices depend on.
    word: Vec<usize>,
}

/// The length of a prefix, and its period.
#[derive(Clone, Copy, Debug)]
pub struct Periodic {
    len: usize,
    period: usize,
}

impl Prefixes {
    pub(super) fn new(selection: Selection) -> Self {
        Self {
            selection,
            word: vec![0; selection.len],
        }
    }

    /// Whether an object starts with the prefix and the letter that continues its period. If one
    /// does, then the one that ends in last letters does.
    fn continues(&self, prefix: &Periodic) -> bool {
        let (Selection { len, letters, .. }, period) = (self.selection, prefix.period);
        let mut later = (prefix.len + 1..len).take(period);
        self.selection.keeps(len, period) || later.any(|at| self.word[at % period] + 1 < letters)
    }
}

impl Machine for Prefixes {
    type State = Periodic;
    type Layout = Self;

    fn shape(&self) -> Shape {
        self.selection.shape()
    }

    fn start(&self) -> Option<Periodic> {
        let root = Periodic { len: 0, period: 1 };
        (self.is_object(&root) || self.next_choice(&root, None).is_some()).then_some(root)
    }

    #[inline]
    fn next_choice(&self, prefix: &Periodic, after: Option<usize>) -> Option<usize> {
        let Selection { kind, len, letters } = self.selection;
        let candidate = match (after, prefix.len) {
            _ if prefix.len == len => return None,
            (_, 0) => {
                let first = after.map_or(0, |letter| letter + 1);
                let keeps_last = kind != Kind::Lyndon || len == 1;
                first + usize::from(first + 1 == letters && !keeps_last)
            }
            (Some(letter), _) => letter + 1,
            (None, at) => self.word[at - prefix.period] + usize::from(!self.continues(prefix)),
        };
        (candidate < letters).then_some(candidate)
    }

    #[inline]
    fn step(&self, &Periodic { len, period }: &Periodic, letter: usize) -> Periodic {
        let repeats = len > 0 && self.word[len - period] == letter;
        Periodic {
            len: len + 1,
            period: if repeats { period } else { len + 1 },
        }
    }

    #[inline]
    fn is_object(&self, prefix: &Periodic) -> bool {
        (prefix.len == self.selection.len || self.selection.kind == Kind::LyndonUpTo)
            && self.selection.keeps(prefix.len, prefix.period)
    }
}

impl Layout<Self> for Prefixes {
    type Tails<S: Symbol> = Edits<S>;

    #[inline]
    fn write<S: Symbol>(
        prefixes: &mut Self,
        _: &Periodic,
        len: usize,
        letter: usize,
        buffer: &mut Vec<S>,
    ) -> usize {
        (prefixes.word[len], buffer[len]) = (letter, S::from_index(letter));
        len + 1
    }
}
