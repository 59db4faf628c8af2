//! Runs every example of `--help`, and every shell example of the manual.

#![cfg(unix)]

use std::path::Path;
use std::process::Command;
use std::{env, fs, io};

use crate::printed;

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
    let help = printed(&format!("{path}--help"), b"");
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
fn every_session_in_the_manual_prints_what_it_shows() -> io::Result<()> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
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
