use alloc::vec::Vec;
use core::fmt;
use core::hash::Hash;
use core::ops::{ControlFlow, Range};

use super::directory::{Directory, Plan};
use super::{BufferShape, TailFormat};
use crate::engine::layout::position;
use crate::engine::{Descent, Layout, Machine, Progress, Walk};
use crate::{Batch, Group, Symbol};

/// A *fan* is a block of objects that differ only in their last symbol. Those symbols are gathered
/// before the block is shown, so a node with a million choices is cut into fans of this many.
const MAX_FAN: usize = 512;

/// The first row of a block that is no table. It lies past any table, so one comparison in `show`
/// both tells them apart and checks a table's bounds.
const LOOSE: usize = usize::MAX - MAX_FAN;

/// What the rows of a block are.
#[derive(Clone, Copy, Debug)]
enum Block {
    /// The recorded tails of the current node, up to this row.
    Table { end: usize },
    /// The node itself, an object of this length.
    Single { len: usize },
    /// Children of a node that lacks one symbol, which goes to `position`.
    Fan {
        len: usize,
        position: usize,
        /// What the buffer held there.
        background: usize,
        /// The first choice of the next fan, if the node has more.
        later: Option<usize>,
    },
}

/// Walks the prefixes of a machine, and replays the tails of small subtrees from tables.
///
/// The tables are recorded from the machine itself, and found again by its states.
#[derive(Clone)]
pub struct TailWalk<M: Machine, S: Symbol> {
    descent: Descent<M, S>,
    tails: <M::Layout as Layout<M>>::Tails<S>,
    directory: Directory<M::State>,
    block: Block,
    /// The greatest length of an object, less 1. After a prefix of this length, only one symbol is left
    /// to choose.
    last_choice: Option<usize>,
    /// The last symbols of a fan.
    fan: Vec<S>,
    /// How often all tables have been forgotten.
    generation: u64,
}

impl<M: Machine<State: Eq + Hash>, S: Symbol> TailWalk<M, S> {
    /// A walk before the first block.
    pub fn new(machine: M) -> Self {
        let shape = machine.shape();
        Self {
            tails: TailFormat::new(BufferShape {
                objects: shape,
                len: M::Layout::buffer_len(&machine),
                is_backward: M::Layout::IS_BACKWARD,
            }),
            descent: Descent::new(machine),
            directory: Directory::new(),
            block: Block::Single { len: 0 },
            last_choice: shape.lengths.max.checked_sub(1),
            fan: Vec::new(),
            generation: 0,
        }
    }

    /// The symbols that all objects of the current block share.
    pub(super) fn settled(&self) -> usize {
        self.descent.prefix_len()
    }

    /// The next block, and the symbols that the way to it may have written, counted in the order in
    /// which they are chosen. Those before them were kept, and those after them are background.
    #[inline(always)]
    pub(super) fn next_block_with_touched(&mut self) -> Option<[Range<usize>; 2]> {
        let mut kept: usize = self.descent.prefix_len();
        let rows = self.advance(|len| kept = kept.min(len))?;
        let end: usize = match self.block {
            Block::Single { .. } => self.descent.parent_len().map_or(0, |len| len + 1),
            _ => self.last_choice.map_or(0, |len| len + 1),
        };
        Some([rows, kept..end])
    }

    /// As [`Walk::show`], for a caller that meets loose rows as often as those of a table.
    #[inline(always)]
    pub(super) fn show_first(&mut self, row: usize) -> &[S] {
        match self.block {
            Block::Single { len } => &self.descent.buffer[..len],
            _ => self.show(row),
        }
    }

    /// If the current block is a table: a number that changes whenever rows are given new tails.
    pub(super) fn table_generation(&self) -> Option<u64> {
        matches!(self.block, Block::Table { .. }).then_some(self.generation)
    }

    /// The rows of the current node's tails, if it has a table or is due one.
    #[inline]
    fn table(&mut self) -> Option<Range<usize>> {
        let (machine, node) = (&self.descent.machine, self.descent.node()?);
        if !self.directory.is_warm() || !self.tails.reaches(node.len) {
            return None;
        }
        let state = &node.state;
        let is_leaf = machine.is_object(state) && machine.next_choice(state, None).is_none();
        if is_leaf || !machine.recurs(state) {
            return None;
        }
        match self.directory.plan(state, self.descent.depth()) {
            Plan::Descend => None,
            Plan::Replay(rows) => Some(rows),
            Plan::Record(most) => self.record(state.clone(), most),
        }
    }

