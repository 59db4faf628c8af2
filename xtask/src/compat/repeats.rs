//! Finds the released tests that another tree holds unchanged.
//!
//! Compiling tests is most of the cost of this check, and most test files do not change from one
//! release to the next. A test that is the same in two trees has to run only once. It is the same
//! if its file has the same bytes, and so does everything that the file may lean on: the helpers in
//! the root of its program, the modules that other modules import, and the data. In any doubt, a
//! test counts as changed, and so it runs.

use std::collections::BTreeSet;
use std::path::Path;

use super::files::Files;

/// The files of one Rust test program, one example or one module of Python tests.
#[derive(Debug)]
pub struct Program {
    /// The file that cargo or pytest is given.
    pub root: String,
    /// The Rust modules that the root declares.
    pub modules: Vec<String>,
    /// The files that it may read or import, and that hold no tests.
    pub data: Vec<String>,
}

/// Splits a root into its `mod` declarations, each with its attributes, and all its other lines.
fn split_root(text: &str) -> (BTreeSet<String>, String) {
    let mut declarations: BTreeSet<String> = BTreeSet::new();
    let (mut attributes, mut rest) = (String::new(), String::new());
    for line in text.split_inclusive('\n') {
        if line.starts_with("#[") {
            attributes += line;
        } else if line.starts_with("mod ") && line.ends_with(";\n") {
            declarations.insert(std::mem::take(&mut attributes) + line);
        } else {
            rest += &(std::mem::take(&mut attributes) + line);
        }
    }
    (declarations, rest)
}

impl Program {
    /// The files that may hold tests.
    pub fn sources(&self) -> impl Iterator<Item = &String> {
        std::iter::once(&self.root).chain(&self.modules)
    }

    /// Whether the program still builds if `source` is emptied, because no other file names it.
    pub fn can_do_without(&self, source: &str, files: &Files) -> bool {
        let name = Path::new(source).file_stem().unwrap_or_default().display();
        let mut others = self.sources().filter(|other| *other != source);
        source != self.root
            && !source.ends_with("/mod.rs")
            && others.all(|other| !files.text(other).contains(&format!("{name}::")))
    }

    /// The sources in `files` whose tests `other` holds too.
    pub fn repeated_in(&self, files: &Files, other: &Files) -> Vec<String> {
        let is_same = |path: &&String| files.agrees_with(other, path);
        // More modules in the other root change nothing for the modules that were there before.
        let (declarations, helpers) = split_root(files.text(&self.root));
        let (other_declarations, other_helpers) = split_root(other.text(&self.root));
        let modules = self.modules.iter();
        let imported = modules.filter(|module| !self.can_do_without(module, files));
        let has_same_support: bool = helpers == other_helpers
            && declarations.is_subset(&other_declarations)
            && imported.chain(&self.data).all(|path| is_same(&path));
        if !has_same_support {
            return Vec::new();
        }
        // A test that names a page runs what the manual of its own tree shows.
        let reads_manual = |path: &&String| files.text(path).contains(".md\"");
        std::iter::once(&self.root)
            .chain(self.modules.iter().filter(is_same))
            .filter(|path| !reads_manual(path))
            .cloned()
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const RELEASED: [(&str, &str); 5] = [
        ("main.rs", "mod a;\nmod b;\nmod c;\nfn helper() {}\n"),
        ("a.rs", "use crate::b::helper;"),
        ("b.rs", "b"),
        ("c.rs", "c"),
        ("fixture", "bytes"),
    ];

    /// The released sources that are repeated in a tree whose file `path` holds `text`.
    fn repeated_after(path: &str, text: &str) -> Vec<String> {
        let program = Program {
            root: "main.rs".into(),
            modules: ["a.rs", "b.rs", "c.rs"].map(String::from).into(),
            data: vec!["fixture".into()],
        };
        let mut other = Files::of(&RELEASED);
        other.set(path, text);
        program.repeated_in(&Files::of(&RELEASED), &other)
    }

    #[test]
    fn a_changed_module_runs_and_a_new_module_changes_nothing() {
        assert_eq!(repeated_after("c.rs", "new"), ["main.rs", "a.rs", "b.rs"]);
        let longer = "mod a;\nmod b;\nmod c;\n#[cfg(unix)]\nmod d;\nfn helper() {}\n";
        assert_eq!(
            repeated_after("main.rs", longer),
            ["main.rs", "a.rs", "b.rs", "c.rs"]
        );
    }

    #[test]
    fn a_change_to_what_tests_lean_on_makes_them_all_run() {
        for (path, text) in [
            ("b.rs", "new"),
            ("fixture", "new"),
            ("main.rs", "mod a;\nmod b;\nmod c;\nfn helper() { new }\n"),
            ("main.rs", "mod a;\nmod b;\nfn helper() {}\n"),
            (
                "main.rs",
                "mod a;\nmod b;\n#[cfg(false)]\nmod c;\nfn helper() {}\n",
            ),
        ] {
            assert!(repeated_after(path, text).is_empty(), "{path}: {text}");
        }
    }

    #[test]
    fn a_test_of_the_manual_always_runs() {
        let files = Files::of(&[("manual.rs", "read(\"README.md\")")]);
        let program = Program {
            root: "manual.rs".into(),
            modules: Vec::new(),
            data: Vec::new(),
        };
        assert!(program.repeated_in(&files, &files).is_empty());
    }
}
