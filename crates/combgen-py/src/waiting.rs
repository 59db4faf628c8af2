//! Long calls that Ctrl-C ends.
//!
//! Python handles a signal only between calls, so long work runs on a thread of its own while the
//! caller waits, with the interpreter lock released, and looks for signals. If a handler raises,
//! the caller leaves at once. The thread unwinds at the library's next checkpoint, which every
//! loop without a budget has; other work runs to the end of its budget, and is dropped.
//!
//! Two kinds of work stay on the caller's thread, and look for signals at the checkpoints instead.
//! One calls the user's functions, which must see the caller's context and locks. The other is a
//! query's next few objects or next sample, for which a thread would cost more than the work.
//!
//! The library has no way to pass an exception on, so [`raise`] unwinds through it. It holds no lock
//! and stores no half-made table meanwhile, so a query stays usable.

use std::cell::{Cell, OnceCell};
use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use combgen::Error;
use pyo3::exceptions::{PyMemoryError, PySystemError};
use pyo3::prelude::*;

use crate::errors::{Outcome, Raised};

/// How long work goes on between two looks for signals.
pub const PATIENCE: Duration = Duration::from_millis(50);

/// As much as a program's main thread has.
const STACK_BYTES: usize = 8 << 20;

thread_local! {
    /// On a thread that works for a caller, whether the caller has left.
    static IS_ABANDONED: OnceCell<Arc<AtomicBool>> = const { OnceCell::new() };

    /// While work runs on the caller's own thread, when it last looked for signals.
    static LAST_LOOK: Cell<Option<Instant>> = const { Cell::new(None) };
}

/// Makes interrupted work stop at the library's checkpoints.
pub fn install() {
    combgen_core::engine::on_checkpoint(|| {
        let is_set = |flag: &Arc<AtomicBool>| flag.load(Ordering::Relaxed);
        if IS_ABANDONED.with(|flag| flag.get().is_some_and(is_set)) {
            // Unlike `panic!`, this prints nothing.
            panic::resume_unwind(Box::new(()));
        }
        if LAST_LOOK
            .get()
            .is_some_and(|last| last.elapsed() > PATIENCE)
        {
            look_for_signals();
        }
    });
}

#[cold]
fn look_for_signals() {
    let checked = Python::attach(|py| {
        // If the work holds the interpreter lock, other threads get their turn here.
        py.detach(|| ());
        py.check_signals()
    });
    LAST_LOOK.set(Some(Instant::now()));
    checked.unwrap_or_else(|error| raise(error));
}

/// Ends the work that is under way with an exception, from inside a call that the library made.
pub fn raise(error: impl Into<Raised>) -> ! {
    panic::resume_unwind(Box::new(error.into()))
}

/// The result of `work`, or the exception that it gave to [`raise`].
fn caught<T>(work: impl FnOnce() -> Result<T, Error>) -> Outcome<T> {
    match panic::catch_unwind(AssertUnwindSafe(work)) {
        Ok(result) => Ok(result?),
        Err(payload) => match payload.downcast::<Raised>() {
            Ok(raised) => Err(*raised),
            Err(payload) => panic::resume_unwind(payload),
        },
    }
}

/// The result of `work`, done on this thread, unless a signal's handler raises first.
pub fn in_place<T>(work: impl FnOnce() -> Result<T, Error>) -> Outcome<T> {
    // A user's function may itself ask a family something, so calls of this can nest.
    let outer = LAST_LOOK.replace(Some(Instant::now()));
    let outcome = caught(work);
    LAST_LOOK.set(outer);
    outcome
}

/// The result of `work`, unless a signal's handler raises first.
pub fn wait_for<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce() -> Result<T, Error> + Send + 'static,
) -> Outcome<T> {
    let (sender, mut receiver) = mpsc::sync_channel(1);
    // A caller who has left takes no result.
    let (worker, is_abandoned) = start(Box::new(move || drop(sender.send(caught(work)))))?;
    loop {
        let waiting = &mut receiver;
        match py.detach(move || waiting.recv_timeout(PATIENCE)) {
            Ok(result) => {
                // Its stack and its heap then serve the next thread, which would take new ones.
                _ = worker.join();
                return result;
            }
            Err(RecvTimeoutError::Timeout) => py
                .check_signals()
                .inspect_err(|_| is_abandoned.store(true, Ordering::Relaxed))?,
            Err(RecvTimeoutError::Disconnected) => {
                let message = "combgen met an internal error; please report the call that did it";
                return Err(PySystemError::new_err(message).into());
            }
        }
    }
}

/// As [`wait_for`]; but work that `is_quick` is done in place, since a thread costs more.
pub fn wait_unless<T: Send + 'static>(
    py: Python<'_>,
    is_quick: bool,
    work: impl FnOnce() -> Result<T, Error> + Send + 'static,
) -> Outcome<T> {
    match is_quick {
        true => caught(work),
        false => wait_for(py, work),
    }
}

/// Starts `work`, and returns its thread and the flag that abandons it.
fn start(work: Box<dyn FnOnce() + Send>) -> PyResult<(JoinHandle<()>, Arc<AtomicBool>)> {
    let is_abandoned = Arc::new(AtomicBool::new(false));
    let flag = is_abandoned.clone();
    let builder = thread::Builder::new().name("combgen".into());
    let started = builder.stack_size(STACK_BYTES).spawn(move || {
        IS_ABANDONED.with(|own| _ = own.set(flag));
        work();
    });
    match started {
        Ok(worker) => Ok((worker, is_abandoned)),
        Err(error) => Err(PyMemoryError::new_err(format!(
            "no thread could be started: {error}"
        ))),
    }
}
