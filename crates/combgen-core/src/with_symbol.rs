use alloc::vec::Vec;
use core::marker::PhantomData;
use core::ops::ControlFlow;

use num_bigint::BigUint;

use crate::engine::{Blueprint, Machine, Node, Shape, SharedRanking, Structure};
use crate::{Count, Error, Family, Flow, GrayCode, Prefix, Rank, Search, Split, Symbol};

/// The family `F` with symbols of type `S`, from [`Family::with_symbol`].
///
/// It has the order, the ranks, the samples and the capabilities of `F`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct WithSymbol<F, S> {
    family: F,
    symbol: PhantomData<S>,
}

impl<F: Family, S: Symbol> WithSymbol<F, S> {
    pub(crate) fn new(family: &F) -> Result<Self, Error> {
        let symbol = family.max_symbol();
        if symbol > S::LARGEST {
            let symbol_type = core::any::type_name::<S>();
            return Err(Error::SymbolTooWide {
                symbol,
                symbol_type,
            });
        }
        Ok(Self::checked(family.clone()))
    }

    fn checked(family: F) -> Self {
        Self {
            family,
            symbol: PhantomData,
        }
    }
}

crate::iterable!(WithSymbol<F, S>);

impl<F: Family, S: Symbol> Blueprint for WithSymbol<F, S> {
    type Walk<T: Symbol> = F::Walk<T>;
    type Explorer = F::Explorer;

    fn walk<T: Symbol>(&self) -> F::Walk<T> {
        self.family.walk()
    }

    fn shape(&self) -> Shape {
        self.family.shape()
    }

    fn verify(&self, object: &[usize]) -> Result<(), Error> {
        self.family.verify(object)
    }

    fn try_count(&self) -> Result<BigUint, Error> {
        self.family.try_count()
    }

    fn quick_count(&self) -> Option<BigUint> {
        self.family.quick_count()
    }

    fn first_rank(&self) -> &BigUint {
        self.family.first_rank()
    }

    fn try_ranking(&self) -> Result<SharedRanking, Error> {
        self.family.try_ranking()
    }

    fn explorer(&self) -> Option<F::Explorer> {
        self.family.explorer()
    }

    fn structure(&self) -> Structure {
        self.family.structure()
    }
}

impl<F: Family, S: Symbol> Family for WithSymbol<F, S> {
    type Symbol = S;
}

impl<F: Count, S: Symbol> Count for WithSymbol<F, S> {
    fn count(&self) -> Result<BigUint, Error> {
        self.family.count()
    }
}

impl<F: Rank, S: Symbol> Rank for WithSymbol<F, S> {
    fn ranking(&self) -> Result<SharedRanking, Error> {
        self.family.ranking()
    }
}

impl<F: Split, S: Symbol> Split for WithSymbol<F, S> {
    fn split(&self) -> Option<(Self, Self)> {
        let (first, second) = self.family.split()?;
        Some((Self::checked(first), Self::checked(second)))
    }

    fn unevenness(&self) -> usize {
        self.family.unevenness()
    }
}

impl<F: GrayCode, S: Symbol> GrayCode for WithSymbol<F, S> {
    type Stepper<T: Symbol> = F::Stepper<T>;

    fn stepper<T: Symbol>(&self) -> F::Stepper<T> {
        self.family.stepper()
    }

    fn max_changes(&self) -> usize {
        self.family.max_changes()
    }
}

impl<F: Search, S: Symbol> Search for WithSymbol<F, S> {
    type Prefixes = F::Prefixes;

    fn prefixes(&self) -> F::Prefixes {
        self.family.prefixes()
    }

    #[inline(always)]
    fn search_below<U: Symbol, T: Clone>(
        machine: &mut F::Prefixes,
        buffer: &mut Vec<U>,
        node: Node<<F::Prefixes as Machine>::State>,
        carried: T,
        f: impl FnMut(&mut T, Prefix<'_, U>) -> Flow,
    ) -> ControlFlow<()> {
        F::search_below(machine, buffer, node, carried, f)
    }
}
