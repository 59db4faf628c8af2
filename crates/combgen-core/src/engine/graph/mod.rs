//! A finite set of sequences as a directed acyclic graph, in which prefixes that have the same
//! endings lead to the same node. It is also known as a decision diagram.
//!
//! A node is a list of [`Link`]s, one for each symbol that may come next, and is named by its
//! first link. Lists share their ends too. So the combinations of `k` out of `n` take about `k·n`
//! links, though a node has up to `n` symbols. For 2 out of 3, with `·` for the end of an object:
//!
//! ```text
//! root:  0 ──▶ 1          ──▶ next
//!        │     │          │   child
//!        ▼     ▼
//!        1 ──▶ 2
//!        │     │
//!        ▼     ▼
//!        ·     ·
//! ```

mod build;
mod fold;
mod layers;
mod links;
mod paths;
mod ranking;
mod refine;
mod scored;
pub(crate) mod totals;

use alloc::vec::Vec;

pub(crate) use layers::Layers;
pub(crate) use paths::BestEndings;

use super::Bounds;

/// The states that a builder works on together. They fit in the processor's fastest cache.
const AT_ONCE: usize = 256;

/// One symbol that may come next, and the rest of its list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Link {
    /// The symbol; or [`Link::END`], which only starts a list, if the prefix is an object.
    pub(crate) symbol: u32,
    /// The node after the symbol; or the object's class, at an end.
    pub(crate) child: u32,
    pub(crate) next: u32,
}

impl Link {
    /// The number of the empty list.
    pub(crate) const NONE: u32 = 0;
    pub(crate) const END: u32 = u32::MAX;

    /// What stands at the number of the empty list.
    const PLACEHOLDER: Self = Self {
        symbol: 0,
        child: Self::NONE,
        next: Self::NONE,
    };

    /// The lists that it points to, each with what the way there adds to a total.
    fn moves(self, weight: i64) -> impl Iterator<Item = (usize, i64)> {
        let child = (!self.is_end()).then_some((self.child as usize, weight));
        child.into_iter().chain([(self.next as usize, 0)])
    }

    #[inline]
    pub(crate) fn is_end(self) -> bool {
        self.symbol == Self::END
    }
}

/// The objects of a machine, with no dead end.
#[derive(Clone, Debug)]
pub struct Graph {
    /// Each comes after those that it points to. Number [`Link::NONE`] is a placeholder.
    links: Vec<Link>,
    root: u32,
    /// Whether several links of the root have one symbol, as in an order by length.
    root_repeats: bool,
    /// The steps of a budget that it took to go through its states.
    pub(crate) steps: u64,
}

impl Graph {
    fn new(mut links: Vec<Link>, root: u32) -> Self {
        links.shrink_to_fit();
        let mut graph = Self {
            links,
            root,
            root_repeats: false,
            steps: 0,
        };
        let mut symbols: Vec<u32> = graph
            .list(root)
            .map(|number| graph.link(number).symbol)
            .collect();
        symbols.sort_unstable();
        graph.root_repeats = symbols.windows(2).any(|pair| pair[0] == pair[1]);
        graph
    }

    /// The number of its links.
    pub(crate) fn len(&self) -> usize {
        self.links.len() - 1
    }

    #[inline]
    pub(crate) fn link(&self, number: u32) -> Link {
        self.links[number as usize]
    }

    /// The node of the empty prefix, unless there is no object.
    pub(crate) fn root(&self) -> Option<u32> {
        Some(self.root).filter(|&root| root != Link::NONE)
    }

    /// The link of `symbol` in the list `node`.
    #[inline]
    pub(crate) fn find(&self, mut node: u32, symbol: usize) -> Option<u32> {
        let symbol = u32::try_from(symbol).ok().filter(|&s| s != Link::END)?;
        while node != Link::NONE && self.link(node).symbol != symbol {
            node = self.link(node).next;
        }
        (node != Link::NONE).then_some(node)
    }

    /// The links of the list `node`, by number.
    pub(crate) fn list(&self, node: u32) -> impl Iterator<Item = u32> {
        let numbers = core::iter::successors(Some(node), |&number| Some(self.link(number).next));
        numbers.take_while(|&number| number != Link::NONE)
    }

    /// The link of the root that leads to `object`, where its symbol alone does not tell.
    #[inline]
    pub(crate) fn first_link(&self, object: &[usize]) -> Option<u32> {
        let (&first, rest) = object.split_first().filter(|_| self.root_repeats)?;
        let child = |node: u32, &symbol: &usize| Some(self.link(self.find(node, symbol)?).child);
        self.list(self.root).find(|&number| {
            let link = self.link(number);
            let end = || rest.iter().try_fold(link.child, child);
            !link.is_end()
                && link.symbol as usize == first
                && end().is_some_and(|node| self.link(node).is_end())
        })
    }

    /// By list, the least and the greatest length of its endings.
    fn ending_lengths(&self) -> Vec<(u32, u32)> {
        self.fold_from_ends((u32::MAX, 0), |_, child, later| {
            let (least, most) = child.map_or((0, 0), |&(least, most)| (least + 1, most + 1));
            (least.min(later.0), most.max(later.1))
        })
    }

    /// The least and the greatest length of an object, unless there is none.
    pub(crate) fn lengths(&self) -> Option<Bounds> {
        let (least, most) = self.ending_lengths()[self.root()? as usize];
        Some(Bounds::new(least as usize, most as usize))
    }
}
