//! Sharing large kernels among threads.
//!
//! Work is cut into the same pieces whether or not there are threads to take them, so they never change a result.

use faer::MatMut;

use crate::fault::Result;

/// The work, in multiply-adds of a float product, from which waking another thread pays.
pub const WORTH_SHARING: u64 = 2_000_000;

/// The product of some counts, as an amount of work. It may well exceed 32 bits.
pub fn work<const N: usize>(counts: [usize; N]) -> u64 {
    counts.into_iter().fold(1, |work, count| work.saturating_mul(count as u64))
}

/// Runs both tasks, side by side if their total `work` is worth it.
pub fn join<A: Send, B: Send>(work: u64, a: impl FnOnce() -> A + Send, b: impl FnOnce() -> B + Send) -> (A, B) {
    if work >= WORTH_SHARING {
        #[cfg(not(target_family = "wasm"))]
        if let Some(pool) = *POOL {
            return pool.join(a, b);
        }
    }
    (a(), b())
}

/// The threads, if each of them can have a workspace.
#[cfg(not(target_family = "wasm"))]
static POOL: std::sync::LazyLock<Option<&rayon::ThreadPool>> = std::sync::LazyLock::new(|| {
    use super::workspace;
    use crate::threads::pool;

    let pool = pool::POOL.as_ref()?;
    let rooms: Option<Vec<_>> =
        (0..pool.current_num_threads()).map(|_| workspace::try_room(pool::SPARE_BYTES)).collect();
    drop(rooms?);
    pool.broadcast(|_| workspace::is_available()).into_iter().all(|available| available).then_some(pool)
});

/// Calls `task` with the first column and the elements of each strip of `width` columns. `work` is that of all strips.
pub fn for_each_strip<T: Send>(matrix: MatMut<T>, width: usize, work: u64, task: &(dyn Fn(usize, MatMut<T>) + Sync)) {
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
    work_each: u64,
    task: &(dyn Fn(&mut T) -> Result<()> + Sync),
) -> Result<()> {
    let work = work_each.saturating_mul(items.len() as u64);
    if items.len() < 2 || work < WORTH_SHARING {
        return items.iter_mut().try_for_each(task);
    }
    let (left, right) = items.split_at_mut(items.len() / 2);
    let (left, right) = join(work, || try_for_each(left, work_each, task), || try_for_each(right, work_each, task));
    left.and(right)
}
