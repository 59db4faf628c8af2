//! Times each contest in alternating rounds, and prints a table of ratios.

use std::time::Instant;

use combgen_benches::{Contest, Entrant};

use crate::Outcome;

/// An entrant's nanoseconds an object, a figure a round.
type Times = Vec<f64>;

fn time(entrant: &Entrant, objects: u64) -> Result<f64, String> {
    let started = Instant::now();
    let seen = (entrant.run)();
    let elapsed = started.elapsed();
    if seen != objects {
        return Err(format!(
            "{} saw {seen} objects, not {objects}",
            entrant.name
        ));
    }
    Ok(elapsed.as_secs_f64() * 1e9 / objects as f64)
}

/// The least, the median and the greatest.
fn summary(figures: &[f64]) -> [f64; 3] {
    let mut sorted = figures.to_vec();
    sorted.sort_by(f64::total_cmp);
    [0, sorted.len() / 2, sorted.len() - 1].map(|index| sorted[index])
}

fn report(contest: &Contest, rounds: u8) -> Outcome {
    let entrants: Vec<&Entrant> = contest.peers.iter().chain(&contest.ours).collect();
    let mut times: Vec<Times> = vec![Times::new(); entrants.len()];
    for _ in 0..rounds {
        for (entrant, times) in entrants.iter().zip(&mut times) {
            times.push(time(entrant, contest.objects)?);
        }
    }
    let median = |times: &Times| summary(times)[1];
    let (peers, ours) = times.split_at(contest.peers.len());
    let fastest = contest
        .peers
        .iter()
        .zip(peers)
        .min_by(|a, b| median(a.1).total_cmp(&median(b.1)));
    let (peer, peer_times) = fastest.ok_or("a contest has no peer")?;
    println!("\n{}; peer: {}\n", contest.name, peer.name);
    println!(
        "| {:32} | ours, ns | peer, ns | ratio | spread      | target      |",
        "loop"
    );
    println!(
        "| {:-<32} | -------: | -------: | ----: | ----------- | ----------- |",
        ""
    );
    for (entrant, times) in contest.ours.iter().zip(ours) {
        let ratios: Vec<f64> = peer_times
            .iter()
            .zip(times)
            .map(|(peer, ours)| peer / ours)
            .collect();
        let [least, ratio, greatest] = summary(&ratios);
        let verdict = |target: f64| {
            format!(
                "{target:.1} {}",
                if ratio >= target { "met" } else { "MISSED" }
            )
        };
        println!(
            "| {:32} | {:8.2} | {:8.2} | {ratio:5.2} | {:11} | {:11} |",
            entrant.name,
            median(times),
            median(peer_times),
            format!("{least:.2}-{greatest:.2}"),
            entrant.target.map(verdict).unwrap_or_default(),
        );
    }
    Ok(())
}

pub fn run(filter: &str, rounds: u8) -> Outcome {
    let mut contests = combgen_benches::contests()?;
    for Contest { name, ours, .. } in &mut contests {
        ours.retain(|entrant| format!("{name}, {}", entrant.name).contains(filter));
    }
    contests.retain(|contest| !contest.ours.is_empty());
    if contests.is_empty() {
        return Err(format!("no contest has `{filter}` in its name").into());
    }
    contests
        .iter()
        .try_for_each(|contest| report(contest, rounds))
}
