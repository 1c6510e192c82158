//! An ahead-of-time compiler for Honk, Patito++, BigDuck, YACCP and MIR.

pub mod diagnostic;
mod driver;
pub mod format;
pub mod index;
mod language;
pub mod limits;
pub mod native;
pub mod opt;
pub mod quad;
pub mod sema;
pub mod source;
pub mod syntax;
pub mod vm;

pub use driver::main;
