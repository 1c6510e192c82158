//! The global allocator of honkc and of its executables. Where Rust would abort for lack of memory, it calls a handler.
//!
//! That covers every thread and every library. Code with a way to do without the memory asks through [`fallibly`].

#![allow(unsafe_code, reason = "an allocator deals in raw memory")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::{Cell, UnsafeCell};
use std::hint::black_box;
use std::ptr::null_mut;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

use crate::platform::{self, Stream};

/// Reports that so many bytes were refused, and ends the process. It may still allocate a little.
pub type Handler = fn(usize) -> !;

static HANDLER: Mutex<Option<Handler>> = Mutex::new(None);

/// Gives the handler that this one replaces. Without one, a failed allocation is left to its caller.
pub fn set_handler(handler: Option<Handler>) -> Option<Handler> {
    std::mem::replace(&mut HANDLER.lock().unwrap_or_else(PoisonError::into_inner), handler)
}

/// Runs something like `try_reserve`, which gets to see a refusal for itself.
#[inline]
pub fn fallibly<T>(allocate: impl FnOnce() -> T) -> T {
    let before = ON_REFUSAL.replace(OnRefusal::TellCaller);
    // The optimiser supposes that an allocation reads no variable. This keeps it between the two changes.
    let outcome = black_box(black_box(allocate)());
    ON_REFUSAL.set(before);
    outcome
}

#[derive(Clone, Copy)]
enum OnRefusal {
    CallHandler,
    TellCaller,
    /// The handler itself is running.
    UseReserve,
}

thread_local! {
    static ON_REFUSAL: Cell<OnRefusal> = const { Cell::new(OnRefusal::CallHandler) };
}

/// The system's allocator, watched for a refusal.
pub struct Allocator;

// SAFETY: a block comes either from `System`, whose contract is the same, or from the reserve. That gives out each of
// its zeroed bytes once, and its blocks never reach `System`.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: see the `impl`.
        let block = unsafe { System.alloc(layout) };
        if block.is_null() { refused(layout) } else { block }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: see the `impl`.
        let block = unsafe { System.alloc_zeroed(layout) };
        if block.is_null() { refused(layout) } else { block }
    }

    // These two would otherwise be copied to every place that grows or drops something.
    #[inline(never)]
    unsafe fn realloc(&self, old: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: see the `impl`. The caller promises that the new size makes a valid layout.
        unsafe {
            let grown = if RESERVE.holds(old) { null_mut() } else { System.realloc(old, layout, size) };
            if !grown.is_null() {
                return grown;
            }
            let new = refused(Layout::from_size_align_unchecked(size, layout.align()));
            if !new.is_null() {
                new.copy_from_nonoverlapping(old, layout.size().min(size));
                self.dealloc(old, layout);
            }
            new
        }
    }

    #[inline(never)]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        if !RESERVE.holds(block) {
            // SAFETY: see the `impl`.
            unsafe { System.dealloc(block, layout) }
        }
    }
}

#[cold]
fn refused(layout: Layout) -> *mut u8 {
    match ON_REFUSAL.get() {
        OnRefusal::TellCaller => null_mut(),
        OnRefusal::UseReserve => RESERVE.take(layout).unwrap_or_else(|| {
            _ = platform::write_all(Stream::Error, b"run-time error: out of memory\n");
            platform::exit(crate::site::FAILED)
        }),
        OnRefusal::CallHandler => {
            // The lock is kept to the end, so another thread that fails adds no second report.
            let handler = HANDLER.lock().unwrap_or_else(PoisonError::into_inner);
            let Some(handler) = *handler else { return null_mut() };
            ON_REFUSAL.set(OnRefusal::UseReserve);
            handler(layout.size())
        }
    }
}

/// The memory for wording the last message.
struct Reserve {
    bytes: UnsafeCell<[u8; RESERVE_BYTES]>,
    used: AtomicUsize,
}

const RESERVE_BYTES: usize = 16 << 10;

// SAFETY: only the one thread that runs the handler takes from it.
unsafe impl Sync for Reserve {}

static RESERVE: Reserve = Reserve { bytes: UnsafeCell::new([0; RESERVE_BYTES]), used: AtomicUsize::new(0) };

impl Reserve {
    fn take(&self, layout: Layout) -> Option<*mut u8> {
        let first = self.bytes.get().cast::<u8>();
        let start = (first.addr() + self.used.load(Ordering::Relaxed)).next_multiple_of(layout.align()) - first.addr();
        let end = start.checked_add(layout.size()).filter(|&end| end <= RESERVE_BYTES)?;
        self.used.store(end, Ordering::Relaxed);
        Some(first.wrapping_add(start))
    }

    fn holds(&self, block: *mut u8) -> bool {
        block.addr().wrapping_sub(self.bytes.get().addr()) < RESERVE_BYTES
    }
}
