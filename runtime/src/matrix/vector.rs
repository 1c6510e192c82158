//! Products in which a factor is a vector. They use each element once, so they only have to read the matrix in order.

use std::ops::{Add, Mul};

use super::wide_sum::{magnitude_bound, product_by_elements};
use super::{ProductShape, threads};
use crate::blank::Blank;
use crate::fault::Result;
use crate::simd::vectorised;

pub trait Number: Copy + Default + Add<Output = Self> + Mul<Output = Self> {}

impl Number for i64 {}
impl Number for f64 {}

/// On this thread alone, and so with little code.
pub fn product_float(out: &mut [f64], left: &[f64], right: &[f64], shape: ProductShape) {
    Factors::new(left, right, shape).multiply(0, out);
}

/// Gives the same bits as [`product_float`].
pub(super) fn shared_product_float(out: &mut [f64], left: &[f64], right: &[f64], shape: ProductShape) {
    share(&Factors::new(left, right, shape), 0, out);
}

/// The exact product, or an overflow fault.
pub fn product_int(out: &mut [i64], left: &[i64], right: &[i64], shape: ProductShape) -> Result<()> {
    let largest_term = vectorised!(magnitude_bound(left).saturating_mul(magnitude_bound(right)));
    if largest_term.saturating_mul(shape.inner as u64) > i64::MAX as u64 {
        return product_by_elements(Blank::over(out), left, right, shape);
    }
    Factors::new(left, right, shape).multiply(0, out);
    Ok(())
}

/// Whether threads would speed up a product with this many elements in its result. It is bound by memory, where an
/// element of the matrix costs several multiply-adds, and a narrow part of a matrix is slow to read.
pub(super) fn is_worth_sharing(results: usize, inner: usize) -> bool {
    results >= 256 && threads::work([3, results, inner]) >= threads::WORTH_SHARING
}

fn share(factors: &Factors<f64>, first: usize, out: &mut [f64]) {
    if !is_worth_sharing(out.len(), factors.vector.len()) {
        return factors.multiply(first, out);
    }
    let (early, late) = out.split_at_mut(out.len() / 2);
    let middle = first + early.len();
    threads::join(threads::WORTH_SHARING, || share(factors, first, early), || share(factors, middle, late));
}

struct Factors<'a, T> {
    matrix: &'a [T],
    vector: &'a [T],
    /// Whether the vector runs along the stored rows of the matrix, and not down its columns.
    is_along_rows: bool,
}

impl<'a, T: Number> Factors<'a, T> {
    fn new(left: &'a [T], right: &'a [T], shape: ProductShape) -> Self {
        if shape.columns == 1 {
            Self { matrix: left, vector: right, is_along_rows: !shape.left_transposed || shape.rows == 1 }
        } else {
            Self { matrix: right, vector: left, is_along_rows: shape.right_transposed }
        }
    }

    /// Computes the elements of the product from the `first` on.
    fn multiply(&self, first: usize, out: &mut [T]) {
        if self.is_along_rows {
            let rows = self.matrix.chunks_exact(self.vector.len()).skip(first);
            vectorised!({
                for (out, row) in out.iter_mut().zip(rows) {
                    *out = dot(row, self.vector);
                }
            });
        } else {
            vectorised!(self.add_up_rows(first, out));
        }
    }

    /// Takes several rows at a time, which saves most of the loads and stores of the sums.
    #[inline(always)]
    fn add_up_rows(&self, first: usize, out: &mut [T]) {
        const GROUP: usize = 8;
        let columns = self.matrix.len() / self.vector.len();
        let (groups, rest) = self.vector.as_chunks::<GROUP>();
        out.fill(T::default());
        for (factors, rows) in groups.iter().zip(self.matrix.chunks(GROUP * columns)) {
            add_multiples(out, factors, &rows[first..], columns);
        }
        for (&factor, row) in rest.iter().zip(self.matrix.chunks(columns).skip(GROUP * groups.len())) {
            add_multiples(out, &[factor], &row[first..], columns);
        }
    }
}

/// Adds a multiple of each row to the sums. A row starts `stride` elements after the one before.
#[inline(always)]
fn add_multiples<T: Number, const ROWS: usize>(sums: &mut [T], factors: &[T; ROWS], rows: &[T], stride: usize) {
    const LANES: usize = 16;
    let (chunks, rest) = sums.as_chunks_mut::<LANES>();
    for (index, chunk) in chunks.iter_mut().enumerate() {
        // A copy cannot overlap a row, so it can stay in vector registers.
        let mut sums = *chunk;
        for (row, &factor) in factors.iter().enumerate() {
            let elements = &rows[row * stride + index * LANES..][..LANES];
            for lane in 0..LANES {
                sums[lane] = sums[lane] + factor * elements[lane];
            }
        }
        *chunk = sums;
    }
    for (column, sum) in (chunks.len() * LANES..).zip(rest) {
        *sum = factors.iter().enumerate().fold(*sum, |sum, (row, &factor)| sum + factor * rows[row * stride + column]);
    }
}

/// The number of partial sums is fixed, so the result is the same at every vector width.
#[inline(always)]
pub(super) fn dot<T: Number>(left: &[T], right: &[T]) -> T {
    const LANES: usize = 16;
    let ((left_chunks, left_rest), (right_chunks, right_rest)) =
        (left.as_chunks::<LANES>(), right.as_chunks::<LANES>());
    let rest = left_rest.iter().zip(right_rest).fold(T::default(), |sum, (&left, &right)| sum + left * right);
    if left_chunks.is_empty() {
        return rest;
    }
    let mut sums = [T::default(); LANES];
    for (left, right) in left_chunks.iter().zip(right_chunks) {
        for lane in 0..LANES {
            sums[lane] = sums[lane] + left[lane] * right[lane];
        }
    }
    sums.into_iter().fold(rest, T::add)
}
