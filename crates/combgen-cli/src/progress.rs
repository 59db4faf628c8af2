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

/// How far a scan of all objects has come, in percent. It is above 100 while there is none.
static SCANNED: AtomicU64 = AtomicU64::new(u64::MAX);

fn note_scan(done: u64, all: u64) {
    SCANNED.store(done.saturating_mul(100) / all.max(1), Ordering::Relaxed);
}

fn show(written: &AtomicU64, done: &Receiver<()>) {
    let (started, spinner, mut pause) = (Instant::now(), ProgressBar::new_spinner(), PATIENCE);
    while done.recv_timeout(pause) == Err(RecvTimeoutError::Timeout) {
        let elapsed = FormattedDuration(started.elapsed());
        let amounts = [written, &SCANNED].map(|amount| amount.load(Ordering::Relaxed));
        spinner.set_message(match amounts {
            [0, percent @ ..=100] => format!("{elapsed}, {percent}% of the objects scored"),
            [0, _] => elapsed.to_string(),
            [bytes, _] => format!("{elapsed}, {} written", HumanBytes(bytes)),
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
    combgen_core::engine::on_progress(note_scan);
    thread::scope(|scope| {
        let (_working, done) = channel::<()>();
        // Without a thread to spare, the work goes on unwatched.
        let _ = thread::Builder::new().spawn_scoped(scope, move || show(written, &done));
        work(written)
    })
}
