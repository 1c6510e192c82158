//! The threads that large kernels share. WebAssembly has none.

use std::sync::LazyLock;

use rayon::{ThreadPool, ThreadPoolBuilder};

use super::workspace;

const MOST_THREADS: usize = 16;
const STACK_BYTES: usize = 512 << 10;
/// The address space that must be free for each thread besides its workspace: the C allocator takes an arena for it,
/// and under a tight limit the program needs the room more than it needs the speed.
const SPARE_BYTES: usize = 192 << 20;

/// The thread that first asks becomes a member, so it takes a share of the work instead of waiting.
pub static POOL: LazyLock<Option<ThreadPool>> = LazyLock::new(start_pool);

/// `None` if there is one processor, or if threads or their memory cannot be had.
fn start_pool() -> Option<ThreadPool> {
    let processors = std::thread::available_parallelism().ok()?.get().min(MOST_THREADS);
    let rooms: Vec<_> = (0..processors).map_while(|_| workspace::try_room(SPARE_BYTES)).collect();
    let threads = rooms.len();
    drop(rooms);
    if threads < 2 {
        return None;
    }
    let pool =
        ThreadPoolBuilder::new().num_threads(threads).use_current_thread().stack_size(STACK_BYTES).build().ok()?;
    pool.broadcast(|_| workspace::is_available()).into_iter().all(|available| available).then_some(pool)
}
