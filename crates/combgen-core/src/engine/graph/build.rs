//! The graph of the pairs of states that a machine and an automaton reach together.
//!
//! ```text
//! list(pair):
//!     if the pair was met before: return its list
//!     links = [(symbol, list(child)) for each choice that the automaton accepts]
//!     drop the links whose list is empty
//!     return the number of that list of links, new only if no equal list has one
//! ```
//!
//! Children are numbered before their parents, so dead ends never enter the graph, and equal
//! futures get equal numbers. The recursion is on a stack of its own, as objects can be long.

use alloc::vec::Vec;
use core::hash::Hash;
use core::ops::Range;

use super::automaton::Anything;
use super::budget::{self, BYTES_A_STEP};
use super::links::Links;
use super::pairs::{Met, Pair};
use super::{Automaton, Graph, Link};
use crate::engine::{Layout, Machine, Node};
use crate::{Error, limits};

impl Graph {
    /// The graph of a machine's objects.
    ///
    /// # Errors
    ///
    /// [`Error::TooManyStates`] once it is past the budget.
    pub fn of<M: Machine<State: Eq + Hash>>(machine: &M) -> Result<Self, Error> {
        Self::accepted(machine, &mut Anything)
    }

    /// The graph of those that `automaton` accepts.
    pub fn accepted<M: Machine<State: Eq + Hash>>(
        machine: &M,
        automaton: &mut dyn Automaton,
    ) -> Result<Self, Error> {
        if M::Layout::IS_BACKWARD {
            return Err(Error::Unsupported {
                what: "constraints",
            });
        }
        let mut builder = Builder {
            machine: machine.clone(),
            reads_position: automaton.reads_position(),
            automaton,
            buffer: Vec::new(),
            links: Links::new(),
            met: Met::new(),
            frames: Vec::new(),
            pending: Vec::new(),
            steps: 0,
        };
        let root = builder.build()?;
        let mut links = builder.links.links;
        links.shrink_to_fit();
        let mut graph = Self {
            links,
            root,
            root_repeats: false,
        };
        let mut symbols: Vec<u32> = graph.list(root).map(|n| graph.link(n).symbol).collect();
        symbols.sort_unstable();
        graph.root_repeats = symbols.windows(2).any(|pair| pair[0] == pair[1]);
        Ok(graph)
    }
}

/// A pair whose links are being found.
struct Frame<State> {
    node: Node<State>,
    watcher: u32,
    /// Its number among the pairs.
    pair: usize,
    /// Where its links start in [`Builder::pending`].
    first_link: usize,
    /// The last choice that was tried.
    choice: Option<usize>,
    /// Whether the frame above it stands for all its other choices, and is no child.
    awaits_rest: bool,
}

/// What is known of a pair when it is met.
enum Meeting {
    /// Its list.
    Old(u32),
    /// Nothing: it has a frame now.
    New,
}

struct Builder<'a, M: Machine> {
    machine: M,
    automaton: &'a mut dyn Automaton,
    reads_position: bool,
    buffer: Vec<usize>,
    links: Links,
    met: Met<M::State>,
    frames: Vec<Frame<M::State>>,
    /// The symbol and the child of each link of the frames.
    pending: Vec<(u32, u32)>,
    steps: u64,
}

