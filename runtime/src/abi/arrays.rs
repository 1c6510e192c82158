//! Creating arrays, and asking or recording which of their elements are assigned.

use bytemuck::{cast_slice, cast_slice_mut, from_bytes_mut};

use super::heap::{Block, Leftover};
use super::layout::{Layout, unassigned, unassigned_word};
use super::start::honk_fail;
use super::{Runtime, attempt, with_runtime};
use crate::quota::stack_share;
use crate::site::Cause;
use crate::value::{Initial, Ty};

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_allocate(ty: Ty, len: usize, initial: Initial, site: u32) -> *mut u8 {
    let bytes = Layout::new(ty, len as u64, initial).bytes as usize;
    // SAFETY: the module's contract, and the block has the size of this layout.
    unsafe {
        let block = attempt(site, |runtime| {
            let block = runtime.heap.allocate(bytes).unwrap_or_else(|| runtime.make_room(bytes, site));
            runtime.stack.raise_limit(stack_share(bytes));
            Ok(block)
        });
        match block.leftover.filter(|it| (it.ty, it.len, it.initial) == (ty, len, initial)) {
            Some(leftover) => refill(block.start, leftover),
            None => honk_initialise(block.start, ty, len, initial, block.is_zeroed),
        }
        block.start
    }
}

/// The array is about to be released, and nothing beyond `position` has been stored to.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_note_written(array: *mut u8, ty: Ty, len: usize, initial: Initial, position: i64) {
    let written = usize::try_from(position).map_or(0, |position| len.min(position + 1));
    // SAFETY: the module's contract.
    unsafe { with_runtime(|runtime| runtime.heap.note(array, Leftover { ty, len, initial, written })) }
}

/// Makes a block that an array of the same kind has left as good as new.
unsafe fn refill(array: *mut u8, Leftover { ty, len, initial, written }: Leftover) {
    let layout = Layout::new(ty, len as u64, initial);
    let word = if initial == Initial::Unassigned { unassigned_word(ty) } else { 0 };
    // SAFETY: the block has this layout, and all of it has been initialised before.
    let bytes = unsafe { std::slice::from_raw_parts_mut(array, layout.bytes as usize) };
    let (elements, record) = bytes.split_at_mut(layout.watermark as usize);
    cast_slice_mut(elements)[..(written * ty.bytes() as usize).div_ceil(8)].fill(word);
    // The watermark, and the shadow of the written elements.
    let used = record.len().min(8 + written);
    record[..used].fill(0);
}

impl Runtime {
    /// Takes from the stack until the block can be had.
    #[cold]
    fn make_room(&mut self, bytes: usize, site: u32) -> Block {
        while self.stack.shrink() {
            if let Some(block) = self.heap.allocate(bytes) {
                return block;
            }
        }
        self.fail(site, &Cause::Check([0; 2]))
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_release(array: *mut u8, bytes: usize) {
    // SAFETY: the module's contract, and generated code releases each allocated array once, after its last use.
    unsafe {
        with_runtime(|runtime| {
            runtime.heap.release(array, bytes);
            runtime.stack.lower_limit(stack_share(bytes));
        });
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_initialise(array: *mut u8, ty: Ty, len: usize, initial: Initial, is_zeroed: bool) {
    let layout = Layout::new(ty, len as u64, initial);
    let zeroed_from = if initial == Initial::Unassigned { layout.watermark as usize } else { 0 };
    // SAFETY: the module's contract.
    unsafe {
        if initial == Initial::Unassigned {
            let words = std::slice::from_raw_parts_mut(array.cast(), layout.watermark as usize / 8);
            words.fill(std::mem::MaybeUninit::new(unassigned_word(ty)));
        }
        if initial != Initial::Anything && !is_zeroed {
            array.add(zeroed_from).write_bytes(0, layout.bytes as usize - zeroed_from);
        }
    }
}

/// Fails unless `count` elements from `start` are assigned. It raises the watermark, so it is seldom called again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_require_assigned(
    array: *mut u8,
    ty: Ty,
    len: usize,
    start: usize,
    count: usize,
    site: u32,
) {
    // SAFETY: the module's contract.
    let (elements, watermark, shadow) = unsafe { parts(array, ty, len) };
    let first_unassigned = |from: usize, to: usize| match ty {
        Ty::Int => (from..to).find(|&at| cast_slice::<_, u64>(elements)[at] == unassigned(ty) && shadow[at] == 0),
        Ty::Float => (from..to).find(|&at| cast_slice::<_, u64>(elements)[at] == unassigned(ty)),
        Ty::Char => (from..to).find(|&at| u64::from(cast_slice::<_, u32>(elements)[at]) == unassigned(ty)),
        Ty::Bool => (from..to).find(|&at| u64::from(elements[at]) == unassigned(ty)),
    };
    let end = start + count;
    *watermark = first_unassigned(*watermark, end).unwrap_or(end.max(*watermark));
    if let Some(position) = first_unassigned(start.max(*watermark), end) {
        // SAFETY: the module's contract.
        unsafe { honk_fail(site, position as u64, 0) }
    }
}

/// Records that a row of ints is assigned, whatever values it got.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_mark_ints(array: *mut u8, len: usize, start: usize, count: usize) {
    // SAFETY: the module's contract.
    let (_, watermark, shadow) = unsafe { parts(array, Ty::Int, len) };
    if start <= *watermark {
        *watermark = (start + count).max(*watermark);
    } else {
        shadow[start..start + count].fill(1);
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_copy(output: *mut u8, input: *const u8, bytes: usize) {
    // SAFETY: the module's contract.
    unsafe { output.copy_from_nonoverlapping(input, bytes) };
}

/// The elements, the watermark and the shadow of a tracked array.
unsafe fn parts<'a>(array: *mut u8, ty: Ty, len: usize) -> (&'a [u8], &'a mut usize, &'a mut [u8]) {
    let layout = Layout::new(ty, len as u64, Initial::Unassigned);
    // SAFETY: the module's contract.
    let whole = unsafe { std::slice::from_raw_parts_mut(array, layout.bytes as usize) };
    let (elements, rest) = whole.split_at_mut(layout.watermark as usize);
    let (watermark, shadow) = rest.split_at_mut((layout.shadow - layout.watermark) as usize);
    (elements, from_bytes_mut(watermark), shadow)
}
