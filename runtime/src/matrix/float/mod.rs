//! Float matrices of any size. Nearly all of their arithmetic is done by faer's product.

mod block;
mod lu;
mod triangular;

use faer::{Accum, MatMut, MatRef};

pub(super) use self::block::multiply;
pub(super) use self::lu::Lu;
use super::{ProductShape, small, threads};
use crate::fault::Result;

pub fn product_float(out: &mut [f64], left: &[f64], right: &[f64], shape: ProductShape) -> Result<()> {
    if shape.is_small() {
        small::product_float(out, left, right, shape);
    } else {
        let (left, right) = operands(left, right, shape);
        shared_product(MatMut::from_row_major_slice_mut(out, shape.rows, shape.columns), left, right);
    }
    Ok(())
}

pub fn determinant_float(matrix: &[f64], n: usize) -> Result<f64> {
    if n <= small::LIMIT {
        return Ok(small::determinant_float(matrix, n));
    }
    Ok(Lu::new(matrix, n, |element| element)?.map_or(0.0, |lu| lu.determinant()))
}

pub fn inverse_float(out: &mut [f64], matrix: &[f64], n: usize) -> Result<()> {
    if n <= small::LIMIT {
        return small::inverse_float(out, matrix, n);
    }
    Lu::new(matrix, n, |element| element)?.ok_or_else(super::singular)?.invert(out)
}

/// The operands of a product as they are meant, however they are stored.
pub(super) fn operands<'a, T>(left: &'a [T], right: &'a [T], shape: ProductShape) -> (MatRef<'a, T>, MatRef<'a, T>) {
    let view = |elements, rows, columns, transposed| {
        let from_slice = if transposed { MatRef::from_column_major_slice } else { MatRef::from_row_major_slice };
        from_slice(elements, rows, columns)
    };
    (
        view(left, shape.rows, shape.inner, shape.left_transposed),
        view(right, shape.inner, shape.columns, shape.right_transposed),
    )
}

fn shared_product(out: MatMut<f64>, left: MatRef<f64>, right: MatRef<f64>) {
    let (rows, inner, columns) = (left.nrows(), left.ncols(), right.ncols());
    // A thin product is bound by memory, where an element costs several multiply-adds.
    let work = rows * inner * columns + 2 * (rows * inner + inner * columns + rows * columns);
    if work < threads::WORTH_SHARING {
        return multiply(out, Accum::Replace, left, right, 1.0);
    }
    let (out, left, right) = if rows > 4 * columns {
        (out.transpose_mut(), right.transpose(), left.transpose())
    } else {
        (out, left, right)
    };
    let width = block::strip_width(out.ncols());
    threads::for_each_strip(out, width, work, &|column, strip| {
        let right = right.subcols(column, strip.ncols());
        multiply(strip, Accum::Replace, left, right, 1.0);
    });
}
