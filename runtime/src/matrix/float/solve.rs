//! Linear systems by substitution in the factors of their matrix, and an estimate of how sensitive they are.

use faer::reborrow::ReborrowMut;
use faer::{MatMut, MatRef};

use super::block::{self, subtract_multiple, swap_rows};
use super::lu::Lu;
use super::triangular::{solve_unit_lower, solve_upper};
use crate::fault::Result;
use crate::matrix::vector::dot;
use crate::matrix::{condition, threads};
use crate::scratch;
use crate::simd::vectorised;

impl Lu {
    /// Solves `A * out = sides`, as LAPACK's `getrs` does.
    pub fn solve(&self, out: &mut [f64], sides: &[f64]) {
        let n = self.swaps.len();
        let columns = sides.len() / n;
        out.copy_from_slice(sides);
        if columns == 1 {
            return self.solve_vector(out);
        }
        let factors = MatRef::from_row_major_slice(&self.factors, n, n);
        let work = threads::work([n, n, columns]);
        let width = if work < threads::WORTH_SHARING { columns } else { block::strip_width(columns, n.min(columns)) };
        threads::for_each_strip(MatMut::from_row_major_slice_mut(out, n, columns), width, work, &|_, mut strip| {
            swap_rows(strip.rb_mut(), &self.swaps);
            solve_unit_lower(factors, strip.rb_mut());
            solve_upper(factors, strip);
        });
    }

    /// An estimate of the 1-norm of the inverse, from below: one step of Hager's method. It is close where that matters,
    /// since the inverse of a nearly singular matrix stretches almost any vector along the same direction.
    ///
    /// `norm` is that of the matrix, and only keeps the numbers in range.
    pub fn inverse_norm(&self, norm: f64) -> Result<f64> {
        const GOLDEN_RATIO: f64 = 1.618_033_988_749_895;
        let scale = norm.sqrt();
        // A vector with a pattern could be at right angles to that direction, in a matrix with the same pattern.
        let irregular = |index: usize| ((index + 1) as f64).powi(2) * GOLDEN_RATIO % 1.0 - 0.5;
        let mut probe = scratch::collect((0..self.swaps.len()).map(|index| irregular(index) * scale))?;
        self.solve_vector(&mut probe);
        probe.iter_mut().for_each(|element| *element = scale.copysign(*element));
        self.solve_transposed_unordered(&mut probe);
        Ok(condition::largest_magnitude(probe.into_iter()) / scale)
    }

    fn solve_vector(&self, side: &mut [f64]) {
        self.swaps.iter().enumerate().for_each(|(row, distance)| side.swap(row, row + distance));
        let rows = self.factors.chunks_exact(side.len()).enumerate();
        vectorised!({
            for (index, row) in rows.clone() {
                side[index] -= dot(&row[..index], &side[..index]);
            }
            for (index, row) in rows.rev() {
                // Adding zero turns the -0.0 of a negative pivot into 0.0.
                side[index] = (side[index] - dot(&row[index + 1..], &side[index + 1..])) / row[index] + 0.0;
            }
        });
    }

    /// Solves with the transpose of `A`, but leaves the unknowns in the order of the pivots.
    fn solve_transposed_unordered(&self, side: &mut [f64]) {
        let rows = self.factors.chunks_exact(side.len()).enumerate();
        vectorised!({
            for (index, row) in rows.clone() {
                side[index] /= row[index];
                let unknown = side[index];
                subtract_multiple(&mut side[index + 1..], unknown, &row[index + 1..]);
            }
            for (index, row) in rows.rev() {
                let unknown = side[index];
                subtract_multiple(&mut side[..index], unknown, &row[..index]);
            }
        });
    }
}
