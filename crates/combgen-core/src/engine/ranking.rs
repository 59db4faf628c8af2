use alloc::sync::Arc;
use alloc::vec::Vec;

use num_bigint::BigUint;
use rand::Rng;

use crate::limits::MAX_LEN;
use crate::tree::CountedTree;
use crate::{Error, uniform};

/// The bijection between a family's objects and `0..count`.
pub trait Ranking {
    /// The number of objects.
    fn count(&self) -> &BigUint;

    /// The rank of a member.
    fn rank(&self, object: &[usize]) -> Result<BigUint, Error>;

    /// The object of a rank below the count.
    fn unrank(&self, rank: BigUint) -> Result<Vec<usize>, Error>;

    /// A uniform object of a family that is not empty.
    fn sample(&self, rng: &mut dyn Rng) -> Result<Vec<usize>, Error> {
        self.unrank(uniform::below_big(rng, self.count()))
    }
}

/// A ranking that rankers, spans and cursors share.
pub type SharedRanking = Arc<dyn Ranking + Send + Sync>;

/// Ranks the paths of a tree whose subtree sizes are known.
#[derive(Clone, Debug)]
pub struct TreeRanking<T> {
    tree: T,
    count: BigUint,
}

impl<T: CountedTree> TreeRanking<T> {
    /// The ranking of `tree`.
    pub fn new(tree: T) -> Self {
        let count = tree.completions(&tree.root()).into_owned();
        Self { tree, count }
    }

    fn children<'a>(&'a self, state: &'a T::State) -> impl Iterator<Item = (usize, T::State)> + 'a {
        let first = self.tree.next_choice(state, None);
        core::iter::successors(first, |&choice| self.tree.next_choice(state, Some(choice)))
            .map(|choice| (choice, self.tree.child(state, choice)))
    }
}

fn miscounted(path: &[usize]) -> Error {
    Error::invalid(
        "the prefix",
        format_args!("{path:?}"),
        "has a number of completions that its choices do not add up to",
    )
}

impl<T: CountedTree> Ranking for TreeRanking<T> {
    fn count(&self) -> &BigUint {
        &self.count
    }

    fn rank(&self, path: &[usize]) -> Result<BigUint, Error> {
        let mut state = self.tree.root();
        let mut rank = BigUint::ZERO;
        for &symbol in path {
            rank += u32::from(self.tree.is_object(&state));
            for (_, earlier) in self
                .children(&state)
                .take_while(|&(choice, _)| choice != symbol)
            {
                rank += &*self.tree.completions(&earlier);
            }
            state = self.tree.child(&state, symbol);
        }
        if rank >= self.count {
            return Err(miscounted(&[]));
        }
        Ok(rank)
    }

    fn unrank(&self, mut rank: BigUint) -> Result<Vec<usize>, Error> {
        let mut state = self.tree.root();
        let mut path: Vec<usize> = Vec::new();
        while path.len() <= MAX_LEN {
            if self.tree.is_object(&state) {
                if rank == BigUint::ZERO {
                    return Ok(path);
                }
                rank -= 1u32;
            }
            let holder = self
                .children(&state)
                .find(|(_, child)| uniform::falls_within(&mut rank, &self.tree.completions(child)));
            let (choice, child) = holder.ok_or_else(|| miscounted(&path))?;
            path.push(choice);
            state = child;
        }
        Err(miscounted(&[]))
    }
}

/// A ranking of objects that are not paths themselves, but are coded by paths.
#[derive(Clone, Debug)]
pub struct Mapped<R, E, D> {
    /// The ranking of the paths.
    pub paths: R,
    /// From an object to its path.
    pub encode: E,
    /// From a path to its object.
    pub decode: D,
}

impl<R, E, D> Ranking for Mapped<R, E, D>
where
    R: Ranking,
    E: Fn(&[usize]) -> Vec<usize>,
    D: Fn(&[usize]) -> Vec<usize>,
{
    fn count(&self) -> &BigUint {
        self.paths.count()
    }

    fn rank(&self, object: &[usize]) -> Result<BigUint, Error> {
        self.paths.rank(&(self.encode)(object))
    }

    fn unrank(&self, rank: BigUint) -> Result<Vec<usize>, Error> {
        Ok((self.decode)(&self.paths.unrank(rank)?))
    }

    fn sample(&self, rng: &mut dyn Rng) -> Result<Vec<usize>, Error> {
        Ok((self.decode)(&self.paths.sample(rng)?))
    }
}
