mod ranking;
mod tree;

use alloc::sync::Arc;
use alloc::{format, vec::Vec};
use core::fmt;

use combgen_core::engine::{Bounds, Machine, Shape, SharedRanking, Varying};
use combgen_core::{BigUint, Error, Symbol, limits};

use crate::graph::{Edge, LabelGraph};
use crate::{Coding, Step, sizes};
use tree::{Node, Plan};

/// The nodes of one level of a rule's tree, from [`Rule::level`](crate::Rule::level).
///
/// An object is the path to a node: the child taken at each step, from 0. Where the rule jumps,
/// paths differ in length. The order is that of the tree, and so lexicographic.
///
/// ```
/// use combgen_eco::{prelude::*, NamedRule};
///
/// let rule = NamedRule::new("without-p")?;
/// let level = rule.level(3)?;
/// assert_eq!(level.ranker()?.unrank(5)?, [1, 1]);
/// assert_eq!(level.code(&rule.bits().unwrap(), &[1, 1])?, [1, 1, 1]);
/// # Ok::<(), combgen_eco::Error>(())
/// ```
///
/// The family holds 16 bytes for each label and level. With them, listing meets no dead end and
/// passes a chain of only children in one step, so it takes constant amortised time. A count takes
/// a big-number step for each child of each label on each level, and a ranker stores one number
/// for each label and level.
///
/// Level 0 has the empty path.
pub struct Level<L> {
    labels: Arc<[L]>,
    plan: Arc<Plan>,
    shape: Shape,
}

impl<L> Level<L> {
    pub(crate) fn new(
        LabelGraph { labels, wiring }: LabelGraph<L>,
        last: usize,
    ) -> Result<Self, Error> {
        let edges = || (0..labels.len()).flat_map(|label| wiring.edges(label));
        let longest_jump = edges().fold(1, |longest, edge| longest.max(edge.jump as usize));
        let shape = Shape {
            lengths: Bounds::new(last.div_ceil(longest_jump), last),
            max_symbol: edges().fold(0, |most, edge| most.max(edge.end - 1)),
            items: None,
        };
        Ok(Self {
            labels: labels.into(),
            plan: Arc::new(Plan::new(wiring, last)?),
            shape,
        })
    }

    /// The label of the root.
    #[must_use]
    pub fn axiom(&self) -> &L {
        &self.labels[0]
    }

