//! An example for each page of `--help`. A test runs them all.

use std::collections::BTreeSet;

use clap::Command;
use combgen::spec::Definition;

const TOOLS: [&str; 14] = [
    "debruijn generate -n 3 --alphabet ACGT --linear",
    "debruijn locate -n 4 --alphabet a-z --int 0x61616162",
    "debruijn count -n 5 -k 2",
    "debruijn verify -n 3 -k 2 sequence.txt",
    "bwt forward book.txt -o book.bwt --threads 2",
    "bwt inverse book.bwt -o copy.txt",
    "bwt debruijn -n 200 -k 4 --from 1_000_000_000_000 --limit 60",
    "eco catalog without-p",
    "eco levels --rule catalan -n 10",
    "eco gf --rule bounded-size --param p=2",
    "eco guess --rule motzkin",
    "eco discover --avoid 321 231 4123",
    "eco tree --rule without-p -n 4 --format svg -o tree.svg",
    "completions bash",
];

/// The options of a family's example, with weights if its items or letters are no numbers.
fn scored_example(definition: &Definition) -> String {
    let words: Vec<&str> = definition.example[0].split(' ').collect();
    let named: BTreeSet<&str> = (words.array_windows())
        .flat_map(|[option, value]| match *option {
            "--items" | "--factor" => value.split(',').collect(),
            "--alphabet" => value.split_inclusive(|_| true).collect(),
            _ => Vec::new(),
        })
        .collect();
    let weights = ["3", "1", "4", "2", "5"];
    match named.len() {
        0 => words.join(" "),
        items => format!(
            "{} --weights {}",
            words.join(" "),
            weights[..items.min(weights.len())].join(",")
        ),
    }
}

fn calls() -> Vec<String> {
    let of_family = |definition: &Definition| {
        let (family, [options, object]) = (definition.command, definition.example);
        let scored = scored_example(definition);
        let verbs = [
            ("list", ""),
            ("count", ""),
            ("rank", object),
            ("unrank", "3"),
            ("sample", "--count 3 --seed 1"),
        ];
        let plain = verbs.map(|(verb, rest)| format!("{verb} {family} {options} {rest}"));
        let scored = [
            format!("top {family} {scored} --count 3"),
            format!("distribution {family} {scored}"),
        ];
        plain
            .into_iter()
            .chain(scored)
            .map(|call| call.trim_end().to_owned())
    };
    Definition::all()
        .flat_map(of_family)
        .chain(TOOLS.map(String::from))
        .collect()
}

/// Gives `command`, which is called as `path`, and each one below it the first example that fits.
fn annotate(command: Command, path: &str, calls: &[String]) -> Command {
    let command = command.mut_subcommands(|below| {
        let path = format!("{path}{} ", below.get_name());
        annotate(below, &path, calls)
    });
    match calls.iter().find(|call| call.starts_with(path)) {
        Some(call) => command.after_help(format!("Example:\n  combgen {call}")),
        None => command,
    }
}

pub fn with_examples(command: Command) -> Command {
    annotate(command, "", &calls())
}
