//! Starts the threads, when a loop or a kernel first asks for them.

use std::hint::black_box;
use std::sync::LazyLock;

use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::platform::{self, Stream};
use crate::scratch;

/// Unless `HONK_THREADS` asks for more.
const USUAL_MOST: usize = 16;
const MOST: usize = 256;
const STACK_BYTES: usize = 512 << 10;
/// The address space that must be free for each thread: the C allocator takes an arena for it, and under a tight limit
/// the program needs the room more than it needs the speed.
pub const SPARE_BYTES: usize = 192 << 20;

/// The thread that first asks becomes a member, so it takes a share of the work instead of waiting.
pub static POOL: LazyLock<Option<ThreadPool>> = LazyLock::new(start_pool);

/// `None` if one thread is wanted, or if more cannot be had.
fn start_pool() -> Option<ThreadPool> {
    let wanted = chosen_by_user().or_else(|| Some(std::thread::available_parallelism().ok()?.get().min(USUAL_MOST)))?;
    let rooms: Vec<Vec<u8>> =
        (0..wanted).map_while(|_| scratch::with_capacity(SPARE_BYTES).ok().map(black_box)).collect();
    let threads = rooms.len();
    drop(rooms);
    if threads < 2 {
        return None;
    }
    ThreadPoolBuilder::new().num_threads(threads).use_current_thread().stack_size(STACK_BYTES).build().ok()
}

fn chosen_by_user() -> Option<usize> {
    let text = std::env::var_os("HONK_THREADS").filter(|text| !text.is_empty())?;
    let count = text.to_str().and_then(|text| text.trim().parse::<usize>().ok()).filter(|&count| count > 0);
    if count.is_none() {
        _ = platform::write_all(
            Stream::Error,
            b"warning: HONK_THREADS is ignored: it must be a whole number from 1 up\n",
        );
    }
    Some(count?.min(MOST))
}
