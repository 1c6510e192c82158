mod float;
mod int;
mod solve;

use proptest::prelude::*;
use proptest::test_runner::{RngAlgorithm, TestRng};

use super::{ProductShape, transpose};

/// What an output may hold on entry.
const SIGNALLING_NAN: f64 = f64::from_bits(0x7ff0_0000_dead_beef);

fn random_ints(count: usize, bits: u32, seed: u8) -> Vec<i64> {
    let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]);
    (0..count).map(|_| random.next_u64().cast_signed() >> (64 - bits)).collect()
}

fn square<T>(n: usize, element: impl Fn(usize, usize) -> T) -> Vec<T> {
    (0..n * n).map(|index| element(index / n, index % n)).collect()
}

fn shape(rows: usize, inner: usize, columns: usize) -> ProductShape {
    ProductShape { rows, inner, columns, left_transposed: false, right_transposed: false }
}

fn any_shape(largest: usize) -> impl Strategy<Value = ProductShape> {
    (1..=largest, 1..=largest, 1..=largest, 0..4usize)
        .prop_map(|(rows, inner, columns, storage)| storages(shape(rows, inner, columns))[storage])
}

/// The shape with each way to store its operands.
fn storages(shape: ProductShape) -> [ProductShape; 4] {
    [(false, false), (false, true), (true, false), (true, true)]
        .map(|(left_transposed, right_transposed)| ProductShape { left_transposed, right_transposed, ..shape })
}

/// The pairs of factors in one element of a product.
fn terms<'a, T: Copy>(
    left: &'a [T],
    right: &'a [T],
    shape: ProductShape,
    element: usize,
) -> impl Iterator<Item = (T, T)> + 'a {
    let (row, column) = (element / shape.columns, element % shape.columns);
    (0..shape.inner).map(move |step| {
        (
            left[if shape.left_transposed { step * shape.rows + row } else { row * shape.inner + step }],
            right[if shape.right_transposed { column * shape.inner + step } else { step * shape.columns + column }],
        )
    })
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn transpose_swaps_the_indexes(rows in 1..150usize, columns in 1..150usize) {
        let matrix: Vec<_> = (0..rows * columns).map(|index| (index / columns, index % columns)).collect();
        let mut out = vec![(0, 0); rows * columns];
        transpose(crate::blank::Blank::over(&mut out), &matrix, rows, columns);
        prop_assert!(out.iter().enumerate().all(|(index, &origin)| origin == (index % rows, index / rows)));
    }
}
