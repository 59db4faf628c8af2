//! Eades and McKay's order of subsets, in which one element moves at a step and passes no other.
//!
//! The subsets go by their largest element. For each, those without its lower neighbour come first,
//! in reverse order of the rest; then those with it, in the order of the rest.

/// The next step from the increasing subset `element(0..size)` of `0..bound`: which element moves,
/// and where to. The order starts with the least elements.
pub(super) fn next_move(
    mut size: usize,
    mut bound: usize,
    element: impl Fn(usize) -> usize,
) -> Option<(usize, usize)> {
    let (mut found, mut forwards) = (None, true);
    // The innermost list that has not ended takes the step.
    while let Some(slot) = size.checked_sub(1) {
        let top = element(slot);
        let is_paired = slot > 0 && element(slot - 1) + 1 == top;
        let step = match (forwards, is_paired) {
            (true, false) if slot > 0 => Some((slot - 1, top - 1)),
            (true, _) => (top + 1 < bound).then_some((slot, top + 1)),
            (false, true) => (top > slot).then(|| (slot - 1, slot - 1)),
            (false, false) => (top > slot).then(|| (slot, top - 1)),
        };
        found = step.or(found);
        (size, bound) = (slot - usize::from(is_paired), top.saturating_sub(1));
        forwards ^= !is_paired;
    }
    found
}
