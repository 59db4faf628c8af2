//! Conditions on symbols that stand near each other: runs, gaps and forbidden pairs.
//!
//! The cyclic form of each also remembers how the object starts, and checks at its end that the
//! two ends fit together. No symbol is its own neighbour, even in a circle of one.

use alloc::sync::Arc;
use alloc::vec::Vec;

use smallvec::SmallVec;

use super::symbols::{Reading, Symbols};
use super::watch::{Parts, Setting, Step, Verdict, Watch};
use crate::engine::packed::{Field, width_of};

/// Counts the copies of each value that an arrangement has yet to place. A value that must be
/// spread out needs enough other symbols to part its copies, so a prefix that leaves too many of
/// one value is hopeless long before it runs out of others.
struct Crowd {
    /// By symbol, the slot of its value. It is empty unless every object uses a whole pool.
    slots: Vec<usize>,
    values: Symbols,
    /// The most copies that any value has.
    largest: usize,
}

impl Crowd {
    fn new(reading: &Reading, setting: &Setting<'_>) -> Self {
        let pool = setting
            .whole_pool
            .as_deref()
            .filter(|_| !reading.reads_position())
            .unwrap_or_default();
        let value_of = |symbol: usize| reading.value(0, symbol);
        let values = Symbols::new((0..pool.len()).map(value_of));
        let slots: Vec<usize> = (0..pool.len())
            .filter_map(|symbol| values.slot(value_of(symbol)))
            .collect();
        let mut copies: Vec<usize> = alloc::vec![0; values.as_slice().len()];
        slots
            .iter()
            .zip(pool)
            .for_each(|(&slot, own)| copies[slot] += own);
        Self {
            slots,
            values,
            largest: copies.into_iter().max().unwrap_or(0),
        }
    }

    /// What `judge` says of the copies that remain after `step`, by slot. It is not asked if they are
    /// unknown, or if even the most frequent value has `room` positions for each copy.
    #[inline(always)]
    fn is_crowded(
        &self,
        step: &Step<'_>,
        room: usize,
        judge: impl FnOnce(&[usize]) -> bool,
    ) -> bool {
        !step.unused.is_empty()
            && self.largest.saturating_mul(room) > step.left.min
            && self.judged(step, judge)
    }

    #[inline(never)]
    fn judged(&self, step: &Step<'_>, judge: impl FnOnce(&[usize]) -> bool) -> bool {
        let (len, mut few, mut many) = (self.values.as_slice().len(), [0; 16], Vec::new());
        let copies = few.get_mut(..len).unwrap_or_else(|| {
            many.resize(len, 0);
            &mut many
        });
        self.slots
            .iter()
            .zip(step.unused)
            .for_each(|(&slot, own)| copies[slot] += own);
        copies[self.slots[step.symbol]] -= 1;
        judge(copies)
    }
}

/// The values of a whole object.
fn values(reading: &Reading, object: &[usize]) -> impl Iterator<Item = usize> + Clone {
    object
        .iter()
        .enumerate()
        .map(|(position, &symbol)| reading.value(position, symbol))
}

/// No value stands more than so many times in a row.
pub(super) struct Runs {
    reading: Reading,
    longest: usize,
    last: Field,
    run: Field,
    /// In the cyclic form: the first value, and the length of its run once that has ended.
    head: Option<(Field, Field)>,
    crowd: Crowd,
}

impl Runs {
    pub(super) fn new(
        longest: usize,
        reading: &Reading,
        is_cyclic: bool,
        setting: &mut Setting<'_>,
    ) -> Self {
        Self {
            reading: reading.clone(),
            longest,
            last: setting.value_field(reading),
            run: setting.fields.up_to(longest),
            head: is_cyclic.then(|| (setting.value_field(reading), setting.fields.up_to(longest))),
            crowd: Crowd::new(reading, setting),
        }
    }
}

