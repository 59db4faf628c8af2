//! Cartesian products. For the radices 2, 3, in lexicographic and in Gray order:
//!
//! ```text
//! 00 01 02 10 11 12
//! 00 01 02 12 11 10
//! ```

use alloc::{format, sync::Arc, vec::Vec};
use core::marker::PhantomData;

use combgen_core::engine::{
    Bounds, Differ, Forward, Layout, Machine, MixedRadix, Node, Overlay, Reflection, Shape,
    SharedRanking, multiply_within_budget,
};
use combgen_core::order::{Gray, Lex};
use combgen_core::over::{Factors, Over};
use combgen_core::{BigUint, Error, GrayCode, Symbol, limits};

/// The ways to take one symbol from each of some factors.
///
/// The order is that of nested loops, the last factor fastest, as in itertools; or
/// [`gray`](Self::gray).
///
/// ```
/// use combgen_words::{Product, prelude::*};
///
/// assert!(Product::new([2, 2])?.iter().eq([[0, 0], [0, 1], [1, 0], [1, 1]]));
/// assert!(Product::from_factors([vec![7, 5], vec![9]])?.iter().eq([[7, 9], [5, 9]]));
/// # Ok::<(), combgen_words::Error>(())
/// ```
///
/// They number the product of the radices. Listing takes constant amortised time, if few radices
/// are 1, and ranks need no table. No factor gives one, empty, object; an empty factor gives none.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Product<O = Lex> {
    radices: Arc<[usize]>,
    /// By position and digit, the symbols, unless they are the digits.
    factors: Option<Arc<[Vec<usize>]>>,
    shape: Shape,
    reflection: Reflection,
    order: PhantomData<O>,
}

impl Product {
    /// The numbers in mixed radix: symbol `i` is a digit below `radices[i]`.
    ///
    /// # Errors
    ///
    /// If a radix, or their number, is above [`limits::MAX_LEN`].
    pub fn new(radices: impl IntoIterator<Item = usize>) -> Result<Self, Error> {
        let radices: Arc<[usize]> = at_most("factors", radices)?.into();
        let largest = radices.iter().copied().max().unwrap_or(0);
        limits::check_size("a radix", largest, limits::MAX_LEN)?;
        Ok(Self {
            shape: Shape::fixed(radices.len(), largest).without_items(),
            radices,
            factors: None,
            reflection: Reflection::Never,
            order: PhantomData,
        })
    }

    /// Symbol `i` is one of `factors[i]`, which run in the order given. Factors can so share
    /// symbols, which constraints then treat alike at every position.
    ///
    /// # Errors
    ///
    /// Those of [`new`](Self::new), and [`Error::Invalid`] if a factor repeats a symbol.
    pub fn from_factors<F: IntoIterator<Item = usize>>(
        factors: impl IntoIterator<Item = F>,
    ) -> Result<Self, Error> {
        let mut collected: Vec<Vec<usize>> = Vec::new();
        let mut bytes: u64 = 0;
        for (position, factor) in at_most("factors", factors)?.into_iter().enumerate() {
            let factor = at_most("symbols of a factor", factor)?;
            bytes += size_of_val(&factor[..]) as u64;
            limits::check_memory("the factors", bytes)?;
            let mut sorted = factor.clone();
            sorted.sort_unstable();
            if let Some(pair) = sorted.windows(2).find(|pair| pair[0] == pair[1]) {
                let reason = format!("stands twice in the factor at index {position}");
                return Err(Error::invalid("the symbol", pair[0], reason));
            }
            collected.push(factor);
        }
        let mut family = Self::new(collected.iter().map(Vec::len))?;
        let largest = collected.iter().flatten().copied().max();
        family.shape.max_symbol = largest.unwrap_or(0);
        family.shape.items = largest.map_or(Some(0), |largest| largest.checked_add(1));
        family.factors = Some(collected.into());
        Ok(family)
    }

    /// The same objects in reflected order: a step moves one factor to a neighbouring symbol.
    #[must_use]
    pub fn gray(self) -> Product<Gray> {
        Product {
            radices: self.radices,
            factors: self.factors,
            shape: self.shape,
            reflection: Reflection::Odd,
            order: PhantomData,
        }
    }
}

/// Collects what may have no end.
fn at_most<T>(what: &'static str, all: impl IntoIterator<Item = T>) -> Result<Vec<T>, Error> {
    let first: Vec<T> = all.into_iter().take(limits::MAX_LEN + 1).collect();
    limits::check_reached(what, first.len(), limits::MAX_LEN).map(|()| first)
}

