//! Makes a larger graph from a small one, by adding a state of its own to each link.
//!
//! The small graph is that of a family, and the added state is that of its conditions. A depth-first
//! builder would look each pair up in one table of them all, and wait for memory every time. This one
//! takes the links of the small graph in turn, from the root, and works on all states of a link at once:
//!
//! ```text
//! for each list, after all those that lead to it:
//!     number the different states that have arrived there
//!     for each of its links: step those states by its symbol, and send the survivors to its child
//! for each list, from the ends:
//!     make one list of links for each of its states, and leave out the dead ends
//! ```
//!
//! The table that numbers the states holds those of one list only, so it stays in the processor's cache.

use alloc::{vec, vec::Vec};

use super::links::Links;
use super::{AT_ONCE, Graph, Link};
use crate::budget::{Budget, Exceeded};
use crate::engine::monitor::{Monitor, Parts, States};
use crate::engine::packed::{Fields, StateMap, set_tag};
use crate::engine::{Bounds, checkpoint};

/// Stands for the next state where a link has refused a state.
const NOWHERE: u32 = u32::MAX;

/// The steps of a budget that a batch of states takes, however few they are.
const BATCH_COST: u64 = 4;

/// The state that is added to the links. The methods that take many states move those that may lead to
/// an object to the front, and return how many words they take.
pub(super) trait Refinement {
    fn fields(&self) -> Fields;

    /// Takes states along the link of this number, to its child.
    fn follow(&mut self, number: u32, states: States<'_>) -> usize;

    /// Lets states go on to the rest of a list.
    fn pass(&mut self, _rest: u32, states: States<'_>) -> usize {
        states.all.len()
    }

    /// The class of an object that ends in this state at the link `end`, unless it is refused.
    fn class(&mut self, end: Link, state: &[u64]) -> Option<u32>;

    /// Its own memory, and the steps of a budget that it has taken.
    fn load(&self) -> (u64, u64);
}

/// The state of a monitor.
struct Monitored<'a> {
    graph: &'a Graph,
    lengths: Vec<(u32, u32)>,
    monitor: &'a Monitor,
    parts: &'a mut dyn Parts,
    steps: u64,
}

impl Refinement for Monitored<'_> {
    fn fields(&self) -> Fields {
        self.monitor.fields()
    }

    fn follow(&mut self, number: u32, states: States<'_>) -> usize {
        let (link, words) = (self.graph.link(number), states.words);
        let (least, most) = self.lengths[link.child as usize];
        let left = Bounds::new(least as usize, most as usize);
        let kept = self
            .monitor
            .sift(states, link.symbol as usize, left, self.parts);
        self.steps += self.monitor.cost() * (2 + kept / words) as u64;
        kept
    }

    fn class(&mut self, _: Link, state: &[u64]) -> Option<u32> {
        self.monitor
            .accepts(state, &[], self.parts)
            .then(|| self.parts.class())
    }

    fn load(&self) -> (u64, u64) {
        let (bytes, steps) = self.parts.load();
        (
            bytes + size_of_val(&self.lengths[..]) as u64,
            steps + self.steps,
        )
    }
}

impl Graph {
    /// The graph of those objects that `monitor` accepts, and the number of states that it took. The
    /// monitor must not read prefixes.
    pub(crate) fn monitored(
        &self,
        monitor: &Monitor,
        parts: &mut dyn Parts,
        budget: Budget,
    ) -> Result<(Self, usize), Exceeded> {
        let mut monitored = Monitored {
            graph: self,
            lengths: self.ending_lengths(),
            monitor,
            parts,
            steps: 0,
        };
        self.refined(
            &mut monitored,
            vec![0; monitor.fields().key_words()],
            budget,
        )
    }

