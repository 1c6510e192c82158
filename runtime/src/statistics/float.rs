//! Statistics of floats. Sums carry their rounding error along, and are redone at another scale if they overflow.

use super::order;
use crate::fault::Result;
use crate::simd::vectorised;

/// 2^600. Scaling by it, one way or the other, brings the square of any double into range.
const RESCALE: f64 = f64::from_bits((1023 + 600) << 52);

/// 2^40. Dividing by it brings the sum of any array into range, and spares the digits of all but the tiniest terms.
const SUM_SCALE: f64 = (1u64 << 40) as f64;

pub fn sum(values: &[f64]) -> f64 {
    divided_sum(values, 1.0)
}

pub fn mean(values: &[f64]) -> f64 {
    divided_sum(values, values.len() as f64)
}

fn divided_sum(values: &[f64], divisor: f64) -> f64 {
    let result = Sum::of(values, |value| value).divide(divisor);
    if result.is_finite() { result } else { Sum::of(values, |value| value / SUM_SCALE).divide(divisor) * SUM_SCALE }
}

/// The first value that no other one `beats`, or NaN if any value is.
pub fn extreme(values: &[f64], beats: impl Fn(f64, f64) -> bool) -> f64 {
    const LANES: usize = 16;
    let better = |best: f64, value: f64| if beats(value, best) || value.is_nan() { value } else { best };
    let (chunks, rest) = values.as_chunks::<LANES>();
    let mut lanes = [values[0]; LANES];
    vectorised!({
        for chunk in chunks {
            for lane in 0..LANES {
                lanes[lane] = better(lanes[lane], chunk[lane]);
            }
        }
    });
    let best = lanes.iter().chain(rest).copied().fold(values[0], better);
    // The lanes lose the order, which shows only in the sign of a zero.
    if best == 0.0 { values.iter().copied().find(|&value| value == 0.0).unwrap_or(best) } else { best }
}

pub fn median(values: &[f64]) -> Result<f64> {
    if values.iter().any(|value| value.is_nan()) {
        return Ok(f64::NAN);
    }
    let (lower, upper) = order::middle_keys(values, |value| reverse_negatives(value.to_bits().cast_signed()))?;
    let value = |key| f64::from_bits(reverse_negatives(key).cast_unsigned());
    Ok(value(lower).midpoint(value(upper)))
}

/// Maps the bits of floats to ints of the same order, and back.
fn reverse_negatives(bits: i64) -> i64 {
    if bits < 0 { bits ^ i64::MAX } else { bits }
}

/// Both zeros count as one value, and so do all NaNs.
pub fn mode(values: &[f64]) -> Result<f64> {
    order::mode(values, |value| if value.is_nan() { f64::NAN } else { value + 0.0 }.to_bits().cast_signed())
}

/// The variance of the values after multiplying them by `scale`. A deviation can be in range when its square is not.
pub struct Spread {
    scaled_variance: f64,
    scale: f64,
}

impl Spread {
    pub fn of(values: &[f64]) -> Self {
        let mean = mean(values);
        let plain = Self::at_scale(values, mean, 1.0);
        if !plain.scaled_variance.is_finite() {
            Self::at_scale(values, mean, 1.0 / RESCALE)
        } else if plain.scaled_variance < 1e-290 && mean.abs() < 1e-100 {
            Self::at_scale(values, mean, RESCALE)
        } else {
            plain
        }
    }

    /// The corrected two-pass formula: the second term takes out the rounding error of the mean.
    fn at_scale(values: &[f64], mean: f64, scale: f64) -> Self {
        let count = values.len() as f64;
        let distance = |value: f64| value * scale - mean * scale;
        let squares = Sum::of(values, |value| distance(value) * distance(value)).divide(1.0);
        let drift = Sum::of(values, distance).divide(1.0);
        Self { scaled_variance: (squares - drift * (drift / count)).abs() / (count - 1.0), scale }
    }

    pub fn variance(&self) -> f64 {
        self.scaled_variance / self.scale / self.scale
    }

    pub fn deviation(&self) -> f64 {
        self.scaled_variance.sqrt() / self.scale
    }
}

/// A sum of about twice the precision of a double.
struct Sum {
    rounded: f64,
    error: f64,
}

impl Sum {
    /// The number of lanes is fixed, so the result is the same at every vector width.
    fn of(values: &[f64], term: impl Fn(f64) -> f64) -> Self {
        const LANES: usize = 16;
        let (chunks, rest) = values.as_chunks::<LANES>();
        let mut sum = Self { rounded: 0.0, error: 0.0 };
        if !chunks.is_empty() {
            let (mut rounded, mut errors) = ([0.0; LANES], [0.0; LANES]);
            vectorised!({
                for chunk in chunks {
                    for lane in 0..LANES {
                        add_exactly(&mut rounded[lane], &mut errors[lane], term(chunk[lane]));
                    }
                }
            });
            sum.error = errors.iter().sum();
            rounded.into_iter().for_each(|lane| add_exactly(&mut sum.rounded, &mut sum.error, lane));
        }
        rest.iter().for_each(|&value| add_exactly(&mut sum.rounded, &mut sum.error, term(value)));
        sum
    }

    fn divide(&self, divisor: f64) -> f64 {
        let quotient = self.rounded / divisor;
        if !quotient.is_finite() {
            return quotient;
        }
        quotient + (quotient.mul_add(-divisor, self.rounded) + self.error) / divisor
    }
}

/// Knuth's two-sum: what the addition rounds away goes to `error`.
#[inline(always)]
fn add_exactly(rounded: &mut f64, error: &mut f64, term: f64) {
    let sum = *rounded + term;
    let term_added = sum - *rounded;
    *error += (*rounded - (sum - term_added)) + (term - term_added);
    *rounded = sum;
}
