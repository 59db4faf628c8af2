//! Estimates from random paths down the tree of prefixes (Knuth, *Estimating the efficiency of
//! backtrack programs*, 1975).
//!
//! A path that picks each symbol with a known probability stands for as many prefixes as the
//! reciprocal of the product of those probabilities. That is an unbiased estimate of the prefixes
//! of its length, and so of the objects and of the work of a search.

use alloc::vec::Vec;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};
use smallvec::SmallVec;

use crate::budget::{Budget, Exceeded};
use crate::engine::{Magnitude, Reader, Sources, Tried, checkpoint};
use crate::uniform;

/// What one random path says of the whole tree.
#[derive(Clone, Copy, Default)]
pub(super) struct Probe {
    pub(super) objects: Magnitude,
    /// The steps that a search of the whole tree takes.
    pub(super) steps: Magnitude,
    /// A lower bound on the states of a graph: the prefixes of one length, divided by the number of
    /// ways to order so many symbols. It holds where equal states have used the same symbols.
    sets: Magnitude,
}

/// Appends a random one of the symbols that may come next, and returns the reciprocal of its chance.
fn take_any(reader: &mut Reader, sources: &mut Sources<'_>, rng: &mut dyn Rng) -> Option<f64> {
    // For each symbol that may come next: its index among the offers, and the weights up to its own.
    let (mut children, mut weights) = (SmallVec::<[(usize, u64); 32]>::new(), 0);
    checkpoint();
    for index in 0.. {
        match reader.try_next(sources) {
            Tried::Exhausted => break,
            Tried::Refused => {}
            Tried::Taken => {
                // A symbol with more copies left starts more endings, in proportion.
                let symbol = reader.ascend(sources).unwrap_or(0);
                weights += sources
                    .explorer
                    .unused()
                    .get(symbol)
                    .map_or(1, |&copies| copies as u64);
                children.push((index, weights));
            }
        }
    }
    let drawn = uniform::below(rng, weights);
    let chosen = children.partition_point(|&(_, up_to)| up_to <= drawn);
    let &(index, up_to) = children.get(chosen)?;
    let own = up_to - chosen.checked_sub(1).map_or(0, |before| children[before].1);
    (reader.take(index, sources) == Tried::Taken).then_some(weights as f64 / own as f64)
}

/// Follows one random path, until it ends or `is_enough` says so.
pub(super) fn probe(
    reader: &mut Reader,
    sources: &mut Sources<'_>,
    rng: &mut dyn Rng,
    is_enough: impl Fn(&Probe, u64) -> bool,
) -> Probe {
    let (mut probe, mut prefixes, mut sets) = (Probe::default(), Magnitude::ONE, Magnitude::ONE);
    sources.parts.forget();
    let is_started = reader.restart(sources);
    while is_started && !is_enough(&probe, reader.steps) {
        if reader.is_object(sources) {
            probe.objects = probe.objects + prefixes;
        }
        let (steps_before, factor) = (reader.steps, take_any(reader, sources, rng));
        probe.steps = probe.steps + prefixes * (1 + reader.steps - steps_before) as f64;
        let Some(factor) = factor else { break };
        (prefixes, sets) = (
            prefixes * factor,
            sets * (factor / reader.prefix().len() as f64),
        );
        probe.sets = if sets > probe.sets { sets } else { probe.sets };
    }
    probe
}

