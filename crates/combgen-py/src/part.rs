//! A slice as a family of the library, for the verbs that take only whole families.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use combgen::{BigUint, Boxed, Error, Family, IntoBoxed, Symbol};
use combgen_core::engine::{
    Blueprint, NoExplorer, Ordering, Ranking, Shape, SharedRanking, Structure, Walk,
};

use crate::objects::{Objects, SHORT_WALK};
use crate::reader::{Ranks, Reader};
use crate::waiting::raise;

/// The objects that a walk reads at a time.
const ROWS_AHEAD: usize = 256;

/// The objects of `whole` at `ranks`, in that order. There are `len` of them.
pub fn part(whole: &Arc<Objects>, ranks: Ranks, len: BigUint) -> Result<Boxed, Error> {
    // A span lists faster, but needs the table of ranks.
    if ranks.are_consecutive()
        && len > SHORT_WALK.into()
        && let Some(ranker) = whole.ranker()?
    {
        return Ok(ranker.span(ranks.get(0)..ranks.get(len))?.boxed());
    }
    let whole = whole.clone();
    Ok(Part { whole, ranks, len }.boxed())
}

#[derive(Clone)]
struct Part {
    whole: Arc<Objects>,
    ranks: Ranks,
    len: BigUint,
}

impl Ranking for Part {
    fn count(&self) -> &BigUint {
        &self.len
    }

    fn rank(&self, object: &[usize]) -> Result<BigUint, Error> {
        let index = self.ranks.index(self.whole.rank(object)?);
        index.ok_or_else(|| Error::NotAMember {
            reason: "it is outside the slice".into(),
        })
    }

    fn unrank(&self, rank: BigUint) -> Result<Vec<usize>, Error> {
        let object = self.whole.unrank(&self.ranks.get(rank.clone()))?;
        object.map(Vec::from).ok_or_else(|| Error::RankOutOfRange {
            rank: rank.into(),
            count: self.len.clone(),
        })
    }
}

impl Blueprint for Part {
    type Walk<S: Symbol> = PartWalk<S>;
    type Explorer = NoExplorer;

    fn walk<S: Symbol>(&self) -> PartWalk<S> {
        PartWalk {
            reader: Reader::new(self.whole.clone(), self.ranks.clone()),
            part: self.clone(),
        }
    }

    fn shape(&self) -> Shape {
        self.whole.family().shape()
    }

    fn verify(&self, object: &[usize]) -> Result<(), Error> {
        self.whole.family().verify(object)?;
        self.rank(object).map(drop)
    }

    fn try_count(&self) -> Result<BigUint, Error> {
        Ok(self.len.clone())
    }

    fn quick_count(&self) -> Option<BigUint> {
        Some(self.len.clone())
    }

    fn try_ranking(&self) -> Result<SharedRanking, Error> {
        let last = || self.ranks.get(0).max(self.ranks.get(&self.len - 1u8));
        let is_near = self.len == BigUint::ZERO || last() <= SHORT_WALK.into();
        match is_near || self.whole.ranker()?.is_some() {
            true => Ok(Arc::new(self.clone())),
            false => Err(Error::Unsupported { what: "ranks" }),
        }
    }

    fn structure(&self) -> Structure {
        let whole = self.whole.family().structure();
        whole.of_a_part().in_order(Ordering::Other)
    }
}

impl Family for Part {
    type Symbol = usize;
}

impl fmt::Debug for Part {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Part").field(self.whole.family()).finish()
    }
}

/// Each batch of the reader is a block. A walk cannot return an error, so it raises it.
#[derive(Clone)]
struct PartWalk<S: Symbol> {
    part: Part,
    reader: Reader<S>,
}

impl<S: Symbol> Walk<S> for PartWalk<S> {
    fn next_block(&mut self) -> Option<Range<usize>> {
        (self.reader.fill(ROWS_AHEAD)).unwrap_or_else(|error| raise(error));
        Some(0..self.reader.batch.len()).filter(|rows| !rows.is_empty())
    }

    fn seek(&mut self, object: &[usize]) -> Range<usize> {
        let mut ranks = self.part.ranks.clone();
        ranks.skip(self.part.rank(object).unwrap_or_else(|error| raise(error)));
        self.reader = Reader::new(self.part.whole.clone(), ranks);
        self.next_block().unwrap_or(0..0)
    }

    fn show(&mut self, row: usize) -> &[S] {
        self.reader.batch.get(row).unwrap_or_default()
    }
}
