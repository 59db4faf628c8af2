//! Weights and keys from the other columns of the items' table.

use proptest::collection::vec;
use proptest::prelude::{ProptestConfig, proptest};
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::{assert_input_refused, printed, run, warned};

const TABLE: &str = "--items-file - --column name";

const PLAYERS: &str = "name,role,pay\nAnn,QB,7\nBo,RB,6\nCy,RB,4\nDi,QB,5\nEd,TE,2\n";

fn role(name: &str) -> &'static str {
    match name {
        "Ann" | "Di" => "QB",
        "Bo" | "Cy" => "RB",
        _ => "TE",
    }
}

fn pay(names: &[&str]) -> usize {
    let rows = PLAYERS
        .lines()
        .filter(|row| names.iter().any(|name| row.starts_with(name)));
    rows.map(|row| row[row.len() - 1..].parse::<usize>().unwrap())
        .sum()
}

fn with_role(names: &[&str], wanted: &str) -> usize {
    names.iter().filter(|name| role(name) == wanted).count()
}

#[test]
fn a_column_gives_the_weights_or_the_key() {
    type Holds = fn(&[&str]) -> bool;
    // Each holds for an object, or for every block of one.
    let cases: [(&str, &str, Holds); 11] = [
        ("subsets", "--sum pay:9-12", |o| (9..=12).contains(&pay(o))),
        ("subsets", "--sum 3:..6 --occurs ROLE:QB,RB=1", |o| {
            pay(o) <= 6 && with_role(o, "QB") + with_role(o, "RB") == 1
        }),
        ("subsets", "--apart role:RB", |o| with_role(o, "RB") < 2),
        ("perms", "--max-run role:1", |o| {
            o.windows(2).all(|w| role(w[0]) != role(w[1]))
        }),
        ("perms", "--min-gap role:QB=2", |o| {
            o.windows(3).all(|w| with_role(w, "QB") < 2)
        }),
        ("perms", "--at role:2=TE --not-at 1=Bo", |o| {
            o[1] == "Ed" && o[0] != "Bo"
        }),
        ("perms", "--not-followed-by role:QB,RB", |o| {
            o.windows(2)
                .all(|w| [role(w[0]), role(w[1])] != ["QB", "RB"])
        }),
        ("perms", "--matching pay:76", |o| {
            o.windows(2).any(|w| w == ["Ann", "Bo"])
        }),
        ("set-partitions", "--block-sum pay:11-13", |b| {
            (11..=13).contains(&pay(b))
        }),
        ("set-partitions", "--block-occurs role:QB=1", |b| {
            with_role(b, "QB") == 1
        }),
        ("set-partitions", "--together role:RB", |b| {
            with_role(b, "RB") != 1
        }),
    ];
    for (family, options, holds) in cases {
        let list = |options: &str| {
            printed(
                format!("list {family} {TABLE} {options}").trim(),
                PLAYERS.as_bytes(),
            )
        };
        let keeps = |line: &&str| {
            line.split('/')
                .all(|part| holds(&part.split_whitespace().collect::<Vec<&str>>()))
        };
        let kept: String = list("").split_inclusive('\n').filter(keeps).collect();
        assert!(!kept.is_empty());
        assert_eq!(list(options), kept, "{family} {options}");
    }
}

#[test]
fn an_item_with_a_colon_wins_over_a_column() {
    let table = b"name,role\nrole:QB,RB\nBo,QB\n";
    let call = format!("list combinations -k 1 {TABLE} --occurs role:QB=1");
    assert_eq!(printed(&call, table), "role:QB\n");
}

#[test]
fn values_follow_their_items_when_those_are_sorted_or_repeated() {
    let table = b"name,x\n3,up\n1,down\n2,down\n";
    let call = format!("list updown-perms --signature .. {TABLE} --at x:1=up");
    assert_eq!(printed(&call, table), "3 1 2\n3 2 1\n");
    let call = format!("list subsets --multiset {TABLE} --sum x:4");
    assert_eq!(printed(&call, b"name,x\na,2\nb,3\na,2.0\n"), "a a\n");
    assert_input_refused(&call, b"name,x\na,2\nb,3\na,1\n", 2, "lines 2 and 4");
}

/// Whether the first of two rows has this exact `total`, where its cell is `cell`.
fn is_read_as(delimiter: &str, cell: &str, other: &str, total: &str) -> bool {
    let table =
        format!("name{delimiter}x\r\na{delimiter}\"{cell}\"\r\nb{delimiter}\"{other}\"\r\n");
    let call = format!("list combinations -k 1 {TABLE} --at 1=a --sum x:{total}..{total}");
    printed(&call, table.as_bytes()) == "a\n"
}

