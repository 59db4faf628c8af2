//! What `-o` does to its target on every system. `cargo xtask cross` runs these under Wine too.

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

fn run_in(folder: &Path, call: &str) -> Output {
    Command::new(env!("CARGO_BIN_EXE_combgen"))
        .args(call.split(' '))
        .current_dir(folder)
        .output()
        .unwrap()
}

fn assert_counted(folder: &Path) {
    let output = run_in(folder, "count perms -n 4 -o out");
    assert!(output.status.success(), "{output:?}");
    assert_eq!(fs::read_to_string(folder.join("out")).unwrap(), "24\n");
}

fn names(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap();
    entries
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect()
}

#[test]
fn a_file_is_made_or_replaced_and_no_draft_stays() {
    for old in [None, Some(""), Some("much longer than the new content")] {
        let folder = tempfile::tempdir().unwrap();
        if let Some(old) = old {
            fs::write(folder.path().join("out"), old).unwrap();
        }
        assert_counted(folder.path());
        assert_eq!(names(folder.path()), ["out"]);
    }
}

#[test]
fn a_run_that_fails_leaves_the_folder_as_it_was() {
    let folder = tempfile::tempdir().unwrap();
    let failing = "unrank perms -n 2 0 9 -o out";
    assert_eq!(run_in(folder.path(), failing).status.code(), Some(1));
    assert!(names(folder.path()).is_empty());
    fs::write(folder.path().join("out"), "old").unwrap();
    assert_eq!(run_in(folder.path(), failing).status.code(), Some(1));
    assert_eq!(fs::read(folder.path().join("out")).unwrap(), b"old");
    assert_eq!(names(folder.path()), ["out"]);
}

#[test]
fn a_file_that_another_program_has_open_gets_the_new_content() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("out"), "old content").unwrap();
    let _reader = fs::File::open(folder.path().join("out")).unwrap();
    assert_counted(folder.path());
    assert_eq!(names(folder.path()), ["out"]);
}

#[test]
fn a_file_may_be_both_the_input_and_the_output() {
    let folder = tempfile::tempdir().unwrap();
    let bytes = b"line\r\nline\n\x1a\x00\xff";
    fs::write(folder.path().join("data"), bytes).unwrap();
    for call in ["bwt forward data -o data", "bwt inverse data -o data"] {
        let output = run_in(folder.path(), call);
        assert!(output.status.success(), "{output:?}");
    }
    assert_eq!(fs::read(folder.path().join("data")).unwrap(), bytes);
    assert_eq!(names(folder.path()), ["data"]);
}

#[test]
fn a_folder_or_a_path_through_no_folder_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("folder")).unwrap();
    for target in ["folder", "missing/", "missing/out"] {
        let output = run_in(folder.path(), &format!("count perms -n 4 -o {target}"));
        assert_eq!(output.status.code(), Some(2), "{output:?}");
        assert!(
            output.stderr.starts_with(b"error: cannot write"),
            "{output:?}"
        );
    }
    assert_eq!(names(folder.path()), ["folder"]);
}

/// A copy into the old file would show under its second name too, and a rename does not.
#[cfg(windows)]
#[test]
fn a_file_is_replaced_in_one_step() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("out"), "old").unwrap();
    fs::hard_link(folder.path().join("out"), folder.path().join("link")).unwrap();
    assert_counted(folder.path());
    assert_eq!(fs::read(folder.path().join("link")).unwrap(), b"old");
}
