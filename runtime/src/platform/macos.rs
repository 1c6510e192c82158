//! macOS on Apple silicon.

use std::ptr::null_mut;

pub use super::thread_stack::{run_on_new_stack, shrink_stack};
use super::unix::pages::address_space_limit;
pub use super::unix::pages::unmap;
pub use super::unix::streams::*;

/// Zeroed pages.
pub fn map(bytes: usize) -> Option<*mut u8> {
    super::unix::pages::map(bytes, 0)
}

/// The lesser of the installed memory and `ulimit -v`. The system makes room by compressing and swapping, so what is
/// free at the moment says little.
pub fn memory_limit() -> Option<u64> {
    let (mut installed, mut size) = (0u64, size_of::<u64>());
    // SAFETY: `hw.memsize` is a 64-bit number, and `size` tells how much may be written.
    let status =
        unsafe { libc::sysctlbyname(c"hw.memsize".as_ptr(), (&raw mut installed).cast(), &mut size, null_mut(), 0) };
    [(status == 0).then_some(installed), address_space_limit()].into_iter().flatten().min()
}

pub fn all_caches() -> Option<usize> {
    None
}
