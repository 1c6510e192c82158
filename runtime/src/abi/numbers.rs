//! Math functions, and what sums up an array.

use std::slice::from_raw_parts;

use super::{attempt, elements};
use crate::math::{self, MathFunction};
use crate::routine;
use crate::statistics::Statistic;
use crate::value::Ty;

#[unsafe(no_mangle)]
pub extern "C" fn honk_math(function: MathFunction, x: f64) -> f64 {
    function.apply(x)
}

#[unsafe(no_mangle)]
pub extern "C" fn honk_power(x: f64, y: f64) -> f64 {
    math::power(x, y)
}

#[unsafe(no_mangle)]
pub extern "C" fn honk_atan2(y: f64, x: f64) -> f64 {
    math::atan2(y, x)
}

#[unsafe(no_mangle)]
pub extern "C" fn honk_remainder(x: f64, y: f64) -> f64 {
    math::remainder(x, y)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_all(first: *const u8, count: usize) -> u64 {
    // SAFETY: the module's contract.
    (!unsafe { from_raw_parts(first, count) }.contains(&0)).into()
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_statistic(
    ty: Ty,
    first: *const u8,
    count: usize,
    statistic: Statistic,
    site: u32,
) -> u64 {
    // SAFETY: the module's contract.
    unsafe {
        let data = elements(ty, first, count).numbers();
        attempt(site, |_| routine::statistic(statistic, data))
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_print_statistic(ty: Ty, first: *const u8, count: usize, statistic: Statistic, site: u32) {
    // SAFETY: the module's contract.
    unsafe {
        let data = elements(ty, first, count).numbers();
        attempt(site, |runtime| routine::print_exact_statistic(&mut runtime.console, statistic, data));
    }
}
