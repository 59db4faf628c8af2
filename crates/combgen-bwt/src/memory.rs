//! Large arrays, and getting them without an abort.

use alloc::vec::Vec;

use bytemuck::Zeroable;
use combgen_core::Error;

pub(crate) fn zeroed<T: Zeroable>(len: usize) -> Result<Vec<T>, Error> {
    let bytes = len as u64 * size_of::<T>() as u64;
    let items =
        bytemuck::allocation::try_zeroed_vec(len).map_err(|()| Error::OutOfMemory { bytes })?;
    ask_for_huge_pages(&items);
    Ok(items)
}

/// Random access to a large array waits on the page tables as much as on the data. This is only
/// advice, and no result depends on it.
#[allow(unsafe_code)]
fn ask_for_huge_pages<T>(_items: &[T]) {
    #[cfg(all(target_os = "linux", feature = "std"))]
    {
        const HUGE_PAGE: usize = 2 << 20;
        let start = _items.as_ptr().cast::<libc::c_void>().cast_mut();
        let skipped = start.addr().wrapping_neg() % HUGE_PAGE;
        let len = size_of_val(_items).saturating_sub(skipped) / HUGE_PAGE * HUGE_PAGE;
        if len > 0 {
            // SAFETY: the range lies within the slice, and this advice leaves its content alone.
            unsafe { libc::madvise(start.wrapping_byte_add(skipped), len, libc::MADV_HUGEPAGE) };
        }
    }
}

/// Makes room for `more` bytes, and no more than that.
pub(crate) fn reserve(bytes: &mut Vec<u8>, more: usize) -> Result<(), Error> {
    let total = bytes.len() as u64 + more as u64;
    bytes
        .try_reserve_exact(more)
        .map_err(|_| Error::OutOfMemory { bytes: total })
}
