//! An ahead-of-time compiler for Honk, Patito++, BigDuck, YACCP and MIR.

pub mod diagnostic;
mod driver;
pub mod format;
pub mod index;
mod language;
pub mod limits;
pub mod native;
pub mod quad;
pub mod sema;
pub mod source;
pub mod syntax;
pub mod vm;

mod pending;

pub use driver::main;
#[allow(unused_imports)]
use pending::*;
