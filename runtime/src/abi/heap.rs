//! The memory for globals and for large local arrays.

use std::alloc::{GlobalAlloc, Layout, System};

use crate::allocator::fallibly;
use crate::platform::{map, memory_limit, unmap};
use crate::quota::Quota;
use crate::value::{Initial, Ty};

/// A block of this size or more is a mapping of its own.
const LARGE: usize = super::layout::MAPPED_FROM as usize;

/// The most released memory that stays when a new mapping is made. It saves page faults, and adds to the peak.
const KEPT: usize = 4 << 20;

/// With more released blocks than this, as after a deep recursion, a search that fails also empties the list.
const MOST_SEARCHED: usize = 64;

pub struct Heap {
    pub quota: Quota,
    /// Blocks that were released and their sizes, oldest first: the large ones, and those with a leftover.
    released: Vec<(Block, usize)>,
    /// What is known of the block that is released next.
    noted: Option<(*mut u8, Leftover)>,
}

pub struct Block {
    pub start: *mut u8,
    pub is_zeroed: bool,
    pub leftover: Option<Leftover>,
}

/// The array that a block has held. Only its first `written` elements differ from those of a new one.
#[derive(Clone, Copy)]
pub struct Leftover {
    pub ty: Ty,
    pub len: usize,
    pub initial: Initial,
    pub written: usize,
}

impl Heap {
    pub fn new() -> Self {
        Self { quota: Quota::new(memory_limit), released: Vec::new(), noted: None }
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
        if let Some(position) = self.released.iter().rposition(|&(_, size)| size == bytes) {
            return Some(self.released.remove(position).0);
        } else if bytes >= LARGE || self.released.len() > MOST_SEARCHED {
            self.trim(if bytes >= LARGE { KEPT } else { 0 });
        }
        let start = obtain(bytes).or_else(|| {
            self.trim(0);
            obtain(bytes)
        })?;
        Some(Block { start, is_zeroed: bytes >= LARGE, leftover: None })
    }

    pub fn note(&mut self, start: *mut u8, leftover: Leftover) {
        self.noted = Some((start, leftover));
    }

    /// The block came from [`Self::allocate`] with this size, and is not used again.
    pub unsafe fn release(&mut self, start: *mut u8, bytes: usize) {
        self.quota.give_back(bytes);
        let leftover = self.noted.take().filter(|&(noted, _)| noted == start).map(|(_, leftover)| leftover);
        if (bytes >= LARGE || leftover.is_some()) && fallibly(|| self.released.try_reserve(1)).is_ok() {
            self.released.push((Block { start, is_zeroed: false, leftover }, bytes));
        } else {
            // SAFETY: the caller's promise.
            unsafe { give_back(start, bytes) };
        }
    }

    /// Keeps the newest blocks that fit in `room`.
    fn trim(&mut self, mut room: usize) {
        for position in (0..self.released.len()).rev() {
            if let Some(left) = room.checked_sub(self.released[position].1) {
                room = left;
            } else {
                let (block, size) = self.released.remove(position);
                // SAFETY: its array has released the block.
                unsafe { give_back(block.start, size) };
            }
        }
    }
}

fn obtain(bytes: usize) -> Option<*mut u8> {
    if bytes >= LARGE {
        return map(bytes);
    }
    // SAFETY: the size is not zero.
    Some(unsafe { System.alloc(small_layout(bytes)) }).filter(|start| !start.is_null())
}

/// The block came from [`obtain`] with this size, and is not used again.
unsafe fn give_back(start: *mut u8, bytes: usize) {
    // SAFETY: the size tells where the block came from.
    unsafe { if bytes >= LARGE { unmap(start, bytes) } else { System.dealloc(start, small_layout(bytes)) } }
}

fn small_layout(bytes: usize) -> Layout {
    Layout::from_size_align(bytes.max(16), 16).expect("the block is small")
}
