//! Windows on x86-64.

mod memory;
mod streams;

use std::io::{self, ErrorKind};

pub use memory::{map, memory_limit, unmap};
pub use streams::{enable_colour, input_is_terminal, is_terminal, prepare_streams, read_input, write_all};

pub use super::thread_stack::{run_on_new_stack, shrink_stack};

/// The common reasons get the words that they have on other systems. Windows' own are sentences with a full stop.
pub fn error_text(error: &io::Error) -> String {
    let words = match error.kind() {
        _ if error.raw_os_error().is_none() => return error.to_string(),
        ErrorKind::NotFound => "No such file or directory",
        ErrorKind::PermissionDenied => "Permission denied",
        ErrorKind::IsADirectory => "Is a directory",
        ErrorKind::NotADirectory => "Not a directory",
        ErrorKind::StorageFull => "No space left on device",
        _ => return error.to_string().replace(". (os error", " (os error"),
    };
    words.to_owned()
}

pub fn exit(status: u8) -> ! {
    std::process::exit(status.into())
}

pub fn all_caches() -> Option<usize> {
    None
}
