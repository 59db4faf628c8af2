//! Runs every example of `--help`, and every shell example of the manual.

#![cfg(unix)]

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// Runs `script` in `folder` with the command on the path. Returns both its outputs as one.
fn shell(script: &str, folder: &Path) -> io::Result<(bool, String)> {
    let binary = Path::new(env!("CARGO_BIN_EXE_combgen"));
    let path = format!(
        "{}:{}",
        binary.parent().unwrap_or(binary).display(),
        env::var("PATH").unwrap_or_default()
    );
    let output = Command::new("sh")
        .args(["-ec", &format!("exec 2>&1\n{script}")])
        .env("PATH", path)
        .current_dir(folder)
        .output()?;
    Ok((
        output.status.success(),
        String::from_utf8_lossy(&output.stdout).into(),
    ))
}

/// Runs the example of the help page at `path` and of each below it, and returns their number.
fn run_help_examples(path: &str, folder: &Path) -> io::Result<usize> {
    let help = shell(&format!("combgen {path}--help"), folder)?.1;
    let example = help
        .split_once("Example:\n")
        .map_or("", |(_, example)| example.trim());
    assert!(
        example.starts_with(format!("combgen {path}").trim_end()),
        "{path}: {help}"
    );
    let (succeeded, output) = shell(example, folder)?;
    assert!(succeeded, "{example}: {output}");
    let commands = help
        .split_once("Commands:\n")
        .map_or("", |(_, commands)| commands);
    let names = commands
        .lines()
        .take_while(|line| !line.is_empty())
        .filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
    let below = names
        .filter(|name| !matches!(*name, "" | "help"))
        .map(|name| run_help_examples(&format!("{path}{name} "), folder));
    Ok(1 + below.sum::<io::Result<usize>>()?)
}

#[test]
fn every_help_page_has_an_example_that_runs() -> io::Result<()> {
    let folder = tempfile::tempdir()?;
    fs::write(folder.path().join("sequence.txt"), "00010111")?;
    fs::write(folder.path().join("book.txt"), "banana")?;
    assert!(run_help_examples("", folder.path())? > 5 * 12);
    Ok(())
}

/// In a `console` block, each command follows `$ `, goes on after `> `, and prints the other lines.
#[test]
fn every_transcript_in_the_manual_prints_what_it_shows() -> io::Result<()> {
    let root = root();
    let mut pages = vec![
        root.join("README.md"),
        root.join("crates/combgen-cli/README.md"),
    ];
    pages.extend(
        fs::read_dir(root.join("docs"))?
            .map(|entry| entry.map(|entry| entry.path()))
            .collect::<io::Result<Vec<_>>>()?,
    );
    let mut commands: usize = 0;
    for page in pages {
        let (text, folder) = (fs::read_to_string(&page)?, tempfile::tempdir()?);
        let blocks = text
            .split("```console")
            .skip(1)
            .filter_map(|rest| rest.split("\n```").next());
        for entry in blocks.flat_map(|block| block.split("\n$ ").skip(1)) {
            let entry = entry.replace("\n> ", "\0");
            let (script, expected) = entry.split_once('\n').unwrap_or((&entry, ""));
            let (succeeded, output) = shell(&script.replace('\0', "\n"), folder.path())?;
            assert_eq!(
                (succeeded, output.trim_end()),
                (!expected.starts_with("error: "), expected),
                "{script}"
            );
            commands += 1;
        }
    }
    assert!(commands > 20);
    Ok(())
}

/// The first block of `language` in the page on sharing work.
fn recipe(language: &str) -> io::Result<String> {
    let page = fs::read_to_string(root().join("docs/sharing-work.md"))?;
    Ok(page
        .split(&format!("```{language}\n"))
        .nth(1)
        .and_then(|rest| rest.split("```").next())
        .unwrap_or("false")
        .into())
}

#[test]
#[ignore = "needs GNU parallel"]
fn the_parallel_recipe_survives_a_killed_job() -> io::Result<()> {
    let folder = tempfile::tempdir()?;
    // A stand-in for the command notes each call, and kills the third shard while it writes.
    let binary = env!("CARGO_BIN_EXE_combgen");
    let stand_in = format!(
        "#!/bin/sh\necho \"$*\" >> calls\n\
         case \"$*\" in *' 3/'*) mkdir killed 2>/dev/null && exec timeout -s KILL 0.2 '{binary}' list perms -n 20 -o part-3.txt; esac\n\
         exec '{binary}' \"$@\"\n"
    );
    fs::write(folder.path().join("combgen"), stand_in)?;
    let script = format!(
        "chmod +x combgen; export PATH=\"$PWD:$PATH\" PARALLEL_HOME=\"$PWD\"\n{}",
        recipe("sh")?
    );
    assert!(!shell(&script, folder.path())?.0);
    assert!(shell("test ! -e part-3.txt; test -e part-16.txt", folder.path())?.0);
    assert_eq!(shell(&script, folder.path())?, (true, String::new()));
    assert_eq!(
        fs::read_to_string(folder.path().join("calls"))?
            .lines()
            .count(),
        17
    );
    assert_eq!(
        shell(
            "combgen list set-partitions -n 11 | cmp - all.txt",
            folder.path()
        )?,
        (true, String::new())
    );
    Ok(())
}

#[test]
#[ignore = "needs NumPy"]
fn numpy_loads_what_the_manual_says() -> io::Result<()> {
    let folder = tempfile::tempdir()?;
    fs::write(folder.path().join("load.py"), recipe("python")?)?;
    assert_eq!(
        shell("${PYTHON:-python3} load.py", folder.path())?,
        (true, "(120, 5) [5 4 3 2 1]\n".into())
    );
    Ok(())
}
