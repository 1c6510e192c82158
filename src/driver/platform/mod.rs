//! What the driver needs from the operating system. Each family gives the same names, and Unix can also run a linker.

#![allow(unsafe_code, reason = "it calls the operating system")]

#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

#[cfg(unix)]
pub use unix::{files::*, signals::*};
#[cfg(windows)]
pub use windows::{files::*, signals::*};
