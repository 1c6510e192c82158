//! Triangular systems with many right-hand sides, which are row-major and are replaced by the solution.
//!
//! Halving the triangle turns most of the work into products.

use faer::reborrow::{Reborrow, ReborrowMut};
use faer::{MatMut, MatRef};

use super::block::{elements, subtract_multiple, subtract_product};
use crate::simd::vectorised;

/// The largest triangle that is solved row by row.
const LEAF: usize = 8;

/// Reads only below the diagonal of `lower`, and takes the diagonal to be ones.
pub fn solve_unit_lower(lower: MatRef<f64>, mut sides: MatMut<f64>) {
    let n = lower.nrows();
    if n <= LEAF {
        return vectorised!({
            for row in 1..n {
                substitute(lower, sides.rb_mut(), row, 0..row);
            }
        });
    }
    let half = (n / 2).next_multiple_of(LEAF);
    let (first, _, between, second) = lower.split_at(half, half);
    let (mut top, mut bottom) = sides.split_at_row_mut(half);
    solve_unit_lower(first, top.rb_mut());
    subtract_product(bottom.rb_mut(), between, top.rb());
    solve_unit_lower(second, bottom);
}

/// Reads only the diagonal of `upper` and what lies above it.
pub fn solve_upper(upper: MatRef<f64>, mut sides: MatMut<f64>) {
    let n = upper.nrows();
    if n <= LEAF {
        return vectorised!({
            for row in (0..n).rev() {
                substitute(upper, sides.rb_mut(), row, row + 1..n);
                let pivot = upper[(row, row)];
                // Adding zero turns the -0.0 of a negative pivot into 0.0.
                elements(sides.rb_mut().row_mut(row)).iter_mut().for_each(|side| *side = *side / pivot + 0.0);
            }
        });
    }
    let half = (n / 2).next_multiple_of(LEAF);
    let (first, between, _, second) = upper.split_at(half, half);
    let (mut top, mut bottom) = sides.split_at_row_mut(half);
    solve_upper(second, bottom.rb_mut());
    subtract_product(top.rb_mut(), between, bottom.rb());
    solve_upper(first, top);
}

/// Takes the `solved` unknowns out of the equation `row`.
#[inline(always)]
fn substitute(triangle: MatRef<f64>, mut sides: MatMut<f64>, row: usize, solved: std::ops::Range<usize>) {
    for unknown in solved {
        let (side, solution) = sides.rb_mut().two_rows_mut(row, unknown);
        subtract_multiple(elements(side), triangle[(row, unknown)], elements(solution));
    }
}
