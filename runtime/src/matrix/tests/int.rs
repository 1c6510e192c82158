use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

use super::*;
use crate::fault::Result;
use crate::matrix::{determinant_int, determinant_int_as_float, inverse_int, product_int};

/// `None` for an overflow fault.
fn unless_overflow<T>(result: Result<T>) -> Option<T> {
    result.inspect_err(|fault| assert!(fault.message().contains("overflow"))).ok()
}

fn product(left: &[i64], right: &[i64], shape: ProductShape) -> Option<Vec<i64>> {
    let mut out = vec![i64::MIN; shape.rows * shape.columns];
    unless_overflow(product_int(&mut out, left, right, shape)).map(|()| out)
}

fn inverse(matrix: &[i64], n: usize) -> Result<Vec<f64>> {
    let mut out = vec![SIGNALLING_NAN; n * n];
    inverse_int(&mut out, matrix, n).map(|()| out)
}

fn big_product(left: &[i64], right: &[i64], shape: ProductShape) -> Option<Vec<i64>> {
    let element = |index| terms(left, right, shape, index).map(|(a, b)| BigInt::from(a) * b).sum::<BigInt>().to_i64();
    (0..shape.rows * shape.columns).map(element).collect()
}

fn big_determinant(matrix: &[i64], n: usize) -> BigInt {
    let mut rows: Vec<Vec<BigInt>> = matrix.chunks(n).map(|row| row.iter().map(|&int| int.into()).collect()).collect();
    let (mut sign, mut divisor) = (1, BigInt::from(1));
    while let Some(index) = rows.iter().position(|row| !row[0].is_zero()) {
        let top = rows.remove(index);
        sign *= if index % 2 == 0 { 1 } else { -1 };
        for row in &mut rows {
            *row = (1..top.len()).map(|column| (&row[column] * &top[0] - &row[0] * &top[column]) / &divisor).collect();
        }
        divisor = top[0].clone();
    }
    if rows.is_empty() { divisor * sign } else { BigInt::ZERO }
}

/// A dense matrix of elements with about `2 * bits` bits, whose determinant is plus or minus `last_pivot`.
fn with_determinant(last_pivot: i64, n: usize, bits: u32, seed: u8) -> Vec<i64> {
    let random = random_ints(n * n, bits, seed);
    let lower = square(n, |row, column| if column < row { random[row * n + column] } else { i64::from(row == column) });
    let mut upper =
        square(n, |row, column| if column > row { random[row * n + column] } else { i64::from(row == column) });
    upper[n * n - 1] = last_pivot;
    // Reversed, its leading minors are huge.
    product(&lower, &upper, shape(n, n, n)).unwrap().into_iter().rev().collect()
}

fn edge_or_small() -> impl Strategy<Value = i64> {
    prop_oneof![6 => -2i64..=2, 1 => Just(i64::MIN), 1 => Just(i64::MAX), 1 => Just(1 << 32)]
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn products_match_big_integers(
        shape in prop_oneof![any_shape(8), any_shape(20)],
        left_bits in 1..=64u32,
        total_bits in 30..=68u32,
        seed: u8,
    ) {
        let left = random_ints(shape.rows * shape.inner, left_bits, seed);
        let right = random_ints(shape.inner * shape.columns, total_bits.saturating_sub(left_bits).clamp(1, 64), !seed);
        prop_assert_eq!(product(&left, &right, shape), big_product(&left, &right, shape));
    }

    #[test]
    fn huge_terms_of_a_product_may_cancel(n in 1..12usize, bits in 30..=63u32, seed: u8) {
        // [X, -X] times [Y; Y + I] is -X.
        let (x, y) = (random_ints(n * n, bits, seed), random_ints(n * n, bits, !seed));
        let negated: Vec<i64> = x.iter().map(|int| -int).collect();
        let left: Vec<i64> = x.chunks(n).zip(negated.chunks(n)).flat_map(|(a, b)| [a, b].concat()).collect();
        let right = [y.clone(), square(n, |row, column| y[row * n + column] + i64::from(row == column))].concat();
        prop_assert_eq!(product(&left, &right, shape(n, 2 * n, n)), Some(negated));
    }

    #[test]
    fn edge_values_match_big_integers(n in 1..6usize, elements in prop::collection::vec(edge_or_small(), 25)) {
        let matrix = &elements[..n * n];
        let exact = big_determinant(matrix, n);
        prop_assert_eq!(unless_overflow(determinant_int(matrix, n)), exact.to_i64());
        prop_assert_eq!(inverse(matrix, n).is_err(), exact.is_zero());
        prop_assert_eq!(product(matrix, matrix, shape(n, n, n)), big_product(matrix, matrix, shape(n, n, n)));
    }

    #[test]
    fn determinants_match_big_integers(n in 1..16usize, bits in 1..14u32, seed: u8) {
        let matrix = random_ints(n * n, bits, seed);
        let exact = big_determinant(&matrix, n);
        prop_assert_eq!(unless_overflow(determinant_int(&matrix, n)), exact.to_i64());
        prop_assert_eq!(inverse(&matrix, n).is_err(), exact.is_zero());
        let error = determinant_int_as_float(&matrix, n).unwrap() - exact.to_f64().unwrap();
        prop_assert!(error.abs() <= 1e-9 * exact.abs().to_f64().unwrap());
    }

    #[test]
    fn small_determinants_of_large_elements_are_exact(n in 1..14usize, wanted in -1i64 << 62..1 << 62, seed: u8) {
        for wanted in [wanted, wanted % 2] {
            prop_assert_eq!(determinant_int(&with_determinant(wanted, n, 28, seed), n), Ok(wanted));
        }
    }

    #[test]
    fn ill_conditioned_inverses_are_rounded_cofactors(n in 3..8usize, seed: u8) {
        let matrix = with_determinant(4, n, 28, seed);
        let cofactor = |row: usize, column: usize| {
            let replaced = square(n, |i, j| if i == row { i64::from(j == column) } else { matrix[i * n + j] });
            big_determinant(&replaced, n).to_f64().unwrap()
        };
        prop_assert_eq!(inverse(&matrix, n), Ok(square(n, |row, column| cofactor(column, row) / 4.0)));
    }
}

