//! The explorer of any [`Machine`].

use alloc::vec::Vec;
use core::fmt;
use core::hash::{BuildHasher, Hash};
use core::ops::Range;

use hashbrown::{DefaultHashBuilder, HashTable};

use super::{Explorer, Offer};
use crate::engine::{BYTES_A_STEP, Bounds, Layout, Machine, Node, hash_and_weigh, layout};

/// How the states of a machine are given keys.
pub trait Naming<State>: Default {
    /// Whether any state gets a key.
    const NAMES: bool;

    /// The number of a state, together with the part of the buffer that its endings depend on.
    fn number(&mut self, state: &State, pool: &[usize]) -> u32;

    /// An estimate of the memory that the names take, and of the steps of a budget that finding them took.
    fn load(&self) -> (u64, u64);
}

/// Gives no keys. It suits a machine whose state does not tell all that its endings depend on.
#[derive(Clone, Copy, Debug, Default)]
pub struct Unshared;

impl<State> Naming<State> for Unshared {
    const NAMES: bool = false;

    fn number(&mut self, _: &State, _: &[usize]) -> u32 {
        0
    }

    fn load(&self) -> (u64, u64) {
        (0, 0)
    }
}

/// Numbers the states as they are met.
#[derive(Clone, Debug)]
pub struct Shared<State> {
    /// Each state, with its hash and the place of its pool in `pools`.
    states: Vec<(State, u32, Range<u32>)>,
    /// Each symbol of a pool takes groups of 7 bits, and the eighth bit marks its last group.
    pools: Vec<u8>,
    numbers: HashTable<u32>,
    hasher: DefaultHashBuilder,
    /// What the states hold on the heap.
    on_heap: u64,
    steps: u64,
}

impl<State> Default for Shared<State> {
    fn default() -> Self {
        Self {
            states: Vec::new(),
            pools: Vec::new(),
            numbers: HashTable::new(),
            hasher: DefaultHashBuilder::default(),
            on_heap: 0,
            steps: 0,
        }
    }
}

impl<State: Clone + Eq + Hash> Naming<State> for Shared<State> {
    const NAMES: bool = true;

    fn number(&mut self, state: &State, pool: &[usize]) -> u32 {
        let start = self.pools.len();
        for &symbol in pool {
            let mut rest = symbol;
            while rest >= 0x80 {
                self.pools.push(rest as u8 & 0x7f);
                rest >>= 7;
            }
            self.pools.push(rest as u8 | 0x80);
        }
        let (states, pools, pool) = (&self.states, &self.pools, &self.pools[start..]);
        let (state_hash, on_heap) = hash_and_weigh(&self.hasher, state);
        let bytes = size_of::<State>() as u64 + on_heap + 4 * pool.len() as u64;
        self.steps += bytes / BYTES_A_STEP;
        let hash = self.hasher.hash_one((state_hash, pool)) as u32;
        // The table reads both ends of a hash.
        let doubled = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let is_same = |&number: &u32| {
            let (other, other_hash, place) = &states[number as usize];
            *other_hash == hash
                && other == state
                && place.len() == pool.len()
 // Most machines have no pool, and even an empty comparison is a call.
 && (pool.is_empty() || pools[place.start as usize..place.end as usize] == *pool)
        };
        if let Some(&number) = self.numbers.find(doubled(hash), is_same) {
            self.pools.truncate(start);
            return number;
        }
        let number = states.len() as u32;
        self.numbers
            .insert_unique(doubled(hash), number, |&number| {
                doubled(states[number as usize].1)
            });
        self.states
            .push((state.clone(), hash, start as u32..self.pools.len() as u32));
        self.on_heap += on_heap;
        number
    }

    fn load(&self) -> (u64, u64) {
        let own = size_of_val(&self.states[..]) + 10 * self.states.len() + self.pools.len();
        (own as u64 + self.on_heap, self.steps)
    }
}

/// One prefix on the way from the root.
#[derive(Clone)]
struct Stop<State> {
    node: Node<State>,
    /// The length of the prefix. A node can settle several symbols at once, which are offered one
    /// by one; so this may be less than the node's own length.
    len: usize,
    /// Whether anything has been offered here.
    has_offered: bool,
    /// The last choice that was made here, and whether it is still written in the buffer.
    choice: Option<usize>,
    is_written: bool,
    /// Whether its parent's last choice wrote no symbol, so that both stand for one prefix.
    continues_parent: bool,
}

impl<State> Stop<State> {
    fn new(node: Node<State>, len: usize) -> Self {
        Self {
            node,
            len,
            has_offered: false,
            choice: None,
            is_written: false,
            continues_parent: false,
        }
    }
}

