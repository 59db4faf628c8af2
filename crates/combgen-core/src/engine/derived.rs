//! Every capability of a family, from its machine.

use core::hash::Hash;

use num_bigint::BigUint;

use super::{
    Blueprint, Forward, Machine, MachineExplorer, Shape, Shared, SharedRanking, Structure, TailWalk,
};
use crate::{Constrain, Count, Error, Family, Rank, Search, Symbol};

impl<M: Machine<State: Eq + Hash>> Blueprint for M {
    type Walk<S: Symbol> = TailWalk<M, S>;
    type Explorer = MachineExplorer<M, Shared<M::State>>;

    fn walk<S: Symbol>(&self) -> TailWalk<M, S> {
        TailWalk::new(self.clone())
    }

    fn shape(&self) -> Shape {
        Machine::shape(self)
    }

    fn verify(&self, object: &[usize]) -> Result<(), Error> {
        self.membership(object)
    }

    fn try_count(&self) -> Result<BigUint, Error> {
        self.total()
    }

    fn quick_count(&self) -> Option<BigUint> {
        self.is_quick_to_count().then(|| self.total().ok())?
    }

    fn try_ranking(&self) -> Result<SharedRanking, Error> {
        self.ranks()
    }

    fn explorer(&self) -> Option<Self::Explorer> {
        Some(MachineExplorer::new(self.clone()))
    }

    fn structure(&self) -> Structure {
        Machine::structure(self)
    }
}

impl<M: Machine<State: Eq + Hash>> Family for M {
    type Symbol = usize;
}

impl<M: Machine<State: Eq + Hash>> Count for M {}

impl<M: Machine<State: Eq + Hash>> Rank for M {}

impl<M: Machine<State: Eq + Hash, Layout: Forward>> Constrain for M {}

impl<M: Machine<State: Eq + Hash, Layout: Forward>> Search for M {
    type Prefixes = M;

    fn prefixes(&self) -> M {
        self.clone()
    }
}
