//! The transforms against a naive sort, and the container against damage.

mod container;
mod transforms;

use combgen_bwt::Variant;
use proptest::test_runner::{Config, RngSeed};

type Outcome = Result<(), Box<dyn std::error::Error>>;

const VARIANTS: [Variant; 3] = [Variant::Cyclic, Variant::Sentinel, Variant::Bijective];

fn seeded() -> Config {
    Config {
        rng_seed: RngSeed::Fixed(0),
        failure_persistence: None,
        ..Config::default()
    }
}
