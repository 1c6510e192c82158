//! Windows, with either toolchain.

pub mod files;
pub mod signals;
