//! The math functions of the system's C library, under C's names.

macro_rules! of_one_float {
    ($($name:ident = $method:ident),+) => {$(
        #[inline]
        pub fn $name(x: f64) -> f64 {
            x.$method()
        }
    )+};
}

of_one_float!(
    sin = sin,
    cos = cos,
    tan = tan,
    asin = asin,
    acos = acos,
    atan = atan,
    exp = exp,
    log = ln,
    log10 = log10
);

#[inline]
pub fn pow(x: f64, y: f64) -> f64 {
    x.powf(y)
}

#[inline]
pub fn atan2(y: f64, x: f64) -> f64 {
    y.atan2(x)
}
