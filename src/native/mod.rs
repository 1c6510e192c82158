//! Quads to machine code, through Cranelift. Nothing outside this module imports Cranelift.
//!
//! [`compile`] lowers a program for a [`Target`], and gives its [`MachineCode`]. Checks become branches to cold blocks,
//! which pass a site number to the runtime. [`link`] then makes an executable, an object file or code in memory of it.

mod alias;
mod arithmetic;
mod arrays;
#[cfg(all(test, not(target_family = "wasm")))]
mod assumptions;
mod calls;
mod code;
mod compile;
mod debug;
mod effort;
mod failure;
mod function;
#[cfg(not(target_family = "wasm"))]
pub mod host;
mod imports;
pub mod link;
mod listing;
mod postponed;
mod references;
mod routine;
mod spill;
mod storage;
mod target;
mod task;
mod vector;
mod x86;

pub use code::MachineCode;
pub use compile::compile;
pub use listing::{assembly, clif};
pub use target::{Architecture, Options, Placement, System, Target};
