//! Runs every example of `--help`, and every shell example of the manual.

#![cfg(unix)]

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

/// The table that the README's examples read.
const PLAYERS: &str = "docs/players.csv";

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
    pages.retain(|page| page.extension().is_some_and(|extension| extension == "md"));
    let mut commands: usize = 0;
    for page in pages {
        let (text, folder) = (fs::read_to_string(&page)?, tempfile::tempdir()?);
        fs::create_dir(folder.path().join("docs"))?;
        fs::copy(root.join(PLAYERS), folder.path().join(PLAYERS))?;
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

/// Notes each call, and kills the first one for the third shard while it writes.
const FRAIL_COMMAND: &str = r#"#!/bin/sh
printf '%s\n' "$*" >> calls
for output; do :; done
case "$*" in *' 3/'*) mkdir killed 2>/dev/null && exec timeout -s KILL 0.2 "$REAL" list perms -n 20 -o "$output"; esac
exec "$REAL" "$@"
"#;

/// Runs the tasks of an array in turn, and refuses an index that is not below `MaxArraySize`.
const SBATCH: &str = r#"#!/bin/sh
while case $1 in --array=*) range=${1#*=};; --*) ;; *) false; esac; do shift; done
[ "${range#*-}" -lt 5 ] || exit 1
cat "$1" > job; chmod +x job; shift
for task in $(seq "${range%-*}" "${range#*-}"); do
    SLURM_ARRAY_TASK_ID=$task ./job "$@" 2>/dev/null || failed=1
done
exit ${failed:-0}
"#;

/// Runs a recipe again and again in one folder. `lost` is the shards that the killed job takes along.
fn check_recipe(recipe: &str, lost: usize) -> io::Result<()> {
    let folder = tempfile::tempdir()?;
    let folder = folder.path();
    fs::create_dir(folder.join("bin"))?;
    for (name, text) in [
        ("combgen", FRAIL_COMMAND),
        ("sbatch", SBATCH),
        (
            "scontrol",
            "#!/bin/sh\necho 'MaxArraySize            = 5'\n",
        ),
    ] {
        fs::write(folder.join("bin").join(name), text)?;
    }
    // Tells whether the recipe succeeded, and how many shards it started.
    let run = |call: &str, shards: usize| -> io::Result<(bool, usize)> {
        let edited = recipe
            .replace("set-partitions -n 11", call)
            .replace("shards=16", &format!("shards={shards}"));
        fs::write(folder.join("recipe"), edited)?;
        let script = "chmod +x bin/*; : > calls\n\
            REAL=$(command -v combgen) PATH=$PWD/bin:$PATH PARALLEL_HOME=$PWD sh recipe";
        let succeeded = shell(script, folder)?.0;
        let check = match succeeded {
            true => format!("combgen list {call} | cmp - all.txt"),
            false => "test ! -e all.txt".into(),
        };
        assert_eq!(shell(&check, folder)?, (true, String::new()), "{call}");
        let calls = fs::read_to_string(folder.join("calls"))?;
        Ok((succeeded, calls.lines().count()))
    };
    let call = "set-partitions -n 8";
    assert_eq!(run(call, 12)?, (false, 13 - lost));
    assert_eq!(run(call, 12)?, (true, lost));
    assert_eq!(run(call, 12)?, (true, 0));
    assert!(shell("rm parts-*/7", folder)?.0);
    assert_eq!(run(call, 12)?, (true, 1));
    assert_eq!(run(call, 3)?, (true, 3));
    assert_eq!(run("set-partitions -n 7", 3)?, (true, 3));
    assert_eq!(run("perms --items 'Jo Lee,$a,b'", 3)?, (true, 3));
    for names in ["a\nb\nc\n", "a\nb\nd\n"] {
        fs::write(folder.join("names"), names)?;
        assert_eq!(run("perms --items-file names", 2)?, (true, 2));
    }
    for names in ["a\nb\n", "a\nc\n"] {
        fs::write(folder.join("names"), names)?;
        assert_eq!(run("perms --items-file=names", 2)?, (true, 2));
    }
    // GNU parallel has meanings of its own for braces and for `:::`, and `echo` has one for `\c`.
    for call in [
        "words -n 6 --alphabet ACGT --not-matching 'G{4}'",
        "perms --items '{},{.},{#},{= 1 =}' --not-at '1={}'",
        "words -n 2 --letters ':a' --not-matching :::",
        r"perms --items 'a\c,b'",
        r"perms --items 'a\c,d'",
    ] {
        assert_eq!(run(call, 2)?, (true, 2), "{call}");
    }
    assert_eq!(run("perms --items a,a", 2)?, (false, 2));
    // Without a checksum the folder has no name, so no parts of another call may be taken.
    fs::write(folder.join("bin/cksum"), "#!/bin/sh\nexit 127\n")?;
    assert_eq!(run(call, 12)?, (false, 0));
    Ok(())
}

#[test]
#[ignore = "needs GNU parallel"]
fn the_parallel_recipe_is_safe_to_run_again() -> io::Result<()> {
    check_recipe(&recipe("sh")?, 1)
}

#[test]
#[cfg(target_os = "linux")]
fn the_slurm_recipe_is_safe_to_run_again() -> io::Result<()> {
    // Of 12 shards on 5 tasks, the task of the third also has the eighth.
    check_recipe(&recipe("bash")?, 2)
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
