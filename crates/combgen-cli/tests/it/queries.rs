//! What the verbs answer where the states do not fit, and their options for that.

use std::collections::BTreeSet;

use crate::refusals::assert_refused;
use crate::{printed, run};

/// Orders of 60 guests under conditions that tell them all apart, so that no table fits. No guest
/// `g` stands at the position `g` or `g + 1`. The limit on runs excludes nothing, but it keeps these
/// from being counted by inclusion and exclusion.
fn seating() -> String {
    let rules: String = (1..60)
        .map(|g| format!(" --not-at {}={g}", g + 1))
        .collect();
    format!("derangements -n 60{rules} --max-run 1")
}

fn numbers(line: &str) -> Vec<usize> {
    line.split_whitespace()
        .map(|n| n.parse().unwrap())
        .collect()
}

fn is_seating(line: &str) -> bool {
    let guests = numbers(line);
    guests.iter().copied().collect::<BTreeSet<usize>>() == (1..=60).collect()
        && guests
            .iter()
            .zip(1..)
            .all(|(&guest, place)| guest != place && guest + 1 != place)
}

#[test]
fn the_first_objects_need_no_count() {
    let family = format!("{} --max-memory 1K", seating());
    let first = printed(&format!("list {family} --limit 9"), b"");
    let lines: Vec<&str> = first.split_inclusive('\n').collect();
    assert!(lines.len() == 9 && lines.iter().all(|line| is_seating(line)));
    assert!(lines.iter().map(|line| numbers(line)).is_sorted());
    for (call, expected) in [
        (format!("list {family} --from 4 --limit 2"), &lines[4..6]),
        (format!("list {family} --limit 9 --shard 2/3"), &lines[3..6]),
        (format!("unrank {family} 7 8"), &lines[7..]),
    ] {
        assert_eq!(printed(&call, b""), expected.concat());
    }
    let reversed: Vec<String> = (1..=60).rev().map(|guest| guest.to_string()).collect();
    let call = format!("rank {family} {}", reversed.join("~"));
    assert_refused(&call, 1, "does not meet the constraints");
    assert_refused("list perms -n 3 --at 1=1 --from 2", 1, "must be below 2");
    assert_refused("unrank perms -n 3 --at 1=1 5", 1, "must be below 2");
}

#[test]
fn a_refusal_advises_in_the_commands_words() {
    let call = format!("count {} --max-memory 1M", seating());
    assert_refused(&call, 2, "count --estimate");
    assert_refused(&call, 2, "sample --method exact");
}

#[test]
fn samples_and_estimates_answer_without_a_table() {
    let family = format!("{} --max-memory 1M", seating());
    for method in [
        "",
        " --seed 1",
        " --method exact",
        " --method chain --seed 1",
    ] {
        let drawn = printed(&format!("sample {family} --count 3{method}"), b"");
        assert_eq!(drawn.lines().filter(|line| is_seating(line)).count(), 3);
    }
    assert_refused(&format!("sample {family} --method rank"), 2, "out of reach");
    let line = printed(&format!("count {family} --estimate --seed 1"), b"");
    let ends: Vec<f64> = line
        .trim()
        .split('\t')
        .map(|n| n.parse().unwrap())
        .collect();
    // As for the ménage numbers, the share of such permutations tends to 1/e².
    let expected = (1..=60).map(f64::from).product::<f64>() / 2f64.exp();
    assert!(ends.len() == 3 && ends.is_sorted() && ends[0] < ends[2]);
    assert!((ends[1] / expected - 1.0).abs() < 0.1, "{line}");
    assert_refused("count perms -n 3 --seed 1", 2, "without --estimate");
}

