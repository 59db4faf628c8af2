//! The main workloads as criterion benchmarks, for following combgen's speed from change to change.
//!
//! No workload is named here. They are the contests under `benches/src`, and they run in the same
//! programs that `cargo xtask bench` times. Each run checks its answer.

use std::time::Duration;

use criterion::{Criterion, SamplingMode, Throughput};
use xtask::{Outcome, Workload};

fn main() -> Outcome {
    // One run lists up to hundreds of millions of objects, so a few runs are enough.
    let mut criterion: Criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(500))
        .configure_from_args();
    for mut workload in Workload::all()? {
        let mut group = criterion.benchmark_group(workload.name());
        group
            .sampling_mode(SamplingMode::Flat)
            .throughput(Throughput::Elements(workload.objects()));
        for name in workload.loops() {
            group.bench_function(&name, |bencher| {
                bencher.iter_custom(|runs: u64| {
                    let time: Outcome<Duration> = (0..runs).map(|_| workload.run(&name)).sum();
                    time.unwrap_or_else(|error| panic!("{error}"))
                });
            });
        }
        group.finish();
    }
    criterion.final_summary();
    Ok(())
}
