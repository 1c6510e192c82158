//! The routines that bring a large library with them: large and exact matrix work, dataframes and plots.

use super::matrices::{PassedShape, factors};
use super::{attempt, elements, initialised, with_runtime};
use crate::plot::PlotKind;
use crate::statistics::Statistic;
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
        attempt(site, |_| routine::inverse(output, matrix.numbers(), n));
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_load_frame(old: usize, has_path: bool, path: u32, site: u32) -> usize {
    // SAFETY: the module's contract.
    unsafe {
        attempt(site, |runtime| {
            runtime.data.load(old, has_path.then(|| runtime.sites.text(path)), &mut runtime.console)
        })
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_release_frame(frame: usize) {
    // SAFETY: the module's contract.
    unsafe { with_runtime(|runtime| runtime.data.release(frame)) };
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_rows(frame: usize) -> usize {
    // SAFETY: the module's contract.
    unsafe { with_runtime(|runtime| runtime.data.rows(frame)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_cell(frame: usize, row: i64, header: u32, site: u32) -> u64 {
    // SAFETY: the module's contract.
    unsafe { attempt(site, |runtime| runtime.data.cell(frame, runtime.sites.text(header), row)).to_bits() }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_column_statistic(frame: usize, header: u32, statistic: Statistic, site: u32) -> u64 {
    // SAFETY: the module's contract.
    unsafe {
        attempt(site, |runtime| runtime.data.column_statistic(frame, runtime.sites.text(header), statistic)).to_bits()
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_print_frame_statistic(frame: usize, statistic: Statistic, site: u32) {
    // SAFETY: the module's contract.
    unsafe { attempt(site, |runtime| runtime.data.print_statistics(frame, statistic, &mut runtime.console)) };
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_array_series(ty: Ty, first: *const u8, count: usize, name: u32, site: u32) {
    // SAFETY: the module's contract.
    unsafe {
        let numbers = elements(ty, first, count).numbers();
        attempt(site, |runtime| runtime.data.add_numbers(runtime.sites.text(name), numbers));
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_column_series(frame: usize, header: u32, site: u32) {
    // SAFETY: the module's contract.
    unsafe { attempt(site, |runtime| runtime.data.add_column(frame, runtime.sites.text(header))) };
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_frame_series(frame: usize, site: u32) {
    // SAFETY: the module's contract.
    unsafe { attempt(site, |runtime| runtime.data.add_frame(frame)) };
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_plot(kind: PlotKind, site: u32) {
    // SAFETY: the module's contract.
    unsafe { attempt(site, |runtime| runtime.data.plot(kind, &mut runtime.console)) };
}
