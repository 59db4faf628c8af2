//! A release's own Python tests, run with today's package and command.
//!
//! Its stored pickles and the sessions in its manual are among those tests. The examples in its
//! docstrings are not, so `test_docstrings.py` is added to them.

use std::path::PathBuf;

use super::Verdict;
use super::files::Files;
use super::repeats::Program;
use super::selection::{Selected, Selection};
use crate::python::{Environment, PACKAGE};
use crate::release::Release;
use crate::{Outcome, tools, workspace};

fn find_programs(files: &Files) -> Vec<Program> {
    let is_under = |path: &str, start: &str| path.starts_with(&format!("{PACKAGE}/{start}"));
    let (tests, data): (Vec<String>, Vec<String>) = files
        .paths()
        .filter(|path| {
            let mut starts = ["conftest.py", "examples/", "tests/"].into_iter();
            starts.any(|start| is_under(path, start))
        })
        .map(String::from)
        .partition(|path| is_under(path, "tests/test_"));
    let program = |root: String| Program {
        root,
        modules: Vec::new(),
        data: data.clone(),
    };
    tests.into_iter().map(program).collect()
}

pub fn check(release: Release, selection: &Selection) -> Outcome<Verdict> {
    let Selected {
        mut files,
        programs,
    } = selection.select(release, find_programs)?;
    let mut tests: Vec<String> = programs.into_iter().map(|program| program.root).collect();
    let docstrings: String = format!("{PACKAGE}/tests/test_docstrings.py");
    if release.source()?.join(PACKAGE).exists() && selection.wants(&docstrings) {
        files.set(&docstrings, include_str!("test_docstrings.py"));
        tests.push(docstrings);
    }
    if tests.is_empty() {
        return Ok(Verdict::NothingToRun);
    }
    let copy: PathBuf = release.scratch("python");
    files.write(&copy)?;

    // This is the environment of `cargo xtask python`, so a package that it built is used again.
    let environment = Environment::with_tools()?;
    environment.install_package()?;
    let mut pytest = environment.pytest(&workspace::build_command()?);
    tools::run(pytest.current_dir(&copy).args(tests))
        .map_err(|_| "tests fail with today's package and command; see above")?;
    Ok(Verdict::Passed)
}
