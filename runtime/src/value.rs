//! How values are stored. The VM, generated code and the routines all agree on this.

use std::fmt::{self, Display};

use bytemuck::{cast_slice, cast_slice_mut};

/// The type of a scalar or of an array's elements.
#[repr(u8)]
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Ty {
    Int,
    Float,
    Char,
    Bool,
}

impl Ty {
    pub fn is_number(self) -> bool {
        matches!(self, Ty::Int | Ty::Float)
    }

    pub fn bytes(self) -> u64 {
        match self {
            Ty::Int | Ty::Float => 8,
            Ty::Char => 4,
            Ty::Bool => 1,
        }
    }
}

impl Display for Ty {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Ty::Int => "int",
            Ty::Float => "float",
            Ty::Char => "char",
            Ty::Bool => "bool",
        })
    }
}

/// What a new array holds.
#[repr(u8)]
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Initial {
    Zero,
    /// Nothing, and a check may ask whether an element is assigned.
    Unassigned,
    /// Any bits, since every element is written before it is read.
    Anything,
}

/// Set in a char that prints in quotes. Copies keep the mark and comparisons mask it.
pub const QUOTED_CHAR: u32 = 1 << 24;

/// The elements of an array in row-major order.
#[derive(Debug, Clone, Copy)]
pub enum Elements<'a> {
    Ints(&'a [i64]),
    Floats(&'a [f64]),
    /// Unicode scalar values, perhaps with [`QUOTED_CHAR`].
    Chars(&'a [u32]),
    /// 0 or 1.
    Bools(&'a [u8]),
}

impl<'a> Elements<'a> {
    /// The bytes must be aligned for the type.
    pub fn new(ty: Ty, bytes: &'a [u8]) -> Self {
        match ty {
            Ty::Int => Self::Ints(cast_slice(bytes)),
            Ty::Float => Self::Floats(cast_slice(bytes)),
            Ty::Char => Self::Chars(cast_slice(bytes)),
            Ty::Bool => Self::Bools(bytes),
        }
    }

    pub fn numbers(self) -> Numbers<'a> {
        match self {
            Self::Ints(ints) => Numbers::Ints(ints),
            Self::Floats(floats) => Numbers::Floats(floats),
            Self::Chars(_) | Self::Bools(_) => unreachable!("sema lets only numbers through"),
        }
    }
}

/// [`Elements`] to write to.
#[derive(Debug)]
pub enum ElementsMut<'a> {
    Ints(&'a mut [i64]),
    Floats(&'a mut [f64]),
    Chars(&'a mut [u32]),
    Bools(&'a mut [u8]),
}

impl<'a> ElementsMut<'a> {
    /// The bytes must be aligned for the type.
    pub fn new(ty: Ty, bytes: &'a mut [u8]) -> Self {
        match ty {
            Ty::Int => Self::Ints(cast_slice_mut(bytes)),
            Ty::Float => Self::Floats(cast_slice_mut(bytes)),
            Ty::Char => Self::Chars(cast_slice_mut(bytes)),
            Ty::Bool => Self::Bools(bytes),
        }
    }
}

/// The data of a statistic or a plot.
#[derive(Debug, Clone, Copy)]
pub enum Numbers<'a> {
    Ints(&'a [i64]),
    Floats(&'a [f64]),
}
