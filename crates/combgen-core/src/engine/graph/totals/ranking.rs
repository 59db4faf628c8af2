//! Ranks from rows. They are those of a graph that held the total in its states, since the rows
//! give the same number for each list.

use alloc::vec::Vec;

use num_bigint::BigUint;

use super::dense::add_count;
use super::{Digits, Link, Ways};
use crate::Error;
use crate::engine::Ranking;

pub(in crate::engine::graph) fn from_digits(digits: &[u64]) -> BigUint {
    match *digits {
        [only] => only.into(),
        _ => BigUint::new(
            digits
                .iter()
                .flat_map(|&digit| [digit as u32, (digit >> 32) as u32])
                .collect(),
        ),
    }
}

/// Whether `rank` is below `count`. If not, `count` is taken from it.
#[inline]
fn falls_within(rank: &mut [u64], count: &[u64]) -> bool {
    let digit = |number: &[u64], place: usize| number.get(place).copied().unwrap_or(0);
    let highest = (0..rank.len().max(count.len()))
        .rev()
        .find(|&place| digit(rank, place) != digit(count, place));
    if highest.is_some_and(|place| digit(rank, place) < digit(count, place)) {
        return true;
    }
    let mut borrow = false;
    for (place, own) in rank.iter_mut().enumerate() {
        (*own, borrow) = own.borrowing_sub(digit(count, place), borrow);
    }
    false
}

pub(crate) struct RowRanking<R> {
    rows: R,
    count: BigUint,
}

impl<R: Ways> RowRanking<R> {
    pub(crate) fn new(rows: R) -> Self {
        let count =
            from_digits(rows.ways(rows.problem().graph.root as usize, 0, &mut Digits::new()));
        Self { rows, count }
    }

    /// The solutions that go on from a prefix of this total by the link itself.
    #[inline]
    fn through<'a>(&'a self, number: u32, total: i64, scratch: &'a mut Digits) -> &'a [u64] {
        let problem = self.rows.problem();
        let link = problem.graph.link(number);
        if !link.is_end() {
            return self.rows.ways(
                link.child as usize,
                total + problem.weights[number as usize],
                scratch,
            );
        }
        *scratch = Digits::from_elem(problem.target.contains(total).into(), 1);
        scratch
    }
}

impl<R: Ways> Ranking for RowRanking<R> {
    fn count(&self) -> &BigUint {
        &self.count
    }

    fn rank(&self, object: &[usize]) -> Result<BigUint, Error> {
        let (problem, graph) = (self.rows.problem(), &self.rows.problem().graph);
        let mut rank = Digits::from_elem(0, self.count.iter_u64_digits().len());
        let (mut node, mut total, mut first) = (graph.root, 0, graph.first_link(object));
        for &symbol in object {
            let taken = first.take().or_else(|| graph.find(node, symbol));
            let taken = taken.ok_or_else(|| Error::NotAMember {
                reason: "it has no rank".into(),
            })?;
            for earlier in graph.list(node).take_while(|&number| number != taken) {
                add_count(&mut rank, self.through(earlier, total, &mut Digits::new()));
            }
            (node, total) = (
                graph.link(taken).child,
                total + problem.weights[taken as usize],
            );
        }
        Ok(from_digits(&rank))
    }

    fn unrank(&self, rank: BigUint) -> Result<Vec<usize>, Error> {
        let problem = self.rows.problem();
        let mut rank: Digits = rank.iter_u64_digits().collect();
        let (mut object, mut number, mut total) = (Vec::new(), problem.graph.root, 0);
        while number != Link::NONE {
            let link = problem.graph.link(number);
            if !falls_within(&mut rank, self.through(number, total, &mut Digits::new())) {
                number = link.next;
            } else if link.is_end() {
                break;
            } else {
                object.push(link.symbol as usize);
                (number, total) = (link.child, total + problem.weights[number as usize]);
            }
        }
        Ok(object)
    }
}
