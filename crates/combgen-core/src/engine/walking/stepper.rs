use core::ops::ControlFlow;

use crate::{Change, Symbol};

/// An object, and how it differs from the one before.
pub type Changed<'a, S> = (&'a [S], &'a [Change<S>]);

/// A listing in a Gray order, one object at a time.
///
/// The user's loop calls `next` for each object. A stepper is fast if no call is given its address, so that it lives
/// in registers: `next` is inlined whole, or what it calls works on a box.
pub trait Stepper<S: Symbol>: Clone {
    /// The next object and its changes, by increasing position. The first object has none. After
    /// the last it gives `None` for ever.
    fn next(&mut self) -> Option<Changed<'_, S>>;

    /// Shows `f` all that [`next`](Self::next) would give, until it breaks. Since the stepper is used up,
    /// it can keep its commonest steps in a loop of their own.
    #[inline(always)]
    fn run<B>(mut self, mut f: impl FnMut(&[S], &[Change<S>]) -> ControlFlow<B>) -> ControlFlow<B> {
        while let Some((object, changes)) = self.next() {
            f(object, changes)?;
        }
        ControlFlow::Continue(())
    }

    /// Makes the member `object` the first one. Only families with ranks are asked to.
    fn start_at(&mut self, _object: &[usize]) {}
}
