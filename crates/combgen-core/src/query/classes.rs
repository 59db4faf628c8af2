//! Counts and ranks with states that do not tell apart the symbols which the conditions treat alike.
//!
//! A prefix of a permutation has a state for each set of symbols that it has used, and those soon
//! are too many. But conditions seldom care which symbols those are. Two things merge states:
//!
//! - Symbols that no condition tells apart are one *kind*, and a state holds only how many copies of
//!   each kind remain. With one fixed seat among 100 guests, the other 99 are one kind.
//! - Kinds that are compared with each other but otherwise treated alike are one *class*, and a state
//!   holds their remaining copies sorted. If no two of 13 ranks of cards may be neighbours, then
//!   "three aces and two kings are left" has as many endings as "two aces and three kings".
//!
//! The number of endings of any real prefix is then looked up by its merged state. So the order, the
//! ranks and the samples are those of the graph of all states.
//!
//! Where a kind has several symbols, the table counts as if every copy bore a label of its own. A
//! real ending then stands for as many labelled ones as there are ways to label it: the product of
//! the factorials of the symbols' remaining copies. A rank is scaled by that number too.

use alloc::collections::BTreeMap;
use alloc::sync::Arc;
use alloc::{vec, vec::Vec};

use num_bigint::BigUint;
use smallvec::SmallVec;

use super::Method;
use super::problem::View;
use super::table::{Content, Table};
use crate::Error;
use crate::budget::{Budget, Exceeded};
use crate::engine::packed::{Field, StateMap};
use crate::engine::{
    Bounds, LOOK_UP_COST, Leaf, Members, Monitor, Natural, Ordering, Ranking, Reading, Step,
    Symbols, Test, checkpoint,
};

/// How the copies of a symbol are counted.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Copies {
    /// They never run out, as in words.
    Unlimited,
    /// Each has a label of its own.
    Labelled,
    /// They are alike, and each symbol is a kind of its own. This serves where a row leaves some
    /// copies over, since its endings then differ in the number of ways to label them.
    Alike,
}

struct Kind {
    /// One of its symbols, which stands for all when the conditions are asked.
    symbol: usize,
    symbols: usize,
    /// The kinds of one class stand together.
    class: usize,
}

/// The symbols of a family, sorted into kinds and classes.
pub(super) struct Kinds {
    kinds: Vec<Kind>,
    kind_of: Vec<usize>,
    /// By symbol, its copies; 0 where they are unlimited.
    pool: Vec<usize>,
    copies: Copies,
}

/// Splits groups of things until those in one group agree in one more feature.
fn refine(groups: &mut [usize], feature: impl Fn(usize) -> i128) {
    let mut numbers: BTreeMap<(usize, i128), usize> = BTreeMap::new();
    for (index, group) in groups.iter_mut().enumerate() {
        let unused = numbers.len();
        *group = *numbers.entry((*group, feature(index))).or_insert(unused);
    }
}

impl Leaf {
    /// Whether the test only compares values with each other, and names none.
    fn only_compares(&self) -> bool {
        matches!(
            self.test,
            Test::MaxRun(_) | Test::MinGap { among: None, .. }
        )
    }

    /// A function of the symbol that is equal for two symbols only if the test cannot tell them
    /// apart; `None` if that cannot be known.
    fn feature(&self) -> Option<impl Fn(usize) -> i128> {
        let named = match &self.test {
            _ if self.reading.reads_position() => return None,
            Test::Part { .. } | Test::Steps(_) | Test::Prefixes(_) | Test::Whole(_) => return None,
            &Test::Before(first, second) => Some(Symbols::new([first, second])),
            Test::NotFollowed(pairs) => Some(Symbols::new(pairs.iter().flat_map(|&(a, b)| [a, b]))),
            _ => None,
        };
        Some(move |symbol: usize| {
            let value = self.reading.value(0, symbol);
            match (&self.test, &named) {
                (_, Some(named)) => named.slot(value).map_or(-1, |slot| slot as i128),
                (Test::Total(total), _) => total.weights.of(value),
                (
                    Test::At { symbols, .. }
                    | Test::MinGap {
                        among: Some(symbols),
                        ..
                    },
                    _,
                ) => symbols.contains(value).into(),
                _ => value as i128,
            }
        })
    }
}

impl Kinds {
    /// The most pairs of a test and a symbol that are looked at.
    const MOST_LOOKS: usize = 1 << 22;

