use super::*;
use crate::matrix::{determinant_float, inverse_float, product_float, small, vector};

/// Each small size, and sizes around the widths of a leaf and of a panel, with and without threads.
pub const SIZES: [usize; 17] = [1, 2, 3, 4, 5, 6, 7, 8, 9, 16, 17, 48, 49, 100, 145, 241, 400];

pub fn random_floats(count: usize, seed: u8) -> Vec<f64> {
    random_ints(count, 53, seed).into_iter().map(|int| int as f64 / 2f64.powi(52)).collect()
}

pub fn product(left: &[f64], right: &[f64], shape: ProductShape) -> Vec<f64> {
    let mut out = vec![SIGNALLING_NAN; shape.rows * shape.columns];
    product_float(&mut out, left, right, shape).unwrap();
    out
}

fn inverse(matrix: &[f64], n: usize) -> crate::fault::Result<Vec<f64>> {
    let mut out = vec![SIGNALLING_NAN; n * n];
    inverse_float(&mut out, matrix, n).map(|_| out)
}

fn summed_from_the_left(left: &[f64], right: &[f64], shape: ProductShape) -> Vec<f64> {
    let element = |index| terms(left, right, shape, index).map(|(a, b)| a * b).reduce(|sum, term| sum + term).unwrap();
    (0..shape.rows * shape.columns).map(element).collect()
}

fn bits(values: &[f64]) -> Vec<u64> {
    values.iter().map(|value| value.to_bits()).collect()
}

fn check_product(shape: ProductShape) {
    let (left, right) = (random_floats(shape.rows * shape.inner, 1), random_floats(shape.inner * shape.columns, 2));
    let out = product(&left, &right, shape);
    for (got, wanted) in out.iter().zip(summed_from_the_left(&left, &right, shape)) {
        assert!((got - wanted).abs() <= 1e-15 * shape.inner as f64, "{shape:?}: {got} is not {wanted}");
    }
    // The VM and native code keep their operands at different addresses.
    let moved = |matrix: &[f64]| [&[0.0], matrix].concat();
    let mut moved_out = moved(&out);
    product_float(&mut moved_out[1..], &moved(&left)[1..], &moved(&right)[1..], shape).unwrap();
    assert!(bits(&moved_out[1..]) == bits(&out), "{shape:?} depends on alignment");
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn small_products_are_summed_from_the_left(shape in any_shape(small::LIMIT), seed: u8) {
        let (left, right) = (random_floats(shape.rows * shape.inner, seed), random_floats(shape.inner * shape.columns, !seed));
        prop_assert_eq!(bits(&product(&left, &right, shape)), bits(&summed_from_the_left(&left, &right, shape)));
    }

    #[test]
    fn middling_products_are_accurate(shape in any_shape(40)) {
        check_product(shape);
    }
}

#[test]
fn large_and_thin_products_are_accurate() {
    let shapes = [(130, 140, 150), (30, 600, 401), (999, 999, 1), (1, 999, 999), (999, 1, 999), (1, 1 << 20, 1)];
    shapes.into_iter().flat_map(|(rows, inner, columns)| storages(shape(rows, inner, columns))).for_each(check_product);
}

#[test]
fn a_large_transposed_operand_is_multiplied_band_by_band() {
    let shape = ProductShape { left_transposed: true, ..shape(770, 530, 780) };
    let (left, right) = (random_floats(770 * 530, 1), random_floats(530 * 780, 2));
    for (index, got) in product(&left, &right, shape).into_iter().enumerate().step_by(101) {
        assert!((got - terms(&left, &right, shape, index).map(|(a, b)| a * b).sum::<f64>()).abs() <= 1e-12);
    }
}

