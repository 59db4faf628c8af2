use combgen_core::laws;
use combgen_perms::{Permutations, compose, descents, from_cycles, inverse, prelude::*, to_cycles};

use crate::{Outcome, filtered};

fn inserted(n: usize, reflects: bool) -> Vec<Vec<usize>> {
    (0..n).fold(vec![vec![]], |parents: Vec<Vec<usize>>, symbol| {
        let mut children = Vec::new();
        for (rank, parent) in parents.iter().enumerate() {
            for step in 0..=symbol {
                let site = if reflects && rank % 2 == 0 {
                    symbol - step
                } else {
                    step
                };
                children.push([&parent[..site], &[symbol], &parent[site..]].concat());
            }
        }
        children
    })
}

#[test]
fn every_order_obeys_the_laws() -> Outcome {
    for n in 0..=7 {
        let family = Permutations::new(n)?;
        laws::ranked(&family, &filtered(n, |_| true))?;
        laws::search(&family)?;
        laws::ranked(&family.insertion(), &inserted(n, false))?;
        laws::ranked(&family.plain_changes(), &inserted(n, true))?;
        laws::gray(&family.plain_changes())?;
    }
    laws::ranked(&Permutations::new(8)?.plain_changes(), &inserted(8, true))?;
    laws::ranked(&Permutations::new(8)?.insertion(), &inserted(8, false))?;
    for n in [9, 12, 16, 17, 40] {
        let family = Permutations::new(n)?;
        laws::large_ranks(&family)?;
        laws::large_ranks(&family.plain_changes())?;
        laws::large_ranks(&family.insertion())?;
    }
    let family = Permutations::new(9)?;
    laws::allocations(&family)?;
    laws::allocations(&family.plain_changes().with_symbol::<u8>()?)?;
    Ok(laws::allocations(&family.insertion())?)
}

#[test]
fn recorded_tails_keep_the_order_at_every_width() -> Outcome {
    use itertools::Itertools;
    for n in [9, 17, 40, 256, 300] {
        let family = Permutations::new(n)?;
        let expected = || (0..n).permutations(n).take(60_000);
        assert!(family.iter().take(60_000).eq(expected()));
        let narrow = family.with_symbol::<u16>()?.iter().take(60_000);
        assert!(
            narrow
                .map(|p| p.iter().map(|&s| usize::from(s)).collect_vec())
                .eq(expected())
        );
    }
    laws::ranked(&Permutations::new(8)?, &filtered(8, |_| true))?;
    Ok(())
}

#[test]
fn basics_match_the_canonical_example() -> Outcome {
    let permutation = [0, 3, 1, 7, 4, 6, 5, 2];
    let cycles = [vec![0], vec![4], vec![6, 5], vec![7, 2, 1, 3]];
    assert_eq!(to_cycles(&permutation)?, cycles);
    assert_eq!(from_cycles(&cycles)?, permutation);
    assert_eq!(descents(&permutation), [1, 3, 5, 6]);
    assert!(
        compose(&permutation, &inverse(&permutation)?)?
            .into_iter()
            .eq(0..8)
    );
    assert_eq!(compose(&[1, 0, 2], &[0, 2, 1])?, [1, 2, 0]);
    assert_eq!(
        inverse(&[1, 1]).unwrap_err().to_string(),
        "the symbol 1 at index 1 is repeated"
    );
    assert!(Permutations::new(1_000_000)?.ranker().is_err());
    Ok(())
}