    /// The kinds of a family that holds all rows of one length, if its conditions are all known.
    pub(super) fn of(view: &View<'_>) -> Option<Self> {
        let (structure, shape, leaves) = (&view.structure, view.shape, view.formula.leaves());
        let symbols = shape
            .items
            .filter(|_| structure.members == Members::All && structure.order == Ordering::Lex)?;
        (symbols.saturating_mul(leaves.len()) <= Self::MOST_LOOKS).then_some(())?;
        let (copies, pool) = match structure.pool(shape) {
            None => (Copies::Unlimited, vec![0; symbols]),
            Some(pool)
                if pool.iter().all(|&copies| copies <= 1)
                    || structure.whole_pool(shape).is_some() =>
            {
                (Copies::Labelled, pool)
            }
            Some(pool) => (Copies::Alike, pool),
        };
        let mut class_of: Vec<usize> = vec![0; symbols];
        for leaf in leaves.iter().filter(|leaf| !leaf.only_compares()) {
            refine(&mut class_of, leaf.feature()?);
        }
        let mut kind_of: Vec<usize> = if copies == Copies::Alike {
            (0..symbols).collect()
        } else {
            class_of.clone()
        };
        for leaf in leaves.iter().filter(|leaf| leaf.only_compares()) {
            refine(&mut kind_of, leaf.feature()?);
        }
        let mut kinds: Vec<Kind> = Vec::new();
        for (symbol, &kind) in kind_of.iter().enumerate() {
            match kinds.get_mut(kind) {
                Some(kind) => kind.symbols += 1,
                None => kinds.push(Kind {
                    symbol,
                    symbols: 1,
                    class: class_of[symbol],
                }),
            }
        }
        // Two kinds may change places if each comparing test reads them as one value, or each as a
        // value that no other kind has.
        let mut classes: Vec<usize> = kinds.iter().map(|kind| kind.class).collect();
        for leaf in leaves.iter().filter(|leaf| leaf.only_compares()) {
            let value = |kind: usize| leaf.reading.value(0, kinds[kind].symbol);
            let mut sharers: BTreeMap<usize, usize> = BTreeMap::new();
            (0..kinds.len()).for_each(|kind| *sharers.entry(value(kind)).or_default() += 1);
            refine(&mut classes, |kind| {
                if sharers[&value(kind)] == 1 {
                    -1
                } else {
                    value(kind) as i128
                }
            });
        }
        if copies == Copies::Unlimited {
            refine(&mut classes, |kind| kinds[kind].symbols as i128);
        }
        let mut kinds: Vec<(usize, Kind)> = kinds
            .into_iter()
            .zip(classes)
            .map(|(kind, class)| Kind { class, ..kind })
            .enumerate()
            .collect();
        kinds.sort_by_key(|(_, kind)| kind.class);
        let mut places: Vec<usize> = vec![0; kinds.len()];
        kinds
            .iter()
            .enumerate()
            .for_each(|(place, &(kind, _))| places[kind] = place);
        Some(Self {
            kinds: kinds.into_iter().map(|(_, kind)| kind).collect(),
            kind_of: kind_of.into_iter().map(|kind| places[kind]).collect(),
            pool,
            copies,
        })
    }

    /// By kind, its copies.
    fn totals(&self) -> Vec<usize> {
        let mut totals: Vec<usize> = vec![0; self.kinds.len()];
        self.kind_of
            .iter()
            .zip(&self.pool)
            .for_each(|(&kind, copies)| totals[kind] += copies);
        totals
    }

    /// Whether so many states merge that it pays for the dearer steps.
    pub(super) fn are_few(&self) -> bool {
        let classes = self.kinds.chunk_by(|a, b| a.class == b.class);
        if self.copies == Copies::Unlimited {
            return 16 * classes.count() <= self.kind_of.len();
        }
        let pays = 4.0 + self.kinds.len() as f64 / 2.0;
        // By kind, the states of its symbols apart for each state of the kind.
        let mut merged: Vec<f64> = self
            .totals()
            .iter()
            .map(|&copies| 1.0 / (copies + 1) as f64)
            .collect();
        self.kind_of
            .iter()
            .zip(&self.pool)
            .for_each(|(&kind, copies)| merged[kind] *= (copies + 1) as f64);
        let orders = classes.flat_map(|class| (1..=class.len()).map(|place| place as f64));
        merged.into_iter().chain(orders).product::<f64>() >= pays
    }

