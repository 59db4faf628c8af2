//! The families of this crate against oracles written from their definitions.

mod golden;
mod parts;
mod set_partitions;

#[global_allocator]
static ALLOCATOR: combgen_core::laws::CountingAllocator = combgen_core::laws::CountingAllocator;

type Outcome = Result<(), Box<dyn std::error::Error>>;

/// Words of one-digit symbols, separated by spaces.
fn words(text: &str) -> Vec<Vec<usize>> {
    let digits = |word: &str| {
        word.bytes()
            .map(|digit| usize::from(digit - b'0'))
            .collect()
    };
    text.split_whitespace().map(digits).collect()
}
