//! Words long enough to be listed from tables of tails.

use combgen_core::laws;
use combgen_words::{LyndonWords, Necklaces, Prenecklaces};
use itertools::Itertools;

#[test]
fn tabled_listings_match_the_definitions() -> Result<(), laws::Violation> {
    for (n, k) in [(14, 2), (16, 2), (17, 2), (10, 3), (9, 4)] {
        let words = (0..n).map(|_| 0..k).multi_cartesian_product();
        let pre: Vec<Vec<usize>> = words
            .filter(|word| (1..n).all(|i| word[i..] >= word[..n - i]))
            .collect();
        let keep = |beats: fn(&Vec<usize>, &Vec<usize>) -> bool| -> Vec<Vec<usize>> {
            let wins = |word: &&Vec<usize>| {
                (1..n).all(|i| beats(word, &[&word[i..], &word[..i]].concat()))
            };
            pre.iter().filter(wins).cloned().collect()
        };
        laws::ranked(&Necklaces::new(n, k)?, &keep(Vec::le))?;
        laws::ranked(&LyndonWords::new(n, k)?, &keep(Vec::lt))?;
        laws::ranked(&Prenecklaces::new(n, k)?, &pre)?;
    }
    for (n, k) in [(32, 2), (15, 4), (40, 26)] {
        laws::large_ranks(&Necklaces::new(n, k)?)?;
        laws::large_ranks(&Prenecklaces::new(n, k)?)?;
    }
    Ok(())
}
