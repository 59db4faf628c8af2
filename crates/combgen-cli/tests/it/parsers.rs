//! Whatever is written in a form that the command knows is read back as it was.

use proptest::collection::{btree_set, vec};
use proptest::prelude::{ProptestConfig, Strategy, any, proptest};
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::{printed, run};

/// Distinct names, full of what a parser could trip over.
fn names() -> impl Strategy<Value = Vec<String>> {
    btree_set(r#"[ ,;'"\\(\[=é]{0,2}[a-c][ ,;'"\\/)\]\t]{0,2}"#, 2..5).prop_map(Vec::from_iter)
}

fn quoted(name: &str) -> String {
    format!("\"{}\"", name.replace('"', "\"\""))
}

fn items_option(names: &[String]) -> String {
    let cells: Vec<String> = names
        .iter()
        .map(|name| quoted(name).replace(' ', "~"))
        .collect();
    format!("--items={}", cells.join(","))
}

/// The output of a run that succeeds, with or without warnings.
fn output(call: &str, input: &str) -> String {
    let output = run(call, input.as_bytes());
    assert!(output.status.success(), "{call} < {input:?}: {output:?}");
    String::from_utf8(output.stdout).unwrap()
}

fn assert_result_or_message(call: &str, input: &str) {
    let output = run(call, input.as_bytes());
    let messages = String::from_utf8_lossy(&output.stderr);
    let has_error = messages.lines().any(|line| line.starts_with("error: "));
    assert!(
        matches!(
            (output.status.code(), has_error),
            (Some(0), false) | (Some(1 | 2), true)
        ),
        "{call} < {input:?}: {output:?}"
    );
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(0), failure_persistence: None, ..ProptestConfig::with_cases(ProptestConfig::default().cases / 4) })]

    #[test]
    fn any_items_come_back_from_a_row_a_list_or_a_column(names in names(), delimiter in select(&[",", ";", "\t"][..]), note in "[a,;\n\"]{0,4}") {
        let show = "list perms --limit 1 --format jsonl";
        let expected = format!("{}\n", serde_json::Value::from(names.clone()));
        assert_eq!(output(&format!("{show} {}", items_option(&names)), ""), expected);
        let lines: String = names.iter().map(|name| quoted(name) + "\n").collect();
        assert_eq!(output(&format!("{show} --items-file -"), &lines), expected);
        let rows: String = names.iter().map(|name| format!("{}{delimiter}{}\r\n", quoted(&note), quoted(name))).collect();
        for column in ["name", "2 --header"] {
            let table = format!("note{delimiter}name\r\n{rows}");
            assert_eq!(output(&format!("{show} --items-file - --column {column}"), &table), expected);
        }
    }

    #[test]
    fn any_items_are_ranked_as_listed_or_as_python_prints_them(names in names(), format in select(&["text", "csv", "jsonl"][..])) {
        for family in ["perms", "set-partitions", "perms --notation cycles"] {
            let call = format!("{family} {} --format {format}", items_option(&names));
            let listing = output(&format!("list {call}"), "");
            let ranks: String = (0..listing.lines().count()).map(|rank| format!("{rank}\n")).collect();
            assert_eq!(output(&format!("rank {call}"), &listing), ranks);
        }
        let literal = |name: &String| format!("'{}'", name.replace('\\', "\\\\").replace('\'', "\\'").replace('\t', "\\t"));
        let reversed: Vec<String> = names.iter().rev().map(literal).collect();
        let last = (1..=names.len()).product::<usize>() - 1;
        assert_eq!(output(&format!("rank perms {}", items_option(&names)), &format!("[{}]", reversed.join(", "))), format!("{last}\n"));
    }

    #[test]
    fn any_rank_that_a_float_holds_is_read_exactly(bits in any::<u64>(), shift in 11..64u32) {
        let rank = bits >> shift;
        let text = format!("{0:.18e}\n{0:.1}\n\"{rank}\"\n", rank as f64);
        assert_eq!(printed("unrank words -n 16 --alphabet 0-9", text.as_bytes()), format!("{rank:016}\n").repeat(3));
    }

    #[test]
    fn any_bytes_and_letters_are_an_alphabet(bytes in btree_set(any::<u8>(), 1..9), letters in btree_set(select(&['-', ',', '+', 'a', 'z', '[', ']', 'é'][..]), 1..8)) {
        let hex: Vec<String> = bytes.iter().rev().map(|byte| format!("{byte:02x}")).collect();
        let sequence = run(&format!("debruijn generate -n 1 --bytes {}", hex.join(",")), b"").stdout;
        assert!(sequence.iter().eq(bytes.iter().rev()));
        let letters = String::from_iter(letters);
        assert_eq!(printed(&format!("debruijn generate -n 1 --letters {letters}"), b""), letters + "\n");
    }

    #[test]
    fn any_record_comes_back_from_its_transform(header in "[a> ]{0,4}", lines in vec("[ACé][AC>é𝄞]{0,5}", 1..4)) {
        let column = printed("bwt forward --text", format!(">{header}\r\n{}", lines.join("\r\n")).as_bytes());
        assert_eq!(printed("bwt inverse --text", column.as_bytes()), lines.concat() + "\n");
    }

    #[test]
    fn any_byte_verifies_as_an_integer_as_its_bits_do(byte in select(&[0x17u8, 0x1D, 0x16][..]), turn in 0..8u32) {
        let verdict = |text: String| run("debruijn verify -n 3 -k 2", text.as_bytes()).status.success();
        let turned = byte.rotate_left(turn);
        assert_eq!([verdict(format!("{turned:#x}")), verdict(format!("{turned:08b}"))], [byte != 0x16; 2]);
    }

    #[test]
    fn any_value_of_an_option_gives_a_result_or_a_message(
        family in select(&["perms -n 4", "set-partitions --items a,b:,é", "subsets --items 1.5,-2,3", "words -n 3 --alphabet ab"][..]),
        option in select(&[
            "sum", "max-run", "occurs", "at", "min-gap", "not-adjacent", "not-followed-by", "together", "apart", "block-sum",
            "block-occurs", "weights", "by", "count", "max-memory",
        ][..]),
        values in vec("(\\.\\.|99999999999999999999|[0-3abéeG.,,=:\"_-]){0,6}", 6),
    ) {
        for value in values {
            assert_result_or_message(&format!("top {family} --{option}={value}"), "");
        }
    }

    #[test]
    fn any_file_gives_a_result_or_a_message(
        call in select(&[
            "count perms --items-file - --header",
            "count perms --items-file - --column a",
            "count perms --items-file - --column 2 --header",
            "rank set-partitions --items a,é",
            "rank compositions -n 2",
            "unrank perms -n 3",
            "debruijn verify -n 1 -k 2",
            "debruijn verify -n 1 --alphabet aé",
            "bwt inverse --text",
        ][..]),
        texts in vec("(sep=|0x|\u{301}|[a10e.é,;'\">$ \t\n\\[\\]]){0,14}", 6),
    ) {
        for text in texts {
            assert_result_or_message(call, &text);
        }
    }
}
