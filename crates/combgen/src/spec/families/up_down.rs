//! Permutations with given ups and downs.

use alloc::vec::Vec;
use alloc::{format, vec};

use super::permutations::NOTATIONS;
use crate::spec::{Definition, Form, Kind, Parameter, Refusal, Request, Source};
use crate::{Boxed, Error, IntoBoxed, Unimodal, UpDown, Valleys, limits};

const SIGNATURE: Parameter = Parameter::optional(
    "signature",
    Form::Text,
    "n-1 signs, each U (up), D (down) or a dot (either); or, with -n, alternating, unimodal (up, \
     then down) or valley (down, then up)",
);
const DESCENTS: Parameter = Parameter::optional(
    "descents",
    Form::Positions,
    "The positions, from 1, whose element is above the next: 1,3-5",
);
const ASCENTS: Parameter = Parameter::optional(
    "ascents",
    Form::Positions,
    "Those whose element is below the next",
);

pub const FAMILIES: &[Definition] = &[Definition {
    command: "updown-perms",
    summary: "Permutations with given ups and downs",
    example: ["--signature D.UU", "31245"],
    parameters: &[SIGNATURE, DESCENTS, ASCENTS],
    notations: NOTATIONS,
    implied_size: |request| {
        let signature = request.text(&SIGNATURE)?;
        named(signature).is_none().then(|| size_of_signs(signature))
    },
    ..Definition::new(
        "updown_permutations",
        Kind::Sequence,
        Source::SortedSet,
        up_down,
    )
}];

type OfSize = fn(usize) -> Result<Boxed, Error>;

/// If `signature` is a name and not a row of signs, the function that makes that family.
fn named(signature: &str) -> Option<OfSize> {
    match signature {
        "alternating" => Some(|n| Ok(UpDown::alternating(n)?.boxed())),
        "unimodal" => Some(|n| Ok(Unimodal::new(n)?.boxed())),
        "valley" | "valleys" => Some(|n| Ok(Valleys::new(n)?.boxed())),
        _ => None,
    }
}

/// The number of elements that these signs stand between.
fn size_of_signs(signs: &str) -> usize {
    signs.chars().count() + 1
}

fn up_down(request: &Request) -> Result<Boxed, Refusal> {
    let (n, front_end) = (request.size()?, request.front_end);
    let Some(signature) = request.text(&SIGNATURE) else {
        return by_positions(request, n);
    };
    if request.has(&ASCENTS) || request.has(&DESCENTS) {
        let [signature, ascents, descents] =
            [SIGNATURE, ASCENTS, DESCENTS].map(|parameter| front_end.option(parameter.name));
        return Err(Refusal::Malformed(format!(
            "give {signature}, or {ascents} and {descents}, but not both"
        )));
    }
    if let Some(of_size) = named(signature) {
        return Ok(of_size(n)?);
    }
    let (family, size): (UpDown, usize) = (signature.parse()?, size_of_signs(signature));
    if size != n {
        return Err(Refusal::Meaningless(format!(
            "the signature has {} signs, which is for {size} {}, not {n}",
            size - 1,
            front_end.elements()
        )));
    }
    Ok(family.boxed())
}

/// The family of the listed ascents and descents. They are checked here, and not by the library,
/// so that a message counts positions as the user does.
fn by_positions(request: &Request, n: usize) -> Result<Boxed, Refusal> {
    limits::check_len(n)?;
    let refuse = |position: usize, reason: &str| {
        let position = request.front_end.position(position);
        Refusal::Meaningless(format!("the position {position} {reason}"))
    };
    // For each position that has a next one, whether it must rise, must fall, or is free.
    let mut rises: Vec<Option<bool>> = vec![None; n.saturating_sub(1)];
    for (parameter, is_rise) in [(ASCENTS, true), (DESCENTS, false)] {
        for range in request.ranges(&parameter).unwrap_or_default() {
            let last = match *range.end() {
                usize::MAX => n.saturating_sub(2).max(*range.start()),
                end => end,
            };
            for position in *range.start()..=last {
                let Some(rise) = rises.get_mut(position) else {
                    let reason = "is outside the positions that have a next one; an ascent or a \
                                  descent must come before the last position";
                    return Err(refuse(position, reason));
                };
                if rise.replace(is_rise) == Some(!is_rise) {
                    return Err(refuse(position, "is given as both an ascent and a descent"));
                }
            }
        }
    }
    let positions = |is_rise: bool| -> Vec<usize> {
        let is_wanted = |&position: &usize| rises[position] == Some(is_rise);
        (0..rises.len()).filter(is_wanted).collect()
    };
    Ok(UpDown::new(n, &positions(true), &positions(false))?.boxed())
}
