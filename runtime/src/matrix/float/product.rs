//! The product of float matrices, cut into strips for the threads.

use faer::reborrow::ReborrowMut;
use faer::{Accum, MatMut, MatRef};

use super::block::{multiply, strip_width};
use crate::blank::Blank;
use crate::fault::Result;
use crate::matrix::{ProductShape, threads, transpose};
use crate::scratch;

/// faer reads the left operand in place, once for each strip. From this size on, doing so across the rows of its
/// storage costs more than transposing it first.
const WORTH_TRANSPOSING: usize = 768;
/// The inner steps that are transposed at once.
const BAND: usize = 512;

pub fn product(out: &mut [f64], left: &[f64], right: &[f64], shape: ProductShape) -> Result<()> {
    let mut out = MatMut::from_row_major_slice_mut(out, shape.rows, shape.columns);
    let (left_view, right) = operands(left, right, shape);
    if !shape.left_transposed || shape.rows.min(shape.columns) < WORTH_TRANSPOSING {
        multiply_in_strips(out, Accum::Replace, left_view, right);
        return Ok(());
    }
    let mut copy = scratch::filled(shape.rows * shape.inner.min(BAND), 0.0)?;
    for (index, band) in left.chunks(shape.rows * BAND).enumerate() {
        let (copy, depth) = (&mut copy[..band.len()], band.len() / shape.rows);
        transpose(Blank::over(copy), band, depth, shape.rows);
        let left = MatRef::from_row_major_slice(copy, shape.rows, depth);
        let accum = if index == 0 { Accum::Replace } else { Accum::Add };
        multiply_in_strips(out.rb_mut(), accum, left, right.subrows(index * BAND, depth));
    }
    Ok(())
}

/// The operands of a product as they are meant, however they are stored.
pub fn operands<'a, T>(left: &'a [T], right: &'a [T], shape: ProductShape) -> (MatRef<'a, T>, MatRef<'a, T>) {
    let view = |elements, rows, columns, transposed| {
        let from_slice = if transposed { MatRef::from_column_major_slice } else { MatRef::from_row_major_slice };
        from_slice(elements, rows, columns)
    };
    (
        view(left, shape.rows, shape.inner, shape.left_transposed),
        view(right, shape.inner, shape.columns, shape.right_transposed),
    )
}

fn multiply_in_strips(out: MatMut<f64>, accum: Accum, left: MatRef<f64>, right: MatRef<f64>) {
    let (rows, inner, columns) = (left.nrows(), left.ncols(), right.ncols());
    // A thin product is bound by memory, where an element costs several multiply-adds.
    let work =
        threads::work([rows, inner, columns]) + threads::work([2, rows * inner + inner * columns + rows * columns]);
    if work < threads::WORTH_SHARING {
        return multiply(out, accum, left, right, 1.0);
    }
    let (out, left, right) = if rows > 4 * columns {
        (out.transpose_mut(), right.transpose(), left.transpose())
    } else {
        (out, left, right)
    };
    let width = strip_width(out.ncols(), rows.min(inner).min(columns));
    threads::for_each_strip(out, width, work, &|column, strip| {
        let right = right.subcols(column, strip.ncols());
        multiply(strip, accum, left, right, 1.0);
    });
}
