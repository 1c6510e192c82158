//! Determinants by Bareiss's fraction-free elimination, in which every element is a minor of the matrix.

use crate::matrix::small::{LIMIT, for_each_size};

/// [`determinant`] on the stack, with the loops unrolled for each size.
pub fn small_determinant(matrix: &[i64], n: usize) -> Option<i64> {
    type Kernel = fn(&[i64]) -> Option<i64>;
    static KERNELS: [Kernel; LIMIT] = for_each_size!(N => |matrix| {
        let mut copy = [0; N * N];
        copy.copy_from_slice(matrix);
        determinant(&mut copy, N)
    });
    KERNELS[n - 1](matrix)
}

/// Destroys `matrix`. Gives `None` as soon as a minor does not fit an int, though the determinant still may.
#[inline(always)]
pub fn determinant(matrix: &mut [i64], n: usize) -> Option<i64> {
    let (mut sign, mut previous_pivot) = (1, 1);
    for step in 0..n {
        let (top, below) = matrix[step * n..].split_at_mut(n);
        if top[step] == 0 {
            let Some(row) = below.chunks_exact_mut(n).find(|row| row[step] != 0) else { return Some(0) };
            top.swap_with_slice(row);
            sign = -sign;
        }
        let pivot = top[step];
        for row in below.chunks_exact_mut(n) {
            let factor = row[step];
            if factor == 0 && pivot == previous_pivot {
                continue;
            }
            for (element, &above) in row[step + 1..].iter_mut().zip(&top[step + 1..]) {
                let cross = i128::from(*element) * i128::from(pivot) - i128::from(factor) * i128::from(above);
                *element = divide(cross, previous_pivot)?;
            }
        }
        previous_pivot = pivot;
    }
    previous_pivot.checked_mul(sign)
}

#[inline(always)]
fn divide(dividend: i128, divisor: i64) -> Option<i64> {
    match i64::try_from(dividend) {
        Ok(dividend) if divisor == 1 => Some(dividend),
        Ok(dividend) => dividend.checked_div(divisor),
        Err(_) => i64::try_from(dividend / i128::from(divisor)).ok(),
    }
}
