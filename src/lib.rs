//! An ahead-of-time compiler for Honk, Patito++, BigDuck, YACCP and MIR.
//!
//! The product is the `honkc` command, and [`main`] is all that this library promises. The hidden items are public
//! only for the project's own hosts and fuzz targets, and may change in any release.
//!
//! All but `driver` and `native::host` is the *core*. It touches no file, process or clock, and builds for WebAssembly.

#[doc(hidden)]
pub mod diagnostic;
#[cfg(not(target_family = "wasm"))]
mod driver;
#[doc(hidden)]
pub mod format;
#[doc(hidden)]
pub mod ide;
mod index;
#[doc(hidden)]
pub mod languages;
#[doc(hidden)]
pub mod limits;
#[doc(hidden)]
pub mod native;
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
#[doc(hidden)]
pub mod vm;

#[cfg(not(target_family = "wasm"))]
#[doc(hidden)]
pub use driver::Allocator;
#[cfg(not(target_family = "wasm"))]
pub use driver::main;