    pub(super) fn table(self, view: &View<'_>, budget: Budget) -> Result<Table, Exceeded> {
        let (monitor, totals) = (view.monitor(&view.formula), self.totals());
        let (mut fields, most) = (monitor.fields(), totals.iter().copied().max().unwrap_or(0));
        let is_alone = |reading: &Reading| {
            let values = self
                .kinds
                .iter()
                .enumerate()
                .map(|(index, kind)| (reading.value(0, kind.symbol), index));
            let mut owners: BTreeMap<usize, Option<usize>> = BTreeMap::new();
            values.for_each(|(value, kind)| {
                _ = owners
                    .entry(value)
                    .and_modify(|owner| *owner = None)
                    .or_insert(Some(kind))
            });
            owners
        };
        let mention = |(field, reading): (Field, &Reading)| {
            let owners = is_alone(reading);
            Mention {
                field,
                values: Symbols::new(owners.keys().copied()),
                owners: owners.into_values().collect(),
                value_of: self
                    .kinds
                    .iter()
                    .map(|kind| reading.value(0, kind.symbol))
                    .collect(),
            }
        };
        let mentions = monitor.value_fields();
        budget.check(
            0,
            32 * (mentions.len() * self.kinds.len()) as u64,
            8 * (mentions.len() * self.kinds.len()) as u64,
        )?;
        let mentions: Vec<Mention> = mentions.into_iter().map(mention).collect();
        let (position, remaining) = (
            fields.up_to(view.shape.lengths.max),
            totals.iter().map(|_| fields.up_to(most)).collect(),
        );
        let mut classes = Classes {
            len: view.shape.lengths.max,
            kinds: self,
            monitor,
            mentions,
            position,
            remaining,
            numbers: StateMap::new(fields),
            sizes: Vec::new(),
            labellings: BigUint::from(1u8),
            count: BigUint::ZERO,
        };
        let bytes = classes.fill(budget)?;
        Ok(Table {
            method: Method::Classes,
            states: classes.sizes.len() as u64,
            bytes,
            content: Content::Classes(Arc::new(classes)),
        })
    }
}

/// A field of the monitor that holds the value of an earlier symbol.
struct Mention {
    field: Field,
    values: Symbols,
    /// By the slot of a value, the kind that has it, if only one does.
    owners: Vec<Option<usize>>,
    value_of: Vec<usize>,
}

impl Mention {
    fn owner(&self, state: &[u64]) -> Option<usize> {
        self.owners[self.values.slot(self.field.get(state).checked_sub(1)?)?]
    }
}

/// The monitor's state, the position and each kind's remaining copies, packed.
type State = SmallVec<[u64; 4]>;

/// What tells kinds apart in a state: the class, the first field of the monitor that mentions the
/// kind, and its remaining copies.
type Standing = (usize, usize, usize);

/// A state whose number of endings is being added up.
struct Frame {
    state: State,
    next_kind: usize,
    endings: BigUint,
    /// How many times the endings of the frame above it count.
    weight: usize,
}

/// The number of endings of every merged state.
pub(super) struct Classes {
    len: usize,
    kinds: Kinds,
    monitor: Monitor,
    mentions: Vec<Mention>,
    position: Field,
    remaining: Vec<Field>,
    numbers: StateMap,
    sizes: Vec<BigUint>,
    /// The ways to label an object.
    labellings: BigUint,
    count: BigUint,
}

impl Classes {
    fn start(&self) -> State {
        let mut state = State::from_elem(0, self.numbers.words());
        self.remaining
            .iter()
            .zip(self.kinds.totals())
            .for_each(|(field, copies)| field.set(&mut state, copies));
        state
    }

    /// The state after one more symbol of this kind, unless the conditions refuse it.
    fn step(&self, state: &State, kind: usize) -> Option<State> {
        let (mut next, position) = (State::from_slice(state), self.position.get(state));
        let left = self.len - 1 - position;
        let step = Step {
            prefix: &[],
            position,
            symbol: self.kinds.kinds[kind].symbol,
            left: Bounds::new(left, left),
            unused: &[],
        };
        self.monitor.step(&mut next, &step, &mut ()).then_some(())?;
        self.position.set(&mut next, position + 1);
        self.remaining[kind].set(&mut next, self.remaining[kind].get(state).saturating_sub(1));
        Some(next)
    }

    fn standing(&self, state: &[u64], kind: usize) -> Standing {
        let mention = self
            .mentions
            .iter()
            .position(|mention| mention.owner(state) == Some(kind));
        (
            self.kinds.kinds[kind].class,
            mention.unwrap_or(usize::MAX),
            self.remaining[kind].get(state),
        )
    }

