//! Ranking, unranking and sampling, many times over. Tables are made before the clock starts.

use std::cell::LazyCell;
use std::hint::black_box;
use std::rc::Rc;

use combgen_benches::peers::ranks::{
    Buffer, CompositionTable, Lehmer, PartitionTable, SetPartitionTable, WordRanks,
};
use combgen_benches::{Contest, Entrant, Outcome};
use combgen_core::rand::SeedableRng;
use combgen_core::rand::rngs::Xoshiro256PlusPlus;
use combgen_core::rand::seq::SliceRandom;
use combgen_core::{Batch, Rank, Symbol};
use combgen_partitions::{Compositions, IntegerPartitions, SetPartitions};
use combgen_perms::Permutations;

const CALLS: u64 = 50_000;

/// The sum of the results of as many calls.
#[inline(always)]
fn repeated(mut call: impl FnMut(usize) -> Outcome<u64>) -> Outcome<u64> {
    (0..CALLS as usize).map(&mut call).sum()
}

/// The sum of the summaries of as many objects, which `fill` makes a hundred at a time.
#[cfg(feature = "unreleased")]
fn by_batches(
    summary: impl Fn(&[usize]) -> u64,
    mut fill: impl FnMut(std::ops::Range<usize>, &mut Batch) -> Result<(), combgen_core::Error>,
) -> Outcome<u64> {
    let mut batch = Batch::new();
    let of_batch = |start: usize| {
        Ok(fill(start..start + 100, &mut batch)
            .map(|()| batch.iter().map(&summary).sum::<u64>())?)
    };
    (0..CALLS as usize).step_by(100).map(of_batch).sum()
}

/// A quick stand-in for a whole object.
#[inline(always)]
fn fingerprint<S: Symbol>(object: &[S]) -> u64 {
    let object = black_box(object);
    (object[object.len() / 3].index() + 100 * object[object.len() - 1].index()) as u64
}

fn rng() -> Xoshiro256PlusPlus {
    Xoshiro256PlusPlus::seed_from_u64(black_box(0))
}

/// The sums of the fingerprints, from a walk with big integers that is written from the definition.
struct Answers {
    unranked: u64,
    sampled: u64,
}

/// One family's contests, with its peer and that one's name.
struct Pairing<P, F> {
    object: &'static str,
    peer: (&'static str, P),
    family: F,
}

impl<P: WordRanks + Clone + 'static, F: Rank<Symbol = usize> + 'static> Pairing<P, F> {
    fn contest(&self, verb: &str, answer: u64, peer: Entrant, ours: Vec<Entrant>) -> Contest {
        Contest {
            peers: vec![peer],
            ours,
            ..Contest::new(format!("{verb} {}", self.object), CALLS).answered_by(answer)
        }
    }

    /// Ranks from all over the family, in no order that a branch predictor could learn.
    fn scattered_ranks(&self) -> Vec<u64> {
        let scatter = |call: u64| call.wrapping_mul(0x9E37_79B9_7F4A_7C15) % self.peer.1.count();
        (0..CALLS).map(scatter).collect()
    }

    fn rank(&self) -> Outcome<Contest> {
        let (ranks, ranker) = (self.scattered_ranks(), self.family.ranker()?);
        let (answer, (name, table), maker) =
            (ranks.iter().sum(), self.peer.clone(), self.peer.1.clone());
        // Each side's objects lie end to end, in the type that it takes.
        let objects = Rc::new(LazyCell::new(move || {
            let (mut bytes, mut indices) = (Batch::<u8>::new(), Batch::<usize>::new());
            for &rank in &ranks {
                let object = maker.unrank(rank, &mut [0; _]).to_vec();
                bytes.push(&object);
                indices.push(&Vec::from_iter(object.into_iter().map(usize::from)));
            }
            (bytes, indices)
        }));
        let prepared = |entrant: Entrant| {
            let objects = objects.clone();
            entrant.after(move || _ = LazyCell::force(&objects))
        };
        let (theirs, ours) = (objects.clone(), objects.clone());
        let peer = Entrant::new(name, move || {
            theirs.0.iter().map(|object| table.rank(object)).sum()
        });
        let ours = Entrant::fallible("rank_as", move || {
            let ranks = ours.1.iter().map(|object| ranker.rank_as::<u64>(object));
            Ok(ranks.sum::<Result<u64, _>>()?)
        });
        Ok(self.contest(
            "rank",
            answer,
            prepared(peer),
            vec![prepared(ours).headline()],
        ))
    }

