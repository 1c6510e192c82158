//! Matrix work that is large or exact.

use std::slice::from_raw_parts;

use super::matrices::{PassedShape, factors};
use super::{attempt, elements, initialised};
use crate::value::Ty;
use crate::{matrix, routine};

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_float_product(
    output: *mut f64,
    left: *const f64,
    right: *const f64,
    shape: &PassedShape,
    site: u32,
) {
    // SAFETY: the module's contract.
    unsafe {
        let (left, right, shape) = factors(left, right, shape);
        let output = initialised(output, shape.rows * shape.columns);
        attempt(site, |_| matrix::product_float(output, left, right, shape));
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_int_product(
    output: *mut i64,
    left: *const i64,
    right: *const i64,
    shape: &PassedShape,
    site: u32,
) {
    // SAFETY: the module's contract.
    unsafe {
        let (left, right, shape) = factors(left, right, shape);
        let output = initialised(output, shape.rows * shape.columns);
        attempt(site, |_| matrix::product_int(output, left, right, shape));
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_determinant(ty: Ty, matrix: *const u8, n: usize, result: Ty, site: u32) -> u64 {
    // SAFETY: the module's contract.
    unsafe {
        let matrix = elements(ty, matrix, n * n).numbers();
        attempt(site, |_| routine::determinant(matrix, n, result))
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_inverse(output: *mut f64, ty: Ty, matrix: *const u8, n: usize, site: u32) {
    // SAFETY: the module's contract.
    unsafe {
        let (output, matrix) = (initialised(output, n * n), elements(ty, matrix, n * n));
        attempt(site, |runtime| routine::inverse(&mut runtime.console, output, matrix.numbers(), n));
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_solve(
    output: *mut f64,
    ty: Ty,
    matrix: *const u8,
    sides: *const f64,
    n: usize,
    columns: usize,
    site: u32,
) {
    // SAFETY: the module's contract.
    unsafe {
        let (matrix, sides) = (elements(ty, matrix, n * n).numbers(), from_raw_parts(sides, n * columns));
        let output = initialised(output, n * columns);
        attempt(site, |runtime| routine::solve(&mut runtime.console, output, matrix, sides, n));
    }
}
