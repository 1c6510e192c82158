//! The choice of vector width at run time.

/// Evaluates the expression in a copy of its code that is compiled for AVX2, if the processor has that.
///
/// Only what is inlined into the expression gains. Float arithmetic is neither fused nor reordered, so both copies give
/// the same bits. A `return` leaves only the expression.
macro_rules! vectorised {
    ($body:expr) => {
        $crate::simd::dispatch(
            #[inline(always)]
            || $body,
        )
    };
}
pub(crate) use vectorised;

/// The bound makes the closure a plain `FnOnce`. Any other kind is called through a shim that may not be inlined.
#[inline(always)]
pub(crate) fn dispatch<R>(body: impl FnOnce() -> R) -> R {
    pulp::Arch::new().dispatch(body)
}
