//! Transposes, products with vectors, and the work on small matrices.

use std::slice::from_raw_parts;

use super::{attempt, blanks, initialised};
use crate::matrix::{self, ProductShape, small, vector};
use crate::routine::warn_of_conditioning;
use crate::value::Ty;

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_transpose(ty: Ty, output: *mut u8, input: *const u8, rows: usize, columns: usize) {
    // SAFETY: the module's contract.
    unsafe {
        match ty {
            Ty::Int | Ty::Float => transpose::<u64>(output.cast(), input.cast(), rows, columns),
            Ty::Char => transpose::<u32>(output.cast(), input.cast(), rows, columns),
            Ty::Bool => transpose(output, input, rows, columns),
        }
    }
}

unsafe fn transpose<T: Copy>(output: *mut T, input: *const T, rows: usize, columns: usize) {
    // SAFETY: the module's contract.
    let (output, input) = unsafe { (blanks(output, rows * columns), from_raw_parts(input, rows * columns)) };
    matrix::transpose(output, input, rows, columns);
}

/// The shape of a product as generated code passes it: rows, inner length, columns, and whether each factor is transposed.
pub type PassedShape = [u64; 5];

pub fn pass(shape: ProductShape) -> PassedShape {
    [shape.rows, shape.inner, shape.columns, shape.left_transposed.into(), shape.right_transposed.into()]
        .map(|word| word as u64)
}

pub(super) unsafe fn factors<'a, T>(
    left: *const T,
    right: *const T,
    shape: &PassedShape,
) -> (&'a [T], &'a [T], ProductShape) {
    let [rows, inner, columns, flip_left, flip_right] = shape.map(|word| word as usize);
    let shape =
        ProductShape { rows, inner, columns, left_transposed: flip_left != 0, right_transposed: flip_right != 0 };
    // SAFETY: the module's contract.
    unsafe { (from_raw_parts(left, rows * inner), from_raw_parts(right, inner * columns), shape) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_small_float_product(
    output: *mut f64,
    left: *const f64,
    right: *const f64,
    shape: &PassedShape,
    _site: u32,
) {
    // SAFETY: the module's contract.
    unsafe {
        let (left, right, shape) = factors(left, right, shape);
        let output = blanks(output, shape.rows * shape.columns);
        small::product_float(output, left, right, shape);
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_small_int_product(
    output: *mut i64,
    left: *const i64,
    right: *const i64,
    shape: &PassedShape,
    site: u32,
) {
    // SAFETY: the module's contract.
    unsafe {
        let (left, right, shape) = factors(left, right, shape);
        let output = blanks(output, shape.rows * shape.columns);
        attempt(site, |_| small::product_int(output, left, right, shape));
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_vector_float_product(
    output: *mut f64,
    left: *const f64,
    right: *const f64,
    shape: &PassedShape,
    _site: u32,
) {
    // SAFETY: the module's contract.
    unsafe {
        let (left, right, shape) = factors(left, right, shape);
        let output = initialised(output, shape.rows * shape.columns);
        vector::product_float(output, left, right, shape);
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_vector_int_product(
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
        attempt(site, |_| vector::product_int(output, left, right, shape));
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_small_determinant(matrix: *const f64, n: usize) -> u64 {
    // SAFETY: the module's contract.
    small::determinant_float(unsafe { from_raw_parts(matrix, n * n) }, n).to_bits()
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_small_inverse(output: *mut f64, matrix: *const f64, n: usize, site: u32) {
    // SAFETY: the module's contract.
    unsafe {
        let (output, matrix) = (blanks(output, n * n), from_raw_parts(matrix, n * n));
        attempt(site, |runtime| {
            small::inverse_float(output, matrix, n)
                .map(|conditioning| warn_of_conditioning(&mut runtime.console, conditioning))
        });
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_small_solve(
    output: *mut f64,
    matrix: *const f64,
    sides: *const f64,
    n: usize,
    columns: usize,
    site: u32,
) {
    // SAFETY: the module's contract.
    unsafe {
        let (matrix, sides) = (from_raw_parts(matrix, n * n), from_raw_parts(sides, n * columns));
        let output = initialised(output, n * columns);
        attempt(site, |runtime| {
            small::solve_float(output, matrix, sides, n)
                .map(|conditioning| warn_of_conditioning(&mut runtime.console, conditioning))
        });
    }
}
