use core::ops::Deref;

use crate::Symbol;
use crate::engine::{Descent, Grow};

/// What a [`search`](crate::Search::search) does after a prefix.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Flow {
    /// Go on to the prefix's extensions.
    Continue,
    /// Skip everything that starts with the prefix.
    Prune,
    /// End the search.
    Stop,
}

/// The start of some object, as a [`search`](crate::Search::search) shows it. Derefs to a slice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Prefix<'a, S = usize> {
    symbols: &'a [S],
    is_object: bool,
}

impl<S> Prefix<'_, S> {
    /// Whether the prefix is a whole object.
    #[must_use]
    pub fn is_object(&self) -> bool {
        self.is_object
    }
}

impl<S> Deref for Prefix<'_, S> {
    type Target = [S];

    fn deref(&self) -> &[S] {
        self.symbols
    }
}

pub(crate) fn search<G: Grow, S: Symbol>(grower: G, mut f: impl FnMut(Prefix<'_, S>) -> Flow) {
    let mut descent = Descent::<G, S>::new(grower);
    let mut descend = true;
    while descent.advance(descend) {
        // A node may add several forced symbols, and each of them ends a prefix.
        let shortest = descent.parent_len().map_or(0, |len| len + 1);
        let node = descent.prefix();
        descend = true;
        for len in shortest..=node.len() {
            let is_object = len == node.len() && descent.is_object();
            match f(Prefix {
                symbols: &node[..len],
                is_object,
            }) {
                Flow::Continue => {}
                Flow::Prune => {
                    descend = false;
                    break;
                }
                Flow::Stop => return,
            }
        }
    }
}