    fn labelled(&self, node: Node, edge: &Edge, index: usize) -> Step<'_, L> {
        let label = |number: u32| &self.labels[number as usize];
        Step {
            parent: label(node.label),
            child: label(edge.label),
            index,
            jump: edge.jump as usize,
        }
    }

    /// The steps of a path, with their labels.
    ///
    /// # Errors
    ///
    /// Those of [`Family::check`](combgen_core::Family::check), if it is no member.
    pub fn steps<S: Symbol>(&self, path: &[S]) -> Result<Vec<Step<'_, L>>, Error> {
        let (plan, mut node) = (&self.plan, Node::default());
        let step = |(index, symbol): (usize, &S)| {
            let symbol = symbol.index();
            let Some((edge, child)) = plan
                .live_edges(node, symbol)
                .next()
                .filter(|(edge, _)| edge.first <= symbol)
            else {
                return Err(Error::WrongSymbol {
                    index,
                    symbol,
                    reason: "is no child that leads to this level",
                });
            };
            Ok(self.labelled(core::mem::replace(&mut node, child), edge, symbol))
        };
        let steps = path
            .iter()
            .enumerate()
            .map(step)
            .collect::<Result<_, _>>()?;
        Bounds::new(plan.last, plan.last)
            .check("the level of its last node", node.level as usize)?;
        Ok(steps)
    }

    /// The path that takes, at each node, the one step that `accept` agrees to. It is shown the node
    /// and its depth too. If it judges by label alone, two of a run of equal children stand for all;
    /// and no object has more sites than the greatest length.
    fn descend(
        &self,
        is_by_label: bool,
        accept: impl Fn(Node, usize, Step<'_, L>) -> bool,
    ) -> Result<Vec<usize>, Error> {
        let (mut path, mut node) = (Vec::new(), Node::default());
        while !self.plan.is_last(node) {
            let most = if is_by_label { 2 } else { limits::MAX_LEN + 1 };
            let children = self.plan.live_edges(node, 0).flat_map(|(edge, child)| {
                (edge.first..edge.end)
                    .take(most)
                    .map(move |index| (edge, child, index))
            });
            let mut fitting = children.filter(|&(edge, _, index)| {
                accept(node, path.len(), self.labelled(node, edge, index))
            });
            let problem = match (fitting.next(), fitting.next()) {
                (Some((_, child, index)), None) => {
                    path.push(index);
                    node = child;
                    continue;
                }
                (None, _) => "no child",
                _ => "several children, so give the path instead,",
            };
            return Err(Error::NotAMember {
                reason: format!("it matches {problem} at step {}", path.len() + 1),
            });
        }
        Ok(path)
    }

    /// The path through nodes with these labels, the axiom first.
    ///
    /// # Errors
    ///
    /// If there is none, or more than one because siblings share a label.
    pub fn path_of_labels(&self, labels: &[L]) -> Result<Vec<usize>, Error>
    where
        L: PartialEq,
    {
        if labels.first() != Some(self.axiom()) {
            return Err(Error::NotAMember {
                reason: "it does not start with the axiom".into(),
            });
        }
        let path = self.descend(true, |_, depth, step| {
            labels.get(depth + 1) == Some(step.child)
        })?;
        Bounds::new(path.len() + 1, path.len() + 1).check("the number of labels", labels.len())?;
        Ok(path)
    }

    /// The path whose step from each level `accept` agrees to.
    pub(crate) fn path_by_level(
        &self,
        accept: impl Fn(usize, Step<'_, L>) -> bool,
    ) -> Result<Vec<usize>, Error> {
        self.descend(false, |node, _, step| accept(node.level as usize, step))
    }

    /// The object that `coding` gives the node at the end of `path`.
    ///
    /// # Errors
    ///
    /// Those of [`steps`](Self::steps).
    pub fn code<C: Coding<L>>(&self, coding: &C, path: &[usize]) -> Result<C::Object, Error> {
        let mut object = coding.root(self.axiom());
        self.steps(path)?
            .into_iter()
            .for_each(|step| coding.grow(&mut object, step));
        Ok(object)
    }

    /// Shows `f` the object of each node, in order.
    ///
    /// A coding of your own is grown and shrunk once along each edge that leads to the level. Those
    /// of the catalogue skip chains of only children, and take constant amortised time.
    pub fn visit_coded<C: Coding<L>>(&self, coding: &C, mut f: impl FnMut(&C::Object)) {
        let (plan, mut padded) = (&*self.plan, coding.padded());
        let mut object = coding.root(self.axiom());
        if let Some(padded) = &mut padded {
            padded.pad(&mut object, plan.last);
        }
        let skips_chains = padded.is_some();
        let past_chain = |node: Node| match skips_chains.then(|| plan.chain_end(node)).flatten() {
            Some((_, end)) => end,
            None => node,
        };
        let mut ancestors: Vec<(Node, Step<'_, L>)> = Vec::new();
        // A node, and the step to its child whose object is the present one, if not its own.
        let (mut node, mut from) = (past_chain(Node::default()), None::<Step<'_, L>>);
        loop {
            if plan.is_last(node) {
                f(&object);
            } else {
                let least = from.map_or(0, |step| step.index + 1);
                let next = plan.live_edges(node, least).next();
                let to = next.map(|(edge, _)| self.labelled(node, edge, least.max(edge.first)));
                if let Some(padded) = &mut padded {
                    padded.switch(&mut object, plan.last - node.level as usize, from, to);
                } else {
                    from.into_iter()
                        .for_each(|step| coding.shrink(&mut object, step));
                    to.into_iter()
                        .for_each(|step| coding.grow(&mut object, step));
                }
                if let Some((step, (_, child))) = to.zip(next) {
                    ancestors.push((node, step));
                    (node, from) = (past_chain(child), None);
                    continue;
                }
            }
            let Some((parent, step)) = ancestors.pop() else {
                return;
            };
            (node, from) = (parent, Some(step));
        }
    }
}

// A derive would ask for `L: Clone`.
impl<L> Clone for Level<L> {
    fn clone(&self) -> Self {
        Self {
            labels: self.labels.clone(),
            plan: self.plan.clone(),
            shape: self.shape,
        }
    }
}

impl<L: fmt::Debug> fmt::Debug for Level<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Level")
            .field("axiom", self.axiom())
            .field("n", &self.plan.last)
            .finish_non_exhaustive()
    }
}

combgen_core::iterable!(Level<L>);

impl<L> Machine for Level<L> {
    type State = Node;
    type Layout = Varying;

    fn shape(&self) -> Shape {
        self.shape
    }

    fn start(&self) -> Option<Node> {
        let root = Node::default();
        self.plan.chain_end(root).map(|_| root)
    }

    #[inline]
    fn next_choice(&self, &node: &Node, after: Option<usize>) -> Option<usize> {
        if self.plan.is_last(node) {
            return None;
        }
        let index = after.map_or(0, |index| index + 1);
        let (edge, _) = self.plan.live_edges(node, index).next()?;
        Some(index.max(edge.first))
    }

    #[inline]
    fn step(&self, &node: &Node, index: usize) -> Node {
        let edge = &self.plan.wiring.edges_from(node.label as usize, index)[0];
        self.plan.below(node, edge).unwrap_or(node)
    }

    #[inline]
    fn is_object(&self, &node: &Node) -> bool {
        self.plan.is_last(node)
    }

    #[inline]
    fn forced(&self, &node: &Node) -> Option<(usize, Node)> {
        let (steps, end) = self.plan.chain_end(node)?;
        Some((steps as usize, end))
    }

    /// Without jumps, every child of a node on the level before the last is an object.
    #[inline]
    fn end_of_choices(&self, node: &Node) -> Option<usize> {
        let wiring = &self.plan.wiring;
        (node.level as usize + 1 == self.plan.last && !wiring.has_jumps)
            .then(|| Some(wiring.edges(node.label as usize).last()?.end))?
    }

    fn total(&self) -> Result<BigUint, Error> {
        let mut count = BigUint::ZERO;
        sizes::for_each_size(&self.plan.wiring, self.plan.last, |size, _| count = size)?;
        Ok(count)
    }

    fn is_quick_to_count(&self) -> bool {
        self.shape.is_small() && self.plan.cell_count() <= 1000
    }

    fn ranks(&self) -> Result<SharedRanking, Error> {
        ranking::of(self.plan.clone())
    }

    fn membership(&self, path: &[usize]) -> Result<(), Error> {
        self.steps(path).map(drop)
    }
}
