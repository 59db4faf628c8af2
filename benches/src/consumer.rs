//! What is done with each object, the same on both sides, and combgen's loops around it.

use std::hint::black_box;

use combgen_core::{Batch, Error, Family, Symbol};

use crate::{Contest, Entrant};

pub trait Consumer: 'static {
    const NAME: &str;

    fn take<S: Symbol>(object: &[S]);
}

/// The whole object lies in memory and passes through `black_box`.
pub struct Opaque;

impl Consumer for Opaque {
    const NAME: &str = "opaque";

    #[inline(always)]
    fn take<S: Symbol>(object: &[S]) {
        black_box(object);
    }
}

/// Every symbol is read, which stalls if wide loads follow narrow stores.
pub struct Reading;

impl Consumer for Reading {
    const NAME: &str = "reading";

    #[inline(always)]
    fn take<S: Symbol>(object: &[S]) {
        black_box(
            black_box(object)
                .iter()
                .map(|symbol| symbol.index())
                .sum::<usize>(),
        );
    }
}

#[inline(never)]
pub fn visit_all<C: Consumer>(family: &impl Family) -> u64 {
    let mut objects: u64 = 0;
    black_box(family).visit(|object| {
        C::take(object);
        objects += 1;
    });
    objects
}

pub fn visit<C: Consumer>(name: &str, family: impl Family + 'static) -> Entrant {
    Entrant::new(format!("visit {name}"), move || visit_all::<C>(&family))
}

pub fn cursor<C: Consumer>(name: &str, family: impl Family + 'static) -> Entrant {
    Entrant::new(format!("cursor {name}"), move || {
        let (mut cursor, mut objects) = (black_box(&family).cursor(), 0);
        while let Some(object) = cursor.next() {
            C::take(object);
            objects += 1;
        }
        objects
    })
}

pub fn owned<C: Consumer>(name: &str, family: impl Family + 'static) -> Entrant {
    Entrant::new(format!("iter {name}"), move || {
        let mut objects: u64 = 0;
        for object in black_box(&family).iter() {
            C::take(&object);
            objects += 1;
        }
        objects
    })
}

/// Fills batches, and hands each to `take`.
pub fn batches<F: Family + 'static>(
    name: &str,
    family: F,
    take: impl Fn(&Batch<F::Symbol>) + 'static,
) -> Entrant {
    Entrant::new(format!("batches {name}"), move || {
        let (mut cursor, mut batch, mut objects) = (black_box(&family).cursor(), Batch::new(), 0);
        while cursor.fill(&mut batch) > 0 {
            take(&batch);
            objects += batch.len() as u64;
        }
        objects
    })
}

/// The contest of a family that no crate lists.
pub fn against_textbook<C: Consumer>(
    name: &str,
    objects: u64,
    family: impl Family + 'static,
    baseline: fn() -> u64,
) -> Result<Contest, Error> {
    let bytes = family.with_symbol::<u8>()?;
    Ok(Contest {
        name: name.into(),
        objects,
        peers: vec![Entrant::new("textbook, u8", baseline)],
        ours: vec![
            visit::<C>("u8", bytes.clone()).aiming_at(2.0),
            visit::<C>("usize", family).aiming_at(1.5),
            cursor::<C>("u8", bytes).aiming_at(1.0),
        ],
    })
}
