//! Operations on a block of a matrix, on one thread.

use faer::reborrow::ReborrowMut;
use faer::{Accum, MatMut, MatRef, Par, RowMut};

use crate::matrix::workspace;

/// The columns that faer's widest kernel writes at once. Its narrower kernels write a divisor of it.
pub const KERNEL_WIDTH: usize = 48;

/// A width that cuts `columns` into many strips, which threads share evenly. Work whose `least_dimension` is small
/// gets only two, since it depends on long runs through memory.
pub fn strip_width(columns: usize, least_dimension: usize) -> usize {
    if least_dimension >= 6 * KERNEL_WIDTH { KERNEL_WIDTH } else { columns.div_ceil(2).next_multiple_of(8) }
}

/// Stores `factor * left * right` in `out`, or adds it.
pub fn multiply(out: MatMut<f64>, accum: Accum, left: MatRef<f64>, right: MatRef<f64>, factor: f64) {
    if workspace::is_available() {
        faer::linalg::matmul::matmul(out, accum, left, right, factor, Par::Seq);
    } else {
        multiply_without_workspace(out, accum, left, right, factor);
    }
}

/// Several times slower, but it lets a program finish under a tight limit on its address space.
fn multiply_without_workspace(mut out: MatMut<f64>, accum: Accum, left: MatRef<f64>, right: MatRef<f64>, factor: f64) {
    if accum == Accum::Replace {
        out.fill(0.0);
    }
    for (row, mut out) in out.row_iter_mut().enumerate() {
        for (step, right) in right.row_iter().enumerate() {
            let factor = factor * left[(row, step)];
            faer::zip!(out.rb_mut(), right).for_each(|faer::unzip!(out, right)| *out += factor * *right);
        }
    }
}

pub fn subtract_product(out: MatMut<f64>, left: MatRef<f64>, right: MatRef<f64>) {
    multiply(out, Accum::Add, left, right, -1.0);
}

/// Swaps each row in turn with the one that is `distances[row]` below it.
pub fn swap_rows(mut block: MatMut<f64>, distances: &[usize]) {
    for (row, &distance) in distances.iter().enumerate().filter(|&(_, &distance)| distance != 0) {
        let (upper, lower) = block.rb_mut().two_rows_mut(row, row + distance);
        elements(upper).swap_with_slice(elements(lower));
    }
}

#[inline(always)]
pub fn elements(row: RowMut<'_, f64>) -> &mut [f64] {
    row.try_as_row_major_mut().expect("the block is row-major").as_slice_mut()
}

#[inline(always)]
pub fn subtract_multiple(line: &mut [f64], factor: f64, other: &[f64]) {
    line.iter_mut().zip(other).for_each(|(element, other)| *element -= factor * other);
}

#[cfg(test)]
mod tests {
    use faer::Mat;

    use super::*;

    #[test]
    fn the_product_without_workspace_agrees_with_faer() {
        let whole_numbers = |rows, columns| Mat::from_fn(rows, columns, |i, j| ((i * 7 + j * j) % 11) as f64);
        let (left, right) = (whole_numbers(19, 23), whole_numbers(23, 29));
        for accum in [Accum::Replace, Accum::Add] {
            let (mut plain, mut tuned) = (whole_numbers(19, 29), whole_numbers(19, 29));
            multiply_without_workspace(plain.as_mut(), accum, left.as_ref(), right.as_ref(), -1.0);
            multiply(tuned.as_mut(), accum, left.as_ref(), right.as_ref(), -1.0);
            assert_eq!(plain, tuned);
        }
    }
}
