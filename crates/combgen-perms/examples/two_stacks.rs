//! West conjectured, and Zeilberger proved, that two passes through a stack sort
//! 2 (3n)! / ((n + 1)! (2n + 1)!) of the permutations of n. This checks it on all cores.

use combgen_perms::combgen_core::{Span, rayon::prelude::*};
use combgen_perms::prelude::*;
use combgen_perms::{Error, Permutations};

/// One pass. The stack always decreases, so a bit for each symbol holds it.
fn through_stack(input: &[u8]) -> [u8; 16] {
    let (mut output, mut len, mut stack) = ([0; 16], 0, 0_u32);
    for &symbol in input.iter().chain(&[31]) {
        while stack.trailing_zeros() < symbol.into() {
            output[len] = stack.trailing_zeros() as u8;
            (len, stack) = (len + 1, stack & (stack - 1));
        }
        stack |= 1 << symbol;
    }
    output
}

fn main() -> Result<(), Error> {
    let factorial = |n: usize| Permutations::new(n)?.count();
    for n in 1..=11 {
        let sortable_in = |part: Span<_>| {
            let mut sortable: u64 = 0;
            part.visit(|p| {
                sortable += u64::from(through_stack(&through_stack(p)[..n])[..n].is_sorted())
            });
            sortable
        };
        let found: u64 = Permutations::new(n)?
            .with_symbol::<u8>()?
            .par_iter()?
            .parts()
            .map(sortable_in)
            .sum();
        let formula = factorial(3 * n)? * 2u8 / (factorial(n + 1)? * factorial(2 * n + 1)?);
        println!("n = {n}: {found} found, {formula} by the formula");
        assert_eq!(formula, found.into());
    }
    Ok(())
}
