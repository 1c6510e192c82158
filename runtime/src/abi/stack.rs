//! The stack that generated code runs on.

use super::heap::{self, PAGE};

pub struct Stack {
    bottom: *mut u8,
    bytes: usize,
    /// What must be free below the last check of the stack that passes.
    reserve: usize,
}

impl Stack {
    /// A stack that gives recursion at least `room` bytes.
    pub fn map(room: usize, reserve: usize) -> Option<Self> {
        let bytes = room + 2 * reserve;
        Some(Self { bottom: heap::map(bytes, libc::MAP_NORESERVE | libc::MAP_STACK)?, bytes, reserve })
    }

    pub fn top(&self) -> *mut u8 {
        self.bottom.wrapping_add(self.bytes & !15)
    }

    pub fn limit(&self) -> usize {
        self.bottom.addr() + self.reserve
    }

    /// Unmaps half of the room that recursion has not reached, and gives the bytes by which the limit has risen.
    /// Under `ulimit -v` an array may need that address space more.
    pub fn shrink(&mut self) -> usize {
        let in_this_frame = 0u8;
        let here = (&raw const in_this_frame).addr();
        let cut = here.saturating_sub(self.limit() + self.reserve) / 2 / PAGE * PAGE;
        // SAFETY: this runs on the stack, and all the frames in use lie above the part that goes.
        unsafe { libc::munmap(self.bottom.cast(), cut) };
        (self.bottom, self.bytes) = (self.bottom.wrapping_add(cut), self.bytes - cut);
        cut
    }
}
