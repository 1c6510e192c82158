//! Exact sums of products of ints.

use super::ProductShape;
use crate::blank::Blank;
use crate::fault::Result;

/// A sum that may leave any fixed range on the way, but is only wanted if it ends up fitting an int.
///
/// It keeps the sum modulo 2^128, and an estimate that is far too close to miss a multiple of 2^128.
#[derive(Clone, Copy, Default)]
pub struct WideSum {
    wrapped: i128,
    estimate: f64,
}

impl WideSum {
    /// Adds `term * 2^shift`.
    #[inline]
    pub fn add_shifted(&mut self, term: i64, shift: u32) {
        self.wrapped = self.wrapped.wrapping_add(i128::from(term) << shift);
        self.estimate += term as f64 * super::pivots::power_of_two(shift.cast_signed());
    }

    fn add_product(&mut self, left: i64, right: i64) {
        self.wrapped = self.wrapped.wrapping_add(i128::from(left) * i128::from(right));
        self.estimate += left as f64 * right as f64;
    }

    #[inline]
    pub fn to_int(self) -> Option<i64> {
        i64::try_from(self.wrapped).ok().filter(|_| self.estimate.abs() < i128::MAX as f64)
    }
}

/// The exact product of int matrices of any shape, one element at a time.
pub fn product_by_elements(out: &mut [Blank<i64>], left: &[i64], right: &[i64], shape: ProductShape) -> Result<()> {
    let ProductShape { rows, inner, columns, .. } = shape;
    let (row_start, row_step) = if shape.left_transposed { (1, rows) } else { (inner, 1) };
    let (column_start, column_step) = if shape.right_transposed { (inner, 1) } else { (1, columns) };
    for (row, out) in out.chunks_exact_mut(columns).enumerate() {
        for (column, out) in out.iter_mut().enumerate() {
            let (row, column) = (&left[row * row_start..], &right[column * column_start..]);
            let pairs = (0..inner).map(|step| (row[step * row_step], column[step * column_step]));
            out.write(checked_dot(pairs.clone()).or_else(|| wide_dot(pairs)).ok_or_else(super::product_overflow)?);
        }
    }
    Ok(())
}

/// `None` if any intermediate value overflows.
#[inline(always)]
pub fn checked_dot(mut pairs: impl Iterator<Item = (i64, i64)>) -> Option<i64> {
    pairs.try_fold(0i64, |sum, (left, right)| sum.checked_add(left.checked_mul(right)?))
}

#[cold]
fn wide_dot(pairs: impl Iterator<Item = (i64, i64)>) -> Option<i64> {
    let mut sum = WideSum::default();
    pairs.for_each(|(left, right)| sum.add_product(left, right));
    sum.to_int()
}

/// At least the largest magnitude, and less than twice that.
#[inline(always)]
pub fn magnitude_bound(matrix: &[i64]) -> u64 {
    matrix.iter().fold(0, |bits, element| bits | element.unsigned_abs())
}
