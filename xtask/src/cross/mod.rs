//! Builds the crates for other platforms, and runs their tests where an emulator can.

mod toolchain;
mod wine;

use std::process::Command;

use crate::workspace::{COMMAND, Library, libraries};
use crate::{Outcome, tools};
use toolchain::{Toolchain, install_packages};

/// What is asked on a platform.
#[derive(Clone, Copy, Debug)]
enum Check {
    BuildWithoutStd,
    BuildWithDefaults,
    /// The libraries and the command pass the compiler's checks. Nothing is linked, and the C
    /// library behind the feature `libsais` is left out, since both need the system's own tools.
    Types,
    /// The libraries and the command are built, and the command's tests of `-o` run under Wine.
    TestOutputFiles,
    /// All tests of the libraries run.
    Test(Linux),
}

/// Debian's names for the tools of a processor.
#[derive(Clone, Copy, Debug)]
struct Linux {
    /// The prefix of the C compiler, and the folder of the C library under /usr.
    gnu_triple: &'static str,
    architecture: &'static str,
    emulator: &'static str,
    loader: &'static str,
}

const PLATFORMS: [(&str, Check); 6] = [
    ("x86_64-unknown-none", Check::BuildWithoutStd),
    ("wasm32-unknown-unknown", Check::BuildWithDefaults),
    ("aarch64-apple-darwin", Check::Types),
    ("x86_64-pc-windows-gnu", Check::TestOutputFiles),
    (
        "i686-unknown-linux-gnu",
        Check::Test(Linux {
            gnu_triple: "i686-linux-gnu",
            architecture: "i386",
            emulator: "qemu-i386",
            loader: "ld-linux.so.2",
        }),
    ),
    (
        "aarch64-unknown-linux-gnu",
        Check::Test(Linux {
            gnu_triple: "aarch64-linux-gnu",
            architecture: "arm64",
            emulator: "qemu-aarch64",
            loader: "ld-linux-aarch64.so.1",
        }),
    ),
];

impl Linux {
    /// Installs the tools, and tells `cargo` to link and run the programs of `target` with them.
    fn equip(self, cargo: &mut Command, target: &str) -> Outcome {
        let Self {
            gnu_triple,
            architecture,
            emulator,
            loader,
        } = self;
        install_packages(&[
            &format!("gcc-{gnu_triple}"),
            &format!("libc6-dev-{architecture}-cross"),
            "qemu-user",
        ])?;
        let loader = format!("/usr/{gnu_triple}/lib/{loader}");
        // An x86-64 kernel can usually run 32-bit programs itself, which is many times faster.
        let runner = match tools::succeeds(Command::new(&loader).arg("--version")) {
            true => format!("{loader} --library-path /usr/{gnu_triple}/lib"),
            false => format!("{emulator} -L /usr/{gnu_triple}"),
        };
        link_and_run_with(cargo, target, &format!("{gnu_triple}-gcc"), &runner);
        Ok(())
    }
}

/// Tells `cargo` which C compiler builds and links the programs of `target`, and what runs them.
fn link_and_run_with(cargo: &mut Command, target: &str, compiler: &str, runner: &str) {
    let target: String = target.replace('-', "_");
    let setting = |name: &str| format!("CARGO_TARGET_{}_{name}", target.to_uppercase());
    cargo
        .env(format!("CC_{target}"), compiler)
        .env(setting("LINKER"), compiler)
        .env(setting("RUNNER"), runner);
}

/// Checks the platforms whose target holds `filter`. One that fails does not stop the others.
pub fn run(filter: &str, uses_debian: bool) -> Outcome {
    let libraries: Vec<Library> = libraries(tools::root())?;
    let mut verdicts: Vec<(&str, bool)> = Vec::new();
    for (target, check) in PLATFORMS
        .into_iter()
        .filter(|(target, _)| target.contains(filter))
    {
        let toolchain = match uses_debian {
            true => Toolchain::debian()?,
            false => Toolchain::with_target(target)?,
        };
        let mut cargo = toolchain.cargo(!matches!(check, Check::BuildWithoutStd));
        let all_libraries = libraries.iter().flat_map(Library::selection);
        match check {
            Check::BuildWithoutStd => cargo
                .args(["build", "--no-default-features"])
                .args(all_libraries),
            Check::BuildWithDefaults => cargo.arg("build").args(all_libraries),
            Check::Types => cargo
                .args(["check", "--no-default-features", "--package", COMMAND])
                .args(all_libraries),
            Check::TestOutputFiles => {
                wine::equip(&mut cargo, target, &toolchain)?;
                cargo.args(["test", "--package", COMMAND, "--test", "it", "replacing::"])
            }
            Check::Test(linux) => {
                linux.equip(&mut cargo, target)?;
                cargo
                    .args(["test", "--all-features", "--tests", "--no-fail-fast"])
                    .args(all_libraries)
            }
        };
        cargo.args(["--quiet", "--target", target]);
        println!("checking {target}");
        verdicts.push((target, cargo.status()?.success()));
    }
    for &(target, has_passed) in &verdicts {
        println!("{:8}{target}", if has_passed { "ok" } else { "FAILED" });
    }
    match verdicts
        .iter()
        .filter(|(_, has_passed)| !has_passed)
        .count()
    {
        0 if verdicts.is_empty() => Err(format!("no target has `{filter}` in its name").into()),
        0 => Ok(()),
        failures => Err(format!("{failures} of {} platforms failed", verdicts.len()).into()),
    }
}
