//! The tree of prefixes, for a pruned search.

use alloc::vec::Vec;

use combgen_core::Symbol;
use combgen_core::engine::Grow;

use super::{Kind, Selection};
use crate::factors::Prenecklace;

/// Grows the prenecklaces that start some object.
#[derive(Clone, Debug)]
pub struct Prefixes(pub(super) Selection);

impl Prefixes {
    /// Whether an object starts with `prefix` and the letter that continues its period. If one
    /// does, then the one that ends in last letters does.
    fn continues<S: Symbol>(&self, prefix: &[S], period: usize) -> bool {
        let Selection { len, letters, .. } = self.0;
        let mut later = (prefix.len() + 1..len).take(period);
        self.0.keeps(len, period) || later.any(|index| prefix[index % period].index() + 1 < letters)
    }
}

impl Grow for Prefixes {
    type Node = Prenecklace;

    fn root<S: Symbol>(&mut self, buffer: &mut Vec<S>) -> Option<Prenecklace> {
        buffer.resize(self.0.len, S::default());
        let root = Prenecklace { len: 0, period: 1 };
        (self.is_object(&root) || self.next_choice(&root, None, buffer).is_some()).then_some(root)
    }

    fn prefix_len(&self, node: &Prenecklace) -> usize {
        node.len
    }

    fn is_object(&self, node: &Prenecklace) -> bool {
        (node.len == self.0.len || self.0.kind == Kind::LyndonUpTo)
            && self.0.keeps(node.len, node.period)
    }

    fn next_choice<S: Symbol>(
        &self,
        &Prenecklace { len, period }: &Prenecklace,
        after: Option<usize>,
        buffer: &[S],
    ) -> Option<usize> {
        let candidate = match (after, len) {
            _ if len == self.0.len => return None,
            (_, 0) => {
                let first = after.map_or(0, |letter| letter + 1);
                let is_last = first + 1 == self.0.letters;
                let keeps_last = self.0.kind != Kind::Lyndon || self.0.len == 1;
                first + usize::from(is_last && !keeps_last)
            }
            (Some(letter), _) => letter + 1,
            (None, _) => {
                buffer[len - period].index() + usize::from(!self.continues(&buffer[..len], period))
            }
        };
        (candidate < self.0.letters).then_some(candidate)
    }

    fn enter<S: Symbol>(
        &mut self,
        node: &Prenecklace,
        letter: usize,
        buffer: &mut Vec<S>,
    ) -> Prenecklace {
        buffer[node.len] = S::from_index(letter);
        let repeats = node.len > 0 && buffer[node.len - node.period] == buffer[node.len];
        let len = node.len + 1;
        Prenecklace {
            len,
            period: if repeats { node.period } else { len },
        }
    }

    fn leave<S: Symbol>(&mut self, _: &Prenecklace, _: usize, _: &mut [S]) {}
}
