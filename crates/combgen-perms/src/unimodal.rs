use alloc::sync::Arc;
use alloc::{vec, vec::Vec};

use combgen_core::engine::{Blueprint, Descent, Grow, Mapped, MixedRadix, Shape, SharedRanking};
use combgen_core::{BigUint, Count, Error, Family, Rank, Search, Symbol, limits};

use crate::basics;

/// The permutations of `0..n` that rise and then fall: the union of the signatures `U…UD…D`.
///
/// The order is lexicographic.
///
/// ```
/// use combgen_perms::{prelude::*, Unimodal};
///
/// assert!(Unimodal::new(3)?.iter().eq([[0, 1, 2], [0, 2, 1], [1, 2, 0], [2, 1, 0]]));
/// # Ok::<(), combgen_perms::Error>(())
/// ```
///
/// They number 2^(n-1) (OEIS A011782). Listing takes constant amortised time, and ranks need no
/// table. Size 0 has one, empty, permutation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Unimodal {
    len: usize,
}

impl Unimodal {
    /// Those of length `n`.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if `n` is above [`limits::MAX_LEN`].
    pub fn new(n: usize) -> Result<Self, Error> {
        limits::check_len(n).map(|()| Self { len: n })
    }
}

/// Puts each symbol but the largest on the rising side (choice 0) or the falling one (choice 1).
#[derive(Clone, Debug)]
pub struct Slopes {
    len: usize,
}

/// The places that the symbols so far leave free, between the two sides.
#[derive(Clone, Copy, Debug)]
pub struct Middle {
    start: usize,
    len: usize,
}

impl Grow for Slopes {
    type Node = Middle;

    fn root<S: Symbol>(&mut self, buffer: &mut Vec<S>) -> Option<Middle> {
        *buffer = vec![S::default(); self.len];
        Some(Middle {
            start: 0,
            len: self.len,
        })
    }

    #[inline]
    fn prefix_len(&self, node: &Middle) -> usize {
        if self.is_object(node) {
            self.len
        } else {
            node.start
        }
    }

    #[inline]
    fn is_object(&self, node: &Middle) -> bool {
        node.len <= 1
    }

    #[inline]
    fn next_choice<S: Symbol>(
        &self,
        node: &Middle,
        after: Option<usize>,
        _: &[S],
    ) -> Option<usize> {
        Some(after.map_or(0, |side| side + 1)).filter(|&side| side < 2 && node.len > 1)
    }

    #[inline]
    fn enter<S: Symbol>(&mut self, node: &Middle, side: usize, buffer: &mut Vec<S>) -> Middle {
        let child = Middle {
            start: node.start + 1 - side,
            len: node.len - 1,
        };
        buffer[node.start + side * child.len] = S::from_index(self.len - node.len);
        buffer[child.start] = S::from_index(self.len - 1);
        child
    }

    #[inline]
    fn leave<S: Symbol>(&mut self, _: &Middle, _: usize, _: &mut [S]) {}

    fn path(&self, object: &[usize]) -> Option<Vec<usize>> {
        Some(sides(object))
    }
}

fn sides(permutation: &[usize]) -> Vec<usize> {
    let mut sides = vec![1; permutation.len().saturating_sub(1)];
    let largest = sides.len();
    permutation
        .iter()
        .take_while(|&&symbol| symbol < largest)
        .for_each(|&symbol| sides[symbol] = 0);
    sides
}

impl Blueprint for Unimodal {
    type Walk<S: Symbol> = Descent<Slopes, S>;

    fn walk<S: Symbol>(&self) -> Self::Walk<S> {
        Descent::new(self.grower())
    }

    fn shape(&self) -> Shape {
        Shape::fixed(self.len, self.len)
    }

    fn verify(&self, object: &[usize]) -> Result<(), Error> {
        basics::verify(self.len, object)?;
        match object
            .array_windows()
            .position(|[before, low, after]| before > low && low < after)
        {
            Some(start) => Err(Error::WrongSymbol {
                index: start + 2,
                symbol: object[start + 2],
                reason: "rises after a fall",
            }),
            None => Ok(()),
        }
    }

    fn shortcut(&self) -> Option<SharedRanking> {
        self.ranking().ok()
    }
}

impl Family for Unimodal {
    type Symbol = usize;
}

impl Count for Unimodal {
    fn count(&self) -> Result<BigUint, Error> {
        Ok(BigUint::from(1u8) << self.len.saturating_sub(1))
    }
}

impl Rank for Unimodal {
    fn ranking(&self) -> Result<SharedRanking, Error> {
        let len = self.len;
        let decode = move |sides: &[usize]| {
            let on = |side: usize| {
                (0..len).filter(move |&symbol| *sides.get(symbol).unwrap_or(&0) == side)
            };
            on(0).chain(on(1).rev()).collect()
        };
        Ok(Arc::new(Mapped {
            paths: MixedRadix::new(vec![2; len.saturating_sub(1)])?,
            encode: sides,
            decode,
        }))
    }
}

impl Search for Unimodal {
    type Grower = Slopes;

    fn grower(&self) -> Slopes {
        Slopes { len: self.len }
    }
}
