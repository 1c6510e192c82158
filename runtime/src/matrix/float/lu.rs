//! LU factorisation with partial pivoting, on row-major storage.
//!
//! It works at three scales. The matrix is cut into panels, and each is factorised while other threads still update
//! the columns to its right. A panel is halved recursively. A leaf of a few columns is eliminated directly.

use faer::reborrow::{Reborrow, ReborrowMut};
use faer::{MatMut, MatRef};

use super::block::{self, KERNEL_WIDTH, elements, subtract_multiple, subtract_product, swap_rows};
use super::triangular::{solve_unit_lower, solve_upper};
use crate::fault::Result;
use crate::matrix::{pivots, threads};
use crate::scratch;
use crate::simd::vectorised;

const PANEL: usize = 2 * KERNEL_WIDTH;
const LEAF: usize = 8;

/// `P * A = L * U`, with no zero on the diagonal of `U`.
pub struct Lu {
    /// `U`, and below the diagonal `L`, whose own diagonal is ones.
    pub(super) factors: Vec<f64>,
    /// `P`, in the form that [`swap_rows`] takes.
    pub(super) swaps: Vec<usize>,
}

impl Lu {
    /// `None` if a pivot is zero.
    pub fn new<T: Copy>(matrix: &[T], n: usize, to_float: impl Fn(T) -> f64) -> Result<Option<Self>> {
        let mut factors = scratch::collect(matrix.iter().map(|&element| to_float(element)))?;
        let mut swaps = scratch::filled(n, 0)?;
        let mut leaf = scratch::filled(n * LEAF, 0.0)?;
        let is_regular = factorise(MatMut::from_row_major_slice_mut(&mut factors, n, n), &mut swaps, &mut leaf);
        Ok(is_regular.then_some(Self { factors, swaps }))
    }

    pub fn determinant(&self) -> f64 {
        let sign = self.swaps.iter().fold(1.0, |sign, &distance| if distance == 0 { sign } else { -sign });
        pivots::product(sign, self.factors.iter().copied().step_by(self.swaps.len() + 1))
    }

    /// Solves `A * out = identity` as LAPACK's `gesv` does, but skips the zeros above each one of the identity.
    pub fn invert(&self, out: &mut [f64]) -> Result<()> {
        let n = self.swaps.len();
        let factors = MatRef::from_row_major_slice(&self.factors, n, n);
        let work = threads::work([n, n, n]);
        let width = if work < threads::WORTH_SHARING { n } else { block::strip_width(n, n) };
        threads::for_each_strip(MatMut::from_row_major_slice_mut(out, n, n), width, work, &|first, mut strip| {
            strip.rb_mut().row_iter_mut().for_each(|row| elements(row).fill(0.0));
            let mut below_zeros = strip.rb_mut().get_mut(first.., ..);
            below_zeros.rb_mut().diagonal_mut().fill(1.0);
            solve_unit_lower(factors.get(first.., first..), below_zeros);
            solve_upper(factors, strip);
        });
        self.permute_columns(out)
    }

    /// Multiplies by `P` from the right.
    fn permute_columns(&self, matrix: &mut [f64]) -> Result<()> {
        let n = self.swaps.len();
        let mut sources = scratch::collect(0..n)?;
        self.swaps.iter().enumerate().rev().for_each(|(column, distance)| sources.swap(column, column + distance));
        let mut copy = scratch::filled(n, 0.0)?;
        for row in matrix.chunks_exact_mut(n) {
            copy.copy_from_slice(row);
            row.iter_mut().zip(&sources).for_each(|(element, &source)| *element = copy[source]);
        }
        Ok(())
    }

    /// A bound on the row sums of `|L| * |U|`, to which the rounding errors are proportional.
    pub fn norm(&self) -> f64 {
        let (mut lower, mut upper) = (0.0f64, 0.0f64);
        for (index, row) in self.factors.chunks_exact(self.swaps.len()).enumerate() {
            let sum = |part: &[f64]| part.iter().map(|element| element.abs()).sum::<f64>();
            lower = lower.max(sum(&row[..index]));
            upper = upper.max(sum(&row[index..]));
        }
        (lower + 1.0) * upper
    }
}

