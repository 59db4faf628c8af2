use std::hint::black_box;

use combgen_core::rayon::prelude::*;
use combgen_core::{Error, Span};
use combgen_partitions::SetPartitions;
use combgen_partitions::prelude::*;
use set_partitions::{SetPartition14, SmallSetPartition, VecSetPartition};

use crate::consumer::{Consumer, Opaque, batches, cursor, owned, visit, visit_all};
use crate::{Contest, Entrant};

const N: usize = 14;
const BELL_14: u64 = 190_899_322;

/// The peer's types share their methods, but no trait.
macro_rules! peer {
    ($name:literal, $start:expr) => {
        Entrant::new($name, || {
            let Ok(mut partition) = $start(black_box(N)) else {
                return 0;
            };
            let mut objects: u64 = 0;
            loop {
                C::take(partition.get());
                objects += 1;
                if !partition.increment() {
                    return objects;
                }
            }
        })
    };
}

pub fn contests<C: Consumer>() -> Result<Vec<Contest>, Error> {
    let family = SetPartitions::new(N)?;
    let bytes = family.with_symbol::<u8>()?;
    let loops = Contest {
        name: "set partitions of 14".into(),
        objects: BELL_14,
        peers: vec![
            peer!("set-partitions, fixed at 14", |_| Ok::<_, ()>(
                <SetPartition14>::new()
            )),
            peer!(
                "set-partitions, array of u8",
                SmallSetPartition::try_with_size
            ),
            peer!(
                "set-partitions, Vec of u8",
                VecSetPartition::<u8>::try_with_size
            ),
            peer!(
                "set-partitions, Vec of usize",
                VecSetPartition::<usize>::try_with_size
            ),
        ],
        ours: vec![
            visit::<C>("u8, lex", bytes).aiming_at(3.0),
            visit::<C>("u8, reflected", family.reflected().with_symbol::<u8>()?).aiming_at(3.0),
            visit::<C>(
                "u8, co-reflected",
                family.co_reflected().with_symbol::<u8>()?,
            )
            .aiming_at(3.0),
            visit::<C>("u8, gray", family.gray().with_symbol::<u8>()?).aiming_at(3.0),
            visit::<C>("u8, ehrlich", family.ehrlich()?.with_symbol::<u8>()?).aiming_at(3.0),
            visit::<C>("usize", family).aiming_at(1.5),
            cursor::<C>("u8", bytes).aiming_at(1.0),
            cursor::<C>("usize", family).aiming_at(1.0),
            batches("u8, consumed whole", bytes, |batch| {
                C::take(batch.symbols())
            })
            .aiming_at(5.0),
            batches("u8, consumed by object", bytes, |batch| {
                batch.iter().for_each(C::take)
            })
            .aiming_at(5.0),
            owned::<C>("usize", family),
        ],
    };
    let all = bytes.ranker()?.all();
    let parallel = move || {
        all.par_iter()
            .parts()
            .map(|part| visit_all::<C>(&part))
            .sum()
    };
    let threads = Contest {
        name: "threads on set partitions of 14".into(),
        objects: BELL_14,
        peers: vec![visit::<C>("on one thread", bytes)],
        ours: vec![Entrant::new("visit on all threads", parallel).aiming_at(1.8)],
    };
    Ok(vec![loops, threads])
}

/// The time an object at ten times the size and at the extreme numbers of blocks, which should
/// stay within a constant of that at the usual size.
pub fn growth() -> Result<Contest, Error> {
    const OBJECTS: u64 = 20_000_000;

    fn first<F: Rank>(family: F) -> Result<Span<F>, Error> {
        family.ranker()?.span(0..OBJECTS)
    }

    fn changes(name: &str, family: impl GrayCode + 'static) -> Entrant {
        Entrant::new(format!("changes, {name}"), move || {
            let (mut cursor, mut objects) = (family.changes(), 0);
            while black_box(cursor.next()).is_some() {
                objects += 1;
            }
            objects
        })
    }

    let (usual, large) = (SetPartitions::new(N)?, SetPartitions::new(10 * N)?);
    let huge = SetPartitions::new(10_000)?;
    Ok(Contest {
        name: "growth of set partitions".into(),
        objects: OBJECTS,
        peers: vec![visit::<Opaque>("usize, n = 14", first(usual.gray())?)],
        ours: vec![
            visit::<Opaque>("n = 140", first(large.gray())?),
            visit::<Opaque>("n = 140, 2 blocks", first(large.blocks(2).gray())?),
            visit::<Opaque>("n = 10000, 2 blocks", first(huge.blocks(2).gray())?),
            visit::<Opaque>("n = 140, 138 blocks", first(large.blocks(138).gray())?),
            visit::<Opaque>("n = 10000, 9999 blocks", first(huge.blocks(9999).gray())?),
            changes("n = 14", first(usual.gray())?),
            changes("n = 10000, 9999 blocks", first(huge.blocks(9999).gray())?),
            changes("Ehrlich, n = 140", first(large.ehrlich()?)?),
        ],
    })
}
