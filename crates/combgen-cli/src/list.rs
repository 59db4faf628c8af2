//! The verb `list`: a selection of ranks, rendered chunk by chunk on any number of threads.

use std::sync::mpsc::{Receiver, Sender, channel, sync_channel};
use std::thread::{self, Scope};

use combgen_core::engine::shard_ranks;
use combgen_core::{Batch, BigUint, Count, Family, IntoRank, Rank};

use crate::failure::{Failure, Outcome};
use crate::format::Renderer;
use crate::notation::Notation;
use crate::output::Output;
use crate::values::{self, Shard};
use crate::verbs::{Printing, Verb};

/// The symbols of one chunk: enough to make a write worth its call, and within the cache.
const CHUNK_SYMBOLS: usize = 1 << 16;

#[derive(Debug, clap::Args)]
pub struct List {
    /// Start at this rank, from 0
    #[arg(long, value_name = "RANK", value_parser = values::big_number, allow_negative_numbers = true)]
    from: Option<BigUint>,
    /// Print at most this many objects
    #[arg(long, value_name = "COUNT", value_parser = values::big_number, allow_negative_numbers = true)]
    limit: Option<BigUint>,
    /// Print piece I of M of what --from and --limit select, I from 1
    #[arg(long, value_name = "I/M", value_parser = values::shard)]
    shard: Option<Shard>,
    /// Render on this many threads; the output is the same
    #[arg(long, default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..=256))]
    threads: u16,
    #[command(flatten)]
    printing: Printing,
}

impl Verb for List {
    fn run<F: Rank<Symbol = usize> + Send + Sync>(self, family: F, notation: &Notation) -> Outcome {
        let renderer = Renderer::new(self.printing.format, notation, &family)?;
        let from = self.from.clone().unwrap_or_default();
        if from == BigUint::ZERO && self.shard.is_none() {
            return self.print(&family, self.limit.as_ref(), &renderer);
        }
        let ranker = family.ranker()?;
        let count = ranker.count();
        let start = if from == BigUint::ZERO {
            from
        } else {
            from.below(count)?
        };
        let end = self.limit.as_ref().map_or_else(
            || count.clone(),
            |limit| (&start + limit).min(count.clone()),
        );
        let Shard { index, shards } = self.shard.unwrap_or(Shard {
            index: 0,
            shards: 1,
        });
        self.print(
            &ranker.span(shard_ranks(&(start..end), index, shards)?)?,
            None,
            &renderer,
        )
    }
}

impl List {
    fn print<F: Count + Sync>(
        &self,
        family: &F,
        limit: Option<&BigUint>,
        renderer: &Renderer<'_>,
    ) -> Outcome {
        let header = renderer.header(|| {
            let count = family.count()?;
            Ok(limit
                .filter(|&limit| *limit < count)
                .cloned()
                .unwrap_or(count))
        })?;
        // No listing gets through 2^128 objects.
        let limit = limit
            .and_then(|limit| u128::try_from(limit).ok())
            .unwrap_or(u128::MAX);
        let threads = usize::from(self.threads);
        self.printing.destination.write_with(|out| {
            out.write(&header)?;
            match family.with_symbol::<u8>() {
                Ok(family) => Chunks {
                    family: &family,
                    renderer,
                    limit,
                    threads,
                }
                .write(out),
                Err(_) => Chunks {
                    family,
                    renderer,
                    limit,
                    threads,
                }
                .write(out),
            }
        })
    }
}

/// A listing cut into chunks, which the threads take in turn.
struct Chunks<'a, F> {
    family: &'a F,
    renderer: &'a Renderer<'a>,
    limit: u128,
    threads: usize,
}

impl<F: Family + Sync> Chunks<'_, F> {
    /// Renders the chunks of one thread, and skips those of the others.
    fn render(&self, turn: usize, mut emit: impl FnMut(&mut Vec<u8>) -> Outcome) -> Outcome {
        // Handing a chunk to another thread costs a wake-up, so those chunks are larger.
        let symbols = if self.threads == 1 {
            CHUNK_SYMBOLS
        } else {
            8 * CHUNK_SYMBOLS
        };
        let size = (symbols / self.family.shape().lengths.max.max(1)).max(1);
        let (mut batch, mut bytes) = (Batch::with_capacity(size), Vec::new());
        let mut cursor = self.family.cursor();
        let (mut left, mut gap) = (self.limit, turn * size);
        while left > gap as u128 {
            cursor.skip(gap as u64);
            left -= gap as u128;
            if cursor.fill(&mut batch) == 0 {
                break;
            }
            batch.truncate(usize::try_from(left).unwrap_or(usize::MAX));
            left -= batch.len() as u128;
            self.renderer.render(&batch, &mut bytes)?;
            emit(&mut bytes)?;
            gap = (self.threads - 1) * size;
        }
        Ok(())
    }

    fn write(&self, out: &mut Output<'_>) -> Outcome {
        if self.threads == 1 {
            return self.render(0, |bytes| out.write(bytes));
        }
        thread::scope(|scope| {
            let workers = (0..self.threads).map(|turn| self.spawn(scope, turn));
            let workers: Vec<Worker> = workers.collect::<Outcome<_>>()?;
            for worker in workers.iter().cycle() {
                let Ok(chunk) = worker.rendered.recv() else {
                    break;
                };
                let chunk = chunk?;
                out.write(&chunk)?;
                // A worker that has finished needs no buffer.
                let _ = worker.written.send(chunk);
            }
            Ok(())
        })
    }

    fn spawn<'scope>(
        &'scope self,
        scope: &'scope Scope<'scope, '_>,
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
            if let Err(failure) = self.render(turn, send) {
                // Nobody listens only if the run has already failed.
                let _ = sender.send(Err(failure));
            }
        };
        match thread::Builder::new().spawn_scoped(scope, work) {
            Ok(_) => Ok(Worker { rendered, written }),
            Err(error) => Err(Failure::Call(format!(
                "cannot start a thread: {error}; lower --threads"
            ))),
        }
    }
}

/// The writer's ends of a rendering thread's queues. Buffers go round, so their pages stay mapped.
struct Worker {
    rendered: Receiver<Outcome<Vec<u8>>>,
    written: Sender<Vec<u8>>,
}
