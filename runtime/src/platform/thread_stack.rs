//! A large stack by way of a new thread, where the system does not document a switch of stacks.
//!
//! The system puts a guard below it, and provides memory only for the part that is reached.

use std::thread;

use super::StackBody;

/// Covers the system's guard pages, and the frames that start the thread.
const MARGIN: usize = 256 << 10;

/// Returns only if a stack of this size cannot be had. `body` must be safe to call once, on any thread.
pub unsafe fn run_on_new_stack(bytes: usize, body: StackBody) {
    let started = thread::Builder::new().stack_size(bytes + MARGIN).spawn(move || {
        let in_this_frame = 0u8;
        // SAFETY: the caller vouches for `body`, and does nothing but wait from here on.
        unsafe { body((&raw const in_this_frame).addr() - bytes) }
    });
    if started.is_ok() {
        // `body` ends the process.
        loop {
            thread::park();
        }
    }
}

/// A thread keeps its stack. The part that it has not reached takes nothing that an array could use.
pub unsafe fn shrink_stack(_bottom: usize, _most: usize) -> usize {
    0
}