    /// The state in which the kinds of each class have changed places so that they are sorted.
    fn merged(&self, state: &State) -> State {
        let (kinds, mut merged) = (&self.kinds.kinds, State::from_slice(state));
        if kinds
            .last()
            .is_none_or(|last| last.class + 1 == kinds.len())
        {
            return merged;
        }
        let unmentioned = |kind: usize| {
            (
                kinds[kind].class,
                usize::MAX,
                self.remaining[kind].get(state),
                kind,
            )
        };
        let mut sorted: SmallVec<[(usize, usize, usize, usize); 16]> =
            (0..kinds.len()).map(unmentioned).collect();
        for (index, mention) in self.mentions.iter().enumerate().rev() {
            mention
                .owner(state)
                .into_iter()
                .for_each(|kind| sorted[kind].1 = index);
        }
        sorted.sort_unstable();
        for (place, &(_, first_mention, copies, kind)) in sorted.iter().enumerate() {
            self.remaining[place].set(&mut merged, copies);
            for mention in self
                .mentions
                .iter()
                .skip(first_mention)
                .filter(|mention| mention.owner(state) == Some(kind))
            {
                mention.field.set(&mut merged, mention.value_of[place] + 1);
            }
        }
        merged
    }

    /// In how many ways the next symbol can be one of so many `symbols`, with so many `copies` left.
    fn ways(&self, symbols: usize, copies: usize) -> usize {
        match self.kinds.copies {
            Copies::Unlimited => symbols,
            Copies::Labelled => copies,
            Copies::Alike => copies.min(1),
        }
    }

    /// Finds the endings of every state that the start leads to, and returns their memory.
    fn fill(&mut self, budget: Budget) -> Result<u64, Exceeded> {
        let kinds = self.kinds.kinds.len();
        let new_frame = |state: State| Frame {
            state,
            next_kind: 0,
            endings: BigUint::ZERO,
            weight: 0,
        };
        let mut frames: Vec<Frame> = vec![new_frame(self.merged(&self.start()))];
        let (mut steps, mut bytes, mut scratch): (u64, u64, BigUint) = (0, 0, BigUint::ZERO);
        let mut add = |sum: &mut BigUint, endings: &BigUint, weight: usize| {
            scratch.clone_from(endings);
            scratch *= weight;
            *sum += &scratch;
            4 + endings.bits() / 256
        };
        while let Some(frame) = frames.last_mut() {
            let (state, first) = (&frame.state, frame.next_kind);
            let is_whole = self.position.get(state) == self.len;
            if first < kinds && !is_whole {
                // The kinds that stand alike in a merged state lie together, and lead to one state.
                let key = |kind: usize| self.standing(state, kind);
                let own = key(first);
                let alike = (first..kinds).take_while(|&kind| key(kind) == own).count();
                let weight = alike
                    * self.ways(
                        self.kinds.kinds[first].symbols,
                        self.remaining[first].get(state),
                    );
                let next = (weight > 0).then(|| self.step(state, first)).flatten();
                (frame.next_kind, frame.weight) = (first + alike, weight);
                steps += 2 + (alike * (1 + self.mentions.len())) as u64 / 4;
                if let Some(next) = next.map(|next| self.merged(&next)) {
                    steps += LOOK_UP_COST + self.monitor.cost() + kinds as u64;
                    match self.numbers.get(&next) {
                        Some(number) => {
                            steps += add(&mut frame.endings, &self.sizes[number as usize], weight)
                        }
                        None => frames.push(new_frame(next)),
                    }
                }
                continue;
            }
            let mut endings = core::mem::take(&mut frame.endings);
            if is_whole && self.monitor.accepts(&frame.state, &[], &mut ()) {
                endings = 1u8.into();
            }
            self.numbers.insert(&frame.state, self.sizes.len() as u32);
            frames.pop();
            steps += 8 + frames.last_mut().map_or(0, |parent| {
                add(&mut parent.endings, &endings, parent.weight)
            });
            bytes += endings.bytes();
            self.sizes.push(endings);
            checkpoint();
            budget.check(self.sizes.len(), bytes + self.numbers.bytes(), steps)?;
        }
        if self.kinds.copies == Copies::Labelled {
            self.labellings = self
                .kinds
                .pool
                .iter()
                .flat_map(|&copies| 2..=copies)
                .product();
        }
        self.count = self
            .sizes
            .last()
            .map_or(BigUint::ZERO, |endings| endings / &self.labellings);
        Ok(bytes + self.numbers.bytes())
    }

