//! The threads that large loops and matrix kernels share. WebAssembly has none.

#[cfg(not(target_family = "wasm"))]
pub(crate) mod pool;
#[cfg(not(target_family = "wasm"))]
mod rounds;

#[cfg(not(target_family = "wasm"))]
pub(crate) use rounds::share;

/// The cycles of a loop from which other threads gain more than it costs to wake them.
pub const WORTH_THREADS: u64 = 60_000;

#[cfg(target_family = "wasm")]
pub(crate) fn share<F>(rounds: u64, _: u64, _: u64, run: &dyn Fn(u64, u64) -> Result<(), F>) -> Result<(), F> {
    run(0, rounds)
}
