//! The laws must catch a mistake in any short cut of a machine, even in a small family that has
//! ranks of its own.

#![cfg(feature = "laws")]

use combgen_core::Error;
use combgen_core::engine::{
    Bounds, Fixed, Machine, Shape, SharedRanking, Stock, Structure, Table, by_sizes, rising,
};
use combgen_core::laws;
use combgen_core::prelude::*;
use itertools::Itertools;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Fault {
    None,
    Background,
    Forced,
    WithoutFirst,
    EndOfChoices,
    Recurs,
    Remaining,
    Structure,
}

const LEN: usize = 8;

/// Motzkin words: 0 steps down, 1 stays level and 2 steps up. The walk ends where it started, and
/// never goes below that.
#[derive(Clone, Copy, Debug)]
struct Motzkin(Fault);

#[derive(Clone, Copy, Debug, Eq)]
struct Walked {
    left: usize,
    height: usize,
    /// The least step that may come next.
    least: usize,
    compares_height: bool,
}

impl PartialEq for Walked {
    fn eq(&self, other: &Self) -> bool {
        (self.left, self.least) == (other.left, other.least)
            && (self.height == other.height || !self.compares_height)
    }
}

impl std::hash::Hash for Walked {
    fn hash<H: std::hash::Hasher>(&self, hasher: &mut H) {
        self.left.hash(hasher);
    }
}

impl Machine for Motzkin {
    type State = Walked;
    type Layout = Fixed;

    fn shape(&self) -> Shape {
        Shape::fixed(LEN, 3)
    }

    fn start(&self) -> Option<Walked> {
        Some(Walked {
            left: LEN,
            height: 0,
            least: 1,
            compares_height: self.0 != Fault::Recurs,
        })
    }

    fn next_choice(&self, state: &Walked, after: Option<usize>) -> Option<usize> {
        rising(state.least, (state.left + 1 - state.height).min(3), after)
            .filter(|_| state.left > 0)
    }

    fn step(&self, state: &Walked, step: usize) -> Walked {
        let (left, height) = (state.left - 1, state.height + step - 1);
        Walked {
            left,
            height,
            least: usize::from(height == 0),
            ..*state
        }
    }

    fn is_object(&self, state: &Walked) -> bool {
        state.left == 0
    }

    fn background(&self, _: usize) -> usize {
        usize::from(self.0 == Fault::Background)
    }

    /// A walk that is as high as it has steps left must go down all the way. One lower need not.
    fn forced(&self, state: &Walked) -> Option<(usize, Walked)> {
        let slack = usize::from(self.0 == Fault::Forced);
        let end = Walked {
            left: 0,
            height: 0,
            least: 1,
            ..*state
        };
        (state.height + slack >= state.left).then_some((state.left, end))
    }

    fn without_first(&self, state: &Walked, first: usize) -> Option<Walked> {
        let least = self.next_choice(state, Some(first))?;
        let height = match self.0 {
            Fault::WithoutFirst => state.height.saturating_sub(1),
            _ => state.height,
        };
        Some(Walked {
            least,
            height,
            ..*state
        })
    }

    fn end_of_choices(&self, state: &Walked) -> Option<usize> {
        let slack = usize::from(self.0 == Fault::EndOfChoices);
        (state.left > 0).then(|| (state.left + 1 + slack - state.height).min(3))
    }

    fn remaining(&self, state: &Walked) -> Bounds {
        let left = if self.0 == Fault::Remaining {
            state.left / 4
        } else {
            state.left
        };
        Bounds::new(left, left)
    }

    fn structure(&self) -> Structure {
        match self.0 {
            Fault::Structure => Structure::selections(Stock::Distinct),
            _ => Structure::default(),
        }
    }

    fn ranks(&self) -> Result<SharedRanking, Error> {
        let mut rows = vec![vec![1u32]];
        for left in 1..=LEN {
            let below = |height: usize| {
                rows[left - 1]
                    .iter()
                    .take(height + 2)
                    .skip(height.saturating_sub(1))
                    .sum()
            };
            rows.push((0..=left).map(below).collect());
        }
        let table: Table = rows
            .into_iter()
            .map(|row| row.into_iter().map(BigUint::from).collect())
            .collect();
        Ok(by_sizes(*self, table, |state: &Walked| {
            (state.left, state.height)
        }))
    }
}

fn oracle() -> Vec<Vec<usize>> {
    let height = |word: &[usize]| word.iter().map(|&step| step as i32 - 1).sum::<i32>();
    let words = (0..LEN).map(|_| 0..3).multi_cartesian_product();
    words
        .filter(|word| height(word) == 0 && (0..LEN).all(|len| height(&word[..len]) >= 0))
        .collect()
}

#[test]
fn the_right_machine_obeys_the_laws() {
    assert_eq!(oracle().len(), 323, "OEIS A001006");
    assert_eq!(laws::ranked(&Motzkin(Fault::None), &oracle()), Ok(()));
}

#[test]
fn a_mistake_in_any_short_cut_fails_the_laws() {
    for (fault, blame) in [
        (Fault::Background, "of the listing is"),
        (Fault::Forced, "of the listing is"),
        (Fault::EndOfChoices, "of the listing is"),
        (Fault::WithoutFirst, "under Scatter"),
        (Fault::Remaining, "under Scatter"),
        (Fault::Structure, "under Scatter"),
        // The state no longer tells all that its endings depend on, yet `recurs` has them cached.
        (Fault::Recurs, "of the listing is"),
    ] {
        let violation = laws::ranked(&Motzkin(fault), &oracle()).unwrap_err();
        assert!(
            violation.to_string().contains(blame),
            "{fault:?}: {violation}"
        );
    }
}
