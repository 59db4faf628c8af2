//! Bare listings of the first release's families.

use combgen_benches::consumer::Opaque;
use combgen_benches::{Outcome, listings, serve};

fn main() -> Outcome {
    serve(listings::contests::<Opaque>()?)
}
