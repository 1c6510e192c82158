//! The memory that faer packs operands into.
//!
//! On x86-64, faer reserves twice the sum of all last-level caches on each thread that multiplies, and touches little of
//! it. Elsewhere it takes less: a second-level cache for each thread, and part of the last level for each product.
//! It cannot go on if that is refused. So the room is tried first, and claimed at once.

use std::hint::black_box;
use std::sync::LazyLock;

use faer::{Accum, MatMut, MatRef, Par};

use crate::{platform, scratch};

/// Whether this thread may call faer. The first call makes the reservation.
pub fn is_available() -> bool {
    thread_local! {
        static AVAILABLE: bool = reserve();
    }
    AVAILABLE.with(|&available| available)
}

/// Holds address space for one workspace and `spare` more bytes until it is dropped.
pub fn try_room(spare: usize) -> Option<Vec<u8>> {
    scratch::with_capacity(*BYTES + spare).ok().map(black_box)
}

/// The last term covers the least cache that faer supposes, and its small allocations.
static BYTES: LazyLock<usize> = LazyLock::new(|| 2 * platform::all_caches().unwrap_or(64 << 20) + (8 << 20));

fn reserve() -> bool {
    /// Large enough that faer does not use its kernels for tiny matrices.
    const N: usize = 24;
    if try_room(0).is_none() {
        return false;
    }
    let (zeros, mut out) = ([0.0; N * N], [0.0; N * N]);
    let zeros = MatRef::from_row_major_slice(&zeros, N, N);
    let out = MatMut::from_row_major_slice_mut(&mut out, N, N);
    faer::linalg::matmul::matmul(out, Accum::Replace, zeros, zeros, 1.0, Par::Seq);
    true
}

/// Pins what is supposed of faer, by watching what it allocates.
#[cfg(test)]
#[allow(unsafe_code, reason = "an allocator deals in raw memory")]
mod tests {
    use std::alloc::{GlobalAlloc, Layout, System};
    use std::cell::Cell;

    use faer::Mat;

    use super::*;

    thread_local! {
        /// The bytes of all large blocks that this thread has asked for.
        static ASKED: Cell<usize> = const { Cell::new(0) };
    }

    struct Counting;

    #[global_allocator]
    static ALLOCATOR: Counting = Counting;

    // SAFETY: all is handed to `System`, whose contract is the same.
    unsafe impl GlobalAlloc for Counting {
        unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
            if layout.size() >= 16 << 10 {
                ASKED.set(ASKED.get().saturating_add(layout.size()));
            }
            // SAFETY: see the `impl`.
            unsafe { System.alloc(layout) }
        }

        unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
            // SAFETY: see the `impl`.
            unsafe { System.dealloc(block, layout) }
        }
    }

    fn bytes_for_product(n: usize) -> usize {
        let (matrix, mut out) = (Mat::<f64>::ones(n, n), Mat::<f64>::zeros(n, n));
        let before = ASKED.get();
        faer::linalg::matmul::matmul(&mut out, Accum::Replace, &matrix, &matrix, 1.0, Par::Seq);
        ASKED.get() - before
    }

    #[test]
    fn faer_takes_no_more_than_the_room_that_is_tried() {
        let on_new_thread = std::thread::spawn(|| [24, 400].map(bytes_for_product));
        let [first, later] = on_new_thread.join().unwrap();
        assert!(first + later > 0 && first + later <= *BYTES, "{first} + {later} of {}", *BYTES);
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma") {
            assert_eq!(later, 0, "the first product claims all");
        }
    }
}