#[test]
fn inverses_have_small_residuals_however_ill_conditioned() {
    for n in SIZES {
        let random = random_floats(n * n, 3);
        let hilbert = square(n, |row, column| 1.0 / (row + column + 1) as f64);
        let graded = square(n, |row, column| random[row * n + column] * 10f64.powi((column % 25) as i32 - 12));
        let needs_pivots = square(n, |row, column| if row == column { 1e-20 } else { random[row * n + column] });
        for matrix in [&random, &hilbert, &graded, &needs_pivots] {
            let norm = |matrix: &[f64]| matrix.iter().map(|element| element * element).sum::<f64>().sqrt();
            let inverse = inverse(matrix, n).unwrap();
            let mut residual = product(matrix, &inverse, shape(n, n, n));
            residual.iter_mut().step_by(n + 1).for_each(|diagonal| *diagonal -= 1.0);
            assert!(norm(&residual) <= 4.0 * f64::EPSILON * norm(matrix) * norm(&inverse), "n = {n}");
        }
    }
}

#[test]
fn determinants_are_accurate_and_signed() {
    for n in SIZES {
        // By the matrix determinant lemma, det(I + u * v') = 1 + v' * u. Reversing the rows takes n / 2 swaps.
        let (u, v) = (random_floats(n, 4), random_floats(n, 5));
        let matrix = square(n, |row, column| f64::from(n - 1 - row == column) + u[n - 1 - row] * v[column]);
        let wanted = (1.0 + product(&v, &u, shape(1, n, 1))[0]) * if n / 2 % 2 == 0 { 1.0 } else { -1.0 };
        assert!((determinant_float(&matrix, n).unwrap() - wanted).abs() <= 1e-11, "n = {n}");
    }
}

#[test]
fn a_determinant_leaves_the_range_only_if_its_value_does() {
    for n in [4, 20] {
        let diagonal = |first: f64, second: f64| {
            let matrix = square(n, |row, column| f64::from(row == column) * if row < n / 2 { first } else { second });
            determinant_float(&matrix, n).unwrap()
        };
        let (huge, tiny) = (2f64.powi(1000), 2f64.powi(-1000));
        assert_eq!([diagonal(huge, tiny), diagonal(tiny, huge)], [1.0, 1.0]);
        assert_eq!([diagonal(huge, 1.0), diagonal(tiny, 1.0)], [f64::INFINITY, 0.0]);
    }
}

#[test]
fn a_zero_pivot_means_singular() {
    for n in SIZES {
        for zero_column in [0, n / 2, n - 1] {
            let mut matrix = random_floats(n * n, 6);
            matrix.iter_mut().skip(zero_column).step_by(n).for_each(|element| *element = 0.0);
            assert_eq!(determinant_float(&matrix, n).unwrap().to_bits(), 0);
            assert_eq!(inverse(&matrix, n).unwrap_err().message(), "This matrix can't be inverted");
        }
    }
}

#[test]
fn special_values_give_no_signalling_nan() {
    for n in [1, 3, 8, 20, 150] {
        for special in [f64::NAN, f64::INFINITY, f64::MAX, 5e-324] {
            let mut matrix = random_floats(n * n, 7);
            matrix.iter_mut().step_by(7).for_each(|element| *element = special);
            let determinant = determinant_float(&matrix, n).unwrap();
            assert!(determinant.is_nan() || !special.is_nan());
            let inverse = inverse(&matrix, n).unwrap_or_default();
            let results = [vec![determinant], inverse, product(&matrix, &matrix, shape(n, n, n))].concat();
            assert!(results.iter().all(|result| !result.is_nan() || result.to_bits() & 1 << 51 != 0));
        }
    }
}

#[test]
fn a_product_with_a_vector_has_the_same_bits_with_and_without_threads() {
    for shape in [shape(1201, 1203, 1), shape(1, 1203, 1201)].into_iter().flat_map(storages) {
        let (left, right) = (random_floats(shape.rows * shape.inner, 1), random_floats(shape.inner * shape.columns, 2));
        let mut alone = vec![SIGNALLING_NAN; 1201];
        vector::product_float(&mut alone, &left, &right, shape);
        assert!(!shape.is_light_with_vector() && bits(&alone) == bits(&product(&left, &right, shape)), "{shape:?}");
    }
}
