//! Baril and Do's theorems, as sets: a rule's level, the compositions, and the avoiders.

use combgen_eco::bijections::{
    bits_to_permutation, bits_to_records, composition_to_bits, one_or_p_to_bits,
};
use combgen_eco::prelude::*;
use combgen_eco::{Error, NamedCoding, NamedRule};
use combgen_partitions::{Compositions, SetPartitions};
use combgen_perms::{CyclePermutations, Permutations};
use itertools::Itertools;

use super::permutations::avoiders;
use super::{Check, agree};
use crate::Outcome;

type Objects = Vec<Vec<usize>>;

pub const CHECKS: &[Check] = &[
    ("compositions: both rules = compositions = avoiders", || {
        theorem("compositions", 1..=1, |m, _| {
            Ok((Compositions::new(m + 1)?, patterns("321 312", [])))
        })?;
        theorem("compositions-2", 1..=1, |m, _| {
            Ok((Compositions::new(m + 1)?, patterns("321 231", [])))
        })
    }),
    (
        "bounded-size: both rules = compositions = avoiders, p = 1..5",
        || {
            theorem("bounded-size", 1..=5, |m, p| {
                Ok((
                    Compositions::new(m + 1)?.sizes(1..=p)?,
                    patterns("321 312", [turned(p + 1)]),
                ))
            })?;
            theorem("bounded-size-2", 1..=5, |m, p| {
                Ok((
                    Compositions::new(m + 1)?.sizes(1..=p)?,
                    patterns("312 231", [falling(p + 1)]),
                ))
            })
        },
    ),
    ("exact-parts = compositions = avoiders, p = 1..5", || {
        theorem("exact-parts", 1..=5, |m, p| {
            Ok((
                Compositions::new(m + p)?.parts(p)?,
                patterns("132 312", [falling(p + 1), (1..=m + 2).join(",")]),
            ))
        })
    }),
    ("bounded-parts = compositions = avoiders, p = 1..5", || {
        theorem("bounded-parts", 1..=5, |m, p| {
            Ok((
                Compositions::new(m + 1)?.parts(..=p)?,
                patterns("132 312", [falling(p + 1)]),
            ))
        })
    }),
    ("one-or-p = compositions = avoiders, p = 2..5", || {
        // For p = 2 nothing is barred, so each occurrence is its own extension and none is forbidden.
        let barred =
            |p: usize| (p > 2).then(|| format!("2,1,[{}],{},{}", (3..=p).join(","), p + 2, p + 1));
        theorem("one-or-p", 2..=5, |m, p| {
            Ok((
                Compositions::new(m + p - 1)?.sizes([1, p])?,
                patterns("231 312 321", barred(p)),
            ))
        })
    }),
    ("without-p = compositions = avoiders, p = 2..5", || {
        theorem("without-p", 2..=5, |m, p| {
            Ok((
                Compositions::new(m + 1)?.without(p)?,
                patterns("312 321", [turned(p) + ":" + &turned(p + 1)]),
            ))
        })
    }),
    (
        "perms, cyclic-perms and bell = those families, in order",
        || {
            let (perms, cyclic) = (NamedRule::new("perms")?, NamedRule::new("cyclic-perms")?);
            for m in 0..=7 {
                agree(
                    coded(&perms, perms.permutations(), m)?,
                    listed(&Permutations::new(m + 1)?.insertion()),
                )?;
                agree(
                    coded(&cyclic, cyclic.permutations(), m)?,
                    listed(&CyclePermutations::new(m + 1)?.insertion()),
                )?;
                let growth_functions = NamedRule::new("bell")?
                    .level(m)?
                    .iter()
                    .map(|path| [&[0], &path[..]].concat());
                agree(
                    growth_functions.collect(),
                    listed(&SetPartitions::new(m + 1)?),
                )?;
            }
            Ok(())
        },
    ),
];

fn patterns(fixed: &str, more: impl IntoIterator<Item = String>) -> Vec<String> {
    fixed.split(' ').map(String::from).chain(more).collect()
}

/// `2 3 … len 1`.
fn turned(len: usize) -> String {
    (2..=len).chain([1]).join(",")
}

fn falling(len: usize) -> String {
    (1..=len).rev().join(",")
}

fn listed(family: &impl Family<Symbol = usize>) -> Objects {
    family.iter().map(Vec::from).collect()
}

fn coded(rule: &NamedRule, coding: Option<NamedCoding>, level: usize) -> Outcome<Objects> {
    let mut objects = Objects::new();
    rule.level(level)?
        .visit_coded(&coding.ok_or("the rule lacks a coding")?, |object| {
            objects.push(object.clone())
        });
    Ok(objects)
}

/// `class` gives the compositions and the patterns of a level and a `p`.
fn theorem(
    name: &str,
    values: std::ops::RangeInclusive<usize>,
    class: impl Fn(usize, usize) -> Result<(Compositions, Vec<String>), Error>,
) -> Outcome {
    let sorted = |objects: &Objects| objects.iter().cloned().sorted().collect_vec();
    for (p, level) in values.cartesian_product(0..=9) {
        let rule = NamedRule::new(name)?;
        let rule = if rule.text().contains("param") {
            rule.with_param("p", p as i64)?
        } else {
            rule
        };
        let (bits, permutations) = (
            coded(&rule, rule.bits(), level)?,
            coded(&rule, rule.permutations(), level)?,
        );
        let (compositions, patterns) = class(level, p)?;
        let to_bits = |parts: &[usize]| {
            if name == "one-or-p" {
                one_or_p_to_bits(parts, p)
            } else {
                composition_to_bits(parts)
            }
        };
        agree(
            sorted(&bits),
            sorted(
                &compositions
                    .iter()
                    .map(|parts| to_bits(&parts))
                    .try_collect()?,
            ),
        )?;
        agree(
            sorted(&permutations),
            sorted(&listed(&avoiders(permutations[0].len(), patterns)?)),
        )?;
        // The paper maps bits to the permutations of its first rules alone.
        if !name.ends_with("-2") {
            let map = if name.ends_with("-parts") {
                bits_to_records
            } else {
                bits_to_permutation
            };
            agree(
                bits.iter().map(|bits| map(bits)).try_collect()?,
                permutations,
            )?;
        }
    }
    Ok(())
}
