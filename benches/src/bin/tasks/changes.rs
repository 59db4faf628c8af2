//! A score that is kept up to date from the changes of a Gray code. The answer is its sum over all
//! objects, which does not depend on their order.

use std::hint::black_box;

use combgen_benches::peers::changes;
use combgen_benches::{Contest, Entrant, Outcome};
use combgen_core::{Change, Family, GrayCode};
use combgen_partitions::SetPartitions;
use combgen_perms::Permutations;
use combgen_subsets::Combinations;

/// What a symbol at a position adds to the score of a permutation or a set partition.
#[inline(always)]
fn by_position(position: usize, symbol: u8) -> i64 {
    (position as i64 + 1) * i64::from(symbol)
}

/// What an element adds to the score of a combination.
#[inline(always)]
fn square(element: u8) -> i64 {
    i64::from(element).pow(2)
}

struct Scores {
    current: i64,
    total: i64,
}

impl Scores {
    fn starting_at(first: impl IntoIterator<Item = i64>) -> Self {
        let current: i64 = first.into_iter().sum();
        Self {
            current,
            total: current,
        }
    }

    #[inline(always)]
    fn step(&mut self, gain: i64) {
        self.current += gain;
        self.total += self.current;
    }
}

/// Adds the rows for the two loops over changes. A symbol at a position is `worth` so much, and `gain`
/// is what the changes to an object add to its score.
fn with_changes<F: GrayCode<Symbol = u8> + 'static>(
    contest: Contest,
    family: F,
    worth: impl Fn(usize, u8) -> i64 + Copy + 'static,
    gain: impl Fn(&[u8], &[Change<u8>]) -> i64 + Copy + 'static,
) -> Contest {
    let score = move |object: &[u8]| {
        (0..object.len())
            .map(|position| worth(position, object[position]))
            .sum::<i64>()
    };
    let first = family.cursor().next().map_or(0, score);
    #[cfg(feature = "unreleased")]
    let contest = {
        let family = family.clone();
        let run = move || {
            let mut scores = Scores {
                current: first,
                total: 0,
            };
            black_box(&family).visit_changes(|object, changes| scores.step(gain(object, changes)));
            scores.total as u64
        };
        contest.with(Entrant::new("visit_changes", run).aiming_at(1.0).headline())
    };
    let run = move || {
        let (mut cursor, mut scores) = (
            black_box(&family).changes(),
            Scores {
                current: first,
                total: 0,
            },
        );
        while let Some((object, changes)) = cursor.next() {
            scores.step(gain(object, changes));
        }
        scores.total as u64
    };
    contest.with(Entrant::new("changes", run))
}

/// What any changes add to a score, where a symbol at a position is `worth` so much.
fn gain_by(worth: impl Fn(usize, u8) -> i64 + Copy) -> impl Fn(&[u8], &[Change<u8>]) -> i64 + Copy {
    move |object, changes| {
        let gain = |change: &Change<u8>| {
            worth(change.position, object[change.position]) - worth(change.position, change.old)
        };
        changes.iter().map(gain).sum()
    }
}

pub fn contests() -> Outcome<Vec<Contest>> {
    let ehrlich = || {
        let mut scores = Scores::starting_at([]);
        changes::ehrlich(black_box(13), |object, position, old| {
            scores.step(by_position(position, object[position]) - by_position(position, old));
        });
        scores.total as u64
    };
    let plain = || {
        let mut scores =
            Scores::starting_at((0..11).map(|element| by_position(element.into(), element)));
        changes::plain(black_box(11), |object, left| {
            scores.step(i64::from(object[left + 1]) - i64::from(object[left]))
        });
        scores.total as u64
    };
    let swap_gain = |_: &[u8], changes: &[Change<u8>]| match changes {
        [left, right] => i64::from(left.old) - i64::from(right.old),
        _ => 0,
    };
    let by_element = |_, element: u8| square(element);
    let door = || {
        let mut scores = Scores::starting_at((0..12).map(square));
        changes::revolving_door(black_box(28), black_box(12), |_, left, entered| {
            scores.step(square(entered) - square(left))
        });
        scores.total as u64
    };
    Ok(vec![
        // The answer is from a recurrence over positions and numbers of blocks.
        with_changes(
            Contest::new("Gray changes: Ehrlich's order of 13", 27_644_437)
                .answered_by(6_411_567_262)
                .against("a loopless step", ehrlich),
            SetPartitions::new(13)?.ehrlich()?.with_symbol()?,
            by_position,
            gain_by(by_position),
        ),
        // At each position the mean element is 5, and the positions' weights add up to 66.
        with_changes(
            Contest::new("Gray changes: plain changes of 11", 39_916_800)
                .answered_by(39_916_800 * 5 * 66)
                .against("a loopless step", plain),
            Permutations::new(11)?.plain_changes().with_symbol()?,
            by_position,
            swap_gain,
        ),
        // Each element is in C(27, 11) combinations, and the squares below 28 add up to 6930.
        with_changes(
            Contest::new("Gray changes: revolving door, 12 of 28", 30_421_755)
                .answered_by(13_037_895 * 6930)
                .against("the textbook step", door),
            Combinations::new(28, 12)?.revolving_door().with_symbol()?,
            by_element,
            gain_by(by_element),
        ),
    ])
}
