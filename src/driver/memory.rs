//! Ends honkc with a message when the compiler runs out of memory, where Rust would abort.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::failure::{Failure, TROUBLE};
use super::output;
use crate::diagnostic::Style;

/// Written ahead of time, since that takes memory. Without it, a failed allocation is left to its caller.
static LAST_WORDS: Mutex<Option<String>> = Mutex::new(None);

/// Does `work`, or exits if memory runs out in it. So it must make no temporary file, and must not run the user's
/// program, which reports that fault by itself.
pub fn exit_if_exhausted<T>(style: Style, work: impl FnOnce() -> T) -> T {
    let failure = Failure::new("out of memory while compiling")
        .help("raise the limit that `ulimit -v` sets, or use `--interp`, which needs the least");
    let message = failure.message(style);
    *last_words() = Some(message);
    let result = work();
    *last_words() = None;
    result
}

fn last_words() -> MutexGuard<'static, Option<String>> {
    LAST_WORDS.lock().unwrap_or_else(PoisonError::into_inner)
}

fn checked(memory: *mut u8) -> *mut u8 {
    if memory.is_null() {
        let message = last_words().take();
        if let Some(message) = message {
            output::remark(&message);
            std::process::exit(TROUBLE.into());
        }
    }
    memory
}

/// The system's allocator, watched for [`exit_if_exhausted`].
pub struct Allocator;

// SAFETY: each method hands its arguments to `System`, whose contract is the same, and returns what that gives.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: see the `impl`.
        checked(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: see the `impl`.
        checked(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, memory: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: see the `impl`.
        checked(unsafe { System.realloc(memory, layout, size) })
    }

    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        // SAFETY: see the `impl`.
        unsafe { System.dealloc(memory, layout) }
    }
}
