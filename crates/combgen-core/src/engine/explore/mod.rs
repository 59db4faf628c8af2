//! A family's tree of prefixes, one symbol at a time, behind an interface that hides its type.
//!
//! Graphs, searches and estimates are written once, against [`Explorer`], and are not compiled
//! anew for each family.

mod machine;
mod rows;

use alloc::boxed::Box;
use core::fmt::Debug;

pub use machine::{MachineExplorer, Shared, Unshared};
pub(crate) use rows::{Arrangements, Rows};

use super::Bounds;

/// A symbol that may come next.
#[derive(Clone, Copy, Debug)]
pub struct Offer {
    /// The symbol.
    pub symbol: usize,
    /// Bounds on how many more symbols follow it.
    pub left: Bounds,
}

/// Stands at one prefix of a family, and offers the symbols that may follow it, in order.
pub trait Explorer {
    /// Goes to the empty prefix, from anywhere. Returns false if the family is empty.
    fn restart(&mut self) -> bool;

    /// Whether the prefix is an object. It is asked before any symbol is offered there.
    fn is_object(&self) -> bool;

    /// The next symbol that may follow the prefix. After `None` it is not called there again.
    fn offer(&mut self) -> Option<Offer>;

    /// Starts the offers at this prefix again.
    fn rewind(&mut self);

    /// Appends the symbol that was last offered to the prefix.
    fn descend(&mut self);

    /// Removes the last symbol of the prefix. The offers go on after that symbol.
    fn ascend(&mut self);

    /// The bits of a [`key`](Self::key), or `None` if no two prefixes are known to share one.
    fn key_width(&self) -> Option<usize>;

    /// A key for a cache, which stands for all the endings still to be offered here. Equal keys mean
    /// equal endings. It is `None` where the explorer has no such key.
    fn key(&mut self) -> Option<&[u64]>;

    /// By symbol, the copies that the prefix has not used; empty if the explorer does not know.
    fn unused(&self) -> &[usize] {
        &[]
    }

    /// Whether its states lie on the heap, which makes each of its steps several times as slow.
    fn has_heavy_states(&self) -> bool {
        false
    }

    /// An estimate of its memory, and the steps of a budget that its keys have taken beyond the usual.
    fn load(&self) -> (u64, u64) {
        (0, 0)
    }
}

/// The explorer of a family that has none.
#[derive(Clone, Copy, Debug)]
pub enum NoExplorer {}

impl Explorer for NoExplorer {
    fn restart(&mut self) -> bool {
        match *self {}
    }

    fn is_object(&self) -> bool {
        match *self {}
    }

    fn offer(&mut self) -> Option<Offer> {
        match *self {}
    }

    fn rewind(&mut self) {
        match *self {}
    }

    fn descend(&mut self) {
        match *self {}
    }

    fn ascend(&mut self) {
        match *self {}
    }

    fn key_width(&self) -> Option<usize> {
        match *self {}
    }

    fn key(&mut self) -> Option<&[u64]> {
        match *self {}
    }
}

/// An explorer that can be copied and sent to another thread, though its type is forgotten.
pub trait AnyExplorer: Explorer + Debug + Send + Sync {
    /// A copy that stands at the same prefix.
    fn duplicate(&self) -> Box<dyn AnyExplorer>;
}

impl<E: Explorer + Clone + Debug + Send + Sync + 'static> AnyExplorer for E {
    fn duplicate(&self) -> Box<dyn AnyExplorer> {
        Box::new(self.clone())
    }
}

impl Clone for Box<dyn AnyExplorer> {
    fn clone(&self) -> Self {
        (**self).duplicate()
    }
}

impl Explorer for Box<dyn AnyExplorer> {
    fn restart(&mut self) -> bool {
        (**self).restart()
    }

    fn is_object(&self) -> bool {
        (**self).is_object()
    }

    fn offer(&mut self) -> Option<Offer> {
        (**self).offer()
    }

    fn rewind(&mut self) {
        (**self).rewind();
    }

    fn descend(&mut self) {
        (**self).descend();
    }

    fn ascend(&mut self) {
        (**self).ascend();
    }

    fn key_width(&self) -> Option<usize> {
        (**self).key_width()
    }

    fn key(&mut self) -> Option<&[u64]> {
        (**self).key()
    }

    fn unused(&self) -> &[usize] {
        (**self).unused()
    }

    fn has_heavy_states(&self) -> bool {
        (**self).has_heavy_states()
    }

    fn load(&self) -> (u64, u64) {
        (**self).load()
    }
}
