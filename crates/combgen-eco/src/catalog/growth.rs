//! How the catalogue's objects change along a step.
//!
//! A step inserts a new maximum at a *site*, which is counted from the right; a bit string and a
//! composition follow their permutation. It is done in two halves. First the object is *padded*: it
//! becomes its child at site 0, by growing at its end. Then the new entry *moves* to its site.
//!
//! | form | the node | padded | moved to site 2 |
//! | --- | --- | --- | --- |
//! | permutation | 321 | 3214 | 3421 |
//! | bits | 00 | 001 | 100 |
//! | parts | 1 1 1 | 1 1 2 | 2 1 1 |
//!
//! A move leaves later padding as it is, so a listing pads once, for all levels.

use alloc::boxed::Box;
use alloc::{vec, vec::Vec};

use core::ops::Range;

use combgen_core::limits;

use super::NamedCoding;
use crate::coding::Padded;
use crate::{Coding, Label, Step};

/// How the objects of a rule grow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Growth {
    /// Child 0 starts a new part, and child 1 lengthens the last.
    LastPart,
    /// Child 0 starts a new part, and child 1 joins the last `p - 1` parts with the new unit.
    OneOrP,
    /// Child `i` joins the last `i` parts, all 1, with the new unit. If it `reverses`, the new
    /// block of the permutation decreases.
    Merging { reverses: bool },
    /// A 1 goes into the last run of zeros, or a 0 in front of nothing but zeros.
    Records,
    /// The maximum goes to each site, from the left.
    Anywhere,
    /// The same, within the cycle after its largest element.
    InCycle,
}

