//! What a tree's workspace offers: its library crates, as cargo lists them, and the command.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::{Outcome, tools};

/// A crate that Rust programs depend on.
#[derive(Debug)]
pub struct Library {
    pub name: String,
    /// What each feature turns on.
    pub features: BTreeMap<String, Vec<String>>,
}

impl Library {
    /// The arguments that select it for cargo.
    pub fn selection(&self) -> [&str; 2] {
        ["--package", &self.name]
    }

    /// The crate's own features that are on when `feature` is.
    pub fn enabled_by(&self, feature: &str) -> BTreeSet<&str> {
        let (mut enabled, mut waiting) = (BTreeSet::<&str>::new(), vec![feature]);
        while let Some(name) = waiting.pop() {
            if let Some((name, implied)) = self.features.get_key_value(name)
                && enabled.insert(name)
            {
                waiting.extend(implied.iter().map(String::as_str));
            }
        }
        enabled
    }
}

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

/// Those under `crates/` of `tree`.
pub fn libraries(tree: &Path) -> Outcome<Vec<Library>> {
    let metadata: Value =
        serde_json::from_str(&tools::output(tools::cargo().current_dir(tree).args([
            "metadata",
            "--no-deps",
            "--format-version",
            "1",
        ]))?)?;
    let mut libraries: Vec<Library> = Vec::new();
    for package in items(&metadata["packages"]) {
        let name: &str = package["name"].as_str().ok_or("a package has no name")?;
        let has_library = items(&package["targets"]).any(|target| target["kind"][0] == "lib");
        if has_library && tree.join("crates").join(name).is_dir() {
            libraries.push(Library {
                name: name.into(),
                features: serde_json::from_value(package["features"].clone())?,
            });
        }
    }
    Ok(libraries)
}

/// Builds today's command for tests, and returns its path.
pub fn build_command() -> Outcome<PathBuf> {
    // With the examples the features are those of the tests, so the tests' build is used again.
    let flags = [
        "--workspace",
        "--all-features",
        "--bin=combgen",
        "--examples",
    ];
    tools::run(tools::cargo().args(["build", "--quiet"]).args(flags))?;
    Ok(tools::binary(&tools::target(), "debug", "combgen"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_feature_enables_what_it_implies_in_its_own_crate() {
        let features =
            r#"{"default": ["std"], "std": ["rand/std"], "rayon": ["default", "dep:rayon"]}"#;
        let library = Library {
            name: "example".into(),
            features: serde_json::from_str(features).unwrap(),
        };
        assert_eq!(
            library.enabled_by("rayon"),
            ["default", "rayon", "std"].into()
        );
        assert_eq!(library.enabled_by("std"), ["std"].into());
        assert!(library.enabled_by("gone").is_empty());
    }
}