    /// Goes down from the empty prefix. At each position, `is_taken` sees each possible symbol with
    /// the number of labelled endings through it, and the labels of that symbol, until it takes
    /// one. It stops early if no symbol is taken, or if `goes_on` says so of a prefix.
    fn descend(
        &self,
        mut is_taken: impl FnMut(usize, usize, &BigUint, usize) -> bool,
        goes_on: &mut dyn FnMut(&[usize]) -> bool,
    ) -> Option<Vec<usize>> {
        let (mut state, mut unused, mut object) = (
            self.start(),
            self.kinds.pool.clone(),
            Vec::with_capacity(self.len),
        );
        // The endings after each class and standing that has been met at this position.
        let mut known: SmallVec<[(Standing, &BigUint); 8]> = SmallVec::new();
        for position in 0..self.len {
            known.clear();
            let is_next = |&symbol: &usize| {
                let (kind, labels) = (self.kinds.kind_of[symbol], self.ways(1, unused[symbol]));
                if labels == 0 {
                    return false;
                }
                let key = self.standing(&state, kind);
                let endings = known
                    .iter()
                    .find(|entry| entry.0 == key)
                    .map(|entry| entry.1)
                    .unwrap_or_else(|| {
                        let number = self
                            .step(&state, kind)
                            .and_then(|next| self.numbers.get(&self.merged(&next)));
                        let endings =
                            number.map_or(BigUint::zero(), |number| &self.sizes[number as usize]);
                        known.push((key, endings));
                        endings
                    });
                is_taken(position, symbol, endings, labels)
            };
            let symbol = (0..unused.len()).find(is_next)?;
            state = self.step(&state, self.kinds.kind_of[symbol])?;
            unused[symbol] = unused[symbol].saturating_sub(1);
            object.push(symbol);
            goes_on(&object).then_some(())?;
        }
        Some(object)
    }

    /// The object of a rank, unless `goes_on` refuses one of its prefixes.
    pub(super) fn unrank_while(
        &self,
        rank: &BigUint,
        goes_on: &mut dyn FnMut(&[usize]) -> bool,
    ) -> Option<Vec<usize>> {
        let (mut scaled, mut through) = (rank * &self.labellings, BigUint::ZERO);
        let is_taken = |_, _, endings: &BigUint, labels: usize| {
            if labels == 1 {
                return scaled.falls_within(endings);
            }
            through.clone_from(endings);
            through *= labels;
            let is_taken = scaled.falls_within(&through);
            if is_taken {
                scaled /= labels;
            }
            is_taken
        };
        self.descend(is_taken, goes_on)
    }

    /// What one symbol of an object costs to unrank, in steps of a budget.
    pub(super) fn cost_of_a_symbol(&self) -> u64 {
        let words = (self.count.bits() + self.labellings.bits()) / 64;
        20 + self.kinds.kinds.len() as u64
            + self.kinds.pool.len() as u64 * (2 + words / 8) / 2
            + words
    }
}

impl Ranking for Classes {
    fn count(&self) -> &BigUint {
        &self.count
    }

    fn rank(&self, object: &[usize]) -> Result<BigUint, Error> {
        // The labelled endings before the object count once for each way to label the prefix.
        let (mut scaled, mut passed, mut prefix_labellings) =
            (BigUint::ZERO, BigUint::ZERO, BigUint::from(1u8));
        let is_taken = |position: usize, symbol: usize, endings: &BigUint, labels: usize| {
            let is_taken = object.get(position) == Some(&symbol);
            if is_taken {
                scaled += core::mem::take(&mut passed) * &prefix_labellings;
                prefix_labellings *= labels;
            } else {
                passed += endings * labels;
            }
            is_taken
        };
        self.descend(is_taken, &mut |_| true)
            .ok_or_else(|| Error::NotAMember {
                reason: "it has no rank".into(),
            })?;
        Ok(scaled / &self.labellings)
    }

    fn unrank(&self, rank: BigUint) -> Result<Vec<usize>, Error> {
        self.unrank_while(&rank, &mut |_| true)
            .ok_or_else(|| Error::RankOutOfRange {
                rank: rank.into(),
                count: self.count.clone(),
            })
    }

    fn cost(&self, len: usize) -> u64 {
        len as u64 * self.cost_of_a_symbol()
    }
}
