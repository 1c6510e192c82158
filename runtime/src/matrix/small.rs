//! Kernels for matrices of at most [`LIMIT`] rows and columns. Each size has its own unrolled code, and none allocates.

use std::hint::black_box;
use std::ops::Add;

use super::wide_sum::{checked_dot, magnitude_bound, product_by_elements};
use super::{Conditioning, ProductShape, condition, pivots, transpose};
use crate::blank::Blank;
use crate::fault::Result;
use crate::simd::vectorised;

/// The largest dimension of a small matrix.
pub const LIMIT: usize = 8;

/// An array with `$entry` for each size from 1 to [`LIMIT`], which it sees as the constant `$size`.
macro_rules! for_each_size {
    ($size:ident => $entry:expr) => {
        for_each_size!($size in [1, 2, 3, 4, 5, 6, 7, 8] => $entry)
    };
    ($size:ident in [$($value:literal),*] => $entry:expr) => {
        [$({
            const $size: usize = $value;
            $entry
        }),*]
    };
}
pub(super) use for_each_size;

type ProductKernel<T, R> = fn(&mut [Blank<T>], &[T], &[T]) -> R;

/// Each element is `l0*r0 + l1*r1 + ...`, summed from the left and never fused, so inlined code can match it.
#[inline]
pub fn product_float(out: &mut [Blank<f64>], left: &[f64], right: &[f64], shape: ProductShape) {
    static KERNELS: [[ProductKernel<f64, ()>; LIMIT]; LIMIT] =
        for_each_size!(INNER => for_each_size!(COLUMNS => sized_product_float::<INNER, COLUMNS>));
    run_untransposed(KERNELS[shape.inner - 1][shape.columns - 1], out, left, right, shape);
}

/// The exact product, or an overflow fault.
#[inline]
pub fn product_int(out: &mut [Blank<i64>], left: &[i64], right: &[i64], shape: ProductShape) -> Result<()> {
    static KERNELS: [[ProductKernel<i64, bool>; LIMIT]; LIMIT] = for_each_size!(INNER => for_each_size!(COLUMNS =>
        if COLUMNS < 4 { checked_product::<INNER, COLUMNS> } else { narrow_product::<INNER, COLUMNS> }
    ));
    if run_untransposed(KERNELS[shape.inner - 1][shape.columns - 1], out, left, right, shape) {
        return Ok(());
    }
    product_by_elements(out, left, right, shape)
}

#[inline]
pub fn determinant_float(matrix: &[f64], n: usize) -> f64 {
    static KERNELS: [fn(&[f64]) -> f64; LIMIT] = for_each_size!(N => sized_determinant::<N>);
    KERNELS[n - 1](matrix)
}

#[inline]
pub fn inverse_float(out: &mut [Blank<f64>], matrix: &[f64], n: usize) -> Result<Conditioning> {
    try_inverse(out, matrix, n).ok_or_else(super::singular)
}

/// `None` if a pivot is zero.
#[inline]
pub(super) fn try_inverse(out: &mut [Blank<f64>], matrix: &[f64], n: usize) -> Option<Conditioning> {
    type Kernel = fn(&mut [Blank<f64>], &[f64]) -> Option<Conditioning>;
    static KERNELS: [Kernel; LIMIT] = for_each_size!(N => |out, matrix| vectorised!(sized_inverse::<N>(out, matrix)));
    KERNELS[n - 1](out, matrix)
}

/// Solves `matrix * out = sides`, where all three have `n` rows. `sides` may have any number of columns.
pub fn solve_float(out: &mut [f64], matrix: &[f64], sides: &[f64], n: usize) -> Result<Conditioning> {
    type Kernel = fn(&mut [f64], &[f64], &[f64]);
    static KERNELS: [Kernel; LIMIT] = for_each_size!(N => sized_solve::<N>);
    // The inverse has no part in the solution. At these sizes it is the cheapest way to the condition number.
    let conditioning = inverse_float(Blank::over(&mut [0.0; LIMIT * LIMIT][..n * n]), matrix, n)?;
    KERNELS[n - 1](out, matrix, sides);
    Ok(conditioning)
}

