//! Links programs for Windows with MinGW, and runs them under Wine.

use std::path::{Path, PathBuf};
use std::process::Command;

use super::link_and_run_with;
use super::toolchain::{Toolchain, install_packages};
use crate::{Outcome, tools};

const COMPILER: &str = "x86_64-w64-mingw32-gcc";

/// Rust's standard library gets its random numbers from a function that Wine 8 lacks. This is that
/// function, in terms of the older `RtlGenRandom`.
const RANDOM_NUMBERS: &str = "\
#include <windows.h>
#include <ntsecapi.h>
__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE bytes, SIZE_T len) {
    return RtlGenRandom(bytes, (ULONG)len);
}
";

/// Builds the library that holds [`RANDOM_NUMBERS`] in `folder`. Wine prefers its own, if it has one.
fn build_random_numbers(folder: &Path) -> Outcome {
    let source: PathBuf = folder.join("random.c");
    tools::write_if_changed(&source, RANDOM_NUMBERS)?;
    let mut compiler = Command::new(COMPILER);
    compiler.arg(source).args(["-shared", "-ladvapi32", "-o"]);
    tools::output(compiler.arg(folder.join("bcryptprimitives.dll"))).map(drop)
}

/// Installs the tools, and tells `cargo` to link and run the programs of `target` with them.
pub fn equip(cargo: &mut Command, target: &str, toolchain: &Toolchain) -> Outcome {
    install_packages(&["gcc-mingw-w64-x86-64", "wine", "wine64"])?;
    let folder: PathBuf = tools::target().join("wine");
    build_random_numbers(&folder)?;
    toolchain.build_startup_objects(target)?;
    link_and_run_with(cargo, target, COMPILER, "wine");
    cargo
        .env("WINEPREFIX", folder.join("prefix"))
        .env("WINEPATH", &folder)
        .env("WINEDEBUG", "-all");
    Ok(())
}