impl Watch for Runs {
    #[inline(always)]
    fn step(&self, state: &mut [u64], step: &Step<'_>, _: &mut dyn Parts) -> Verdict {
        let value = self.reading.value(step.position, step.symbol);
        let (marked, before) = (value.wrapping_add(1), self.run.get(state));
        let run = if self.last.get(state) == marked {
            before + 1
        } else {
            1
        };
        if run > self.longest {
            return Verdict::Fails;
        }
        match self.head {
            None if run.saturating_add(step.left.max) <= self.longest => return Verdict::Holds,
            Some((first, _)) if before == 0 => first.set(state, marked),
            Some((_, first_run)) if run == 1 && first_run.get(state) == 0 => {
                first_run.set(state, before)
            }
            _ => {}
        }
        self.last.set(state, marked);
        self.run.set(state, run);
        let is_hopeless = self.crowd.is_crowded(step, 2, |remaining| {
            let current = self.crowd.slots[step.symbol];
            remaining.iter().enumerate().any(|(slot, &copies)| {
                let runs = step.left.min - copies + 1;
                copies + if slot == current { run } else { 0 } > runs.saturating_mul(self.longest)
            })
        });
        Verdict::open_if(!is_hopeless)
    }

    fn accepts(&self, state: &[u64], _: &[usize], _: &mut dyn Parts) -> bool {
        self.head.is_none_or(|(first, first_run)| {
            first.get(state) != self.last.get(state)
                || first_run.get(state) + self.run.get(state) <= self.longest
        })
    }

    fn distance(&self, object: &[usize]) -> Option<f64> {
        let (mut last, mut run, mut first_run, mut excess) = (None, 0, None, 0);
        for value in values(&self.reading, object) {
            if last.replace(value).is_some_and(|last| last != value) {
                first_run = first_run.or(Some(run));
                run = 0;
            }
            run += 1;
            excess += usize::from(run > self.longest);
        }
        if let Some(first_run) = first_run
            .filter(|_| self.head.is_some() && last == values(&self.reading, object).next())
        {
            excess +=
                (first_run.min(self.longest) + run.min(self.longest)).saturating_sub(self.longest);
        }
        Some(excess as f64)
    }

    fn value_fields(&self) -> Vec<(Field, &Reading)> {
        let fields = [self.last]
            .into_iter()
            .chain(self.head.map(|(first, _)| first));
        fields.map(|field| (field, &self.reading)).collect()
    }
}

/// At least so many others stand between two equal values.
pub(super) struct Gaps {
    reading: Reading,
    /// The last values, as many as the gap is long, the latest first.
    recent: Vec<Field>,
    /// In the cyclic form: as many first values, and whether the prefix is longer than they are.
    head: Vec<Field>,
    is_long: Field,
    crowd: Crowd,
}

impl Gaps {
    pub(super) fn new(
        gap: usize,
        reading: &Reading,
        is_cyclic: bool,
        setting: &mut Setting<'_>,
    ) -> Self {
        let gap = gap.min(setting.shape.lengths.max);
        setting.cost += gap as u64 / 4;
        let width = width_of(
            reading
                .max_value(setting.shape.max_symbol)
                .saturating_add(1),
        );
        let mut fields =
            |count: usize| (0..count).map(|_| setting.fields.of_width(width)).collect();
        Self {
            reading: reading.clone(),
            recent: fields(gap),
            head: fields(if is_cyclic { gap } else { 0 }),
            is_long: setting.fields.up_to(is_cyclic.into()),
            crowd: Crowd::new(reading, setting),
        }
    }

    /// Whether the remaining copies may still fit into `left` positions. A value that can next
    /// stand at position `p` needs the position `p + (copies - 1) * (gap + 1)` for its last copy,
    /// or a later one; and no two values can end at the same position.
    fn has_room(&self, state: &[u64], remaining: &[usize], left: usize) -> bool {
        let gap = self.recent.len();
        let mut ends: SmallVec<[usize; 16]> = remaining
            .iter()
            .map(|&copies| (copies * (gap + 1)).saturating_sub(gap))
            .collect();
        for (age, field) in self.recent.iter().enumerate() {
            let slot = field
                .get(state)
                .checked_sub(1)
                .and_then(|value| self.crowd.values.slot(value));
            if let Some(slot) = slot.filter(|&slot| remaining[slot] > 0) {
                ends[slot] += gap - age;
            }
        }
        ends.sort_unstable_by(|a, b| b.cmp(a));
        ends.iter()
            .take_while(|&&end| end > 0)
            .enumerate()
            .all(|(later, end)| end + later <= left)
    }
}

