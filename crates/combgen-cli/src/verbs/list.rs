//! The verb `list`: which objects it selects.

use std::ops::Range;

use combgen::{BigUint, Boxed, Count, Family, IntoBoxed, IntoRank, Locator, Ranker};
use combgen_core::engine::{Blueprint, shard_ranks};

use super::chunks::Chunks;
use super::{Printing, SHORT_WALK, Verb, near_the_start, start_threads, walk_to};
use crate::failure::{Failure, Outcome, warn};
use crate::subject::Subject;
use crate::values::{self, Seed, Shard, Threads};

#[derive(Debug, clap::Args)]
pub struct List {
    /// Start at this rank, from 0
    #[arg(long, value_name = "RANK", value_parser = values::big_number, allow_negative_numbers = true, default_value = "0")]
    from: BigUint,
    /// Print at most this many objects
    #[arg(long, value_name = "COUNT", value_parser = values::big_number, allow_negative_numbers = true)]
    limit: Option<BigUint>,
    /// Cut the listing into M pieces, after --from and --limit, and print piece I, counted from 1
    #[arg(long, value_name = "I/M", value_parser = values::shard)]
    shard: Option<Shard>,
    /// List each object once, in an order that looks random; --from and --shard count in that order
    #[arg(long)]
    shuffle: bool,
    #[command(flatten)]
    seed: Seed,
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    printing: Printing,
}

/// Up to `limit` objects of a family, after the first `skipped`.
struct Selection {
    family: Boxed,
    skipped: u64,
    limit: Option<BigUint>,
}

impl Selection {
    fn all_of(family: Boxed) -> Self {
        Self {
            family,
            skipped: 0,
            limit: None,
        }
    }
}

impl Verb for List {
    fn run(self, subject: &Subject) -> Outcome {
        self.check_seed()?;
        self.printing.write_with(|out| {
            let renderer = out.waiting_for(|| subject.renderer(self.printing.format))?;
            let Selection {
                family,
                skipped,
                limit,
            } = out.waiting_for(|| self.select(subject))?;
            let chunks = Chunks {
                renderer: &renderer,
                skipped,
                limit: values::saturating(limit.as_ref()),
                threads: self.threads.get(),
            };
            // Only a header counts the objects.
            let rows = || {
                let reached = self.count_up_to(&family, limit.map(|limit| limit + skipped))?;
                Ok((reached - skipped).min(chunks.limit.into()))
            };
            out.put(&renderer.header(rows)?)?;
            match family.with_symbol::<u8>() {
                Ok(narrow) => chunks.write(&narrow, out),
                Err(_) => chunks.write(&family, out),
            }
        })
    }
}

impl List {
    fn check_seed(&self) -> Outcome {
        const NEW_ORDER: &str = "each run of --shuffle without --seed has a new order";

        match (self.shuffle, self.seed.is_given()) {
            (false, true) => Err(Failure::Call(
                "--seed has no meaning without --shuffle".into(),
            )),
            (true, false) if self.shard.is_some_and(|shard| shard.shards > 1) => {
                Err(Failure::Call(format!(
                    "{NEW_ORDER}, so its shards would not fit together; give them all one --seed"
                )))
            }
            (true, false) if self.from != BigUint::ZERO => {
                warn(format_args!(
                    "{NEW_ORDER}, so --from does not go on where another run ended"
                ));
                Ok(())
            }
            _ => Ok(()),
        }
    }

    fn select(&self, subject: &Subject) -> Outcome<Selection> {
        let (family, from_start) = (subject.family(), self.from == BigUint::ZERO);
        if self.shuffle {
            return self.by_ranks(&self.shuffled(subject)?);
        }
        if let Some(shard) = self.shard.filter(|_| from_start && self.limit.is_none())
            && let Some(subtrees) = family.shard_by_subtrees(shard.index, shard.shards)
        {
            subject.explain(combgen::Verb::List)?;
            return Ok(Selection::all_of(subtrees?));
        }
        let is_near = |rank: &BigUint| near_the_start(subject, rank).is_some();
        let needs_no_table = match (self.shard, &self.limit) {
            (None, _) => from_start || is_near(&self.from),
            (Some(_), Some(limit)) => is_near(&(limit + &self.from)),
            (Some(_), None) => false,
        };
        if needs_no_table {
            subject.explain(combgen::Verb::List)?;
            return self.by_walking(family);
        }
        subject.explain(combgen::Verb::Rank)?;
        match subject.description.locator()?.ranker() {
            Some(ranker) => self.by_ranks(ranker),
            None => self.by_walking(family),
        }
    }

    /// The ranks of the subject's objects in a pseudo-random order.
    fn shuffled(&self, subject: &Subject) -> Outcome<Ranker<Boxed>> {
        subject.explain(combgen::Verb::Rank)?;
        let ranker = subject.description.locator()?.ranker().ok_or_else(|| {
            Failure::Call(
                "--shuffle needs ranks, and this family has none in this order; use sample \
                 --no-repeats, or pipe the listing through shuf"
                    .into(),
            )
        })?;
        let shuffled = ranker.shuffled(self.seed.number()).boxed();
        Ok(combgen::Rank::ranker(&shuffled)?)
    }

    fn by_ranks(&self, ranker: &Ranker<Boxed>) -> Outcome<Selection> {
        let ranks = self.ranks(self.shard.unwrap_or(Shard::WHOLE), ranker.count())?;
        Ok(Selection::all_of(ranker.span(ranks)?.boxed()))
    }

    fn by_walking(&self, family: &Boxed) -> Outcome<Selection> {
        let (skipped, limit) = match self.shard {
            None => {
                let skipped = Locator::check_walk(&self.from)?;
                if skipped > 0 {
                    // There must be an object of that rank.
                    walk_to(family, skipped)?;
                }
                (skipped, self.limit.clone())
            }
            Some(shard) => {
                let end = self.limit.as_ref().map(|limit| limit + &self.from + 1u8);
                let Range { start, end } = self.ranks(shard, &self.count_up_to(family, end)?)?;
                (Locator::check_walk(&start)?, Some(end - start))
            }
        };
        Ok(Selection {
            family: family.clone(),
            skipped,
            limit,
        })
    }

    /// The selected ranks, of `count` in all.
    fn ranks(&self, shard: Shard, count: &BigUint) -> Outcome<Range<BigUint>> {
        let start = if self.from == BigUint::ZERO {
            BigUint::ZERO
        } else {
            (&self.from).below(count)?
        };
        let end = self.limit.as_ref().map_or_else(
            || count.clone(),
            |limit| (&start + limit).min(count.clone()),
        );
        Ok(shard_ranks(&(start..end), shard.index, shard.shards)?)
    }

    /// The number of objects, or `end` if there are more. To print a few objects, a count that is
    /// past its budget is not needed.
    fn count_up_to(&self, family: &Boxed, end: Option<BigUint>) -> Outcome<BigUint> {
        match end.and_then(|end| Locator::check_walk(&end).ok()) {
            Some(end @ ..=SHORT_WALK) => Ok(family.cursor().walk_past(end).into()),
            Some(end) => Ok(family.cursor().skip(end).into()),
            None => {
                start_threads(self.threads)?;
                Ok(family.count()?)
            }
        }
    }
}
