//! The item that each symbol stands for, and constraints that read items in place of symbols.

use alloc::sync::Arc;
use alloc::vec::Vec;

use super::{Condition, Sum};
use crate::Constraint;
use crate::constraint::{ReadyMade, ReadyMadeState};

/// Says which item a symbol stands for.
#[derive(Clone, Debug)]
pub enum ItemMap {
    /// Each symbol is the number of its item.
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
    fn item(&self, position: usize, symbol: usize) -> Option<usize> {
        match self {
            Self::Identity => Some(symbol),
            Self::BySymbol(items) => items.get(symbol).copied(),
            Self::ByPosition { items, starts } => {
                items.get(starts.get(position)? + symbol).copied()
            }
        }
    }
}

/// For each symbol, the value of its item.
fn by_symbol<T: Clone>(values: &[T], item_of: &[usize]) -> Option<Arc<[T]>> {
    let value = |&item: &usize| values.get(item).cloned();
    item_of.iter().map(value).collect()
}

/// The symbols that stand for any of `items`.
fn symbols_of(items: &[usize], item_of: &[usize]) -> Vec<usize> {
    let mut sorted = items.to_vec();
    sorted.sort_unstable();
    let is_named = |&symbol: &usize| sorted.binary_search(&item_of[symbol]).is_ok();
    (0..item_of.len()).filter(is_named).collect()
}

/// `condition`, restated on the symbols, where the symbol `s` stands for the item `item_of[s]`.
///
/// There is no such form for a condition that must know which symbols are the same item.
pub(super) fn on_symbols(condition: &Condition, item_of: &[usize]) -> Option<Condition> {
    let mut restated = condition.clone();
    match &mut restated {
        Condition::Sum(Sum { weights, .. }) => {
            *weights = Some(by_symbol(weights.as_ref()?, item_of)?);
        }
        Condition::Occurs { items, .. } | Condition::At { items, .. } => {
            *items = symbols_of(items, item_of);
        }
        Condition::Matching { names, .. } => *names = by_symbol(names, item_of)?,
        Condition::MaxRun(_) | Condition::Before(..) => return None,
    }
    Some(restated)
}

/// A constraint that is shown the item of each symbol in place of the symbol itself.
#[derive(Clone, Debug)]
pub(super) struct OnItems {
    pub(super) constraint: ReadyMade,
    pub(super) items: ItemMap,
}

impl Constraint for OnItems {
    type State = ReadyMadeState;

    fn start(&self) -> Self::State {
        self.constraint.start()
    }

    fn step(&self, state: &Self::State, position: usize, symbol: usize) -> Option<Self::State> {
        let item = self.items.item(position, symbol)?;
        self.constraint.step(state, position, item)
    }

    fn accepts(&self, state: &Self::State) -> bool {
        self.constraint.accepts(state)
    }

    fn reads_position(&self) -> bool {
        self.constraint.reads_position() || matches!(self.items, ItemMap::ByPosition { .. })
    }
}
