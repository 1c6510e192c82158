//! An ahead-of-time compiler for Honk, Patito++, BigDuck, YACCP and MIR.
//!
//! The product is the `honkc` command, and [`main`] is all that this library promises. The hidden items are public
//! only for the project's own binary and fuzz targets, and may change in any release.

#[doc(hidden)]
pub mod diagnostic;
mod driver;
mod format;
mod index;
#[doc(hidden)]
pub mod languages;
mod limits;
mod native;
#[doc(hidden)]
pub mod opt;
#[doc(hidden)]
pub mod quad;
#[doc(hidden)]
pub mod sema;
#[doc(hidden)]
pub mod source;
#[doc(hidden)]
pub mod syntax;
#[cfg(test)]
mod testing;
mod vm;

#[doc(hidden)]
pub use driver::Allocator;
pub use driver::main;
