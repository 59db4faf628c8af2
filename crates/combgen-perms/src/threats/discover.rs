//! From a basis to a succession rule, whose labels are the states that have different futures.

use alloc::string::{String, ToString};
use alloc::{format, vec, vec::Vec};

use combgen_core::{Error, limits};
use hashbrown::HashMap;

use super::Symmetry;
use super::automaton::{Growth, State, ThreatAutomaton, site_count};
use super::shapes::Arrivals;
use crate::Pattern;
use crate::basics::inverse;
use crate::pattern::{Matcher, classical_text};

/// The most states, before those with the same future are merged.
const MAX_STATES: usize = 200_000;

/// The most labels, and the longest text, that the rule language handles.
const MAX_LABELS: usize = 10_000;
const MAX_TEXT_BYTES: usize = 1 << 20;

/// With more labels than a generating function takes, another symmetry is worth a try.
const FEW_LABELS: usize = 1000;

/// For each node, its children in order. Node 0 is the root.
type Successors = Vec<Vec<usize>>;

/// Vatter's criterion: but for its maximum, one pattern rises and one falls.
fn has_finite_labels(basis: &[Arrivals]) -> bool {
    let is_monotone = |rises: bool| {
        basis.iter().any(|Arrivals { places, .. }| {
            places[..places.len() - 1].is_sorted_by(|first, second| (first < second) == rises)
        })
    };
    is_monotone(true) && is_monotone(false)
}

/// The states that follow that of the permutation `1`, with no bound on the entries to come.
fn explore(basis: &[Arrivals]) -> Result<Successors, Error> {
    let mut automaton = ThreatAutomaton::new(basis, Growth::Inserting)?;
    let empty = automaton.root(usize::MAX);
    let mut states: Vec<State> =
        Vec::from_iter(automaton.step(&empty, 0, usize::MAX).map(Into::into));
    let mut numbers: HashMap<State, usize> = states.iter().cloned().zip(0..).collect();
    let mut successors = Successors::new();
    while let Some(state) = states.get(successors.len()).cloned() {
        let mut children: Vec<usize> = Vec::new();
        for site in 0..site_count(&state) {
            if let Some(child) = automaton.step(&state, site, usize::MAX) {
                children.push(*numbers.entry(child.into()).or_insert_with(|| {
                    states.push(child.into());
                    states.len() - 1
                }));
            }
        }
        successors.push(children);
        limits::check_reached("states", states.len(), MAX_STATES)?;
        limits::check_work("finding the rule", automaton.work().saturating_mul(2))?;
    }
    Ok(successors)
}

/// Merges the nodes that have the same tree below them, by Moore's method: all start in one class,
/// and a class splits while its members' children are in different classes.
fn minimise(successors: &Successors) -> Result<Successors, Error> {
    let (mut classes, mut class_count): (Vec<usize>, usize) = (vec![0; successors.len()], 0);
    loop {
        let mut numbers: HashMap<Vec<usize>, usize> = HashMap::new();
        let mut merged = Successors::new();
        let refine = |children: &Vec<usize>| {
            let children: Vec<usize> = children.iter().map(|&child| classes[child]).collect();
            *numbers.entry(children).or_insert_with_key(|children| {
                merged.push(children.clone());
                merged.len() - 1
            })
        };
        classes = successors.iter().map(refine).collect();
        limits::check_reached("labels", merged.len(), MAX_LABELS)?;
        // Classes are numbered by their first members, so without a split the numbers stay too.
        if merged.len() == class_count {
            return Ok(merged);
        }
        class_count = merged.len();
    }
}

/// The axiom and the productions. As in print, a label is the number of children, with an index if
/// that does not tell all labels apart.
fn productions(successors: &Successors) -> String {
    let mut uses: HashMap<usize, usize> = HashMap::new();
    let index = |children: &Vec<usize>| {
        let count = uses.entry(children.len()).or_default();
        *count += 1;
        (children.len(), *count - 1)
    };
    let labels: Vec<(usize, usize)> = successors.iter().map(index).collect();
    let label = |node: usize| match labels[node] {
        (children, _) if uses.len() == labels.len() => format!("({children})"),
        (children, index) => format!("({children}, {index})"),
    };
    let mut nodes: Vec<usize> = (0..labels.len()).collect();
    nodes.sort_unstable_by_key(|&node| labels[node]);
    let mut text = format!("axiom {}\n", label(0));
    for node in nodes {
        text += &format!("{} ->", label(node));
        for run in successors[node].chunk_by(|first, second| first == second) {
            text += &match run.len() {
                1 => format!(" {}", label(run[0])),
                times => format!(" {}^{times}", label(run[0])),
            };
        }
        text.push('\n');
    }
    text
}