/// This and the functions that it calls give false if a pivot is zero.
fn factorise(mut matrix: MatMut<f64>, swaps: &mut [usize], leaf: &mut [f64]) -> bool {
    let n = matrix.nrows();
    // Nothing can run beside the first panel, so it is a narrow one.
    let (mut start, mut end) = (0, KERNEL_WIDTH.min(n));
    if !factorise_panel(matrix.rb_mut().get_mut(.., ..end), &mut swaps[..end], leaf) {
        return false;
    }
    while start < n {
        let next_width = PANEL.min(n - end);
        let (done, rest) = matrix.rb_mut().get_mut(start.., ..).split_at_col_mut(start);
        let (panel, rest) = rest.split_at_col_mut(end - start);
        let (mut next_panel, rest) = rest.split_at_col_mut(next_width);
        let (panel_swaps, next_swaps) = swaps[start..end + next_width].split_at_mut(end - start);
        let (panel, panel_swaps) = (panel.rb(), &*panel_swaps);
        let work = threads::work([panel.nrows(), panel.ncols(), n - end]);
        let prepare_next_panel = || {
            update(next_panel.rb_mut(), panel, panel_swaps);
            factorise_panel(next_panel.get_mut(end - start.., ..), next_swaps, leaf)
        };
        let update_others = || {
            threads::for_each_strip(rest, PANEL, work, &|_, strip| update(strip, panel, panel_swaps));
            swap_rows(done, panel_swaps);
        };
        if !threads::join(work, prepare_next_panel, update_others).0 {
            return false;
        }
        (start, end) = (end, end + next_width);
    }
    true
}

fn factorise_panel(panel: MatMut<f64>, swaps: &mut [usize], leaf: &mut [f64]) -> bool {
    if panel.ncols() <= LEAF {
        return vectorised!(factorise_leaf(panel, swaps, leaf));
    }
    let half = (panel.ncols() / 2).next_multiple_of(LEAF);
    let (mut left, mut right) = panel.split_at_col_mut(half);
    let (left_swaps, right_swaps) = swaps.split_at_mut(half);
    if !factorise_panel(left.rb_mut(), left_swaps, leaf) {
        return false;
    }
    update(right.rb_mut(), left.rb(), left_swaps);
    if !factorise_panel(right.get_mut(half.., ..), right_swaps, leaf) {
        return false;
    }
    swap_rows(left.get_mut(half.., ..), right_swaps);
    true
}

/// Applies the row operations that factorised `panel` to a `strip` of columns on its right.
fn update(mut strip: MatMut<f64>, panel: MatRef<f64>, swaps: &[usize]) {
    if strip.ncols() == 0 {
        return;
    }
    swap_rows(strip.rb_mut(), swaps);
    let (triangle, multipliers) = panel.split_at_row(panel.ncols());
    let (mut top, bottom) = strip.split_at_row_mut(panel.ncols());
    solve_unit_lower(triangle, top.rb_mut());
    subtract_product(bottom, multipliers, top.rb());
}

/// Eliminates in a column-major copy, where the search for a pivot and the updates run along vectors.
#[inline(always)]
fn factorise_leaf(mut panel: MatMut<f64>, swaps: &mut [usize], leaf: &mut [f64]) -> bool {
    let (height, width) = panel.shape();
    if width == 0 {
        return true;
    }
    let columns = &mut leaf[..height * width];
    for (index, row) in panel.rb_mut().row_iter_mut().enumerate() {
        elements(row).iter().enumerate().for_each(|(column, &element)| columns[column * height + index] = element);
    }
    for (step, swap) in swaps.iter_mut().enumerate() {
        let Some(distance) = find_pivot(&columns[step * height..][step..height]) else { return false };
        *swap = distance;
        (0..width).for_each(|column| columns.swap(column * height + step, column * height + step + *swap));
        let (column, later_columns) = columns[step * height..].split_at_mut(height);
        let pivot = column[step];
        let multipliers = &mut column[step + 1..];
        multipliers.iter_mut().for_each(|multiplier| *multiplier /= pivot);
        for later in later_columns.chunks_exact_mut(height) {
            let factor = later[step];
            subtract_multiple(&mut later[step + 1..], factor, multipliers);
        }
    }
    for (index, row) in panel.row_iter_mut().enumerate() {
        elements(row).iter_mut().enumerate().for_each(|(column, element)| *element = columns[column * height + index]);
    }
    true
}

/// The place of the first largest element, unless all are zero.
#[inline(always)]
fn find_pivot(column: &[f64]) -> Option<usize> {
    let largest = column.iter().fold(0, |largest, &element| pivots::magnitude(element).max(largest));
    column.iter().position(|&element| pivots::magnitude(element) == largest).filter(|_| largest != 0)
}
