//! Exact determinants from their residues modulo primes, with no big integers.
//!
//! One residue that disagrees with a supposed value disproves it, so an overflow or a regular matrix shows at once.
//! Agreement is a proof when the product of the primes passes Hadamard's bound on the determinant.

use std::sync::atomic::{AtomicBool, Ordering};

use super::prime::Prime;
use crate::fault::Result;
use crate::matrix::threads;
use crate::scratch;

/// `None` if it does not fit an int.
pub fn determinant(matrix: &[i64], n: usize) -> Result<Option<i64>> {
    let (first, second) = (Prime::FIRST, Prime::SECOND);
    let residue = |prime| determinant_residue(matrix, n, prime);
    let (low, other) = threads::join(work_per_prime(n), || residue(first), || residue(second));
    let (low, other) = (low?, other?);

    // The only number of fewer than 117 bits with these two residues.
    let high = second.multiply(second.subtract(other, low % second.0), second.reciprocal(first.0 % second.0));
    let high = i128::from(high) - if high > second.0 / 2 { i128::from(second.0) } else { 0 };
    let Ok(candidate) = i64::try_from(high * i128::from(first.0) + i128::from(low)) else { return Ok(None) };

    let mut others = second.following(primes_needed(matrix, n) - 2)?;
    Ok(agrees(matrix, n, candidate, &mut others)?.then_some(candidate))
}

pub fn is_singular(matrix: &[i64], n: usize) -> Result<bool> {
    Ok(determinant_residue(matrix, n, Prime::FIRST)? == 0 && determinant(matrix, n)? == Some(0))
}

/// How many primes tell apart all ints and all values that the determinant or a cofactor can have.
pub fn primes_needed(matrix: &[i64], n: usize) -> usize {
    let bits = |row_start: usize, step: usize| -> f64 {
        let square = |line: usize, index: usize| (matrix[line * row_start + index * step] as f64).powi(2);
        (0..n).map(|line| (0..n).map(|index| square(line, index)).sum::<f64>().max(1.0).log2() / 2.0).sum()
    };
    let hadamard_bits = bits(n, 1).min(bits(1, n));
    // One more bit is for the sign, and one covers the rounding of the bound itself.
    ((hadamard_bits.max(63.0) + 2.0) / Prime::LEAST_BITS).ceil() as usize
}

/// In the unit of [`threads::WORTH_SHARING`].
pub fn work_per_prime(n: usize) -> u64 {
    threads::work([4, n, n, n])
}

/// Whether the determinant equals `candidate` modulo each of the primes.
fn agrees(matrix: &[i64], n: usize, candidate: i64, primes: &mut [Prime]) -> Result<bool> {
    let disproved = AtomicBool::new(false);
    threads::try_for_each(primes, work_per_prime(n), &|&mut prime| {
        if !disproved.load(Ordering::Relaxed) && determinant_residue(matrix, n, prime)? != prime.reduce(candidate) {
            disproved.store(true, Ordering::Relaxed);
        }
        Ok(())
    })?;
    Ok(!disproved.into_inner())
}

fn determinant_residue(matrix: &[i64], n: usize, prime: Prime) -> Result<u64> {
    Ok(ModularLu::new(matrix, n, prime)?.map_or(0, |lu| lu.determinant))
}

/// `P * A = L * U` modulo a prime.
pub struct ModularLu {
    prime: Prime,
    /// `U`, and below the diagonal `L`. The diagonal holds the reciprocals of the pivots.
    factors: Vec<u64>,
    /// The row of `A` that each row of `P * A` is.
    origins: Vec<usize>,
    pub determinant: u64,
}

impl ModularLu {
    /// `None` if the prime divides the determinant.
    ///
    /// Each column is finished in one go (the left-looking order), so an element takes one dot product and with it
    /// one reduction.
    pub fn new(matrix: &[i64], n: usize, prime: Prime) -> Result<Option<Self>> {
        let mut factors = scratch::collect(matrix.iter().map(|&element| prime.reduce(element)))?;
        let mut origins = scratch::collect(0..n)?;
        let mut column = scratch::filled(n, 0)?;
        let mut determinant = 1;
        for step in 0..n {
            let zeros = (0..step).take_while(|row| factors[row * n + step] == 0).count();
            for (index, row) in factors.chunks_exact_mut(n).enumerate().skip(zeros) {
                let known = zeros..index.min(step);
                row[step] = prime.subtract(row[step], prime.dot(&row[known.clone()], &column[known]));
                column[index] = row[step];
            }
            let Some(pivot_row) = (step..n).find(|&row| column[row] != 0) else { return Ok(None) };
            if pivot_row != step {
                (0..n).for_each(|column| factors.swap(step * n + column, pivot_row * n + column));
                origins.swap(step, pivot_row);
                determinant = prime.subtract(0, determinant);
            }
            determinant = prime.multiply(determinant, column[pivot_row]);
            let reciprocal = prime.reciprocal(column[pivot_row]);
            factors[step * n + step] = reciprocal;
            (step + 1..n).for_each(|row| factors[row * n + step] = prime.multiply(factors[row * n + step], reciprocal));
        }
        Ok(Some(Self { prime, factors, origins, determinant }))
    }

    /// The inverse times the determinant, column by column.
    pub fn adjugate_columns(&self) -> Result<Vec<u64>> {
        let (prime, n) = (self.prime, self.origins.len());
        let mut adjugate = scratch::filled(n * n, 0)?;
        for (first, &origin) in self.origins.iter().enumerate() {
            let column = &mut adjugate[origin * n..][..n];
            column[first] = self.determinant;
            for (index, row) in self.factors.chunks_exact(n).enumerate().skip(first + 1) {
                column[index] = prime.subtract(0, prime.dot(&row[first..index], &column[first..index]));
            }
            for (index, row) in self.factors.chunks_exact(n).enumerate().rev() {
                let rest = prime.subtract(column[index], prime.dot(&row[index + 1..], &column[index + 1..]));
                column[index] = prime.multiply(rest, row[index]);
            }
        }
        Ok(adjugate)
    }
}
