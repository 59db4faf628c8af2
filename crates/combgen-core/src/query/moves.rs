//! Random changes to an object, each exactly as likely as the change that undoes it.
//!
//! A move may leave the family, and several in a row may come back to it. Only the result is tested.

use alloc::vec::Vec;

use rand::Rng;

use crate::engine::{Members, Role, Shape, Stock, Structure};
use crate::uniform;

/// The moves that suit one kind of family.
#[derive(Clone, Copy, Debug)]
pub(super) enum Moves {
    /// Symbols change places.
    Arrangement {
        /// Whether elements are also renamed, which keeps the lengths of a permutation's cycles.
        renames: bool,
    },
    /// Symbols change places, or one is replaced by any of so many.
    Row { symbols: usize },
    /// One of so many symbols is exchanged for another, added or removed.
    Selection { symbols: usize, resizes: bool },
    /// Elements change blocks. There are at most so many blocks.
    Partition { blocks: usize },
}

fn below(rng: &mut dyn Rng, bound: usize) -> usize {
    uniform::below(rng, bound as u64) as usize
}

impl Moves {
    pub(super) fn of(structure: &Structure, shape: Shape) -> Option<Self> {
        let (symbols, is_fixed) = (
            shape.max_symbol.checked_add(1)?,
            shape.lengths.min == shape.lengths.max,
        );
        match structure.role {
            Role::Selection => Some(Self::Selection {
                symbols,
                resizes: !is_fixed,
            }),
            Role::Partition { .. } => Some(Self::Partition { blocks: symbols }),
            Role::Sequence if structure.whole_pool(shape).is_some() => Some(Self::Arrangement {
                renames: structure.stock == Stock::Distinct && structure.members == Members::Some,
            }),
            Role::Sequence if is_fixed => Some(Self::Row { symbols }),
            _ => None,
        }
    }

    /// Makes one move or, one time in four, several. Runs of any length have some chance, so any
    /// object can be reached from any other, even if no single move connects them.
    pub(super) fn propose(self, object: &mut Vec<usize>, rng: &mut dyn Rng) {
        let mut goes_on = below(rng, 4) == 0;
        self.apply(object, rng);
        while goes_on {
            self.apply(object, rng);
            goes_on = below(rng, 3) > 0;
        }
    }

    fn apply(self, object: &mut Vec<usize>, rng: &mut dyn Rng) {
        let (i, j, kind) = (
            below(rng, object.len()),
            below(rng, object.len()),
            below(rng, 8),
        );
        match self {
            Self::Selection { symbols, resizes } => {
                let symbol = below(rng, symbols);
                let leaving = match kind {
                    0 | 1 if resizes => None,
                    2 | 3 if resizes => {
                        return object
                            .binary_search(&symbol)
                            .into_iter()
                            .for_each(|place| _ = object.remove(place));
                    }
                    // Only its first copy stands for a symbol, or one with more would leave more often.
                    _ if object.is_empty() || object[..i].last() == Some(&object[i]) => return,
                    _ => Some(i),
                };
                leaving
                    .into_iter()
                    .for_each(|place| _ = object.remove(place));
                object.insert(object.partition_point(|&other| other < symbol), symbol);
            }
            _ if object.is_empty() => {}
            Self::Partition { blocks } => {
                match kind {
                    0..5 => object.swap(i, j),
                    _ => move_element(object, i, below(rng, blocks + 1)),
                }
                renumber(object);
            }
            Self::Row { symbols } if kind < 4 => object[i] = below(rng, symbols),
            Self::Arrangement { renames: true } if kind < 3 => {
                object.swap(i, j);
                object
                    .iter_mut()
                    .filter(|symbol| [i, j].contains(symbol))
                    .for_each(|symbol| *symbol = i + j - *symbol);
            }
            _ => {
                let stretch = &mut object[i.min(j)..=i.max(j)];
                match kind {
                    6 => stretch.reverse(),
                    7 if i < j => stretch.rotate_left(1),
                    7 => stretch.rotate_right(1),
                    _ => stretch.swap(0, stretch.len() - 1),
                }
            }
        }
    }
}

/// Takes an element out of its block, and puts it into the block at `index` among those of the other
/// elements, or into a new one if that is the first index past them. Any other index leaves it.
fn move_element(growth: &mut [usize], element: usize, index: usize) {
    let own = growth[element];
    let is_alone = growth.iter().filter(|&&block| block == own).count() == 1;
    let blocks = growth.iter().max().map_or(0, |last| last + 1);
    let target = index + usize::from(is_alone && index >= own);
    if target <= blocks {
        growth[element] = target;
    }
}

/// Numbers the blocks in the order of their first elements.
fn renumber(growth: &mut [usize]) {
    let mut numbers: smallvec::SmallVec<[usize; 32]> =
        smallvec::smallvec![usize::MAX; growth.iter().max().map_or(0, |last| last + 1)];
    let mut blocks: usize = 0;
    for block in growth {
        if numbers[*block] == usize::MAX {
            (numbers[*block], blocks) = (blocks, blocks + 1);
        }
        *block = numbers[*block];
    }
}
