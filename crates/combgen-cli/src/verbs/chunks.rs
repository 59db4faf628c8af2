//! A listing, rendered chunk by chunk on any number of threads, in order and in bounded memory.

use std::sync::mpsc::{Receiver, Sender, channel, sync_channel};
use std::thread::{self, Scope};

use combgen_core::{Batch, Family};

use crate::failure::{Failure, Outcome};
use crate::notation::Renderer;
use crate::output::Output;
use crate::progress;

/// The symbols of one chunk: enough to make a write worth its call, and within the cache.
const CHUNK_SYMBOLS: usize = 1 << 16;

/// The threads take the chunks in turn.
pub struct Chunks<'a> {
    pub renderer: &'a Renderer<'a>,
    /// The objects before the first that is printed, in a family that has no ranks to jump by.
    pub skipped: u64,
    pub limit: u128,
    pub threads: usize,
}

impl Chunks<'_> {
    /// Renders the chunks of one thread, and skips those of the others. If `shows_waits`, progress
    /// shows while a chunk is slow to come.
    fn render(
        &self,
        family: &impl Family,
        turn: usize,
        shows_waits: bool,
        mut emit: impl FnMut(&mut Vec<u8>) -> Outcome,
    ) -> Outcome {
        // Handing a chunk to another thread costs a wake-up, so those chunks are larger.
        let symbols = if self.threads == 1 {
            CHUNK_SYMBOLS
        } else {
            8 * CHUNK_SYMBOLS
        };
        let size = (symbols / self.renderer.weight(family)).max(1);
        let (mut batch, mut bytes) = (Batch::with_capacity(size), Vec::new());
        let mut cursor = family.cursor();
        cursor.walk_past(self.skipped);
        let (mut left, mut gap) = (self.limit, turn * size);
        while left > gap as u128 {
            cursor.skip(gap as u64);
            left -= gap as u128;
            if left < size as u128 {
                batch = Batch::with_capacity(left as usize);
            }
            if progress::watching(shows_waits, |_| cursor.fill(&mut batch)) == 0 {
                break;
            }
            left -= batch.len() as u128;
            self.renderer.render(&batch, &mut bytes)?;
            emit(&mut bytes)?;
            gap = (self.threads - 1) * size;
        }
        Ok(())
    }

    pub fn write(&self, family: &(impl Family + Sync), out: &mut Output<'_>) -> Outcome {
        if self.threads == 1 {
            return self.render(family, 0, out.is_terminal(), |bytes| out.put(bytes));
        }
        thread::scope(|scope| {
            let workers = (0..self.threads).map(|turn| self.spawn(scope, family, turn));
            let workers: Vec<Worker> = workers.collect::<Outcome<_>>()?;
            for worker in workers.iter().cycle() {
                let Ok(chunk) = worker.rendered.recv() else {
                    break;
                };
                let chunk = chunk?;
                out.put(&chunk)?;
                // A worker that has finished needs no buffer.
                let _ = worker.written.send(chunk);
            }
            Ok(())
        })
    }

    fn spawn<'scope>(
        &'scope self,
        scope: &'scope Scope<'scope, '_>,
        family: &'scope (impl Family + Sync),
        turn: usize,
    ) -> Outcome<Worker> {
        // A short queue bounds the memory when the reader is slow.
        let (sender, rendered) = sync_channel(2);
        let (written, spares) = channel::<Vec<u8>>();
        let work = move || {
            let send = |bytes: &mut Vec<u8>| {
                let chunk = std::mem::replace(bytes, spares.try_recv().unwrap_or_default());
                sender.send(Ok(chunk)).map_err(|_| Failure::ClosedPipe)
            };
            if let Err(failure) = self.render(family, turn, false, send) {
                // Nobody listens only if the run has already failed.
                let _ = sender.send(Err(failure));
            }
        };
        thread::Builder::new()
            .spawn_scoped(scope, work)
            .map_err(Failure::no_thread)?;
        Ok(Worker { rendered, written })
    }
}

/// The writer's ends of a rendering thread's queues. Buffers go round, so their pages stay mapped.
struct Worker {
    rendered: Receiver<Outcome<Vec<u8>>>,
    written: Sender<Vec<u8>>,
}
