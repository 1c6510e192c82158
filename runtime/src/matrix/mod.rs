//! Matrix kernels, shared by the VM and native code so that both get the same bits.
//!
//! A matrix is a row-major slice of exactly its size. An output may hold anything on entry and is never read.
//! Results depend on the operands and the processor alone: not on addresses, timing or the number of threads. The one
//! exception is a float kernel that has no room for its workspace, and rounds in another order.

mod condition;
mod float;
mod int;
mod pivots;
pub mod small;
#[cfg(test)]
mod tests;
mod threads;
mod transpose;
pub mod vector;
mod wide_sum;
mod workspace;

pub use condition::Conditioning;
pub use transpose::transpose;
pub use {
    float::{determinant_float, inverse_float, product_float, solve_float},
    int::{determinant_int, determinant_int_as_float, inverse_int, product_int, solve_int},
};

use crate::fault::Fault;

/// The product of a `rows` x `inner` and an `inner` x `columns` matrix.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct ProductShape {
    pub rows: usize,
    pub inner: usize,
    pub columns: usize,
    /// The left operand is stored as its transpose, `inner` x `rows`.
    pub left_transposed: bool,
    /// The right operand is stored as its transpose, `columns` x `inner`.
    pub right_transposed: bool,
}

impl ProductShape {
    /// From the rows and columns of the factors as they are stored.
    pub fn of(left: [usize; 2], right: [usize; 2], [left_transposed, right_transposed]: [bool; 2]) -> Self {
        let [rows, inner] = if left_transposed { [left[1], left[0]] } else { left };
        Self { rows, inner, columns: right[usize::from(!right_transposed)], left_transposed, right_transposed }
    }

    /// Whether the kernels in [`small`] take this shape.
    pub fn is_small(self) -> bool {
        self.rows.max(self.inner).max(self.columns) <= small::LIMIT
    }

    /// Whether the kernels in [`vector`] take this shape.
    pub fn has_vector(self) -> bool {
        self.rows == 1 || self.columns == 1
    }

    /// Whether they also do so on one thread.
    pub fn is_light_with_vector(self) -> bool {
        self.has_vector() && !vector::is_worth_sharing(self.rows * self.columns, self.inner)
    }
}

#[cold]
fn singular() -> Fault {
    Fault::new("This matrix can't be inverted").with_help("it is singular: its determinant is zero")
}

#[cold]
fn overflow(what: &str) -> Fault {
    Fault::new(format!("int overflow: {what} does not fit in 64 bits"))
        .with_help("a float matrix gives a rounded result of any size")
}

#[cold]
fn product_overflow() -> Fault {
    overflow("an element of the matrix product")
}
