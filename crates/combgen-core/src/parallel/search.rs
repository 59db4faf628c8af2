//! A pruned search on all threads. One thread searches the top of the tree, breadth first, until
//! many subtrees are open; then each is a task.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use rayon::prelude::*;

use super::alarm::Alarm;
use crate::engine::{Layout, Machine, Node};
use crate::search::show;
use crate::{Flow, Prefix, Search, Symbol};

/// Open subtrees for each thread. Pruning makes their sizes very uneven.
const SUBTREES_A_THREAD: usize = 128;

/// The depth at which the top ends, however narrow it is.
const DEEPEST_TOP: usize = 256;

/// One choice on the way to a subtree. Ways compare as the listing runs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Turn {
    earlier_siblings: usize,
    choice: usize,
    /// The symbol after the prefix that it was made at.
    symbol: usize,
}

/// A node that has been shown, and whose descendants have not.
struct Subtree<T> {
    path: Vec<Turn>,
    carried: T,
}

/// A walk's own machine and buffer, at the node of `path`.
fn reach<M: Machine, S: Symbol>(
    mut machine: M,
    path: &[Turn],
) -> Option<(M, Vec<S>, Node<M::State>)> {
    let mut buffer: Vec<S> = Vec::new();
    let mut node = Node::root(&mut machine, &mut buffer)?;
    let symbols: Vec<usize> = path.iter().map(|turn| turn.symbol).collect();
    for turn in path {
        let choice = match M::Layout::HAS_STABLE_CHOICES {
            true => turn.choice,
            false => M::Layout::choice_towards(&mut machine, &node, &symbols, &buffer),
        };
        node = node.enter(&mut machine, choice, &mut buffer);
    }
    Some((machine, buffer, node))
}

/// Searches the top of the tree, and returns what is left; `None` if it is empty or was stopped.
fn open_subtrees<F: Search, T: Clone>(
    family: &F,
    mut carried: T,
    mut f: impl FnMut(&mut T, Prefix<'_, F::Symbol>) -> Flow,
) -> Option<VecDeque<Subtree<T>>> {
    let (machine, buffer, root) = reach(family.prefixes(), &[])?;
    if show(&machine, &root, 0, &buffer, &mut carried, &mut f) != Flow::Continue {
        return None;
    }
    let path = Vec::new();
    let mut open = VecDeque::from([Subtree { path, carried }]);
    let wanted = SUBTREES_A_THREAD * rayon::current_num_threads();
    while open.len() < wanted
        && let Some(parent) = open.pop_front_if(|parent| parent.path.len() < DEEPEST_TOP)
    {
        let (mut machine, mut buffer, node) = reach(family.prefixes(), &parent.path)?;
        let (mut taken, mut earlier_siblings): (Option<usize>, usize) = (None, 0);
        while let Some(choice) = machine.next_choice(&node.state, taken) {
            let child = node.enter(&mut machine, choice, &mut buffer);
            let mut carried = parent.carried.clone();
            match show(
                &machine,
                &child,
                node.len + 1,
                &buffer,
                &mut carried,
                &mut f,
            ) {
                Flow::Continue if machine.next_choice(&child.state, None).is_some() => {
                    let symbol = buffer[node.len].index();
                    let path = [
                        &parent.path[..],
                        &[Turn {
                            earlier_siblings,
                            choice,
                            symbol,
                        }],
                    ]
                    .concat();
                    open.push_back(Subtree { path, carried });
                }
                Flow::Continue | Flow::Prune => {}
                Flow::Stop => return None,
            }
            node.leave(&mut machine, choice, &mut buffer);
            (taken, earlier_siblings) = (Some(choice), earlier_siblings + 1);
        }
    }
    Some(open)
}

pub(crate) fn search<F: Search + Sync, T: Clone + Send>(
    family: &F,
    start: T,
    f: impl Fn(&mut T, Prefix<'_, F::Symbol>) -> Flow + Sync,
) {
    let alarm = Alarm::new();
    let search_subtree = |subtree: Subtree<T>| {
        let (mut machine, mut buffer, node) = reach(family.prefixes(), &subtree.path)?;
        let flow = F::search_below(
            &mut machine,
            &mut buffer,
            node,
            subtree.carried,
            #[inline(always)]
            |carried: &mut T, prefix: Prefix<'_, F::Symbol>| match alarm.has_stopped_all() {
                true => Flow::Stop,
                false => f(carried, prefix),
            },
        );
        flow.is_break().then(|| alarm.stop_all())
    };
    let mut open = Vec::from(open_subtrees(family, start, &f).unwrap_or_default());
    // One thread then starts where a search on one thread would.
    open.sort_unstable_by(|a, b| a.path.cmp(&b.path));
    open.into_par_iter().with_max_len(1).for_each(|subtree| {
        alarm.watch(|| search_subtree(subtree));
    });
}
