//! How values are stored. The VM, generated code and the routines all agree on this.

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

/// [`Elements`] to write to.
#[derive(Debug)]
pub enum ElementsMut<'a> {
    Ints(&'a mut [i64]),
    Floats(&'a mut [f64]),
    Chars(&'a mut [u32]),
    Bools(&'a mut [u8]),
}

/// The data of a statistic or a plot.
#[derive(Debug, Clone, Copy)]
pub enum Numbers<'a> {
    Ints(&'a [i64]),
    Floats(&'a [f64]),
}
