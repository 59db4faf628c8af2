//! Combinations, subsets and products.

use crate::spec::definition::LEX;
use crate::spec::{Definition, Form, Kind, Parameter, Pool, Refusal, Request, Source};
use crate::{
    Boxed, Combinations, CombinationsWithRepetition, IntoBoxed, MultisetCombinations,
    MultisetSubsets, Product, Subsets,
};

const K: Parameter = Parameter::required("k", Form::Number, "How many elements to pick");
const REPEAT: Parameter =
    Parameter::optional("repeat", Form::Flag, "An element may be picked again");
const SIZE: Parameter = Parameter::optional(
    "size",
    Form::Range,
    "The number of elements in a subset: 3, 1-3 or 2-",
);

pub const FAMILIES: &[Definition] = &[
    Definition {
        summary: "The ways to pick k of n elements",
        example: ["-n 9 -k 3 --sum 15", "2,5,8"],
        parameters: &[K, REPEAT],
        orders: &[
            LEX,
            ("colex", "By the largest element first"),
            ("revolving-door", "A step exchanges one element for another"),
        ],
        ..Definition::new(
            "combinations",
            Kind::Selection,
            Source::Multiset,
            combinations,
        )
    },
    Definition {
        summary: "The subsets of a set or of a multiset",
        example: ["--items a,a,b,c --multiset --size 1-3", "a,a,c"],
        parameters: &[SIZE],
        orders: &[
            ("size", "By size, and then lex"),
            ("lex", "Each before its extensions"),
        ],
        ..Definition::new("subsets", Kind::Selection, Source::Multiset, subsets)
    },
    Definition {
        summary: "One digit or item from each of several factors",
        example: ["--factor S,M,L --factor red,blue --order gray", "M,blue"],
        orders: &[
            ("lex", "As nested loops, the last factor fastest"),
            ("gray", "A step moves one factor by one place"),
        ],
        ..Definition::new("product", Kind::Sequence, Source::Factors, product)
    },
];

fn combinations(request: &Request) -> Result<Boxed, Refusal> {
    let k = request.number(&K)?;
    if let Some(counts) = request.multiset() {
        request.forbid(&REPEAT, "multiset")?;
        request.only_lex("multiset")?;
        return Ok(MultisetCombinations::new(counts, k)?.boxed());
    }
    if request.has(&REPEAT) {
        request.only_lex(REPEAT.name)?;
        return Ok(CombinationsWithRepetition::new(request.size()?, k)?.boxed());
    }
    let family = Combinations::new(request.size()?, k)?;
    Ok(match request.order {
        "colex" => family.colex().boxed(),
        "revolving-door" => family.revolving_door().boxed(),
        _ => family.boxed(),
    })
}

fn subsets(request: &Request) -> Result<Boxed, Refusal> {
    let sizes = request.range(&SIZE);
    Ok(match (request.multiset(), request.order) {
        (Some(counts), "lex") => MultisetSubsets::new(counts)?.sizes(sizes).lex().boxed(),
        (Some(counts), _) => MultisetSubsets::new(counts)?.sizes(sizes).boxed(),
        (None, "lex") => Subsets::new(request.size()?)?.sizes(sizes).lex().boxed(),
        (None, _) => Subsets::new(request.size()?)?.sizes(sizes).boxed(),
    })
}

fn product(request: &Request) -> Result<Boxed, Refusal> {
    let family = match &request.pool {
        Pool::Radices(radices) => Product::new(radices.clone())?,
        Pool::Factors(factors) => Product::from_factors(factors.clone())?,
        _ => return Err(Refusal::Malformed("the factors are missing".into())),
    };
    Ok(match request.order {
        "gray" => family.gray().boxed(),
        _ => family.boxed(),
    })
}
