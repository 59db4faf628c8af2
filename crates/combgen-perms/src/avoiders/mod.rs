mod leaves;
mod mask;
mod sites;
mod tree;

use alloc::sync::Arc;
use alloc::{format, vec::Vec};

use combgen_core::engine::{Blueprint, Cut, Cuts, NoExplorer, Shape, SharedRanking, Structure};
use combgen_core::rand::SeedableRng;
use combgen_core::rand::rngs::Xoshiro256PlusPlus;
use combgen_core::{BigUint, Count, Error, Family, Ranker, Split, Symbol, limits};

use crate::pattern::Matcher;
use crate::{Pattern, basics, sweep, threats};
use leaves::Leaves;
use tree::{Stretch, parents};

/// The greatest length, which the widest mask holds.
const MAX_LEN: usize = 1000;

/// The largest tree that a count sets out to walk: months of work.
const MAX_NODES: u64 = 1_000_000_000_000_000;

/// The most shards. Finding one walks a level with several nodes for each.
const MAX_SHARDS: usize = 1_000_000;

/// A cut is made in a level with this many subtrees for each shard, which evens out their sizes.
const SUBTREES_A_SHARD: u128 = 16;

/// The permutations of `0..n` that avoid each of some [`Pattern`]s.
///
/// The order is that of [`Insertion`](crate::order::Insertion).
///
/// ```
/// use combgen_perms::{prelude::*, Avoiders};
///
/// let family = Avoiders::new(3, ["231".parse()?, "123".parse()?])?;
/// assert!(family.iter().eq([[2, 1, 0], [1, 0, 2], [2, 0, 1], [0, 2, 1]]));
///
/// assert_eq!(Avoiders::new(16, ["1342".parse()?])?.count()?, 43_478_151_737u64.into());
///
/// let ranker = Avoiders::new(40, ["231".parse()?])?.ranker()?;
/// let last = ranker.unrank(ranker.count() - 1u8)?;
/// assert!(last.iter().copied().eq(0..40));
/// # Ok::<(), combgen_perms::Error>(())
/// ```
///
/// No formula counts them in general (OEIS A061552 has those of 1324). But prefixes with the same
/// future can be merged into *states*, which are few for many classes:
///
/// | patterns | [`count`](Count::count) | [`ranker`](Self::ranker) | the listing |
/// | --- | --- | --- | --- |
/// | classical | by states | by states | enters only permutations that avoid them |
/// | vincular, consecutive | by states | none | skips those that the larger values cannot mend |
/// | mesh | walks | none | likewise |
/// | barred, dotted | walks | none | filters the last level: on their own they cost n! tests |
///
/// Where the states are too many, `count` walks too. The walk holds one path of the tree, and visits
/// the shorter avoiders as well, which is most of the work in a thin class. The family splits by
/// subtrees, and such a part has no states.
///
/// Length 0 has one, empty, permutation.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Avoiders {
    len: usize,
    patterns: Arc<[Pattern]>,
    stretch: Stretch,
    cuts: Cuts,
}

impl Stretch {
    fn holds(&self, path: &[usize]) -> bool {
        *self.from <= *path && self.to.as_ref().is_none_or(|to| *path < **to)
    }
}

impl Avoiders {
    /// Those of length `n`.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if `n` is above 1000.
    pub fn new(n: usize, patterns: impl IntoIterator<Item = Pattern>) -> Result<Self, Error> {
        limits::check_size("the size n", n, MAX_LEN)?;
        Ok(Self {
            len: n,
            patterns: patterns.into_iter().collect(),
            stretch: Stretch::default(),
            cuts: Cuts::default(),
        })
    }

    /// The patterns that states are made from. Those longer than the objects forbid nothing.
    fn basis(&self, what: &'static str) -> Result<Vec<&Matcher>, Error> {
        let basis: Option<Vec<&Matcher>> = self.patterns.iter().map(Pattern::as_vincular).collect();
        let mut basis = basis
            .filter(|_| self.stretch == Stretch::default())
            .ok_or(Error::Unsupported { what })?;
        basis.retain(|pattern| pattern.entries().len() <= self.len);
        Ok(basis)
    }

