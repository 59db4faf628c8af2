use combgen_core::engine::{Drawn, Machine, MixedRadix, Shape, SharedRanking, Structure, rising};
use combgen_core::{BigUint, Error, limits};

use crate::basics;

/// The permutations of `0..n` that fall and then rise: the union of the signatures `D…DU…U`. They
/// are the [`Unimodal`](crate::Unimodal) ones upside down.
///
/// The order is lexicographic.
///
/// ```
/// use combgen_perms::{prelude::*, Valleys};
///
/// assert!(Valleys::new(3)?.iter().eq([[0, 1, 2], [1, 0, 2], [2, 0, 1], [2, 1, 0]]));
/// # Ok::<(), combgen_perms::Error>(())
/// ```
///
/// They number 2^(n-1) (OEIS A011782). Listing takes constant amortised time, and ranks need no
/// table. Size 0 has one, empty, permutation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Valleys {
    pub(crate) len: usize,
}

impl Valleys {
    /// Those of length `n`.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if `n` is above [`limits::MAX_LEN`].
    pub fn new(n: usize) -> Result<Self, Error> {
        limits::check_len(n).map(|()| Self { len: n })
    }
}

combgen_core::iterable!(Valleys);

/// The symbols that are left, and how many of the least of them may come next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Slope {
    left: usize,
    choices: usize,
}

/// Draws ever smaller symbols down to 0. The others then follow in rising order, as they lie.
impl Machine for Valleys {
    type State = Slope;
    type Layout = Drawn;

    fn shape(&self) -> Shape {
        Shape::fixed(self.len, self.len)
    }

    fn start(&self) -> Option<Slope> {
        Some(Slope {
            left: self.len,
            choices: self.len,
        })
    }

    #[inline]
    fn next_choice(&self, slope: &Slope, after: Option<usize>) -> Option<usize> {
        rising(0, slope.choices, after)
    }

    #[inline]
    fn step(&self, slope: &Slope, choice: usize) -> Slope {
        let left = slope.left - 1;
        Slope {
            left,
            choices: choice.max(1).min(left),
        }
    }

    #[inline]
    fn is_object(&self, slope: &Slope) -> bool {
        slope.left == 0
    }

    #[inline]
    fn forced(&self, slope: &Slope) -> Option<(usize, Slope)> {
        let end = Slope {
            left: 0,
            choices: 0,
        };
        (slope.choices == 1).then_some((slope.left, end))
    }

    fn structure(&self) -> Structure {
        Structure::some_permutations()
    }

    fn total(&self) -> Result<BigUint, Error> {
        Ok(BigUint::from(1u8) << self.len.saturating_sub(1))
    }

    /// A rank has a digit for each symbol, the largest first: 1 if it stands before the 0.
    fn ranks(&self) -> Result<SharedRanking, Error> {
        let (family, len) = (*self, self.len);
        let radices = (0..len).rev().map(|symbol| 1 + usize::from(symbol > 0));
        let encode = move |symbols: &mut [usize]| {
            family.membership(symbols).ok()?;
            let object = symbols.to_vec();
            symbols.fill(0);
            for symbol in object.into_iter().take_while(|&symbol| symbol > 0) {
                symbols[len - 1 - symbol] = 1;
            }
            Some(())
        };
        let decode = move |slots: &mut [usize]| {
            let digits = &slots.to_vec();
            let with =
                |digit: usize| (0..len).filter(move |symbol| digits[len - 1 - symbol] == digit);
            for (slot, symbol) in slots.iter_mut().zip(with(1).rev().chain(with(0))) {
                *slot = symbol;
            }
        };
        MixedRadix::shared(radices.collect(), encode, decode)
    }

    fn membership(&self, object: &[usize]) -> Result<(), Error> {
        basics::verify(self.len, object)?;
        let is_peak = |[before, high, after]: &[usize; 3]| before < high && high > after;
        object
            .array_windows()
            .position(is_peak)
            .map_or(Ok(()), |start| {
                Err(Error::WrongSymbol {
                    index: start + 2,
                    symbol: object[start + 2],
                    reason: "falls after a rise",
                })
            })
    }
}
