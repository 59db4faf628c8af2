//! A second copy of a table of tails, stored by columns, from which [`Group`]s are filled.
//!
//! A block may start anywhere in a table, and at any lane of a group. So a column is read from
//! that many rows earlier, a whole group's worth, and a mask keeps the lanes that are already taken:
//!
//! ```text
//! table   . . . p q r s t u v w     the block is the rows r, s, t
//! group         a b _ _ _ _ _ _     two lanes are taken
//! result        a b r s t u v w     u, v and w are overwritten by the next block
//! ```

use alloc::{vec, vec::Vec};
use core::ops::Range;

use bytemuck::{cast_slice, cast_slice_mut};

use super::lane::{VECTOR, Vector};
use crate::{Group, LANES, Symbol};

/// The bytes of a column of the widest symbols.
const WIDEST: usize = LANES * size_of::<u64>();

/// The blend masks. Where a mask has 0, the byte that is already in a column is kept, and where it has
/// 255, that byte is replaced. The two rows lie side by side, so reading from `WIDEST - n` on gives a
/// mask that keeps the first `n` bytes:
///
/// ```text
/// 0 0 0 0 0 0 | 255 255 255 255 255 255
///         [0 0   255 255 255 255]           the mask for n = 2
/// ```
static MASKS: [[u8; WIDEST]; 2] = [[0; WIDEST], [u8::MAX; WIDEST]];

/// The columns of the positions from `start` on. Each has a group of spare rows at both ends.
#[derive(Clone, Debug, Default)]
pub(super) struct Transposed<S> {
    columns: Vec<Vec<S>>,
    rows: usize,
}

impl<S: Symbol> Transposed<S> {
    pub(super) fn truncate(&mut self, rows: usize) {
        self.rows = self.rows.min(rows);
    }

    /// Adds the rows of `table` that the columns still lack. A row there takes `stride` symbols, and only
    /// the first `width` of them are part of the object.
    #[inline]
    pub(super) fn update(&mut self, table: &[S], stride: usize, width: usize) {
        if self.rows * stride < table.len() {
            self.extend(table, stride, width);
        }
    }

    #[cold]
    fn extend(&mut self, table: &[S], stride: usize, width: usize) {
        self.columns.resize(width, vec![S::default(); LANES]);
        let new = table[self.rows * stride..].chunks_exact(stride);
        for (place, column) in self.columns.iter_mut().enumerate() {
            column.truncate(LANES + self.rows);
            column.extend(new.clone().map(|row| row[place]));
            column.extend([S::default(); LANES]);
        }
        self.rows += new.len();
    }

    /// Appends `rows` to `group`. A position that has a column, counted from `start`, gets
    /// `decode(its symbol in object, a vector of the column)`. Any other gets that symbol, as
    /// do the first `settled`, which no row changes.
    #[inline(always)]
    pub(super) fn spread(
        &self,
        rows: Range<usize>,
        (object, start, settled): (&[S], usize, usize),
        group: &mut Group<S>,
        decode: impl Fn(Vector, Vector) -> Vector,
    ) {
        debug_assert!(rows.end <= self.rows, "the columns are up to date");
        let (taken, out) = group.append(rows.len());
        // The lanes that are taken belong to the first group alone.
        let mask = &MASKS.as_flattened()[WIDEST - taken * size_of::<S>()..][..WIDEST];
        let (mask, width) = (mask.as_chunks().0, object.len());
        for (position, &symbol) in object.iter().enumerate() {
            let symbols = repeat(symbol);
            let mut outs = out
                .chunks_exact_mut(width)
                .map(|group| &mut group[position]);
            let Some(first) = outs.next() else { return };
            match self.columns.get(position.wrapping_sub(start)) {
                Some(column) if position >= settled => {
                    let parts = column[LANES + rows.start - taken..].as_chunks::<LANES>().0;
                    let part: &[Vector] = cast_slice(&parts[0]);
                    store(
                        first,
                        Some(mask),
                        #[inline(always)]
                        |i| decode(symbols, part[i]),
                    );
                    for (out, part) in outs.zip(&parts[1..]) {
                        let part: &[Vector] = cast_slice(part);
                        store(
                            out,
                            None,
                            #[inline(always)]
                            |i| decode(symbols, part[i]),
                        );
                    }
                }
                _ => {
                    store(first, Some(mask), |_| symbols);
                    for out in outs {
                        store(out, None, |_| symbols);
                    }
                }
            }
        }
    }
}

/// A vector full of `symbol`.
#[inline(always)]
fn repeat<S: Symbol>(symbol: S) -> Vector {
    let symbols = [symbol; VECTOR];
    cast_slice::<S, Vector>(&symbols)[0]
}

/// Writes the vectors of a column, where `mask` says so.
#[inline(always)]
fn store<S: Symbol>(out: &mut [S; LANES], mask: Option<&[Vector]>, new: impl Fn(usize) -> Vector) {
    for (index, old) in cast_slice_mut::<S, Vector>(out).iter_mut().enumerate() {
        let mut vector = new(index);
        if let Some(mask) = mask {
            let (mask, kept) = (mask[index], *old);
            for i in 0..VECTOR {
                vector[i] = kept[i] ^ ((kept[i] ^ vector[i]) & mask[i]);
            }
        }
        *old = vector;
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::Transposed;
    use crate::Group;

    #[test]
    fn a_block_leaves_the_lanes_before_it_alone() {
        let table: Vec<u16> = (0..400).collect();
        let mut transposed = Transposed::default();
        transposed.update(&table[..40], 4, 2);
        transposed.update(&table, 4, 2);
        let mut group = Group::new(4, 0u8.into());
        transposed.spread(0..2, (&[7, 0, 0, 8], 1, 0), &mut group, |_, column| column);
        transposed.spread(99..100, (&[9, 0, 0, 9], 1, 0), &mut group, |_, column| {
            column
        });
        let objects = [0, 1, 2].map(|lane| group.object(lane));
        assert_eq!(objects, [[7, 0, 1, 8], [7, 4, 5, 8], [9, 396, 397, 9]]);
    }
}