impl Watch for Gaps {
    fn step(&self, state: &mut [u64], step: &Step<'_>, _: &mut dyn Parts) -> Verdict {
        let marked = self
            .reading
            .value(step.position, step.symbol)
            .wrapping_add(1);
        let mut carried = marked;
        for field in &self.recent {
            let older = field.get(state);
            if older == marked {
                return Verdict::Fails;
            }
            field.set(state, carried);
            carried = older;
        }
        if self.is_long.get(state) == 0 {
            match self.head.iter().find(|field| field.get(state) == 0) {
                Some(field) => field.set(state, marked),
                None => self.is_long.set(state, 1),
            }
        }
        let lacks_room = |remaining: &[usize]| !self.has_room(state, remaining, step.left.min);
        Verdict::open_if(
            !self
                .crowd
                .is_crowded(step, self.recent.len() + 2, lacks_room),
        )
    }

    fn accepts(&self, state: &[u64], _: &[usize], _: &mut dyn Parts) -> bool {
        // The values of an object that is no longer than the gap are all different already.
        self.is_long.get(state) == 0
            || self.recent.iter().enumerate().all(|(after, last)| {
                let near = &self.head[..self.head.len() - after];
                near.iter().all(|first| first.get(state) != last.get(state))
            })
    }

    fn distance(&self, object: &[usize]) -> Option<f64> {
        let values: Vec<usize> = values(&self.reading, object).collect();
        let clashes = |offset: usize| {
            let wrapped = if self.head.is_empty() { 0 } else { offset };
            let later = values[offset..].iter().chain(&values[..wrapped]);
            values.iter().zip(later).filter(|(a, b)| a == b).count()
        };
        Some(
            (1..values.len().min(self.recent.len() + 1))
                .map(clashes)
                .sum::<usize>() as f64,
        )
    }

    fn value_fields(&self) -> Vec<(Field, &Reading)> {
        self.recent
            .iter()
            .chain(&self.head)
            .map(|&field| (field, &self.reading))
            .collect()
    }
}

/// At least so many others stand between any two values of a set.
pub(super) struct GapsAmong {
    reading: Reading,
    members: Symbols,
    gap: usize,
    /// How many others must still come before the next member.
    wait: Field,
    /// In the cyclic form: the others before the first member, up to the gap; and the members so
    /// far, up to 2.
    head: Option<(Field, Field)>,
    /// The symbols that are members, if every object uses a whole pool.
    pooled: Vec<usize>,
}

impl GapsAmong {
    pub(super) fn new(
        gap: usize,
        members: &Symbols,
        reading: &Reading,
        is_cyclic: bool,
        setting: &mut Setting<'_>,
    ) -> Self {
        let gap = gap.min(setting.shape.lengths.max);
        let symbols = setting
            .whole_pool
            .as_ref()
            .filter(|_| !reading.reads_position())
            .map_or(0, Vec::len);
        Self {
            reading: reading.clone(),
            members: members.clone(),
            gap,
            wait: setting.fields.up_to(gap),
            head: is_cyclic.then(|| (setting.fields.up_to(gap), setting.fields.up_to(2))),
            pooled: (0..symbols)
                .filter(|&symbol| members.contains(reading.value(0, symbol)))
                .collect(),
        }
    }
}

impl Watch for GapsAmong {
    fn step(&self, state: &mut [u64], step: &Step<'_>, _: &mut dyn Parts) -> Verdict {
        let is_member = self
            .members
            .contains(self.reading.value(step.position, step.symbol));
        let wait = match self.wait.get(state) {
            0 if is_member => self.gap,
            _ if is_member => return Verdict::Fails,
            wait => wait.saturating_sub(1),
        };
        self.wait.set(state, wait);
        if let Some((lead, seen)) = self.head {
            match seen.get(state) {
                members if is_member => seen.set(state, 2.min(members + 1)),
                0 => lead.set(state, self.gap.min(lead.get(state) + 1)),
                _ => {}
            }
        }
        let unused: usize = self
            .pooled
            .iter()
            .filter_map(|&symbol| step.unused.get(symbol))
            .sum();
        match unused.saturating_sub(is_member.into()) {
            0 => Verdict::Open,
            members => Verdict::open_if(
                (members - 1)
                    .saturating_mul(self.gap + 1)
                    .saturating_add(wait)
                    < step.left.max,
            ),
        }
    }

