//! The files of a tree, held in memory so that they can be edited and compared.

use std::collections::BTreeMap;
use std::path::Path;
use std::{fs, io};

use crate::{Outcome, tools};

/// The contents of files, by their paths from the root of the repository.
#[derive(Debug)]
pub struct Files(BTreeMap<String, Vec<u8>>);

impl Files {
    /// Reads those of `paths` that exist in `tree`.
    pub fn read(tree: &Path, paths: &[String]) -> Outcome<Self> {
        let mut files: BTreeMap<String, Vec<u8>> = BTreeMap::new();
        for path in paths {
            match fs::read(tree.join(path)) {
                Ok(bytes) => _ = files.insert(path.clone(), bytes),
                Err(error) if error.kind() == io::ErrorKind::NotFound => {}
                Err(error) => return Err(format!("{path}: {error}").into()),
            }
        }
        Ok(Self(files))
    }

    /// Files with these paths and texts.
    #[cfg(test)]
    pub fn of(texts: &[(&str, &str)]) -> Self {
        let file = |&(path, text): &(&str, &str)| (path.into(), text.into());
        Self(texts.iter().map(file).collect())
    }

    pub fn paths(&self) -> impl Iterator<Item = &str> {
        self.0.keys().map(String::as_str)
    }

    /// The text of a file. It is empty if the file is missing or is not UTF-8.
    pub fn text(&self, path: &str) -> &str {
        let bytes: &[u8] = self.0.get(path).map_or(&[], Vec::as_slice);
        str::from_utf8(bytes).unwrap_or_default()
    }

    pub fn set(&mut self, path: &str, text: &str) {
        self.0.insert(path.into(), text.into());
    }

    /// Whether `other` has the same bytes at `path`.
    pub fn agrees_with(&self, other: &Self, path: &str) -> bool {
        self.0.get(path) == other.0.get(path)
    }

    pub fn write(&self, tree: &Path) -> Outcome {
        let mut files = self.0.iter();
        files.try_for_each(|(path, bytes)| tools::write_if_changed(&tree.join(path), bytes))
    }
}
