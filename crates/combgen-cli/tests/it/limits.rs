//! Absurd arguments, with 1 GiB of address space.

use std::fs;
use std::process::Command;

/// Each family, with `N` for its size.
const FAMILIES: [&str; 14] = [
    "set-partitions -n N",
    "words -n N -k N",
    "necklaces -n N -k 2",
    "prenecklaces -n N -k N",
    "lyndon -n N -k 3 --up-to",
    "perms -n N --notation cycles",
    "cycle-perms -n N --cycles 1-",
    "cycle-perms -n N --order gray",
    "updown-perms -n N --descents 5-",
    "avoiding-perms -n N --avoid 1324",
    "compositions -n N --without 3 --notation perm",
    "integer-partitions -n N --distinct",
    "eco --rule baxter -n N --notation labels",
    "eco --rule exact-parts --param p=N -n 3",
];

const VERBS: [&str; 7] = [
    "list",
    "count",
    "rank",
    "unrank",
    "sample",
    "top",
    "distribution",
];

/// Queries and scores, with `N` for a number that is far too large.
const QUERIES: [&str; 17] = [
    "list perms -n N --shuffle",
    "list perms -n 1000000 --shuffle --seed 1",
    "count perms -n N --max-run 1 --estimate",
    "count words -n 200 -k 9 --min-gap 3 --matching 1.{15}2 --sum 800 --max-memory NG",
    "count words -n 200 -k 9 --min-gap 3 --matching 1.{15}2 --sum 800 --max-memory 0",
    "sample perms -n N --method exact",
    "sample perms -n N --method chain",
    "sample perms -n 30 --method chain --count N --no-repeats",
    "sample perms -n 30 --method exact --count N --no-repeats",
    "top perms -n 30 --count N",
    "top perms -n 3 --weights 1eN,1,1",
    "top perms -n 3 --adjacent-weights fields",
    "top perms -n 3 --pair-weights nested",
    "top perms -n 1000000 --position-weights digits",
    "distribution words -n 1000000 -k 1000000",
    "count set-partitions -n 9 --together 1,N",
    "count set-partitions -n 1000000 --block-sum N --block-occurs 1-N=N",
];

const TOOLS: [&str; 8] = [
    "debruijn generate -n N -k 2 --method random",
    "debruijn generate -n N -k 2 --method lfsr",
    "debruijn generate -n N -k 2 --from 1",
    "debruijn count -n N -k 2",
    "debruijn verify -n N -k 2",
    "eco levels --rule perms -n N",
    "eco tree --rule fibonacci -n N",
    "eco gf --rule bounded-size --param p=N",
];

#[test]
fn absurd_arguments_are_refused_and_never_abort() -> std::io::Result<()> {
    let folder = tempfile::tempdir()?;
    for (name, text) in [
        ("digits", "9".repeat(100_000)),
        ("nested", "(".repeat(100_000)),
        ("fields", "1 ".repeat(5_000_000)),
    ] {
        fs::write(folder.path().join(name), text)?;
    }
    let mut calls: Vec<String> = Vec::new();
    for family in FAMILIES {
        let huge = family.replace('N', "1000000000000");
        calls.extend(VERBS.map(|verb| format!("{verb} {huge}")));
        let small = family.replace('N', "9");
        calls.extend([
            format!("unrank {small} < digits"),
            format!("rank {small} < nested"),
            format!("rank {small} < fields"),
        ]);
    }
    calls.extend(
        TOOLS
            .iter()
            .flat_map(|tool| ["1000000", "1000000000000"].map(|size| tool.replace('N', size))),
    );
    calls.extend(
        [
            "count avoiding-perms -n 1000 --avoid 1324",
            "eco gf --rule nested",
            "bwt inverse digits",
        ]
        .map(String::from),
    );
    calls.extend(QUERIES.map(|query| query.replace('N', "1000000000000")));
    for call in calls {
        let script = format!("ulimit -v 1048576; exec \"$0\" {call}");
        let output = Command::new("sh")
            .args(["-c", &script, env!("CARGO_BIN_EXE_combgen")])
            .current_dir(folder.path())
            .output()?;
        let message = String::from_utf8_lossy(&output.stderr);
        let is_clear = message.starts_with("error: ") && message.len() < 500;
        assert!(
            matches!(output.status.code(), Some(1 | 2)) && is_clear,
            "{call}: {}",
            &message[..message.len().min(600)]
        );
    }
    Ok(())
}
