//! How native code stores an array whose elements may be unassigned.
//!
//! A new element holds a pattern, and a load compares against it. No float, char or bool ever has its pattern, but an
//! int may. So an int that is stored with that value also sets a byte in a shadow array, which only the slow path reads.
//! All elements before the watermark are known to be assigned.
//!
//! ```text
//! | elements | watermark | shadow, for ints |
//! ```

use crate::value::{Initial, Ty};

/// An array of so many bytes or more lies in a mapping. Its pages start as zeros, so it is never uninitialised.
pub const MAPPED_FROM: u64 = 128 << 10;

/// Rare, and small enough to be the immediate of a comparison.
pub const UNASSIGNED_INT: i64 = -0x5AD3_1C97;

/// A signalling NaN, which arithmetic never makes. Its upper half alone tells it from any other float of a program.
pub const UNASSIGNED_FLOAT: u64 = 0x7FF4_0BAD_0000_0000;

pub fn unassigned(ty: Ty) -> u64 {
    match ty {
        Ty::Int => UNASSIGNED_INT as u64,
        Ty::Float => UNASSIGNED_FLOAT,
        Ty::Char => u32::MAX.into(),
        Ty::Bool => u8::MAX.into(),
    }
}

/// The pattern, repeated to fill 64 bits.
pub fn unassigned_word(ty: Ty) -> u64 {
    if ty.is_number() { unassigned(ty) } else { u64::MAX }
}

/// Offsets in bytes from the first element.
#[derive(Clone, Copy)]
pub struct Layout {
    pub watermark: u64,
    pub shadow: u64,
    pub bytes: u64,
}

impl Layout {
    pub fn new(ty: Ty, len: u64, initial: Initial) -> Self {
        let watermark = (len * ty.bytes()).next_multiple_of(8);
        let shadow = watermark + 8;
        let bytes = match initial {
            Initial::Unassigned if ty == Ty::Int => shadow + len.next_multiple_of(8),
            Initial::Unassigned => shadow,
            Initial::Zero | Initial::Anything => watermark,
        };
        Self { watermark, shadow, bytes }
    }
}
