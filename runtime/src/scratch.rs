//! Working memory for routines, where a shortage is a fault instead of an abort.

use crate::allocator::fallibly;
use crate::fault::{Fault, Result};

/// An empty vector with room for `capacity` elements.
pub(crate) fn with_capacity<T>(capacity: usize) -> Result<Vec<T>> {
    let mut vector = Vec::new();
    fallibly(|| vector.try_reserve_exact(capacity))
        .map_err(|_| Fault::out_of_memory(capacity.saturating_mul(size_of::<T>())))?;
    Ok(vector)
}

pub(crate) fn collect<T>(items: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>> {
    let mut vector = with_capacity(items.len())?;
    vector.extend(items);
    Ok(vector)
}

pub(crate) fn filled<T: Clone>(length: usize, value: T) -> Result<Vec<T>> {
    collect(std::iter::repeat_n(value, length))
}