    /// Records the tails of the current node, unless there are more than `most`.
    #[inline(never)]
    fn record(&mut self, state: M::State, most: usize) -> Option<Range<usize>> {
        if self.directory.make_room(self.tails.row_bytes()) {
            self.tails.truncate(0);
            self.generation += 1;
        }
        let (floor, start) = (self.descent.depth(), self.tails.rows());
        self.open();
        let fits = loop {
            if self.descent.is_object() {
                let (recorded, len) = (self.tails.rows() - start, self.descent.prefix_len());
                if recorded == most || !self.tails.record(&self.descent.buffer, len, recorded == 0)
                {
                    self.descent.rise_to(floor);
                    self.tails.truncate(start);
                    break false;
                }
            }
            if !self.descent.advance_within(floor, true, |_| {}) {
                break true;
            }
        };
        debug_assert_eq!(self.descent.depth(), floor, "recording ends at its node");
        let rows = fits.then(|| start..self.tails.rows());
        self.directory.insert(state, rows.clone());
        rows
    }

    #[inline]
    fn open(&mut self) {
        let prefix_len = self.descent.prefix_len();
        self.tails.open(&mut self.descent.buffer, prefix_len);
    }

    /// The block of the node's children from the choice `next` on. Only their last symbols
    /// differ, so this serves where there are too many for a table.
    fn open_fan(&mut self, mut next: Option<usize>) -> Option<Range<usize>> {
        let (machine, node) = (&self.descent.machine, self.descent.node()?);
        let buffer = &self.descent.buffer[..];
        self.fan.clear();
        let symbol = |choice: usize| M::Layout::symbol(machine, node.len, choice, buffer);
        if let Some((first, end)) = next.zip(machine.end_of_choices(&node.state)) {
            let stop = end.min(first + MAX_FAN);
            M::Layout::symbols(machine, node.len, first..stop, buffer, &mut self.fan);
            next = (stop < end).then_some(stop);
        }
        let counted = self.fan.len();
        while let Some(choice) = next.filter(|_| self.fan.len() < MAX_FAN) {
            self.fan.push(symbol(choice));
            next = machine.next_choice(&node.state, Some(choice));
        }
        self.directory.count_choices(self.fan.len() - counted);
        let position = position(machine, node.len);
        self.block = Block::Fan {
            len: node.len + 1,
            position,
            background: buffer[position].index(),
            later: next,
        };
        self.directory.count_block(self.fan.len());
        Some(LOOSE..LOOSE + self.fan.len())
    }

    /// Moves to the next block. For each choice that is made on the way, `on_choice` gets the length
    /// of the prefix that it follows.
    #[inline(always)]
    fn advance(&mut self, mut on_choice: impl FnMut(usize)) -> Option<Range<usize>> {
        let mut descend = false;
        match self.block {
            Block::Table { .. } => self.tails.close(&mut self.descent.buffer),
            Block::Single { .. } => descend = true,
            Block::Fan {
                position,
                background,
                later,
                ..
            } => {
                self.descent.buffer[position] = S::from_index(background);
                if later.is_some() {
                    return self.open_fan(later);
                }
            }
        }
        while self
            .descent
            .advance_within(0, descend, |depth| self.directory.rise(depth))
        {
            descend = true;
            on_choice(self.descent.parent_len().unwrap_or(0));
            let len = self.descent.prefix_len();
            // A prefix that is as long as an object can be has no tails, and needs no look for them.
            if self.last_choice.is_some_and(|last| len <= last)
                && let Some(rows) = self.table()
            {
                self.open();
                self.tails.prepare(&mut self.descent.buffer);
                self.block = Block::Table { end: rows.end };
                self.directory.count_block(rows.len());
                return Some(rows);
            }
            if self.descent.is_object() {
                self.block = Block::Single { len };
                self.directory.count_block(1);
                return Some(LOOSE..LOOSE + 1);
            }
            if Some(len) == self.last_choice {
                let first = self.descent.choices().next();
                return self.open_fan(first);
            }
        }
        None
    }

