//! The command, run as a user runs it.

use std::io::{Read, Write};
use std::process::{Child, Command, Output, Stdio};

/// Starts the command. `call` is split at spaces, and `~` stands for a space within an argument.
fn start(call: &str) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_combgen"));
    command.args(call.split(' ').map(|argument| argument.replace('~', " ")));
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .expect("the command starts")
}

fn run(call: &str, input: &[u8]) -> Output {
    let mut child = start(call);
    child
        .stdin
        .take()
        .expect("a pipe")
        .write_all(input)
        .expect("the input is read");
    child.wait_with_output().expect("the command ends")
}

fn printed(call: &str, input: &[u8]) -> String {
    let output = run(call, input);
    assert!(
        output.status.success() && output.stderr.is_empty(),
        "{call}: {output:?}"
    );
    String::from_utf8(output.stdout).expect("UTF-8")
}

#[test]
fn each_verb_notation_and_format_prints_what_it_should() {
    for (call, expected) in [
        (
            "list set-partitions -n 3",
            "0 0 0\n0 0 1\n0 1 0\n0 1 1\n0 1 2\n",
        ),
        (
            "list set-partitions -n 5 --blocks 1-3 --order gray --from 10 --limit 3",
            "0 0 1 1 2\n0 0 1 2 2\n0 0 1 2 1\n",
        ),
        (
            "list set-partitions -n 3 --shard 2/3 --format csv",
            "0,1,0\n0,1,1\n",
        ),
        (
            "list set-partitions -n 3 --from 1 --limit 3 --shard 2/2 --format jsonl",
            "[0,1,1]\n",
        ),
        (
            "list set-partitions -n 12 --blocks 12",
            "0 1 2 3 4 5 6 7 8 9 10 11\n",
        ),
        ("list set-partitions -n 0", "\n"),
        ("list set-partitions -n 3 --blocks 7", ""),
        (
            "list set-partitions --items ann,\"b~o\" --order reflected",
            "ann \"b o\"\nann / \"b o\"\n",
        ),
        (
            "list set-partitions --items =1,\"a,b\" --blocks 2 --format csv",
            "'=1,\"\"\"a,b\"\"\"\n",
        ),
        (
            "list set-partitions --items a\\,é --blocks 2 --format jsonl",
            "[[\"a\\\\\"],[\"é\"]]\n",
        ),
        (
            "list compositions -n 3 --parts 2 --sizes 0-",
            "0 3\n1 2\n2 1\n3 0\n",
        ),
        (
            "list integer-partitions -n 6 --distinct --without 4",
            "3 2 1\n5 1\n6\n",
        ),
        (
            "list words -n 2 --alphabet xy --order reflected",
            "xx\nxy\nyy\nyx\n",
        ),
        ("list necklaces -n 3 -k 2", "0 0 0\n0 0 1\n0 1 1\n1 1 1\n"),
        (
            "list lyndon -n 3 --alphabet a-b --up-to",
            "a\naab\nab\nabb\nb\n",
        ),
        ("list lyndon -n 2 --alphabet +, --format csv", "'+,\",\"\n"),
        ("rank prenecklaces -n 3 --alphabet ab aba", "2\n"),
        ("debruijn generate -n 3 -k 2 --linear", "0001011100\n"),
        ("debruijn generate -n 1 -k 11 --from 9", "9 10\n"),
        (
            "debruijn generate -n 8 --alphabet a-z --from 625375044 --limit 8",
            "waagxaag\n",
        ),
        (
            "debruijn locate -n 8 --alphabet a-z waagxaag",
            "625375044\n",
        ),
        ("debruijn locate -n 3 -k 2 110 1,0,0", "6\n7\n"),
        ("count set-partitions -n 20", "51724158235372\n"),
        (
            "count compositions -n 50 --parts 1-16 --sizes 1-5",
            "11662471411\n",
        ),
        (
            "rank set-partitions -n 4 0~1~0~2 0,1,0,2 [0,~1,~0,~2] 0102",
            "7\n7\n7\n7\n",
        ),
        (
            "rank set-partitions -n 4 --notation blocks 4~/~3~1/2",
            "7\n",
        ),
        (
            "unrank set-partitions -n 4 --notation blocks 0_7",
            "1 3 / 2 / 4\n",
        ),
        (
            "sample set-partitions -n 2 --blocks 2 --count 2",
            "0 1\n0 1\n",
        ),
    ] {
        assert_eq!(printed(call, b""), expected, "{call}");
    }
}

