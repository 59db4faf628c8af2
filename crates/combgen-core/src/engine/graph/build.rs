//! Builds the graph of the objects that a family has and a monitor accepts.
//!
//! It is a depth-first search with a cache:
//!
//! ```text
//! list(prefix):
//!     if a prefix with the same key was met before: return its list
//!     links = [(symbol, list(prefix + symbol)) for each symbol that the monitor allows]
//!     drop the links whose list is empty
//!     return the number of that list of links
//! ```
//!
//! Children are numbered before their parents, so dead ends never enter the graph. The recursion
//! is on a stack of its own, since objects can be long. Some families have a key for the symbols
//! that are left in the middle of that loop too, and their lists then share their ends.

use alloc::vec::Vec;

use super::links::Links;
use super::{Graph, Link};
use crate::budget::{Budget, Exceeded};
use crate::engine::monitor::{Formula, Monitor};
use crate::engine::packed::StateMap;
use crate::engine::reader::{Reader, Sources, Tried};
use crate::engine::{Explorer, Machine, MachineExplorer, Shape, Shared, Structure, checkpoint};
use crate::{Error, limits};

/// The steps between two looks at the budget.
const STEPS_A_LOOK: u64 = 1 << 10;

impl Graph {
    /// The graph of a machine's objects.
    ///
    /// # Errors
    ///
    /// [`Error::TooManyStates`] once it is past the default budget.
    pub fn of<M: Machine<State: Eq + core::hash::Hash>>(machine: &M) -> Result<Self, Error> {
        Self::of_explorer(
            &mut MachineExplorer::<M, Shared<M::State>>::new(machine.clone()),
            machine.shape(),
        )
    }

    fn of_explorer(explorer: &mut dyn Explorer, shape: Shape) -> Result<Self, Error> {
        Self::check_shape(shape)?;
        let monitor = &Monitor::new(&Formula::All(Vec::new()), &Structure::default(), shape);
        Ok(Self::build(
            Sources {
                explorer,
                monitor,
                parts: &mut (),
            },
            Budget::default(),
        )?
        .0)
    }

    /// Refuses a family whose symbols do not fit in a link.
    pub(crate) fn check_shape(shape: Shape) -> Result<(), Error> {
        limits::check_size("a symbol", shape.max_symbol, Link::END as usize - 1)
    }

    /// The graph of the objects that the sources accept, and the number of states that it took.
    pub(crate) fn build(sources: Sources<'_>, budget: Budget) -> Result<(Self, usize), Exceeded> {
        let (reader, lists) = Reader::new(&sources);
        let mut builder = Builder {
            sources,
            reader,
            lists,
            links: Links::new(),
            pending: Vec::new(),
            keys: Vec::new(),
        };
        let root = builder.run(budget)?;
        let steps = builder.reader.load(&builder.sources).1;
        Ok((
            Self {
                steps,
                ..builder.links.finish(root)
            },
            builder.lists.len(),
        ))
    }
}

/// Something to do once the list that follows it is known. A node's entries lie on the stack in
/// the order in which they were found, and are taken off in reverse, as a list grows at its front.
#[derive(Clone, Copy)]
enum Pending {
    /// The start of a node, with the class of its object if the prefix is one.
    Node(Option<u32>),
    /// Put this symbol and its child before the list.
    Link(u32, u32),
    /// Store the list under the last of the waiting keys.
    Key,
}

struct Builder<'a> {
    sources: Sources<'a>,
    reader: Reader,
    /// By key, the list.
    lists: StateMap,
    links: Links,
    pending: Vec<Pending>,
    keys: Vec<u64>,
}

impl Builder<'_> {
    fn run(&mut self, budget: Budget) -> Result<u32, Exceeded> {
        if !self.reader.restart(&mut self.sources) {
            return Ok(Link::NONE);
        }
        self.open_node();
        let mut next_look: u64 = 0;
        loop {
            if self.reader.steps >= next_look {
                self.check(budget)?;
                next_look = self.reader.steps + STEPS_A_LOOK;
            }
            let rest = match self.known_rest() {
                Some(rest) => rest,
                None => match self.reader.try_next(&mut self.sources) {
                    Tried::Taken => {
                        self.open_node();
                        continue;
                    }
                    Tried::Refused => continue,
                    Tried::Exhausted => Link::NONE,
                },
            };
            let list = self.close_node(rest);
            match self.reader.ascend(&mut self.sources) {
                None => return Ok(list),
                Some(_) if list == Link::NONE => {}
                Some(symbol) => self.pending.push(Pending::Link(symbol as u32, list)),
            }
        }
    }

    #[inline]
    fn open_node(&mut self) {
        let is_object = self.reader.is_object(&mut self.sources);
        self.pending
            .push(Pending::Node(is_object.then(|| self.sources.parts.class())));
    }

    /// The list of the symbols that are still to be tried here, if it has been built before.
    #[inline]
    fn known_rest(&mut self) -> Option<u32> {
        let key = self.reader.key(&mut self.sources)?;
        let list = self.lists.get(key);
        if list.is_none() {
            key.iter().for_each(|&word| self.keys.push(word));
            self.reader.steps += self.lists.miss_cost();
            self.pending.push(Pending::Key);
        }
        list
    }

    /// Finishes the current node, whose links so far are followed by `list`.
    #[inline]
    fn close_node(&mut self, mut list: u32) -> u32 {
        loop {
            match self.pending.pop() {
                Some(Pending::Link(symbol, child)) => {
                    list = self.links.prepend(symbol, child, list)
                }
                Some(Pending::Key) => {
                    let start = self.keys.len() - self.lists.words();
                    self.lists.insert(&self.keys[start..], list);
                    self.keys.truncate(start);
                }
                Some(Pending::Node(Some(class))) => {
                    return self.links.prepend(Link::END, class, list);
                }
                Some(Pending::Node(None)) | None => return list,
            }
        }
    }

    fn check(&self, budget: Budget) -> Result<(), Exceeded> {
        checkpoint();
        let (bytes, steps) = self.reader.load(&self.sources);
        let stacks = 8 * self.keys.capacity() + size_of::<Pending>() * self.pending.capacity();
        let states = self.lists.len() + self.keys.len() / self.lists.words();
        budget.check(
            states,
            bytes + self.lists.bytes() + self.links.bytes() + stacks as u64,
            steps,
        )
    }
}

#[cfg(test)]
mod tests {
    use alloc::sync::Arc;

    use super::Graph;
    use crate::engine::samples::Stairs;
    use crate::{Constrain, Count, constraint};

    #[test]
    fn equal_futures_are_one_node() {
        // The placeholder, the end, a link for the last stair, and two for each other one.
        let graph = Graph::of(&Stairs(90)).unwrap().reduced();
        assert_eq!(graph.links.len(), 3 + 2 * 89);
        let fibonacci_91 = 4_660_046_610_375_530_309u64;
        assert_eq!(
            *Arc::new(graph).ranking().unwrap().count(),
            fibonacci_91.into()
        );
    }

    #[test]
    fn dead_ends_never_enter_the_graph() {
        let in_steps = |steps: usize| {
            let counter = constraint::from_fn(0, |taken, _, _| Some(taken + 1));
            Stairs(10)
                .such_that(counter.ending(|&taken| taken == steps))
                .unwrap()
        };
        // Only 2 2 2 2 2 climbs ten stairs in five steps.
        assert_eq!(in_steps(5).graph().links.len(), 2 + 5);
        assert_eq!(in_steps(4).count().unwrap(), 0u8.into());
    }
}
