//! Times a contest in alternating rounds.

use std::time::{Duration, Instant};

use combgen_benches::{Contest, Entrant};

use crate::Outcome;

/// After this long, a contest starts no more rounds than two.
const PATIENCE: Duration = Duration::from_secs(12);

/// One of our loops beside the fastest peer.
#[derive(Debug)]
pub struct Row {
    pub contest: String,
    pub ours: String,
    pub peer: String,
    /// The median nanoseconds an object.
    pub our_time: f64,
    pub peer_time: f64,
    /// The least, the median and the greatest ratio of a round.
    pub ratios: [f64; 3],
    pub target: Option<f64>,
}

impl Row {
    pub fn is_missed(&self) -> bool {
        self.target.is_some_and(|target| self.ratios[1] < target)
    }
}

fn time(entrant: &Entrant, objects: u64) -> Outcome<f64> {
    (entrant.prepare)();
    let started = Instant::now();
    let seen = (entrant.run)();
    let elapsed = started.elapsed();
    if seen != objects {
        return Err(format!("{} saw {seen} objects, not {objects}", entrant.name).into());
    }
    Ok(elapsed.as_secs_f64() * 1e9 / objects as f64)
}

fn summary(figures: &[f64]) -> [f64; 3] {
    let mut sorted = figures.to_vec();
    sorted.sort_by(f64::total_cmp);
    let last = sorted.len() - 1;
    [
        sorted[0],
        sorted[last / 2].midpoint(sorted[last.div_ceil(2)]),
        sorted[last],
    ]
}

pub fn rows(contest: &Contest, rounds: u8) -> Outcome<Vec<Row>> {
    let entrants: Vec<&Entrant> = contest.peers.iter().chain(&contest.ours).collect();
    let (started, mut times) = (Instant::now(), vec![Vec::<f64>::new(); entrants.len()]);
    for _ in (0..rounds).take_while(|&round| round < 2 || started.elapsed() < PATIENCE) {
        for (entrant, times) in entrants.iter().zip(&mut times) {
            times.push(time(entrant, contest.objects)?);
        }
    }
    let median = |times: &[f64]| summary(times)[1];
    let (peers, ours) = times.split_at(contest.peers.len());
    let fastest = contest
        .peers
        .iter()
        .zip(peers)
        .min_by(|a, b| median(a.1).total_cmp(&median(b.1)));
    let (peer, peer_times) = fastest.ok_or("a contest has no peer")?;
    let row = |(entrant, times): (&Entrant, &Vec<f64>)| Row {
        contest: contest.name.clone(),
        ours: entrant.name.clone(),
        peer: peer.name.clone(),
        our_time: median(times),
        peer_time: median(peer_times),
        ratios: summary(
            &peer_times
                .iter()
                .zip(times)
                .map(|(peer, ours)| peer / ours)
                .collect::<Vec<f64>>(),
        ),
        target: entrant.target,
    };
    Ok(contest.ours.iter().zip(ours).map(row).collect())
}
