//! The listings of the first release's families, with every symbol read.

use combgen_benches::consumer::Reading;
use combgen_benches::{Outcome, listings, serve};

fn main() -> Outcome {
    let mut contests = listings::contests::<Reading>()?;
    // The targets are set for bare listings.
    for entrant in contests.iter_mut().flat_map(|contest| &mut contest.ours) {
        entrant.target = None;
    }
    serve(contests)
}
