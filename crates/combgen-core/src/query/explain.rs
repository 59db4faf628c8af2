//! What a query says of itself: the method of each verb, and why one is refused.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;

use super::Method;
use super::problem::{Goal, Order, Planner};
use super::sample::{Draws, Rounds};
use super::table::Table;
use crate::budget::Exceeded;
use crate::{Error, Remedy};

/// Something that a query is asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verb {
    /// Its objects, in order.
    List,
    /// Their number.
    Count,
    /// The object of a rank, or the rank of an object.
    Rank,
    /// An exactly uniform sample.
    Sample,
    /// A sample by a Markov chain.
    Chain,
    /// An estimate of the count.
    Estimate,
}

/// The steps that a refusal spends on finding out which other verbs would answer.
const ADVICE_EFFORT: u64 = 1 << 21;

fn in_bytes(bytes: u64) -> String {
    match bytes {
        ..0x10_0000 => format!("{} KiB", bytes.div_ceil(1 << 10)),
        _ => format!("{} MiB", bytes.div_ceil(1 << 20)),
    }
}

impl Table {
    fn description(&self) -> String {
        let (how, units) = match self.method {
            Method::Graph | Method::Walk | Method::Bound => ("the graph of all states", "states"),
            Method::Rows => (
                "the graph of the other conditions, with a row of counts for the widest sum",
                "counts",
            ),
            Method::ReachableSums => (
                "the sums that can be reached, as bits, and then the graph of the solutions alone",
                "states",
            ),
            Method::Halves => ("sorted lists of sums that meet in the middle", "entries"),
            Method::Classes => (
                "states that merge the items which the conditions treat alike",
                "states",
            ),
            Method::Rooks => (
                "inclusion and exclusion over the forbidden positions",
                "states",
            ),
            Method::Sorting => (
                "finding all objects in another order, and sorting them",
                "objects",
            ),
        };
        format!(
            "by {how} ({} {units}, {})",
            self.states,
            in_bytes(self.bytes)
        )
    }
}

