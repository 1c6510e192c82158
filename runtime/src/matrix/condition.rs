//! Whether an inverse or a solution can be trusted, by the condition number of its matrix in the 1-norm.

use super::pivots;
use crate::simd::vectorised;

/// Past this condition number, rounding the matrix alone may change every digit of the result.
pub const LIMIT: f64 = 1.0 / f64::EPSILON;

#[must_use]
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Conditioning {
    Sound,
    NearlySingular,
}

impl Conditioning {
    /// A matrix that holds an infinity or NaN has no condition number, and its result shows that.
    pub(super) fn from_norms(of_matrix: f64, of_inverse: f64) -> Self {
        if of_matrix * of_inverse <= LIMIT || !of_matrix.is_finite() { Self::Sound } else { Self::NearlySingular }
    }

    pub(super) fn from_inverse(matrix: &[f64], inverse: &[f64], n: usize) -> Self {
        Self::from_norms(norm(matrix, n, |element| element), norm(inverse, n, |element| element))
    }
}

/// The largest sum of magnitudes in a column, or NaN. It takes a band of columns at a time, so it needs no memory.
pub fn norm<T: Copy>(matrix: &[T], n: usize, to_float: impl Fn(T) -> f64) -> f64 {
    const BAND: usize = 1024;
    let of_band = |first: usize| {
        let mut sums = [0.0; BAND];
        vectorised!({
            for row in matrix.chunks_exact(n) {
                sums.iter_mut().zip(&row[first..]).for_each(|(sum, &element)| *sum += to_float(element).abs());
            }
        });
        largest_magnitude(sums.into_iter().take(n - first))
    };
    largest_magnitude((0..n).step_by(BAND).map(of_band))
}

/// NaN if any value is.
pub fn largest_magnitude(values: impl Iterator<Item = f64>) -> f64 {
    f64::from_bits(values.map(pivots::magnitude).max().unwrap_or(0).cast_unsigned())
}