    /// The number of objects, with no walk: the ways to reach each state are added up, level by
    /// level. Trials on shorter lengths choose the symmetry of the patterns that has the fewest states.
    ///
    /// # Errors
    ///
    /// [`Error::Unsupported`] for a shard, or unless each pattern is classical or vincular.
    /// [`Error::TooManyStates`] after a few seconds or 512 MiB, at the latest.
    pub fn count_by_states(&self) -> Result<BigUint, Error> {
        threats::count(&self.basis("a count by states")?, self.len)
    }

    /// Builds the graph of states that ranks, unranks, seeks and samples. Not every class has one, so
    /// the family does not implement [`Rank`](combgen_core::Rank).
    ///
    /// # Errors
    ///
    /// [`Error::Unsupported`] for a shard, or unless each pattern is classical.
    /// [`Error::TooManyStates`] past the budget. Ranks cannot choose a symmetry, so that comes sooner
    /// than for a count.
    pub fn ranker(&self) -> Result<Ranker<Self>, Error> {
        Ok(Ranker::new(self.clone(), self.try_ranking()?))
    }

    /// The number of objects, from a walk of the tree. For classical patterns it builds neither of
    /// the last two levels.
    ///
    /// # Errors
    ///
    /// [`Error::OverBudget`] if a few random paths put the tree above 10^15 nodes.
    pub fn count_by_walking(&self) -> Result<BigUint, Error> {
        self.check_walk().map(|()| self.walked_count())
    }

    /// Knuth's estimate: a random path stands for as many as the product of its choices.
    #[doc(hidden)]
    pub fn check_walk(&self) -> Result<(), Error> {
        const PROBES: u64 = 16;
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(0);
        let probe = |_| parents(self.len.max(1), self).probe(&mut rng, 2 * PROBES * MAX_NODES);
        match (0..PROBES).map(probe).sum::<u64>() / PROBES {
            needed if needed > MAX_NODES => Err(Error::OverBudget {
                what: "walking these avoiders",
                needed,
                limit: MAX_NODES,
                unit: "steps or more",
            }),
            _ => Ok(()),
        }
    }

    fn walked_count(&self) -> BigUint {
        if self.len > 0
            && self
                .patterns
                .iter()
                .all(|pattern| pattern.as_classical().is_some())
        {
            return self.level_size(self.len).into();
        }
        self.cursor().walk_past(u64::MAX).into()
    }

    /// As [`count_by_walking`](Self::count_by_walking), on all threads of rayon's pool.
    ///
    /// # Errors
    ///
    /// The same.
    #[cfg(feature = "rayon")]
    pub fn par_count_by_walking(&self) -> Result<BigUint, Error> {
        use combgen_core::rayon::iter::ParallelIterator;
        self.check_walk()?;
        Ok(self
            .par_iter()
            .parts()
            .map(|part| part.walked_count())
            .sum())
    }

    /// Piece `index`, from 0, of `shards` that join back to this listing. Each is a run of whole
    /// subtrees, so their sizes differ, and it is found without listing those before it.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] unless `index < shards`, and [`Error::TooLarge`] above a million shards.
    pub fn shard(&self, index: u64, shards: u64) -> Result<Self, Error> {
        limits::check_size(
            "the number of shards",
            usize::try_from(shards).unwrap_or(usize::MAX),
            MAX_SHARDS,
        )?;
        let (start, end) = self.cuts.around(
            (index, shards),
            || self.frontier(shards),
            |level, nodes| self.paths(level, nodes),
        )?;
        let stretch = match start {
            Some(from) => Stretch {
                from,
                to: end.or_else(|| self.stretch.to.clone()),
            },
            None if index == 0 => self.stretch.clone(),
            None => Stretch {
                from: [0].into(),
                to: Some([0].into()),
            },
        };
        Ok(self.only(stretch))
    }

    fn only(&self, stretch: Stretch) -> Self {
        Self {
            stretch,
            cuts: Cuts::default(),
            ..self.clone()
        }
    }

    /// The nodes of the tree at `level`, which is at least as deep as the stretch's ends.
    fn level_size(&self, level: usize) -> u128 {
        parents(level, self).count()
    }

