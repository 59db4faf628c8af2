//! Costas arrays, the frequency plans of sonar: no two pairs of marks lie at the same offset.
//!
//! A search that cuts each bad prefix looks at a small part of the 39,916,800 permutations of 11.

use combgen_perms::prelude::*;
use combgen_perms::{Error, Permutations};

/// Whether the last mark repeats the offset of an earlier pair.
fn repeats_an_offset(marks: &[usize]) -> bool {
    let rise = |end: usize, gap: usize| marks[end].wrapping_sub(marks[end - gap]);
    let last = marks.len().saturating_sub(1);
    (1..last).any(|gap| (gap..last).any(|end| rise(end, gap) == rise(last, gap)))
}

fn main() -> Result<(), Error> {
    let (mut arrays, mut prefixes) = (0_u64, 0_u64);
    Permutations::new(11)?.search(|marks| {
        prefixes += 1;
        if repeats_an_offset(&marks) {
            return Flow::Prune;
        }
        arrays += u64::from(marks.is_object());
        Flow::Continue
    });
    println!("{arrays} Costas arrays of order 11, from {prefixes} prefixes");
    assert_eq!(arrays, 4368, "OEIS A008404");
    Ok(())
}