/// The comment that says which tree the rule is.
fn heading(name: &str, symmetry: Symmetry, basis: &[Arrivals]) -> Result<String, Error> {
    let mut text = format!("# Level m counts the permutations of length m+1 that avoid {name}.\n");
    if symmetry != Symmetry::Identity {
        let image = |pattern: &Arrivals| Ok(classical_text(&inverse(&pattern.places)?));
        let images: Vec<String> = basis.iter().map(image).collect::<Result<_, Error>>()?;
        text += &format!(
            "# Symmetry: {}. The tree is that of {}, whose avoiders are as many.\n",
            symmetry.name(),
            images.join(" ")
        );
    }
    Ok(text + "# A child inserts the maximum; children run from the leftmost site.\n")
}

/// A succession rule whose level `m` counts the permutations of length `m + 1` that avoid the
/// classical `patterns`. It is text in the rule language, which `combgen_eco::TextRule` reads.
///
/// ```
/// let rule = combgen_perms::discover_rule(&["123".parse()?, "132".parse()?, "213".parse()?])?;
/// assert!(rule.ends_with("axiom (2)\n(1) -> (2)\n(2) -> (2) (1)\n"));
/// # Ok::<(), combgen_perms::Error>(())
/// ```
///
/// The rule is that of the tree in which a child inserts the maximum, with the fewest labels that
/// give it. They are finitely many exactly if one pattern rises and one falls, each but for its
/// maximum: Vatter, *Finitely labeled generating trees and restricted permutations* (2006). If the
/// basis fails that, or needs over 1000 labels, its symmetries are tried. A comment in the rule
/// names the one that was used.
///
/// # Errors
///
/// [`Error::Invalid`] if a pattern is not classical or has one entry, or if the labels are infinite
/// for every symmetry. [`Error::LimitReached`] past 200,000 states or 10,000 labels.
pub fn discover_rule(patterns: &[Pattern]) -> Result<String, Error> {
    let mut sought: Vec<&Matcher> = Vec::new();
    for pattern in patterns {
        let reason = match pattern.as_classical() {
            None => "is not classical, and rules are found for classical patterns only",
            Some([_]) => "leaves no permutation to be the root of a tree",
            Some(_) => {
                sought.extend(pattern.as_vincular());
                continue;
            }
        };
        return Err(Error::invalid("the pattern", pattern, reason));
    }
    let names: Vec<String> = patterns.iter().map(Pattern::to_string).collect();
    let name = names.join(" ");
    let mut refusal = Error::invalid(
        "the basis",
        &name,
        "needs infinitely many labels, and so does each of its symmetries; they are finite only if \
         one pattern rises and one falls, each but for its maximum",
    );
    let mut best: Option<(Successors, String)> = None;
    for (symmetry, basis) in Symmetry::distinct(&sought) {
        if !has_finite_labels(&basis) {
            continue;
        }
        match explore(&basis).and_then(|states| minimise(&states)) {
            Ok(labels)
                if best
                    .as_ref()
                    .is_none_or(|(best, _)| labels.len() < best.len()) =>
            {
                best = Some((labels, heading(&name, symmetry, &basis)?));
            }
            Ok(_) => {}
            Err(limit) => refusal = limit,
        }
        if best
            .as_ref()
            .is_some_and(|(best, _)| best.len() <= FEW_LABELS)
        {
            break;
        }
    }
    let (labels, heading) = best.ok_or(refusal)?;
    let text = heading + &productions(&labels);
    limits::check_reached("bytes in a rule", text.len(), MAX_TEXT_BYTES).map(|()| text)
}
