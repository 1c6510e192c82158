//! The memory for globals and for large local arrays.

use std::alloc::{GlobalAlloc, Layout, System};

use crate::allocator::fallibly;
use crate::platform::{map, memory_limit, unmap};
use crate::quota::Quota;

/// A block of this size or more is a mapping of its own.
const LARGE: usize = super::layout::MAPPED_FROM as usize;

/// The most released memory that stays when a new mapping is made. It saves page faults, and adds to the peak.
const KEPT: usize = 4 << 20;

pub struct Heap {
    pub quota: Quota,
    /// Large blocks that were released and their sizes, oldest first.
    released: Vec<(*mut u8, usize)>,
}

pub struct Block {
    pub start: *mut u8,
    pub is_zeroed: bool,
}

impl Heap {
    pub fn new() -> Self {
        Self { quota: Quota::new(memory_limit), released: Vec::new() }
    }

    /// Zeroed memory that is never released.
    pub fn permanent(&mut self, bytes: usize) -> Option<*mut u8> {
        if self.quota.take(bytes) { map(bytes.max(1)) } else { None }
    }

    pub fn allocate(&mut self, bytes: usize) -> Option<Block> {
        if !self.quota.take(bytes) {
            return None;
        }
        let block = self.find_block(bytes);
        if block.is_none() {
            self.quota.give_back(bytes);
        }
        block
    }

    fn find_block(&mut self, bytes: usize) -> Option<Block> {
        if bytes < LARGE {
            // SAFETY: the size is not zero.
            let start = unsafe { System.alloc(small_layout(bytes)) };
            return (!start.is_null()).then_some(Block { start, is_zeroed: false });
        }
        if let Some(position) = self.released.iter().rposition(|&(_, size)| size == bytes) {
            return Some(Block { start: self.released.remove(position).0, is_zeroed: false });
        }
        self.trim(KEPT);
        let start = map(bytes).or_else(|| {
            self.trim(0);
            map(bytes)
        })?;
        Some(Block { start, is_zeroed: true })
    }

    /// The block came from [`Self::allocate`] with this size, and is not used again.
    pub unsafe fn release(&mut self, start: *mut u8, bytes: usize) {
        self.quota.give_back(bytes);
        if bytes < LARGE {
            // SAFETY: a block of this size came from the system's allocator, with this layout.
            unsafe { System.dealloc(start, small_layout(bytes)) };
        } else if fallibly(|| self.released.try_reserve(1)).is_ok() {
            self.released.push((start, bytes));
        } else {
            // SAFETY: a block of this size is a mapping.
            unsafe { unmap(start, bytes) };
        }
    }

    /// Keeps the newest blocks that fit in `room`.
    fn trim(&mut self, mut room: usize) {
        for position in (0..self.released.len()).rev() {
            if let Some(left) = room.checked_sub(self.released[position].1) {
                room = left;
            } else {
                let (start, size) = self.released.remove(position);
                // SAFETY: the block is a mapping that its array has released.
                unsafe { unmap(start, size) };
            }
        }
    }
}

fn small_layout(bytes: usize) -> Layout {
    Layout::from_size_align(bytes.max(16), 16).expect("the block is small")
}