/// Calls a product kernel, with a copy in the place of each operand that is stored as its transpose.
#[inline(always)]
fn run_untransposed<T: Copy + Default, R>(
    kernel: ProductKernel<T, R>,
    out: &mut [Blank<T>],
    left: &[T],
    right: &[T],
    shape: ProductShape,
) -> R {
    let (mut left_copy, mut right_copy);
    let left = if shape.left_transposed {
        left_copy = [T::default(); LIMIT * LIMIT];
        transpose(Blank::over(&mut left_copy[..left.len()]), left, shape.inner, shape.rows);
        &left_copy[..left.len()]
    } else {
        left
    };
    let right = if shape.right_transposed {
        right_copy = [T::default(); LIMIT * LIMIT];
        transpose(Blank::over(&mut right_copy[..right.len()]), right, shape.columns, shape.inner);
        &right_copy[..right.len()]
    } else {
        right
    };
    kernel(out, left, right)
}

fn sized_product_float<const INNER: usize, const COLUMNS: usize>(out: &mut [Blank<f64>], left: &[f64], right: &[f64]) {
    vectorised!(multiply::<_, INNER, COLUMNS>(out, left, right, |left, right| left * right));
}

/// For rows too short to fill a vector. False if an intermediate value overflows.
fn checked_product<const INNER: usize, const COLUMNS: usize>(
    out: &mut [Blank<i64>],
    left: &[i64],
    right: &[i64],
) -> bool {
    let right = as_rows::<_, INNER, COLUMNS>(right);
    for (out, left) in out.as_chunks_mut::<COLUMNS>().0.iter_mut().zip(left.as_chunks::<INNER>().0) {
        for (column, out) in out.iter_mut().enumerate() {
            let Some(sum) = checked_dot((0..INNER).map(|step| (left[step], right[step][column]))) else { return false };
            out.write(sum);
        }
    }
    true
}

/// False unless all elements are so small that vectors can multiply them and no sum can overflow.
fn narrow_product<const INNER: usize, const COLUMNS: usize>(
    out: &mut [Blank<i64>],
    left: &[i64],
    right: &[i64],
) -> bool {
    const NARROW: u64 = 1 << ((i64::BITS - 1 - LIMIT.ilog2()) / 2);
    vectorised!({
        let row_bounds = left.as_chunks::<INNER>().0.iter().map(|row| magnitude_bound(row));
        if row_bounds.fold(magnitude_bound(&right[..INNER * COLUMNS]), |a, b| a | b) >= NARROW {
            return false;
        }
        multiply::<_, INNER, COLUMNS>(out, left, right, |left, right| i64::from(left as i32) * i64::from(right as i32));
        true
    })
}

/// Forms each row of the product as a sum of multiples of the rows of `right`.
#[inline(always)]
fn multiply<T: Copy + Default + Add<Output = T>, const INNER: usize, const COLUMNS: usize>(
    out: &mut [Blank<T>],
    left: &[T],
    right: &[T],
    times: impl Fn(T, T) -> T,
) {
    let right = as_rows::<_, INNER, COLUMNS>(right);
    for (out, left) in out.as_chunks_mut::<COLUMNS>().0.iter_mut().zip(left.as_chunks::<INNER>().0) {
        let mut sums: [T; COLUMNS] = row_of(|column| times(left[0], right[0][column]));
        for step in 1..INNER {
            sums = row_of(|column| sums[column] + times(left[step], right[step][column]));
        }
        Blank::write_all(out, &sums);
        // Keeps LLVM from vectorising across the few rows instead of along them.
        black_box(());
    }
}

#[inline(always)]
fn as_rows<T, const ROWS: usize, const COLUMNS: usize>(matrix: &[T]) -> &[[T; COLUMNS]; ROWS] {
    matrix.as_chunks().0.first_chunk().expect("the slice holds the whole matrix")
}

fn sized_determinant<const N: usize>(matrix: &[f64]) -> f64 {
    let mut upper = *as_rows::<_, N, N>(matrix);
    let Some(sign) = eliminate(&mut upper, &mut [[]; N]) else { return 0.0 };
    pivots::product(sign, row_of::<_, N>(|step| upper[step][step]).into_iter())
}

