//! The math functions, under C's names: the system's where those are good, and otherwise correctly rounded ones.
//!
//! MinGW's use the x87 unit, whose precision differs from thread to thread, so the VM and native code would disagree.
//! Rust's for WebAssembly miss the last digit of e, and of one result in ten or twenty.

/// Each function is a method of `f64`, unless the condition holds.
macro_rules! rounded_if {
    ($condition:meta: $($name:ident($($argument:ident),+) = $method:ident or $rounded:ident;)+) => {$(
        #[cfg($condition)]
        pub use pxfm::$rounded as $name;

        #[cfg(not($condition))]
        #[inline]
        pub fn $name($($argument: f64),+) -> f64 {
            f64::$method($($argument),+)
        }
    )+};
}

rounded_if! { any(windows, target_family = "wasm"):
    exp(x) = exp or f_exp;
    log(x) = ln or f_log;
    pow(x, y) = powf or f_pow;
}

// The tables of these would be too much of a web page's download.
rounded_if! { windows:
    sin(x) = sin or f_sin;
    cos(x) = cos or f_cos;
    tan(x) = tan or f_tan;
    asin(x) = asin or f_asin;
    acos(x) = acos or f_acos;
    atan(x) = atan or f_atan;
    atan2(y, x) = atan2 or f_atan2;
    log10(x) = log10 or f_log10;
}
