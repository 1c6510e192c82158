//! The memory for globals and for large local arrays.

use std::ptr::null_mut;

use crate::budget::Budget;

/// A block of this size or more is a mapping of its own.
const LARGE: usize = 128 << 10;
pub const PAGE: usize = 4 << 10;
const HUGE_PAGE: usize = 2 << 20;

/// The most released memory that stays when a new mapping is made. It saves page faults, and adds to the peak.
const KEPT: usize = 4 << 20;

#[derive(Default)]
pub struct Heap {
    pub budget: Budget,
    /// Large blocks that were released and their sizes, oldest first.
    released: Vec<(*mut u8, usize)>,
}

pub struct Block {
    pub start: *mut u8,
    pub is_zeroed: bool,
}

impl Heap {
    /// Zeroed memory that is never released.
    pub fn permanent(&mut self, bytes: usize) -> Option<*mut u8> {
        self.budget.take(bytes).then(|| map_data(bytes.max(1)))?
    }

    pub fn allocate(&mut self, bytes: usize) -> Option<Block> {
        self.budget.take(bytes).then_some(())?;
        let block = self.find_block(bytes);
        if block.is_none() {
            self.budget.give_back(bytes);
        }
        block
    }

    fn find_block(&mut self, bytes: usize) -> Option<Block> {
        if bytes < LARGE {
            // SAFETY: any size may be asked for.
            let start = unsafe { libc::malloc(bytes) }.cast::<u8>();
            return (!start.is_null()).then_some(Block { start, is_zeroed: false });
        }
        if let Some(position) = self.released.iter().rposition(|&(_, size)| size == bytes) {
            return Some(Block { start: self.released.remove(position).0, is_zeroed: false });
        }
        self.trim(KEPT);
        let start = map_data(bytes).or_else(|| {
            self.trim(0);
            map_data(bytes)
        })?;
        Some(Block { start, is_zeroed: true })
    }

    /// The block came from [`Self::allocate`] with this size, and is not used again.
    pub unsafe fn release(&mut self, start: *mut u8, bytes: usize) {
        self.budget.give_back(bytes);
        if bytes < LARGE {
            // SAFETY: a block of this size came from `malloc`.
            unsafe { libc::free(start.cast()) };
        } else {
            self.released.push((start, bytes));
        }
    }

    fn trim(&mut self, mut room: usize) {
        for (start, size) in std::mem::take(&mut self.released).into_iter().rev() {
            if let Some(left) = room.checked_sub(size) {
                room = left;
                self.released.insert(0, (start, size));
            } else {
                // SAFETY: the block is a mapping that its array has released.
                unsafe { libc::munmap(start.cast(), size) };
            }
        }
    }
}

/// Asks for huge pages where they fit, which saves most page faults and misses in the TLB.
fn map_data(bytes: usize) -> Option<*mut u8> {
    if bytes < HUGE_PAGE {
        return map(bytes, 0);
    }
    let bytes = bytes.next_multiple_of(PAGE);
    let mapping = map(bytes + HUGE_PAGE, 0)?;
    let before = mapping.align_offset(HUGE_PAGE);
    // SAFETY: all three ranges lie in the new mapping, and nothing uses the two that are unmapped.
    unsafe {
        let start = mapping.add(before);
        libc::munmap(mapping.cast(), before);
        libc::munmap(start.add(bytes).cast(), HUGE_PAGE - before);
        libc::madvise(start.cast(), bytes, libc::MADV_HUGEPAGE);
        Some(start)
    }
}

pub fn map(bytes: usize, flags: i32) -> Option<*mut u8> {
    let (access, flags) = (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_PRIVATE | libc::MAP_ANONYMOUS | flags);
    // SAFETY: a new anonymous mapping touches no memory that is in use.
    let start = unsafe { libc::mmap(null_mut(), bytes, access, flags, -1, 0) };
    (start != libc::MAP_FAILED).then_some(start.cast())
}
