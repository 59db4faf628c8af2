//! The item that each symbol stands for.

use alloc::sync::Arc;

use crate::constraint::ReadyMade;

/// Says which item a symbol stands for.
#[derive(Clone, Debug, Default)]
pub enum ItemMap {
    /// Each symbol is the number of its item.
    #[default]
    Identity,
    /// The item of each symbol, where some are equal. For the items `a`, `b`, `a` it is 0, 1, 0.
    BySymbol(Arc<[usize]>),
    /// Each position has items of its own, as in a product. The symbol `s` at the position `p`
    /// stands for `items[starts[p] + s]`.
    ByPosition {
        /// The items of all factors, one factor after another.
        items: Arc<[usize]>,
        /// Where the factor of each position starts.
        starts: Arc<[usize]>,
    },
}

impl ItemMap {
    /// The constraint on symbols that means what `on_items` says of their items.
    pub(super) fn on_symbols(&self, on_items: ReadyMade) -> ReadyMade {
        match self {
            Self::Identity => on_items,
            Self::BySymbol(items) => on_items.by_key_at(items.clone(), None),
            Self::ByPosition { items, starts } => {
                on_items.by_key_at(items.clone(), Some(starts.clone()))
            }
        }
    }
}
