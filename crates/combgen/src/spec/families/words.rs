//! Words, necklaces and their kin.

use alloc::format;
use alloc::vec::Vec;

use crate::spec::definition::LEX;
use crate::spec::request::total;
use crate::spec::{Choice, Definition, Form, Kind, Parameter, Refusal, Request, Source};
use crate::{
    Boxed, Bracelets, DyckWords, IntoBoxed, LyndonWords, MultisetBracelets, MultisetLyndonWords,
    MultisetNecklaces, Necklaces, Prenecklaces, Words,
};

const N: Parameter = Parameter::required("n", Form::Number, "The length of a word");
/// The same option in a family whose counts can imply it.
const N_OR_COUNTS: Parameter = Parameter::optional(N.name, N.form, N.help);
const COUNTS: Parameter = Parameter::optional(
    "counts",
    Form::Numbers,
    "How often each letter occurs: 2,1,1. With it, -n and -k may be left out",
);
const UP_TO: Parameter = Parameter::optional("up_to", Form::Flag, "The shorter words too");
const PAIRS: Parameter = Parameter::required("n", Form::Number, "The number of pairs");

pub const REFLECTED: Choice = (
    "reflected",
    "As lex, but backwards after a prefix whose sum is odd",
);
pub const CO_REFLECTED: Choice = (
    "co-reflected",
    "As lex, but backwards after a prefix with an odd number of even symbols above 0",
);

pub const FAMILIES: &[Definition] = &[
    Definition {
        summary: "All words of one length",
        example: ["-n 3 --alphabet ACGT --order reflected", "CAT"],
        parameters: &[N],
        orders: &[LEX, REFLECTED, CO_REFLECTED],
        ..Definition::new("words", Kind::Sequence, Source::Alphabet, words)
    },
    Definition {
        summary: "Words that are their own least rotation",
        example: ["-n 6 -k 2", "001011"],
        parameters: &[N_OR_COUNTS, COUNTS],
        implied_size: letters_of_counts,
        ..Definition::new("necklaces", Kind::Ring, Source::Alphabet, necklaces)
    },
    Definition {
        summary: "Prefixes of necklaces",
        example: ["-n 4 -k 3", "0120"],
        parameters: &[N],
        ..Definition::new(
            "prenecklaces",
            Kind::Sequence,
            Source::Alphabet,
            |request| Ok(Prenecklaces::new(request.number(&N)?, request.size()?)?.boxed()),
        )
    },
    Definition {
        command: "lyndon",
        summary: "Necklaces that do not repeat",
        example: ["-n 3 --alphabet ACGT --up-to", "ACG"],
        parameters: &[N_OR_COUNTS, COUNTS, UP_TO],
        implied_size: letters_of_counts,
        ..Definition::new("lyndon_words", Kind::Ring, Source::Alphabet, lyndon_words)
    },
    Definition {
        summary: "Necklaces that may be turned over. They have no ranks, so rank, unrank and \
                  a seeded sample walk",
        example: ["--counts 2,2,2 --alphabet RGB", "RGBRGB"],
        parameters: &[N_OR_COUNTS, COUNTS],
        implied_size: letters_of_counts,
        ..Definition::new("bracelets", Kind::Ring, Source::Alphabet, bracelets)
    },
    Definition {
        command: "dyck",
        summary: "Balanced parentheses",
        example: ["-n 4 --notation parens", "'(()())()'"],
        parameters: &[PAIRS],
        notations: &[
            (
                "plain",
                "The first letter opens, and the second closes: 0 0 1 1",
            ),
            ("parens", "Parentheses: (())"),
        ],
        implied_size: |_| Some(2),
        ..Definition::new("dyck_words", Kind::Sequence, Source::Alphabet, dyck_words)
    },
];

fn words(request: &Request) -> Result<Boxed, Refusal> {
    let family = Words::new(request.number(&N)?, request.size()?)?;
    Ok(match request.order {
        "reflected" => family.reflected().boxed(),
        "co-reflected" => family.co_reflected().boxed(),
        _ => family.boxed(),
    })
}

fn letters_of_counts(request: &Request) -> Option<usize> {
    request.numbers(&COUNTS).map(<[usize]>::len)
}

/// How often each letter occurs, if the request says so. A length or letters that are given
/// beside the counts must agree with them.
fn content(request: &Request) -> Result<Option<Vec<usize>>, Refusal> {
    let Some(counts) = request.numbers(&COUNTS) else {
        return Ok(None);
    };
    let (letters, front_end) = (request.size()?, request.front_end);
    if counts.len() != letters {
        return Err(Refusal::Meaningless(format!(
            "{} has {} numbers, but there are {letters} letters; give one for each",
            front_end.option(COUNTS.name),
            counts.len()
        )));
    }
    match request.number(&N) {
        Ok(n) if n != total(counts) => Err(Refusal::Meaningless(format!(
            "the numbers of {} add up to {}, but n is {n}",
            front_end.option(COUNTS.name),
            total(counts)
        ))),
        _ => Ok(Some(counts.to_vec())),
    }
}

fn necklaces(request: &Request) -> Result<Boxed, Refusal> {
    Ok(match content(request)? {
        Some(counts) => MultisetNecklaces::new(counts)?.boxed(),
        None => Necklaces::new(request.number(&N)?, request.size()?)?.boxed(),
    })
}

fn bracelets(request: &Request) -> Result<Boxed, Refusal> {
    Ok(match content(request)? {
        Some(counts) => MultisetBracelets::new(counts)?.boxed(),
        None => Bracelets::new(request.number(&N)?, request.size()?)?.boxed(),
    })
}

fn lyndon_words(request: &Request) -> Result<Boxed, Refusal> {
    if let Some(counts) = content(request)? {
        request.forbid(&UP_TO, COUNTS.name)?;
        return Ok(MultisetLyndonWords::new(counts)?.boxed());
    }
    let family = LyndonWords::new(request.number(&N)?, request.size()?)?;
    Ok(match request.has(&UP_TO) {
        true => family.up_to().boxed(),
        false => family.boxed(),
    })
}

fn dyck_words(request: &Request) -> Result<Boxed, Refusal> {
    match request.size()? {
        2 => Ok(DyckWords::new(request.number(&PAIRS)?)?.boxed()),
        letters => Err(Refusal::Meaningless(format!(
            "the alphabet must have 2 letters, one that opens and one that closes, not {letters}"
        ))),
    }
}
