//! Linux on x86-64 and aarch64. Nothing here needs a newer glibc than 2.17.

mod caches;
mod limit;
mod stack;

pub use caches::all_caches;
pub use limit::memory_limit;
pub use stack::{run_on_new_stack, shrink_stack};

use super::unix::pages;
pub use super::unix::pages::unmap;
pub use super::unix::streams::*;

const HUGE_PAGE: usize = 2 << 20;

/// Zeroed pages. It asks for huge ones where they fit, which saves most page faults and misses in the TLB.
pub fn map(bytes: usize) -> Option<*mut u8> {
    if bytes < HUGE_PAGE {
        return pages::map(bytes, 0);
    }
    let bytes = bytes.next_multiple_of(page_size());
    let mapping = pages::map(bytes + HUGE_PAGE, 0)?;
    let before = mapping.align_offset(HUGE_PAGE);
    // SAFETY: all three ranges lie in the new mapping, and nothing uses the two that are unmapped.
    unsafe {
        let start = mapping.add(before);
        unmap(mapping, before);
        unmap(start.add(bytes), HUGE_PAGE - before);
        libc::madvise(start.cast(), bytes, libc::MADV_HUGEPAGE);
        Some(start)
    }
}

/// 4 KiB on x86-64. Arm kernels also come with 16 and 64 KiB.
fn page_size() -> usize {
    // SAFETY: the call takes no pointer.
    unsafe { libc::sysconf(libc::_SC_PAGESIZE) as usize }
}

#[cfg(test)]
fn made_up_tree(files: &[(&str, &str)]) -> tempfile::TempDir {
    let root = tempfile::tempdir().unwrap();
    for (path, text) in files {
        let path = root.path().join(path);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    root
}
