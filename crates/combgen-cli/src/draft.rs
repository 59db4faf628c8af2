//! A file that takes its name only when it is complete.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use tempfile::{Builder, TempPath};

#[derive(Debug)]
pub struct Draft {
    pub file: File,
    target: PathBuf,
    /// Its name meanwhile. Without one, not even a killed run leaves anything behind.
    path: Option<TempPath>,
}

fn folder_of(target: &Path) -> &Path {
    target
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

/// Lets `create` make something under a fresh hidden name beside `target`.
fn beside<T>(
    target: &Path,
    create: impl FnMut(&Path) -> io::Result<T>,
) -> io::Result<(T, TempPath)> {
    Ok(Builder::new()
        .prefix(".combgen-")
        .make_in(folder_of(target), create)?
        .into_parts())
}

#[cfg(target_os = "linux")]
mod nameless {
    use std::fs::File;
    use std::io;
    use std::os::fd::AsRawFd;
    use std::path::{Path, PathBuf};

    use rustix::fs::{AtFlags, CWD, Mode, OFlags, linkat, open};

    fn handle(file: &File) -> PathBuf {
        format!("/proc/self/fd/{}", file.as_raw_fd()).into()
    }

    pub fn create(folder: &Path) -> Option<File> {
        let file = open(
            folder,
            OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC,
            Mode::from(0o666),
        );
        Some(File::from(file.ok()?)).filter(|file| handle(file).exists())
    }

    pub fn name(file: &File, path: &Path) -> io::Result<()> {
        Ok(linkat(
            CWD,
            handle(file),
            CWD,
            path,
            AtFlags::SYMLINK_FOLLOW,
        )?)
    }
}

#[cfg(not(target_os = "linux"))]
mod nameless {
    use std::{fs::File, io, path::Path};

    pub fn create(_: &Path) -> Option<File> {
        None
    }

    pub fn name(_: &File, _: &Path) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}

impl Draft {
    pub fn new(target: PathBuf) -> io::Result<Self> {
        if let Some(file) = nameless::create(folder_of(&target)) {
            return Ok(Self {
                file,
                target,
                path: None,
            });
        }
        let (file, path) = beside(&target, |path| File::create_new(path))?;
        Ok(Self {
            file,
            target,
            path: Some(path),
        })
    }

    /// Replaces the target, in one step.
    pub fn finish(self) -> io::Result<()> {
        let path = match self.path {
            Some(path) => path,
            None => beside(&self.target, |path| nameless::name(&self.file, path))?.1,
        };
        Ok(path.persist(&self.target)?)
    }
}
