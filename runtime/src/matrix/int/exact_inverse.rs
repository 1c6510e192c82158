//! The inverse as adjugate over determinant, both exact, with one rounding for each element. Likewise a solution.

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::float::FloatCore;
use num_traits::{ToPrimitive, Zero};

use super::modular::{ModularLu, primes_needed, work_per_prime};
use super::prime::Prime;
use crate::fault::Result;
use crate::matrix::{pivots, threads};
use crate::scratch;

/// The determinant and the adjugate modulo one prime.
struct Image {
    prime: Prime,
    determinant: u64,
    adjugate_columns: Vec<u64>,
}

/// The matrix must not be singular.
pub fn invert(out: &mut [f64], matrix: &[i64], n: usize) -> Result<()> {
    let images = images(matrix, n)?;
    let basis = RemainderBasis::new(&images);
    let determinant = basis.combine(images.iter().map(|image| image.determinant));
    let mut rows = scratch::collect(out.chunks_exact_mut(n).enumerate())?;
    threads::try_for_each(&mut rows, threads::work([100, n, images.len(), images.len()]), &|(row, out)| {
        for (column, out) in out.iter_mut().enumerate() {
            let cofactor = basis.combine(images.iter().map(|image| image.adjugate_columns[column * n + *row]));
            *out = rounded_quotient(&cofactor, &determinant);
        }
        Ok(())
    })
}

/// Solves `matrix * out = sides` by Cramer's rule. The matrix must not be singular.
pub fn solve(out: &mut [f64], matrix: &[i64], sides: &[f64], n: usize) -> Result<()> {
    let images = images(matrix, n)?;
    let basis = RemainderBasis::new(&images);
    let determinant = basis.combine(images.iter().map(|image| image.determinant)) << FRACTION_BITS;
    let columns = sides.len() / n;
    for (row, out) in out.chunks_exact_mut(columns).enumerate() {
        let cofactor = |step: usize| basis.combine(images.iter().map(|image| image.adjugate_columns[step * n + row]));
        let cofactors = scratch::collect((0..n).map(cofactor))?;
        for (column, out) in out.iter_mut().enumerate() {
            let terms = cofactors.iter().zip(sides[column..].iter().step_by(columns));
            let sum: Option<BigInt> = terms.map(|(cofactor, &side)| Some(cofactor * fixed_point(side)?)).sum();
            *out = sum.map_or(f64::NAN, |sum| rounded_quotient(&sum, &determinant));
        }
    }
    Ok(())
}

/// Every finite float is whole when it is shifted by so many bits.
const FRACTION_BITS: i16 = 1075;

/// `None` for an infinity or NaN.
fn fixed_point(float: f64) -> Option<BigInt> {
    let (significand, exponent, sign) = float.integer_decode();
    float.is_finite().then(|| (BigInt::from(significand) * sign) << (exponent + FRACTION_BITS))
}

/// Enough images to fix the exact values. A prime that divides the determinant gives none, and is replaced.
fn images(matrix: &[i64], n: usize) -> Result<Vec<Image>> {
    let needed = primes_needed(matrix, n);
    let mut images = scratch::with_capacity(needed)?;
    let mut last_prime = Prime::FIRST;
    while images.len() < needed {
        let primes = last_prime.following(needed - images.len())?;
        last_prime = primes[primes.len() - 1];
        let mut attempts = scratch::collect(primes.into_iter().map(|prime| (prime, None)))?;
        threads::try_for_each(&mut attempts, 3 * work_per_prime(n), &|&mut (prime, ref mut image)| {
            if let Some(lu) = ModularLu::new(matrix, n, prime)? {
                *image = Some(Image { prime, determinant: lu.determinant, adjugate_columns: lu.adjugate_columns()? });
            }
            Ok(())
        })?;
        images.extend(attempts.into_iter().filter_map(|(_, image)| image));
    }
    Ok(images)
}

/// Rebuilds numbers from their residues, by the Chinese remainder theorem.
struct RemainderBasis {
    modulus: BigUint,
    /// For each prime, the number that is 1 modulo it and 0 modulo the others.
    units: Vec<BigUint>,
}

impl RemainderBasis {
    fn new(images: &[Image]) -> Self {
        let modulus: BigUint = images.iter().map(|image| image.prime.0).product();
        let unit = |prime: Prime| {
            let others = &modulus / prime.0;
            let residue = (&others % prime.0).to_u64().expect("a residue is below its prime");
            others * prime.reciprocal(residue)
        };
        Self { units: images.iter().map(|image| unit(image.prime)).collect(), modulus }
    }

    /// The number nearest to zero that has these residues.
    fn combine(&self, residues: impl Iterator<Item = u64>) -> BigInt {
        let value =
            self.units.iter().zip(residues).map(|(unit, residue)| unit * residue).sum::<BigUint>() % &self.modulus;
        let complement = &self.modulus - &value;
        if complement < value { BigInt::from_biguint(Sign::Minus, complement) } else { value.into() }
    }
}

fn rounded_quotient(dividend: &BigInt, divisor: &BigInt) -> f64 {
    if dividend.is_zero() {
        return 0.0;
    }
    // Scaled so that the quotient has 63 or 64 bits. Its last one then stands for everything that was cut off.
    let exponent = dividend.bits().cast_signed() - divisor.bits().cast_signed() - 63;
    let (top, bottom) = (dividend.magnitude() << (-exponent).max(0), divisor.magnitude() << exponent.max(0));
    let quotient = (&top / &bottom).to_u64().expect("the quotient has at most 64 bits");
    let inexact = bottom * quotient != top;
    let magnitude = pivots::scale((quotient | u64::from(inexact)) as f64, exponent);
    if dividend.sign() == divisor.sign() { magnitude } else { -magnitude }
}
