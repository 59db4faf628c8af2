//! Partitions of a set, and of a number.

use alloc::format;

use super::words::{CO_REFLECTED, REFLECTED};
use crate::partitions::Parts;
use crate::spec::definition::LEX;
use crate::spec::request::total;
use crate::spec::{Definition, Form, Kind, Parameter, Refusal, Request, Source};
use crate::{Boxed, Compositions, IntegerPartitions, IntoBoxed, MultisetPartitions, SetPartitions};

const BLOCKS: Parameter =
    Parameter::optional("blocks", Form::Range, "The number of blocks: 3, 1-3 or 2-");
const BLOCK_SIZES: Parameter = Parameter::optional(
    "sizes",
    Form::Set,
    "The sizes that a block may have, such as 4, or 2,5-",
);
const SHAPE: Parameter = Parameter::optional(
    "shape",
    Form::Numbers,
    "The size of each block, in any order: 2,3,3. Their sum is the default for -n",
);

const N: Parameter = Parameter::required("n", Form::Number, "The sum of the parts");
const PARTS: Parameter =
    Parameter::optional("parts", Form::Range, "The number of parts: 3, 1-3 or 2-");
const PART_SIZES: Parameter = Parameter::optional(
    "sizes",
    Form::Set,
    "The allowed sizes, such as 1,3-5; 0 needs an upper end in --parts",
);
const WITHOUT: Parameter = Parameter::optional("without", Form::Set, "The forbidden sizes");
const DISTINCT: Parameter = Parameter::optional("distinct", Form::Flag, "No part is repeated");

pub const FAMILIES: &[Definition] = &[
    Definition {
        command: "set-partitions",
        summary: "Partitions of a set or of a multiset into blocks",
        example: ["-n 5 --blocks 1-3 --order gray", "0,1,0,2,2"],
        parameters: &[BLOCKS, BLOCK_SIZES, SHAPE],
        orders: &[
            LEX,
            REFLECTED,
            CO_REFLECTED,
            ("gray", "A step moves a few elements"),
            ("ehrlich", "A step moves one element"),
        ],
        notations: &[
            ("plain", "The block of each element, from 0: 0 1 0 2"),
            ("blocks", "The elements of each block, from 1: 1 3 / 2 / 4"),
        ],
        implied_size: |request| request.numbers(&SHAPE).map(total),
        ..Definition::new(
            "set_partitions",
            Kind::SetPartition,
            Source::Multiset,
            of_a_set,
        )
    },
    Definition {
        summary: "Ordered sums",
        example: ["-n 6 --parts 2-3 --without 3", "1,4,1"],
        parameters: &[N, PARTS, PART_SIZES, WITHOUT],
        notations: &[
            ("plain", "The parts: 1 3 2"),
            (
                "bits",
                "c-1 ones for a part c, with a 0 between parts: 01101",
            ),
            (
                "perm",
                "The permutation of those bits, which avoids 321 and 312: 1 3 4 2 6 5",
            ),
        ],
        ..Definition::new("compositions", Kind::Parts, Source::Options, compositions)
    },
    Definition {
        command: "integer-partitions",
        summary: "Unordered sums, largest part first",
        example: ["-n 10 --distinct", "5,4,1"],
        parameters: &[N, PARTS, PART_SIZES, WITHOUT, DISTINCT],
        orders: &[
            ("lex", "From all ones to the one part n"),
            ("reverse-lex", "From the one part n to all ones"),
        ],
        ..Definition::new(
            "integer_partitions",
            Kind::Parts,
            Source::Options,
            of_a_number,
        )
    },
];

fn of_a_set(request: &Request) -> Result<Boxed, Refusal> {
    let blocks = request.range(&BLOCKS);
    if let Some(counts) = request.multiset() {
        request.forbid(&BLOCK_SIZES, "multiset")?;
        request.forbid(&SHAPE, "multiset")?;
        request.only_lex("multiset")?;
        return Ok(MultisetPartitions::new(counts)?.blocks(blocks).boxed());
    }
    let allows_any_blocks = *blocks.start() <= 1 && *blocks.end() == usize::MAX;
    let family = SetPartitions::new(request.size()?)?.blocks(blocks);
    if let Some(sizes) = request.ranges(&BLOCK_SIZES) {
        request.forbid(&SHAPE, BLOCK_SIZES.name)?;
        request.only_lex(BLOCK_SIZES.name)?;
        return Ok(family.sizes(sizes)?.boxed());
    }
    if let Some(shape) = request.numbers(&SHAPE) {
        request.only_lex(SHAPE.name)?;
        return Ok(family.shape(shape.to_vec())?.boxed());
    }
    Ok(match request.order {
        "reflected" => family.reflected().boxed(),
        "co-reflected" => family.co_reflected().boxed(),
        "gray" => family.gray().boxed(),
        "ehrlich" if allows_any_blocks => family.ehrlich()?.boxed(),
        "ehrlich" => {
            let ehrlich = request.front_end.choice("order", "ehrlich");
            return Err(request.clash(&ehrlich, BLOCKS.name, "use the order gray"));
        }
        _ => family.boxed(),
    })
}

/// `family`, within the request's limits on the number of parts and on their sizes.
fn limited<K>(family: Parts<K>, request: &Request) -> Result<Parts<K>, Refusal> {
    let family = family.parts(request.range(&PARTS))?;
    let family = family.without(request.ranges(&WITHOUT).unwrap_or_default())?;
    Ok(match request.ranges(&PART_SIZES) {
        Some(sizes) => family.sizes(sizes)?,
        None => family.sizes(1..)?,
    })
}

fn compositions(request: &Request) -> Result<Boxed, Refusal> {
    let n = request.number(&N)?;
    let family = limited(Compositions::new(n)?, request)?;
    if request.notation != "plain" && (n == 0 || family.allows_zero()) {
        return Err(Refusal::Meaningless(format!(
            "{} has no meaning where n or a part may be 0; use plain",
            request.front_end.choice("notation", request.notation)
        )));
    }
    Ok(family.boxed())
}

fn of_a_number(request: &Request) -> Result<Boxed, Refusal> {
    let mut family = IntegerPartitions::new(request.number(&N)?)?;
    if request.has(&DISTINCT) {
        family = family.distinct()?;
    }
    let family = limited(family, request)?;
    Ok(match request.order {
        "reverse-lex" => family.reverse_lex().boxed(),
        _ => family.boxed(),
    })
}
