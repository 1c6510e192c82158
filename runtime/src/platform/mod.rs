//! All that the runtime asks of the operating system. The other modules are portable.
//!
//! Each platform has one module that gives the items named here. Linux and macOS share `unix`, and macOS and Windows
//! share `thread_stack`. `bare` serves WebAssembly, where only the VM runs.

#![allow(unsafe_code, reason = "it calls the operating system")]

#[cfg(not(any(target_os = "linux", target_os = "macos", windows)))]
mod bare;
#[cfg(target_os = "linux")]
mod linux;
#[cfg(target_os = "macos")]
mod macos;
pub(crate) mod math;
#[cfg(any(target_os = "macos", windows))]
mod thread_stack;
#[cfg(any(target_os = "linux", target_os = "macos"))]
mod unix;
#[cfg(windows)]
mod windows;

#[cfg(not(any(target_os = "linux", target_os = "macos", windows)))]
use bare as system;
#[cfg(target_os = "linux")]
use linux as system;
#[cfg(target_os = "macos")]
use macos as system;
#[cfg(windows)]
use windows as system;

pub(crate) use system::{
    all_caches, error_text, exit, input_is_terminal, is_terminal, map, memory_limit, prepare_streams, read_input,
    run_on_new_stack, shrink_stack, unmap,
};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Stream {
    Output,
    Error,
}

/// What runs on a new stack. It is told the lowest address that it may use.
pub(crate) type StackBody = unsafe extern "C" fn(bottom: usize) -> !;

/// Writes without a buffer, and waits for a slow reader even if the stream is non-blocking.
///
/// Files and pipes get the bytes as they are. A Windows console takes them as UTF-8.
pub fn write_all(stream: Stream, bytes: &[u8]) -> std::io::Result<()> {
    system::write_all(stream, bytes)
}

/// Whether standard error is a terminal that shows colours, and `NO_COLOR` does not forbid them.
pub fn takes_colour() -> bool {
    is_terminal(Stream::Error) && system::enable_colour()
}
