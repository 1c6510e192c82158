//! Float matrices of any size. Nearly all of their arithmetic is done by faer's product.

mod block;
mod lu;
mod product;
mod solve;
mod triangular;

pub(super) use self::block::multiply;
pub(super) use self::lu::Lu;
pub(super) use self::product::operands;
use super::{Conditioning, ProductShape, condition, small, vector};
use crate::blank::Blank;
use crate::fault::Result;

pub fn product_float(out: &mut [f64], left: &[f64], right: &[f64], shape: ProductShape) -> Result<()> {
    if shape.is_small() {
        small::product_float(Blank::over(out), left, right, shape);
        return Ok(());
    }
    if shape.has_vector() {
        vector::shared_product_float(out, left, right, shape);
        return Ok(());
    }
    product::product(out, left, right, shape)
}

pub fn determinant_float(matrix: &[f64], n: usize) -> Result<f64> {
    if n <= small::LIMIT {
        return Ok(small::determinant_float(matrix, n));
    }
    Ok(Lu::new(matrix, n, |element| element)?.map_or(0.0, |lu| lu.determinant()))
}

pub fn inverse_float(out: &mut [f64], matrix: &[f64], n: usize) -> Result<Conditioning> {
    if n <= small::LIMIT {
        return small::inverse_float(Blank::over(out), matrix, n);
    }
    Lu::new(matrix, n, |element| element)?.ok_or_else(super::singular)?.invert(out)?;
    Ok(Conditioning::from_inverse(matrix, out, n))
}

/// Solves `matrix * out = sides`, where all three have `n` rows.
pub fn solve_float(out: &mut [f64], matrix: &[f64], sides: &[f64], n: usize) -> Result<Conditioning> {
    if n <= small::LIMIT {
        return small::solve_float(out, matrix, sides, n);
    }
    let norm = condition::norm(matrix, n, |element| element);
    let lu = Lu::new(matrix, n, |element| element)?.ok_or_else(super::singular)?;
    lu.solve(out, sides);
    Ok(Conditioning::from_norms(norm, lu.inverse_norm(norm)?))
}