    fn accepts(&self, state: &[u64], _: &[usize], _: &mut dyn Parts) -> bool {
        self.head.is_none_or(|(lead, seen)| {
            seen.get(state) < 2 || lead.get(state) >= self.wait.get(state)
        })
    }

    fn distance(&self, object: &[usize]) -> Option<f64> {
        let members = values(&self.reading, object)
            .enumerate()
            .filter(|&(_, value)| self.members.contains(value));
        let mut positions: Vec<usize> = members.map(|(position, _)| position).collect();
        if self.head.is_some() && positions.len() > 1 {
            positions.push(positions[0] + object.len());
        }
        let lacking = positions
            .windows(2)
            .map(|pair| (self.gap + 1).saturating_sub(pair[1] - pair[0]));
        Some(
            lacking
                .filter(|&lack| lack > 0)
                .map(|lack| 0.5 + lack as f64 / self.gap as f64)
                .sum(),
        )
    }
}

/// Pairs of values, the second of which never comes right after the first.
pub(super) struct Followers {
    reading: Reading,
    firsts: Symbols,
    /// By the slot of a first value, the values that must not follow it.
    barred: Vec<Symbols>,
    /// The slot of the last value plus 1, or 0 if anything may follow it.
    last: Field,
    /// In the cyclic form: the values that are barred after any, the slot of the first value among
    /// those plus 1, and the length up to 2.
    head: Option<(Symbols, Field, Field)>,
}

impl Followers {
    pub(super) fn new(
        pairs: &Arc<[(usize, usize)]>,
        reading: &Reading,
        is_cyclic: bool,
        setting: &mut Setting<'_>,
    ) -> Self {
        let seconds = |pairs: &[(usize, usize)]| Symbols::new(pairs.iter().map(|pair| pair.1));
        let barred: Vec<Symbols> = pairs.chunk_by(|a, b| a.0 == b.0).map(seconds).collect();
        Self {
            reading: reading.clone(),
            firsts: Symbols::new(pairs.iter().map(|pair| pair.0)),
            last: setting.fields.up_to(barred.len()),
            head: is_cyclic.then(|| {
                (
                    seconds(pairs),
                    setting.fields.up_to(pairs.len()),
                    setting.fields.up_to(2),
                )
            }),
            barred,
        }
    }

    #[inline]
    fn bars_after_last(&self, state: &[u64], value: usize) -> bool {
        self.last
            .get(state)
            .checked_sub(1)
            .is_some_and(|slot| self.barred[slot].contains(value))
    }
}

impl Watch for Followers {
    #[inline(always)]
    fn step(&self, state: &mut [u64], step: &Step<'_>, _: &mut dyn Parts) -> Verdict {
        let value = self.reading.value(step.position, step.symbol);
        if self.bars_after_last(state, value) {
            return Verdict::Fails;
        }
        self.last
            .set(state, self.firsts.slot(value).map_or(0, |slot| slot + 1));
        if let Some((seconds, first, len)) = &self.head {
            if len.get(state) == 0 {
                first.set(state, seconds.slot(value).map_or(0, |slot| slot + 1));
            }
            len.set(state, 2.min(len.get(state) + 1));
        }
        Verdict::Open
    }

    fn accepts(&self, state: &[u64], _: &[usize], _: &mut dyn Parts) -> bool {
        self.head.as_ref().is_none_or(|(seconds, first, len)| {
            let first = first
                .get(state)
                .checked_sub(1)
                .filter(|_| len.get(state) == 2);
            first.is_none_or(|slot| !self.bars_after_last(state, seconds.as_slice()[slot]))
        })
    }

    fn distance(&self, object: &[usize]) -> Option<f64> {
        let values = values(&self.reading, object);
        let wraps = self.head.is_some() && object.len() > 1;
        let next = values
            .clone()
            .skip(1)
            .chain(values.clone().take(wraps.into()));
        let is_barred = |&(a, b): &(usize, usize)| {
            self.firsts
                .slot(a)
                .is_some_and(|slot| self.barred[slot].contains(b))
        };
        Some(values.zip(next).filter(is_barred).count() as f64)
    }
}
