//! What every LU factorisation does with its pivots.

/// A key that orders floats by magnitude. NaN comes last, so it is chosen as a pivot and spreads to the result.
#[inline(always)]
pub fn magnitude(value: f64) -> i64 {
    value.abs().to_bits().cast_signed()
}

/// `sign` times the product of non-zero pivots. It overflows or underflows only if the final result does.
#[inline(always)]
pub fn product(sign: f64, pivots: impl Iterator<Item = f64> + Clone) -> f64 {
    let plain = pivots.clone().try_fold(sign, |product, pivot| Some(product * pivot).filter(|next| next.is_normal()));
    plain.unwrap_or_else(|| rescaled_product(sign, pivots))
}

#[cold]
fn rescaled_product(sign: f64, pivots: impl Iterator<Item = f64>) -> f64 {
    let (fraction, exponent) = pivots.fold((sign, 0), |(fraction, exponent), pivot| {
        let (pivot_fraction, pivot_exponent) = split(pivot);
        let (fraction, carry) = split(fraction * pivot_fraction);
        (fraction, exponent + pivot_exponent + carry)
    });
    scale(fraction, exponent)
}

/// A fraction near 1 and the power of two that together make a non-zero `value`.
fn split(value: f64) -> (f64, i64) {
    let exponent = (magnitude(value) >> 52) - 1023;
    (scale(value, -exponent), exponent)
}

/// `value * 2^exponent`, for an exponent of any size.
pub fn scale(value: f64, exponent: i64) -> f64 {
    let exponent = exponent.clamp(-2000, 2000) as i32;
    value * power_of_two(exponent / 2) * power_of_two(exponent - exponent / 2)
}

#[inline]
pub fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((1023 + exponent) as u64) << 52)
}
