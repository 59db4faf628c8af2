//! Every contest as a criterion group, for following one loop over time.

use std::time::Duration;

use criterion::{Criterion, SamplingMode, Throughput};

fn main() -> Result<(), combgen_core::Error> {
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(500))
        .configure_from_args();
    for contest in combgen_benches::contests()? {
        let mut group = criterion.benchmark_group(&contest.name);
        group
            .sampling_mode(SamplingMode::Flat)
            .throughput(Throughput::Elements(contest.objects));
        for entrant in contest.peers.iter().chain(&contest.ours) {
            group.bench_function(&entrant.name, |bencher| {
                (entrant.prepare)();
                bencher.iter(|| assert_eq!((entrant.run)(), contest.objects))
            });
        }
        group.finish();
    }
    criterion.final_summary();
    Ok(())
}
