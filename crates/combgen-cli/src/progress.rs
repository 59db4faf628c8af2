//! A line on standard error while long work goes on.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::{FormattedDuration, HumanBytes, ProgressBar};
use portable_atomic::{AtomicU64, Ordering};

/// Work shorter than this shows nothing.
const PATIENCE: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(125);

fn show(written: &AtomicU64, done: &Receiver<()>) {
    let (started, spinner, mut pause) = (Instant::now(), ProgressBar::new_spinner(), PATIENCE);
    while done.recv_timeout(pause) == Err(RecvTimeoutError::Timeout) {
        let elapsed = FormattedDuration(started.elapsed());
        spinner.set_message(match written.load(Ordering::Relaxed) {
            0 => elapsed.to_string(),
            bytes => format!("{elapsed}, {} written", HumanBytes(bytes)),
        });
        spinner.tick();
        pause = TICK;
    }
    spinner.finish_and_clear();
}

/// Does `work`, which counts the bytes that it writes. Progress shows if `is_wanted`, and standard
/// error is a terminal.
pub fn watching<T>(is_wanted: bool, work: impl FnOnce(&AtomicU64) -> T) -> T {
    let written = &AtomicU64::new(0);
    if !is_wanted || !io::stderr().is_terminal() {
        return work(written);
    }
    thread::scope(|scope| {
        let (_working, done) = channel::<()>();
        // Without a thread to spare, the work goes on unwatched.
        let _ = thread::Builder::new().spawn_scoped(scope, move || show(written, &done));
        work(written)
    })
}
