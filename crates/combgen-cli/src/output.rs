//! Where the bytes go, and the progress shown meanwhile.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use indicatif::{HumanBytes, ProgressBar};

use crate::failure::{Failure, Outcome};

/// Work shorter than this shows no progress.
const PATIENCE: Duration = Duration::from_millis(500);

#[derive(Debug, Default, clap::Args)]
pub struct Destination {
    /// Write to FILE, which is replaced only on success
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub struct Output<'a> {
    name: &'a str,
    writer: BufWriter<&'a mut dyn Write>,
    is_terminal: bool,
    started: Instant,
    written: u64,
    progress: Option<ProgressBar>,
}

fn unwritable(name: &str, error: &io::Error) -> Failure {
    match error.kind() {
        ErrorKind::BrokenPipe => Failure::ClosedPipe,
        _ => Failure::Data(format!("cannot write {name}: {error}")),
    }
}

impl Output<'_> {
    pub fn write(&mut self, bytes: &[u8]) -> Outcome {
        self.writer
            .write_all(bytes)
            .map_err(|error| unwritable(self.name, &error))?;
        self.written += bytes.len() as u64;
        if self.is_terminal {
            return self.flush();
        }
        if self.started.elapsed() > PATIENCE {
            // The bar hides itself unless standard error is a terminal.
            let progress = self.progress.get_or_insert_with(ProgressBar::new_spinner);
            if !progress.is_hidden() {
                progress.set_message(format!("{} written", HumanBytes(self.written)));
            }
        }
        Ok(())
    }

    fn flush(&mut self) -> Outcome {
        self.writer
            .flush()
            .map_err(|error| unwritable(self.name, &error))
    }
}

fn write_to<'a>(
    name: &'a str,
    writer: &'a mut dyn Write,
    is_terminal: bool,
    work: impl FnOnce(&mut Output<'_>) -> Outcome,
) -> Outcome {
    let writer: BufWriter<&mut dyn Write> = BufWriter::new(writer);
    let mut output = Output {
        name,
        writer,
        is_terminal,
        started: Instant::now(),
        written: 0,
        progress: None,
    };
    let outcome = work(&mut output).and_then(|()| output.flush());
    if let Some(progress) = output.progress.take() {
        progress.finish_and_clear();
    }
    outcome
}

impl Destination {
    pub fn write_with(&self, work: impl FnOnce(&mut Output<'_>) -> Outcome) -> Outcome {
        let Some(path) = self.output.as_ref().filter(|path| path.as_os_str() != "-") else {
            return write_to(
                "standard output",
                &mut io::stdout().lock(),
                io::stdout().is_terminal(),
                work,
            );
        };
        let name = path.display().to_string();
        let refused = |error: io::Error| Failure::Call(format!("cannot write {name}: {error}"));
        let existing = fs::metadata(path).ok();
        if existing
            .as_ref()
            .is_some_and(|existing| !existing.is_file())
        {
            // A device or a pipe must be written, not replaced.
            let mut device = File::create(path).map_err(refused)?;
            return write_to(&name, &mut device, false, work);
        }
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.clone());
        let create = |draft: &Path| File::create_new(draft);
        let folder = target.parent().unwrap_or(Path::new("."));
        let mut draft = tempfile::Builder::new()
            .prefix(".combgen-")
            .make_in(folder, create)
            .map_err(refused)?;
        if let Some(existing) = existing {
            draft
                .as_file()
                .set_permissions(existing.permissions())
                .map_err(refused)?;
        }
        write_to(&name, draft.as_file_mut(), false, work)?;
        draft
            .persist(&target)
            .map(drop)
            .map_err(|error| unwritable(&name, &error.error))
    }
}
