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

mod kinds;
mod ranking;

use alloc::collections::BTreeMap;
use alloc::sync::Arc;
use alloc::{vec, vec::Vec};

use num_bigint::BigUint;
use smallvec::SmallVec;

use super::Method;
use super::problem::View;
use super::table::{Content, Table};
use crate::budget::{Budget, Exceeded};
use crate::engine::packed::{Field, StateMap};
use crate::engine::{Bounds, LOOK_UP_COST, Monitor, Natural, Reading, Step, Symbols, checkpoint};
use kinds::Copies;
pub(super) use kinds::Kinds;

impl Kinds {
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
}