/// What stands for a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Form {
    Permutation,
    Bits,
    /// A composition. A move by one site joins `stride` more parts.
    Parts {
        stride: usize,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Direction {
    ToSite,
    Back,
}

/// The elements of a cycle after its largest one.
pub(super) fn unroll(cycle: &[usize]) -> Vec<usize> {
    let orbit = core::iter::successors(cycle.last().copied(), |&element| {
        cycle.get(element).copied()
    });
    orbit.take(cycle.len().saturating_sub(1)).collect()
}

/// Lets `change` work on the unrolled cycle.
fn within_cycle(cycle: &mut Vec<usize>, change: impl FnOnce(&mut Vec<usize>)) {
    let mut word = unroll(cycle);
    change(&mut word);
    *cycle = vec![word.len(); word.len() + 1];
    roll_up(&word, 0..word.len(), cycle);
}

/// Makes `cycle` agree with its unrolled `word`, of which only the entries at these places have changed.
fn roll_up(word: &[usize], places: Range<usize>, cycle: &mut [usize]) {
    let largest = word.len();
    let at = |place: usize| word.get(place).copied().unwrap_or(largest);
    for place in places.start..=places.end {
        cycle[at(place.wrapping_sub(1)).min(largest)] = at(place);
    }
}

/// A cycle that is kept beside its unrolled word. A step moves an entry of the word by a few places,
/// and then changes only the images of the entries around those places.
struct Unrolled {
    coding: NamedCoding,
    word: Vec<usize>,
}

impl Padded<Label, Vec<usize>> for Unrolled {
    fn pad(&mut self, cycle: &mut Vec<usize>, levels: usize) {
        within_cycle(cycle, |word| {
            self.coding.pad(word, levels);
            self.word.clone_from(word);
        });
    }

    fn switch(
        &mut self,
        cycle: &mut Vec<usize>,
        levels: usize,
        from: Option<Step<'_, Label>>,
        to: Option<Step<'_, Label>>,
    ) {
        self.coding.switch(&mut self.word, levels, from, to);
        let (len, [old, new]) = (
            self.word.len(),
            [from, to].map(|step| step.map_or(0, |step| self.coding.site(step))),
        );
        let place = |site: usize| len.saturating_sub(site.saturating_add(levels));
        // The steps of another rule may jump, and then move several entries.
        let jumps = [from, to].into_iter().flatten().any(|step| step.jump > 1);
        roll_up(
            &self.word,
            if jumps {
                0..len
            } else {
                place(old.max(new))..len.min(place(old.min(new)) + 1)
            },
            cycle,
        );
    }
}

/// The `len` entries before the last `spared`, or as many as there are. Sizes are clamped here and
/// below, since a coding may be given the steps of another rule.
fn window(object: &mut [usize], len: usize, spared: usize) -> &mut [usize] {
    let end = object.len().saturating_sub(spared);
    &mut object[end.saturating_sub(len)..end]
}

/// Carries the entry that has `from` entries to its right to where it has `to`.
fn carry(object: &mut [usize], from: usize, to: usize) {
    match window(object, from.abs_diff(to).saturating_add(1), from.min(to)) {
        [] => {}
        passed if from < to => passed.rotate_right(1),
        passed => passed.rotate_left(1),
    }
}

/// Adds `amount` to the part that has `later` parts after it, or takes it off again.
fn resize_part(parts: &mut [usize], later: usize, amount: usize, direction: Direction) {
    if let [part] = window(parts, 1, later) {
        *part = match direction {
            Direction::ToSite => part.saturating_add(amount),
            Direction::Back => part.saturating_sub(amount),
        };
    }
}

impl NamedCoding {
    pub(super) fn site(&self, step: Step<'_, Label>) -> usize {
        match (self.growth, &step.parent[..]) {
            (Growth::Anywhere | Growth::InCycle, &[sites]) | (Growth::Records, &[sites, 0]) => {
                (sites as usize).saturating_sub(step.index + 1)
            }
            _ => step.index,
        }
    }

    /// Whether `step` adds a part in front, and so a 0 to the bits.
    fn adds_part(&self, step: Step<'_, Label>) -> bool {
        self.growth == Growth::Records
            && matches!(step.parent[..], [sites, 0] if sites > 1)
            && step.index == 0
    }

    /// Whether `step` does nothing but carry the new entry to its site.
    fn only_carries(&self, step: Step<'_, Label>) -> bool {
        match self.form {
            Form::Permutation => self.growth != Growth::Merging { reverses: true },
            Form::Bits => self.growth == Growth::Records && !self.adds_part(step),
            Form::Parts { .. } => false,
        }
    }

    /// Moves the entry of one level, which has `padding` levels after it.
    fn move_entry(
        &self,
        object: &mut Vec<usize>,
        step: Step<'_, Label>,
        padding: usize,
        direction: Direction,
    ) {
        let (site, is_back) = (self.site(step), direction == Direction::Back);
        let opposite = if is_back {
            Direction::ToSite
        } else {
            Direction::Back
        };
        match (self.form, self.growth) {
            _ if self.only_carries(step) => match direction {
                Direction::ToSite => carry(object, padding, padding.saturating_add(site)),
                Direction::Back => carry(object, padding.saturating_add(site), padding),
            },
            (Form::Permutation, _) => window(object, site.saturating_add(1), padding).reverse(),
            (Form::Bits, Growth::Records) => window(object, 1, padding).fill(is_back.into()),
            (Form::Bits, _) => window(object, site, padding).fill((!is_back).into()),
            (Form::Parts { .. }, Growth::Records) => {
                resize_part(object, 0, 1, opposite);
                match direction {
                    _ if !self.adds_part(step) => resize_part(object, site, 1, direction),
                    Direction::ToSite => object.insert(0, 1),
                    Direction::Back => drop(object.drain(..object.len().min(1))),
                }
            }
            // All parts after the one that grows are 1, so those at the very end may as well go.
            (Form::Parts { stride }, _) => {
                let joined = site.saturating_mul(stride).min(limits::MAX_LEN);
                if !is_back {
                    object.truncate(object.len().saturating_sub(joined));
                }
                resize_part(object, padding, joined, direction);
                if is_back {
                    object.resize(object.len() + joined, 1);
                }
            }
        }
    }

    fn unpad(&self, object: &mut Vec<usize>, levels: usize) {
        match (self.form, self.growth) {
            (Form::Parts { .. }, Growth::Records) => {
                resize_part(object, 0, levels, Direction::Back)
            }
            _ => object.truncate(object.len().saturating_sub(levels)),
        }
    }
}

impl Padded<Label, Vec<usize>> for NamedCoding {
    fn pad(&mut self, object: &mut Vec<usize>, levels: usize) {
        let len = object.len() + levels;
        match (self.form, self.growth) {
            (Form::Permutation, _) => object.extend(object.len()..len),
            (Form::Bits, growth) => object.resize(len, (growth == Growth::Records).into()),
            (Form::Parts { .. }, Growth::Records) => {
                resize_part(object, 0, levels, Direction::ToSite);
            }
            (Form::Parts { .. }, _) => object.resize(len, 1),
        }
    }

    fn switch(
        &mut self,
        object: &mut Vec<usize>,
        levels: usize,
        from: Option<Step<'_, Label>>,
        to: Option<Step<'_, Label>>,
    ) {
        let is_simple = |step: Step<'_, Label>| step.jump == 1 && self.only_carries(step);
        if let Some((from, to)) = from.zip(to)
            && is_simple(from)
            && is_simple(to)
        {
            let place = |step| self.site(step).saturating_add(levels - 1);
            return carry(object, place(from), place(to));
        }
        if let Some(step) = from {
            for padding in levels - step.jump..levels {
                self.move_entry(object, step, padding, Direction::Back);
            }
        }
        if let Some(step) = to {
            for padding in (levels - step.jump..levels).rev() {
                self.move_entry(object, step, padding, Direction::ToSite);
            }
        }
    }
}

impl Coding<Label> for NamedCoding {
    type Object = Vec<usize>;

    fn root(&self, _: &Label) -> Vec<usize> {
        match self.form {
            Form::Permutation => (0..self.root_len).rev().collect(),
            Form::Bits => vec![0; self.root_len - 1],
            Form::Parts { stride } => vec![1; self.root_len.max(stride)],
        }
    }

    fn grow(&self, object: &mut Vec<usize>, step: Step<'_, Label>) {
        let grow = |word: &mut Vec<usize>| {
            let mut coding = *self;
            coding.pad(word, step.jump);
            coding.switch(word, step.jump, None, Some(step));
        };
        match self.growth {
            Growth::InCycle => within_cycle(object, grow),
            _ => grow(object),
        }
    }

    fn shrink(&self, object: &mut Vec<usize>, step: Step<'_, Label>) {
        let shrink = |word: &mut Vec<usize>| {
            let mut coding = *self;
            coding.switch(word, step.jump, Some(step), None);
            self.unpad(word, step.jump);
        };
        match self.growth {
            Growth::InCycle => within_cycle(object, shrink),
            _ => shrink(object),
        }
    }

    fn padded(&self) -> Option<Box<dyn Padded<Label, Vec<usize>> + '_>> {
        Some(match self.growth {
            Growth::InCycle => Box::new(Unrolled {
                coding: *self,
                word: Vec::new(),
            }),
            _ => Box::new(*self),
        })
    }
}