/// Refuses a graph at once if most random paths say that it is many times too large.
///
/// Each estimate is unbiased, so by Markov's inequality it is `MARGIN` times too high at most once
/// in `MARGIN` paths. That most of the paths are, all but never happens.
pub(super) fn check_hope(sources: &mut Sources<'_>, budget: Budget) -> Result<(), Exceeded> {
    const PATHS: usize = 9;
    const MARGIN: f64 = 32.0;
    let is_a_tree = sources.explorer.key_width().is_none() || sources.monitor.reads_prefixes();
    if !is_a_tree && sources.explorer.unused().is_empty() {
        return Ok(());
    }
    let (mut reader, mut rng) = (Reader::new(sources).0, Xoshiro256PlusPlus::seed_from_u64(0));
    let most_states =
        Magnitude::ONE * (MARGIN * (budget.bytes() / 16).min(budget.steps() / 6) as f64);
    let is_too_much = |probe: &Probe| match is_a_tree {
        true => probe.steps > Magnitude::ONE * (MARGIN * budget.steps() as f64),
        false => probe.sets > most_states,
    };
    let is_enough = |probe: &Probe, steps: u64| is_too_much(probe) || steps > budget.steps() / 4;
    let hopeless = (0..PATHS)
        .filter(|_| is_too_much(&probe(&mut reader, sources, &mut rng, is_enough)))
        .count();
    match 2 * hopeless > PATHS {
        true => Err(Exceeded {
            is_memory: !is_a_tree,
            is_hopeless: true,
            states: budget.bytes() / 16,
            steps: u64::MAX,
        }),
        false => Ok(()),
    }
}

/// Refuses a graph if random paths so seldom meet in a state that there must be several times `most_states`.
///
/// This is the birthday problem. If the paths go through `n` states at some length, then about one pair of
/// paths in `n` shares a state there, or more if some states are likelier than others. Where all objects
/// have one length, no state is met at two lengths, and so the estimates add up.
pub(super) fn check_spread(
    sources: &mut Sources<'_>,
    has_one_length: bool,
    most_states: u64,
    budget: Budget,
) -> Result<(), Exceeded> {
    const MARGIN: f64 = 4.0;
    let ((mut reader, mut numbers), mut rng) =
        (Reader::new(sources), Xoshiro256PlusPlus::seed_from_u64(0));
    // By state, the paths through it. By length, the paths and the pairs of them that have met.
    let (mut visits, mut levels) = (Vec::<u32>::new(), Vec::<(f64, f64)>::new());
    let (mut paths, mut earlier, mut is_started): (u64, f64, bool) =
        (0, 0.0, reader.restart(sources));
    while is_started {
        for len in 0.. {
            levels.resize(levels.len().max(len + 1), (0.0, 0.0));
            if let Some(key) = reader.key(sources) {
                numbers.number_each(key, &mut Vec::new(), |_, number| {
                    visits.resize(visits.len().max(number as usize + 1), 0);
                    levels[len] = (
                        levels[len].0 + 1.0,
                        levels[len].1 + f64::from(visits[number as usize]),
                    );
                    visits[number as usize] += 1;
                });
            }
            let (bytes, steps) = reader.load(sources);
            is_started = budget.check(0, 4 * bytes, 4 * steps).is_ok();
            if !is_started || take_any(&mut reader, sources, &mut rng).is_none() {
                break;
            }
        }
        // A restart would forget the names of the states.
        while reader.ascend(sources).is_some() {}
        sources.explorer.rewind();
        // Three more meetings than were seen make each estimate a low one.
        let each = levels
            .iter()
            .map(|&(paths, meetings)| paths * (paths - 1.0) / 2.0 / (meetings + 3.0));
        let states = if has_one_length {
            each.sum()
        } else {
            each.fold(0.0, f64::max)
        };
        if states > MARGIN * most_states as f64 {
            return Err(Exceeded {
                steps: budget.steps(),
                ..Exceeded::default()
            });
        }
        // While no paths meet, twice as many give four times the estimate. Once they do, it has settled.
        paths += 1;
        if paths.is_power_of_two() {
            is_started &= paths < 8 || states > 2.0 * earlier;
            earlier = states;
        }
    }
    Ok(())
}

/// The steps that a search of the whole tree would take, as the mean of as many paths as fit in
/// `effort` steps.
pub(super) fn search_steps(sources: &mut Sources<'_>, effort: u64) -> Magnitude {
    let (mut reader, mut rng) = (Reader::new(sources).0, Xoshiro256PlusPlus::seed_from_u64(0));
    let (mut sum, mut paths) = (Magnitude::ZERO, 0.0);
    while reader.steps <= effort && paths < 1000.0 {
        sum = sum
            + probe(&mut reader, sources, &mut rng, |_, steps| {
                steps > 4 * effort
            })
            .steps;
        paths += 1.0;
    }
    sum * (1.0 / paths)
}
