use super::float::{SIZES, product, random_floats};
use super::*;
use crate::fault::Result;
use crate::matrix::Conditioning::{self, NearlySingular, Sound};
use crate::matrix::{inverse_float, solve_float, solve_int};

fn of_floats(matrix: &[f64], sides: &[f64], n: usize) -> Result<(Vec<f64>, Conditioning)> {
    let mut out = vec![SIGNALLING_NAN; sides.len()];
    solve_float(&mut out, matrix, sides, n).map(|conditioning| (out, conditioning))
}

fn of_ints(matrix: &[i64], sides: &[f64], n: usize) -> Result<(Vec<f64>, Conditioning)> {
    let mut out = vec![SIGNALLING_NAN; sides.len()];
    solve_int(&mut out, matrix, sides, n).map(|conditioning| (out, conditioning))
}

/// A product with the inverse would fail this for the Hilbert matrices.
#[test]
fn solutions_have_small_residuals_however_ill_conditioned() {
    let norm = |matrix: &[f64]| matrix.iter().map(|element| element * element).sum::<f64>().sqrt();
    for n in SIZES {
        let random = random_floats(n * n, 3);
        let hilbert = square(n, |row, column| 1.0 / (row + column + 1) as f64);
        let needs_pivots = square(n, |row, column| if row == column { 1e-20 } else { random[row * n + column] });
        for (matrix, columns) in
            [&random, &hilbert, &needs_pivots].into_iter().flat_map(|it| [1, 2, 5, 60].map(|k| (it, k)))
        {
            let sides = product(matrix, &random_floats(n * columns, 4), shape(n, n, columns));
            let (solution, _) = of_floats(matrix, &sides, n).unwrap();
            let mut residual = product(matrix, &solution, shape(n, n, columns));
            residual.iter_mut().zip(&sides).for_each(|(got, wanted)| *got -= wanted);
            assert!(norm(&residual) <= 16.0 * f64::EPSILON * norm(matrix) * norm(&solution), "{n} by {columns}");
        }
    }
}

#[test]
fn a_zero_pivot_fails_as_for_the_inverse() {
    for n in SIZES {
        let mut matrix = random_floats(n * n, 6);
        matrix.iter_mut().skip(n / 2).step_by(n).for_each(|element| *element = 0.0);
        assert_eq!(of_floats(&matrix, &vec![1.0; n], n).unwrap_err().message(), "This matrix can't be inverted");
    }
}

#[test]
fn the_conditioning_changes_at_its_limit_at_any_scale() {
    for n in SIZES.into_iter().skip(1) {
        for (scale, (last, wanted)) in
            [1e-200, 1.0, 1e200].into_iter().flat_map(|it| [(it, (1e-15, Sound)), (it, (1e-16, NearlySingular))])
        {
            // A permutation with alternating signs, of which one row is tiny.
            let size = |row: usize| if row == n / 3 { last } else { [1.0, -1.0][row % 2] };
            let matrix = square(n, |row, column| f64::from(column == (row + 1) % n) * size(row) * scale);
            assert_eq!(of_floats(&matrix, &vec![1.0; n], n).unwrap().1, wanted, "n = {n}");
            assert_eq!(inverse_float(&mut vec![0.0; n * n], &matrix, n).unwrap(), wanted, "n = {n}");
        }
    }
}

#[test]
fn a_row_that_depends_on_others_never_passes_for_sound() {
    for n in SIZES.into_iter().filter(|n| (3..200).contains(n)) {
        let mut ints = random_ints(n * n, 20, 8);
        (0..n).for_each(|column| ints[n + column] = 3 * ints[column] - 7 * ints[(n - 1) * n + column]);
        assert_eq!(of_ints(&ints, &vec![1.0; n], n).unwrap_err().message(), "This matrix can't be inverted");
        let floats: Vec<f64> = ints.iter().map(|&int| int as f64).collect();
        assert!(!matches!(of_floats(&floats, &vec![1.0; n], n), Ok((_, Sound))), "n = {n}");
    }
}

#[test]
fn ints_that_are_singular_only_in_floats_are_solved_exactly() {
    let big = 1 << 60;
    let matrix = [big, big + 1, big - 1, big];
    assert_eq!(of_ints(&matrix, &[0.25, 3.0, 0.25, 3.0], 2).unwrap(), (vec![-0.25, -3.0, 0.25, 3.0], Sound));
    assert!(of_ints(&matrix, &[f64::INFINITY, 1.0], 2).unwrap().0.iter().all(|unknown| unknown.is_nan()));
}

#[test]
fn ordinary_ints_are_solved_like_floats() {
    for n in SIZES.into_iter().skip(8) {
        let (ints, sides) = (random_ints(n * n, 10, 9), random_floats(n, 10));
        let floats: Vec<f64> = ints.iter().map(|&int| int as f64).collect();
        assert_eq!(of_ints(&ints, &sides, n), of_floats(&floats, &sides, n));
    }
}
