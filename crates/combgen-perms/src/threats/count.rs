//! Counts avoiders level by level, with the cheapest of the automata that give the same count.

use alloc::{vec, vec::Vec};

use combgen_core::{BigUint, Error, limits};
use hashbrown::HashMap;

use super::Symmetry;
use super::automaton::{Growth, State, ThreatAutomaton, site_count};
use super::shapes::Arrivals;
use crate::pattern::Matcher;

/// The work of finding a state in a table that is larger than the cache.
const LOOKUP_WORK: u64 = 60;

/// What a state takes besides its threats and its count: a slot of the table, and two allocations.
const STATE_BYTES: u64 = 112;

/// The last levels, in which threats lapse for want of entries to come.
const NARROWING_LEVELS: usize = 4;

/// Trials start at this length, and grow by a quarter.
const FIRST_TRIAL: usize = 7;

/// An automaton that does this many times the work of the best one has lost.
const LOSING_RATIO: u64 = 3;

/// A count, and the work that it took.
struct Tally {
    count: BigUint,
    work: u64,
}

/// Carries the number of ways to reach each state down the levels, of which it holds two.
///
/// It gives up once the work passes `most_work`, or plainly will. For that it takes it that the
/// levels go on growing at their present rate for `foresight` more.
fn tally(
    automaton: &mut ThreatAutomaton,
    len: usize,
    most_work: u64,
    foresight: u32,
) -> Result<Tally, Error> {
    let mut level: HashMap<State, BigUint> = HashMap::new();
    level.insert(automaton.root(len), 1u8.into());
    let (mut work, mut level_bytes, mut states): (u64, u64, u64) = (0, 0, 1);
    for to_come in (0..len).rev() {
        let mut next: HashMap<State, BigUint> = HashMap::with_capacity(level.len());
        let (mut level_work, mut next_bytes): (u64, u64) = (0, 0);
        for (state, ways) in level {
            let words = ways.bits() / 64 + 1;
            for site in 0..site_count(&state) {
                let before = automaton.work();
                if let Some(child) = automaton.step(&state, site, to_come) {
                    level_work += LOOKUP_WORK + words;
                    if let Some(total) = next.get_mut(child) {
                        *total += &ways;
                    } else {
                        next_bytes += STATE_BYTES + 2 * child.len() as u64 + 8 * words;
                        next.insert(child.into(), ways.clone());
                    }
                }
                level_work += automaton.work() - before;
                // Only the last few levels narrow, so a good part of those to come cost no less.
                let foreseen = work + level_work * (1 + to_come as u64 / 8);
                if foreseen > most_work || level_bytes + next_bytes > limits::MAX_TABLE_BYTES {
                    let states = states + next.len() as u64;
                    return Err(Error::TooManyStates { states });
                }
            }
        }
        states += next.len() as u64;
        let growth = (next_bytes / level_bytes.max(1 << 16)).saturating_pow(foresight);
        if to_come > NARROWING_LEVELS && work + level_work.saturating_mul(growth) > most_work {
            return Err(Error::TooManyStates { states });
        }
        (level, level_bytes, work) = (next, next_bytes, work + level_work);
    }
    Ok(Tally {
        count: level.into_values().sum(),
        work,
    })
}

/// An automaton for each way to grow the class.
fn automata(patterns: &[&Matcher]) -> Result<Vec<ThreatAutomaton>, Error> {
    let both = |(_, basis): &(Symmetry, Vec<Arrivals>)| {
        [Growth::Inserting, Growth::Filling].map(|growth| ThreatAutomaton::new(basis, growth))
    };
    Symmetry::distinct(patterns).iter().flat_map(both).collect()
}

/// Tries the automata on ever longer permutations, drops those that fall behind, and returns the
/// best. Their costs differ by orders of magnitude, in ways that the basis does not show.
fn cheapest(mut automata: Vec<ThreatAutomaton>, len: usize) -> ThreatAutomaton {
    const TRIAL_WORK: u64 = limits::MAX_WORK / 100;
    let mut trial_len = FIRST_TRIAL;
    while automata.len() > 1 && trial_len <= len * 3 / 4 {
        let mut least = TRIAL_WORK;
        let mut costs: Vec<u64> = vec![u64::MAX; automata.len()];
        for (automaton, cost) in automata.iter_mut().zip(&mut costs) {
            if let Ok(Tally { work, .. }) = tally(automaton, trial_len, 2 * LOSING_RATIO * least, 0)
            {
                (*cost, least) = (work, least.min(work));
            }
        }
        let mut ranked: Vec<(u64, ThreatAutomaton)> = costs.into_iter().zip(automata).collect();
        ranked.sort_by_key(|&(cost, _)| cost);
        let is_last = least > TRIAL_WORK / 4;
        let contenders = ranked.partition_point(|&(cost, _)| cost <= LOSING_RATIO * least);
        ranked.truncate(if is_last { 1 } else { contenders.max(1) });
        automata = ranked.into_iter().map(|(_, automaton)| automaton).collect();
        trial_len += trial_len / 4;
    }
    automata.swap_remove(0)
}

/// The number of permutations of `len` entries that avoid the classical or vincular `patterns`.
pub(crate) fn count(patterns: &[&Matcher], len: usize) -> Result<BigUint, Error> {
    let mut automaton = cheapest(automata(patterns)?, len);
    tally(&mut automaton, len, limits::MAX_WORK, 1).map(|tally| tally.count)
}

/// Refuses an automaton whose graph would take too long. The graph is built depth first, and so would
/// learn that only at the end of its budget, which a caller who can walk instead has to wait for.
pub(super) fn check_graph(automaton: &mut ThreatAutomaton, len: usize) -> Result<(), Error> {
    tally(automaton, len, limits::MAX_WORK / 2, 3).map(drop)
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;
    use crate::Pattern;

    /// A count uses whichever is cheapest, so each has to be right.
    #[test]
    fn every_automaton_agrees_with_a_filter() -> Result<(), Error> {
        let mut patterns: Vec<Pattern> = Vec::new();
        for entries in (1..=4).flat_map(|len| (0..len).permutations(len)) {
            for adjacent in (1..entries.len()).powerset() {
                patterns.push(Pattern::vincular(&entries, &adjacent)?);
            }
        }
        for (index, pattern) in patterns.iter().enumerate() {
            let partner = &patterns[index * 37 % patterns.len()];
            for (basis, len) in [vec![pattern], vec![pattern, partner]]
                .into_iter()
                .cartesian_product([0, 1, 4, 7])
            {
                let avoids = |p: &Vec<usize>| !basis.iter().any(|one| one.is_contained_in(p));
                let expected = (0..len).permutations(len).filter(avoids).count();
                let sought = basis.iter().flat_map(|one| one.as_vincular()).collect_vec();
                for mut automaton in automata(&sought)? {
                    let found = tally(&mut automaton, len, u64::MAX / 2, 0)?.count;
                    assert_eq!(found, expected.into(), "{pattern} {partner} {len}");
                }
            }
        }
        Ok(())
    }
}
