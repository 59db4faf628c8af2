//! Builds, checks and times the Python package, in a virtual environment of its own.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use crate::{Outcome, tools, workspace};

/// The package's folder within the repository.
pub const PACKAGE: &str = "crates/combgen-py";

/// The arguments of `python` that check the built package.
const CHECKS: [&[&str]; 4] = [
    &["-m", "ruff", "format", "--check"],
    &["-m", "ruff", "check"],
    &["-m", "mypy"],
    &["-m", "mypy.stubtest", "combgen._native"],
];

#[derive(Debug, clap::Args)]
pub struct Options {
    /// Time a release build beside the peers; with FILTER, only the rows that hold that text
    #[arg(long, value_name = "FILTER", num_args = 0..=1, default_missing_value = "")]
    bench: Option<String>,
}

/// A virtual environment.
pub struct Environment(PathBuf);

impl Environment {
    /// The one in `folder`, made afresh.
    pub fn create(folder: PathBuf) -> Outcome<Self> {
        let python = env::var_os("PYTHON").unwrap_or("python3".into());
        let mut venv = Command::new(&python);
        tools::output(venv.args(["-m", "venv", "--clear"]).arg(&folder)).map_err(|error| {
            let python = python.display();
            format!("{python} made no virtual environment; set PYTHON to a Python 3.11 or later that has venv: {error}")
        })?;
        Ok(Self(folder))
    }

    /// The one under `target`, with the tools. It is kept until their list changes.
    pub fn with_tools() -> Outcome<Self> {
        let list = tools::root().join(PACKAGE).join("requirements-dev.txt");
        let kept = Self(tools::target().join("python/venv"));
        let (wanted, installed) = (fs::read(&list)?, kept.0.join("requirements-dev.txt"));
        if fs::read(&installed).is_ok_and(|installed| installed == wanted)
            && tools::succeeds(kept.python().arg("--version"))
        {
            return Ok(kept);
        }
        let fresh = Self::create(kept.0)?;
        tools::run(fresh.pip_install().arg("--requirement").arg(list))?;
        fs::write(installed, wanted)?;
        Ok(fresh)
    }

    /// One of its programs, run in the package's folder.
    pub fn program(&self, name: &str) -> Command {
        let folder = if cfg!(windows) { "Scripts" } else { "bin" };
        let mut command = Command::new(tools::binary(&self.0, folder, name));
        command
            .env("VIRTUAL_ENV", &self.0)
            .env_remove("CONDA_PREFIX");
        in_package(&mut command);
        command
    }

    pub fn python(&self) -> Command {
        self.program("python")
    }

    pub fn pip_install(&self) -> Command {
        let mut pip = self.python();
        pip.args(["-m", "pip", "install", "--quiet"]);
        pip
    }

    /// Builds today's package for tests, unless that build is up to date, and installs it.
    pub fn install_package(&self) -> Outcome {
        tools::run(self.program("maturin").arg("develop"))
    }

    /// What runs tests of the installed package. Some of them compare it with `command`.
    pub fn pytest(&self, command: &Path) -> Command {
        let mut pytest = self.python();
        pytest.args(["-m", "pytest", "-q"]).env("COMBGEN", command);
        pytest
    }
}

/// The package is a workspace of its own, which would build into a folder of its own.
fn in_package(command: &mut Command) -> &mut Command {
    command
        .current_dir(tools::root().join(PACKAGE))
        .env("CARGO_TARGET_DIR", tools::target().join("python/build"))
}

fn check(environment: &Environment, command: &Path) -> Outcome {
    tools::run(in_package(&mut tools::cargo()).args(["fmt", "--check"]))?;
    let mut clippy = tools::cargo();
    clippy.env("PYO3_PYTHON", environment.python().get_program());
    tools::run(in_package(&mut clippy).args(["clippy", "--", "-D", "warnings"]))?;
    environment.install_package()?;
    for arguments in CHECKS {
        tools::run(environment.python().args(arguments))?;
    }
    tools::run(&mut environment.pytest(command))
}

pub fn run(options: &Options) -> Outcome {
    let environment = Environment::with_tools()?;
    let Some(filter) = &options.bench else {
        return check(&environment, &workspace::build_command()?);
    };
    tools::run(
        environment
            .program("maturin")
            .args(["develop", "--release"]),
    )?;
    tools::run(
        environment
            .pip_install()
            .args(["--requirement", "requirements-bench.txt"]),
    )?;
    tools::run(environment.python().args(["benches/peers.py", filter]))?;
    tools::run(environment.python().args(["benches/queries.py", filter]))
}
