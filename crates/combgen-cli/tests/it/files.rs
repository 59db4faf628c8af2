//! What `-o` does to links, owners, modes and descriptors, which only Unix has.

use std::fs;
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::os::unix::process::CommandExt;
use std::process::Command;

const NOBODY: u32 = 65534;

fn is_root() -> bool {
    fs::metadata("/proc/self").unwrap().uid() == 0
}

/// Runs `script` in a new folder, where `count` writes 24, and returns both its outputs as one.
/// Permissions do not bind root, so unless `may_be_root` it runs as nobody.
fn shell(script: &str, may_be_root: bool) -> String {
    let folder = tempfile::tempdir().unwrap();
    fs::set_permissions(folder.path(), fs::Permissions::from_mode(0o777)).unwrap();
    let mut command = Command::new("sh");
    let mut binary = env!("CARGO_BIN_EXE_combgen").to_owned();
    if is_root() && !may_be_root {
        // Nobody may be unable to reach the build's folder.
        let copy = folder.path().join(".command");
        assert!(
            Command::new("cp")
                .arg(&binary)
                .arg(&copy)
                .status()
                .unwrap()
                .success()
        );
        binary = copy.display().to_string();
        command.uid(NOBODY).gid(NOBODY);
    }
    let script = format!("exec 2>&1; count() {{ \"$0\" count perms -n 4 \"$@\"; }}; {script}");
    let output = command
        .args(["-c", &script, &binary])
        .current_dir(folder.path())
        .output();
    String::from_utf8(output.unwrap().stdout).unwrap()
}

#[test]
fn a_descriptor_is_written_where_it_stands() {
    for script in [
        "count -o /dev/stdout >> log",
        "count -o /dev/fd/1 >> log",
        "count -o /dev/stderr 2>> log",
        "count -o /dev/fd/7 7>> log",
        "count -o /proc/self/fd/7 7>> log",
        "ln -s /dev/stdout link; count -o link >> log",
        "{ echo old; count -o /dev/stdout; } > log",
        "{ echo old >&7; count -o /dev/fd/7; } 7> log",
        "count -o /dev/fd/7 7>&1 | cat >> log",
    ] {
        assert_eq!(
            shell(&format!("echo old > log; {script}; cat log"), true),
            "old\n24\n",
            "{script}"
        );
    }
    let output = shell("echo old > log; count -o /dev/stdin < log; cat log", true);
    assert!(output.ends_with("not open for writing\nold\n"), "{output}");
}

#[test]
fn links_stay_and_show_the_new_content() {
    for (script, expected) in [
        (
            "mkdir d; ln -s new d/link; count -o d/link; readlink d/link; cat d/new",
            "new\n24\n",
        ),
        (
            "echo old > a; ln -s a b; ln -s b c; count -o c; readlink c; cat a",
            "b\n24\n",
        ),
        (
            "echo much longer > a; ln a b; count -o a; cat a b; ls -A",
            "24\n24\na\nb\n",
        ),
        ("echo > a; ln a b; count -o a; cat a b", "24\n24\n"),
        (
            "echo old > a; ln a b; \"$0\" unrank perms -n 2 0 9 -o a 2>/dev/null; cat a b",
            "old\nold\n",
        ),
        (
            "mkfifo pipe; count -o pipe & cat pipe; test -p pipe && echo pipe",
            "24\npipe\n",
        ),
    ] {
        assert_eq!(shell(script, true), expected, "{script}");
    }
}

#[test]
fn owner_and_mode_end_as_they_do_with_the_shell() {
    for may_be_root in [true, false] {
        for mode in ["600", "664", "4755", "2775"] {
            let script = format!(
                "touch a b; chown {NOBODY}:{NOBODY} a b 2>/dev/null; chmod {mode} a b; \
                 count -o a; count > b; stat -c '%u %g %a %s' a b"
            );
            let output = shell(&script, may_be_root);
            let (ours, shells) = output.split_once('\n').unwrap();
            assert_eq!(ours, shells.trim_end());
        }
    }
}

#[test]
fn permissions_bind_as_they_do_for_the_shell() {
    let output = shell(
        "echo old > a; chmod 444 a; count -o a; echo $?; cat a",
        false,
    );
    assert!(
        output.contains("Permission denied") && output.ends_with("2\nold\n"),
        "{output}"
    );
    let script = "mkdir d; echo old > d/a; chmod 555 d; count -o d/a; cat d/a; chmod 755 d";
    assert_eq!(shell(script, false), "24\n");
}

#[test]
fn a_target_that_cannot_be_a_file_fails_before_the_work() {
    let long = "x".repeat(300);
    for target in [
        "missing/",
        "missing/.",
        "missing/a",
        "file/",
        "folder",
        "loop",
        "to-folder",
        &long,
    ] {
        // The work would fail with exit code 1.
        let script = format!(
            "touch file; mkdir folder; ln -s loop loop; ln -s missing/ to-folder; \
             \"$0\" unrank perms -n 2 9 -o {target}; echo $?; ls -A"
        );
        let output = shell(&script, true);
        assert!(output.starts_with("error: cannot write"), "{output}");
        assert!(
            output.ends_with("2\nfile\nfolder\nloop\nto-folder\n"),
            "{output}"
        );
    }
}

#[test]
fn a_terminal_gets_no_binary_output_and_a_warning_of_raw_text() {
    for (call, expected) in [
        ("list perms -n 3 --format npy", "npy is not text"),
        (
            "sample perms -n 3 --format npy -o /dev/stdout",
            "npy is not text",
        ),
        (
            "unrank perms -n 3 0 --format npy -o /dev/tty",
            "npy is not text",
        ),
        ("debruijn generate -n 2 --bytes 00,01", "bytes is not text"),
        ("bwt forward word", "container is not text"),
        ("bwt forward --raw word -o out", "warning: the newline"),
    ] {
        let script = format!("echo banana > word; script -qc \"'$0' {call}\" /dev/null");
        let output = shell(&script, true);
        assert!(output.contains(expected), "{call}: {output}");
    }
}
