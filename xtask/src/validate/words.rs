use combgen_words::debruijn::DeBruijn;
use combgen_words::{LyndonWords, Necklaces};

use super::{Check, agree, sequence};
use crate::Outcome;

pub const CHECKS: &[Check] = &[
    ("binary necklaces, A000031", || {
        sequence(
            |n| Necklaces::new(n, 2),
            &[1, 2, 3, 4, 6, 8, 14, 20, 36, 60, 108, 188, 352],
        )
    }),
    ("binary Lyndon words, A001037 from 1", || {
        sequence(
            |n| LyndonWords::new(n + 1, 2),
            &[2, 1, 2, 3, 6, 9, 18, 30, 56, 99, 186, 335],
        )
    }),
    ("Radoszewski's least de Bruijn sequences", least_sequences),
];

fn least_sequences() -> Outcome {
    let table = [
        (4, 2, "0000100110101111"),
        (3, 3, "000100201101202102211121222"),
        (2, 4, "0010203112132233"),
    ];
    table.into_iter().try_for_each(|(n, k, expected)| {
        let letters: String = DeBruijn::new(n, k)?
            .letters()
            .map(|letter| letter.to_string())
            .collect();
        agree(letters.as_str(), expected)
    })
}