impl<O: Clone + Send + Sync + 'static> Product<O> {
    /// The same objects as your own items: symbol `s` at position `i` stands for `factors[i][s]`.
    ///
    /// ```
    /// use combgen_words::Product;
    ///
    /// let options = [vec!["S", "M", "L"], vec!["red", "blue"]];
    /// let shirts = Product::new([3, 2])?.over(&options)?;
    /// assert_eq!(shirts.iter().nth(2).unwrap(), [&"M", &"red"]);
    /// # Ok::<(), combgen_words::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::WrongMeasure`] unless there is a list for each factor, with an item for each digit.
    /// After [`from_factors`](Self::from_factors), a list must reach its factor's largest symbol.
    pub fn over<'a, T>(
        &self,
        factors: &'a [impl AsRef<[T]>],
    ) -> Result<Over<Self, Factors<'a, T>>, Error> {
        (self.shape.lengths).check("the number of factors", factors.len())?;
        for (position, (items, &radix)) in factors.iter().zip(self.radices.iter()).enumerate() {
            let symbols = (0..radix).map(|digit| self.symbol_of(position, digit));
            let due = match self.factors {
                Some(_) => {
                    Bounds::new(symbols.max().map_or(0, |s| s.saturating_add(1)), usize::MAX)
                }
                None => Bounds::new(radix, radix),
            };
            due.check("the number of a factor's items", items.as_ref().len())?;
        }
        let view = Factors::new(factors.iter().map(AsRef::as_ref));
        Ok(Over::new(self.clone(), view))
    }
}

impl<O> Product<O> {
    #[inline]
    fn symbol_of(&self, position: usize, digit: usize) -> usize {
        self.factors
            .as_ref()
            .map_or(digit, |factors| factors[position][digit])
    }

    fn digit_of(&self, position: usize, symbol: usize) -> Option<usize> {
        match &self.factors {
            Some(factors) => factors[position].iter().position(|&other| other == symbol),
            None => (symbol < self.radices[position]).then_some(symbol),
        }
    }
}

combgen_core::iterable!(Product<O>);

/// A state is the next position, and whether its digit runs backwards. A choice is a digit.
impl<O: Clone + Send + Sync + 'static> Machine for Product<O> {
    type State = (usize, bool);
    type Layout = Self;

    fn shape(&self) -> Shape {
        self.shape
    }

    fn start(&self) -> Option<Self::State> {
        (!self.radices.contains(&0)).then_some((0, false))
    }

    #[inline]
    fn next_choice(
        &self,
        &(position, reversed): &Self::State,
        after: Option<usize>,
    ) -> Option<usize> {
        Reflection::next(reversed, self.radices.get(position)? - 1, after)
    }

    #[inline]
    fn step(&self, &(position, reversed): &Self::State, digit: usize) -> Self::State {
        (position + 1, reversed ^ self.reflection.flips(digit))
    }

    #[inline]
    fn is_object(&self, &(position, _): &Self::State) -> bool {
        position == self.radices.len()
    }

    #[inline]
    fn end_of_choices(&self, &(position, _): &Self::State) -> Option<usize> {
        self.radices
            .get(position)
            .copied()
            .filter(|_| self.reflection == Reflection::Never)
    }

    fn total(&self) -> Result<BigUint, Error> {
        multiply_within_budget("counting this product", &self.radices)
    }

    fn is_quick_to_count(&self) -> bool {
        self.radices.len() <= 128
    }

    fn ranks(&self) -> Result<SharedRanking, Error> {
        let (encoder, decoder) = (self.clone(), self.clone());
        let encode = move |object: &mut [usize]| {
            for (position, symbol) in object.iter_mut().enumerate() {
                *symbol = encoder.digit_of(position, *symbol)?;
            }
            encoder
                .reflection
                .to_places(object, |position| encoder.radices[position])
        };
        let decode = move |places: &mut [usize]| {
            decoder
                .reflection
                .to_symbols(places, |position| decoder.radices[position]);
            for (position, digit) in places.iter_mut().enumerate() {
                *digit = decoder.symbol_of(position, *digit);
            }
        };
        MixedRadix::shared(self.radices.to_vec(), encode, decode)
    }

    fn membership(&self, object: &[usize]) -> Result<(), Error> {
        self.shape.check_len(object)?;
        match (0..object.len()).find(|&index| self.digit_of(index, object[index]).is_none()) {
            None => Ok(()),
            Some(index) => Err(Error::WrongSymbol {
                index,
                symbol: object[index],
                reason: "is not in the factor of that position",
            }),
        }
    }
}

impl<O: Clone + Send + Sync + 'static> Layout<Self> for Product<O> {
    type Tails<S: Symbol> = Overlay<S, 6>;

    #[inline]
    fn symbol<S: Symbol>(family: &Self, len: usize, digit: usize, _: &[S]) -> S {
        S::from_index(family.symbol_of(len, digit))
    }

    #[inline]
    fn choice_towards<S: Symbol>(
        family: &mut Self,
        node: &Node<(usize, bool)>,
        object: &[usize],
        _: &[S],
    ) -> usize {
        family
            .digit_of(node.len, object[node.len])
            .unwrap_or(usize::MAX)
    }
}

impl<O: Clone + Send + Sync + 'static> Forward for Product<O> {}

impl GrayCode for Product<Gray> {
    type Stepper<S: Symbol> = Differ<Self, S, 1>;

    fn stepper<S: Symbol>(&self) -> Differ<Self, S, 1> {
        Differ::new(self.clone())
    }

    fn max_changes(&self) -> usize {
        1
    }
}
