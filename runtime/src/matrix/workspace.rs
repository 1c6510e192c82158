//! The memory that faer packs operands into.
//!
//! faer reserves twice the last-level cache on each thread that multiplies, touches little of it, and aborts if the
//! address space is refused. So the room is tried first, and claimed at once.

use std::fs;
use std::hint::black_box;
use std::sync::LazyLock;

use faer::{Accum, MatMut, MatRef, Par};

use crate::scratch;

/// Whether this thread may call faer. The first call makes the reservation.
pub fn is_available() -> bool {
    thread_local! {
        static AVAILABLE: bool = reserve();
    }
    AVAILABLE.with(|&available| available)
}

/// Holds address space for one workspace and `spare` more bytes until it is dropped.
pub fn try_room(spare: usize) -> Option<Vec<u8>> {
    static BYTES: LazyLock<usize> = LazyLock::new(|| 2 * largest_cache().unwrap_or(64 << 20) + (8 << 20));
    scratch::with_capacity(*BYTES + spare).ok().map(black_box)
}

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

fn largest_cache() -> Option<usize> {
    let size = |index| fs::read_to_string(format!("/sys/devices/system/cpu/cpu0/cache/index{index}/size")).ok();
    (0..).map_while(size).filter_map(|size| Some(size.trim().strip_suffix('K')?.parse::<usize>().ok()? << 10)).max()
}
