use alloc::vec;
use alloc::vec::Vec;
use core::ops::ControlFlow;

use super::{Listing, Violation, equal, listed, require, same, spread, with_any_tables};
use crate::symbol::widen;
use crate::{Change, Flow, GrayCode, Search, Split, Symbol};

/// Each step reports exactly the positions that differ, with their old symbols, and no more of
/// them than the bound. The objects are the listing.
pub fn gray<F: GrayCode>(family: &F) -> Result<(), Violation> {
    with_any_tables(|| changes(family))
}

fn changes<F: GrayCode>(family: &F) -> Result<(), Violation> {
    let mut found = Listing::new();
    let mut cursor = family.changes();
    while let Some((object, changes)) = cursor.next() {
        let object = widen(object);
        let pairs = found.last().into_iter().flatten().zip(&object).enumerate();
        let differences: Vec<Change<F::Symbol>> = pairs
            .filter(|(_, (old, new))| old != new)
            .map(|(position, (&old, _))| Change {
                position,
                old: F::Symbol::from_index(old),
            })
            .collect();
        equal(
            format_args!("the list of changes to {object:?}"),
            changes,
            &differences,
        )?;
        let bound = family.max_changes();
        require(
            changes.len() <= bound,
            format_args!("the step to {object:?} changes more than {bound} positions"),
        )?;
        found.push(object);
    }
    require(
        cursor.next().is_none(),
        "the Gray cursor goes on after its end",
    )?;
    same("the Gray cursor", &found, &listed(family))?;
    let (mut cursor, mut agrees) = (family.changes(), true);
    family.visit_changes(|object, changes| agrees &= cursor.next() == Some((object, changes)));
    require(
        agrees && cursor.next().is_none(),
        "visit_changes differs from the Gray cursor",
    )?;
    for last in spread(found.len(), 12) {
        let mut shown: usize = 0;
        let flow = family.try_visit_changes(|object, _| {
            shown += 1;
            if shown > last {
                ControlFlow::Break(widen(object))
            } else {
                ControlFlow::Continue(())
            }
        });
        equal(
            "the object at which try_visit_changes stops",
            flow.break_value().as_ref(),
            found.get(last),
        )?;
    }
    Ok(())
}

/// Splitting again and again gives parts that join back to the listing.
pub fn splits<F: Split>(family: &F) -> Result<(), Violation> {
    let expected = listed(family);
    let mut parts: Vec<F> = vec![family.clone()];
    for round in 0..4 {
        let halves = |part: &F| {
            part.split()
                .map_or_else(|| vec![part.clone()], |(first, second)| vec![first, second])
        };
        parts = parts.iter().flat_map(halves).collect();
        let joined: Listing = parts.iter().flat_map(listed).collect();
        same(
            format_args!("the parts after split {round}"),
            &joined,
            &expected,
        )?;
    }
    Ok(())
}

/// A search shows each prefix right after its parent or a relative, and finds the listing, less
/// the objects that start with a pruned prefix. Each gets its parent's state. It ends when told
/// to stop.
pub fn search<F: Search>(family: &F) -> Result<(), Violation> {
    let all = listed(family);
    for modulus in [usize::MAX, 7, 3] {
        let is_cut = |prefix: &[usize]| {
            (prefix.iter().sum::<usize>() + prefix.len()) % modulus == modulus - 1
        };
        let (mut found, mut previous) = (Listing::new(), Vec::<usize>::new());
        let mut is_depth_first = true;
        let mut is_carried = true;
        family.search_with(Vec::new(), |carried: &mut Vec<usize>, shown| {
            let prefix = widen(&shown);
            carried.extend(prefix.last());
            is_carried &= *carried == prefix;
            is_depth_first &= previous.starts_with(&prefix[..prefix.len().saturating_sub(1)]);
            previous.clone_from(&prefix);
            if is_cut(&prefix) {
                return Flow::Prune;
            }
            found.extend(shown.is_object().then_some(prefix));
            Flow::Continue
        });
        require(
            is_depth_first,
            "the search shows a prefix without its parent",
        )?;
        require(is_carried, "a prefix does not get its parent's state")?;
        let survives = |object: &&Vec<usize>| !(0..=object.len()).any(|len| is_cut(&object[..len]));
        same(
            "the search",
            &found,
            &all.iter().filter(survives).cloned().collect::<Listing>(),
        )?;
    }
    let mut shown: usize = 0;
    family.search(|_| {
        shown += 1;
        Flow::Stop
    });
    require(shown <= 1, "the search goes on after a stop")
}