    /// The graph of the objects that `refinement` accepts from each of the `starts`, one start after
    /// another, and the number of states that it took.
    pub(super) fn refined(
        &self,
        refinement: &mut dyn Refinement,
        mut starts: Vec<u64>,
        budget: Budget,
    ) -> Result<(Self, usize), Exceeded> {
        let numbers = StateMap::new(refinement.fields());
        let roots = starts.len() / numbers.words();
        (0..)
            .zip(starts.chunks_exact_mut(numbers.words()))
            .for_each(|(edge, start)| set_tag(start, edge));
        let mut refiner = Refiner {
            graph: self,
            refinement,
            budget,
            is_entrance: self.entrances(),
            arrivals: vec![Vec::new(); self.links.len()],
            waiting: starts.len(),
            numbers,
            edges: vec![NOWHERE; roots],
            visits: Vec::new(),
            states: 0,
            steps: self.len() as u64,
        };
        refiner.arrivals[self.root as usize] = starts;
        refiner.spread()?;
        let (mut links, lists) = refiner.link_up()?;
        let roots = refiner
            .edges
            .iter()
            .rev()
            .map(|&edge| list_at(&lists, edge));
        let root = roots.fold(Link::NONE, |later, list| links.join(list, later));
        let steps = refiner.steps + refiner.refinement.load().1;
        Ok((
            Self {
                steps,
                ..links.finish(root)
            },
            refiner.states,
        ))
    }

    /// By link, whether anything leads to it but the one link before it in a list. Only there can two
    /// equal states meet.
    fn entrances(&self) -> Vec<bool> {
        let (mut is_entrance, mut is_followed) =
            (vec![false; self.links.len()], vec![false; self.links.len()]);
        for link in &self.links[1..] {
            if !link.is_end() {
                is_entrance[link.child as usize] = true;
            }
            is_entrance[link.next as usize] |=
                core::mem::replace(&mut is_followed[link.next as usize], true);
        }
        is_entrance[self.root as usize] = true;
        is_entrance[Link::NONE as usize] = true;
        is_entrance
    }
}

fn list_at(lists: &[u32], edge: u32) -> u32 {
    lists.get(edge as usize).copied().unwrap_or(Link::NONE)
}

struct Refiner<'a> {
    graph: &'a Graph,
    refinement: &'a mut dyn Refinement,
    budget: Budget,
    is_entrance: Vec<bool>,
    /// By entrance, the states that have been sent there. The tag of each is the index of its edge.
    arrivals: Vec<Vec<u64>>,
    /// The words of all those states.
    waiting: usize,
    numbers: StateMap,
    /// For each link that was visited and each state there, the number of the state that it leads to, or
    /// at an end its class. Where a list goes on at another entrance, that counts as one more link.
    edges: Vec<u32>,
    /// Each entrance that was visited, with the number of its states.
    visits: Vec<(u32, u32)>,
    states: usize,
    steps: u64,
}