impl<M: Machine<State: Eq + Hash>> Builder<'_, M> {
    fn build(&mut self) -> Result<u32, Error> {
        let Some(root) = Node::root(&mut self.machine, &mut self.buffer) else {
            return Ok(Link::NONE);
        };
        let most = Link::END as usize - 1;
        limits::check_size("a symbol", self.machine.shape().max_symbol, most)?;
        let Some(watcher) = self.read(0, 0..root.len) else {
            return Ok(Link::NONE);
        };
        self.meet(root, watcher);
        loop {
            let Some(mut list) = self.extend()? else {
                continue;
            };
            // The top frame is done, and so is each below it that only waits for the rest.
            while let Some(done) = self.frames.pop() {
                for (symbol, child) in self.pending.drain(done.first_link..).rev() {
                    list = self.links.number(symbol, child, list);
                }
                self.met.pairs[done.pair].list = list;
                match self.frames.last() {
                    Some(parent) if parent.awaits_rest => {}
                    Some(_) => match self.attach(&done.node, done.watcher, list) {
                        Some(rest) => list = rest,
                        None => break,
                    },
                    None => return Ok(self.chain(0, &done.node, done.watcher, list)),
                }
            }
        }
    }

    /// Takes one step at the top frame. Returns the list that follows its links, once it is done.
    fn extend(&mut self) -> Result<Option<u32>, Error> {
        crate::engine::checkpoint();
        self.check_budget()?;
        let Some(frame) = self.frames.last_mut() else {
            return Ok(Some(Link::NONE));
        };
        let (machine, state) = (&mut self.machine, &frame.node.state);
        let tried = frame.choice;
        if let Some(rest) = tried.and_then(|first| machine.without_first(state, first)) {
            frame.awaits_rest = true;
            let (len, watcher) = (frame.node.len, frame.watcher);
            return Ok(match self.meet(Node { state: rest, len }, watcher) {
                Meeting::Old(list) => Some(list),
                Meeting::New => None,
            });
        }
        let Some(choice) = machine.next_choice(state, tried) else {
            return Ok(Some(Link::NONE));
        };
        frame.choice = Some(choice);
        let child = frame.node.enter(machine, choice, &mut self.buffer);
        let (watcher, len) = (frame.watcher, frame.node.len);
        Ok(match self.read(watcher, len..child.len) {
            None => self.attach(&child, None, Link::NONE),
            Some(watcher) => match self.meet(child.clone(), watcher) {
                Meeting::Old(list) => self.attach(&child, watcher, list),
                Meeting::New => None,
            },
        })
    }

    /// The automaton's state after these positions of the buffer.
    fn read(&mut self, watcher: u32, mut positions: Range<usize>) -> Option<u32> {
        positions.try_fold(watcher, |watcher, position| {
            self.steps += 1;
            self.automaton
                .step(watcher, position, self.buffer[position])
        })
    }

    fn meet(&mut self, node: Node<M::State>, watcher: u32) -> Meeting {
        let pool = match M::Layout::READS_BUFFER && !self.machine.is_object(&node.state) {
            true => &self.buffer[node.len..M::Layout::buffer_len(&self.machine)],
            false => &[],
        };
        let position = if self.reads_position { node.len } else { 0 };
        let (pair, is_new, bytes) = self.met.meet(&node.state, watcher, position as u32, pool);
        self.steps += 1 + bytes / BYTES_A_STEP;
        if !is_new {
            return Meeting::Old(self.met.pairs[pair].list);
        }
        self.frames.push(Frame {
            node,
            watcher,
            pair,
            first_link: self.pending.len(),
            choice: None,
            awaits_rest: false,
        });
        Meeting::New
    }

    /// The node of the first `len` symbols of `child`, as far as it leads to `child`'s `list`.
    fn chain(
        &mut self,
        len: usize,
        child: &Node<M::State>,
        watcher: impl Into<Option<u32>>,
        mut list: u32,
    ) -> u32 {
        if let Some(watcher) = watcher.into()
            && self.machine.is_object(&child.state)
            && let Some(class) = self.automaton.class(watcher)
        {
            list = self.links.number(Link::END, class, list);
        }
        if list == Link::NONE {
            return list;
        }
        let symbols = self.buffer[len..child.len].iter().rev();
        symbols.fold(list, |child, &symbol| {
            self.links.number(symbol as u32, child, Link::NONE)
        })
    }

    /// Adds the link to `child` to the top frame, and takes its choice back. A choice that writes
    /// no symbol is the frame's last, and what follows it is returned as the rest of the list.
    fn attach(
        &mut self,
        child: &Node<M::State>,
        watcher: impl Into<Option<u32>>,
        list: u32,
    ) -> Option<u32> {
        let len = self.frames.last()?.node.len;
        let writes = child.len > len;
        let below = self.chain(len + usize::from(writes), child, watcher, list);
        if writes && below != Link::NONE {
            self.pending.push((self.buffer[len] as u32, below));
        }
        let frame = self.frames.last()?;
        let (node, machine) = (&frame.node, &mut self.machine);
        node.leave(machine, frame.choice?, &mut self.buffer);
        debug_assert!(writes || machine.next_choice(&node.state, frame.choice).is_none());
        (!writes).then_some(below)
    }

    fn check_budget(&self) -> Result<(), Error> {
        let (watcher_bytes, watcher_work) = self.automaton.load();
        let (pairs, links) = (self.met.pairs.len(), self.links.links.len());
        // A table's share is a number and a tag, at half its capacity.
        let bytes = pairs * (size_of::<Pair<M::State>>() + 10)
            + links * (size_of::<Link>() + 10)
            + self.frames.len() * size_of::<Frame<M::State>>()
            + self.pending.len() * size_of::<(u32, u32)>()
            + self.met.pools.len();
        // Vectors double, so they may hold twice what they use.
        let bytes = 3 * bytes as u64 / 2 + self.met.outside + watcher_bytes;
        budget::check(pairs, bytes, self.steps + watcher_work / BYTES_A_STEP)
    }
}

#[cfg(test)]
mod tests {
    use alloc::sync::Arc;

    use super::{Automaton, Graph};
    use crate::engine::samples::Stairs;

    /// Counts the symbols, and accepts so many.
    struct Steps(u32);

    impl Automaton for Steps {
        fn step(&mut self, taken: u32, _: usize, _: usize) -> Option<u32> {
            Some(taken + 1)
        }

        fn class(&mut self, taken: u32) -> Option<u32> {
            (taken == self.0).then_some(0)
        }

        fn reads_position(&self) -> bool {
            false
        }

        fn load(&self) -> (u64, u64) {
            (0, 0)
        }
    }

    #[test]
    fn equal_futures_are_one_node() {
        // The placeholder, the end, a link for the last stair, and two for each other one.
        let graph = Graph::of(&Stairs(90)).unwrap();
        assert_eq!(graph.links.len(), 3 + 2 * 89);
        let fibonacci_91 = 4_660_046_610_375_530_309u64;
        assert_eq!(
            *Arc::new(graph).ranking().unwrap().count(),
            fibonacci_91.into()
        );
    }

    #[test]
    fn dead_ends_never_enter_the_graph() {
        // Only 2 2 2 2 2 climbs ten stairs in five steps.
        let graph = Graph::accepted(&Stairs(10), &mut Steps(5)).unwrap();
        assert_eq!(graph.links.len(), 2 + 5);
        assert_eq!(
            Graph::accepted(&Stairs(10), &mut Steps(4)).unwrap().root(),
            None
        );
    }
}
