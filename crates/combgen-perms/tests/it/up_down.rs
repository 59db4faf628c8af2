use combgen_core::laws;
use combgen_perms::{UpDown, prelude::*};
use itertools::Itertools;

use crate::{Outcome, filtered};

#[test]
fn signatures_obey_the_laws() -> Outcome {
    let short = (1..=4).flat_map(|len| (0..len).map(|_| "UD.".chars()).multi_cartesian_product());
    for signature in short
        .map(String::from_iter)
        .chain(["", "U..D.UD.", "..DDU..U"].map(String::from))
    {
        let family: UpDown = signature.parse()?;
        let fits = |p: &[usize]| {
            signature
                .chars()
                .zip(p.windows(2))
                .all(|(letter, pair)| letter == '.' || (letter == 'U') == (pair[0] < pair[1]))
        };
        laws::ranked(&family, &filtered(signature.len() + 1, fits))?;
        laws::search(&family)?;
    }
    laws::ranked(&UpDown::alternating(0)?, &[vec![]])?;
    Ok(())
}

#[test]
fn published_counts_and_long_signatures() -> Outcome {
    assert_eq!("D.UU".parse::<UpDown>()?.iter().count(), 10);
    assert_eq!(UpDown::alternating(10)?.count()?, BigUint::from(50521u32));
    assert_eq!("D".repeat(30).parse::<UpDown>()?.iter().count(), 1);
    let ranker = "UD.DDU.UUD".repeat(50).parse::<UpDown>()?.ranker()?;
    let rank = ranker.count() / 3u8;
    assert_eq!(ranker.rank(&ranker.unrank(&rank)?)?, rank);
    Ok(())
}

#[test]
fn bad_positions_are_named() {
    let message = |result: Result<UpDown, _>| {
        result
            .map_err(|error: combgen_perms::Error| error.to_string())
            .unwrap_err()
    };
    assert!(message(UpDown::new(4, &[1], &[1])).contains("`1` is both"));
    assert!(message(UpDown::new(4, &[3], &[])).contains("`3` has no symbol"));
    assert!(message("UxD".parse()).contains("'x'"));
}