#[test]
fn products_of_several_tiles_are_exact() {
    for shape in [shape(400, 20, 9), shape(9, 20, 400), shape(21, 800, 22)].into_iter().flat_map(storages) {
        for bits in [8, 24, 29] {
            let left = random_ints(shape.rows * shape.inner, bits, 1);
            let right = random_ints(shape.inner * shape.columns, bits, 2);
            assert!(product(&left, &right, shape) == big_product(&left, &right, shape), "{shape:?}, {bits} bits");
        }
    }
}

#[test]
fn the_largest_sums_of_each_width_are_exact() {
    let shape = shape(4, 256, 4);
    for element in (1..40).flat_map(|bits| [(1 << bits) - 1, -1 << bits]) {
        let wanted = i64::try_from(i128::from(element).pow(2) * 256).ok().map(|sum| vec![sum; 16]);
        assert_eq!(product(&[element; 1024], &[element; 1024], shape), wanted);
    }
}

#[test]
fn a_sum_of_two_to_the_128_overflows() {
    for n in [1, 9] {
        assert_eq!(product(&vec![i64::MIN; 4 * n], &vec![i64::MIN; 4 * n], shape(n, 4, n)), None);
    }
}

#[test]
fn large_determinants_are_exact_or_overflow() {
    let n = 90;
    assert_eq!(unless_overflow(determinant_int(&random_ints(n * n, 64, 1), n)), None);
    assert_eq!(determinant_int(&with_determinant(-1, n, 28, 2), n), Ok(-1));
    let singular = with_determinant(0, n, 28, 3);
    assert_eq!(determinant_int(&singular, n), Ok(0));
    assert_eq!(inverse(&singular, n).unwrap_err().message(), "This matrix can't be inverted");
}

#[test]
fn a_multiple_of_the_moduli_is_not_taken_for_zero() {
    let primes = [55, 99, 225].map(|offset| (1 << 59) - offset);
    let matrix = square(3, |row, column| i64::from(row == column) * primes[row]);
    assert_eq!(unless_overflow(determinant_int(&matrix, 3)), None);

    // In floats its rows are equal, and the exact inverse has to pass over the prime that divides the determinant.
    let prime = primes[1];
    let reciprocal = 1.0 / prime as f64;
    assert_eq!(inverse(&[prime, prime, prime, prime + 1], 2), Ok(vec![1.0, -1.0, -1.0, 1.0]));
    assert_eq!(inverse(&[prime, 0, 0, 1], 2), Ok(vec![reciprocal, 0.0, 0.0, 1.0]));
}

#[test]
fn a_matrix_that_is_singular_only_in_floats_is_inverted_exactly() {
    let big = 1 << 60;
    for n in [2, 12, 50] {
        let mut matrix = square(n, |row, column| i64::from(row == column));
        let mut wanted = square(n, |row, column| f64::from(row == column));
        for (place, element, inverted) in
            [(0, big + 1, 1 - big), (1, big, big), (n, big, big), (n + 1, big - 1, -1 - big)]
        {
            (matrix[place], wanted[place]) = (element, inverted as f64);
        }
        assert_eq!(inverse(&matrix, n), Ok(wanted));
    }
}

#[test]
fn a_float_inverse_that_is_only_rounding_noise_is_not_kept() {
    for n in [32, 33] {
        let mut matrix = square(n, |row, column| i64::from(row == column));
        // Neighbouring Fibonacci numbers, so the determinant is 1 or -1.
        (matrix[0], matrix[1], matrix[n], matrix[n + 1]) = (1_836_311_903, 1_134_903_170, 1_134_903_170, 701_408_733);
        assert_eq!(inverse(&matrix, n).unwrap()[0].abs(), 701_408_733.0);
    }
}
