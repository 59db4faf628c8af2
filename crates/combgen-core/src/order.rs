//! The orders that several families share. An order is a type parameter of its family.

/// Lexicographic order: two objects compare as their first different symbols do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Lex;

/// Reflected order: as [`Lex`], but reversed where the common prefix has an odd sum.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Reflected;

/// Co-reflected order: as [`Lex`], but reversed where the common prefix has an odd number of
/// non-zero even symbols.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct CoReflected;

/// A family's Gray order, in which neighbours differ in a bounded number of positions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Gray;

/// Which symbols of a prefix reverse the order of what follows it.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Reflection {
    /// None: [`Lex`].
    Never,
    /// The odd ones: [`Reflected`].
    Odd,
    /// The non-zero even ones: [`CoReflected`].
    NonZeroEven,
}

impl Reflection {
    /// Whether `symbol` reverses the order.
    #[inline]
    #[must_use]
    pub fn flips(self, symbol: usize) -> bool {
        match self {
            Self::Never => false,
            Self::Odd => symbol % 2 == 1,
            Self::NonZeroEven => symbol != 0 && symbol.is_multiple_of(2),
        }
    }

    /// The symbol after `after` in `0..=last`, or the first one, upwards unless `reversed`.
    #[inline]
    #[must_use]
    pub fn next(reversed: bool, last: usize, after: Option<usize>) -> Option<usize> {
        match (reversed, after) {
            (false, None) => Some(0),
            (false, Some(symbol)) => (symbol < last).then(|| symbol + 1),
            (true, None) => Some(last),
            (true, Some(symbol)) => symbol.checked_sub(1),
        }
    }
}
