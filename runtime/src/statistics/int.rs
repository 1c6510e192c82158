//! Statistics of ints, as exact fractions.

use super::order;
use crate::fault::Result;
use crate::simd::vectorised;

/// The number `floor + remainder / denominator`, with `0 <= remainder < denominator`.
#[derive(Clone, Copy)]
pub struct Fraction {
    floor: i128,
    remainder: i128,
    denominator: i128,
}

impl Fraction {
    fn new(numerator: i128, denominator: i128) -> Self {
        Self { floor: numerator.div_euclid(denominator), remainder: numerator.rem_euclid(denominator), denominator }
    }

    pub fn whole(self) -> Option<i128> {
        (self.remainder == 0).then_some(self.floor)
    }

    pub fn to_float(self) -> f64 {
        let numerator = self.floor.saturating_mul(self.denominator).saturating_add(self.remainder);
        if numerator.unsigned_abs() <= 1 << f64::MANTISSA_DIGITS {
            // The numerator converts exactly, so only the division rounds.
            numerator as f64 / self.denominator as f64
        } else {
            // Some bits of the fraction follow the whole part, and the last one stands for all the rest.
            let shift = self.floor.unsigned_abs().leading_zeros().saturating_sub(2).min(62);
            let fraction = Self::new(self.remainder << shift, self.denominator);
            let scaled = ((self.floor << shift) + fraction.floor) | i128::from(fraction.remainder != 0);
            scaled as f64 / (1u64 << shift) as f64
        }
    }
}

pub fn sum(values: &[i64]) -> i128 {
    values.iter().map(|&value| i128::from(value)).sum()
}

pub fn extreme(values: &[i64], choose: impl Fn(i64, i64) -> i64) -> i64 {
    vectorised!(values.iter().copied().fold(values[0], choose))
}

pub fn mean(values: &[i64]) -> Fraction {
    Fraction::new(sum(values), values.len() as i128)
}

pub fn median(values: &[i64]) -> Result<Fraction> {
    let (lower, upper) = order::middle_keys(values, |value| value)?;
    Ok(Fraction::new(i128::from(lower) + i128::from(upper), 2))
}

/// With `d` the distances from the floor of the mean, the variance is `(sum(d²) - sum(d)² / n) / (n - 1)`.
pub fn variance(values: &[i64]) -> Fraction {
    let count = values.len() as i128;
    let mean = mean(values);
    let centre = mean.floor as i64;

    // The sum of squares can pass 128 bits, though its quotient cannot, so it is divided piece by piece.
    let (mut quotient, mut remainder) = (0, 0);
    let mut divide = |squares: u128| {
        let divisor = count as u128 - 1;
        quotient += (squares / divisor) as i128;
        remainder += (squares % divisor) as i128;
    };
    let mut squares = 0u128;
    for value in values {
        let square = u128::from(value.abs_diff(centre)).pow(2);
        squares = squares.checked_add(square).unwrap_or_else(|| {
            divide(squares);
            square
        });
    }
    divide(squares);

    let rest = Fraction::new(remainder * count - mean.remainder.pow(2), count * (count - 1));
    Fraction { floor: quotient + rest.floor, ..rest }
}
