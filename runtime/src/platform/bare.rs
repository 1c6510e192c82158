//! No operating system: there are no streams, and no memory for generated code. The VM's host brings its own.

#![allow(clippy::disallowed_methods, reason = "only native code ends a process")]

use std::io::{self, ErrorKind};

use super::{StackBody, Stream};

pub fn prepare_streams() {}

pub fn input_is_terminal() -> bool {
    false
}

pub fn is_terminal(_: Stream) -> bool {
    false
}

pub fn enable_colour() -> bool {
    false
}

pub fn read_input(_: &mut [u8]) -> io::Result<usize> {
    Err(ErrorKind::Unsupported.into())
}

pub fn write_all(_: Stream, _: &[u8]) -> io::Result<()> {
    Err(ErrorKind::Unsupported.into())
}

pub fn error_text(error: &io::Error) -> String {
    error.to_string()
}

pub fn exit(status: u8) -> ! {
    std::process::exit(status.into())
}

pub fn memory_limit() -> Option<u64> {
    None
}

pub fn all_caches() -> Option<usize> {
    Some(0)
}

pub fn map(_: usize) -> Option<*mut u8> {
    None
}

pub unsafe fn unmap(_: *mut u8, _: usize) {}

pub unsafe fn run_on_new_stack(_: usize, _: StackBody) {}

pub unsafe fn shrink_stack(_: usize, _: usize) -> usize {
    0
}
