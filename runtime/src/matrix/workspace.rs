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
