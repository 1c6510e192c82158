//! Vectors that grow with a file, where a shortage of memory is a fault.

use crate::allocator::fallibly;
use crate::fault::{Fault, Result};

/// Adds copies of `filler` until there are `length` elements.
#[inline]
pub fn lengthen<T: Clone>(vector: &mut Vec<T>, length: usize, filler: T) -> Result<()> {
    if length > vector.capacity() {
        fallibly(|| vector.try_reserve(length - vector.len()))
            .map_err(|_| Fault::out_of_memory(length.saturating_mul(size_of::<T>())))?;
    }
    vector.resize(length, filler);
    Ok(())
}
