//! An ahead-of-time compiler for Honk, Patito++, BigDuck, YACCP and MIR.

pub mod diagnostic;
pub mod format;
pub mod index;
pub mod limits;
pub mod quad;
pub mod sema;
pub mod source;
pub mod syntax;
pub mod vm;
