//! A release's own Rust tests, examples and manual, run with today's crates and command.
//!
//! They become the targets of one package, in a copy of the release's tree.

use std::collections::BTreeSet;
use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::Verdict;
use super::files::Files;
use super::repeats::Program;
use super::selection::{Selected, Selection};
use crate::project::Project;
use crate::release::Release;
use crate::workspace::{self, Library};
use crate::{Outcome, tools};

/// The package's place in the copy. It is two levels down, as a crate is, because the command's
/// tests find the manual from there.
const FOLDER: &str = "projects/programs";

/// This program tests the benchmark's own baselines, and calls nothing of combgen.
const TEST_OF_PEERS: &str = "benches/tests/peers.rs";

/// The package's manifest, from after its name to the start of its dependencies.
const MANIFEST: &str = r#"edition.workspace = true

[lib]
path = "manual.rs"
test = false

# A test that asked for a feature which this package lacks would be left out in silence.
[lints.rust]
unexpected_cfgs = "deny"
unused = "allow"

[dependencies]
crc32fast.workspace = true
itertools.workspace = true
proptest.workspace = true
serde_json.workspace = true
tempfile.workspace = true
"#;

/// The parts of the path of a program's root, such as `crates/combgen/tests/it/main.rs`.
struct Place<'a> {
    /// The folder of its package.
    package: &'a str,
    /// What cargo calls it: "test" or "example".
    kind: &'static str,
    name: &'a str,
}

impl<'a> Place<'a> {
    /// Where cargo would find a program at `path`, if it would.
    fn of(path: &'a str) -> Option<Self> {
        ["test", "example"].into_iter().find_map(|kind| {
            let (package, file) = path.split_once(&format!("/{kind}s/"))?;
            let name: &str = file.strip_suffix("/main.rs").or(file.strip_suffix(".rs"))?;
            (!name.contains('/')).then_some(Self {
                package,
                kind,
                name,
            })
        })
    }

    /// A name that no program of another package has.
    fn target(&self) -> String {
        let package: &str = self.package.trim_start_matches("crates/");
        format!("{package}-{}", self.name)
    }
}

fn find_programs(files: &Files) -> Vec<Program> {
    let program = |root: &str| -> Option<Program> {
        let Place {
            package,
            kind,
            name,
        } = Place::of(root)?;
        let folder: String = format!("{package}/{kind}s/");
        let (sources, data): (Vec<String>, Vec<String>) = files
            .paths()
            .filter(|path| path.starts_with(&folder) && *path != root)
            .map(String::from)
            .partition(|path| path.ends_with(".rs"));
        let is_module = |path: &String| path.starts_with(&format!("{folder}{name}/"));
        Some(Program {
            root: root.into(),
            modules: sources.into_iter().filter(is_module).collect(),
            data,
        })
    };
    let paths = files.paths().filter(|&path| path != TEST_OF_PEERS);
    paths.filter_map(program).collect()
}

/// The package's part of the manifest.
///
/// It turns on all of today's libraries and features, whatever the release had. That way the
/// packages of all releases share one build of them.
fn manifest(release: Release, programs: &[Program]) -> Outcome<String> {
    let libraries: Vec<Library> = workspace::libraries(tools::root())?;
    let mut manifest = format!("[package]\nname = '{}-release'\n{MANIFEST}", release.name);
    let mut all_features: BTreeSet<&str> = BTreeSet::new();
    for Library { name, features } in &libraries {
        let features: Vec<&str> = features.keys().map(String::as_str).collect();
        let path: String = tools::toml_path(&tools::root().join("crates").join(name));
        manifest += &format!("{name} = {{ path = {path}, features = {features:?} }}\n");
        all_features.extend(features);
    }
    // Some tests ask for the features of the crate that holds them, so this package has them all.
    all_features.remove("default");
    manifest += &format!(
        "[features]\ndefault = {:?}\n",
        Vec::from_iter(&all_features)
    );
    manifest.extend(all_features.iter().map(|name| format!("{name} = []\n")));
    for Program { root, .. } in programs {
        let place = Place::of(root).ok_or(format!("{root} is no program"))?;
        let (kind, name) = (place.kind, place.target());
        manifest += &format!("[[{kind}]]\nname = '{name}'\npath = '../../{root}'\n");
    }
    Ok(manifest)
}

/// Whether the tools are installed that the tests marked `#[ignore]` need.
fn has_tools_of_recipes() -> bool {
    let python = env::var_os("PYTHON").unwrap_or("python3".into());
    tools::succeeds(Command::new("parallel").arg("--version"))
        && tools::succeeds(Command::new(python).args(["-c", "import numpy"]))
}

/// Runs the tests, the manual's examples as doctests, and then the example programs.
fn run(project: &Path, programs: &[Program]) -> Outcome {
    let command: PathBuf = workspace::build_command()?;
    let cargo = |verb: &str| -> Command {
        let mut cargo = tools::cargo();
        cargo
            .current_dir(project)
            .env("CARGO_TARGET_DIR", tools::target())
            .env("CARGO_BIN_EXE_combgen", &command)
            .args([verb, "--quiet"]);
        cargo
    };
    let mut tests: Command = cargo("test");
    tests.arg("--no-fail-fast");
    match has_tools_of_recipes() {
        true => _ = tests.args(["--", "--include-ignored"]),
        false => println!("skipped the recipes that need GNU parallel or NumPy, for lack of one"),
    }
    tools::run(&mut tests).map_err(|_| "tests fail with today's crates and command; see above")?;
    let places = programs.iter().flat_map(|program| Place::of(&program.root));
    for example in places.filter(|place| place.kind == "example") {
        tools::output(cargo("run").args(["--example", &example.target()]))?;
    }
    Ok(())
}

pub fn check(release: Release, selection: &Selection) -> Outcome<Verdict> {
    let Selected { files, programs } = selection.select(release, find_programs)?;
    let pages: Vec<String> = files
        .paths()
        .filter(|path| path.ends_with(".md") && files.text(path).contains("```rust"))
        .filter(|path| selection.wants(path))
        .enumerate()
        // With an item to each page, an example finds the files that it includes beside its page.
        .map(|(number, path)| {
            format!("#[doc = include_str!(\"../../{path}\")]\npub struct Page{number};\n")
        })
        .collect();
    if programs.is_empty() && pages.is_empty() {
        return Ok(Verdict::NothingToRun);
    }
    let copy: PathBuf = release.scratch("programs");
    let folder: PathBuf = copy.join(FOLDER);
    files.write(&copy)?;
    tools::write_if_changed(&folder.join("manual.rs"), pages.concat())?;
    let project = Project {
        package: &manifest(release, &programs)?,
        programs: &copy,
        crates: tools::root(),
    };
    project.write(&folder)?;
    run(&folder, &programs)?;
    Ok(Verdict::Passed)
}