#[test]
fn numbers_are_read_as_spreadsheets_save_them() {
    for (delimiter, cell, other, total) in [
        (",", "1200.50", "1", "1200.5"),
        (",", "1.2E+03", "1", "1200"),
        (",", "$1,200.50", "$3", "1200.5"),
        (",", "(45.00)", "1", "-45"),
        (",", " $(1,045.00)", " $2.00 ", "-1045"),
        (",", "-$45", "1", "-45"),
        (",", " $-   ", "1", "0"),
        (",", "8,500", "950", "8500"),
        (",", "1.200", "950", "1.2"),
        (",", "1200,50", "1", "1200.5"),
        (",", "₹1,20,000", "1", "120000"),
        (",", "'007", "1", "7"),
        (",", "0.30000000000000004", "1", "0.3"),
        (",", "1.000000000000000056e-01", "1", "0.1"),
        (",", ".5", "1", "0.5"),
        (";", "1200,50", "1", "1200.5"),
        (";", "1.200", "3,5", "1200"),
        (";", "1.200", "3.5", "1.2"),
        (";", "−1\u{202F}200,50\u{A0}€", "1", "-1200.5"),
        (";", "1,2E+03", "1", "1200"),
        (";", "CHF 1'200.50", "1", "1200.5"),
        (";", "R$ 45,00-", "1", "-45"),
        ("\t", "0.125", "1.375", "0.125"),
    ] {
        assert!(is_read_as(delimiter, cell, other, total), "{cell}");
    }
    let call = format!("list subsets {TABLE} --sum 3.5");
    assert_eq!(
        printed(&call, b"name;x\n1,25;a\n2,25;b\n"),
        "\"1,25\" \"2,25\"\n"
    );
}

#[test]
fn a_bad_cell_is_named_with_its_line() {
    for (rows, cause) in [
        ("a;1\nb;\n", "column `x`: line 3: the cell is empty"),
        ("a;1\nb\n", "line 3: the cell is empty"),
        ("a;1\n\nb;many\n", "line 4: `many` is no number"),
        (
            "a;#N/A\n",
            "line 2: `#N/A` is no number, but marks a missing one",
        ),
        ("a;5%\n", "line 2: `5%` is no number, since a percentage"),
        ("a;5\nb;1.200\n", "line 3: `1.200` has two readings"),
        (
            "a;1.5\nb;2,5\n",
            "line 3: `2,5` has a decimal comma, but `1.5` on line 2",
        ),
        ("a;$1\nb;2 €\n", "line 3: `2 €` is in another currency"),
        ("a;1,2,3\n", "is no number"),
        ("a;3-4\n", "is no number"),
        ("a;INV001\n", "is no number"),
        ("a;12 kg\n", "is no number"),
        ("a;01.02.2024\n", "is no number"),
        ("a;1e999999\n", "too large an exponent"),
    ] {
        let table = format!("name;x\n{rows}");
        assert_input_refused(
            &format!("count subsets {TABLE} --sum x:1"),
            table.as_bytes(),
            2,
            cause,
        );
    }
    for (options, cause) in [
        (
            "--sum cost:1",
            "no column is called `cost`; the header is `name, role, pay`",
        ),
        ("--occurs job:QB=1", "no column is called `job`"),
        ("--occurs role:WR=1", "column `role`: `WR` is not one"),
        ("--sum 5", "name it, as in --sum COLUMN:100"),
    ] {
        assert_input_refused(
            &format!("count subsets {TABLE} {options}"),
            PLAYERS.as_bytes(),
            2,
            cause,
        );
    }
}

#[test]
fn odd_keys_draw_a_warning() {
    let call = format!("count perms {TABLE} --max-run x:1");
    assert_eq!(
        warned(&call, b"name,x\na,\nb,\n", "line 2 is the first"),
        "2\n"
    );
    for twin in ["qb", "QB.", "ＱＢ", "Q B"] {
        let table = format!("name,x\na,QB\nb,{twin}\n");
        assert_eq!(warned(&call, table.as_bytes(), "count as different"), "2\n");
    }
}

/// `cents` with these marks, as a spreadsheet shows an amount of money.
fn shown(cents: i64, [group, decimal]: [&str; 2], [before, after]: [&str; 2]) -> String {
    let mut whole = (cents.abs() / 100).to_string();
    for at in (1..whole.len()).rev().skip(2).step_by(3) {
        whole.insert_str(at, group);
    }
    let size = format!("{before}{whole}{decimal}{:02}{after}", cents.abs() % 100);
    match (cents < 0, before) {
        (false, _) => size,
        (true, "$") => format!("({size})"),
        (true, _) => format!("-{size}"),
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(0), failure_persistence: None, ..ProptestConfig::with_cases(ProptestConfig::default().cases / 4) })]

    #[test]
    fn any_amount_comes_back_from_any_convention(
        cents in vec(-999_999_999..999_999_999i64, 2),
        shift in 0..28u32,
        marks in select(&[["", "."], [",", "."], ["'", "."], ["", ","], [".", ","], ["\u{A0}", ","]][..]),
        currency in select(&[["", ""], ["$", ""], ["", " €"], ["USD ", ""]][..]),
        delimiter in select(&[",", ";", "\t"][..]),
    ) {
        let [cell, other] = [cents[0] >> shift, cents[1]].map(|cents| shown(cents, marks, currency));
        assert!(is_read_as(delimiter, &cell, &other, &format!("{}e-2", cents[0] >> shift)), "{cell}");
    }

    #[test]
    fn any_cell_gives_a_number_or_its_line(cell in "(Rs|[0-2eE.,' $€()+−%-]){0,8}") {
        let table = format!("name\tx\na\t\"{cell}\"\n");
        let output = run(&format!("count subsets {TABLE} --sum x:0"), table.as_bytes());
        let message = String::from_utf8_lossy(&output.stderr);
        let is_refused = output.status.code() == Some(2) && (message.contains("line 2") || message.contains("digits"));
        assert!(output.status.success() || is_refused, "{cell}: {output:?}");
    }
}
