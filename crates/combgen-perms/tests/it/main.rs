//! The families of this crate against oracles written from their definitions.

mod all;
mod avoiders;
mod cycles;
mod text;
mod up_down;

use itertools::Itertools;

#[global_allocator]
static ALLOCATOR: combgen_core::laws::CountingAllocator = combgen_core::laws::CountingAllocator;

type Outcome = Result<(), Box<dyn std::error::Error>>;

/// The permutations of `0..n` that `keep` accepts, in lexicographic order.
fn filtered(n: usize, keep: impl Fn(&[usize]) -> bool) -> Vec<Vec<usize>> {
    (0..n)
        .permutations(n)
        .filter(|p| keep(p))
        .sorted()
        .collect()
}
