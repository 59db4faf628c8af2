//! Where a tree is cut into shards, remembered from one shard to the next.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::hash::{Hash, Hasher};
use core::panic::{RefUnwindSafe, UnwindSafe};

use num_bigint::BigUint;
use spin::mutex::SpinMutex;

use super::shard_ranks;
use crate::Error;

/// Up to this many shards, all cuts are remembered. With more, they would take too much memory.
const MOST_KEPT: u64 = 1 << 14;

/// The path to the node at which a shard starts, or `None` past the last node.
pub type Cut = Option<Vec<usize>>;

/// The cuts for the number of shards that was last asked for.
///
/// Finding one cut walks a whole level of the tree, and that walk passes all the others. So they are
/// kept, and going through all shards costs one walk. They are no part of a family's value: any two
/// are equal.
#[derive(Clone, Default)]
pub struct Cuts(Arc<SpinMutex<Arc<[Cut]>>>);

impl Cuts {
    /// The cuts at both ends of shard `index`. `level` gives a level's depth and its number of nodes.
    /// `paths` gives the paths to the nodes of that depth that have these numbers, which never fall.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] unless `index < shards`.
    pub fn around(
        &self,
        (index, shards): (u64, u64),
        level: impl FnOnce() -> (usize, u128),
        paths: impl FnOnce(usize, &[u128]) -> Vec<Cut>,
    ) -> Result<(Cut, Cut), Error> {
        shard_ranks(&(BigUint::ZERO..BigUint::ZERO), index, shards)?;
        let pair = |cuts: &[Cut], first: u64| {
            (
                cuts[first as usize].clone(),
                cuts[first as usize + 1].clone(),
            )
        };
        // The lock is never waited for, since a fork may have left its holder behind.
        let known = self.0.try_lock().map(|cuts| cuts.clone());
        if let Some(cuts) = known.filter(|cuts| cuts.len() as u64 == shards + 1) {
            return Ok(pair(&cuts, index));
        }
        let (depth, size) = level();
        let wanted = if shards <= MOST_KEPT {
            0..shards
        } else {
            index..index + 1
        };
        let (all, mut nodes) = (BigUint::ZERO..size.into(), Vec::<u128>::new());
        for shard in wanted.clone() {
            let ranks = shard_ranks(&all, shard, shards)?;
            nodes.pop();
            nodes.extend(
                [&ranks.start, &ranks.end].map(|node| u128::try_from(node).unwrap_or(size)),
            );
        }
        let cuts: Arc<[Cut]> = paths(depth, &nodes).into();
        if let Some(mut kept) = self.0.try_lock().filter(|_| shards <= MOST_KEPT) {
            *kept = cuts.clone();
        }
        Ok(pair(&cuts, index - wanted.start))
    }
}

impl PartialEq for Cuts {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Cuts {}

impl Hash for Cuts {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl core::fmt::Debug for Cuts {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Cuts").finish_non_exhaustive()
    }
}

// The cuts are replaced whole, so a panic cannot leave them half made.
impl UnwindSafe for Cuts {}
impl RefUnwindSafe for Cuts {}