/// Explores a machine's prefixes in the order of its choices. For a layout that writes backwards,
/// the first symbol offered is the last one of the object.
#[derive(Clone)]
pub struct MachineExplorer<M: Machine, N> {
    machine: M,
    lengths: Bounds,
    buffer: Vec<usize>,
    trail: Vec<Stop<M::State>>,
    /// The node that the last offer leads to.
    child: Option<Node<M::State>>,
    names: N,
    key: [u64; 1],
}

impl<M: Machine, N: Default> MachineExplorer<M, N> {
    /// An explorer that has yet to be started.
    pub fn new(machine: M) -> Self {
        Self {
            lengths: machine.shape().lengths,
            machine,
            buffer: Vec::new(),
            trail: Vec::new(),
            child: None,
            names: N::default(),
            key: [0],
        }
    }
}

impl<M: Machine, N> MachineExplorer<M, N> {
    /// Takes back the choice that the top of the trail has written, if any.
    fn erase(&mut self) {
        if let Some(stop) = self.trail.last_mut()
            && let Some(choice) = stop
                .choice
                .filter(|_| core::mem::take(&mut stop.is_written))
        {
            stop.node.leave(&mut self.machine, choice, &mut self.buffer);
        }
    }
}

impl<M: Machine, N: Naming<M::State>> Explorer for MachineExplorer<M, N> {
    fn restart(&mut self) -> bool {
        let root = Node::root(&mut self.machine, &mut self.buffer);
        self.trail.clear();
        self.trail.extend(root.map(|root| Stop::new(root, 0)));
        self.names = N::default();
        !self.trail.is_empty()
    }

    fn is_object(&self) -> bool {
        (self.trail.last()).is_some_and(|stop| {
            stop.len == stop.node.len && self.machine.is_object(&stop.node.state)
        })
    }

    fn offer(&mut self) -> Option<Offer> {
        let len = loop {
            self.erase();
            let stop = self.trail.last_mut()?;
            let (len, had_offered) = (stop.len, core::mem::replace(&mut stop.has_offered, true));
            if len < stop.node.len {
                self.child = Some(stop.node.clone());
                break (!had_offered).then_some(len)?;
            }
            let choice = self.machine.next_choice(&stop.node.state, stop.choice)?;
            (stop.choice, stop.is_written) = (Some(choice), true);
            let child = stop.node.enter(&mut self.machine, choice, &mut self.buffer);
            if child.len > len {
                self.child = Some(child);
                break len;
            }
            debug_assert!(
                self.machine
                    .next_choice(&stop.node.state, stop.choice)
                    .is_none(),
                "only a last choice writes no symbol"
            );
            self.trail.push(Stop {
                continues_parent: true,
                ..Stop::new(child, len)
            });
        };
        let child = self.child.as_ref()?;
        let (after, own) = (child.len - len - 1, self.machine.remaining(&child.state));
        let left = Bounds::new(
            self.lengths
                .min
                .saturating_sub(len + 1)
                .max(own.min + after),
            self.lengths
                .max
                .saturating_sub(len + 1)
                .min(own.max.saturating_add(after)),
        );
        Some(Offer {
            symbol: self.buffer[layout::position(&self.machine, len)],
            left,
        })
    }

    fn rewind(&mut self) {
        self.erase();
        while self.trail.pop_if(|stop| stop.continues_parent).is_some() {
            self.erase();
        }
        if let Some(stop) = self.trail.last_mut() {
            (stop.has_offered, stop.choice) = (false, None);
        }
    }

    fn descend(&mut self) {
        if let Some((parent, child)) = self.trail.last().zip(self.child.take()) {
            self.trail.push(Stop::new(child, parent.len + 1));
        }
    }

    fn ascend(&mut self) {
        self.rewind();
        self.trail.pop();
    }

    fn key_width(&self) -> Option<usize> {
        N::NAMES.then_some(30)
    }

    fn key(&mut self) -> Option<&[u64]> {
        self.erase();
        let stop = self
            .trail
            .last()
            .filter(|stop| N::NAMES && stop.len == stop.node.len)?;
        let (machine, state) = (&self.machine, &stop.node.state);
        let rest = match stop.choice {
            Some(last) => Some(machine.without_first(state, last)?),
            None => None,
        };
        let pool = match M::Layout::READS_BUFFER && !machine.is_object(state) {
            true => &self.buffer[stop.len..M::Layout::buffer_len(machine)],
            false => &[],
        };
        self.key = [self
            .names
            .number(rest.as_ref().unwrap_or(state), pool)
            .into()];
        Some(&self.key)
    }

    fn has_heavy_states(&self) -> bool {
        core::mem::needs_drop::<M::State>()
    }

    fn load(&self) -> (u64, u64) {
        let (bytes, steps) = self.names.load();
        (bytes + size_of_val(&self.trail[..]) as u64, steps)
    }
}

impl<M: Machine, N> fmt::Debug for MachineExplorer<M, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MachineExplorer")
            .field("buffer", &self.buffer)
            .finish_non_exhaustive()
    }
}
