//! Elements that can be written but not read. Generated code hands its outputs over without initialising them.

#![allow(unsafe_code, reason = "generated code's outputs are not initialised")]

use std::mem::MaybeUninit;

/// The place of one element. Nothing can make it uninitialised, so an ordinary element may be seen as one.
#[repr(transparent)]
pub struct Blank<T>(MaybeUninit<T>);

impl<T: Copy> Blank<T> {
    #[inline(always)]
    pub fn over(elements: &mut [T]) -> &mut [Self] {
        // SAFETY: the layouts are the same, and only valid values can be written through the result.
        unsafe { std::slice::from_raw_parts_mut(elements.as_mut_ptr().cast(), elements.len()) }
    }

    #[inline(always)]
    pub fn write(&mut self, value: T) {
        self.0.write(value);
    }

    #[inline(always)]
    pub fn write_all(blanks: &mut [Self], values: &[T]) {
        assert!(blanks.len() == values.len());
        // SAFETY: the lengths are equal, and a mutable slice overlaps no other.
        unsafe { blanks.as_mut_ptr().cast::<T>().copy_from_nonoverlapping(values.as_ptr(), values.len()) };
    }
}
