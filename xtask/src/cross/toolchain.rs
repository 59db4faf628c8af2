//! Gets a compiler and a standard library for another target.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::{Outcome, tools};

/// Debian's recent compiler. It conflicts with rustup's package, so it is unpacked, not installed.
const DEBIAN_COMPILER: [&str; 5] = [
    "rustc-web",
    "libstd-rust-web-1.96",
    "libstd-rust-web-dev",
    "rust-web-src",
    "libllvm22",
];

#[derive(Debug)]
pub enum Toolchain {
    /// The usual compiler, with the target's standard library from rustup.
    Rustup,
    /// Debian's compiler under this folder, which builds the standard library from its source.
    Debian(PathBuf),
}

impl Toolchain {
    /// Rustup's where it can add `target`, and else Debian's.
    pub fn with_target(target: &str) -> Outcome<Self> {
        let mut rustup = Command::new("rustup");
        if tools::succeeds(
            rustup
                .current_dir(tools::root())
                .args(["target", "add", target]),
        ) {
            return Ok(Self::Rustup);
        }
        println!("rustup cannot add {target}, so Debian's compiler stands in");
        Self::debian()
    }

    pub fn debian() -> Outcome<Self> {
        let folder = tools::target().join("debian-rust");
        if !folder.exists() {
            let downloads = tempfile::tempdir_in(tools::target())?;
            let draft = downloads.path().join("unpacked");
            install_packages(&["libedit2", "libxml2", "libz3-4"])?;
            apt(&["update"])?;
            let mut download = Command::new("apt-get");
            tools::output(
                download
                    .current_dir(&downloads)
                    .arg("download")
                    .args(DEBIAN_COMPILER),
            )?;
            for package in fs::read_dir(&downloads)?.collect::<Result<Vec<_>, _>>()? {
                tools::output(
                    Command::new("dpkg")
                        .arg("-x")
                        .arg(package.path())
                        .arg(&draft),
                )?;
            }
            fs::rename(draft, &folder)?;
        }
        Ok(Self::Debian(folder))
    }

    pub fn cargo(&self, target_has_std: bool) -> Command {
        let mut cargo = tools::cargo();
        if let Self::Debian(folder) = self {
            let standard = if target_has_std {
                "std,panic_abort"
            } else {
                "core,alloc"
            };
            with_compiler_in(folder, &mut cargo)
                .env("RUSTC", folder.join("usr/bin/rustc"))
                .env("CARGO_TARGET_DIR", folder.join("target"))
                .arg(format!("-Zbuild-std={standard}"));
        }
        cargo
    }

    /// Every program that MinGW links begins and ends with two small object files. Rustup ships
    /// them with the standard library, but cargo does not build them from its source.
    pub fn build_startup_objects(&self, target: &str) -> Outcome {
        let Self::Debian(folder) = self else {
            return Ok(());
        };
        let rustlib: PathBuf = folder.join("usr/lib/rustlib");
        let objects: PathBuf = rustlib.join(target).join("lib");
        fs::create_dir_all(&objects)?;
        for name in ["rsbegin", "rsend"] {
            let mut rustc = Command::new(folder.join("usr/bin/rustc"));
            with_compiler_in(folder, &mut rustc)
                .args(["--target", target, "--emit=obj", "-o"])
                .arg(objects.join(format!("{name}.o")))
                .arg(rustlib.join(format!("src/rust/library/rtstartup/{name}.rs")));
            tools::output(&mut rustc)?;
        }
        Ok(())
    }
}

/// Lets `command` run the compiler that is unpacked in `folder`, with its unstable features.
fn with_compiler_in<'a>(folder: &Path, command: &'a mut Command) -> &'a mut Command {
    let libraries = format!("usr/lib/{}-linux-gnu", std::env::consts::ARCH);
    command
        .env("LD_LIBRARY_PATH", folder.join(libraries))
        .env("RUSTC_BOOTSTRAP", "1")
}

fn apt(arguments: &[&str]) -> Outcome {
    let is_root = tools::output(Command::new("id").arg("-u"))?.trim() == "0";
    let mut apt = Command::new(if is_root { "env" } else { "sudo" });
    apt.args(["DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]);
    tools::output(apt.args(arguments)).map(drop)
}

/// Installs Debian's `packages`, unless all are there.
pub fn install_packages(packages: &[&str]) -> Outcome {
    if tools::succeeds(Command::new("dpkg").arg("--status").args(packages)) {
        return Ok(());
    }
    println!("installing {} by apt", packages.join(", "));
    apt(&["update"])?;
    apt(&[&["install", "--no-install-recommends"], packages].concat())
}
