//! The best clustering of 18 points into 3 groups, proved best by trying all 64 million.
//!
//! In a Gray order a step moves at most five points, so the score is updated and never recomputed.

use combgen_partitions::prelude::*;
use combgen_partitions::{Error, SetPartitions, partition_items};

const GROUPS: usize = 3;

/// A group's size, and the sums of its coordinates.
#[derive(Clone, Copy, Default)]
struct Totals([i32; 3]);

impl Totals {
    fn add(&mut self, (x, y): (i32, i32), sign: i32) {
        self.0 = [self.0[0] + sign, self.0[1] + sign * x, self.0[2] + sign * y];
    }

    /// What the group's centre explains. The more in all, the less the squared distances.
    fn explained(self) -> f64 {
        let [size, x, y] = self.0.map(f64::from);
        (x * x + y * y) / size
    }
}

fn main() -> Result<(), Error> {
    let centres = [(0, 0), (20, 4), (7, 18)];
    let scatter = |index: i32| (index * 5 % 7 - 3, index * 3 % 8 - 4);
    let point = |(index, (x, y)): (i32, (i32, i32))| (x + scatter(index).0, y + scatter(index).1);
    let points: Vec<(i32, i32)> = (0..18)
        .zip(centres.into_iter().cycle())
        .map(point)
        .collect();

    let family = SetPartitions::new(points.len())?.blocks(GROUPS).gray();
    let (mut totals, mut best, mut best_score) = ([Totals::default(); GROUPS], Vec::new(), 0.0);
    let mut cursor = family.changes();
    while let Some((groups, changes)) = cursor.next() {
        if changes.is_empty() {
            groups
                .iter()
                .zip(&points)
                .for_each(|(&group, &point)| totals[group].add(point, 1));
        }
        for change in changes {
            totals[change.old].add(points[change.position], -1);
            totals[groups[change.position]].add(points[change.position], 1);
        }
        let score: f64 = totals.map(Totals::explained).iter().sum();
        if score > best_score {
            (best, best_score) = (groups.to_vec(), score);
        }
    }

    println!("the best of {} clusterings:", family.count()?);
    partition_items(&best, &points)?
        .iter()
        .for_each(|group| println!("{group:?}"));
    assert_eq!(
        best,
        [0, 1, 2].repeat(6),
        "each point belongs with the centre that it was scattered from"
    );
    Ok(())
}