    fn unrank(&self, answer: u64) -> Outcome<Contest> {
        let (ranks, (name, table)) = (self.scattered_ranks(), self.peer.clone());
        let peer = Entrant::fallible(name, move || {
            let mut buffer: Buffer = [0; _];
            repeated(|call| Ok(fingerprint(table.unrank(ranks[call], &mut buffer))))
        });
        let (ranks, ranker) = (self.scattered_ranks(), self.family.ranker()?);
        let ours = Entrant::fallible("unrank", move || {
            repeated(|call| Ok(fingerprint(&ranker.unrank(ranks[call])?)))
        });
        let contest = self.contest("unrank", answer, peer, vec![ours]);
        #[cfg(feature = "unreleased")]
        let contest = {
            let (ranks, ranker) = (self.scattered_ranks(), self.family.ranker()?);
            let into = Entrant::fallible("unrank_into", move || {
                let mut object: Vec<usize> = Vec::new();
                repeated(|call| {
                    Ok(ranker
                        .unrank_into(ranks[call], &mut object)
                        .map(|()| fingerprint(&object))?)
                })
            });
            let (ranks, ranker) = (self.scattered_ranks(), self.family.ranker()?);
            let many = Entrant::fallible("unrank_many", move || {
                by_batches(fingerprint, |calls, batch| {
                    ranker.unrank_many(ranks[calls].iter().copied(), batch)
                })
            });
            contest
                .with(into.aiming_at(1.0).headline())
                .with(many.aiming_at(1.0))
        };
        Ok(contest)
    }

    /// The rows for samples, with each object summed up by `summary`.
    fn sampling(
        &self,
        summary: impl Fn(&[usize]) -> u64 + Copy + 'static,
    ) -> Outcome<Vec<Entrant>> {
        let owned = self.family.ranker()?;
        #[cfg(feature = "unreleased")]
        let (into, many) = (owned.clone(), owned.clone());
        Ok(vec![
            Entrant::fallible("sample", move || {
                let mut rng = rng();
                repeated(|_| Ok(summary(&owned.sample(&mut rng).ok_or("no sample")?)))
            }),
            #[cfg(feature = "unreleased")]
            Entrant::fallible("sample_into", move || {
                let (mut rng, mut object) = (rng(), Vec::<usize>::new());
                repeated(|_| {
                    Ok(into
                        .sample_into(&mut rng, &mut object)
                        .map(|()| summary(&object))?)
                })
            })
            .aiming_at(0.7)
            .headline(),
            #[cfg(feature = "unreleased")]
            Entrant::fallible("sample_many", move || {
                let mut rng = rng();
                by_batches(summary, |calls, batch| {
                    many.sample_many(&mut rng, calls.len(), batch)
                })
            })
            .aiming_at(0.7),
        ])
    }

    /// Both sides make the same draws, and so get the same samples.
    fn all(&self, answers: Answers) -> Outcome<[Contest; 3]> {
        let (name, table) = self.peer.clone();
        let peer = Entrant::fallible(name, move || {
            let (mut rng, mut buffer): (_, Buffer) = (rng(), [0; _]);
            repeated(|_| Ok(fingerprint(table.sample(&mut rng, &mut buffer))))
        });
        let sample = self.contest("sample", answers.sampled, peer, self.sampling(fingerprint)?);
        Ok([self.rank()?, self.unrank(answers.unranked)?, sample])
    }
}

fn permutations() -> Outcome<[Contest; 3]> {
    let pairing = Pairing {
        object: "a permutation of 12",
        peer: ("Lehmer code in a word", Lehmer::new(12)),
        family: Permutations::new(12)?,
    };
    // The two sides draw differently, so the answer can only check that the elements add up.
    let sum = |object: &[usize]| black_box(object)[..12].iter().sum::<usize>() as u64;
    let shuffle = move || {
        let (mut rng, mut object) = (rng(), Vec::from_iter(0..black_box(12)));
        let shuffled = |_| {
            object.shuffle(&mut rng);
            sum(&object)
        };
        (0..CALLS).map(shuffled).sum()
    };
    let sample = pairing.contest(
        "sample",
        66 * CALLS,
        Entrant::new("rand's shuffle", shuffle),
        pairing.sampling(sum)?,
    );
    Ok([pairing.rank()?, pairing.unrank(27_759_787)?, sample])
}

pub fn contests() -> Outcome<Vec<Contest>> {
    const TABLE: &str = "the same walk on a u64 table";
    let set_partitions = Pairing {
        object: "a set partition of 20",
        peer: (TABLE, SetPartitionTable::new(20)),
        family: SetPartitions::new(20)?,
    };
    let compositions = Pairing {
        object: "a composition of 40",
        peer: (TABLE, CompositionTable::new(40)),
        family: Compositions::new(40)?,
    };
    let partitions = Pairing {
        object: "a partition of 100",
        peer: (TABLE, PartitionTable::new(100)),
        family: IntegerPartitions::new(100)?,
    };
    let groups = [
        permutations()?,
        set_partitions.all(Answers {
            unranked: 20_430_967,
            sampled: 20_374_686,
        })?,
        compositions.all(Answers {
            unranked: 10_100_731,
            sampled: 10_093_482,
        })?,
        partitions.all(Answers {
            unranked: 5_972_973,
            sampled: 5_974_630,
        })?,
    ];
    Ok(groups.into_iter().flatten().collect())
}