/// Solves `matrix * inverse = identity`, as LAPACK's `gesv` does.
#[inline(always)]
fn sized_inverse<const N: usize>(out: &mut [Blank<f64>], matrix: &[f64]) -> Option<Conditioning> {
    let mut upper = *as_rows::<_, N, N>(matrix);
    let mut inverse = [[0.0; N]; N];
    for (index, row) in inverse.iter_mut().enumerate() {
        row[index] = 1.0;
    }
    eliminate(&mut upper, &mut inverse)?;
    substitute_back(&upper, &mut inverse);
    Blank::write_all(out, inverse.as_flattened());
    // These sums are at least the norms, and much quicker to find.
    if total_magnitude(as_rows::<_, N, N>(matrix)) * total_magnitude(&inverse) <= condition::LIMIT {
        return Some(Conditioning::Sound);
    }
    Some(doubtful_conditioning(matrix, inverse))
}

#[cold]
fn doubtful_conditioning<const N: usize>(matrix: &[f64], inverse: [[f64; N]; N]) -> Conditioning {
    Conditioning::from_inverse(matrix, inverse.as_flattened(), N)
}

#[inline(always)]
fn total_magnitude<const N: usize>(matrix: &[[f64; N]; N]) -> f64 {
    let mut sums: [f64; N] = row_of(|column| matrix[0][column].abs());
    for row in &matrix[1..] {
        sums = row_of(|column| sums[column] + row[column].abs());
    }
    sums.iter().sum()
}

/// Takes two columns at a time, which is what one vector holds. No pivot of the matrix may be zero.
fn sized_solve<const N: usize>(out: &mut [f64], matrix: &[f64], sides: &[f64]) {
    let columns = sides.len() / N;
    for first in (0..columns).step_by(2) {
        let pair = [first, (first + 1).min(columns - 1)];
        let mut upper = *as_rows::<_, N, N>(matrix);
        let mut unknowns: [[f64; 2]; N] = row_of(|row| pair.map(|column| sides[row * columns + column]));
        eliminate(&mut upper, &mut unknowns);
        substitute_back(&upper, &mut unknowns);
        for (row, values) in out.chunks_exact_mut(columns).zip(unknowns) {
            [row[pair[0]], row[pair[1]]] = values;
        }
    }
}

/// Replaces `sides` by the solution of an upper triangular system.
#[inline(always)]
fn substitute_back<const N: usize, const M: usize>(upper: &[[f64; N]; N], sides: &mut [[f64; M]; N]) {
    for_each_size!(STEP => if STEP <= N {
        let row = N - STEP;
        for solved in (row + 1..N).rev() {
            sides[row] = minus_multiple(sides[row], upper[row][solved], sides[solved]);
        }
        // Adding zero turns the -0.0 of a negative pivot into 0.0.
        sides[row] = row_of(|column| sides[row][column] / upper[row][row] + 0.0);
    });
}

/// Gaussian elimination with partial pivoting, which treats the rows of `beside` alike.
///
/// Gives the sign of the row permutation, or `None` if a pivot is zero. The steps are written out by the macro so that
/// every index is a constant and the rows can stay in registers.
#[inline(always)]
#[expect(clippy::needless_range_loop, reason = "the index serves two rows of one matrix")]
fn eliminate<const N: usize, const M: usize>(matrix: &mut [[f64; N]; N], beside: &mut [[f64; M]; N]) -> Option<f64> {
    let mut sign = 1.0;
    for_each_size!(STEP => if STEP <= N {
        let top = STEP - 1;
        for row in STEP..N {
            if pivots::magnitude(matrix[row][top]) > pivots::magnitude(matrix[top][top]) {
                (matrix[top], matrix[row]) = (matrix[row], matrix[top]);
                (beside[top], beside[row]) = (beside[row], beside[top]);
                sign = -sign;
            }
        }
        if matrix[top][top] == 0.0 {
            return None;
        }
        for row in STEP..N {
            let factor = matrix[row][top] / matrix[top][top];
            for column in STEP..N {
                matrix[row][column] -= factor * matrix[top][column];
            }
            beside[row] = minus_multiple(beside[row], factor, beside[top]);
        }
    });
    Some(sign)
}

#[inline(always)]
fn minus_multiple<const N: usize>(row: [f64; N], factor: f64, other: [f64; N]) -> [f64; N] {
    row_of(|column| row[column] - factor * other[column])
}

/// Like `array::from_fn`, which is not always inlined and then runs without the wide vectors.
#[inline(always)]
fn row_of<T: Copy + Default, const N: usize>(element: impl Fn(usize) -> T) -> [T; N] {
    let mut row = [T::default(); N];
    for (column, place) in row.iter_mut().enumerate() {
        *place = element(column);
    }
    row
}
