//! Printed text that is not written yet.
//!
//! Memory may run out in the middle of any routine, on any thread, while the console is borrowed. The text must still
//! be written then, so it lies apart from the console, in a block that never moves.

#![allow(unsafe_code, reason = "the allocator's handler reads the text while the console is borrowed")]

use std::cell::UnsafeCell;
use std::mem::MaybeUninit;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

/// The one writer of the text.
pub struct Buffer(Arc<Shared>);

/// A second way to read the text of a [`Buffer`].
pub struct Unflushed(Arc<Shared>);

struct Shared {
    bytes: Box<[MaybeUninit<UnsafeCell<u8>>]>,
    /// The bytes before this are text.
    length: AtomicUsize,
    /// Held to make the text shorter, and by a reader other than the writer.
    lock: Mutex<()>,
}

// SAFETY: the one writer writes only past `length`, and a reader reads only before it. The lock keeps it from falling.
unsafe impl Sync for Shared {}

impl Shared {
    fn first(&self) -> *mut u8 {
        UnsafeCell::raw_get(self.bytes.as_ptr().cast())
    }

    /// The text must not get shorter while the result is in use.
    unsafe fn text(&self) -> &str {
        // SAFETY: these bytes were copied from whole `str`s.
        unsafe {
            str::from_utf8_unchecked(std::slice::from_raw_parts(self.first(), self.length.load(Ordering::Acquire)))
        }
    }
}

impl Buffer {
    pub fn new(capacity: usize) -> Self {
        let bytes = Box::new_uninit_slice(capacity);
        Self(Arc::new(Shared { bytes, length: AtomicUsize::new(0), lock: Mutex::new(()) }))
    }

    pub fn unflushed(&self) -> Unflushed {
        Unflushed(Arc::clone(&self.0))
    }

    #[inline]
    pub fn text(&self) -> &str {
        // SAFETY: only `drain` shortens the text, and it needs this borrow to have ended.
        unsafe { self.0.text() }
    }

    /// Adds all of the text or, if there is no room for it, nothing.
    #[inline(always)]
    pub fn try_push(&mut self, text: &str) -> bool {
        let shared = &*self.0;
        let length = shared.length.load(Ordering::Relaxed);
        if text.len() > shared.bytes.len() - length {
            return false;
        }
        // SAFETY: the range lies in the block and past the text, where nothing else reads or writes.
        unsafe { shared.first().add(length).copy_from_nonoverlapping(text.as_ptr(), text.len()) };
        shared.length.store(length + text.len(), Ordering::Release);
        true
    }

    /// Hands the text to `write`, and forgets it.
    pub fn drain<T>(&mut self, write: impl FnOnce(&str) -> T) -> T {
        let _held = self.0.lock.lock().unwrap_or_else(PoisonError::into_inner);
        let outcome = write(self.text());
        self.0.length.store(0, Ordering::Release);
        outcome
    }
}

impl Unflushed {
    /// Hands the text to `write`, unless the buffer's owner is writing it just now.
    pub fn read<T>(&self, write: impl FnOnce(&str) -> T) -> Option<T> {
        let _held = self.0.lock.try_lock().ok()?;
        // SAFETY: the lock is held.
        Some(write(unsafe { self.0.text() }))
    }
}
