//! Ranks in lexicographic order. All old blocks leave equally many endings and come before the new
//! one, so a symbol takes one multiplication or division, and no walk over its siblings.

use core::hint::select_unpredictable;

use combgen_core::engine::{Bounds, Natural, Numbering, Scratch, Table};

/// Its table holds the endings by the symbols left and the blocks so far.
pub(super) struct LexRanks {
    pub(super) elements: usize,
    pub(super) blocks: Bounds,
}

impl Numbering for LexRanks {
    fn rank<N: Natural>(&self, table: &Table<N>, object: &[usize]) -> Option<N> {
        if object.len() != self.elements {
            return None;
        }
        let (mut rank, mut blocks) = (N::ZERO, 0);
        for (&block, endings) in object.iter().zip(table.rows_back_from(self.elements)) {
            if block > blocks {
                return None;
            }
            rank += &endings.get(blocks).times(block);
            blocks = blocks.max(block + 1);
        }
        self.blocks.contains(blocks).then_some(rank)
    }

    fn unrank<N: Natural>(&self, table: &Table<N>, mut rank: N, object: &mut Scratch) {
        object.resize(self.elements, 0);
        let mut blocks = 0;
        for (block, endings) in object.iter_mut().zip(table.rows_back_from(self.elements)) {
            let old: Option<usize> = rank.take_fewer_than(endings.get(blocks), blocks);
            *block = select_unpredictable(old.is_some(), old.unwrap_or(0), blocks);
            blocks += usize::from(old.is_none());
        }
    }
}
