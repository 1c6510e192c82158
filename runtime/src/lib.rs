//! The runtime of compiled programs. The VM calls the same routines, so both give the same results.
//!
//! This crate is an internal part of honkc and has no stable interface.

pub mod fault;
pub mod matrix;
mod scratch;
mod simd;
pub mod statistics;
#[cfg(feature = "full")]
pub mod frame;
pub mod value;
pub mod console;
pub mod plot;
pub mod text;
