use std::io::Read;

use crate::{printed, run, start};

#[test]
fn shards_and_threads_give_the_same_bytes() {
    for family in [
        "set-partitions -n 11 --order gray --from 7 --limit 400000",
        "compositions -n 17",
        "avoiding-perms -n 11 --avoid 1342 --avoid 2431",
        "cycle-perms -n 9 --cycles 2 --order gray --from 5",
        "eco --rule without-p -n 19 --notation bits",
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
fn npy_has_a_header_and_a_byte_a_symbol() {
    let bytes = run("list set-partitions -n 3 --limit 2 --format npy", b"").stdout;
    assert!(bytes.starts_with(
        b"\x93NUMPY\x01\x00\x76\x00{'descr': '<u1', 'fortran_order': False, 'shape': (2, 3), }"
    ));
    assert_eq!(bytes[127..], [b'\n', 0, 0, 0, 0, 0, 1]);
    // This family is too large to count.
    let bytes = run("list set-partitions -n 5000 --limit 2 --format npy", b"").stdout;
    assert!(String::from_utf8_lossy(&bytes[..128]).contains("'shape': (2, 5000)"));
    assert_eq!(bytes.len(), 128 + 2 * 5000 * 2);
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
