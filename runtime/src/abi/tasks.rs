//! Runs the task of a loop on several threads. A task calls only those routines that keep no state.

use super::directory::Address;
use crate::threads;

/// The arguments of `honk_fail`.
pub type FailedCheck = [u64; 3];

/// Runs a loop's rounds from `from` up to `to`. If a check fails, it fills in `failure` and gives 1.
pub type Task = unsafe extern "C" fn(record: *const (), from: u64, to: u64, failure: *mut FailedCheck) -> u64;

/// Like the task itself, for all its rounds.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_share(
    task: Task,
    record: *const (),
    rounds: u64,
    grain: usize,
    cycles: u64,
    failure: *mut FailedCheck,
) -> u64 {
    let record = &Address(record);
    let run = |from, to| {
        let mut failure = FailedCheck::default();
        // SAFETY: the compiler has shown that no round touches an element that another stores, and tasks only read their record.
        if unsafe { task({ record }.0, from, to, &mut failure) } == 0 { Ok(()) } else { Err(failure) }
    };
    let Err(earliest) = threads::share(rounds, grain as u64, cycles, &run) else { return 0 };
    // SAFETY: the module's contract.
    unsafe { failure.write(earliest) };
    1
}