#[test]
fn families_without_ranks_are_sampled_directly() {
    let is_least = |word: &[usize], other: &[usize]| {
        (0..word.len()).all(|turn| word <= &[&other[turn..], &other[..turn]].concat()[..])
    };
    for seed in ["", " --seed 1"] {
        let bracelet = numbers(&printed(&format!("sample bracelets -n 90 -k 2{seed}"), b""));
        let turned_over: Vec<usize> = bracelet.iter().rev().copied().collect();
        assert!(
            bracelet.len() == 90
                && is_least(&bracelet, &bracelet)
                && is_least(&bracelet, &turned_over)
        );
        let necklace = numbers(&printed(
            &format!("sample necklaces --counts 50,40{seed}"),
            b"",
        ));
        assert!(is_least(&necklace, &necklace) && necklace.iter().sum::<usize>() == 40);
    }
    // Too few of all permutations have 20 cycles for those to be drawn and thrown away.
    let call = "sample cycle-perms -n 30 --cycles 20 --order gray --notation cycles";
    assert_eq!(printed(call, b"").matches('(').count(), 20);
    // There are 13 bracelets of 6 beads in 2 colours (OEIS A000029).
    let all = printed("sample bracelets -n 6 -k 2 --count 13 --no-repeats", b"");
    assert_eq!(all.lines().collect::<BTreeSet<&str>>().len(), 13);
    assert_refused(
        "sample bracelets -n 6 -k 2 --count 14 --no-repeats",
        2,
        "the 13 objects",
    );
}

#[test]
fn a_shuffle_has_each_object_once_and_its_pieces_join() {
    for family in ["perms -n 5", "subsets -n 9 --sum 10-20"] {
        let shuffle = |options: &str| printed(&format!("list {family} --shuffle{options}"), b"");
        let (plain, whole) = (
            printed(&format!("list {family}"), b""),
            shuffle(" --seed 7"),
        );
        for listing in [&whole, &shuffle("")] {
            let mut lines: [Vec<&str>; 2] = [listing, &plain].map(|all| all.lines().collect());
            assert_ne!(lines[0], lines[1]);
            lines.iter_mut().for_each(|lines| lines.sort_unstable());
            assert_eq!(lines[0], lines[1]);
        }
        assert_ne!(whole, shuffle(" --seed 8"));
        let shard = |index: u8| shuffle(&format!(" --seed 7 --shard {index}/3 --threads 2"));
        assert_eq!((1..=3).map(shard).collect::<String>(), whole);
        let middle: String = whole.split_inclusive('\n').skip(5).take(4).collect();
        assert_eq!(shuffle(" --seed 7 --from 5 --limit 4"), middle);
    }
    assert_refused("list perms -n 3 --shuffle --shard 1/2", 2, "one --seed");
    assert_refused("list perms -n 3 --seed 1", 2, "without --shuffle");
    assert_refused("list bracelets -n 5 -k 2 --shuffle", 2, "needs ranks");
}

#[test]
fn explaining_changes_no_output() {
    for (verb, start) in [
        ("list", "list: "),
        ("count", "count: "),
        ("rank", "rank: "),
        ("sample", "sample: "),
    ] {
        let seed = if verb == "sample" { " --seed 3" } else { "" };
        let call = format!("{verb} subsets -n 9 --sum 20{seed}");
        let explained = run(&format!("{call} --explain"), b"3 8 9\n");
        assert_eq!(explained.stdout, printed(&call, b"3 8 9\n").into_bytes());
        assert!(
            explained.stderr.starts_with(start.as_bytes()),
            "{explained:?}"
        );
    }
}

#[test]
fn conditions_that_leave_one_length_give_arrays_and_runs_of_digits() {
    let family = "compositions -n 12 --occurs 1-12=2 --at 1=3-4";
    let bytes = run(&format!("list {family} --format npy"), b"").stdout;
    assert!(String::from_utf8_lossy(&bytes[..128]).contains("'shape': (2, 2)"));
    assert_eq!(bytes[128..], [3, 9, 4, 8]);
    // Read with no length, 48 would be one element.
    assert_eq!(
        printed("rank subsets -n 50 --occurs 1-50=2 --at 1=4 48", b""),
        "3\n"
    );
}
