//! The exact product of int matrices, on the float kernel.
//!
//! Floats add and multiply whole numbers exactly while every sum stays small enough. Elements that are too large for
//! that are cut into limbs of fewer bits, and the products of the limbs are shifted into place and added as ints.

use faer::{Accum, MatMut, MatRef};

use crate::fault::Result;
use crate::matrix::float::{multiply, operands};
use crate::matrix::wide_sum::{WideSum, magnitude_bound};
use crate::matrix::{ProductShape, product_overflow, threads};
use crate::scratch;
use crate::simd::vectorised;

/// The most rows, columns and inner steps that are converted at once, which bounds the working memory.
const TILE: usize = 384;
/// Whole numbers of this many bits, sign apart, convert through [`BIAS`].
const EXACT_BITS: u32 = 50;
/// 1.5 * 2^52. Adding it to a whole float leaves the int in the low bits, which vectorises where a cast does not.
const BIAS: f64 = (3u64 << 51) as f64;

pub fn product(out: &mut [i64], left: &[i64], right: &[i64], shape: ProductShape) -> Result<()> {
    let bits = |matrix| vectorised!(u64::BITS - magnitude_bound(matrix).leading_zeros()).max(1);
    let (left_bits, right_bits) = (bits(left), bits(right));
    let sum_bits = |terms: usize| terms.next_power_of_two().ilog2();
    let cuts = Cut::fewest_products(left_bits, right_bits, EXACT_BITS - sum_bits(shape.inner.min(TILE)));
    let may_overflow = left_bits + right_bits + sum_bits(shape.inner) >= i64::BITS;

    let (left, right) = operands(left, right, shape);
    let work_per_row = threads::work([shape.inner, shape.columns, (cuts.0.limbs * cuts.1.limbs) as usize]);
    let least_bands = if shape.rows as u64 * work_per_row < threads::WORTH_SHARING { 1 } else { 2 };
    let height = shape.rows.div_ceil(shape.rows.div_ceil(TILE).next_multiple_of(least_bands));
    let mut bands = scratch::collect(out.chunks_mut(height * shape.columns).enumerate())?;
    threads::try_for_each(&mut bands, height as u64 * work_per_row, &|(index, out)| {
        let left = left.subrows(*index * height, out.len() / shape.columns);
        let multiply_band = if may_overflow { multiply_band::<WideSum> } else { multiply_band::<i64> };
        multiply_band(out, left, right, cuts)
    })
}

/// How the elements of an operand are cut. The top limb carries the sign, and none exceeds `2^width` in magnitude.
#[derive(Clone, Copy)]
struct Cut {
    limbs: u32,
    width: u32,
}

impl Cut {
    /// Cuts for both operands whose widths add up to at most `budget`.
    fn fewest_products(left_bits: u32, right_bits: u32, budget: u32) -> (Self, Self) {
        let cuts = (1..=4).filter_map(|limbs| {
            let left = Self { limbs, width: left_bits.div_ceil(limbs) };
            let width = budget.checked_sub(left.width).filter(|&width| width > 0)?;
            Some((left, Self { limbs: right_bits.div_ceil(width), width }))
        });
        cuts.min_by_key(|(left, right)| left.limbs * right.limbs).expect("four limbs are narrower than any budget")
    }

    /// One limb of each element of `ints`, stored in `buffer` in the same order.
    #[inline(always)]
    fn extract<'a>(self, limb: u32, ints: MatRef<i64>, buffer: &'a mut [f64]) -> MatRef<'a, f64> {
        let transposed = ints.col_stride() != 1;
        let ints = if transposed { ints.transpose() } else { ints };
        let buffer = &mut buffer[..ints.nrows() * ints.ncols()];
        let (shift, mask) = (limb * self.width, if limb + 1 == self.limbs { -1 } else { (1 << self.width) - 1 });
        for (floats, ints) in buffer.chunks_exact_mut(ints.ncols()).zip(ints.row_iter()) {
            let ints = ints.try_as_row_major().expect("one stride of an operand is 1").as_slice();
            for (float, int) in floats.iter_mut().zip(ints) {
                *float = f64::from_bits(BIAS.to_bits().wrapping_add_signed((int >> shift) & mask)) - BIAS;
            }
        }
        let floats = MatRef::from_row_major_slice(buffer, ints.nrows(), ints.ncols());
        if transposed { floats.transpose() } else { floats }
    }
}

fn multiply_band<S: Sum>(out: &mut [i64], left: MatRef<i64>, right: MatRef<i64>, cuts: (Cut, Cut)) -> Result<()> {
    let (rows, inner, columns) = (left.nrows(), left.ncols(), right.ncols());
    let (depth, width) = (inner.min(TILE), columns.min(TILE));
    let mut floats = scratch::filled(rows * depth + depth * width + rows * width, 0.0)?;
    let mut sums = scratch::with_capacity(rows * width)?;
    for first_column in (0..columns).step_by(width) {
        let width = width.min(columns - first_column);
        sums.clear();
        sums.resize(rows * width, S::default());
        for first_step in (0..inner).step_by(depth) {
            let depth = depth.min(inner - first_step);
            let (left, right) =
                (left.subcols(first_step, depth), right.submatrix(first_step, first_column, depth, width));
            vectorised!(add_tile_product(&mut sums, left, right, cuts, &mut floats));
        }
        for (out, sums) in out.chunks_exact_mut(columns).zip(sums.chunks_exact(width)) {
            for (out, sum) in out[first_column..].iter_mut().zip(sums) {
                *out = sum.total().ok_or_else(product_overflow)?;
            }
        }
    }
    Ok(())
}

#[inline(always)]
fn add_tile_product(
    sums: &mut [impl Sum],
    left: MatRef<i64>,
    right: MatRef<i64>,
    cuts: (Cut, Cut),
    floats: &mut [f64],
) {
    let (partial, floats) = floats.split_at_mut(sums.len());
    let (left_buffer, right_buffer) = floats.split_at_mut(left.nrows() * left.ncols());
    for left_limb in 0..cuts.0.limbs {
        let left = cuts.0.extract(left_limb, left, left_buffer);
        for right_limb in 0..cuts.1.limbs {
            let right = cuts.1.extract(right_limb, right, right_buffer);
            let out = MatMut::from_row_major_slice_mut(partial, left.nrows(), right.ncols());
            multiply(out, Accum::Replace, left, right, 1.0);
            let shift = left_limb * cuts.0.width + right_limb * cuts.1.width;
            for (sum, whole) in sums.iter_mut().zip(&*partial) {
                sum.add((whole + BIAS).to_bits().wrapping_sub(BIAS.to_bits()).cast_signed(), shift);
            }
        }
    }
}

/// An element of the product while it is being added up.
trait Sum: Copy + Default {
    /// Adds `term * 2^shift`.
    fn add(&mut self, term: i64, shift: u32);
    fn total(self) -> Option<i64>;
}

/// For totals that are known to fit, where wrapping on the way does no harm.
impl Sum for i64 {
    #[inline(always)]
    fn add(&mut self, term: i64, shift: u32) {
        *self = self.wrapping_add(term << shift);
    }

    fn total(self) -> Option<i64> {
        Some(self)
    }
}

impl Sum for WideSum {
    #[inline(always)]
    fn add(&mut self, term: i64, shift: u32) {
        self.add_shifted(term, shift);
    }

    fn total(self) -> Option<i64> {
        self.to_int()
    }
}
