//! The catalogue's codings. Each step inserts new maxima at a *site*, which is counted from the
//! right; a bit string follows its permutation.

use alloc::{vec, vec::Vec};

use combgen_core::Error;

use crate::bijections::bits_to_records;
use crate::{Coding, Label, Level, Step};

/// How the objects of a rule grow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Growth {
    /// Child 0 starts a new part, and child 1 lengthens the last.
    LastPart,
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

/// The bit strings or the permutations of a [`NamedRule`](crate::NamedRule).
///
/// It is meant for that rule's own levels. On another rule's, its objects have no meaning.
///
/// ```
/// use combgen_eco::{prelude::*, NamedRule};
///
/// let rule = NamedRule::new("exact-parts")?;
/// let (level, coding) = (rule.level(1)?, rule.permutations().unwrap());
/// assert_eq!(level.code(&coding, &[1])?, [2, 1, 3, 0]);
/// assert_eq!(coding.path(&level, &[2, 1, 3, 0])?, [1]);
/// # Ok::<(), combgen_eco::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NamedCoding {
    pub(super) growth: Growth,
    pub(super) is_bits: bool,
    /// The length of the root's permutation, which decreases.
    pub(super) root_len: usize,
}

/// The elements of a cycle after its largest one.
fn unroll(cycle: &[usize]) -> Vec<usize> {
    let orbit = core::iter::successors(cycle.last().copied(), |&element| {
        cycle.get(element).copied()
    });
    orbit.take(cycle.len().saturating_sub(1)).collect()
}

/// Lets `change` work on the unrolled cycle.
fn within_cycle(cycle: &mut Vec<usize>, change: impl FnOnce(&mut Vec<usize>)) {
    let mut word = unroll(cycle);
    change(&mut word);
    let largest = word.len();
    *cycle = vec![largest; largest + 1];
    for (&element, &image) in [largest].iter().chain(&word).zip(&word) {
        cycle[element.min(largest)] = image;
    }
}

/// For each value of a permutation, how many smaller ones stand to its right.
fn sites_of(permutation: &[usize]) -> Vec<usize> {
    let (mut sites, mut right) = (vec![0; permutation.len()], Vec::<usize>::new());
    for &value in permutation
        .iter()
        .rev()
        .filter(|&&value| value < permutation.len())
    {
        sites[value] = right.partition_point(|&other| other < value);
        right.insert(sites[value], value);
    }
    sites
}

impl NamedCoding {
    fn site(&self, step: Step<'_, Label>) -> usize {
        match (self.growth, &step.parent[..]) {
            (Growth::Anywhere | Growth::InCycle, &[sites]) | (Growth::Records, &[sites, 0]) => {
                (sites as usize).saturating_sub(step.index + 1)
            }
            _ => step.index,
        }
    }

    /// The site of the step from each level, if `object` has a path.
    fn sites(&self, object: &[usize]) -> Result<Vec<usize>, Error> {
        let mut word = object.to_vec();
        match (self.growth, self.is_bits) {
            (Growth::InCycle, _) => return Ok(sites_of(&unroll(object))),
            (Growth::Records, true) => word = bits_to_records(object)?,
            (Growth::Merging { .. }, true) => {
                for ones in word.split_mut(|&bit| bit == 0) {
                    let len = ones.len();
                    ones.iter_mut()
                        .zip(1..)
                        .for_each(|(site, place)| *site = if place == len { len } else { 0 });
                }
                return Ok(word);
            }
            (_, true) => return Ok(word),
            (Growth::Merging { reverses: true }, false) => word
                .chunk_by_mut(|a, b| a > b)
                .for_each(|block| block[1..].reverse()),
            (_, false) => {}
        }
        Ok(sites_of(&word).into_iter().skip(self.root_len).collect())
    }

    /// The path to the node of `level` that has `object`: the inverse of [`Level::code`].
    ///
    /// # Errors
    ///
    /// If no node has it.
    pub fn path(&self, level: &Level<Label>, object: &[usize]) -> Result<Vec<usize>, Error> {
        let sites = self.sites(object)?;
        let path = level
            .path_by_level(|level, step| sites.get(level) == Some(&self.site(step)))
            .ok();
        let path = path.filter(|path| level.code(self, path).is_ok_and(|coded| coded == object));
        path.ok_or_else(|| Error::NotAMember {
            reason: "it codes no node of this level".into(),
        })
    }
}

impl Coding<Label> for NamedCoding {
    type Object = Vec<usize>;

    fn root(&self, _: &Label) -> Vec<usize> {
        if self.is_bits {
            vec![0; self.root_len - 1]
        } else {
            (0..self.root_len).rev().collect()
        }
    }

    fn grow(&self, object: &mut Vec<usize>, step: Step<'_, Label>) {
        let site = self.site(step);
        let insert_maximum =
            |word: &mut Vec<usize>| word.insert(word.len().saturating_sub(site), word.len());
        for _ in 0..step.jump {
            let (len, start) = (object.len(), object.len().saturating_sub(site));
            match (self.growth, self.is_bits) {
                (Growth::InCycle, _) => within_cycle(object, insert_maximum),
                (Growth::Records, true) => object.insert(start, usize::from(site <= len)),
                (_, true) => {
                    object.push(0);
                    object[(len + 1).saturating_sub(site)..].fill(1);
                }
                (Growth::Merging { reverses: true }, false) => {
                    object.push(len);
                    object[start..].reverse();
                }
                (_, false) => insert_maximum(object),
            }
        }
    }

    fn shrink(&self, object: &mut Vec<usize>, step: Step<'_, Label>) {
        let site = self.site(step);
        let remove = |word: &mut Vec<usize>| {
            if !word.is_empty() {
                word.remove((word.len() - 1).saturating_sub(site));
            }
        };
        for _ in 0..step.jump {
            let len = object.len();
            match (self.growth, self.is_bits) {
                (Growth::InCycle, _) => within_cycle(object, remove),
                (Growth::LastPart | Growth::Merging { .. }, true) => {
                    object[len.saturating_sub(site)..].fill(0);
                    object.pop();
                }
                (Growth::Merging { reverses: true }, false) => {
                    object[len.saturating_sub(site).saturating_sub(1)..].reverse();
                    object.pop();
                }
                _ => remove(object),
            }
        }
    }
}