impl Planner<'_> {
    /// The error of a verb that went past the budget, with only the advice that would help.
    pub(super) fn refusal(self, verb: Verb, exceeded: Exceeded) -> Error {
        let limit = match exceeded.is_memory {
            true => format!(
                "the limit of {} on memory",
                in_bytes(self.problem.budget.bytes())
            ),
            false => format!("the limit of {} steps on work", self.problem.budget.steps()),
        };
        let states = match exceeded {
            Exceeded {
                is_hopeless: true, ..
            } => format!("its states are many times more than fit in {limit}"),
            Exceeded { states: 0, .. } => format!("its table would pass {limit}"),
            Exceeded { states, .. } => format!("its table passed {limit}, after {states} states"),
        };
        let (what, reason) = match verb {
            Verb::Count => ("the count", states),
            Verb::Rank => ("a rank in this order", states),
            Verb::List => ("the graph of this query", states),
            Verb::Sample => (
                "an exactly uniform sample",
                format!("{states}, and no random draw met the conditions"),
            ),
            Verb::Chain => (
                "a sample by a chain",
                format!(
                    "no object that meets the conditions was found within {limit}, and there may be none"
                ),
            ),
            Verb::Estimate => (
                "an estimate of the count",
                format!("too few random objects met the conditions within {limit}"),
            ),
        };
        let needs_all = matches!(verb, Verb::Count | Verb::Rank | Verb::List);
        let has_count = verb != Verb::Count
            && (self.problem.count.get().is_some()
                || self.known_table(Order::Any, Goal::Count).is_some());
        let can_sample = needs_all
            && (self.known_table(Order::Any, Goal::Ranks).is_some()
                || self.has_frequent_solutions());
        let remedies = [
            (
                Remedy::List,
                verb != Verb::Chain && self.view(&self.problem.formula, Order::Own).is_some(),
            ),
            (Remedy::Count, has_count),
            (
                Remedy::Estimate,
                verb == Verb::Count && (can_sample || self.paths_find_solutions(ADVICE_EFFORT)),
            ),
            (Remedy::ExactSample, can_sample),
            (
                Remedy::Chain,
                !can_sample && verb != Verb::Chain && self.moves().is_ok(),
            ),
            (Remedy::Budget, !exceeded.is_hopeless),
        ];
        let remedies: Vec<Remedy> = remedies
            .into_iter()
            .filter_map(|(remedy, helps)| helps.then_some(remedy))
            .collect();
        Error::OutOfReach {
            what,
            reason,
            remedies,
        }
    }

    /// Whether a short run of draws from the plain family meets a solution.
    fn has_frequent_solutions(self) -> bool {
        let (mut rng, mut parts, mut steps) = (
            Xoshiro256PlusPlus::seed_from_u64(0),
            self.subject.parts(),
            0,
        );
        let source = self.plain_source();
        while let Some(source) = source.as_ref().filter(|_| steps < ADVICE_EFFORT) {
            if self
                .draw_solution(source, &mut *parts, &mut rng, &mut steps)
                .is_some()
            {
                return true;
            }
        }
        false
    }

    /// One line on how a verb is answered. It does the verb's work, which the query then keeps.
    pub(super) fn explain(self, verb: Verb) -> String {
        let name = match verb {
            Verb::List => "list",
            Verb::Count => "count",
            Verb::Rank => "rank",
            Verb::Sample | Verb::Chain => "sample",
            Verb::Estimate => "estimate",
        };
        let method = self.method_of(verb).unwrap_or_else(|error| match error {
            Error::OutOfReach { reason, .. } => format!("refused, since {reason}"),
            Error::Unsupported { .. } => "by walking the listing".into(),
            error => format!("refused, since {error}"),
        });
        format!("{name}: {method}")
    }

    fn method_of(self, verb: Verb) -> Result<String, Error> {
        let table = |order: Order, goal: Goal| {
            self.table(order, goal, u64::MAX)
                .map(|table| table.description())
        };
        Ok(match verb {
            Verb::Chain => self.moves().map(|_| "by annealing to one solution, and then many random moves that keep the conditions")?.into(),
            Verb::List | Verb::Count | Verb::Rank if self.problem.has_no_conditions() => "by the family's own method, since there are no conditions".into(),
            Verb::List => match self.known_table(Order::Own, Goal::Graph) {
                Some(table) => table.description(),
                None if self.view(&self.problem.formula, Order::Own).is_some() => "by a pruned search that remembers dead ends, and by the graph once that pays".into(),
                None => "by testing each object of the family, since this order keeps no prefixes together".into(),
            },
            Verb::Count if self.counted()?.1 == Method::Walk => "by walking through the objects".into(),
            Verb::Count => table(Order::Any, Goal::Count)?,
            Verb::Rank => self.ranking().and_then(|_| Ok(table(Order::Own, Goal::Ranks)?))?,
            Verb::Estimate => "by the share of random draws that meet the conditions, or by random paths if those are too rare; exactly if a table is cheap".into(),
            Verb::Sample => {
                let mut rounds = Rounds::default();
                rounds.sample(self, &mut Xoshiro256PlusPlus::seed_from_u64(0))?;
                let source = rounds.source(self);
                let (met, all) = source.map_or((0, 0), |source| (source.is_met.iter().filter(|&&is_met| is_met).count(), source.is_met.len()));
                match source.map(|source| &source.draws) {
                    Some(Draws::Words(_) | Draws::Shuffles(_)) => "by drawing any row of the symbols until one is a solution".into(),
                    _ if met == all => "by drawing a rank".into(),
                    _ if met == 0 => "by drawing from the whole family until a draw meets the conditions, and by rank once a table pays".into(),
                    _ => format!("by drawing from a table of {met} of the {all} groups of conditions until a draw meets the others"),
                }
            }
        })
    }
}
