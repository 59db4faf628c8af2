use alloc::{vec, vec::Vec};

use combgen_core::engine::{
    Forward, Inset, Layout, Machine, MixedRadix, Node, Shape, SharedRanking, Structure, rising,
};
use combgen_core::{BigUint, Error, Symbol, limits};

use crate::{Valleys, basics};

/// The arrangements of so many of the largest symbols are cached. There are 128.
const CACHED_MIDDLE: usize = 8;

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

    /// Their mirror: those of the same length that fall and then rise.
    #[must_use]
    pub fn valleys(self) -> Valleys {
        Valleys { len: self.len }
    }
}

combgen_core::iterable!(Unimodal);

/// The places that the symbols so far leave free, between the two sides.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Middle {
    start: usize,
    len: usize,
}

/// Puts each symbol in turn on the rising side (choice 0) or the falling one (choice 1). The
/// largest takes the place that is left.
impl Machine for Unimodal {
    type State = Middle;
    type Layout = Self;

    fn shape(&self) -> Shape {
        Shape::fixed(self.len, self.len)
    }

    fn start(&self) -> Option<Middle> {
        Some(Middle {
            start: 0,
            len: self.len,
        })
    }

    #[inline]
    fn next_choice(&self, middle: &Middle, after: Option<usize>) -> Option<usize> {
        rising(0, 2, after).filter(|_| middle.len > 1)
    }

    #[inline]
    fn step(&self, middle: &Middle, side: usize) -> Middle {
        Middle {
            start: middle.start + 1 - side,
            len: middle.len - 1,
        }
    }

    #[inline]
    fn is_object(&self, middle: &Middle) -> bool {
        middle.len <= 1
    }

    #[inline]
    fn background(&self, _: usize) -> usize {
        self.len - 1
    }

    /// The prefix ends where the middle starts, until the largest symbol closes that.
    #[inline]
    fn forced(&self, middle: &Middle) -> Option<(usize, Middle)> {
        self.is_object(middle)
            .then_some((self.len - middle.start, *middle))
    }

    #[inline]
    fn recurs(&self, middle: &Middle) -> bool {
        middle.len == CACHED_MIDDLE
    }

    fn structure(&self) -> Structure {
        Structure::some_permutations()
    }

    fn total(&self) -> Result<BigUint, Error> {
        Ok(BigUint::from(1u8) << self.len.saturating_sub(1))
    }

    fn ranks(&self) -> Result<SharedRanking, Error> {
        let family = *self;
        // The largest symbol has one side, the rising one.
        let radices = (1..=self.len).map(|placed| 1 + usize::from(placed < self.len));
        let encode = move |symbols: &mut [usize]| {
            family.membership(symbols).ok()?;
            let sides = sides(symbols);
            symbols.copy_from_slice(&sides);
            Some(())
        };
        let decode = |digits: &mut [usize]| {
            let sides = digits.to_vec();
            let on = |side: usize| {
                let sides = &sides;
                (0..sides.len()).filter(move |&symbol| sides[symbol] == side)
            };
            for (slot, symbol) in digits.iter_mut().zip(on(0).chain(on(1).rev())) {
                *slot = symbol;
            }
        };
        MixedRadix::shared(radices.collect(), encode, decode)
    }

    fn membership(&self, object: &[usize]) -> Result<(), Error> {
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
}

impl Layout<Self> for Unimodal {
    type Tails<S: Symbol> = Inset<S, CACHED_MIDDLE>;

    /// The falling side is in the buffer, and not in the state.
    const READS_BUFFER: bool = true;

    #[inline]
    fn write<S: Symbol>(
        family: &mut Self,
        middle: &Middle,
        len: usize,
        side: usize,
        buffer: &mut Vec<S>,
    ) -> usize {
        buffer[middle.end_on(side)] = S::from_index(family.len - middle.len);
        len + 1 - side
    }

    #[inline]
    fn erase<S: Symbol>(
        family: &mut Self,
        middle: &Middle,
        _: usize,
        side: usize,
        buffer: &mut [S],
    ) {
        buffer[middle.end_on(side)] = S::from_index(family.len - 1);
    }

    #[inline]
    fn choice_towards<S: Symbol>(
        family: &mut Self,
        node: &Node<Middle>,
        object: &[usize],
        _: &[S],
    ) -> usize {
        usize::from(object[node.state.start] != family.len - node.state.len)
    }
}

impl Forward for Unimodal {}

impl Middle {
    #[inline]
    fn end_on(&self, side: usize) -> usize {
        self.start + side * (self.len - 1)
    }
}

/// By symbol, its side.
fn sides(permutation: &[usize]) -> Vec<usize> {
    let mut sides = vec![1; permutation.len()];
    for &symbol in permutation {
        sides[symbol] = 0;
        if symbol + 1 == permutation.len() {
            break;
        }
    }
    sides
}
