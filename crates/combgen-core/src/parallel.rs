use alloc::vec;
use alloc::vec::Vec;

use rayon::iter::plumbing::UnindexedConsumer;
use rayon::prelude::*;

use crate::{Object, Split};

/// Parts for each thread: enough to even out uneven work, few enough for their tables to pay.
const PARTS_A_THREAD: usize = 4;

/// A rayon iterator over the owned objects of a family, in its order.
///
/// [`parts`](Self::parts) is much faster where the work for an object is small, since each part
/// runs its own [`visit`](crate::Family::visit).
///
/// ```
/// use combgen_core::{prelude::*, tree};
/// use rayon::prelude::*;
///
/// let bits = tree::from_choices(10, |_| 0..2)?.completions(|p| 1u32 << (10 - p.len()));
/// assert_eq!(bits.par_iter()?.filter(|word| word[0] == word[9]).count(), 512);
///
/// let ones: usize = bits.par_iter()?.parts().map(|part| {
///     let mut ones = 0;
///     part.visit(|word| ones += word.iter().sum::<usize>());
///     ones
/// }).sum();
/// assert_eq!(ones, 5120);
/// # Ok::<(), combgen_core::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct ParIter<F> {
    whole: F,
}

impl<F: Split> ParIter<F> {
    pub(crate) fn new(whole: F) -> Self {
        Self { whole }
    }
}

impl<F: Split + Send> ParIter<F> {
    /// The listing cut into consecutive families, several for each thread of the pool.
    pub fn parts(self) -> impl IndexedParallelIterator<Item = F> {
        let wanted = rayon::current_num_threads() * PARTS_A_THREAD * self.whole.unevenness();
        let mut parts: Vec<F> = vec![self.whole];
        loop {
            let before = parts.len();
            parts = parts.into_par_iter().flat_map_iter(halves).collect();
            if parts.len() >= wanted || parts.len() == before {
                return parts.into_par_iter().with_max_len(1);
            }
        }
    }

    /// Shows every object to `f`, on all threads and in no particular order.
    pub fn visit(self, f: impl Fn(&[F::Symbol]) + Sync) {
        self.parts().for_each(|part| part.visit(&f));
    }
}

fn halves<F: Split>(part: F) -> Vec<F> {
    part.split()
        .map_or_else(|| vec![part], |(first, second)| vec![first, second])
}

impl<F: Split + Send> ParallelIterator for ParIter<F> {
    type Item = Object<F::Symbol>;

    fn drive_unindexed<C: UnindexedConsumer<Self::Item>>(self, consumer: C) -> C::Result {
        self.parts()
            .flat_map_iter(|part| part.iter())
            .drive_unindexed(consumer)
    }
}
