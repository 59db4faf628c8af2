//! A cargo project that joins the programs of one tree to the crates of another.
//!
//! `compat` builds a release's programs with today's crates, and `bench` does the reverse.

use std::fs;
use std::path::Path;

use crate::{Outcome, tools};

/// A workspace of one package.
#[derive(Debug)]
pub struct Project<'a> {
    /// The package's part of the manifest.
    pub package: &'a str,
    /// The tree that the programs come from. Its workspace gives the profiles, and the versions of
    /// other people's crates.
    pub programs: &'a Path,
    /// The tree that gives combgen's crates and the lock file.
    pub crates: &'a Path,
}

impl Project<'_> {
    /// Writes the manifest and the lock file into `folder`.
    pub fn write(&self, folder: &Path) -> Outcome {
        let redirect = |line: &str| match line.split_once("path = \"crates/") {
            Some((_, rest)) => {
                let name: &str = rest.split('"').next().unwrap_or(rest);
                let path: String = tools::toml_path(&self.crates.join("crates").join(name));
                format!("{name} = {{ path = {path}, default-features = false }}\n")
            }
            None if line.starts_with("members") => String::new(),
            None => format!("{line}\n"),
        };
        let workspace: String = fs::read_to_string(self.programs.join("Cargo.toml"))?;
        let workspace: String = workspace.lines().map(redirect).collect();
        let manifest: String = format!("{}\n{workspace}", self.package);
        tools::write_if_changed(&folder.join("Cargo.toml"), manifest)?;
        fs::copy(self.crates.join("Cargo.lock"), folder.join("Cargo.lock"))?;
        Ok(())
    }
}