    /// The first level that is wide enough to cut into `shards`, or the last one; and its size.
    fn frontier(&self, shards: u64) -> (usize, u128) {
        let first = self
            .stretch
            .from
            .len()
            .max(self.stretch.to.as_ref().map_or(1, Vec::len));
        let mut sizes = (first..=self.len).map(|level| (level, self.level_size(level)));
        let is_wide = |size: u128| size >= SUBTREES_A_SHARD * u128::from(shards);
        sizes
            .find(|&(level, size)| level == self.len || size == 0 || is_wide(size))
            .unwrap_or((0, 0))
    }

    /// The paths to the nodes of `level` that have these numbers, which never fall.
    fn paths(&self, level: usize, nodes: &[u128]) -> Vec<Cut> {
        let mut walk = (level > 0).then(|| parents(level, self));
        // The sites of the current parent's children, and the nodes before them.
        let (mut sites, mut passed): (Vec<usize>, u128) = (Vec::new(), 0);
        let path = |&node: &u128| {
            while node - passed >= sites.len() as u128 {
                passed += sites.len() as u128;
                sites.clear();
                walk.take_if(|walk| !walk.advance(&mut sites));
                walk.as_ref()?;
            }
            Some(
                [
                    walk.as_ref()?.path(),
                    [sites[(node - passed) as usize]].into(),
                ]
                .concat(),
            )
        };
        nodes.iter().map(path).collect()
    }
}

impl Blueprint for Avoiders {
    type Walk<S: Symbol> = Leaves<S>;
    type Explorer = NoExplorer;

    fn walk<S: Symbol>(&self) -> Leaves<S> {
        Leaves::new(self)
    }

    fn shape(&self) -> Shape {
        Shape::fixed(self.len, self.len)
    }

    fn verify(&self, object: &[usize]) -> Result<(), Error> {
        basics::verify(self.len, object)?;
        for pattern in self.patterns.iter() {
            if pattern.try_is_contained_in(object)? {
                let reason = format!("it contains the pattern {pattern}");
                return Err(Error::NotAMember { reason });
            }
        }
        if !self.stretch.holds(&sweep::sites(object)) {
            let reason = "it lies in another shard".into();
            return Err(Error::NotAMember { reason });
        }
        Ok(())
    }

    fn try_count(&self) -> Result<BigUint, Error> {
        if let Ok(count) = self.count_by_states() {
            return Ok(count);
        }
        #[cfg(feature = "rayon")]
        if combgen_core::rayon::current_num_threads() > 1 {
            return self.par_count_by_walking();
        }
        self.count_by_walking()
    }

    fn try_ranking(&self) -> Result<SharedRanking, Error> {
        threats::ranking(&self.basis("ranks")?, self.len).map_err(|error| match error {
            // The counts of the states are past the budget, though the states are not.
            Error::OverBudget { .. } => Error::Unsupported { what: "ranks" },
            error => error,
        })
    }

    fn structure(&self) -> Structure {
        Structure::some_permutations()
    }

    fn quick_count(&self) -> Option<BigUint> {
        None
    }

    fn walk_can_end(&self) -> bool {
        self.check_walk().is_ok()
    }

    fn shard_by_subtrees(&self, index: u64, shards: u64) -> Option<Result<Self, Error>> {
        Some(self.shard(index, shards))
    }
}

combgen_core::iterable!(Avoiders);

impl Family for Avoiders {
    type Symbol = usize;

    /// Unlike [`check`](Family::check), it puts no limit on the search for the patterns.
    fn contains(&self, object: &[usize]) -> bool {
        basics::verify(self.len, object).is_ok()
            && self.stretch.holds(&sweep::sites(object))
            && !self
                .patterns
                .iter()
                .any(|pattern| pattern.is_contained_in(object))
    }
}

/// [By states](Avoiders::count_by_states) where that can be done, and else
/// [by walking](Avoiders::count_by_walking), on rayon's pool if that feature is on.
impl Count for Avoiders {}

impl Split for Avoiders {
    fn split(&self) -> Option<(Self, Self)> {
        let (level, size) = self.frontier(2);
        let middle = self.paths(level, &[size / 2]).pop()?.filter(|_| size > 1)?;
        let (mut first, mut second) = (self.stretch.clone(), self.stretch.clone());
        (first.to, second.from) = (Some(middle.clone()), middle);
        Some((self.only(first), self.only(second)))
    }

    fn unevenness(&self) -> usize {
        32
    }
}
