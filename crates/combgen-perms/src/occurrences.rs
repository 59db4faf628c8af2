//! Finds the occurrences of a classical pattern, by backtracking from left to right.

use alloc::vec::Vec;

use smallvec::{SmallVec, smallvec};

/// The earlier entries of a pattern that are next below and next above an entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Neighbours {
    below: Option<usize>,
    above: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Matcher {
    entries: Vec<usize>,
    neighbours: Vec<Neighbours>,
}

impl Matcher {
    /// Only the relative order of the distinct `entries` matters.
    pub(crate) fn new(entries: &[usize]) -> Self {
        let neighbours = |place: usize| {
            let earlier = |is_below: bool| {
                (0..place).filter(move |&other| (entries[other] < entries[place]) == is_below)
            };
            Neighbours {
                below: earlier(true).max_by_key(|&other| entries[other]),
                above: earlier(false).min_by_key(|&other| entries[other]),
            }
        };
        Self {
            entries: entries.to_vec(),
            neighbours: (0..entries.len()).map(neighbours).collect(),
        }
    }

    pub(crate) fn entries(&self) -> &[usize] {
        &self.entries
    }

    /// Whether `accept` holds for the positions of some occurrence. `pins` may fix the position of
    /// each entry.
    pub(crate) fn any<T: Ord>(
        &self,
        items: &[T],
        pins: &[Option<usize>],
        accept: &mut dyn FnMut(&[usize]) -> bool,
    ) -> bool {
        let mut positions: SmallVec<[usize; 16]> = smallvec![0; self.entries.len()];
        self.extend(items, pins, &mut positions, 0, accept)
    }

    fn extend<T: Ord>(
        &self,
        items: &[T],
        pins: &[Option<usize>],
        positions: &mut [usize],
        place: usize,
        accept: &mut dyn FnMut(&[usize]) -> bool,
    ) -> bool {
        let Some(&Neighbours { below, above }) = self.neighbours.get(place) else {
            return accept(positions);
        };
        let start = place
            .checked_sub(1)
            .map_or(0, |before| positions[before] + 1);
        let candidates = match pins.get(place) {
            Some(&Some(pin)) => start.max(pin)..pin + 1,
            _ => {
                let next_pin = pins.iter().skip(place).flatten().next();
                let room = (items.len() + place + 1).saturating_sub(positions.len());
                start..next_pin.map_or(room, |&pin| pin.min(room))
            }
        };
        for position in candidates {
            positions[place] = position;
            if below.is_none_or(|below| items[positions[below]] < items[position])
                && above.is_none_or(|above| items[position] < items[positions[above]])
                && self.extend(items, pins, positions, place + 1, accept)
            {
                return true;
            }
        }
        false
    }
}