    /// The object of a row that is in no table.
    #[inline]
    fn show_loose(&mut self, row: usize) -> &[S] {
        let buffer = &mut self.descent.buffer;
        match self.block {
            Block::Fan { len, position, .. } => {
                buffer[position] = self.fan[row - LOOSE];
                &buffer[..len]
            }
            Block::Single { len } => &buffer[..len],
            Block::Table { .. } => &[],
        }
    }
}

impl<M: Machine<State: Eq + Hash>, S: Symbol> Walk<S> for TailWalk<M, S> {
    #[inline]
    fn next_block(&mut self) -> Option<Range<usize>> {
        self.advance(|_| {})
    }

    fn seek(&mut self, object: &[usize]) -> Range<usize> {
        self.directory.jump();
        self.descent.seek(object);
        self.block = Block::Single { len: object.len() };
        LOOSE..LOOSE + 1
    }

    #[inline(always)]
    fn show(&mut self, row: usize) -> &[S] {
        if row < self.tails.rows() {
            return self.tails.show(row, &mut self.descent.buffer);
        }
        core::hint::cold_path();
        self.show_loose(row)
    }

    #[inline(always)]
    fn play<B>(
        &mut self,
        rows: &mut Range<usize>,
        f: &mut impl FnMut(&[S]) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        match self.block {
            Block::Table { .. } => self.tails.play(rows, &mut self.descent.buffer, f),
            Block::Single { len } => {
                rows.start = rows.end;
                f(&self.descent.buffer[..len])
            }
            Block::Fan { len, position, .. } => {
                let object = &mut self.descent.buffer[..len];
                let symbols = &self.fan[rows.start - LOOSE..rows.end - LOOSE];
                let mut progress = Progress::new(rows);
                // Four to a turn of the loop, which saves most of its counting.
                let (groups, rest) = symbols.as_chunks::<4>();
                for group in groups {
                    for &symbol in group {
                        object[position] = symbol;
                        progress.next += 1;
                        f(object)?;
                    }
                }
                for &symbol in rest {
                    object[position] = symbol;
                    progress.next += 1;
                    f(object)?;
                }
                ControlFlow::Continue(())
            }
        }
    }

    #[inline]
    fn pass(&mut self, rows: Range<usize>) {
        // The buffer is restored after a table's last row, so nothing builds on that.
        if matches!(self.block, Block::Table { end } if rows.end < end) {
            self.tails.pass(rows, &mut self.descent.buffer);
        }
    }

    #[inline]
    fn copy(&mut self, rows: Range<usize>, batch: &mut Batch<S>) {
        match self.block {
            Block::Table { .. } => self.tails.copy(rows, &mut self.descent.buffer, batch),
            Block::Single { len } => batch.push(&self.descent.buffer[..len]),
            Block::Fan { len, position, .. } => {
                let symbols = &self.fan[rows.start - LOOSE..rows.end - LOOSE];
                batch.push_fan(&self.descent.buffer[..len], position, symbols);
            }
        }
    }

    #[inline]
    fn spread(&mut self, rows: Range<usize>, group: &mut Group<S>) {
        match self.block {
            Block::Table { .. } => self.tails.spread(rows, &mut self.descent.buffer, group),
            Block::Single { len } => group.push(&self.descent.buffer[..len]),
            Block::Fan { len, position, .. } => {
                let symbols = &self.fan[rows.start - LOOSE..rows.end - LOOSE];
                group.push_fan(&self.descent.buffer[..len], position, symbols);
            }
        }
    }
}

impl<M: Machine, S: Symbol> fmt::Debug for TailWalk<M, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TailWalk")
            .field("descent", &self.descent)
            .field("block", &self.block)
            .finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use super::TailWalk;
    use crate::engine::Walk;
    use crate::engine::samples::Stairs;

    #[test]
    fn a_long_listing_takes_few_blocks() {
        let mut walk = TailWalk::<_, u8>::new(Stairs(29));
        let (mut blocks, mut objects) = (0, 0);
        while let Some(rows) = walk.next_block() {
            (blocks, objects) = (blocks + 1, objects + rows.len());
            walk.pass(rows);
        }
        assert_eq!(objects, 832_040, "the 30th Fibonacci number");
        assert!(blocks < objects / 50, "{blocks} blocks");
    }
}
