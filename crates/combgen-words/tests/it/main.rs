//! The crate against definitions and published values.

mod algorithms;
mod all;
mod constructions;
mod debruijn;
mod families;
mod tails;

#[global_allocator]
static ALLOCATOR: combgen_core::laws::CountingAllocator = combgen_core::laws::CountingAllocator;

type Outcome = Result<(), Box<dyn std::error::Error>>;

/// Every word of `len` letters below `letters`, in lexicographic order.
fn all_words(len: u32, letters: usize) -> impl Iterator<Item = Vec<u8>> {
    (0..letters.pow(len)).map(move |rank| {
        let digit = |place| (rank / letters.pow(place) % letters) as u8;
        (0..len).rev().map(digit).collect()
    })
}
