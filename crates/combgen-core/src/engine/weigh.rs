//! Estimates the memory of a user's state, so that a budget can count it.

use core::hash::{BuildHasher, Hash, Hasher};

use hashbrown::DefaultHashBuilder;

/// The bytes of a state that take as long to copy and hash as a step of a budget does.
pub(crate) const BYTES_A_STEP: u64 = 16;

/// The hash of a state, and an estimate of the memory that it holds on the heap.
pub(crate) fn hash_and_weigh<T: Hash>(hasher: &DefaultHashBuilder, state: &T) -> (u64, u64) {
    /// The allocator's own bytes for each allocation.
    const HEADER: usize = 24;
    let mut scales = Scales {
        hasher: hasher.build_hasher(),
        bytes: 0,
    };
    state.hash(&mut scales);
    let on_heap = match core::mem::needs_drop::<T>() {
        true => scales.bytes + HEADER,
        false => 0,
    };
    (scales.finish(), on_heap as u64)
}

/// A hasher that counts its bytes, which is the only way to learn the size of a user's state.
struct Scales<H> {
    hasher: H,
    bytes: usize,
}

macro_rules! weigh {
    ($($write:ident: $integer:ty),*) => {$(
        #[inline]
        fn $write(&mut self, value: $integer) {
            self.bytes += size_of::<$integer>();
            self.hasher.$write(value);
        }
    )*};
}

impl<H: Hasher> Hasher for Scales<H> {
    #[inline]
    fn finish(&self) -> u64 {
        self.hasher.finish()
    }

    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        self.bytes += bytes.len();
        self.hasher.write(bytes);
    }

    weigh!(write_u8: u8, write_u32: u32, write_u64: u64, write_u128: u128, write_usize: usize);
}
