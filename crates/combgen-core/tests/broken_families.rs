//! Each law must catch a family that breaks it, and pass the same family when it does not.

#![cfg(feature = "laws")]

use std::ops::Range;
use std::sync::Arc;

use combgen_core::engine::{
    Blueprint, Changed, NoExplorer, Ranking, Shape, SharedRanking, Stepper, Walk,
};
use combgen_core::laws::{self, Violation};
use combgen_core::prelude::*;
use combgen_core::{Change, Error, uniform};

#[global_allocator]
static ALLOCATOR: laws::CountingAllocator = laws::CountingAllocator;

const LEN: usize = 1200;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Fault {
    None,
    DropsTheLast,
    AcceptsStrangers,
    BatchesDiffer,
    RanksAreOff,
    SeeksShort,
    SamplesAreBiased,
    HidesAChange,
    UnderstatesItsBound,
    Allocates,
    SplitsOverlap,
}

/// The objects `[0]`, `[1]`, .., with one fault. It is its own ranking.
#[derive(Clone)]
struct Numbers {
    fault: Fault,
    count: BigUint,
}

#[derive(Clone)]
struct Counter<S> {
    fault: Fault,
    next: usize,
    object: [S; 1],
    changes: [Change<S>; 1],
}

impl<S: Symbol> Walk<S> for Counter<S> {
    fn next_block(&mut self) -> Option<Range<usize>> {
        let end = LEN - usize::from(self.fault == Fault::DropsTheLast);
        (self.next < end).then(|| std::mem::replace(&mut self.next, end)..end)
    }

    fn seek(&mut self, object: &[usize]) -> Range<usize> {
        self.next = object[0].saturating_sub(usize::from(self.fault == Fault::SeeksShort));
        Walk::<S>::next_block(self).unwrap_or(0..0)
    }

    fn show(&mut self, row: usize) -> &[S] {
        if self.fault == Fault::Allocates {
            std::hint::black_box(Box::new(row));
        }
        self.object = [S::from_index(row)];
        &self.object
    }

    fn copy(&mut self, rows: Range<usize>, batch: &mut Batch<S>) {
        let shift = usize::from(self.fault == Fault::BatchesDiffer);
        rows.for_each(|row| batch.push(self.show(row + shift)));
    }
}

impl<S: Symbol> Stepper<S> for Counter<S> {
    fn next(&mut self) -> Option<Changed<'_, S>> {
        let is_told = self.next > 0 && (self.fault, self.next) != (Fault::HidesAChange, 700);
        self.changes[0].old = self.object[0];
        self.object = [S::from_index(self.next)];
        self.next += 1;
        (self.next <= LEN).then_some((&self.object, &self.changes[..is_told.into()]))
    }
}

impl Ranking for Numbers {
    fn count(&self) -> &BigUint {
        &self.count
    }

    fn rank(&self, object: &[usize]) -> Result<BigUint, Error> {
        Ok((object[0] ^ usize::from(self.fault == Fault::RanksAreOff)).into())
    }

    fn unrank(&self, rank: BigUint) -> Result<Vec<usize>, Error> {
        Ok(vec![usize::try_from(rank).expect("a rank below the count")])
    }

    fn draw(&self, rng: &mut dyn rand::Rng) -> Option<Vec<usize>> {
        // The classic bias: a remainder of a wider draw.
        let bound = if self.fault == Fault::SamplesAreBiased {
            LEN * 3 / 2
        } else {
            LEN
        };
        Some(vec![uniform::below(rng, bound as u64) as usize % LEN])
    }
}

impl Blueprint for Numbers {
    type Walk<S: Symbol> = Counter<S>;
    type Explorer = NoExplorer;

    fn walk<S: Symbol>(&self) -> Counter<S> {
        Counter {
            fault: self.fault,
            next: 0,
            object: [S::default()],
            changes: [Change::PLACEHOLDER],
        }
    }

    fn shape(&self) -> Shape {
        Shape::fixed(1, LEN)
    }

    fn verify(&self, object: &[usize]) -> Result<(), Error> {
        self.shape().check_len(object)?;
        if object[0] < LEN || self.fault == Fault::AcceptsStrangers {
            return Ok(());
        }
        Err(Error::NotAMember {
            reason: "too large".into(),
        })
    }
}

impl Family for Numbers {
    type Symbol = usize;
}

impl Count for Numbers {
    fn count(&self) -> Result<BigUint, Error> {
        Ok(self.count.clone())
    }
}

impl Rank for Numbers {
    fn ranking(&self) -> Result<SharedRanking, Error> {
        Ok(Arc::new(self.clone()))
    }
}

impl GrayCode for Numbers {
    type Stepper<S: Symbol> = Counter<S>;

    fn stepper<S: Symbol>(&self) -> Counter<S> {
        self.walk()
    }

    fn max_changes(&self) -> usize {
        usize::from(self.fault != Fault::UnderstatesItsBound)
    }
}

impl Split for Numbers {
    fn split(&self) -> Option<(Self, Self)> {
        (self.fault == Fault::SplitsOverlap).then(|| (self.clone(), self.clone()))
    }
}

#[test]
fn each_law_catches_its_fault() {
    type Law = fn(&Numbers) -> Result<(), Violation>;
    let listing: Law = |family| {
        laws::listing(
            family,
            &(0..LEN).map(|number| vec![number]).collect::<Vec<_>>(),
        )
    };
    let cases: [(Fault, Law); 13] = [
        (Fault::DropsTheLast, listing),
        (Fault::AcceptsStrangers, listing),
        (Fault::DropsTheLast, laws::count),
        (Fault::BatchesDiffer, laws::loops),
        (Fault::RanksAreOff, laws::ranks),
        (Fault::RanksAreOff, laws::large_ranks),
        (Fault::SeeksShort, laws::ranks),
        (Fault::SeeksShort, laws::large_ranks),
        (Fault::SamplesAreBiased, laws::samples),
        (Fault::HidesAChange, laws::gray),
        (Fault::UnderstatesItsBound, laws::gray),
        (Fault::Allocates, laws::allocations),
        (Fault::SplitsOverlap, laws::splits),
    ];
    for (fault, law) in cases {
        let numbers = |fault: Fault| Numbers {
            fault,
            count: LEN.into(),
        };
        assert_eq!(law(&numbers(Fault::None)), Ok(()), "the law for {fault:?}");
        assert!(law(&numbers(fault)).is_err(), "{fault:?} passes");
    }
}

#[test]
fn a_family_of_closures_obeys_the_laws_despite_repeats_and_dead_ends() -> Result<(), Violation> {
    let choices = |prefix: &[usize]| {
        if prefix == [1] {
            vec![]
        } else {
            vec![2, 1, 2, 0]
        }
    };
    let completions = |prefix: &[usize]| {
        if prefix == [1] {
            0
        } else {
            [6u8, 3, 1][prefix.len()]
        }
    };
    let family = combgen_core::tree::from_choices(2, choices)?.completions(completions);
    laws::ranked(
        &family,
        &[[2, 2], [2, 1], [2, 0], [0, 2], [0, 1], [0, 0]].map(Vec::from),
    )?;
    laws::search(&family)
}