impl Refiner<'_> {
    /// Fills `stretch` with the links from an entrance up to the next one, and returns that.
    fn stretch_from(&self, entrance: u32, stretch: &mut Vec<u32>) -> u32 {
        stretch.clear();
        let mut number = entrance;
        loop {
            stretch.push(number);
            number = self.graph.link(number).next;
            if self.is_entrance[number as usize] {
                return number;
            }
        }
    }

    /// The pass from the root.
    fn spread(&mut self) -> Result<(), Exceeded> {
        let (words, mut states, mut stretch) =
            (self.numbers.words(), Vec::<u64>::new(), Vec::<u32>::new());
        for entrance in (1..=self.graph.root).rev() {
            let arrived = core::mem::take(&mut self.arrivals[entrance as usize]);
            if arrived.is_empty() {
                continue;
            }
            states.clear();
            self.numbers.reset((arrived.len() / words / 2).min(1 << 16));
            for batch in arrived.chunks(16 * AT_ONCE * words) {
                let (edges, first) = (&mut self.edges, self.states as u32);
                self.numbers
                    .number_each(batch, &mut states, |edge, number| {
                        edges[edge as usize] = first + number
                    });
                self.steps +=
                    BATCH_COST + (batch.len() / words) as u64 * (1 + self.numbers.miss_cost() / 4);
                self.check(8 * states.len() as u64)?;
            }
            (self.waiting, self.states) = (
                self.waiting - arrived.len(),
                self.states + self.numbers.len(),
            );
            drop(arrived);
            self.visits.push((entrance, self.numbers.len() as u32));
            let rest = self.stretch_from(entrance, &mut stretch);
            for &number in &stretch {
                let link = self.graph.link(number);
                if link.is_end() {
                    let class =
                        |state: &[u64]| self.refinement.class(link, state).unwrap_or(NOWHERE);
                    self.edges.extend(states.chunks_exact(words).map(class));
                } else {
                    self.send(&states, link.child, Some(number))?;
                }
            }
            if rest != Link::NONE {
                self.send(&states, rest, None)?;
            }
        }
        Ok(())
    }

    /// Sends the states to an entrance: by the link of this number, or else as the rest of their list.
    fn send(&mut self, states: &[u64], target: u32, link: Option<u32>) -> Result<(), Exceeded> {
        let words = self.numbers.words();
        for batch in states.chunks(AT_ONCE * words) {
            let arrivals = &mut self.arrivals[target as usize];
            let start = arrivals.len();
            arrivals.extend_from_slice(batch);
            let all = &mut arrivals[start..];
            (self.edges.len() as u32..)
                .zip(all.chunks_exact_mut(words))
                .for_each(|(edge, state)| set_tag(state, edge));
            self.edges
                .resize(self.edges.len() + batch.len() / words, NOWHERE);
            let kept = match link {
                Some(number) => self.refinement.follow(number, States { all, words }),
                None => self.refinement.pass(target, States { all, words }),
            };
            arrivals.truncate(start + kept);
            self.waiting += kept;
            self.steps += BATCH_COST + ((batch.len() + kept) / words) as u64;
            self.check(8 * states.len() as u64)?;
        }
        Ok(())
    }

    /// The pass from the ends. It returns the links, and by state its list. Only the edges of the starts
    /// are left.
    fn link_up(&mut self) -> Result<(Links, Vec<u32>), Exceeded> {
        (self.arrivals, self.numbers) = (Vec::new(), StateMap::new(Fields::default()));
        let (mut links, mut lists, mut end) =
            (Links::new(), vec![Link::NONE; self.states], self.states);
        let mut stretch: Vec<u32> = Vec::new();
        while let Some((entrance, states)) = self.visits.pop() {
            let (states, goes_on) = (
                states as usize,
                self.stretch_from(entrance, &mut stretch) != Link::NONE,
            );
            let start = self.edges.len() - states * (stretch.len() + usize::from(goes_on));
            end -= states;
            for state in 0..states {
                let edge = |index: usize| self.edges[start + index * states + state];
                let mut list = if goes_on {
                    list_at(&lists, edge(stretch.len()))
                } else {
                    Link::NONE
                };
                for (index, &number) in stretch.iter().enumerate().rev() {
                    list = match (self.graph.link(number).symbol, edge(index)) {
                        (_, NOWHERE) => list,
                        (Link::END, class) => links.prepend(Link::END, class, list),
                        (symbol, child) => links.prepend(symbol, lists[child as usize], list),
                    };
                }
                lists[end + state] = list;
                if state % AT_ONCE == 0 {
                    self.check(links.bytes())?;
                }
            }
            // The links take the place of the edges.
            self.edges.truncate(start);
            if self.edges.capacity() > start + (1 << 20) {
                self.edges.shrink_to_fit();
            }
        }
        Ok((links, lists))
    }

    /// Looks at the budget, where the caller holds `more` bytes.
    #[inline]
    fn check(&self, more: u64) -> Result<(), Exceeded> {
        checkpoint();
        let (bytes, steps) = self.refinement.load();
        let own = 4 * (self.edges.len() + self.states)
            + 10 * self.waiting
            + 8 * self.visits.len()
            + size_of_val(&self.arrivals[..]);
        // The number of an edge must fit in a tag.
        let bytes = if self.edges.len() < 1 << 31 {
            bytes + more + own as u64 + self.numbers.bytes()
        } else {
            u64::MAX
        };
        self.budget.check(self.states, bytes, self.steps + steps)
    }
}
