//! Seeded samples are public API. The expected ones are worked out here from the generator's
//! words and the documented rejection rule, so a change to either shows.

use combgen_partitions::SetPartitions;
use combgen_partitions::prelude::*;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};

use crate::Outcome;

#[test]
fn a_sample_is_the_object_at_the_first_masked_draw_below_the_count() -> Outcome {
    // With two blocks at most, the growth function is the rank in binary.
    let ranker = SetPartitions::new(101)?.blocks(..=2).ranker()?;
    let mut words = Xoshiro256PlusPlus::seed_from_u64(7);
    let rank = u128::from(words.next_u64()) | u128::from(words.next_u64() % (1 << 36)) << 64;
    let expected: Vec<usize> = (0..101)
        .rev()
        .map(|bit| (rank >> bit & 1) as usize)
        .collect();
    assert_eq!(
        ranker
            .sample(&mut Xoshiro256PlusPlus::seed_from_u64(7))
            .ok_or("empty")?,
        expected
    );

    let family = SetPartitions::new(3)?;
    let listing = [[0, 0, 0], [0, 0, 1], [0, 1, 0], [0, 1, 1], [0, 1, 2]];
    let (ranker, mut rng) = (family.ranker()?, words.clone());
    for expected in (0..50).filter_map(|_| listing.get(words.next_u64() as usize % 8)) {
        assert_eq!(ranker.sample(&mut rng).ok_or("empty")?, *expected);
    }
    Ok(())
}