#[cfg(test)]
mod tests {
    use core::cell::Cell;

    use combgen_core::Error;

    use super::*;
    use crate::{NamedRule, Rule};

    /// Counts a step for each call, and for each site that an entry moves by.
    struct Counting(NamedCoding, Cell<usize>);

    impl Coding<Label> for Counting {
        type Object = Vec<usize>;

        fn root(&self, axiom: &Label) -> Vec<usize> {
            self.0.root(axiom)
        }

        fn grow(&self, object: &mut Vec<usize>, step: Step<'_, Label>) {
            self.1.update(|steps| steps + 1);
            self.0.grow(object, step);
        }

        fn shrink(&self, object: &mut Vec<usize>, step: Step<'_, Label>) {
            self.0.shrink(object, step);
        }

        fn padded(&self) -> Option<Box<dyn Padded<Label, Vec<usize>> + '_>> {
            Some(Box::new((self, self.0.padded()?)))
        }
    }

    impl Padded<Label, Vec<usize>> for (&Counting, Box<dyn Padded<Label, Vec<usize>> + '_>) {
        fn pad(&mut self, object: &mut Vec<usize>, levels: usize) {
            self.0.1.update(|steps| steps + levels);
            self.1.pad(object, levels);
        }

        fn switch(
            &mut self,
            object: &mut Vec<usize>,
            levels: usize,
            from: Option<Step<'_, Label>>,
            to: Option<Step<'_, Label>>,
        ) {
            let [old, new] = [from, to].map(|step| step.map_or(0, |step| self.0.0.site(step)));
            self.0.1.update(|steps| steps + 1 + old.abs_diff(new));
            self.1.switch(object, levels, from, to);
        }
    }

    #[test]
    fn a_listing_takes_a_few_steps_an_object_at_both_ends_of_p() -> Result<(), Error> {
        for (name, p, level) in [
            ("exact-parts", 2, 100),
            ("exact-parts", 2, 4000),
            ("exact-parts", 300, 2),
            ("bounded-parts", 2, 4000),
            ("bounded-parts", 3, 300),
            ("one-or-p", 200, 500),
        ] {
            let rule = NamedRule::new(name)?.with_param("p", p)?;
            for coding in [rule.bits(), rule.parts(), rule.permutations()] {
                let (counting, mut objects) = (Counting(coding.unwrap(), Cell::new(0)), 0);
                rule.level(level)?.visit_coded(&counting, |_| objects += 1);
                let steps = counting.1.get();
                assert!(steps <= 8 * objects, "{name} {p}: {steps} for {objects}");
            }
        }
        Ok(())
    }

    #[test]
    fn a_listing_of_cycles_takes_a_few_steps_an_object() -> Result<(), Error> {
        let rule = NamedRule::new("cyclic-perms")?;
        let (counting, mut objects) = (Counting(rule.permutations().unwrap(), Cell::new(0)), 0);
        rule.level(9)?.visit_coded(&counting, |_| objects += 1);
        assert_eq!(objects, 362_880);
        assert!(counting.1.get() <= 4 * objects, "{}", counting.1.get());
        Ok(())
    }
}
