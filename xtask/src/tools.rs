//! The workspace's place, and other programs.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use crate::Outcome;

pub fn root() -> &'static Path {
    let manifest = Path::new(env!("CARGO_MANIFEST_DIR"));
    manifest.parent().unwrap_or(manifest)
}

pub fn target() -> PathBuf {
    root().join(env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into()))
}

/// Where cargo puts the program `name` of a `profile`.
pub fn binary(build: &Path, profile: &str, name: &str) -> PathBuf {
    build
        .join(profile)
        .join(format!("{name}{}", env::consts::EXE_SUFFIX))
}

/// A TOML string.
pub fn toml_path(path: &Path) -> String {
    format!("'{}'", path.display())
}

/// Writes a file and makes its folder. A file that already has these contents is left alone, since
/// cargo rebuilds what was touched.
pub fn write_if_changed(path: &Path, contents: impl AsRef<[u8]>) -> Outcome {
    if !fs::read(path).is_ok_and(|old| old == contents.as_ref()) {
        fs::create_dir_all(path.parent().unwrap_or(path))?;
        fs::write(path, contents)?;
    }
    Ok(())
}

pub fn cargo() -> Command {
    let mut command = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
    command.current_dir(root());
    command
}

/// Whether `command` exists and succeeds. What it prints is dropped.
pub fn succeeds(command: &mut Command) -> bool {
    command.output().is_ok_and(|output| output.status.success())
}

/// Runs `command` with its output shown.
pub fn run(command: &mut Command) -> Outcome {
    match command.status()?.success() {
        true => Ok(()),
        false => Err(format!("{command:?} failed").into()),
    }
}

/// What `command` prints, if it succeeds.
pub fn output(command: &mut Command) -> Outcome<String> {
    let output = command.output()?;
    if !output.status.success() {
        return Err(format!(
            "{command:?} failed:\n{}",
            String::from_utf8_lossy(&output.stderr)
        )
        .into());
    }
    Ok(String::from_utf8(output.stdout)?)
}
