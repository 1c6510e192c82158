//! Int matrices of any size. Each kernel tries the quick way whose result it can prove right before a slower one.

mod bareiss;
mod exact_inverse;
mod limbs;
mod modular;
mod prime;

use super::float::Lu;
use super::wide_sum::{magnitude_bound, product_by_elements};
use super::{Conditioning, ProductShape, condition, small, vector};
use crate::blank::Blank;
use crate::fault::Result;
use crate::scratch;

const SMALL_ELEMENTS: usize = small::LIMIT * small::LIMIT;
/// Up to this size an exact inverse is cheap enough to replace every float inverse of doubtful accuracy.
const CHEAP_EXACT_INVERSE: usize = 32;

/// The exact product, or an overflow fault.
pub fn product_int(out: &mut [i64], left: &[i64], right: &[i64], shape: ProductShape) -> Result<()> {
    if shape.is_small() {
        small::product_int(Blank::over(out), left, right, shape)
    } else if shape.has_vector() {
        vector::product_int(out, left, right, shape)
    } else if shape.rows.min(shape.inner).min(shape.columns) < 4 {
        // Each element is used too seldom to pay for its conversion to floats.
        product_by_elements(Blank::over(out), left, right, shape)
    } else {
        limbs::product(out, left, right, shape)
    }
}

/// The exact determinant, or an overflow fault.
pub fn determinant_int(matrix: &[i64], n: usize) -> Result<i64> {
    exact_determinant(matrix, n)?.ok_or_else(|| super::overflow("the determinant"))
}

/// The exact determinant as a float or, where that does not fit an int, the determinant of the matrix in floats.
pub fn determinant_int_as_float(matrix: &[i64], n: usize) -> Result<f64> {
    Ok(match exact_determinant(matrix, n)? {
        Some(determinant) => determinant as f64,
        None if n <= small::LIMIT => small::determinant_float(&small_floats(matrix)[..n * n], n),
        None => Lu::new(matrix, n, |element| element as f64)?.map_or(0.0, |lu| lu.determinant()),
    })
}

/// Fails only if the exact determinant is zero. A matrix that is singular only in floats is inverted exactly.
pub fn inverse_int(out: &mut [f64], matrix: &[i64], n: usize) -> Result<()> {
    let residual = float_inverse(out, matrix, n)?;
    if is_small_residual(residual) {
        return Ok(());
    }
    require_regular(matrix, n)?;
    if residual.is_finite() && n > CHEAP_EXACT_INVERSE && keeps_digits(matrix, out, n) {
        return Ok(());
    }
    exact_inverse::invert(out, matrix, n)
}

/// Solves `matrix * out = sides`. As with the inverse, it fails only if the exact determinant is zero.
pub fn solve_int(out: &mut [f64], matrix: &[i64], sides: &[f64], n: usize) -> Result<Conditioning> {
    if let Some(lu) = Lu::new(matrix, n, |element| element as f64)? {
        lu.solve(out, sides);
        let norm = condition::norm(matrix, n, |element| element as f64);
        let inverse_norm = lu.inverse_norm(norm)?;
        let conditioning = Conditioning::from_norms(norm, inverse_norm);
        // The factors of a singular matrix are those of one within their rounding errors of it, whose inverse is huge.
        // The bound on those errors leaves a wide margin for the estimate only in a large matrix.
        if n <= small::LIMIT || !is_small_residual(residual_bound(n, lu.norm(), inverse_norm)) {
            require_regular(matrix, n)?;
        }
        if conditioning == Conditioning::Sound || n > CHEAP_EXACT_INVERSE {
            return Ok(conditioning);
        }
    }
    require_regular(matrix, n)?;
    exact_inverse::solve(out, matrix, sides, n).map(|()| Conditioning::Sound)
}

fn require_regular(matrix: &[i64], n: usize) -> Result<()> {
    let is_singular = match bareiss_determinant(matrix, n)? {
        Some(determinant) => determinant == 0,
        None => modular::is_singular(matrix, n)?,
    };
    if is_singular { Err(super::singular()) } else { Ok(()) }
}

/// If `matrix * inverse` is nearer than 1 to the identity, neither factor is singular.
fn is_small_residual(residual: f64) -> bool {
    residual < 1.0 / 16.0
}

/// The residual is at most `3 n u |L| |U| |inverse|` (Higham, Accuracy and Stability of Numerical Algorithms, theorem
/// 9.4), and converting the ints adds one more rounding.
fn residual_bound(n: usize, factor_norm: f64, inverse_norm: f64) -> f64 {
    2.0 * n as f64 * f64::EPSILON * factor_norm * inverse_norm
}

/// Whether a float inverse is more than rounding noise. Each diagonal element of `matrix * inverse` is 1, so the size of
/// its terms tells how many digits cancel. Unlike a norm, that does not depend on the scale of rows or columns.
fn keeps_digits(matrix: &[i64], inverse: &[f64], n: usize) -> bool {
    let term = |index: usize| (matrix[index] as f64 * inverse[index % n * n + index / n]).abs();
    (0..n * n).map(term).sum::<f64>() * f64::EPSILON < 1e-3
}

/// Inverts in floats, and gives a bound on the row sums of `matrix * out - identity`. It is not finite on failure.
fn float_inverse(out: &mut [f64], matrix: &[i64], n: usize) -> Result<f64> {
    let factor_norm = if n <= small::LIMIT {
        if small::try_inverse(Blank::over(out), &small_floats(matrix)[..n * n], n).is_none() {
            return Ok(f64::INFINITY);
        }
        // Multipliers are at most 1, so each step of the elimination at most doubles an element.
        magnitude_bound(matrix) as f64 * ((n * n) << (n - 1)) as f64
    } else {
        let Some(lu) = Lu::new(matrix, n, |element| element as f64)? else { return Ok(f64::INFINITY) };
        lu.invert(out)?;
        lu.norm()
    };
    let row_sums = out.chunks_exact(n).map(|row| row.iter().map(|element| element.abs()).sum::<f64>());
    Ok(residual_bound(n, factor_norm, condition::largest_magnitude(row_sums)))
}

/// `None` if it does not fit an int.
fn exact_determinant(matrix: &[i64], n: usize) -> Result<Option<i64>> {
    match bareiss_determinant(matrix, n)? {
        Some(determinant) => Ok(Some(determinant)),
        None => modular::determinant(matrix, n),
    }
}

/// `None` if some minor does not fit an int.
fn bareiss_determinant(matrix: &[i64], n: usize) -> Result<Option<i64>> {
    if n <= small::LIMIT {
        return Ok(bareiss::small_determinant(matrix, n));
    }
    Ok(bareiss::determinant(&mut scratch::collect(matrix.iter().copied())?, n))
}

fn small_floats(matrix: &[i64]) -> [f64; SMALL_ELEMENTS] {
    let mut floats = [0.0; SMALL_ELEMENTS];
    floats.iter_mut().zip(matrix).for_each(|(float, &int)| *float = int as f64);
    floats
}
