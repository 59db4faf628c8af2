use combgen_bwt::{DeBruijnTransform, Transform, Variant};
use combgen_words::combgen_core::num_bigint::BigInt;
use combgen_words::debruijn::{self, DeBruijn};
use combgen_words::{LyndonWords, Necklaces};
use itertools::Itertools;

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
    (
        "the number of de Bruijn sequences, by the matrix-tree determinant",
        matrix_tree,
    ),
    (
        "the transform of the least sequence, against the general transform",
        transforms,
    ),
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

/// The sizes with at most `most` windows.
fn sizes(most: usize) -> impl Iterator<Item = (usize, usize)> {
    let with = move |k: usize| {
        (1..=20)
            .take_while(move |&n| k.pow(n as u32) <= most)
            .map(move |n| (n, k))
    };
    [1, 2, 3, 4, 5, 7, 26, 256].into_iter().flat_map(with)
}

/// An Euler cycle is a tree of last exits and an order of the other exits. The trees are a minor of
/// the Laplacian, here by Bareiss's elimination.
fn matrix_tree() -> Outcome {
    for (n, k) in sizes(256) {
        let vertices = k.pow(n as u32 - 1);
        let mut matrix = vec![vec![BigInt::ZERO; vertices]; vertices];
        for edge in 0..vertices * k {
            matrix[edge / k][edge / k] += 1;
            matrix[edge / k][edge % vertices] -= 1;
        }
        let mut trees = BigInt::from(1);
        for step in 1..vertices {
            let pivot = matrix[step].clone();
            for row in &mut matrix[step + 1..] {
                for column in step + 1..vertices {
                    row[column] =
                        (&row[column] * &pivot[step] - &row[step] * &pivot[column]) / &trees;
                }
            }
            trees = pivot[step].clone();
        }
        let orders = (1..k).product::<BigInt>().pow(vertices as u32);
        agree(debruijn::count(n, k)?.into(), trees * orders)?;
    }
    Ok(())
}

fn transforms() -> Outcome {
    for (n, k) in sizes(1 << 20) {
        let general = Transform::of(Variant::Cyclic, DeBruijn::new(n, k)?.to_vec()?)?;
        let first_difference = DeBruijnTransform::new(n, k)?
            .letters()
            .zip_longest(general.into_bytes())
            .position(|pair| pair.both().is_none_or(|(a, b)| a != b));
        agree((n, k, first_difference), (n, k, None))?;
    }
    Ok(())
}
