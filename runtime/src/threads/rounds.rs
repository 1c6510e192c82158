//! Shares the independent rounds of a loop among the threads.
//!
//! The rounds are halved again and again, and an idle thread steals a half. So the caller never waits for a thread that
//! has not begun. But on a busy machine one may lose its processor in the middle of a part. If sharing has taken longer
//! than the caller would have alone, it stays alone for a while.

use std::cell::Cell;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use super::pool::POOL;

/// The cycles of a part lie between these. The second lets a failure stop the other threads soon.
const SHORTEST_PART: u64 = 8_000;
const LONGEST_PART: u64 = 20_000_000;
/// More parts even out rounds of unequal work.
const PARTS_PER_THREAD: u64 = 16;

/// After a loss the caller stays alone for this many times as long, which bounds all losses to a small share.
const PATIENCE: u32 = 40;

thread_local! {
    static ALONE_UNTIL: Cell<Option<Instant>> = const { Cell::new(None) };
    /// The rounds that this thread has run of the loop at hand, and the time that they took.
    static OWN_WORK: Cell<(u64, Duration)> = const { Cell::new((0, Duration::ZERO)) };
}

type Run<'a, F> = &'a (dyn Fn(u64, u64) -> Result<(), F> + Sync);

/// Has `run` do the rounds from 0 up to `rounds`, in parts that start at multiples of `grain`. `cycles` is an estimate for
/// all of them. Gives the failure of the earliest part that has one; parts after that may not run.
pub fn share<F: Send>(rounds: u64, grain: u64, cycles: u64, run: Run<F>) -> Result<(), F> {
    let Some(pool) = POOL.as_ref().filter(|_| ALONE_UNTIL.get().is_none_or(|until| Instant::now() >= until)) else {
        return run(0, rounds);
    };
    let even = PARTS_PER_THREAD * pool.current_num_threads() as u64;
    let parts = even.min(cycles / SHORTEST_PART).max(cycles / LONGEST_PART).max(1);
    let job =
        Job { part: rounds.div_ceil(parts).max(1).next_multiple_of(grain), failed_at: AtomicU64::new(u64::MAX), run };

    let start = Instant::now();
    OWN_WORK.take();
    let outcome = pool.install(|| job.halve(0, rounds));
    let (own_rounds, own_time) = OWN_WORK.get();
    let alone = own_time.as_secs_f64() * rounds as f64 / own_rounds.max(1) as f64;
    if let Ok(loss) = Duration::try_from_secs_f64(start.elapsed().as_secs_f64() - alone) {
        ALONE_UNTIL.set(Some(Instant::now() + loss.min(Duration::from_millis(20)) * PATIENCE));
    }
    outcome
}

struct Job<'a, F> {
    /// The rounds in a part.
    part: u64,
    /// The first round of the earliest part that is known to fail.
    failed_at: AtomicU64,
    run: Run<'a, F>,
}

impl<F: Send> Job<'_, F> {
    fn halve(&self, from: u64, to: u64) -> Result<(), F> {
        if from > self.failed_at.load(Relaxed) {
            return Ok(());
        }
        let parts = (to - from).div_ceil(self.part);
        if parts > 1 {
            let middle = from + parts / 2 * self.part;
            let (earlier, later) = rayon::join(|| self.halve(from, middle), || self.halve(middle, to));
            return earlier.and(later);
        }
        let start = Instant::now();
        let outcome = (self.run)(from, to).inspect_err(|_| _ = self.failed_at.fetch_min(from, Relaxed));
        let (rounds, time) = OWN_WORK.get();
        OWN_WORK.set((rounds + (to - from), time + start.elapsed()));
        outcome
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Mutex;

    use super::*;

    #[test]
    fn every_round_runs_once_in_parts_of_whole_grains() {
        for (rounds, grain, cycles) in [(1, 16, 1 << 40), (1000, 16, 1 << 40), (1001, 1, 100_000), (77, 8, 0)] {
            let parts = Mutex::new(Vec::new());
            let run = |from, to| {
                parts.lock().unwrap().push((from, to));
                Ok(())
            };
            share::<()>(rounds, grain, cycles, &run).unwrap();
            let mut parts = parts.into_inner().unwrap();
            parts.sort_unstable();
            assert!(parts.iter().all(|(from, _)| from % grain == 0), "{parts:?}");
            assert!(parts.iter().flat_map(|&(from, to)| from..to).eq(0..rounds), "{parts:?}");
        }
    }

    #[test]
    fn the_earliest_failure_wins_and_ends_even_an_endless_loop() {
        let run = |from, to| (from..to).find(|round| round % 1000 == 777).map_or(Ok(()), Err);
        assert_eq!(share(1 << 62, 1, 1 << 62, &run), Err(777));
    }
}
