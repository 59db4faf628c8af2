//! Subsets in lexicographic order. For `n = 3`:
//!
//! ```text
//! ∅ 0 01 012 02 1 12 2
//! ```

use alloc::{vec, vec::Vec};

use combgen_core::engine::{
    Edits, Either, Endings, Forward, Layout, Machine, Shape, SharedRanking, Structure, Table,
    by_sizes,
};
use combgen_core::limits::Cost;
use combgen_core::order::Lex;
use combgen_core::{BigUint, Error, Symbol};

use super::SubsetFamily;
use crate::elements::Elements;
use crate::number_system::count_bits;

/// What a prefix leaves to be decided.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Extending {
    /// Its length; but if any size above the least will do, at most that least size.
    level: usize,
    /// The least copy that may come next.
    least: usize,
}

impl<E: Elements> SubsetFamily<E, Lex> {
    #[inline]
    fn is_capped(&self) -> bool {
        self.sizes.max < self.elements.copies()
    }

    #[inline]
    fn last_level(&self) -> usize {
        if self.is_capped() {
            self.sizes.max
        } else {
            self.sizes.min
        }
    }

    /// By levels from the last, and by `least`: the subsets that start with such a prefix.
    fn table(&self) -> Result<Table, Error> {
        let (elements, copies) = (&self.elements, self.elements.copies());
        let cells = (self.last_level() as u64 + 1) * (copies as u64 + 1);
        let bits = count_bits(copies, elements.kinds(), self.sizes.max);
        Cost::default()
            .plus(cells, bits)
            .check_memory("the rank table")?;
        let mut table = Table::default();
        for (above, level) in (0..=self.last_level()).rev().enumerate() {
            let itself = BigUint::from(self.sizes.contains(level));
            let mut row: Vec<BigUint> = vec![itself; copies + 1];
            let is_full = above == 0 && self.is_capped();
            for least in (0..copies).rev().filter(|_| !is_full) {
                // The copy is picked, or its whole element is passed over.
                let picked = match above {
                    0 => &row[least + 1],
                    _ => table.get(above - 1, least + 1),
                };
                row[least] = picked + &row[elements.first_copy(elements.element(least) + 1)];
            }
            table.push(0, row);
        }
        Ok(table)
    }
}

impl<E: Elements> Machine for SubsetFamily<E, Lex> {
    type State = Extending;
    type Layout = Self;

    fn shape(&self) -> Shape {
        self.bounds()
    }

    fn start(&self) -> Option<Extending> {
        (!self.sizes.is_empty()).then_some(Extending { level: 0, least: 0 })
    }

    #[inline]
    fn next_choice(&self, state: &Extending, after: Option<usize>) -> Option<usize> {
        let needed = self.sizes.min.saturating_sub(state.level).max(1);
        let element = self.elements.next_element(state.least, needed, after);
        element.filter(|_| state.level < self.sizes.max)
    }

    #[inline]
    fn step(&self, state: &Extending, element: usize) -> Extending {
        Extending {
            level: self.last_level().min(state.level + 1),
            least: self.elements.least_after(state.least, element),
        }
    }

    #[inline]
    fn is_object(&self, state: &Extending) -> bool {
        state.level >= self.sizes.min
    }

    /// The last subset of the least size, whose ending every forced ending is.
    #[inline]
    fn background(&self, position: usize) -> usize {
        match self.sizes.min.saturating_sub(position) {
            0 => 0,
            needed => self.elements.element(self.elements.copies() - needed),
        }
    }

    /// Where the least size takes all copies that are left, all are picked.
    #[inline]
    fn forced(&self, state: &Extending) -> Option<(usize, Extending)> {
        let (level, least) = (self.sizes.min, self.elements.copies());
        let needed = level.checked_sub(state.level)?;
        (state.least + needed == least).then_some((needed, Extending { level, least }))
    }

    #[inline]
    fn without_first(&self, state: &Extending, first: usize) -> Option<Extending> {
        let least = self
            .elements
            .first_copy(self.next_choice(state, Some(first))?);
        Some(Extending { least, ..*state })
    }

    fn structure(&self) -> Structure {
        Structure::selections(self.elements.stock())
    }

    fn total(&self) -> Result<BigUint, Error> {
        self.elements.count(self.sizes)
    }

    fn ranks(&self) -> Result<SharedRanking, Error> {
        let last_level = self.last_level();
        let cell = move |state: &Extending| (last_level - state.level, state.least);
        Ok(by_sizes(self.clone(), self.table()?, cell))
    }

    fn membership(&self, object: &[usize]) -> Result<(), Error> {
        self.verify_subset(object)
    }
}

impl<E: Elements> Layout<Self> for SubsetFamily<E, Lex> {
    type Tails<S: Symbol> = Either<Endings<S>, Edits<S>>;
}

impl<E: Elements> Forward for SubsetFamily<E, Lex> {}
