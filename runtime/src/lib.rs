//! The runtime of compiled programs. The VM calls the same routines, so both give the same results.
//!
//! This crate is an internal part of honkc and has no stable interface.

pub mod abi;
pub mod allocator;
mod blank;
pub mod console;
pub mod data;
pub mod fault;
pub mod frame;
pub mod host;
pub mod math;
pub mod matrix;
pub mod platform;
pub mod plot;
pub mod quota;
pub mod routine;
mod scratch;
mod simd;
pub mod site;
pub mod statistics;
pub mod text;
pub mod threads;
pub mod value;

/// The same cases of a property test on every run, unless `PROPTEST_RNG_SEED` asks for others.
#[cfg(test)]
fn seeded() -> proptest::test_runner::Config {
    use proptest::test_runner::{Config, RngSeed};
    let config = Config::default();
    let rng_seed = if config.rng_seed == RngSeed::Random { RngSeed::Fixed(1) } else { config.rng_seed };
    Config { rng_seed, failure_persistence: None, ..config }
}
