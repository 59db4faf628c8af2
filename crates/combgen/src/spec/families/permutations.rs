//! Permutations, and the kinds of them that are defined by cycles or by patterns.

use alloc::format;
use alloc::vec::Vec;

use crate::constraint::{self, ReadyMade};
use crate::spec::definition::LEX;
use crate::spec::{Choice, Definition, Form, Kind, Parameter, Refusal, Request, Source};
use crate::{
    Avoiders, Boxed, CyclePermutations, Derangements, IntoBoxed, Involutions, MultisetPermutations,
    PartialPermutations, Permutations,
};

const K: Parameter = Parameter::optional(
    "k",
    Form::Number,
    "How many of the elements stand in a row [default: all]",
);
const CYCLES: Parameter = Parameter::optional(
    "cycles",
    Form::Range,
    "The number of cycles: 3, 1-3 or 2- [default: 1]",
);
const AVOID: Parameter = Parameter::required(
    "avoid",
    Form::Patterns,
    "A pattern: classical (`231`), vincular (`2-41-3`), consecutive (`132-`), mesh \
     (`132/0,0/1,1`), barred (`21[3]54`) or dotted (`231:2341`); give it again for more",
);

const ECO: Choice = ("eco", "By the generating tree");

pub const NOTATIONS: &[Choice] = &[
    ("plain", "One-line notation, from 1: 1 3 2"),
    ("cycles", "Canonical cycle notation: (1)(3 2)"),
];

pub const FAMILIES: &[Definition] = &[
    Definition {
        command: "perms",
        summary: "Permutations of a set or of a multiset, or of k of its elements",
        example: ["--items ann,bo,cy --order plain-changes", "cy,ann,bo"],
        parameters: &[K],
        orders: &[LEX, ("plain-changes", "A step swaps two neighbours"), ECO],
        notations: NOTATIONS,
        ..Definition::new(
            "permutations",
            Kind::Sequence,
            Source::Multiset,
            permutations,
        )
    },
    Definition {
        summary: "Permutations of a set or of a multiset in which no place keeps its value",
        example: ["--items ann,bo,cy,di", "bo,ann,di,cy"],
        notations: NOTATIONS,
        own_conditions: no_place_keeps_its_value,
        ..Definition::new(
            "derangements",
            Kind::Sequence,
            Source::Multiset,
            derangements,
        )
    },
    Definition {
        summary: "Permutations that are their own inverse",
        example: ["-n 5 --notation cycles", "'(3 1)(5 4)'"],
        notations: NOTATIONS,
        ..Definition::new("involutions", Kind::Sequence, Source::Set, |request| {
            Ok(Involutions::new(request.size()?)?.boxed())
        })
    },
    Definition {
        command: "cycle-perms",
        summary: "Permutations with a given number of cycles",
        example: ["-n 5 --cycles 2 --notation cycles", "'(3 1)(5 2 4)'"],
        parameters: &[CYCLES],
        orders: &[
            LEX,
            (
                "gray",
                "Three positions change a step. It has no ranks, so rank, unrank and \
                 --from walk",
            ),
            ECO,
        ],
        notations: NOTATIONS,
        ..Definition::new(
            "cycle_permutations",
            Kind::Sequence,
            Source::Set,
            with_cycles,
        )
    },
    Definition {
        command: "avoiding-perms",
        summary: "Permutations that avoid patterns. Where their states are too many, count, \
                  rank, unrank and sample walk the tree",
        example: ["-n 5 --avoid 231 --avoid 4321", "21435"],
        parameters: &[AVOID],
        orders: &[ECO],
        notations: NOTATIONS,
        can_stall: true,
        ..Definition::new(
            "avoiding_permutations",
            Kind::Sequence,
            Source::Set,
            avoiders,
        )
    },
];

/// Refuses the orders and the notation that need every element exactly once, since the option
/// `cause` repeats some elements or leaves some out.
fn only_lex_and_plain(request: &Request, cause: &str) -> Result<(), Refusal> {
    request.only_lex(cause)?;
    if request.notation == "plain" {
        return Ok(());
    }
    let notation = request.front_end.choice("notation", request.notation);
    Err(request.clash(&notation, cause, "use plain"))
}

fn permutations(request: &Request) -> Result<Boxed, Refusal> {
    let k = request.number(&K).ok();
    if let Some(counts) = request.multiset() {
        only_lex_and_plain(request, "multiset")?;
        let whole = MultisetPermutations::new(counts)?;
        let partial = k.map(|k| whole.partial(k)).transpose()?;
        return Ok(partial.unwrap_or(whole).boxed());
    }
    let n = request.size()?;
    if let Some(k) = k.filter(|&k| k != n) {
        only_lex_and_plain(request, K.name)?;
        return Ok(PartialPermutations::new(n, k)?.boxed());
    }
    let family = Permutations::new(n)?;
    Ok(match request.order {
        "plain-changes" => family.plain_changes().boxed(),
        "eco" => family.insertion().boxed(),
        _ => family.boxed(),
    })
}

/// For a multiset this gives all its permutations, which [`no_place_keeps_its_value`] narrows.
fn derangements(request: &Request) -> Result<Boxed, Refusal> {
    let Some(counts) = request.multiset() else {
        return Ok(Derangements::new(request.size()?)?.boxed());
    };
    only_lex_and_plain(request, "multiset")?;
    Ok(MultisetPermutations::new(counts)?.boxed())
}

fn no_place_keeps_its_value(request: &Request) -> Vec<ReadyMade> {
    let moves = |(position, symbol): (usize, usize)| constraint::not_at(position, [symbol]);
    request.row().into_iter().enumerate().map(moves).collect()
}

fn with_cycles(request: &Request) -> Result<Boxed, Refusal> {
    let cycles = match request.has(&CYCLES) {
        true => request.range(&CYCLES),
        false => 1..=1,
    };
    let family = CyclePermutations::new(request.size()?)?.cycles(cycles);
    let needs_one_number = |_| {
        Refusal::Meaningless(format!(
            "{} has no meaning with a range of {}; give one number",
            request.front_end.choice("order", "gray"),
            request.front_end.option(CYCLES.name)
        ))
    };
    Ok(match request.order {
        "gray" => family.gray().map_err(needs_one_number)?.boxed(),
        "eco" => family.insertion().boxed(),
        _ => family.boxed(),
    })
}

fn avoiders(request: &Request) -> Result<Boxed, Refusal> {
    Ok(Avoiders::new(request.size()?, request.patterns(&AVOID).to_vec())?.boxed())
}
