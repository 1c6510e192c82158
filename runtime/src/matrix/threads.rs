//! Sharing large kernels among threads.
//!
//! Work is cut into the same pieces whether or not there are threads to take them, so they never change a result.

use std::sync::LazyLock;

use faer::MatMut;
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::workspace;
use crate::fault::Result;

/// The work, in multiply-adds of a float product, from which waking another thread pays.
pub const WORTH_SHARING: usize = 2_000_000;

const MOST_THREADS: usize = 16;
const STACK_BYTES: usize = 512 << 10;
/// The address space that must be free for each thread besides its workspace: the C allocator takes an arena for it,
/// and under a tight limit the program needs the room more than it needs the speed.
const SPARE_BYTES: usize = 192 << 20;

/// Runs both tasks, side by side if their total `work` is worth it.
pub fn join<A: Send, B: Send>(work: usize, a: impl FnOnce() -> A + Send, b: impl FnOnce() -> B + Send) -> (A, B) {
    static POOL: LazyLock<Option<ThreadPool>> = LazyLock::new(start_pool);
    if work >= WORTH_SHARING
        && let Some(pool) = &*POOL
    {
        return pool.join(a, b);
    }
    (a(), b())
}

/// Calls `task` with the first column and the elements of each strip of `width` columns. `work` is that of all strips.
pub fn for_each_strip<T: Send>(matrix: MatMut<T>, width: usize, work: usize, task: &(dyn Fn(usize, MatMut<T>) + Sync)) {
    let strips = matrix.ncols().div_ceil(width);
    if strips <= 1 {
        return task(0, matrix);
    }
    let middle = strips / 2 * width;
    let (left, right) = matrix.split_at_col_mut(middle);
    join(
        work,
        || for_each_strip(left, width, work, task),
        || for_each_strip(right, width, work, &|column, strip| task(middle + column, strip)),
    );
}

/// Calls `task` on each item, which takes `work_each`, and gives the fault of the first that fails.
pub fn try_for_each<T: Send>(
    items: &mut [T],
    work_each: usize,
    task: &(dyn Fn(&mut T) -> Result<()> + Sync),
) -> Result<()> {
    let work = work_each.saturating_mul(items.len());
    if items.len() < 2 || work < WORTH_SHARING {
        return items.iter_mut().try_for_each(task);
    }
    let (left, right) = items.split_at_mut(items.len() / 2);
    let (left, right) = join(work, || try_for_each(left, work_each, task), || try_for_each(right, work_each, task));
    left.and(right)
}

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
