//! What the name of each notation means. A family's entry says which names it allows.

use clap::ArgMatches;
use combgen::MultisetPartitions;
use combgen::spec::{Description, Kind, Pool};
use combgen_eco::bijections::{
    bits_to_composition, bits_to_permutation, composition_to_bits, permutation_to_bits,
};
use combgen_eco::{Coding, Label, Level, NamedRule};

use super::material::Material;
use crate::alphabet::Alphabet;
use crate::failure::{Failure, Outcome};
use crate::notation::{Names, Notation, Recoding, Style};

/// The name that the user gave, or else the default.
pub fn chosen<'a>(kind: Kind, matches: &'a ArgMatches, material: &Material) -> &'a str {
    match (matches.get_one::<String>("notation"), kind, &material.names) {
        (Some(name), ..) => name,
        (None, Kind::SetPartition, Names::Items(_)) => "blocks",
        _ => "plain",
    }
}

/// The notation called `name`, for the objects of `description`.
pub fn make(
    name: &str,
    description: &Description,
    matches: &ArgMatches,
    Material { names, rule }: Material,
) -> Outcome<Notation> {
    // Compositions and levels, whose other notations need it, always have this option.
    let n = || matches.get_one::<usize>("n").copied().unwrap_or(0);
    let (style, names) = match (name, description.pool()) {
        ("plain", _) if description.definition().kind == Kind::SetPartition => {
            (Style::Symbols, Names::Numbers(0))
        }
        ("plain", _) => (Style::Symbols, names),
        ("labels", Pool::Level(level)) => (Style::Labels(level.clone()), names),
        (_, Pool::Level(level)) => level_as(name, level, n(), rule.as_ref())?,
        ("blocks", Pool::Multiset(counts)) => {
            let multiset = MultisetPartitions::new(counts.clone())?;
            (Style::Blocks(Some(multiset)), names)
        }
        ("blocks", _) => (Style::Blocks(None), names),
        ("cycles", _) => (Style::Cycles, names),
        ("parens", _) => {
            let parentheses = Alphabet::literal("()").map_err(Failure::Call)?;
            (Style::Symbols, Names::Letters(parentheses))
        }
        ("bits", _) => (Style::Recoded(composition_as_bits(n())), Names::Bits),
        ("perm", _) => (
            Style::Recoded(composition_as_permutation(n())),
            Names::Numbers(1),
        ),
        _ => return Err(Failure::Call(format!("there is no notation {name}"))),
    };
    Ok(Notation { style, names })
}

/// For the compositions of `n`, which is at least 1.
fn composition_as_bits(n: usize) -> Recoding {
    Recoding {
        encode: Box::new(composition_to_bits),
        decode: Box::new(bits_to_composition),
        len: Some(n - 1),
        max_symbol: 1,
    }
}

/// For the compositions of `n`, which is at least 1.
fn composition_as_permutation(n: usize) -> Recoding {
    Recoding {
        encode: Box::new(|parts| bits_to_permutation(&composition_to_bits(parts)?)),
        decode: Box::new(|permutation| bits_to_composition(&permutation_to_bits(permutation)?)),
        len: Some(n),
        max_symbol: n - 1,
    }
}

/// The nodes of level `n` as the objects that they stand for, if the rule has that coding.
fn level_as(
    name: &str,
    level: &Level<Label>,
    n: usize,
    rule: Option<&NamedRule>,
) -> Outcome<(Style, Names)> {
    let (coding, names) = match name {
        "bits" => (rule.and_then(NamedRule::bits), Names::Bits),
        "parts" => (rule.and_then(NamedRule::parts), Names::Numbers(0)),
        _ => (rule.and_then(NamedRule::permutations), Names::Numbers(1)),
    };
    let coding = coding.ok_or_else(|| {
        Failure::Call(format!(
            "this rule has no --notation {name}; use plain or labels"
        ))
    })?;
    // Each level adds one to the length, or to the sum of the parts, which at the root are all 1.
    let root_len = coding.root(level.axiom()).len();
    let size = root_len + n;
    let has_fixed_parts = rule.is_some_and(|rule| rule.name() == "exact-parts");
    let (len, max_symbol) = match name {
        "bits" => (Some(size), 1),
        "parts" => (has_fixed_parts.then_some(root_len), size),
        _ => (Some(size), size - 1),
    };
    let (forth, back) = (level.clone(), level.clone());
    let recoding = Recoding {
        encode: Box::new(move |path| forth.code(&coding, path)),
        decode: Box::new(move |object| coding.path(&back, object)),
        len,
        max_symbol,
    };
    Ok(match name {
        "cycles" => (Style::RecodedCycles(recoding), names),
        _ => (Style::Recoded(recoding), names),
    })
}
