//! The VM's arrays, and its own record of which elements are assigned.

use std::ops::Range;

use bytemuck::allocation::try_zeroed_vec;
use bytemuck::{cast_slice, cast_slice_mut};
use honk_runtime::allocator::fallibly;
use honk_runtime::quota::{Quota, stack_share};

use crate::quad::{Array, Storage, Ty};

/// An array is known by a handle: the number of its buffer in the upper half, and its start there in the lower.
#[derive(Default)]
pub struct Arrays {
    buffers: Vec<Buffer>,
    free: Vec<usize>,
    stack_words: usize,
}

pub struct Buffer {
    pub ty: Ty,
    words: Vec<u64>,
    /// One for each element, or none if the array is not tracked.
    pub assigned: Vec<bool>,
    /// All elements before this one are known to be assigned.
    assigned_up_to: usize,
    is_local: bool,
}

/// The number of an array's buffer, and where the array starts in that.
pub fn split(handle: u64) -> (usize, usize) {
    ((handle >> 32) as usize, handle as u32 as usize)
}

impl Arrays {
    /// `None` if there is not enough memory.
    pub fn allocate(&mut self, array: &Array, quota: &mut Quota) -> Option<u64> {
        let (words, marks) = (array.bytes().div_ceil(8), if array.is_tracked() { array.len() } else { 0 });
        if !quota.take(usize::try_from(words * 8 + marks).ok()?) {
            return None;
        }
        let zeroed = || (try_zeroed_vec(words as usize), try_zeroed_vec(marks as usize));
        let (Ok(words), Ok(assigned)) = fallibly(zeroed) else { return None };
        let buffer =
            Buffer { ty: array.ty, words, assigned, assigned_up_to: 0, is_local: array.storage == Storage::Local };
        self.stack_words += buffer.words_on_stack();
        let number = self.free.pop().unwrap_or(self.buffers.len());
        if number < self.buffers.len() {
            self.buffers[number] = buffer;
        } else {
            // With room for every number among the free ones, a release needs no memory.
            fallibly(|| self.buffers.try_reserve(1).and_then(|()| self.free.try_reserve(number + 1))).ok()?;
            self.buffers.push(buffer);
        }
        Some((number as u64) << 32)
    }

    pub fn release(&mut self, handle: u64, quota: &mut Quota) {
        let buffer = self.take(handle);
        quota.give_back(buffer.words.len() * 8 + buffer.assigned.len());
        self.stack_words -= buffer.words_on_stack();
        self.free.push(split(handle).0);
    }

    /// What the local arrays count as on the stack.
    pub fn stack_words(&self) -> usize {
        self.stack_words
    }

    /// `None` if the element must be assigned, and is not.
    #[inline(always)]
    pub fn load(&self, handle: u64, position: usize, must_be_assigned: bool) -> Option<u64> {
        let (number, start) = split(handle);
        let (buffer, position) = (&self.buffers[number], start + position);
        if must_be_assigned && !buffer.assigned[position] {
            return None;
        }
        Some(match buffer.ty {
            Ty::Int | Ty::Float => buffer.words[position],
            Ty::Char => cast_slice::<u64, u32>(&buffer.words)[position].into(),
            Ty::Bool => cast_slice::<u64, u8>(&buffer.words)[position].into(),
        })
    }

    #[inline(always)]
    pub fn store(&mut self, handle: u64, position: usize, bits: u64) {
        let (number, start) = split(handle);
        let (buffer, position) = (&mut self.buffers[number], start + position);
        match buffer.ty {
            Ty::Int | Ty::Float => buffer.words[position] = bits,
            Ty::Char => cast_slice_mut(&mut buffer.words)[position] = bits as u32,
            Ty::Bool => cast_slice_mut(&mut buffer.words)[position] = bits as u8,
        }
        if let Some(is_assigned) = buffer.assigned.get_mut(position) {
            *is_assigned = true;
        }
    }

    /// The position of the first of these elements that is not assigned.
    pub fn first_unassigned(&mut self, handle: u64, elements: Range<usize>) -> Option<usize> {
        let (number, start) = split(handle);
        let buffer = &mut self.buffers[number];
        buffer.assigned_up_to += buffer.assigned[buffer.assigned_up_to..].iter().take_while(|&&is| is).count();
        let first_unknown = elements.start.max(buffer.assigned_up_to.saturating_sub(start));
        (first_unknown..elements.end).find(|&position| !buffer.assigned[start + position])
    }

    pub fn mark_assigned(&mut self, handle: u64, elements: Range<usize>) {
        let (number, start) = split(handle);
        self.buffers[number].assigned[start..][elements].fill(true);
    }

    /// The buffer of an array, and where these elements lie in it.
    pub fn find(&self, handle: u64, elements: Range<usize>) -> (&Buffer, Range<usize>) {
        let (number, start) = split(handle);
        (&self.buffers[number], start + elements.start..start + elements.end)
    }

    /// Takes a buffer out, so that it can be written while others are read.
    pub fn take(&mut self, handle: u64) -> Buffer {
        let buffer = &mut self.buffers[split(handle).0];
        Buffer { words: std::mem::take(&mut buffer.words), assigned: std::mem::take(&mut buffer.assigned), ..*buffer }
    }

    pub fn put_back(&mut self, handle: u64, buffer: Buffer) {
        self.buffers[split(handle).0] = buffer;
    }
}

impl Buffer {
    pub fn bytes(&self, elements: Range<usize>) -> &[u8] {
        &cast_slice(&self.words)[self.byte_range(elements)]
    }

    pub fn bytes_mut(&mut self, elements: Range<usize>) -> &mut [u8] {
        let range = self.byte_range(elements);
        &mut cast_slice_mut(&mut self.words)[range]
    }

    fn byte_range(&self, elements: Range<usize>) -> Range<usize> {
        let size = self.ty.bytes() as usize;
        elements.start * size..elements.end * size
    }

    fn words_on_stack(&self) -> usize {
        let bytes = size_of::<Self>() + stack_share(size_of_val(&self.words[..]));
        if self.is_local { bytes / size_of::<u64>() } else { 0 }
    }
}
