//! What a tree's workspace offers: its library crates, as cargo lists them, and the command.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::{Outcome, tools};

/// The package that holds the command.
pub const COMMAND: &str = "combgen-cli";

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

/// What cargo says of the packages in the workspace of `folder`.
fn metadata(folder: &Path) -> Outcome<Value> {
    let mut cargo = tools::cargo();
    cargo.current_dir(folder);
    let text: String = tools::output(cargo.args(["metadata", "--no-deps", "--format-version=1"]))?;
    Ok(serde_json::from_str(&text)?)
}

/// For each of the product's packages in the workspace of `folder`, those of them that it is built
/// from. What only its tests need is left out.
pub fn dependencies(folder: &Path) -> Outcome<BTreeMap<String, BTreeSet<String>>> {
    let own_name = |value: &Value| -> Option<String> {
        let name: &str = value["name"].as_str()?;
        (tools::root().join("crates").join(name).is_dir()).then(|| name.into())
    };
    let needs = |package: &Value| -> BTreeSet<String> {
        items(&package["dependencies"])
            .filter(|dependency| dependency["kind"].is_null())
            .filter_map(own_name)
            .collect()
    };
    Ok(items(&metadata(folder)?["packages"])
        .filter_map(|package| Some((own_name(package)?, needs(package))))
        .collect())
}

/// Those under `crates/` of `tree`.
pub fn libraries(tree: &Path) -> Outcome<Vec<Library>> {
    let metadata: Value = metadata(tree)?;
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
