//! Where the bytes go.

mod draft;
mod target;

use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};
use std::path::PathBuf;

use portable_atomic::{AtomicU64, Ordering};

use crate::failure::{Failure, Outcome};
use crate::progress;
use target::Target;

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
    written: &'a AtomicU64,
}

fn unwritable(name: &str, error: &io::Error) -> Failure {
    match error.kind() {
        ErrorKind::BrokenPipe => Failure::ClosedPipe,
        ErrorKind::OutOfMemory => Failure::Call(error.to_string()),
        _ => Failure::Data(format!("cannot write {name}: {error}")),
    }
}

impl Write for Output<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write_all(bytes)?;
        self.written
            .fetch_add(bytes.len() as u64, Ordering::Relaxed);
        if self.is_terminal {
            self.flush()?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

impl<'a> Output<'a> {
    /// Fails if `what`, which is binary, would be written to a terminal.
    pub fn refuse_terminal(&self, what: &str) -> Outcome {
        match self.is_terminal {
            true => Err(Failure::Call(format!(
                "{what} is not text, and this is a terminal; give -o FILE, or a pipe"
            ))),
            false => Ok(()),
        }
    }

    /// Does `work`, which writes nothing and may take long, such as building a table.
    ///
    /// Progress shows all along if the output is no terminal. On a terminal it would mix with the
    /// output, so there it shows only during such a wait.
    pub fn waiting_for<T>(&self, work: impl FnOnce() -> T) -> T {
        match self.is_terminal {
            true => progress::watching(true, |_| work()),
            false => work(),
        }
    }

    pub fn is_terminal(&self) -> bool {
        self.is_terminal
    }

    /// What an error of writing here means.
    pub fn failure(&self) -> impl Fn(io::Error) -> Failure + use<'a> {
        let name = self.name;
        move |error| unwritable(name, &error)
    }

    pub fn put(&mut self, bytes: &[u8]) -> Outcome {
        self.write_all(bytes).map_err(self.failure())
    }

    pub fn line(&mut self, text: impl Display) -> Outcome {
        self.put(format!("{text}\n").as_bytes())
    }
}

fn write_to(
    name: &str,
    writer: &mut dyn Write,
    is_terminal: bool,
    work: impl FnOnce(&mut Output<'_>) -> Outcome,
) -> Outcome {
    progress::watching(!is_terminal, |written| {
        let mut output = Output {
            name,
            writer: BufWriter::new(writer),
            is_terminal,
            written,
        };
        work(&mut output)?;
        output.flush().map_err(output.failure())
    })
}

impl Destination {
    pub fn write_with(&self, work: impl FnOnce(&mut Output<'_>) -> Outcome) -> Outcome {
        let path = self.output.as_ref().filter(|path| path.as_os_str() != "-");
        let name = path.map_or("standard output".into(), |path| path.display().to_string());
        let target = path.map_or(Ok(Target::StandardOutput), |path| Target::open(path));
        match target.map_err(|error| Failure::Call(format!("cannot write {name}: {error}")))? {
            Target::StandardOutput => {
                let is_terminal = io::stdout().is_terminal();
                write_to(&name, &mut io::stdout().lock(), is_terminal, work)
            }
            Target::Stream(mut stream) => {
                let is_terminal = stream.is_terminal();
                write_to(&name, &mut stream, is_terminal, work)
            }
            Target::File(mut draft) => {
                write_to(&name, &mut draft.file, false, work)?;
                draft.finish().map_err(|error| unwritable(&name, &error))
            }
        }
    }
}
