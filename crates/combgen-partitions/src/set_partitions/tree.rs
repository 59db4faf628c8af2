use combgen_core::BigUint;
use combgen_core::engine::{Bounds, PathTree, Reflection, Sizes, TriangleTable};
use combgen_core::tree::Tree;

use super::ehrlich;

/// How the symbols that may follow a prefix are ordered.
#[derive(Clone, Copy, Debug)]
pub enum SiblingOrder {
    Reflecting(Reflection),
    Ehrlich,
}

/// The prefixes of the growth functions whose number of blocks is within bounds.
#[derive(Clone, Copy, Debug)]
pub struct GrowthTree {
    len: usize,
    blocks: Bounds,
    order: SiblingOrder,
}

/// What a prefix of a growth function leaves to be decided.
#[derive(Clone, Copy, Debug)]
pub struct Growth {
    /// The symbols still to come.
    pub(super) left: usize,
    /// The blocks so far.
    pub(super) blocks: usize,
    /// Bit 0 reverses the next symbol; only Ehrlich's order has more bits.
    directions: u8,
}

impl Growth {
    #[inline]
    pub(super) fn is_reversed(&self) -> bool {
        self.directions & 1 == 1
    }
}

impl GrowthTree {
    pub(super) fn new(len: usize, blocks: Bounds, order: SiblingOrder) -> Self {
        Self { len, blocks, order }
    }

    /// Whether each element that is left must open a block.
    #[inline]
    fn is_tight(&self, state: &Growth) -> bool {
        state.blocks + state.left == self.blocks.min
    }
}

impl Tree for GrowthTree {
    type State = Growth;

    fn root(&self) -> Growth {
        Growth {
            left: self.len,
            blocks: 0,
            directions: 0,
        }
    }

    #[inline]
    fn next_choice(&self, state: &Growth, after: Option<usize>) -> Option<usize> {
        if state.left == 0 {
            return None;
        }
        if self.is_tight(state) {
            return after.is_none().then_some(state.blocks);
        }
        let top = state.blocks.min(self.blocks.max - 1);
        match self.order {
            SiblingOrder::Reflecting(_) => Reflection::next(state.is_reversed(), top, after),
            SiblingOrder::Ehrlich => ehrlich::next_symbol(state.is_reversed(), top, after),
        }
    }

    #[inline]
    fn child(&self, state: &Growth, symbol: usize) -> Growth {
        let directions = match self.order {
            SiblingOrder::Reflecting(reflection) => {
                state.directions ^ u8::from(reflection.flips(symbol))
            }
            SiblingOrder::Ehrlich => {
                ehrlich::child_directions(state.directions, state.blocks, symbol)
            }
        };
        Growth {
            left: state.left - 1,
            blocks: state.blocks.max(symbol + 1),
            directions,
        }
    }

    #[inline]
    fn is_object(&self, state: &Growth) -> bool {
        state.left == 0
    }
}

impl PathTree for GrowthTree {
    fn max_len(&self) -> Option<usize> {
        (!self.blocks.is_empty()).then_some(self.len)
    }

    #[inline]
    fn prefix_len(&self, state: &Growth) -> usize {
        self.len - state.left
    }

    /// The symbol of an element that must open a block, as must all after it.
    #[inline]
    fn background(&self, position: usize) -> usize {
        (self.blocks.min + position).saturating_sub(self.len)
    }

    #[inline]
    fn skip_forced(&self, state: Growth) -> Growth {
        let is_forced = self.is_tight(&state) || self.blocks.max == 1;
        Growth {
            left: if is_forced { 0 } else { state.left },
            ..state
        }
    }

    #[inline]
    fn key(&self, state: &Growth) -> Option<u64> {
        Some((state.left as u64) << 32 | (state.blocks as u64) << 3 | u64::from(state.directions))
    }
}

impl Sizes<Growth> for TriangleTable {
    fn size(&self, state: &Growth) -> Option<&BigUint> {
        self.get(state.left, state.blocks)
    }
}
