use combgen_core::laws;
use combgen_words::{prelude::*, *};

use crate::{Outcome, all_words};

/// The predicates are held to their definitions in `algorithms`.
fn words_where(len: usize, letters: usize, keep: fn(&[usize]) -> bool) -> Vec<Vec<usize>> {
    all_words(len as u32, letters)
        .map(|word| word.into_iter().map(usize::from).collect::<Vec<_>>())
        .filter(|word| keep(word))
        .collect()
}

#[test]
fn necklace_families_obey_the_laws() -> Outcome {
    for (longest, k) in [(2, 0), (4, 1), (9, 2), (6, 3), (4, 4), (1, 256)] {
        let mut shorter = Vec::new();
        for n in 0..=longest {
            laws::ranked(&Necklaces::new(n, k)?, &words_where(n, k, is_necklace))?;
            laws::ranked(
                &Prenecklaces::new(n, k)?,
                &words_where(n, k, is_prenecklace),
            )?;
            let lyndon = words_where(n, k, is_lyndon);
            laws::ranked(&LyndonWords::new(n, k)?, &lyndon)?;
            laws::search(&Necklaces::new(n, k)?)?;
            laws::search(&Prenecklaces::new(n, k)?)?;
            laws::search(&LyndonWords::new(n, k)?)?;
            laws::search(&LyndonWords::new(n, k)?.up_to())?;
            shorter.extend(lyndon);
            shorter.sort();
            laws::ranked(&LyndonWords::new(n, k)?.up_to(), &shorter)?;
        }
    }
    Ok(())
}

#[test]
fn necklace_ranks_hold_past_128_bits() -> Outcome {
    laws::large_ranks(&Necklaces::new(24, 60)?)?;
    laws::large_ranks(&Prenecklaces::new(24, 60)?)?;
    laws::large_ranks(&LyndonWords::new(24, 60)?)?;
    laws::large_ranks(&LyndonWords::new(24, 60)?.up_to())?;
    let ranker = Necklaces::new(256, 2)?.ranker()?;
    let rank = BigUint::from(3u8).pow(150);
    assert_eq!(ranker.rank(&ranker.unrank(&rank)?)?, rank);
    Ok(())
}

#[test]
fn absurd_necklaces_are_refused() -> Outcome {
    assert!(Necklaces::new(usize::MAX, 2).is_err());
    assert!(Necklaces::new(2, usize::MAX).is_err());
    assert!(Necklaces::new(1_000_000, 1_000_000)?.count().is_err());
    assert!(Prenecklaces::new(1_000_000, 2)?.count().is_err());
    let family = LyndonWords::new(100_000, 2)?;
    let ranker = family.ranker()?;
    let sample = ranker.sample(&mut rand::rng()).ok_or("no sample")?;
    assert!(family.contains(&sample));
    assert!(ranker.rank(&sample).is_err() && ranker.unrank(1).is_err());
    Ok(())
}

#[test]
fn listing_allocates_nothing_for_an_object() -> Outcome {
    laws::allocations(&Words::new(9, 4)?)?;
    for (n, k) in [(20, 2), (3, 40)] {
        laws::allocations(&Necklaces::new(n, k)?)?;
        laws::allocations(&Prenecklaces::new(n, k)?)?;
        laws::allocations(&LyndonWords::new(n, k)?)?;
        laws::allocations(&LyndonWords::new(n, k)?.up_to())?;
    }
    Ok(())
}
