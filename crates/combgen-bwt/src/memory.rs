//! Large arrays: getting them without an abort, and reading ahead in them.

use alloc::vec::Vec;

use bytemuck::Zeroable;
use combgen_core::Error;

pub(crate) fn zeroed<T: Zeroable>(len: usize) -> Result<Vec<T>, Error> {
    let bytes = len as u64 * size_of::<T>() as u64;
    bytemuck::allocation::try_zeroed_vec(len).map_err(|()| Error::OutOfMemory { bytes })
}

/// Makes room for `more` bytes, and no more than that.
pub(crate) fn reserve(bytes: &mut Vec<u8>, more: usize) -> Result<(), Error> {
    let total = bytes.len() as u64 + more as u64;
    bytes
        .try_reserve_exact(more)
        .map_err(|_| Error::OutOfMemory { bytes: total })
}

/// Hints that `items[index]` is needed soon. Any index will do, and no result depends on it.
#[inline(always)]
#[allow(unsafe_code)]
pub(crate) fn prefetch<T>(items: &[T], index: usize) {
    let _address = items.as_ptr().wrapping_add(index);
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 processor has SSE, and a prefetch of any address never faults.
    unsafe {
        use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(_address.cast());
    }
}