#[test]
fn refusals_name_their_cause() {
    for (call, code, cause) in [
        ("rank set-partitions -n 3 0~2~1", 1, "no growth function"),
        ("rank set-partitions -n 3 0~1", 1, "length is 2"),
        (
            "rank set-partitions --items a,b a/c",
            1,
            "`c` is not one of the items",
        ),
        ("rank set-partitions --items a,b a/a", 1, "a stands twice"),
        ("unrank set-partitions -n 3 5", 1, "must be below 5"),
        ("list set-partitions -n 3 --from 5", 1, "must be below 5"),
        ("sample set-partitions -n 3 --blocks 4", 1, "empty"),
        ("list set-partitions -n 5 --blocks 5-2", 2, "backwards"),
        ("list set-partitions -n 5 --shard 0/4", 2, "count from 1"),
        (
            "list set-partitions -n 1000000000000",
            2,
            "limit of 1000000",
        ),
        ("count set-partitions -n 100000", 2, "above the limit"),
        (
            "list set-partitions -n 5 --order ehrlich --blocks 1-5",
            2,
            "no meaning with --blocks",
        ),
        ("list set-partitions --items a,b,a", 2, "`a` is repeated"),
        ("list set-partitions --items=", 2, "no items"),
        ("list necklaces -n 3 --alphabet a-cb", 2, "`b` is repeated"),
        (
            "debruijn locate -n 2 --alphabet ab ac",
            1,
            "`c` is not in the alphabet",
        ),
        ("list compositions -n 5 --format npy", 2, "one length"),
        ("list compositions -n 5 --sizes 0-2", 2, "upper end"),
    ] {
        let output = run(call, b"");
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(
            output.status.code() == Some(code) && message.contains(cause),
            "{call}: {output:?}"
        );
    }
}

#[test]
fn shards_and_threads_give_the_same_bytes() {
    for family in [
        "set-partitions -n 11 --order gray --from 7 --limit 400000",
        "compositions -n 17",
    ] {
        let whole = printed(&format!("list {family}"), b"");
        assert!(whole.lines().count() >= 1 << 16);
        assert!(printed(&format!("list {family} --threads 3"), b"") == whole);
        let shard =
            |index: u8| printed(&format!("list {family} --shard {index}/3 --threads 2"), b"");
        assert!((1..=3).map(shard).collect::<String>() == whole);
    }
}

#[test]
fn rank_reads_what_list_prints_however_it_is_saved() {
    for family in [
        "set-partitions -n 3",
        "set-partitions --items é/,\"a,\"\"b\",[c]",
    ] {
        for format in ["text", "jsonl"] {
            let listing = printed(&format!("list {family} --format {format}"), b"");
            let windows = format!("\u{FEFF}{}", listing.replace('\n', " \r\n\r\n"));
            let utf16: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
            for input in [listing.as_bytes(), windows.as_bytes(), &utf16] {
                assert_eq!(printed(&format!("rank {family}"), input), "0\n1\n2\n3\n4\n");
            }
        }
    }
    assert_eq!(printed("rank set-partitions -n 0", b"\n"), "0\n");
}

#[test]
fn npy_has_a_header_and_a_byte_a_symbol() {
    let bytes = run("list set-partitions -n 3 --limit 2 --format npy", b"").stdout;
    assert!(bytes.starts_with(
        b"\x93NUMPY\x01\x00\x76\x00{'descr': '<u1', 'fortran_order': False, 'shape': (2, 3), }"
    ));
    assert_eq!(bytes[127..], [b'\n', 0, 0, 0, 0, 0, 1]);
}

#[test]
fn a_closed_pipe_ends_the_run_silently() {
    for threads in [1, 2] {
        let mut child = start(&format!(
            "list set-partitions -n 100000 --threads {threads}"
        ));
        child
            .stdout
            .take()
            .expect("a pipe")
            .read_exact(&mut [0; 10])
            .expect("the listing starts");
        let output = child.wait_with_output().expect("the command ends");
        assert!(
            output.status.success() && output.stderr.is_empty(),
            "{output:?}"
        );
    }
}

#[test]
fn a_file_is_replaced_only_on_success() -> std::io::Result<()> {
    let folder = tempfile::tempdir()?;
    let file = folder.path().join("out.txt");
    std::fs::write(&file, "old")?;
    let call = format!(
        "unrank set-partitions -n 2 -o {}",
        file.display().to_string().replace(' ', "~")
    );
    assert_eq!(run(&call, b"0\n9\n").status.code(), Some(1));
    assert_eq!(std::fs::read_to_string(&file)?, "old");
    assert_eq!(printed(&call, b"1\n"), "");
    assert_eq!(std::fs::read_to_string(&file)?, "0 1\n");
    assert_eq!(std::fs::read_dir(folder.path())?.count(), 1);
    Ok(())
}
