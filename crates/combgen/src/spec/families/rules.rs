//! The levels of succession rules.

use crate::spec::{Definition, Kind, Pool, Refusal, Request, Source};
use crate::{Boxed, IntoBoxed};

pub const FAMILIES: &[Definition] = &[Definition {
    summary: "One level of the tree of a succession rule",
    example: ["--rule without-p --param p=3 -n 4 --notation bits", "0111"],
    orders: &[("tree", "From left to right in the tree")],
    notations: &[
        ("plain", "The child taken at each step, from 0"),
        ("labels", "The labels from the axiom on: (2) (3) (2)"),
        ("bits", "The bit string, if the rule has one"),
        ("parts", "The composition, if the rule has one"),
        ("perm", "The permutation, if the rule has one"),
        ("cycles", "Its cycles: (3 1 2)"),
    ],
    ..Definition::new("eco", Kind::Sequence, Source::Rule, level)
}];

fn level(request: &Request) -> Result<Boxed, Refusal> {
    match &request.pool {
        Pool::Level(level) => Ok(level.clone().boxed()),
        _ => Err(Refusal::Malformed("the rule is missing".into())),
    }
}
